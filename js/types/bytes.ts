// `t.bytes`, as conversions from the JSON that it may have.
import { describeValue } from "../errors/wording.js";
import type { Node } from "../model/node.js";
import { isBuiltIn } from "../model/values.js";
import { convert, scalar } from "./conversion.js";

/** Few enough for the arguments of one call, and a multiple of 3, so that only the last piece is padded. */
const BYTES_PER_PIECE = 3 * 2048;
const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const ASCII_SIZE = 128;
const PADDING = 0x3d;
/** From this many characters on, the host's own decoder is worth its call. */
const MIN_NATIVE_LENGTH = 256;

/** Newer hosts have these. */
interface NativeBase64 {
  fromBase64?(text: string, options: { lastChunkHandling: "strict" }): Uint8Array;
  toBase64?(): string;
}

/** The six bits of each ASCII character, or -1. */
let sextets: Int8Array | undefined;

/** Undefined unless the text is whole groups of four characters. `atob` would accept missing padding, unlike Jackson. */
function decodeGroups(text: string): Uint8Array | undefined {
  if (text.length % 4 !== 0) return undefined;
  const table = (sextets ??= Int8Array.from({ length: ASCII_SIZE }, (_, code) =>
    ALPHABET.indexOf(String.fromCharCode(code)),
  ));
  let end = text.length;
  while (end > 0 && end > text.length - 2 && text.charCodeAt(end - 1) === PADDING) end--;
  const bytes = new Uint8Array(Math.floor((end * 3) / 4));
  for (let at = 0, size = 0; at < end; at += 4, size += 3) {
    const a = text.charCodeAt(at);
    const b = text.charCodeAt(at + 1);
    const c = text.charCodeAt(at + 2);
    const d = text.charCodeAt(at + 3);
    if ((a | b | c | d) >= ASCII_SIZE) return undefined;
    // A -1 makes the whole group negative.
    const bits =
      (table[a] << 18) | (table[b] << 12) | (at + 2 < end ? table[c] << 6 : 0) | (at + 3 < end ? table[d] : 0);
    if (bits < 0) return undefined;
    bytes[size] = bits >> 16;
    if (at + 2 < end) bytes[size + 1] = bits >> 8;
    if (at + 3 < end) bytes[size + 2] = bits;
  }
  return bytes;
}

/** It takes nothing that the other way refuses. */
function decodeNatively(text: string): Uint8Array | undefined {
  try {
    return (Uint8Array as NativeBase64).fromBase64?.(text, { lastChunkHandling: "strict" });
  } catch {
    return undefined;
  }
}

function decodeBase64(text: string): Uint8Array {
  const bytes =
    (text.length >= MIN_NATIVE_LENGTH ? decodeNatively(text) : undefined) ??
    decodeGroups(text) ??
    decodeGroups(text.replace(/[\t\n\f\r ]/g, ""));
  if (bytes) return bytes;
  throw new Error("base64 has only A-Z, a-z, 0-9, + and /, and is padded with = to a multiple of four");
}

function encodeBase64(value: unknown): string {
  if (!(value instanceof Uint8Array) && !isBuiltIn(value, "Uint8Array"))
    throw new Error(`expected a Uint8Array, but got ${describeValue(value)}`);
  const bytes = value as Uint8Array;
  const { toBase64 } = Uint8Array.prototype as NativeBase64;
  if (toBase64) return toBase64.call(bytes);
  let text = "";
  for (let at = 0; at < bytes.length; at += BYTES_PER_PIECE) {
    text += btoa(Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + BYTES_PER_PIECE)) as string);
  }
  return text;
}

/** Java's bytes are signed. */
function fromNumbers(numbers: number[]): Uint8Array {
  if (numbers.some((byte) => byte < -128 || byte > 255)) throw new Error("a byte is between -128 and 255");
  return Uint8Array.from(numbers);
}

export function bytesNode(): Node {
  const schema = { contentEncoding: "base64", pattern: "^[A-Za-z0-9+/]*={0,2}$" };
  const string = convert(scalar("string"), decodeBase64, encodeBase64, { schema });
  const array = convert({ kind: "array", inner: scalar("int") }, fromNumbers, (bytes: Uint8Array) => [...bytes]);
  return { kind: "shapes", label: "base64 text", cases: { string, array }, written: string };
}
