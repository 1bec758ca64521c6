// Strings and numbers as bytes.
import {
  BACKSLASH,
  FOUR_BACKSLASHES,
  FOUR_ONES,
  FOUR_QUOTES,
  FOUR_SPACES,
  MAX_BYTES_PER_UNIT,
  MINUS,
  QUOTE,
  ZERO,
} from "./ascii.js";
import { currentCore } from "./memory.js";
import { hasLoneSurrogate } from "./text.js";
import { writeAscii, type Output } from "./output.js";

const ESCAPE_SIZE = 6;
/** From this length on, a native call costs less than a loop over the units; chosen on the webhooks benchmark. */
const MIN_LONG_STRING = 24;
const SHORT_ESCAPES: Record<number, string> = {
  8: "b",
  9: "t",
  10: "n",
  12: "f",
  13: "r",
  [QUOTE]: '"',
  [BACKSLASH]: "\\",
};

/** As Jackson spells them: upper-case hex digits, and no escape for a slash. */
function escapeOf(unit: number): string {
  return `\\${SHORT_ESCAPES[unit] ?? `u${unit.toString(16).toUpperCase().padStart(4, "0")}`}`;
}

function writeRest(out: Output, start: number, text: string, from: number): number {
  let at = start;
  let { bytes } = out;
  for (let i = from; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit >= 0x800 && (unit & 0xf800) !== 0xd800) {
      bytes[at++] = 0xe0 | (unit >> 12);
      bytes[at++] = 0x80 | ((unit >> 6) & 0x3f);
      bytes[at++] = 0x80 | (unit & 0x3f);
    } else if (unit < 0x80 && unit >= 0x20 && unit !== QUOTE && unit !== BACKSLASH) {
      bytes[at++] = unit;
    } else if (unit >= 0x80 && unit < 0x800) {
      bytes[at++] = 0xc0 | (unit >> 6);
      bytes[at++] = 0x80 | (unit & 0x3f);
    } else if (unit >= 0x800 && (text.codePointAt(i) as number) > 0xffff) {
      const point = text.codePointAt(i++) as number;
      bytes[at++] = 0xf0 | (point >> 18);
      bytes[at++] = 0x80 | ((point >> 12) & 0x3f);
      bytes[at++] = 0x80 | ((point >> 6) & 0x3f);
      bytes[at++] = 0x80 | (point & 0x3f);
    } else {
      // A lone surrogate is escaped too, since UTF-8 cannot hold it. An escape takes more than its unit's share.
      out.reserve(at + ESCAPE_SIZE + (text.length - i) * MAX_BYTES_PER_UNIT);
      at = writeAscii(out, at, escapeOf(unit));
      bytes = out.bytes;
    }
  }
  bytes[at] = QUOTE;
  return at + 1;
}

/** Whether any of these bytes, at least four, has to be escaped. */
function needsEscapes({ view }: Output, start: number, end: number): boolean {
  let found = 0;
  for (let at = start; at < end; at += 4) {
    // The last word overlaps the one before it, so that it ends with the text.
    const word = view.getInt32(Math.min(at, end - 4), true);
    // Each difference sets the top bit of a byte that is below a space, a quote or a backslash.
    found |=
      ((word - FOUR_SPACES) | ((word ^ FOUR_QUOTES) - FOUR_ONES) | ((word ^ FOUR_BACKSLASHES) - FOUR_ONES)) & ~word;
  }
  return (found & (FOUR_ONES << 7)) !== 0;
}

function writeLongString(out: Output, at: number, text: string): number {
  const size = out.text.utf8Write(text, at, text.length * MAX_BYTES_PER_UNIT);
  if (needsEscapes(out, at, at + size) || (size !== text.length && hasLoneSurrogate(text)))
    return writeRest(out, at, text, 0);
  out.bytes[at + size] = QUOTE;
  return at + size + 1;
}

export function writeString(out: Output, start: number, text: string): number {
  const { length } = text;
  out.reserve(start + length * MAX_BYTES_PER_UNIT);
  const { bytes } = out;
  bytes[start] = QUOTE;
  const at = start + 1;
  if (length >= MIN_LONG_STRING) return writeLongString(out, at, text);
  for (let i = 0; i < length; i++) {
    const unit = text.charCodeAt(i);
    if (unit < 0x20 || unit >= 0x80 || unit === QUOTE || unit === BACKSLASH) return writeRest(out, at + i, text, i);
    bytes[at + i] = unit;
  }
  bytes[at + length] = QUOTE;
  return at + length + 1;
}

/** Writes `count` digits that end before `end`. */
function putDigits(bytes: Uint8Array, end: number, value: number, count: number): void {
  for (let at = end - 1, rest = value; at >= end - count; at--) {
    const tens = (rest / 10) | 0;
    bytes[at] = ZERO + rest - tens * 10;
    rest = tens;
  }
}

/** For a value from 0 to 2^31 − 1. */
function writeDigits(bytes: Uint8Array, at: number, value: number): number {
  let count = 1;
  for (let bound = 10; bound <= value; bound *= 10) count++;
  putDigits(bytes, at + count, value, count);
  return at + count;
}

const BILLION = 1e9;

/** For a safe integer. It is split so that the digits are worked out in 32 bits. */
export function writeInteger(out: Output, start: number, value: number): number {
  out.reserve(start);
  const { bytes } = out;
  let at = start;
  if (value < 0) bytes[at++] = MINUS;
  const size = Math.abs(value);
  if (size < BILLION) return writeDigits(bytes, at, size | 0);
  const billions = Math.floor(size / BILLION);
  at = writeDigits(bytes, at, billions | 0) + 9;
  putDigits(bytes, at, (size - billions * BILLION) | 0, 9);
  return at;
}

function printDouble(out: Output, at: number, value: number, likeJava: boolean): number {
  // JSON has no such numbers. Jackson writes them as strings, and reads those back.
  if (!Number.isFinite(value)) return writeString(out, at, String(value));
  if (value === 0) return writeAscii(out, at, Object.is(value, -0) ? "-0.0" : "0.0");
  return printInCore(out, at, value, likeJava);
}

function printInCore(out: Output, at: number, value: number, likeJava: boolean): number {
  const { exports, printed } = currentCore();
  const size = exports.printDouble(value, likeJava ? 1 : 0);
  out.reserve(at);
  const { view } = out;
  for (let word = 0; word * 4 < size; word++) view.setInt32(at + word * 4, printed[word], true);
  return at + size;
}

/** As `JSON.stringify` does, except that -0 and the numbers that JSON lacks are kept. */
export function writeNumber(out: Output, at: number, value: number): number {
  return Number.isSafeInteger(value) && (value !== 0 || 1 / value > 0)
    ? writeInteger(out, at, value)
    : printDouble(out, at, value, false);
}

/** As Java's `Double.toString` does. */
export function writeJavaDouble(out: Output, at: number, value: number): number {
  return printDouble(out, at, value, true);
}
