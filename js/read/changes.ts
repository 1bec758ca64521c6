// The changes of one update or merge. They are made only when all the input has been read, and can be taken back.
import { isBuiltIn, isMap } from "../model/values.js";

/** Gives the function that puts an object's own members and entries back as they are now. */
function restorerOf(value: object): () => void {
  if (Array.isArray(value)) {
    const elements = value.slice();
    return () => {
      value.length = elements.length;
      elements.forEach((element, index) => (value[index] = element));
    };
  }
  if (isMap(value) || isBuiltIn(value, "Set")) {
    const collection = value as Map<unknown, unknown> | Set<unknown>;
    const entries = [...collection.entries()];
    return () => {
      collection.clear();
      for (const [key, entry] of entries) void (isMap(collection) ? collection.set(key, entry) : collection.add(key));
    };
  }
  const members = Object.getOwnPropertyDescriptors(value);
  return () => {
    for (const key of Reflect.ownKeys(value)) if (!Object.hasOwn(members, key)) Reflect.deleteProperty(value, key);
    Object.defineProperties(value, members);
  };
}

function tryEach(actions: Iterable<() => void>): void {
  for (const action of actions) {
    try {
      action();
    } catch {
      // What refuses this has refused the change too, and the error to report is the one that stopped the update.
    }
  }
}

export class Changes {
  readonly #pending: (() => void)[] = [];
  readonly #restorers = new Map<object, () => void>();
  readonly #withMembers = new Set<object>();
  readonly #resets: (() => void)[] = [];

  /** A plain read merges into new values, which it drops if it fails. */
  constructor(readonly isUpdate: boolean) {}

  add(make: () => void): void {
    this.#pending.push(make);
  }

  /** For a value that is going to be changed. */
  remember(value: unknown): void {
    if (!this.isUpdate || typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return;
    if (!this.#restorers.has(value)) this.#restorers.set(value, restorerOf(value));
  }

  /** For an instance whose own code is going to run, which may also change the values that it holds. */
  rememberWithMembers(instance: object): void {
    if (!this.isUpdate || this.#withMembers.has(instance)) return;
    this.#withMembers.add(instance);
    this.remember(instance);
    for (const { value } of Object.values(Object.getOwnPropertyDescriptors(instance))) this.remember(value);
  }

  /** `reset` takes back a change that no member shows, such as that of a private field. */
  onUndo(reset: () => void): void {
    this.#resets.push(reset);
  }

  make(): void {
    for (const make of this.#pending) make();
  }

  undo(): void {
    // A reset looks for what restoring has missed, and its setter may change members again.
    tryEach([...this.#restorers.values(), ...this.#resets.toReversed(), ...this.#restorers.values()]);
  }
}
