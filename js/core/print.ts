// Strings and numbers as bytes.
import { CONTENT_DOUBLE, CONTENT_JAVA_DOUBLE, PRINT_MAX_UNITS, ROUNDED_MARK } from "../../assembly/layout.js";
import { BACKSLASH, MINUS, QUOTE, SPACE, ZERO } from "./ascii.js";
import { printDouble, printText } from "./gaps.js";
import { SLACK, writeAscii, writeByte, type Output } from "./output.js";

/** A loop copies a shorter string faster than the engine joins it to others. */
const MIN_JOINED_LENGTH = 4;

export function writeString(out: Output, start: number, given: string): number {
  // Strings have more representations than the engine tracks. Said this way, it looks up neither `length` nor `charCodeAt`.
  const text = `${given}`;
  const { length } = text;
  if (start < out.gapsFrom || length < MIN_JOINED_LENGTH || length > PRINT_MAX_UNITS)
    return writeStringNow(out, start, text);
  out.reserve(start);
  out.gaps.addText(start + 1, text, length);
  out.bytes[start] = out.bytes[start + 1] = QUOTE;
  return start + 2;
}

/** `writeString` without a gap, for text that is mostly short, as names are. */
export function writeStringNow(out: Output, start: number, given: string): number {
  const text = `${given}`;
  const { length } = text;
  out.reserve(start);
  const { bytes } = out;
  bytes[start] = QUOTE;
  const at = start + 1;
  if (length > SLACK - 2) return writeByte(out, printText(out, at, text), QUOTE);
  for (let index = 0; index < length; index++) {
    const unit = String.prototype.charCodeAt.call(text, index);
    if (unit < SPACE || unit >= 0x80 || unit === QUOTE || unit === BACKSLASH)
      return writeByte(out, printText(out, at, text), QUOTE);
    bytes[at + index] = unit;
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

/** `content` is a CONTENT_*. */
function writeDouble(out: Output, at: number, value: number, content: number): number {
  // JSON has no such numbers. Jackson writes them as strings, and reads those back.
  if (!Number.isFinite(value)) return writeString(out, at, String(value));
  if (value === 0) return writeAscii(out, at, Object.is(value, -0) ? "-0.0" : "0.0");
  if (at < out.gapsFrom) return printDouble(out, at, value, content);
  out.gaps.addDouble(at, value, content);
  return at;
}

/** As `JSON.stringify` does, except that -0 and the numbers that JSON lacks are kept. */
export function writeNumber(out: Output, at: number, value: number): number {
  if (Number.isSafeInteger(value) && (value !== 0 || 1 / value > 0)) return writeInteger(out, at, value);
  const end = writeDouble(out, at, value, CONTENT_DOUBLE);
  return out.marksRounded && Number.isInteger(value) && value !== 0 ? writeByte(out, end, ROUNDED_MARK) : end;
}

/** As Java's `Double.toString` does. */
export function writeJavaDouble(out: Output, at: number, value: number): number {
  return writeDouble(out, at, value, CONTENT_JAVA_DOUBLE);
}
