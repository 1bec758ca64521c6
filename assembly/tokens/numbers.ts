// Checks and parses numbers. Each function starts at the sign or first digit, and returns the address after the last.
// What has no cheap exact answer is stored as a token, which the facade converts.
import { copyAscii, keepAscii } from "./arenas";
import { ERROR_NUMBER, ERROR_NUMBER_LENGTH, POWER_MAX, POWER_MIN, ROUNDED_MARK, TAG_FIRST, TAG_TOKEN } from "../layout";
import { binaryExponentOf, multiplyHigh, powerOfTen } from "./powers";
import {
  digitValues,
  EXACT_POWERS,
  isWholePart,
  leadingDigits,
  MAX_EXACT_POWER,
  nonDigits,
  plainDigitValues,
} from "./short-numbers";
import { setSlot } from "./slots";
import {
  byteAt,
  CASE_BIT,
  CLOSE_BRACKET,
  COMMA,
  DOT,
  EACH_BYTE,
  fail,
  FAILED,
  isDigit,
  LOWER_E,
  MINUS,
  PLUS,
  ZERO,
} from "./bytes";

/** This many digits always fit in a u64. */
const MAX_EXACT_DIGITS = 19;
/** And this many in a double. */
const MAX_DOUBLE_DIGITS = 15;
const MAX_SAFE_INTEGER: u64 = 9007199254740991;
/** An exponent stops growing here, far outside the range of doubles and far inside that of an i32. */
const EXPONENT_CEILING = 0x1000000;
const INTEGER_POWERS = <i32>(
  memory.data<u64>([
    1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000, 1000000000, 10000000000, 100000000000, 1000000000000,
    10000000000000, 100000000000000, 1000000000000000, 10000000000000000,
  ])
);
/** The low half of each byte, which for a digit is its value. */
const DIGIT_VALUES: u64 = EACH_BYTE * 0x0f;
const UNDECIDED: u64 = 0;

export let maxNumberLength: i32 = 0;

export function beginNumbers(limit: i32): void {
  maxNumberLength = limit;
}

/** Counts without a branch for each digit, which the varying lengths of numbers would mispredict. @inline */
export function skipDigits(at: i32): i32 {
  let count: i32;
  do {
    // The sum wraps the ten digits around to the ten smallest signed bytes.
    const shifted = i8x16.add(v128.load(at), i8x16.splat(<i8>(0x80 - ZERO)));
    count = ctz(~i8x16.bitmask(i8x16.lt_s(shifted, i8x16.splat(<i8>(0x80 + 10)))));
    at += count;
  } while (count == 16);
  return at;
}

/** Whether `byte`, after the whole part, starts a fraction or an exponent. @inline */
function continuesNumber(byte: i32): bool {
  return byte == DOT || (byte | CASE_BIT) == LOWER_E;
}

/** The grammar of a number. The parsers below leave it to this function to refuse what they do not recognize. */
export function skipNumber(start: i32): i32 {
  const first = start + <i32>(byteAt(start) == MINUS);
  let at = skipDigits(first);
  if (at == first || (byteAt(first) == ZERO && at - first > 1)) return fail(ERROR_NUMBER, start);
  if (byteAt(at) == DOT) {
    if (!isDigit(byteAt(++at))) return fail(ERROR_NUMBER, start);
    at = skipDigits(at);
  }
  if ((byteAt(at) | CASE_BIT) == LOWER_E) {
    const sign = byteAt(++at);
    if (sign == MINUS || sign == PLUS) at++;
    if (!isDigit(byteAt(at))) return fail(ERROR_NUMBER, start);
    at = skipDigits(at);
  }
  return at - start > maxNumberLength ? fail(ERROR_NUMBER_LENGTH, start) : at;
}

function keepAsToken(start: i32, slot: i32): i32 {
  const end = skipNumber(start);
  setSlot(slot, end, TAG_TOKEN);
  return end;
}

/** Eight digit values, one in each byte, as a number. It joins neighbours: into pairs, fours, and all eight. @inline */
function eightDigits(values: u64): u64 {
  const pairs = ((values * 0xa01) >> 8) & (u64.MAX_VALUE / 0x101);
  const fours = ((pairs * 0x640001) >> 16) & (u64.MAX_VALUE / 0x10001);
  return (fours * (((<u64>10000) << 32) + 1)) >> 32;
}

/** `digits` with the `count` digits at `at` appended, at least one. It overflows silently. @inline */
function appendDigits(digits: u64, at: i32, count: i32): u64 {
  for (; count > 8; count -= 8, at += 8) digits = digits * 100000000 + eightDigits(load<u64>(at) & DIGIT_VALUES);
  // The shift drops what follows the digits, and puts zeros before them.
  const unusedBits: u64 = 64 - 8 * count;
  const last = (load<u64>(at) & DIGIT_VALUES) << unusedBits;
  return digits * load<u64>(INTEGER_POWERS + (count << 3)) + eightDigits(last);
}

/**
 * The bits of the double nearest to `digits * 10^exponent`, by the Eisel-Lemire algorithm; UNDECIDED where 128 bits
 * of the power cannot tell, and outside the normal range.
 * @inline
 */
function nearestDouble(digits: u64, exponent: i32): u64 {
  if (exponent < POWER_MIN || exponent > POWER_MAX) return UNDECIDED;
  const power = powerOfTen(exponent);
  const shift = clz(digits);
  const scaled = digits << shift;
  let high = multiplyHigh(scaled, load<u64>(power, 8));
  let low = scaled * load<u64>(power, 8);
  // The nine bits below the result matter only if the power's low half could carry through all of them.
  const spareBits: u64 = 0x1ff;
  if ((high & spareBits) == spareBits && low + scaled < scaled) {
    const carry = multiplyHigh(scaled, load<u64>(power));
    low += carry;
    if (low < carry) high++;
    if ((high & spareBits) == spareBits && low == u64.MAX_VALUE) return UNDECIDED;
  }
  const topBit = high >> 63;
  const withRoundingBit = high >> (topBit + 9);
  const mayBeHalfway = low == 0 && (high & spareBits) == 0 && (withRoundingBit & 3) == 1;
  const biasedExponent = binaryExponentOf(exponent) + 1086 + <i32>topBit - <i32>shift;
  if (mayBeHalfway || biasedExponent < 1 || biasedExponent > 2045) return UNDECIDED;
  // The significand's leading 1 adds one to the exponent field, and so does a carry out of rounding.
  return ((<u64>(biasedExponent - 1)) << 52) + ((withRoundingBit + 1) >> 1);
}

/** Stores `digits * 10^exponent` with the sign at `start`, where `digits` has `count` digits; or gives up. @inline */
function storeDouble(digits: u64, count: i32, exponent: i32, start: i32, slot: i32): bool {
  let bits: u64;
  // Many numbers of one digit more would do as well, but which of them is a branch that no CPU predicts.
  if (count <= MAX_DOUBLE_DIGITS && <u32>(exponent + MAX_EXACT_POWER) <= <u32>(2 * MAX_EXACT_POWER)) {
    // Clinger's fast path: both operands are exact, so the one rounding is the right one.
    let power: f64 = load<f64>(EXACT_POWERS + (abs(exponent) << 3));
    bits = reinterpret<u64>(exponent < 0 ? <f64>(<i64>digits) / power : <f64>(<i64>digits) * power);
  } else if (exponent == 0) {
    bits = reinterpret<u64>(<f64>digits);
  } else {
    if (digits == 0) return false;
    if ((bits = nearestDouble(digits, exponent)) == UNDECIDED) return false;
  }
  store<u64>(slot, bits | ((<u64>(byteAt(start) == MINUS)) << 63));
  return true;
}

export function readDouble(start: i32, slot: i32): i32 {
  const first = start + <i32>(byteAt(start) == MINUS);
  let at = skipDigits(first);
  let count = at - first;
  if (count == 0 || (count > 1 && byteAt(first) == ZERO)) return skipNumber(start);

  let digits = appendDigits(0, first, count);
  let exponent = 0;
  if (byteAt(at) == DOT) {
    const fraction = ++at;
    if (byteAt(first) == ZERO) {
      // Leading zeros take no room in `digits`.
      while (byteAt(at) == ZERO) at++;
      count = fraction - at;
    }
    const significant = at;
    at = skipDigits(at);
    if (at == fraction) return skipNumber(start);
    if (at != significant) digits = appendDigits(digits, significant, at - significant);
    exponent = fraction - at;
    count -= exponent;
  }
  if ((byteAt(at) | CASE_BIT) == LOWER_E) {
    const sign = byteAt(++at);
    if (sign == MINUS || sign == PLUS) at++;
    if (!isDigit(byteAt(at))) return skipNumber(start);
    let written = 0;
    for (; isDigit(byteAt(at)); at++) {
      written = written * 10 + byteAt(at) - ZERO;
      if (written > EXPONENT_CEILING) return keepAsToken(start, slot);
    }
    exponent += sign == MINUS ? -written : written;
  }
  if (count > MAX_EXACT_DIGITS || at - start > maxNumberLength) return keepAsToken(start, slot);

  return storeDouble(digits, count, exponent, start, slot) ? at : keepAsToken(start, slot);
}

/**
 * A fast path for an element of an array, which often has all the digits of a double and no exponent: one vector holds
 * the whole part, and one the fraction. Returns FAILED, with no error, for what it leaves to `readDouble`.
 * @inline
 */
export function readDoubleElement(start: i32, slot: i32): i32 {
  const sign = <i32>(byteAt(start) == MINUS);
  const whole = digitValues(start);
  const point = ctz(nonDigits(whole));
  if (isWholePart(start, sign, point)) {
    let digits = <u64>leadingDigits(whole, point);
    let end = start + point;
    let places = 0;
    if (byteAt(end) == DOT) {
      const fraction = plainDigitValues(end + 1);
      places = ctz(nonDigits(fraction));
      digits = digits * load<u64>(INTEGER_POWERS + (places << 3)) + <u64>leadingDigits(fraction, places);
      end += places + <i32>(places != 0);
    }
    const count = point - sign + places;
    const next = byteAt(end);
    // Only a comma or a bracket shows cheaply that the number has ended.
    if (((<i32>(next == COMMA)) | (<i32>(next == CLOSE_BRACKET))) & (<i32>(count <= MAX_EXACT_DIGITS))) {
      if (end - start <= maxNumberLength) if (storeDouble(digits, count, -places, start, slot)) return end;
    }
  }
  return FAILED;
}

/** Reads an i32 into the low word if `isInt`, and else a safe integer as a double. */
export function readInteger(start: i32, slot: i32, isInt: bool): i32 {
  const isNegative = byteAt(start) == MINUS;
  const first = start + <i32>isNegative;
  const at = skipDigits(first);
  const count = at - first;
  const digits = appendDigits(0, first, count);
  const largest = isInt ? <u64>i32.MAX_VALUE + <u64>isNegative : MAX_SAFE_INTEGER;
  const isPlain = <u32>(count - 1) < <u32>MAX_EXACT_DIGITS && (count == 1 || byteAt(first) != ZERO);
  if (!isPlain || digits > largest || continuesNumber(byteAt(at)) || at - start > maxNumberLength) {
    return keepAsToken(start, slot);
  }
  const value = isNegative ? -(<i64>digits) : <i64>digits;
  if (isInt) setSlot(slot, <i32>value, 0);
  else store<f64>(slot, <f64>value);
  return at;
}

/** Keeps every digit, as a string. */
export function readNumberText(start: i32, slot: i32, integersOnly: bool): i32 {
  const end = skipNumber(start);
  if (end == FAILED) return FAILED;
  if (integersOnly && (skipDigits(start + 1) != end || byteAt(end) == ROUNDED_MARK)) setSlot(slot, end, TAG_TOKEN);
  else keepAscii(copyAscii(start, end), slot);
  return end;
}

/** An integer as an i64. FAILED for anything else, and for one so large that its high word would be a tag. @inline */
export function readLong(start: i32, slot: i32): i32 {
  const sign = <i32>(byteAt(start) == MINUS);
  const first = start + sign;
  const end = skipDigits(first);
  const count = end - first;
  if (count == 0 || count > (byteAt(first) == ZERO ? 1 : MAX_EXACT_DIGITS)) return FAILED;
  if (continuesNumber(byteAt(end)) || byteAt(end) == ROUNDED_MARK || end - start > maxNumberLength) return FAILED;
  const digits = appendDigits(0, first, count);
  if (digits >> 32 >= <u64>TAG_FIRST) return FAILED;
  store<i64>(slot, sign ? -(<i64>digits) : <i64>digits);
  return end;
}
