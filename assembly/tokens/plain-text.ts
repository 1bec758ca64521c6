// Tells the text of a string that stands for itself, a vector at a time.
import { BACKSLASH, EACH_BYTE, QUOTE, SPACE } from "./bytes";

const QUOTE_FLIPS = EACH_BYTE * (QUOTE ^ SPACE);
const PLAIN_BOUNDS = EACH_BYTE * (SPACE + 1);
const BACKSLASHES = EACH_BYTE * BACKSLASH;
/** In memory, because an engine builds a constant vector anew at each use. */
const VECTORS = <i32>(
  memory.data<u64>([QUOTE_FLIPS, QUOTE_FLIPS, PLAIN_BOUNDS, PLAIN_BOUNDS, BACKSLASHES, BACKSLASHES], 64)
);

/**
 * A bit for each byte that is not plain text. Flipping one bit swaps the quote with the space, so that one signed
 * comparison catches it, the control bytes and those outside ASCII.
 * @inline
 */
export function specialBytes(bytes: v128): i32 {
  const isBelowPlain = i8x16.lt_s(v128.xor(bytes, v128.load(VECTORS)), v128.load(VECTORS + 16));
  return i8x16.bitmask(v128.or(isBelowPlain, i8x16.eq(bytes, v128.load(VECTORS + 32))));
}
