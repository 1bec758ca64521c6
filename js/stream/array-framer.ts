// Finds the elements of one array by following quotes and brackets. It checks the array itself, and leaves each
// element to the core.
import {
  BACKSLASH,
  CARRIAGE_RETURN,
  CASE_BIT,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COMMA,
  LINE_FEED,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  SPACE,
  TAB,
} from "../core/ascii.js";
import { JsonEOFError, JsonParseError, MismatchedInputError, type JsonProcessingError } from "../errors/errors.js";
import { unitsStartedBy } from "../read/source.js";
import { Framer, type Segment } from "./framer.js";

const BEFORE_ARRAY = 0;
const AFTER_OPENING = 1;
const AFTER_COMMA = 2;
const AFTER_ARRAY = 3;
const IN_ELEMENT = 4;
const IN_STRING = 5;
const AFTER_BACKSLASH = 6;

export class ArrayFramer extends Framer {
  #state = BEFORE_ARRAY;
  #depth = 0;
  #spans: number[] = [];
  #line = 1;
  /** The column that the next byte has, if it starts a character. */
  #column = 1;
  #previous = 0;
  /** Where the open element starts. Its first byte is at `ready`. */
  #elementLine = 1;
  #elementColumn = 1;
  /** Nothing after it can be trusted. It is thrown when the elements before it have been taken. */
  #failure: JsonProcessingError | undefined;

  #fail(type: typeof JsonProcessingError, message: string): void {
    this.#failure ??= new type(message, { line: this.#line, column: this.#column });
  }

  /** A byte outside the elements. */
  #between(byte: number): void {
    const state = this.#state;
    if (state === BEFORE_ARRAY) {
      if (byte === OPEN_BRACKET) this.#state = AFTER_OPENING;
      else
        this.#fail(MismatchedInputError, 'The input does not start with [. One value on each line is format: "lines".');
    } else if (state === AFTER_ARRAY) this.#fail(JsonParseError, "The input goes on after the end of the array.");
    else if (state === AFTER_OPENING && byte === CLOSE_BRACKET) this.#state = AFTER_ARRAY;
    else if (byte === COMMA) this.#fail(JsonParseError, "Expected a value, but found a comma.");
    else if (byte === CLOSE_BRACKET)
      this.#fail(JsonParseError, "JSON has no trailing comma. Remove the comma before ].");
    else {
      this.#state = IN_ELEMENT;
      this.#elementLine = this.#line;
      this.#elementColumn = this.#column;
    }
  }

  #endElement(at: number, byte: number): void {
    if (!this.isDropping)
      this.#spans.push(this.ready - this.taken, at - this.taken, this.#elementLine, this.#elementColumn);
    this.isDropping = false;
    this.#state = byte === COMMA ? AFTER_COMMA : AFTER_ARRAY;
  }

  /**
   * Passes over the bytes of an element that are printable ASCII, and that do not end it. It counts with 0 and 1,
   * because no CPU predicts where the next quote or bracket is.
   */
  #skipUsual(at: number): number {
    const { bytes, size } = this;
    let outside = +(this.#state === IN_ELEMENT);
    let depth = this.#depth;
    for (; at < size; at++) {
      const byte = bytes[at];
      const closes = +((byte | CASE_BIT) === CLOSE_BRACE) & outside;
      if (byte < SPACE || byte >= 0x80 || byte === BACKSLASH || (closes | (+(byte === COMMA) & outside)) > depth) break;
      depth += (+((byte | CASE_BIT) === OPEN_BRACE) & outside) - closes;
      outside ^= +(byte === QUOTE);
    }
    this.#state = outside ? IN_ELEMENT : IN_STRING;
    this.#depth = depth;
    return at;
  }

  protected frame(at: number): void {
    const { bytes, size } = this;
    for (; at < size && !this.#failure; at++) {
      if (this.#state < IN_ELEMENT && ![SPACE, LINE_FEED, CARRIAGE_RETURN, TAB].includes(bytes[at])) {
        this.#between(bytes[at]);
      }
      if (this.#state === IN_ELEMENT || this.#state === IN_STRING) {
        const end = this.#skipUsual(at);
        this.#column += end - at;
        if (end > at) this.#previous = 0;
        if ((at = end) === size) break;
      }
      const byte = bytes[at];
      if (this.#state === AFTER_BACKSLASH) this.#state = IN_STRING;
      else if (this.#state === IN_STRING && byte === BACKSLASH) this.#state = AFTER_BACKSLASH;
      else if (this.#state === IN_ELEMENT && (byte === COMMA || byte === CLOSE_BRACKET)) this.#endElement(at, byte);
      if (this.#state < IN_ELEMENT) this.#passTo(at + 1);

      if (byte === CARRIAGE_RETURN || (byte === LINE_FEED && this.#previous !== CARRIAGE_RETURN)) this.#line++;
      this.#column = byte === CARRIAGE_RETURN || byte === LINE_FEED ? 1 : this.#column + unitsStartedBy(byte);
      this.#previous = byte;
    }
    if (this.isDropping) this.#passTo(size);
  }

  /** What lies before `at` is no part of an open element. */
  #passTo(at: number): void {
    this.ready = at;
    if (this.#spans.length === 0) this.taken = at;
  }

  end(): void {
    if (this.#state === BEFORE_ARRAY)
      this.#fail(MismatchedInputError, "The input is empty: there is no array to read.");
    if (this.#state !== AFTER_ARRAY)
      this.#fail(JsonEOFError, "The input ends inside the array. It may have been cut off.");
  }

  protected takeSpans(isTooLong: boolean): number[] {
    if (isTooLong) return [0, 0, this.#elementLine, this.#elementColumn];
    const spans = this.#spans;
    this.#spans = [];
    return spans;
  }

  override take(): Segment | undefined {
    const hasMore = this.#spans.length > 0 || (this.#state >= IN_ELEMENT && this.heldSize > this.maxLength);
    if (this.#failure && !hasMore) throw this.#failure;
    return super.take();
  }
}
