// `t.bytes`, as conversions from the JSON that it may have.
import { describeValue } from "../errors/wording.js";
import type { Node } from "../model/node.js";
import { isBuiltIn } from "../model/values.js";
import { convert, scalar } from "./conversion.js";

/** Few enough for the arguments of one call, and a multiple of 3, so that only the last piece is padded. */
const BYTES_PER_PIECE = 3 * 2048;

function decodeBase64(text: string): Uint8Array {
  const compact = text.replace(/[\t\n\r ]/g, "");
  // `atob` alone would accept missing padding, which Jackson refuses.
  if (compact.length % 4 !== 0 || /[^A-Za-z0-9+/]/.test(compact.replace(/==?$/, ""))) {
    throw new Error("base64 has only A-Z, a-z, 0-9, + and /, and is padded with = to a multiple of four");
  }
  const binary = atob(compact);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

function encodeBase64(value: unknown): string {
  if (!isBuiltIn(value, "Uint8Array")) throw new Error(`expected a Uint8Array, but got ${describeValue(value)}`);
  const bytes = value as Uint8Array;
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
  const string = convert(scalar("string"), decodeBase64, encodeBase64);
  const array = convert({ kind: "array", inner: scalar("int") }, fromNumbers, (bytes: Uint8Array) => [...bytes]);
  return { kind: "shapes", label: "base64 text", cases: { string, array }, written: string };
}
