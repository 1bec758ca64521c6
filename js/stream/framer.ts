// Collects a stream's bytes, and gives them out in segments of whole documents.
import { CARRIAGE_RETURN, LINE_FEED } from "../core/ascii.js";
import type { Scan } from "../core/scan.js";

/** Why an item is bad, whatever its JSON. It is plain data, since it may go to another thread. */
export interface Refusal {
  readonly message: string;
  readonly isCutOff?: boolean;
}

/** What a segment says about its bytes. */
export interface Framing {
  readonly stream: NonNullable<Scan["stream"]>;
  /** The SPAN_* fields of each item. Lines have none. */
  readonly spans?: Int32Array;
  /** The line and the column where each span starts. In one huge array they outgrow 32 bits. */
  readonly positions?: Float64Array;
  /** By the ordinal of the span. */
  readonly refusals?: Readonly<Record<number, Refusal>>;
  /** If the items were rewritten as strict JSON: the user's own text of each line or span. */
  readonly originals?: readonly Uint8Array[];
}

export interface Segment extends Framing {
  /** Valid until the framer gets more, unless the segment is too long. */
  readonly bytes: Uint8Array;
  /** It is only the start of one document that is past the limit. The rest of that is dropped. */
  readonly isTooLong?: boolean;
}

const FIRST_CAPACITY = 1024;
/** A buffer that one long document has made larger than this is not kept. */
const MAX_KEPT_CAPACITY = 4 * 1024 * 1024;
/** Such a buffer grows by this factor. Its pages take memory only once they are written, but each copy takes it twice. */
const LARGE_GROWTH = 16;
const MAX_LARGE_CAPACITY = 320 * 1024 * 1024;

export abstract class Framer {
  protected bytes: Uint8Array = new Uint8Array(FIRST_CAPACITY);
  /** What lies before `taken` has been given out, and from there to `ready` are whole documents. */
  protected taken = 0;
  protected ready = 0;
  protected size = 0;
  /** Set from where a document is found too long, to its end. */
  protected isDropping = false;

  constructor(
    readonly maxLength: number,
    readonly stream: Framing["stream"],
  ) {}

  /** The bytes that have not been given out. */
  get heldSize(): number {
    return this.size - this.taken;
  }

  push(piece: Uint8Array): void {
    const kept = this.size - this.taken;
    const needed = kept + piece.length;
    const { bytes, taken } = this;
    if (needed > bytes.length || (bytes.length > MAX_KEPT_CAPACITY && 2 * LARGE_GROWTH * needed < bytes.length)) {
      const large = needed > MAX_KEPT_CAPACITY ? Math.min(LARGE_GROWTH * needed, MAX_LARGE_CAPACITY) : 0;
      this.bytes = new Uint8Array(Math.max(large, 2 * needed));
      this.bytes.set(bytes.subarray(taken, this.size));
    } else if (taken > 0) bytes.copyWithin(0, taken, this.size);
    this.bytes.set(piece, kept);
    this.ready -= taken;
    this.taken = 0;
    this.size = needed;
    this.frame(kept);
  }

  /** Moves `ready` on over the bytes from `from`, which are new. */
  protected abstract frame(from: number): void;

  abstract end(): void;

  /** Gives the framing of the whole documents or, if `isTooLong`, of the one that is not whole yet. */
  protected abstract takeFraming(isTooLong: boolean): Framing;

  /** Whether the document that is not whole yet is past the limit. */
  protected isTooLong(): boolean {
    return this.size - this.ready > this.maxLength;
  }

  take(): Segment | undefined {
    const { bytes, taken, ready, size } = this;
    if (ready > taken) {
      this.taken = ready;
      return { bytes: bytes.subarray(taken, ready), ...this.takeFraming(false) };
    }
    if (!this.isTooLong()) return undefined;
    // The segment gets the buffer itself, since a copy would double the memory that the limit allows.
    this.bytes = new Uint8Array(FIRST_CAPACITY);
    this.taken = this.ready = this.size = 0;
    this.isDropping = true;
    return { bytes: bytes.subarray(ready, size), ...this.takeFraming(true), isTooLong: true };
  }
}

export const isLineEnd = (byte: number): boolean => byte === LINE_FEED || byte === CARRIAGE_RETURN;

/** It looks only for the last line end. The core finds the others. */
export class LineFramer extends Framer {
  #followsReturn = false;

  protected frame(from: number): void {
    const { bytes, size } = this;
    if (from === size) return;
    // A CRLF that was cut in two has been counted already, if its CR has been given out.
    if (this.#followsReturn && from === 0 && bytes[0] === LINE_FEED) this.taken = this.ready = ++from;
    this.#followsReturn = bytes[size - 1] === CARRIAGE_RETURN;
    if (this.isDropping) {
      while (from < size && !isLineEnd(bytes[from])) from++;
      this.taken = this.ready = from;
      this.isDropping = from === size;
    }
    let end = size;
    while (end > from && !isLineEnd(bytes[end - 1])) end--;
    if (end > from) this.ready = end;
  }

  end(): void {
    this.ready = this.size;
  }

  protected takeFraming(): Framing {
    return { stream: this.stream };
  }
}
