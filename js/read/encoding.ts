// Finds out what an input is. Like Jackson, it tells UTF-16 and UTF-32 by a byte order mark or by their zero bytes,
// which works because the first character of any JSON text is ASCII.
import { JsonParseError, MismatchedInputError } from "../errors.js";
import { describeValue } from "../wording.js";

export type JsonInput = string | Uint8Array | ArrayBuffer | SharedArrayBuffer;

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
  const advice =
    tag === "[object Promise]"
      ? " Await it first."
      : typeof input === "object" && input
        ? " For a value that is already parsed, use convertValue."
        : "";
  throw new MismatchedInputError(
    `The input must be a string, a Uint8Array or an ArrayBuffer, but is ${describeValue(input)}.${advice}`,
  );
}

/** Whether the input certainly is UTF-8 without a byte order mark, if it is JSON at all. */
export function isPlainUtf8(bytes: Uint8Array): boolean {
  return bytes.length > 1 && bytes[0] !== 0 && bytes[0] < 0xef && bytes[1] !== 0;
}

function decodeUnits(bytes: Uint8Array, unitSize: 2 | 4, littleEndian: boolean): string {
  const invalid = (): JsonParseError =>
    new JsonParseError(
      `The input starts like UTF-${unitSize * 8}${littleEndian ? "LE" : "BE"}, but is not valid in that encoding. It may have been cut off.`,
      { line: 1, column: 1 },
    );
  if (bytes.length % unitSize !== 0) throw invalid();
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  // UTF-16 is made little-endian here, because a Node built without ICU has no other decoder.
  const units = new DataView(new ArrayBuffer(bytes.length));
  let size = 0;
  const put = (unit: number): void => units.setUint16((size += 2) - 2, unit, true);
  for (let at = 0; at < bytes.length; at += unitSize) {
    const point = unitSize === 2 ? view.getUint16(at, littleEndian) : view.getUint32(at, littleEndian);
    if (point > 0x10ffff) throw invalid();
    if (point > 0xffff) put(0xd7c0 + (point >> 10));
    put(point > 0xffff ? 0xdc00 | (point & 0x3ff) : point);
  }
  try {
    return new TextDecoder("utf-16le", { fatal: true }).decode(new Uint8Array(units.buffer, 0, size));
  } catch {
    throw invalid();
  }
}

/** UTF-8 without its byte order mark, or the text of another encoding. */
export function decodeByMark(bytes: Uint8Array): Uint8Array | string {
  const [a, b, c, d] = bytes;
  if (a === 0xef && b === 0xbb && c === 0xbf) return bytes.subarray(3);
  if (bytes.length < 2) return bytes;
  if (a === 0 && b === 0) return decodeUnits(bytes, 4, false);
  const isLittleEndian = b === 0 || (a === 0xff && b === 0xfe);
  if (isLittleEndian) return decodeUnits(bytes, c === 0 && d === 0 ? 4 : 2, true);
  return a === 0 || (a === 0xfe && b === 0xff) ? decodeUnits(bytes, 2, false) : bytes;
}
