// Values with any white space between them, or none.
import { END_OF_VALUE, FRAME_DEPTH, FRAME_IN_STRING, FRAME_LINE } from "../../assembly/frame/layout.js";
import { COLON, COMMA, OPEN_BRACKET, QUOTE } from "../core/ascii.js";
import { isLineEnd } from "./framer.js";
import { isOpener, isSpace, SpanFramer } from "./span-framer.js";

/** What starts otherwise is text, such as a log message. That is one bad item, up to a line's end or a bracket. */
const SCALAR = /^([-+.\d]|(true|false|null|NaN|Infinity|INF)$)/;
/** One more than the longest of those words. */
const WORD_SAMPLE = 9;

export class ValueFramer extends SpanFramer {
  /** The start of the open item, if it has no quotes or brackets around it. */
  #word: string | undefined;
  /** The last byte before the window that is no white space. */
  #lastToken = 0;
  /** The last line of the open item that starts with an opening bracket. Its offset is from the item's start. */
  #innerLine: { readonly offset: number; readonly line: number; readonly depth: number } | undefined;

  protected follow(at: number, end: number): void {
    const { bytes } = this;
    while (at < end) {
      const byte = bytes[at];
      if (!this.isOpen) {
        if (isSpace(byte)) at++;
        else {
          this.open(at);
          this.#innerLine = undefined;
          this.#word = isOpener(byte) || byte === QUOTE ? undefined : "";
        }
      } else if (this.#word !== undefined) {
        if (isOpener(byte) || isLineEnd(byte) || ((isSpace(byte) || byte === QUOTE) && SCALAR.test(this.#word)))
          this.cutOff(at);
        else {
          if (this.#word.length < WORD_SAMPLE) this.#word += String.fromCharCode(byte);
          at++;
        }
      } else if ((at = this.find(END_OF_VALUE, at, end)) < end) {
        if (!isOpener(bytes[at])) this.close(++at);
        else if (!this.#recover(at)) at++;
      }
    }
    this.#lastToken = this.#tokenBefore(end);
  }

  #tokenBefore(at: number): number {
    while (at > this.windowStart) if (!isSpace(this.bytes[--at])) return this.bytes[at];
    return this.#lastToken;
  }

  /**
   * A line of the open item starts with the bracket at `at`. Where JSON allows no value, the item must have been cut
   * off, and the next one starts here. Returns whether that is so.
   */
  #recover(at: number): boolean {
    const { state } = this;
    const inner = this.#innerLine;
    const [depth, isInString] = [state[FRAME_DEPTH], state[FRAME_IN_STRING]];
    const token = this.#tokenBefore(at);
    if (!isInString && (token === COMMA || token === COLON || token === OPEN_BRACKET)) {
      this.countTo(at);
      this.#innerLine = { offset: at - this.ready, line: state[FRAME_LINE], depth };
      return false;
    }
    // It was cut off where a value was due, and so has taken the next item for that value.
    if (!isInString && inner?.depth === depth && this.fits(at)) {
      const start = this.ready + inner.offset;
      this.cutOff(start);
      this.open(start, inner.line);
    }
    this.cutOff(at);
    return true;
  }

  protected finish(): void {
    if (this.isOpen) this.cutOff(this.size);
  }
}
