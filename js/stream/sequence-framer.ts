// JSON text sequences (RFC 7464). A record ends at the next separator, or already at the line feed after its value, so
// that a live stream's last record does not wait for the next.
import { END_OF_RECORD } from "../../assembly/frame/layout.js";
import { LINE_FEED } from "../core/ascii.js";
import { formatAdvice } from "./advice.js";
import type { Refusal } from "./framer.js";
import { isSpace, SpanFramer } from "./span-framer.js";

const RECORD_SEPARATOR = 0x1e;
const STARTS_BARE_VALUE = /[-\dtfn]/;

export class SequenceFramer extends SpanFramer {
  #hasSeparator = false;

  protected follow(at: number, end: number): void {
    const { bytes } = this;
    while (at < end) {
      const byte = bytes[at];
      if (!this.isOpen) {
        this.#hasSeparator ||= byte === RECORD_SEPARATOR;
        if (byte === RECORD_SEPARATOR || isSpace(byte)) at++;
        else this.open(at);
      } else if ((at = this.find(END_OF_RECORD, at, end)) < end) {
        if (bytes[at] === LINE_FEED || bytes[at] === RECORD_SEPARATOR) this.#endRecord(at, bytes[at] === LINE_FEED);
        else at++;
      }
    }
  }

  #endRecord(end: number, hasLineFeed: boolean): void {
    const first = this.bytes[this.ready];
    let refusal: Refusal | undefined;
    if (!this.#hasSeparator)
      refusal = { message: `A record must start with the separator U+001E. ${formatAdvice(first)}` };
    else if (!hasLineFeed && STARTS_BARE_VALUE.test(String.fromCharCode(first)) && !isSpace(this.bytes[end - 1]))
      refusal = {
        message: "A number or a literal needs a line feed after it. It may have been cut off.",
        isCutOff: true,
      };
    this.#hasSeparator = false;
    this.cutOff(end, refusal);
  }

  protected finish(): void {
    if (this.isOpen) this.#endRecord(this.size, false);
  }
}
