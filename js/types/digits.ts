// Decimal digits in text, read and written by their codes: that is several times faster than patterns and `Number`.

export const PLUS = 0x2b;
export const MINUS = 0x2d;
export const DOT = 0x2e;
export const ZERO = 0x30;
export const COLON = 0x3a;
export const UPPER_T = 0x54;
export const UPPER_Z = 0x5a;

/** What the readers give for anything but digits. No field of a date or a time may be negative. */
export const NOT_DIGITS = -1;
/** So many digits always fit a double. */
export const EXACT_DIGITS = 15;
export const NANO_DIGITS = 9;

/** The nanoseconds in the last place of a fraction, by its count of digits. */
export const NANOS_OF_LAST_DIGIT: readonly number[] = [1e9, 1e8, 1e7, 1e6, 1e5, 1e4, 1e3, 100, 10, 1];

export function isDigit(code: number): boolean {
  return code >= ZERO && code <= ZERO + 9;
}

/** Where the digits that start at `at` end. */
export function endOfDigits(text: string, at: number): number {
  while (at < text.length && isDigit(text.charCodeAt(at))) at++;
  return at;
}

/** The number from `start` to `end`, which is 0 if that is empty. */
export function digitsAt(text: string, start: number, end: number): number {
  let value = 0;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (!isDigit(code)) return NOT_DIGITS;
    value = value * 10 + (code - ZERO);
  }
  return value;
}

export function twoDigitsAt(text: string, at: number): number {
  const tens = text.charCodeAt(at);
  const ones = text.charCodeAt(at + 1);
  return isDigit(tens) && isDigit(ones) ? tens * 10 + ones - ZERO * 11 : NOT_DIGITS;
}

/** The nanoseconds of at most nine digits after a point. It is negative for anything else. */
export function fractionAt(text: string, start: number, end: number): number {
  return end - start > NANO_DIGITS ? NOT_DIGITS : digitsAt(text, start, end) * NANOS_OF_LAST_DIGIT[end - start];
}

/** The code of the last digit but one. */
export function tensOf(value: number): number {
  return ZERO + (((value / 10) | 0) % 10);
}

export function onesOf(value: number): number {
  return ZERO + ((value | 0) % 10);
}

/** `value` is not negative. */
export function pad(value: number, width = 2): string {
  return width === 2 && value < 100
    ? String.fromCharCode(tensOf(value), onesOf(value))
    : String(value).padStart(width, "0");
}

/** The first `count` digits of a fraction of a second. */
export function fractionDigits(nano: number, count: number): string {
  const milli = (nano / 1e6) | 0;
  const hundreds = (milli / 100) | 0;
  const first = String.fromCharCode(ZERO + hundreds, tensOf(milli), onesOf(milli));
  if (count <= 3) return count === 3 ? first : first.slice(0, count);
  return first + fractionDigits((nano - milli * 1e6) * 1000, count - 3);
}
