// Prints a double with the fewest digits that read back as the same double, by Giulietti's Schubfach algorithm.
import { binaryExponentOf, multiplyHigh, powerOfTen } from "../tokens/powers";
import { DOT, LOWER_E, MINUS, PLUS, ZERO } from "../tokens/bytes";

/** The 16 bytes at offset n are the lanes that move a vector n bytes towards its start. */
const SHIFTS = <i32>memory.data<u32>([0x03020100, 0x07060504, 0x0b0a0908, 0x0f0e0d0c, 0, 0, 0, 0]);
const TEN_TO_THE_16: u64 = 10000000000000000;
const UPPER_E = 0x45;
const FRACTION_BITS = 52;
const EXPONENT_BIAS = 1075;
/** Powers of ten up to this one fit in 128 bits, so the table has them exactly. */
const LAST_EXACT_POWER = 55;

/** The power of ten by which the result of `shortestDigits` is to be multiplied. */
let decimalExponent: i32 = 0;

/** The top 64 bits of a product of 192, with the lowest set if what lies below is not next to nothing. @inline */
function roundedToOdd(top: u64, middle: u64): u64 {
  return top | (<u64>(middle > 1));
}

/** `roundedToOdd` of a product plus the power shifted left by `shift`, which is from 1 to 63. @inline */
function plusPower(top: u64, middle: u64, bottom: u64, high: u64, low: u64, shift: u64): u64 {
  const partial = middle + ((high << shift) | (low >> (64 - shift)));
  const sum = partial + <u64>(bottom + (low << shift) < bottom);
  return roundedToOdd(top + (high >> (64 - shift)) + <u64>(partial < middle) + <u64>(sum < partial), sum);
}

/** The same for the difference. @inline */
function minusPower(top: u64, middle: u64, bottom: u64, high: u64, low: u64, shift: u64): u64 {
  const partial = middle - ((high << shift) | (low >> (64 - shift)));
  const difference = partial - <u64>(bottom < low << shift);
  return roundedToOdd(top - (high >> (64 - shift)) - <u64>(partial > middle) - <u64>(difference > partial), difference);
}

/** @inline */
function shortestDigits(bits: u64): u64 {
  const fraction = bits & (((<u64>1) << FRACTION_BITS) - 1);
  const field = (<i32>(bits >> FRACTION_BITS)) & 0x7ff;
  const significand = field == 0 ? fraction : fraction | ((<u64>1) << FRACTION_BITS);
  const exponent = max(field, 1) - EXPONENT_BIAS;
  // At a power of two, the double below is half as far away as the one above.
  const isLopsided = fraction == 0 && field > 1;
  // floor(log10(2^exponent)), or of three quarters of that.
  const tens = (exponent * 1262611 - (isLopsided ? 524031 : 0)) >> 22;

  const power = powerOfTen(-tens);
  const low = load<u64>(power) + <u64>(<u32>-tens > <u32>LAST_EXACT_POWER);
  const high = load<u64>(power, 8);
  const shift = <u64>(exponent + binaryExponentOf(-tens) + 1);
  // All in quarters of 10^tens: the value, and the ends of the interval that rounds to it, which are two of the
  // significand's quarters away. So one product serves all three.
  const quarters = significand << (2 + shift);
  const carry = multiplyHigh(low, quarters);
  const bottom = low * quarters;
  const middle = high * quarters + carry;
  const top = multiplyHigh(high, quarters) + <u64>(middle < carry);
  const excludesEnds = significand & 1;
  const value = roundedToOdd(top, middle);
  const lower = minusPower(top, middle, bottom, high, low, shift + 1 - <u64>isLopsided) + excludesEnds;
  const upper = plusPower(top, middle, bottom, high, low, shift + 1) - excludesEnds;

  // No CPU can predict which of these candidates fits, so the choice is made without branches.
  const digits = value >> 2;
  const fewer = (digits / 10) * 10;
  const fewerFitsUp = (fewer << 2) + 40 <= upper;
  const takesFewer = (<i32>(digits >= 10)) & (<i32>(lower <= fewer << 2 != fewerFitsUp));
  const fitsUp = (digits << 2) + 4 <= upper;
  const roundsUp = select<bool>(fitsUp, value + (digits & 1) > (digits << 2) + 2, lower <= digits << 2 != fitsUp);
  decimalExponent = tens;
  return select<u64>(fewer + 10 * <u64>fewerFitsUp, digits + <u64>roundsUp, takesFewer);
}

/** Splits a number below 10^8 three times, by multiplying with reciprocals: into fours, into pairs, into digits. @inline */
function eightCharacters(value: u64): u64 {
  const upper = (value * 109951163) >> 40;
  const fours = upper | ((value - upper * 10000) << 32);
  const hundreds = ((fours * 10486) >> 20) & 0x7f0000007f;
  const pairs = hundreds | ((fours - hundreds * 100) << 16);
  const tens = ((pairs * 103) >> 10) & 0x000f000f000f000f;
  return (tens | ((pairs - tens * 10) << 8)) + <u64>ZERO * (u64.MAX_VALUE / 255);
}

/** @inline */
function put(out: i32, byte: i32): i32 {
  store<u8>(out, byte);
  return out + 1;
}

function putZeros(out: i32, count: i32): i32 {
  for (let i = 0; i < count; i++) out = put(out, ZERO);
  return out;
}

function putExponent(out: i32, exponent: i32, likeJava: bool): i32 {
  out = put(out, likeJava ? UPPER_E : LOWER_E);
  if (exponent < 0 || !likeJava) out = put(out, exponent < 0 ? MINUS : PLUS);
  const size = abs(exponent);
  if (size >= 100) out = put(out, ZERO + size / 100);
  if (size >= 10) out = put(out, ZERO + ((size / 10) % 10));
  return put(out, ZERO + (size % 10));
}

/**
 * Prints a finite double other than zero, and returns the address after it. It may write 32 bytes beyond that. The
 * layout is that of JavaScript's `String(value)`, or of Java's `Double.toString`.
 */
export function putDouble(out: i32, value: f64, likeJava: bool): i32 {
  // With zeros after it to make 17 digits, of which all but the first stay in a vector.
  let number = shortestDigits(reinterpret<u64>(value));
  let wholeCount = 17 + decimalExponent;
  do {
    const isShort = number < TEN_TO_THE_16;
    number = select<u64>(number * 10, number, isShort);
    wholeCount -= <i32>isShort;
  } while (number < TEN_TO_THE_16);
  const upper = number / 100000000;
  const first = <u32>upper / 100000000;
  const rest = i64x2.replace_lane(
    i64x2.splat(eightCharacters(<u32>upper - first * 100000000)),
    1,
    eightCharacters(number - upper * 100000000),
  );
  const count = 33 - clz(i8x16.bitmask(i8x16.ne(rest, i8x16.splat(<i8>ZERO))));

  store<u8>(out, MINUS);
  out += <i32>(value < 0);
  const isScientific = likeJava ? wholeCount > 7 || wholeCount < -2 : wholeCount > 21 || wholeCount < -5;
  const point = isScientific ? 1 : wholeCount;
  if (point <= 0) out = putZeros(put(put(out, ZERO), DOT), -point);
  store<u8>(out, ZERO + first);
  v128.store(out, rest, 1);
  if (point <= 0) {
    out += count;
  } else if (point < count) {
    v128.store(put(out + point, DOT), i8x16.swizzle(rest, v128.load(SHIFTS + point - 1)));
    out += count + 1;
  } else {
    out = putZeros(out + count, point - count);
    if (likeJava) out = put(put(out, DOT), ZERO);
  }
  return isScientific ? putExponent(out, wholeCount - 1, likeJava) : out;
}
