// Numbers that fit one vector and have no exponent, as nearly all do. Each function returns FAILED for any other text,
// without recording an error: numbers.ts has the grammar.
import { setSlot } from "./slots";
import { byteAt, CASE_BIT, DOT, EACH_BYTE, FAILED, LOWER_E, MINUS, ZERO } from "./bytes";

/** A short number has fewer bytes than this: the last of the vector has to show that it has ended. */
export const SHORT_NUMBER_SIZE = 16;

/** 10^22 is the last power of ten that a double holds exactly. */
export const MAX_EXACT_POWER = 22;
export const EXACT_POWERS = <i32>(
  memory.data<f64>([
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
    1e21, 1e22,
  ])
);

/** The 16 bytes at offset n are the lanes that move n bytes to the end of a vector. A negative lane gives 0. */
const ALIGNMENTS = <i32>(
  memory.data<i8>([
    -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14,
    15,
  ])
);
/** The 16 bytes at offset n end with n zeros, and are -1 before those. */
const BEFORE_POINT = <i32>memory.data<i64>([-1, -1, 0, 0]);
/** In memory, because an engine builds a constant vector anew at each use. */
const WEIGHTS = <i32>(
  memory.data<u16>(
    [
      0x0a01, 0x0a01, 0x0a01, 0x0a01, 0x0a01, 0x0a01, 0x0a01, 0x0a01, 100, 1, 100, 1, 100, 1, 100, 1, 10000, 1, 10000,
      1, 10000, 1, 10000, 1,
    ],
    16,
  )
);

/** What a minus sign in the first lane looks like among digit values. */
const SIGN = <i32>memory.data<u64>([MINUS ^ ZERO, 0], 16);

const ZEROS = <i32>memory.data<u64>([EACH_BYTE * ZERO, EACH_BYTE * ZERO], 16);
const DIGIT_HEADROOM = <i32>memory.data<u64>([EACH_BYTE * (0x80 - 10), EACH_BYTE * (0x80 - 10)], 16);

/** The value of each digit at `at`. Any other byte gives more than 9. @inline */
export function plainDigitValues(at: i32): v128 {
  return v128.xor(v128.load(at), v128.load(ZEROS));
}

/** A sign becomes a leading zero, so that finding the number's end does not wait for it to be told. @inline */
export function digitValues(at: i32): v128 {
  const values = plainDigitValues(at);
  return v128.andnot(values, i8x16.eq(values, v128.load(SIGN)));
}

/** A bit for each lane that is no digit, and for all that follow the vector. The sum of any other has its top bit. @inline */
export function nonDigits(values: v128): i32 {
  return i8x16.bitmask(i8x16.add_sat_u(values, v128.load(DIGIT_HEADROOM))) | -0x10000;
}

/** The digits that `lanes` picks, as a number. It joins neighbours: into pairs, fours, eights, and all. @inline */
function joinDigits(values: v128, lanes: v128): i64 {
  const pairs = i16x8.shr_u(i16x8.mul(i8x16.swizzle(values, lanes), v128.load(WEIGHTS)), 8);
  const fours = i32x4.dot_i16x8_s(pairs, v128.load(WEIGHTS, 16));
  const eights = i64x2.extract_lane(i32x4.dot_i16x8_s(i16x8.narrow_i32x4_u(fours, fours), v128.load(WEIGHTS, 32)), 0);
  return <i64>(<u32>eights) * 100000000 + (eights >>> 32);
}

/** The first `count` lanes as a number. @inline */
export function leadingDigits(values: v128, count: i32): i64 {
  return joinDigits(values, v128.load(ALIGNMENTS + count));
}

/** Whether `size` bytes at `start`, with or without a `sign`, are a short whole part with no leading zero. @inline */
export function isWholePart(start: i32, sign: i32, size: i32): bool {
  return <u32>(size - sign - 1) < <u32>(byteAt(start + sign) == ZERO ? 1 : SHORT_NUMBER_SIZE - 1 - sign);
}

/** Fifteen digits and their power of ten are both exact, so the one rounding of the division is the right one. @inline */
export function readShortDouble(start: i32, slot: i32): i32 {
  const sign = <i32>(byteAt(start) == MINUS);
  const values = digitValues(start);
  const others = nonDigits(values);
  let size = ctz(others);
  if (!isWholePart(start, sign, size)) return FAILED;
  let value: f64;
  if (byteAt(start + size) == DOT) {
    const point = size;
    size = ctz(others & (others - 1));
    const fraction = size - point - 1;
    if (fraction == 0) return FAILED;
    if (size >= SHORT_NUMBER_SIZE) return FAILED;
    // The lanes before the fraction reach one further back, past the point.
    const lanes = i8x16.add(v128.load(ALIGNMENTS + size), v128.load(BEFORE_POINT + fraction));
    value = <f64>joinDigits(values, lanes) / load<f64>(EXACT_POWERS + (fraction << 3));
  } else {
    value = <f64>leadingDigits(values, size);
  }
  if ((byteAt(start + size) | CASE_BIT) == LOWER_E) return FAILED;
  store<i64>(slot, reinterpret<i64>(value) | ((<i64>sign) << 63));
  return start + size;
}

/** An i32 into the low word if `isInt`, and else a double. @inline */
export function readShortInteger(start: i32, slot: i32, isInt: bool): i32 {
  const sign = <i32>(byteAt(start) == MINUS);
  const values = digitValues(start);
  const size = ctz(nonDigits(values));
  if (!isWholePart(start, sign, size)) return FAILED;
  const next = byteAt(start + size);
  if (next == DOT) return FAILED;
  if ((next | CASE_BIT) == LOWER_E) return FAILED;
  const value = leadingDigits(values, size) * <i64>(1 - 2 * sign);
  if (!isInt) store<f64>(slot, <f64>value);
  else if (value == <i64>(<i32>value)) setSlot(slot, <i32>value, 0);
  else return FAILED;
  return start + size;
}
