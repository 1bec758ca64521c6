// Recognizes the ISO texts that java.time writes. Each function returns the address after what it has matched, or
// FAILED, with no error: the facade has the rules for every other text.
import { byteAt, COLON, DOT, FAILED, isDigit, MINUS, PLUS, QUOTE, ZERO } from "./bytes";
import { nonDigits, plainDigitValues } from "./short-numbers";

const UPPER_H = 0x48;
const UPPER_M = 0x4d;
const UPPER_P = 0x50;
const UPPER_S = 0x53;
export const UPPER_T = 0x54;
export const UPPER_Z = 0x5a;

const DATE_SIZE = 10;
const TIME_SIZE = 8;
const OFFSET_SIZE = 6;
const MILLISECONDS_PER_DAY: f64 = 86_400_000;
const MAX_FRACTION_DIGITS = 9;
/** Hours of up to this many digits cannot overflow a duration. */
const MAX_HOUR_DIGITS = 9;

// A bit for each byte of `dddd-dd-dd`, `dd:dd:dd` and `+dd:dd` that is no digit.
const DATE_SEPARATORS = 0b0010010000;
const TIME_SEPARATORS = 0b00100100;
const OFFSET_SEPARATORS = 0b001001;

/** By month, from 1, in a leap year. */
const DAYS_IN_MONTH = <i32>memory.data<u8>([0, 31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]);
export const DAYS_FROM_MARCH_OF_YEAR_MINUS_400_TO_1970 = 865565;

/** @inline */
function hasDigitsBut(at: i32, size: i32, separators: i32): bool {
  return (nonDigits(plainDigitValues(at)) & ((1 << size) - 1)) == separators;
}

/** At most 16. @inline */
export function digitCount(at: i32): i32 {
  return ctz(nonDigits(plainDigitValues(at)));
}

/** @inline */
export function twoDigits(at: i32): i32 {
  return byteAt(at) * 10 + byteAt(at + 1) - ZERO * 11;
}

/** @inline */
function yearAt(at: i32): i32 {
  return twoDigits(at) * 100 + twoDigits(at + 2);
}

/** @inline */
function isLeapYear(year: i32): bool {
  return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

/** A day that exists, in the years from 0000 to 9999. @inline */
export function matchDate(at: i32): i32 {
  if (!hasDigitsBut(at, DATE_SIZE, DATE_SEPARATORS) || byteAt(at + 4) != MINUS || byteAt(at + 7) != MINUS)
    return FAILED;
  const month = twoDigits(at + 5);
  const day = twoDigits(at + 8);
  if (month > 12 || <u32>(day - 1) >= <u32>byteAt(DAYS_IN_MONTH + month)) return FAILED;
  return month * 100 + day == 229 && !isLeapYear(yearAt(at)) ? FAILED : at + DATE_SIZE;
}

/** Hours, minutes and seconds. @inline */
export function matchTime(at: i32): i32 {
  if (!hasDigitsBut(at, TIME_SIZE, TIME_SEPARATORS) || byteAt(at + 2) != COLON || byteAt(at + 5) != COLON)
    return FAILED;
  return twoDigits(at) < 24 && max(byteAt(at + 3), byteAt(at + 6)) < ZERO + 6 ? at + TIME_SIZE : FAILED;
}

/** Up to the seconds. @inline */
export function matchDateTime(at: i32): i32 {
  return matchDate(at) == FAILED || byteAt(at + DATE_SIZE) != UPPER_T ? FAILED : matchTime(at + DATE_SIZE + 1);
}

/** No fraction, or any of up to nine digits. It passes FAILED on, since the byte there is no point. @inline */
export function matchFraction(at: i32): i32 {
  if (byteAt(at) != DOT) return at;
  const count = digitCount(at + 1);
  return <u32>(count - 1) < <u32>MAX_FRACTION_DIGITS ? at + 1 + count : FAILED;
}

/** No fraction, or one that does not end in a zero. @inline */
export function matchShortestFraction(at: i32): i32 {
  const end = matchFraction(at);
  return end > at && byteAt(end - 1) == ZERO ? FAILED : end;
}

/** No fraction, or one in groups of three digits, the last of which is not zero. @inline */
export function matchGroupedFraction(at: i32): i32 {
  const end = matchFraction(at);
  if (end <= at) return end;
  return (end - at) % 3 == 1 && load<u32>(end - 4) >>> 8 != ZERO * 0x010101 ? end : FAILED;
}

/** A number that is not zero and has no leading zero, and then `unit`. Returns `at` if there is none. */
function matchAmount(at: i32, unit: i32): i32 {
  const count = digitCount(at);
  const isAmount = count > 0 && byteAt(at) != ZERO && byteAt(at + count) == unit;
  const fits = unit == UPPER_H ? count <= MAX_HOUR_DIGITS : isBelowSixty(at, count);
  return isAmount && fits ? at + count + 1 : at;
}

/** @inline */
function isBelowSixty(at: i32, count: i32): bool {
  return count == 1 || (count == 2 && <u32>(byteAt(at) - ZERO - 1) < 5);
}

export function matchDuration(start: i32): i32 {
  if (<i32>load<u16>(start) != (UPPER_P | (UPPER_T << 8))) return FAILED;
  const first = start + 2;
  const at = matchAmount(matchAmount(first, UPPER_H), UPPER_M);
  if (!isDigit(byteAt(at))) return at == first ? FAILED : at;
  const count = digitCount(at);
  const end = isBelowSixty(at, count) ? matchShortestFraction(at + count) : FAILED;
  // Zero seconds are written only if nothing else is.
  const isZero = end == at + 1 && byteAt(at) == ZERO;
  return byteAt(end) != UPPER_S || (isZero && at != first) ? FAILED : end + 1;
}

/** Counting years from March puts the leap day last. They start at -400, so that every division rounds down. */
export function epochDayAt(at: i32): i32 {
  const month = twoDigits(at + 5);
  const year: u32 = yearAt(at) + 400 - <i32>(month <= 2);
  const daysBeforeMonth = (153 * <u32>(month <= 2 ? month + 9 : month - 3) + 2) / 5;
  const days = year * 365 + year / 4 - year / 100 + year / 400 + daysBeforeMonth + twoDigits(at + 8) - 1;
  return <i32>days - DAYS_FROM_MARCH_OF_YEAR_MINUS_400_TO_1970;
}

/**
 * A date, or a date and a time with `Z`, an offset such as `+02:00` or, unless it `needsOffset`, neither, which means UTC.
 * Stores its milliseconds since 1970 as a double.
 */
export function readEpochMilliseconds(start: i32, slot: i32, needsOffset: bool): i32 {
  if (!needsOffset && byteAt(start + DATE_SIZE) == QUOTE) {
    const end = matchDate(start);
    if (end != FAILED) store<f64>(slot, <f64>epochDayAt(start) * MILLISECONDS_PER_DAY);
    return end;
  }
  const secondsEnd = matchDateTime(start);
  let at = matchFraction(secondsEnd);
  if (at == FAILED) return FAILED;
  let milliseconds = 0;
  for (let digit = secondsEnd + 1; digit <= secondsEnd + 3; digit++)
    milliseconds = milliseconds * 10 + (digit < at ? byteAt(digit) - ZERO : 0);

  const time = start + DATE_SIZE + 1;
  let minutes = twoDigits(time) * 60 + twoDigits(time + 3);
  const sign = byteAt(at);
  if (sign == UPPER_Z) {
    at++;
  } else if (needsOffset || sign != QUOTE) {
    const isOffset = (sign == PLUS || sign == MINUS) && hasDigitsBut(at, OFFSET_SIZE, OFFSET_SEPARATORS);
    if (!isOffset || byteAt(at + 3) != COLON || twoDigits(at + 1) >= 24 || twoDigits(at + 4) >= 60) return FAILED;
    minutes += (twoDigits(at + 1) * 60 + twoDigits(at + 4)) * (sign == PLUS ? -1 : 1);
    at += OFFSET_SIZE;
  }
  const seconds = (<i64>epochDayAt(start) * 1440 + minutes) * 60 + twoDigits(time + 6);
  store<f64>(slot, <f64>(seconds * 1000 + milliseconds));
  return at;
}
