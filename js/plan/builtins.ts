// `t.date` and `t.bytes`, as conversions from the JSON that they may have.
import type { Features } from "../model/features.js";
import { NO_VALUE, nodeOf, type ConvertNode, type Node } from "../model/node.js";
import type { FormatOptions } from "../model/options.js";
import { t } from "../model/t.js";
import type { Type } from "../model/type.js";
import { describeValue } from "../errors/wording.js";

function conversion<Json>(
  type: Type<Json>,
  read: (json: Json) => unknown,
  write: (value: unknown) => Json,
): ConvertNode {
  return { kind: "convert", inner: nodeOf(type, "A built-in type"), read, write };
}

/** Works for values of any realm, unlike `instanceof`. */
export function isBuiltIn(value: unknown, name: "Date" | "Uint8Array" | "Map" | "Set"): boolean {
  return Object.prototype.toString.call(value) === `[object ${name}]`;
}

// ---- Dates -----------------------------------------------------------------------------------------------------------

const ISO_DATE =
  /^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:T(\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?(?:Z|([+-])(\d\d)(?::?(\d\d))?)?)?$/i;

function fromMilliseconds(milliseconds: number): Date {
  const date = new Date(milliseconds);
  if (Number.isNaN(date.getTime())) throw new Error("it is outside the range of a Date");
  return date;
}

/** Not `Date.parse`, which takes February 30, and takes a time without a zone for local time. Jackson's is UTC. */
function parseDate(text: string): Date | typeof NO_VALUE {
  const match = ISO_DATE.exec(text);
  if (!match) {
    if (text === "") return NO_VALUE;
    if (/^-?\d{9,}$/.test(text)) return fromMilliseconds(Number(text));
    throw new Error("a date is ISO text, such as 2031-03-04T05:06:07Z, or epoch milliseconds");
  }
  const field = (group: number): number => Number(match[group] ?? 0);
  const day = new Date(0);
  day.setUTCFullYear(field(1), field(2) - 1, field(3));
  const isReal =
    day.getUTCMonth() === field(2) - 1 &&
    field(4) < 24 &&
    field(5) < 60 &&
    field(6) < 60 &&
    field(9) < 24 &&
    field(10) < 60;
  if (!isReal) throw new Error("there is no such day or time");
  const offset = (match[8] === "-" ? -1 : 1) * (field(9) * 60 + field(10));
  const seconds = (field(4) * 60 + field(5) - offset) * 60 + field(6);
  return fromMilliseconds(day.getTime() + seconds * 1000 + Number((match[7] ?? "").slice(0, 3).padEnd(3, "0")));
}

function requireDate(value: unknown): Date {
  if (!isBuiltIn(value, "Date")) throw new Error(`expected a Date, but got ${describeValue(value)}`);
  return fromMilliseconds((value as Date).getTime());
}

export function dateNode(features: Features, format: FormatOptions): Node {
  const string = conversion(t.string, parseDate, (date) => requireDate(date).toISOString());
  const number = conversion(t.long, fromMilliseconds, (date) => requireDate(date).getTime());
  const isTimestamp = format.shape ? format.shape === "NUMBER" : features.writeDatesAsTimestamps;
  return {
    kind: "shapes",
    label: "an ISO date or epoch milliseconds",
    cases: { string, number },
    written: isTimestamp ? number : string,
  };
}

// ---- Bytes -----------------------------------------------------------------------------------------------------------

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
  const string = conversion(t.string, decodeBase64, encodeBase64);
  const array = conversion(t.array(t.int), fromNumbers, (bytes) => [...(bytes as Uint8Array)]);
  return { kind: "shapes", label: "base64 text", cases: { string, array }, written: string };
}
