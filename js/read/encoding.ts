// Finds out what an input is. Like Jackson, it tells UTF-16 and UTF-32 by a byte order mark or by their zero bytes,
// which works because the first character of any JSON text is ASCII.
import { fromUnits, hasLoneSurrogate } from "../core/text.js";
import { JsonParseError, MismatchedInputError } from "../errors/errors.js";
import { describeValue } from "../errors/wording.js";

export type JsonInput = string | Uint8Array | ArrayBuffer | SharedArrayBuffer;

function adviceFor(input: unknown): string {
  if (typeof input !== "object" || input === null) return "";
  const has = (method: PropertyKey): boolean => typeof Reflect.get(input, method) === "function";
  if (has("then")) return " Await it first.";
  // A Response, a Request or a Blob.
  if (has("arrayBuffer")) return " Read its body first, with await arrayBuffer().";
  if (has(Symbol.asyncIterator) || has("getReader")) return " Collect its bytes first, or read it with readValues.";
  return " For a value that is already parsed, use convertValue.";
}

/** Any view or buffer, of any realm, as bytes of this one. */
export function toBytes(input: unknown): Uint8Array {
  const tag = Object.prototype.toString.call(input);
  try {
    if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
    if (tag === "[object ArrayBuffer]" || tag === "[object SharedArrayBuffer]")
      return new Uint8Array(input as ArrayBuffer);
  } catch (cause) {
    throw new MismatchedInputError("The input's buffer is detached: it may have been transferred to another thread.", {
      cause,
    });
  }
  throw new MismatchedInputError(
    `The input must be a string, a Uint8Array or an ArrayBuffer, but is ${describeValue(input)}.${adviceFor(input)}`,
  );
}

/** Whether the input certainly is UTF-8 without a byte order mark, if it is JSON at all. */
export function isPlainUtf8(bytes: Uint8Array): boolean {
  return bytes.length > 1 && bytes[0] !== 0 && bytes[0] < 0xef && bytes[1] !== 0;
}

export interface Encoding {
  readonly unitSize: 1 | 2 | 4;
  readonly isLittleEndian: boolean;
  /** The size of the byte order mark, or 0. */
  readonly markSize: number;
}

/** It takes this many bytes to be sure. */
export const ENCODING_SAMPLE = 4;

export function encodingOf([a, b, c, d]: Uint8Array): Encoding {
  if (a === 0xef && b === 0xbb && c === 0xbf) return { unitSize: 1, isLittleEndian: false, markSize: 3 };
  if (a === 0 && b === 0) return { unitSize: 4, isLittleEndian: false, markSize: c === 0xfe && d === 0xff ? 4 : 0 };
  const isLittleEndian = b === 0 || (a === 0xff && b === 0xfe);
  const isMarked = (a === 0xff && b === 0xfe) || (a === 0xfe && b === 0xff);
  const isWide = isLittleEndian || isMarked || (a === 0 && b !== undefined);
  const unitSize = isLittleEndian && c === 0 && d === 0 ? 4 : isWide ? 2 : 1;
  return { unitSize, isLittleEndian, markSize: isMarked ? unitSize : 0 };
}

/** Stands for what is no character. No valid UTF-16 or UTF-32 gives one, and the core refuses it. */
export const LONE_SURROGATE = 0xdfff;

/** Decodes whole units of UTF-16 or UTF-32. A TextDecoder knows neither all of these, nor how to keep a fault. */
export function decodeUnits(bytes: Uint8Array, { unitSize, isLittleEndian }: Encoding): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const units = new Uint16Array(bytes.length / 2);
  let count = 0;
  for (let at = 0; at + unitSize <= bytes.length; at += unitSize) {
    const point = unitSize === 2 ? view.getUint16(at, isLittleEndian) : view.getUint32(at, isLittleEndian);
    const isPair = point > 0xffff && point <= 0x10ffff;
    if (isPair) units[count++] = 0xd7c0 + (point >> 10);
    units[count++] = isPair ? 0xdc00 | (point & 0x3ff) : point > 0xffff ? LONE_SURROGATE : point;
  }
  return fromUnits(units.subarray(0, count));
}

const FRAME_HEADER_SIZE = 5;
const LAST_PLANE = 0x10;

/** UTF-8 without its byte order mark, or the text of another encoding. */
export function decodeByMark(marked: Uint8Array): Uint8Array | string {
  const encoding = encodingOf(marked);
  const bytes = marked.subarray(encoding.markSize);
  if (encoding.unitSize === 1) return bytes;
  const text = decodeUnits(bytes, encoding);
  if (bytes.length % encoding.unitSize === 0 && !hasLoneSurrogate(text)) return text;
  const name = `UTF-${encoding.unitSize * 8}${encoding.isLittleEndian ? "LE" : "BE"}`;
  // The sixth byte of UTF-32BE is the plane of a character, where a Schema Registry frame has the start of its JSON.
  const isFramed = name === "UTF-32BE" && encoding.markSize === 0 && bytes[FRAME_HEADER_SIZE] > LAST_PLANE;
  const message = isFramed
    ? "The input starts like a Schema Registry frame: a zero byte and a schema id."
    : `The input starts like ${name}, but is not valid in that encoding. It may have been cut off.`;
  const advice = isFramed ? "Read it with MessageDeserializer, or leave out its first 5 bytes." : undefined;
  throw new JsonParseError(message, { line: 1, column: 1, advice });
}
