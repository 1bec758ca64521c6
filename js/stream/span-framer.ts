// The base of the formats whose items are spans. A subclass follows what lies between the items, and the core passes
// over the items themselves, in a window that the stream is copied through.
import * as F from "../../assembly/frame/layout.js";
import { SPAN_END, SPAN_SIZE, SPAN_START } from "../../assembly/layout.js";
import { CASE_BIT, OPEN_BRACE, SPACE, TAB } from "../core/ascii.js";
import type { CoreExports } from "../core/instance.js";
import { currentCore } from "../core/memory.js";
import type { JsonProcessingError, PathStep } from "../errors/errors.js";
import { Framer, isLineEnd, type Framing, type Refusal, type Segment } from "./framer.js";

const SPAN_WORDS = SPAN_SIZE / 4;
const FIRST_COUNT = 64;

function copied<T extends Int32Array | Float64Array>(from: T, to: T): T {
  to.set(from);
  return to;
}

export const isSpace = (byte: number): boolean => byte <= SPACE && (byte === SPACE || isLineEnd(byte) || byte === TAB);
export const isOpener = (byte: number): boolean => (byte | CASE_BIT) === OPEN_BRACE;

export abstract class SpanFramer extends Framer {
  /** Whether an item has started, at `ready`, and not ended. */
  protected isOpen = false;
  /** The FRAME_* fields. Within `frame` they are those in the core's memory. */
  protected state: Float64Array = Float64Array.of(1, 1, 0, 0, 0);
  /** Where the window starts in `bytes`. */
  protected windowStart = 0;
  #findEnd!: CoreExports["findEnd"];
  #countLines!: CoreExports["countLines"];
  /** How much of the window has had its lines counted. */
  #counted = 0;
  #lastByte = 0;
  /** Where the open item starts. */
  #line = 1;
  #column = 1;
  /** The items that have not been taken. */
  #count = 0;
  #spans = new Int32Array(FIRST_COUNT * SPAN_WORDS);
  #positions = new Float64Array(FIRST_COUNT * 2);
  #refusals: Record<number, Refusal> | undefined;
  /** Nothing after it can be trusted. It is thrown when the items before it have been taken. */
  #failure: unknown;

  /** Follows the bytes of the window. It throws if the stream is broken for good. */
  protected abstract follow(at: number, end: number): void;

  /** At the end of the stream. It may throw too. */
  protected abstract finish(): void;

  protected frame(at: number): void {
    if (this.#failure) return;
    const { bytes, size, state } = this;
    const { memory, frameAddress, findEnd, countLines } = currentCore().exports;
    const window = new Uint8Array(memory.buffer, frameAddress() + F.FRAME_WINDOW - 1);
    this.#findEnd = findEnd;
    this.#countLines = countLines;
    this.state = new Float64Array(memory.buffer, frameAddress(), F.FRAME_FIELDS);
    this.state.set(state);
    try {
      for (let end; at < size; at = end) {
        end = Math.min(size, at + F.FRAME_WINDOW_SIZE);
        window[0] = this.#lastByte;
        window.set(bytes.subarray(at, end), 1);
        this.windowStart = at;
        this.#counted = 0;
        this.follow(at, end);
        this.countTo(end);
        this.#lastByte = bytes[end - 1];
      }
      if (!this.isOpen || this.isDropping) this.#passTo(size);
    } catch (failure) {
      this.#failure = failure;
    }
    state.set(this.state);
    this.state = state;
  }

  end(): void {
    try {
      if (!this.#failure) this.finish();
    } catch (failure) {
      this.#failure = failure;
    }
  }

  /** The offset of the byte that `kind`, an END_OF_*, stops at; or `end`. */
  protected find(kind: number, at: number, end: number): number {
    const findEnd = this.#findEnd;
    return this.windowStart + findEnd(kind, at - this.windowStart, end - this.windowStart);
  }

  /** Brings the state's line and column to `at`. */
  protected countTo(at: number): void {
    const countLines = this.#countLines;
    countLines(this.#counted, (this.#counted = at - this.windowStart));
  }

  /** An error at the place that has been counted to. */
  protected errorHere(type: typeof JsonProcessingError, message: string, path?: PathStep[]): JsonProcessingError {
    return new type(message, { path, line: this.state[F.FRAME_LINE], column: this.state[F.FRAME_COLUMN] });
  }

  /** What lies before `at` is no part of an open item. */
  #passTo(at: number): void {
    this.ready = at;
    if (this.#count === 0) this.taken = at;
  }

  /** `line` is for an item that starts a line which has been counted already. */
  protected open(at: number, line?: number): void {
    if (!line) this.countTo(at);
    this.#line = line ?? this.state[F.FRAME_LINE];
    this.#column = line ? 1 : this.state[F.FRAME_COLUMN];
    this.#passTo(at);
    this.isOpen = true;
  }

  #addSpan(start: number, end: number): void {
    const index = this.#count++;
    if (2 * index === this.#positions.length) {
      this.#spans = copied(this.#spans, new Int32Array(2 * this.#spans.length));
      this.#positions = copied(this.#positions, new Float64Array(2 * this.#positions.length));
    }
    this.#spans[index * SPAN_WORDS + SPAN_START / 4] = start;
    this.#spans[index * SPAN_WORDS + SPAN_END / 4] = end;
    this.#positions[2 * index] = this.#line;
    this.#positions[2 * index + 1] = this.#column;
  }

  protected close(end: number, refusal?: Refusal): void {
    if (!this.isDropping) {
      if (refusal) (this.#refusals ??= {})[this.#count] = refusal;
      this.#addSpan(this.ready - this.taken, end - this.taken);
    }
    this.isOpen = this.isDropping = false;
    this.#passTo(end);
  }

  /** Whether the open item is within the limit up to `end`. If not, smaller chunks would have had it dropped by now. */
  protected fits(end: number): boolean {
    return !this.isDropping && end - this.ready <= this.maxLength;
  }

  /** Ends an item in which a string or brackets may be open, without the white space before `end`. */
  protected cutOff(end: number, refusal?: Refusal): void {
    if (this.fits(end)) while (end > this.ready && isSpace(this.bytes[end - 1])) end--;
    this.close(end, refusal);
    const { state } = this;
    state[F.FRAME_DEPTH] = state[F.FRAME_IN_STRING] = state[F.FRAME_IN_ESCAPE] = 0;
  }

  protected override isTooLong(): boolean {
    return this.isOpen && super.isTooLong();
  }

  protected takeFraming(isTooLong: boolean): Framing {
    if (isTooLong) this.#addSpan(0, 0);
    const spans = this.#spans.slice(0, this.#count * SPAN_WORDS);
    const positions = this.#positions.slice(0, this.#count * 2);
    const framing = { stream: this.stream, spans, positions, refusals: this.#refusals };
    this.#count = 0;
    this.#refusals = undefined;
    return framing;
  }

  override take(): Segment | undefined {
    const segment = super.take();
    if (!segment && this.#failure) throw this.#failure;
    return segment;
  }
}
