// 128-bit powers of ten, which both parsing and printing doubles multiply by.
import { fillPowers } from "../host";
import { POWER_MAX, POWER_MIN, POWER_SIZE } from "../layout";

const POWERS = <i32>memory.data((POWER_MAX - POWER_MIN + 1) * POWER_SIZE, 16);
const LOW_HALF: u64 = 0xffffffff;

let isFilled = false;

/** @inline */
export function powerOfTen(exponent: i32): i32 {
  if (!isFilled) {
    fillPowers(POWERS);
    isFilled = true;
  }
  return POWERS + (exponent - POWER_MIN) * POWER_SIZE;
}

/** floor(log2(10^exponent)), exact far beyond the range of doubles. */
export function binaryExponentOf(exponent: i32): i32 {
  return (exponent * 1741647) >> 19;
}

/** The high half of a 128-bit product; `a * b` is the low half. @inline */
export function multiplyHigh(a: u64, b: u64): u64 {
  const aLow = a & LOW_HALF;
  const bLow = b & LOW_HALF;
  const first = (a >> 32) * bLow + ((aLow * bLow) >> 32);
  const second = aLow * (b >> 32) + (first & LOW_HALF);
  return (a >> 32) * (b >> 32) + (first >> 32) + (second >> 32);
}
