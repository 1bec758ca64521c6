// Durations, and instants as the time since 1970, with Jackson's numbers for them. Java counts their seconds in a long,
// so only the largest need a `bigint` on their way to or from text.
import { SECONDS_PER_DAY } from "./calendar.js";
import { parseDecimal, wholeDigits } from "./decimal.js";
import {
  digitsAt,
  DOT,
  endOfDigits,
  EXACT_DIGITS,
  fractionAt,
  fractionDigits,
  MINUS,
  NANO_DIGITS,
} from "../types/digits.js";

/** Only `days` can be negative: `second` counts forward within the day, and `nano` within the second. */
export interface Span {
  readonly days: number;
  readonly second: number;
  readonly nano: number;
}

export const NANOS_PER_MILLI = 1e6;
export const NANOS = 1e9;
export const NANOS_PER_DAY = 864e11;

const DIGITS_OF_A_LONG = 19;

export function isLong(value: bigint): boolean {
  return BigInt.asIntN(64, value) === value;
}

/** `seconds` is a safe integer, and `nano` is less than a second either way. */
export function spanOf(days: number, seconds: number, nano: number): Span {
  const whole = nano < 0 ? seconds - 1 : seconds;
  const carry = Math.floor(whole / SECONDS_PER_DAY);
  return {
    days: days + carry,
    second: (whole - carry * SECONDS_PER_DAY) | 0,
    nano: (nano < 0 ? nano + NANOS : nano) | 0,
  };
}

/** The same for any number of seconds. There is no span whose seconds do not fit a long. */
export function spanOfSeconds(seconds: bigint, nano: number): Span | undefined {
  const day = BigInt(SECONDS_PER_DAY);
  const fits = isLong(nano < 0 ? seconds - 1n : seconds);
  return fits ? spanOf(Number(seconds / day), Number(seconds % day), nano) : undefined;
}

export function negated({ days, second, nano }: Span): Span {
  return spanOf(0 - days, 0 - second, 0 - nano);
}

/** Reads the text of an integer that counts units of `unit` nanoseconds. A day has a whole number of them. */
export function parseCount(text: string, unit: number): Span | undefined {
  const perDay = NANOS_PER_DAY / unit;
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  let days: number;
  let rest: number;
  // With one digit more, a count of days could exceed a long of seconds.
  if (text.length < EXACT_DIGITS) {
    const size = digitsAt(text, start, text.length);
    const count = start === 0 ? size : 0 - size;
    days = Math.floor(count / perDay);
    rest = count - days * perDay;
  } else {
    const count = BigInt(text);
    if (!isLong(count) || (unit > NANOS && !isLong(count * BigInt(unit / NANOS)))) return undefined;
    days = Number(count / BigInt(perDay));
    rest = Number(count % BigInt(perDay));
  }
  const seconds = Math.floor((rest * unit) / NANOS);
  return spanOf(days, seconds, rest * unit - seconds * NANOS);
}

/** How many whole units there are, rounded down. It is a `bigint` only where a number would be inexact. */
export function countOf({ days, second, nano }: Span, unit: number): number | bigint {
  const perDay = NANOS_PER_DAY / unit;
  const rest = Math.floor((second * NANOS + nano) / unit);
  const isExact = (Math.abs(days) + 1) * perDay <= Number.MAX_SAFE_INTEGER;
  return isExact ? days * perDay + rest : BigInt(days) * BigInt(perDay) + BigInt(rest);
}

/** The text of a count, if Java can hold it. */
export function formatCount(count: number | bigint): string {
  if (typeof count === "number" || isLong(count)) return String(count);
  throw new Error(`its timestamp, ${count}, does not fit a long`);
}

export function isInteger(text: string): boolean {
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  return text.length > start && endOfDigits(text, start) === text.length;
}

/**
 * Reads seconds with a fraction, whose digits beyond the ninth are cut off. If `fractionCountsForward`, -2.5 is one
 * and a half seconds before zero.
 */
export function parseSeconds(text: string, fractionCountsForward: boolean): Span | undefined {
  const isNegative = text.charCodeAt(0) === MINUS;
  const point = endOfDigits(text, 0);
  const isPlain = point > 0 && point <= EXACT_DIGITS && point < text.length && text.charCodeAt(point) === DOT;
  const plainNano = isPlain ? fractionAt(text, point + 1, text.length) : -1;
  if (plainNano >= 0) return spanOf(0, digitsAt(text, 0, point), plainNano);

  const decimal = parseDecimal(text);
  if (!decimal) return undefined;
  const length = wholeDigits(decimal) + NANO_DIGITS;
  if (decimal.digits === "0" || length <= 0) return spanOf(0, 0, 0);
  if (wholeDigits(decimal) > DIGITS_OF_A_LONG) return undefined;
  const digits = decimal.digits.slice(0, length).padEnd(length, "0");
  const seconds = BigInt(digits.slice(0, -NANO_DIGITS));
  const nano = Number(digits.slice(-NANO_DIGITS));
  if (!isNegative) return spanOfSeconds(seconds, nano);
  return spanOfSeconds(-seconds, fractionCountsForward && seconds > 0n ? nano : 0 - nano);
}

/** The seconds, rounded down, and the nanoseconds that follow them. */
export function formatSeconds(span: Span): string {
  const seconds = countOf(span, NANOS);
  return seconds === 0 && span.nano === 0 ? "0.0" : `${seconds}.${fractionDigits(span.nano, NANO_DIGITS)}`;
}
