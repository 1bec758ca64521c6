// From a source to segments.
import { SCAN_ALLOWS_SURROGATES, SCAN_LINES, SCAN_SPANS } from "../../assembly/layout.js";
import { ArrayFramer } from "./array-framer.js";
import { Decoder } from "./decoder.js";
import { LineFramer, type Framer } from "./framer.js";
import type { StreamOptions } from "./options.js";
import { Source, type JsonSource } from "./source.js";

export class Feed {
  readonly source: Source;
  readonly framer: Framer;
  isAtEnd = false;
  readonly #decoder = new Decoder();

  constructor(source: JsonSource, { format, signal }: StreamOptions, maxLength: number) {
    this.source = new Source(source, signal);
    this.framer = new (format === "array" ? ArrayFramer : LineFramer)(maxLength);
  }

  /** The SCAN_* flags for its segments. Trailing tokens always fail, since they would be a value that is lost. */
  get flags(): number {
    const format = this.framer instanceof ArrayFramer ? SCAN_SPANS : SCAN_LINES;
    return this.#decoder.hasText ? format | SCAN_ALLOWS_SURROGATES : format;
  }

  /** Gives the framer what `source.next` has given. */
  push(piece: Uint8Array | string | undefined): void {
    this.framer.push(this.#decoder.decode(piece));
    this.isAtEnd = piece === undefined;
    if (this.isAtEnd) this.framer.end();
  }
}
