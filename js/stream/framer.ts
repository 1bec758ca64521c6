// Collects a stream's bytes, and gives them out in segments of whole documents.
import { CARRIAGE_RETURN, LINE_FEED } from "../core/ascii.js";

export interface Segment {
  /** Valid until the framer gets more. */
  readonly bytes: Uint8Array;
  /** For the elements of an array, the SPAN_* fields of each, one number a field. Lines have none. */
  readonly spans?: number[];
  /** It is only the start of one document that is past the limit. The rest of that is dropped. */
  readonly isTooLong?: boolean;
}

const FIRST_CAPACITY = 1024;
/** A buffer that one long document has made larger than this is not kept. */
const MAX_KEPT_CAPACITY = 4 * 1024 * 1024;

export abstract class Framer {
  protected bytes: Uint8Array = new Uint8Array(FIRST_CAPACITY);
  /** What lies before `taken` has been given out, and from there to `ready` are whole documents. */
  protected taken = 0;
  protected ready = 0;
  protected size = 0;
  /** Set from where a document is found too long, to its end. */
  protected isDropping = false;

  constructor(readonly maxLength: number) {}

  /** The bytes that have not been given out. */
  get heldSize(): number {
    return this.size - this.taken;
  }

  push(piece: Uint8Array): void {
    const kept = this.size - this.taken;
    const needed = kept + piece.length;
    const { bytes, taken } = this;
    if (needed > bytes.length || (bytes.length > MAX_KEPT_CAPACITY && 4 * needed < bytes.length)) {
      this.bytes = new Uint8Array(2 * needed);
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

  /** The spans of the whole documents, or of the one that is not whole yet. */
  protected abstract takeSpans(isTooLong: boolean): number[] | undefined;

  take(): Segment | undefined {
    const { bytes, taken, ready, size } = this;
    if (ready > taken) {
      this.taken = ready;
      return { bytes: bytes.subarray(taken, ready), spans: this.takeSpans(false) };
    }
    if (size - ready <= this.maxLength) return undefined;
    this.taken = this.ready = size;
    this.isDropping = true;
    return { bytes: bytes.subarray(ready, size), spans: this.takeSpans(true), isTooLong: true };
  }
}

const isLineEnd = (byte: number): boolean => byte === LINE_FEED || byte === CARRIAGE_RETURN;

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

  protected takeSpans(): undefined {}
}
