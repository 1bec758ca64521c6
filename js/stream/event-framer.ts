// Server-Sent Events, by the rules of the HTML standard. An event's item reaches from the start of its first data to the
// end of its last. What else lies between those is overwritten with spaces, so lines and columns stay what they were.
import { END_OF_LINE } from "../../assembly/frame/layout.js";
import { CARRIAGE_RETURN, SPACE } from "../core/ascii.js";
import { MismatchedInputError, type JsonProcessingError } from "../errors/errors.js";
import { formatAdvice } from "./advice.js";
import { isLineEnd } from "./framer.js";
import { SpanFramer } from "./span-framer.js";

const DATA = "data:";
const IN_OTHER_LINE = 6;
/** How many bytes of other fields and comments may follow the longest data in its event. */
const MAX_OTHER_LINES = 65536;

export class EventFramer extends SpanFramer {
  /** How much of DATA the line has started with, or IN_OTHER_LINE. */
  #matched = 0;
  #followsReturn = false;
  #dataSize = 0;
  /** Set by the first line that may be a field or a comment. */
  #hasField = false;
  /** Unknown fields are ignored, which must not make any other text an empty stream. */
  #doubt: JsonProcessingError | undefined;

  protected follow(at: number, end: number): void {
    const { bytes } = this;
    let matched = this.#matched;
    while (at < end) {
      const byte = bytes[at];
      if (isLineEnd(byte)) {
        const isBlankLine = matched === 0 && (byte === CARRIAGE_RETURN || !this.#followsReturn);
        if (isBlankLine && this.isOpen) this.close(this.isDropping ? at : this.ready + this.#dataSize);
        this.#followsReturn = byte === CARRIAGE_RETURN;
        matched = 0;
        at++;
      } else if (matched < DATA.length) {
        if (matched === 0 && !this.#hasField) this.#checkStart(at);
        matched = byte === DATA.charCodeAt(matched) ? matched + 1 : IN_OTHER_LINE;
        if (this.isOpen) bytes[at] = SPACE;
        at++;
      } else if (matched === IN_OTHER_LINE) {
        const start = at;
        at = this.find(END_OF_LINE, at, end);
        if (this.isOpen) bytes.fill(SPACE, start, at);
      } else if (byte === SPACE && !this.isOpen) at++;
      else {
        if (!this.isOpen) this.open(at);
        at = this.find(END_OF_LINE, at, end);
        this.#dataSize = at - this.ready;
      }
    }
    this.#matched = matched;
  }

  #checkStart(at: number): void {
    const byte = this.bytes[at];
    const char = String.fromCharCode(byte);
    this.#hasField = ":deir".includes(char);
    if (this.#hasField || byte === SPACE) return;
    this.countTo(at);
    this.#doubt ??= this.errorHere(MismatchedInputError, `The input is no event stream. ${formatAdvice(byte)}`);
    // These start other formats. Such a stream may never end, so the error does not wait for its end.
    if ("{[<\x1e\x1f".includes(char)) throw this.#doubt;
  }

  protected override isTooLong(): boolean {
    const size = Math.max(this.#dataSize, this.size - this.ready - MAX_OTHER_LINES);
    return this.isOpen && !this.isDropping && size > this.maxLength;
  }

  protected finish(): void {
    if (!this.#hasField && this.#doubt) throw this.#doubt;
    const message = "The input ends before the blank line that ends its last event. It may have been cut off.";
    if (this.isOpen && !this.isDropping) this.close(this.ready + this.#dataSize, { message, isCutOff: true });
  }
}
