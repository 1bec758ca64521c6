// Reads Java's types in the spelling that Jackson writes, in which a text is its own value. Each function returns
// FAILED for anything else, whatever error it has recorded, and the value is then read the general way.
import * as L from "../layout";
import { copyAscii, keepAscii } from "../tokens/arenas";
import { byteAt, CASE_BIT, DOT, FAILED, LOWER_E, MINUS, QUOTE, startsNumber, ZERO } from "../tokens/bytes";
import { maxNumberLength, readDouble, readLong, skipDigits } from "../tokens/numbers";
import { EXACT_POWERS, readShortInteger } from "../tokens/short-numbers";
import { holdsValue } from "../tokens/slots";
import { isPlainString } from "../tokens/strings";
import {
  matchDate,
  matchDateTime,
  matchDuration,
  matchGroupedFraction,
  matchShortestFraction,
  matchTime,
  readEpochMilliseconds,
  UPPER_Z,
} from "../tokens/times";

const LOWER_A = 0x61;
const UUID_SIZE = 36;
/** No text that `matchText` matches is longer. */
export const MAX_SPELLED_SIZE = 48;
/** A bit for each dash among the first 32 bytes of a UUID. */
const UUID_DASHES = (1 << 8) | (1 << 13) | (1 << 18) | (1 << 23);
/** `BigDecimal.toString` turns to an exponent where more zeros than this lead the fraction. */
const MAX_LEADING_ZEROS = 5;
/** A float times ten to this power still fits the 53 bits of a double. */
const MAX_FLOAT_SCALE = 12;
/** Below this every integer is a float, so the shortest text has no fewer digits than the whole part. */
const MAX_PLAIN_FLOAT: f64 = 1e7;

/** @inline */
function hexDigitsAt(at: i32): i32 {
  const bytes = v128.load(at);
  const digits = i8x16.lt_u(i8x16.sub(bytes, i8x16.splat(<i8>ZERO)), i8x16.splat(10));
  return i8x16.bitmask(v128.or(digits, i8x16.lt_u(i8x16.sub(bytes, i8x16.splat(<i8>LOWER_A)), i8x16.splat(6))));
}

/** @inline */
function matchUuid(at: i32): i32 {
  const head = hexDigitsAt(at) | (hexDigitsAt(at + 16) << 16);
  if (head != ~UUID_DASHES || (hexDigitsAt(at + 32) & 0xf) != 0xf) return FAILED;
  const dashes = byteAt(at + 8) | (byteAt(at + 13) << 8) | (byteAt(at + 18) << 16) | (byteAt(at + 23) << 24);
  return dashes == MINUS * 0x01010101 ? at + UUID_SIZE : FAILED;
}

/** From after the opening quote. @inline */
export function matchText(spelling: i32, at: i32): i32 {
  if (spelling == L.SPELLING_UUID) return matchUuid(at);
  if (spelling == L.SPELLING_DATE) return matchDate(at);
  if (spelling == L.SPELLING_DURATION) return matchDuration(at);
  if (spelling == L.SPELLING_TIME) return matchShortestFraction(matchTime(at));
  if (spelling < L.SPELLING_DATE_TIME || spelling > L.SPELLING_INSTANT) return FAILED;
  const secondsEnd = matchDateTime(at);
  const end = spelling == L.SPELLING_INSTANT ? matchGroupedFraction(secondsEnd) : matchShortestFraction(secondsEnd);
  return spelling == L.SPELLING_DATE_TIME ? end : byteAt(end) == UPPER_Z ? end + 1 : FAILED;
}

/** @inline */
export function matchDecimal(start: i32): i32 {
  const first = start + <i32>(byteAt(start) == MINUS);
  const point = skipDigits(first);
  const end = byteAt(point) == DOT ? skipDigits(point + 1) : point;
  if (point == first || end == point + 1 || (byteAt(end) | CASE_BIT) == LOWER_E) return FAILED;
  if (byteAt(first) == ZERO) {
    if (point != first + 1) return FAILED;
    let digit = min(point + 1, end);
    while (byteAt(digit) == ZERO) digit++;
    // Zero has no sign, and its last digit counts as significant.
    const isZero = digit == end;
    if ((isZero && first != start) || digit - point - 1 - <i32>isZero > MAX_LEADING_ZEROS) return FAILED;
  }
  return end;
}

function readDecimal(start: i32, slot: i32): i32 {
  const end = matchDecimal(start);
  if (end == FAILED || end - start > maxNumberLength) return FAILED;
  keepAscii(copyAscii(start, end), slot);
  return end;
}

/** Rounds the float to more and more decimal places, each time exactly, until that gives the same float again. */
function readFloat(start: i32, slot: i32): i32 {
  const end = readDouble(start, slot);
  if (end == FAILED || !holdsValue(slot)) return FAILED;
  const number = load<f64>(slot);
  const float = abs(<f32>number);
  if (<f64>float >= MAX_PLAIN_FLOAT) return FAILED;
  // Any text of up to six digits comes back from its float, so there is no need to try fewer. 77/256 is log10(2).
  const binaryExponent = (reinterpret<i32>(float) >> 23) - 127;
  for (let scale = float == 0 ? 0 : max(0, 4 - ((binaryExponent * 77) >> 8)); scale <= MAX_FLOAT_SCALE; scale++) {
    const power = load<f64>(EXACT_POWERS + (scale << 3));
    const rounded = floor(<f64>float * power + 0.5) / power;
    if (<f32>rounded != float) continue;
    store<f64>(slot, copysign(rounded, number));
    return end;
  }
  return FAILED;
}

/** @inline */
export function givesMilliseconds(spelling: i32): bool {
  return spelling == L.SPELLING_EPOCH_MILLISECONDS || spelling == L.SPELLING_ZONED_MILLISECONDS;
}

function readDate(spelling: i32, start: i32, slot: i32): i32 {
  if (byteAt(start) == QUOTE) {
    const end = readEpochMilliseconds(start + 1, slot, spelling == L.SPELLING_ZONED_MILLISECONDS);
    return isPlainString(start, end) ? end + 1 : FAILED;
  }
  // Fifteen digits are within the range of a Date.
  const end = readShortInteger(start, slot, false);
  return end - start > maxNumberLength ? FAILED : end;
}

/** `spelling` is a SPELLING_*. One that this core does not know matches nothing. */
export function readSpelled(spelling: i32, start: i32, slot: i32): i32 {
  if (spelling == L.SPELLING_LONG) return readLong(start, slot);
  if (spelling == L.SPELLING_DECIMAL) return readDecimal(start, slot);
  if (givesMilliseconds(spelling)) return readDate(spelling, start, slot);
  if (spelling == L.SPELLING_FLOAT) return startsNumber(byteAt(start)) ? readFloat(start, slot) : FAILED;
  if (byteAt(start) != QUOTE) return FAILED;
  const end = matchText(spelling, start + 1);
  if (!isPlainString(start, end)) return FAILED;
  keepAscii(copyAscii(start + 1, end), slot);
  return end + 1;
}
