// Tells the text of a string that stands for itself, a vector at a time.
import { BACKSLASH, QUOTE, SPACE } from "./bytes";

export const QUOTE_FLIP = QUOTE ^ SPACE;
export const PLAIN_BOUND = SPACE + 1;

/**
 * A bit for each byte that is not plain text. Flipping one bit swaps the quote with the space, so that one signed
 * comparison catches it, the control bytes and those outside ASCII.
 * @inline
 */
export function specialAmong(bytes: v128, flips: v128, bounds: v128, backslashes: v128): i32 {
  return i8x16.bitmask(v128.or(i8x16.lt_s(v128.xor(bytes, flips), bounds), i8x16.eq(bytes, backslashes)));
}

/** @inline */
export function specialBytes(bytes: v128): i32 {
  return specialAmong(bytes, i8x16.splat(<i8>QUOTE_FLIP), i8x16.splat(<i8>PLAIN_BOUND), i8x16.splat(<i8>BACKSLASH));
}
