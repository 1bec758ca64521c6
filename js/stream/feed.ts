// From the pieces of a source to segments.
import { SCAN_ALLOWS_SURROGATES, SCAN_LINES, SCAN_SPANS } from "../../assembly/layout.js";
import type { Settings } from "../codec/options.js";
import { ArrayFramer } from "./array-framer.js";
import { Decoder } from "./decoder.js";
import { EventFramer } from "./event-framer.js";
import { LineFramer, type Framer } from "./framer.js";
import { checkFramable } from "./lenient.js";
import type { StreamOptions } from "./options.js";
import { SequenceFramer } from "./sequence-framer.js";
import { ValueFramer } from "./value-framer.js";

export class Feed {
  readonly framer: Framer;
  isAtEnd = false;
  readonly #decoder = new Decoder();

  constructor({ format = "lines", path = [] }: StreamOptions, { limits, syntax }: Settings) {
    const framers = { lines: LineFramer, values: ValueFramer, sse: EventFramer, "json-seq": SequenceFramer };
    this.framer =
      format === "array"
        ? new ArrayFramer(limits.maxDocumentLength, [...path], syntax?.allowTrailingComma ?? false)
        : new framers[format](limits.maxDocumentLength, { format });
    if (syntax) checkFramable(this.framer.stream, syntax);
  }

  /** The SCAN_* flags for its segments. Trailing tokens always fail, since they would be a value that is lost. */
  get flags(): number {
    const format = this.framer instanceof LineFramer ? SCAN_LINES : SCAN_SPANS;
    return this.#decoder.hasText ? format | SCAN_ALLOWS_SURROGATES : format;
  }

  /** Gives the framer what `Source.next` has given. */
  push(piece: Uint8Array | string | undefined): void {
    this.framer.push(this.#decoder.decode(piece));
    this.isAtEnd = piece === undefined;
    if (this.isAtEnd) this.framer.end();
  }
}
