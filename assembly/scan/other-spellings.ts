// Reads the other forms in which services send times: with an offset, with zeros that pad the fraction, as a timestamp
// or as an array. Each is printed into the arena as the text that Jackson would write. A string gives at most as many
// bytes as it has with its quotes, and a number or an array less than twice as many, which the arena has room for.
// As in spellings.ts, FAILED leaves the value to the facade.
import * as L from "../layout";
import { asciiTop, copyAscii, keepAscii } from "../tokens/arenas";
import {
  byteAt,
  CASE_BIT,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  DOT,
  FAILED,
  LOWER_E,
  MINUS,
  OPEN_BRACKET,
  PLUS,
  QUOTE,
  ZERO,
} from "../tokens/bytes";
import { maxNumberLength } from "../tokens/numbers";
import { EXACT_POWERS, leadingDigits, plainDigitValues } from "../tokens/short-numbers";
import { isPlainString } from "../tokens/strings";
import {
  DAYS_FROM_MARCH_OF_YEAR_MINUS_400_TO_1970,
  digitCount,
  epochDayAt,
  matchDate,
  matchDateTime,
  matchFraction,
  matchTime,
  twoDigits,
  UPPER_T,
  UPPER_Z,
} from "../tokens/times";
import { givesMilliseconds } from "./spellings";

const NANO_DIGITS = 9;
const MINUTES_PER_DAY = 1440;
const SECONDS_PER_DAY = 86400;
const DAYS_PER_400_YEARS = 146097;
/** From 1970 to the year 10000. */
const END_SECOND: i64 = 253402300800;
/** A timestamp with fewer would grow too much. These are the years from 2001 on. */
const MIN_SECOND_DIGITS = 10;
const MAX_SECOND_DIGITS = 12;
const MAX_OFFSET_HOURS = 17;
/** A smaller last item of an array may be milliseconds, which depends on the mapper. */
const MIN_SURE_NANOS = 1000;

// From the year to the second: the digits of each field, and what follows it in the text.
const FIELD_SIZES = <i32>memory.data<u8>([4, 2, 2, 2, 2, 2]);
const SEPARATORS = <i32>memory.data<u8>([<u8>MINUS, <u8>MINUS, <u8>UPPER_T, <u8>COLON, <u8>COLON, 0]);
const HOUR = 3;
const SECOND = 5;

function numberAt(at: i32, count: i32): i64 {
  return leadingDigits(plainDigitValues(at), count);
}

/** The nanoseconds of the fraction from `point` to `end`. They are 0 if there is no fraction. */
function nanosAt(point: i32, end: i32): i32 {
  const count = max(end - point - 1, 0);
  return <i32>numberAt(point + 1, count) * <i32>load<f64>(EXACT_POWERS + ((NANO_DIGITS - count) << 3));
}

function printDigits(at: i32, value: u32, count: i32): i32 {
  for (let digit = at + count - 1; digit >= at; digit--, value /= 10) store<u8>(digit, ZERO + (value % 10));
  return at + count;
}

/** Returns the address after the separator that follows it. */
function printField(at: i32, field: i32, value: u32): i32 {
  const end = printDigits(at, value, byteAt(FIELD_SIZES + field));
  store<u8>(end, byteAt(SEPARATORS + field));
  return end + 1;
}

/** Ends the text whose seconds end at `at`, and keeps it. */
function finish(spelling: i32, at: i32, nanos: u32, slot: i32): void {
  if (nanos != 0) {
    let count = NANO_DIGITS;
    for (; nanos % 1000 == 0; nanos /= 1000) count -= 3;
    if (spelling != L.SPELLING_INSTANT) for (; nanos % 10 == 0; nanos /= 10) count--;
    store<u8>(at, DOT);
    at = printDigits(at + 1, nanos, count);
  }
  store<u8>(at, UPPER_Z);
  keepAscii(at + <i32>isInUtc(spelling), slot);
}

/** @inline */
function isInUtc(spelling: i32): bool {
  return spelling == L.SPELLING_INSTANT || spelling == L.SPELLING_UTC_DATE_TIME;
}

/** False outside the years from 1970 to 9999. It counts from March, as `epochDayAt` does. */
function keepInstant(spelling: i32, seconds: i64, nanos: i32, slot: i32): bool {
  if (<u64>seconds >= <u64>END_SECOND) return false;
  const epochDay = <u32>(<u64>seconds / SECONDS_PER_DAY);
  const second = <u32>(seconds - <i64>epochDay * SECONDS_PER_DAY);
  const quarters = 4 * (epochDay + DAYS_FROM_MARCH_OF_YEAR_MINUS_400_TO_1970) + 3;
  const quartersOfCentury = (quarters % DAYS_PER_400_YEARS) | 3;
  const year = (quarters / DAYS_PER_400_YEARS) * 100 + quartersOfCentury / 1461 - 400;
  const fifths = 5 * ((quartersOfCentury % 1461) / 4) + 2;
  const monthFromMarch = fifths / 153;
  const isNextYear = monthFromMarch >= 10;
  let at = printField(asciiTop, 0, year + <u32>isNextYear);
  at = printField(at, 1, isNextYear ? monthFromMarch - 9 : monthFromMarch + 3);
  at = printField(at, 2, (fifths % 153) / 5 + 1);
  at = printField(at, HOUR, second / 3600);
  at = printField(at, HOUR + 1, (second / 60) % 60);
  finish(spelling, printField(at, SECOND, second % 60) - 1, nanos, slot);
  return true;
}

/** Seconds with a fraction. What an integer counts depends on the mapper. */
function readTimestamp(spelling: i32, start: i32, slot: i32): i32 {
  const count = digitCount(start);
  if (count < MIN_SECOND_DIGITS || count > MAX_SECOND_DIGITS || byteAt(start) == ZERO) return FAILED;
  const point = start + count;
  const end = matchFraction(point);
  if (end <= point || (byteAt(end) | CASE_BIT) == LOWER_E || end - start > maxNumberLength) return FAILED;
  return keepInstant(spelling, numberAt(start, count), nanosAt(point, end), slot) ? end : FAILED;
}

/** With `Z`, `+02:00` or `+0200`. An instant takes only zero without a colon. */
function readMoment(spelling: i32, start: i32, slot: i32): i32 {
  const point = matchDateTime(start + 1);
  const offset = matchFraction(point);
  if (offset == FAILED) return FAILED;
  const sign = byteAt(offset);
  let end = offset + 1;
  let minutes = 0;
  if (sign != UPPER_Z) {
    const hasColon = byteAt(offset + 3) == COLON;
    const minutesAt = offset + 3 + <i32>hasColon;
    if ((sign != PLUS && sign != MINUS) || digitCount(offset + 1) < 2 || digitCount(minutesAt) != 2) return FAILED;
    if (twoDigits(offset + 1) > MAX_OFFSET_HOURS || twoDigits(minutesAt) >= 60) return FAILED;
    minutes = (twoDigits(offset + 1) * 60 + twoDigits(minutesAt)) * (sign == PLUS ? 1 : -1);
    if (spelling == L.SPELLING_INSTANT && !hasColon && (minutes != 0 || sign != PLUS)) return FAILED;
    end = minutesAt + 2;
  }
  if (!isPlainString(start, end)) return FAILED;
  const minuteOfDay = twoDigits(point - 8) * 60 + twoDigits(point - 5) - minutes;
  const nanos = nanosAt(point, offset);
  const isText = !givesMilliseconds(spelling);
  if (isText && <u32>minuteOfDay < <u32>MINUTES_PER_DAY) {
    const textEnd = copyAscii(start + 1, point);
    printField(printField(textEnd - 8, HOUR, minuteOfDay / 60), HOUR + 1, minuteOfDay % 60);
    finish(spelling, textEnd, nanos, slot);
    return end + 1;
  }
  const seconds = (<i64>epochDayAt(start + 1) * MINUTES_PER_DAY + minuteOfDay) * 60 + twoDigits(point - 2);
  if (isText) return keepInstant(spelling, seconds, nanos, slot) ? end + 1 : FAILED;
  store<f64>(slot, <f64>(seconds * 1000 + nanos / 1000000));
  return end + 1;
}

function readPaddedFraction(spelling: i32, start: i32, slot: i32): i32 {
  const point = spelling == L.SPELLING_TIME ? matchTime(start + 1) : matchDateTime(start + 1);
  const end = matchFraction(point);
  if (end == FAILED || !isPlainString(start, end)) return FAILED;
  finish(spelling, copyAscii(start + 1, point), nanosAt(point, end), slot);
  return end + 1;
}

/** Without white space, as Jackson writes it. The text is checked after it is printed. */
function readFields(spelling: i32, start: i32, slot: i32): i32 {
  const isDate = spelling == L.SPELLING_DATE;
  const last = isDate ? HOUR - 1 : SECOND;
  let field = spelling == L.SPELLING_TIME ? HOUR : 0;
  let text = asciiTop;
  let nanos = 0;
  let at = start;
  do {
    const count = digitCount(++at);
    const maxCount = field > last ? NANO_DIGITS : byteAt(FIELD_SIZES + field);
    const hasLeadingZero = count > 1 && byteAt(at) == ZERO;
    if (count == 0 || count > min(maxCount, maxNumberLength) || hasLeadingZero) return FAILED;
    const value = <i32>numberAt(at, count);
    if (field <= last) text = printField(text, field, value);
    else if (isDate || field > SECOND + 1 || (nanos = value) < MIN_SURE_NANOS) return FAILED;
    field++;
    at += count;
  } while (byteAt(at) == COMMA);
  if (field == SECOND) text = printField(text, field++, 0);
  if (byteAt(at) != CLOSE_BRACKET || field <= last) return FAILED;
  const end = isDate
    ? matchDate(asciiTop)
    : spelling == L.SPELLING_TIME
      ? matchTime(asciiTop)
      : matchDateTime(asciiTop);
  if (end == FAILED) return FAILED;
  finish(spelling, end, nanos, slot);
  return at + 1;
}

/** `depth` is how many more containers may open. */
export function readOtherSpelling(spelling: i32, start: i32, slot: i32, depth: i32): i32 {
  const byte = byteAt(start);
  const hasLocalTime = spelling == L.SPELLING_TIME || spelling == L.SPELLING_DATE_TIME;
  if (byte == OPEN_BRACKET)
    return depth > 0 && (hasLocalTime || spelling == L.SPELLING_DATE) ? readFields(spelling, start, slot) : FAILED;
  if (byte != QUOTE) return isInUtc(spelling) ? readTimestamp(spelling, start, slot) : FAILED;
  if (hasLocalTime) return readPaddedFraction(spelling, start, slot);
  return isInUtc(spelling) || givesMilliseconds(spelling) ? readMoment(spelling, start, slot) : FAILED;
}
