interface Waiter {
  readonly admit: () => void;
  next?: Waiter;
}

/** Lets a bounded number of calls run at once, and the others in the order that they came. */
export class Gate {
  #free: number;
  #first: Waiter | undefined;
  #last: Waiter | undefined;

  constructor(capacity: number) {
    this.#free = capacity;
  }

  /** Whether a call would have to wait. */
  get isFull(): boolean {
    return this.#free === 0;
  }

  async pass<T>(work: () => Promise<T>): Promise<T> {
    if (this.#free > 0) this.#free--;
    else await new Promise<void>((admit) => this.#enqueue({ admit }));
    try {
      return await work();
    } finally {
      const waiter = this.#first;
      this.#first = waiter?.next;
      if (waiter) waiter.admit();
      else this.#free++;
    }
  }

  #enqueue(waiter: Waiter): void {
    if (this.#first && this.#last) this.#last.next = waiter;
    else this.#first = waiter;
    this.#last = waiter;
  }
}
