// Turns the pieces of a stream into UTF-8 without a byte order mark, wherever they were cut.
import { BYTE_ORDER_MARK } from "../core/ascii.js";
import { encodeLosslessly } from "../core/text.js";
import {
  decodeUnits,
  ENCODING_SAMPLE,
  encodingOf,
  isPlainUtf8,
  LONE_SURROGATE,
  type Encoding,
} from "../read/encoding.js";

const NOTHING = new Uint8Array(0);

function joined(head: Uint8Array, tail: Uint8Array): Uint8Array {
  if (head.length === 0) return tail;
  const bytes = new Uint8Array(head.length + tail.length);
  bytes.set(head);
  bytes.set(tail, head.length);
  return bytes;
}

export class Decoder {
  /** Whether a piece was a string, which may have lone surrogates as it may for `readValue`. */
  hasText = false;
  #encoding: Encoding | undefined;
  /** Too few to tell the encoding by, or to make a unit. */
  #heldBytes: Uint8Array = NOTHING;
  /** The first half of a surrogate pair. */
  #heldText = "";

  /** `undefined` stands for the end of the stream. */
  decode(piece: Uint8Array | string | undefined): Uint8Array {
    if (typeof piece !== "string") return this.#decodeBytes(piece ?? NOTHING, piece === undefined);
    const isFirst = !this.#encoding && this.#heldBytes.length === 0;
    const before = this.#heldBytes.length > 0 ? this.#decodeBytes(NOTHING, true) : NOTHING;
    this.hasText = true;
    this.#encoding ??= encodingOf(NOTHING);
    return joined(before, this.#encode(isFirst && piece.charCodeAt(0) === BYTE_ORDER_MARK ? piece.slice(1) : piece));
  }

  #encode(piece: string, isLast = false): Uint8Array {
    const text = this.#heldText + piece;
    const end = !isLast && (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800 ? text.length - 1 : text.length;
    this.#heldText = text.slice(end);
    return encodeLosslessly(text.slice(0, end));
  }

  #decodeBytes(piece: Uint8Array, isLast: boolean): Uint8Array {
    let bytes = joined(this.#heldBytes, piece);
    if (!this.#encoding && (isLast || bytes.length >= ENCODING_SAMPLE || isPlainUtf8(bytes))) {
      this.#encoding = encodingOf(bytes);
      bytes = bytes.subarray(this.#encoding.markSize);
    }
    const encoding = this.#encoding;
    const rest = encoding ? bytes.length % encoding.unitSize : bytes.length;
    this.#heldBytes = rest === 0 || isLast ? NOTHING : bytes.slice(-rest);
    if (!encoding) return NOTHING;
    if (encoding.unitSize === 1) return this.#heldText ? joined(this.#encode("", true), bytes) : bytes;
    // A unit that was cut off spoils the last line, as it should.
    const stump = isLast && rest > 0 ? String.fromCharCode(LONE_SURROGATE) : "";
    return this.#encode(decodeUnits(bytes, encoding) + stump, isLast);
  }
}
