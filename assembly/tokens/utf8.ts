// From UTF-8 to UTF-16, sixteen bytes at a time. Real text changes the size of its characters at every space, so no
// branch here depends on a size. The decoder stops before whatever is unusual, which includes characters of four
// bytes, surrogates and all that is not valid: strings.ts has the rules for those.
import { specialBytes } from "./plain-text";

/** The least first bytes of characters of two, three and four bytes. Continuation bytes lie below them all. */
export const FIRST_OF_TWO = 0xc0;
const FIRST_OF_THREE = 0xe0;
export const FIRST_OF_FOUR = 0xf0;
/** Below this, a character of two bytes would have fitted in one. */
const FIRST_VALID_OF_TWO = 0xc2;

const VECTOR = 16;
const ALL_LANES = 0xffff;
const HALF_LANES = 0xff;

/** For each set of eight 16-bit lanes, the swizzle that moves them to the front. */
const COMPRESSIONS = <i32>memory.data((HALF_LANES + 1) * VECTOR, VECTOR);
let hasCompressions = false;

/** Where the units of the last `decodeVectors` end. */
export let unitsEnd: i32 = 0;

function fillCompressions(): void {
  for (let lanes = 0; lanes <= HALF_LANES; lanes++) {
    let entry = COMPRESSIONS + lanes * VECTOR;
    for (let rest = lanes; rest != 0; rest &= rest - 1, entry += 2) {
      const low = 2 * ctz(rest);
      store<u16>(entry, low | ((low + 1) << 8));
    }
  }
  hasCompressions = true;
}

/** Stores those of eight units that `lanes` names, and returns their end. @inline */
function storeUnits(out: i32, units: v128, lanes: i32): i32 {
  v128.store(out, i8x16.swizzle(units, v128.load(COMPRESSIONS + lanes * VECTOR)));
  return out + 2 * popcnt(lanes);
}

/** Bytes outside ASCII are negative, so this orders them, and ASCII is below none. @inline */
function below(bytes: v128, bound: i32): v128 {
  return i8x16.lt_s(bytes, i8x16.splat(<i8>bound));
}

/** The bits of `mask` from `ones`, and the rest from `zeros`. @inline */
function merge(ones: v128, zeros: v128, mask: u8): v128 {
  return v128.bitselect(ones, zeros, i8x16.splat(<i8>mask));
}

/**
 * Decodes from the first byte of a character at `at` to `out`, and returns the address of the first character that it
 * leaves. Each lane decodes the character that would start there, and those of continuation bytes are then dropped.
 */
export function decodeVectors(at: i32, out: i32): i32 {
  if (!hasCompressions) fillCompressions();
  while (true) {
    const first = v128.load(at);
    const multiples = i8x16.bitmask(first);
    // The caller is quicker with ASCII.
    if (multiples == 0) break;
    const second = v128.load(at, 1);
    const third = v128.load(at, 2);
    const isMultiple = below(first, 0);
    const isPair = below(first, FIRST_OF_THREE);
    const isTriple = v128.andnot(isMultiple, isPair);

    // A shift of 16-bit lanes spills bits into the neighbouring byte, and each mask leaves those out.
    const last = v128.bitselect(second, third, isPair);
    const beforeLast = v128.bitselect(first, second, isPair);
    const low = v128.bitselect(merge(i16x8.shl(beforeLast, 6), last, 0xc0), first, isMultiple);
    const top = v128.and(i16x8.shl(first, 4), isTriple);
    const high = v128.and(merge(top, i16x8.shr_u(beforeLast, 2), 0xf0), isMultiple);

    // A character must have as many continuation bytes after it as its first byte says, and no more. That covers
    // every continuation byte, also those that lie in the next vector.
    const continued =
      i8x16.bitmask(below(first, FIRST_OF_TWO)) | (i8x16.bitmask(below(v128.load(at, 3), FIRST_OF_TWO)) << 3);
    const triples = i8x16.bitmask(isTriple);
    const misshapen =
      (multiples ^ (continued >>> 1)) | (multiples & (triples ^ (continued >>> 2))) | (triples & (continued >>> 3));
    const range = v128.and(high, i8x16.splat(<i8>0xf8));
    const isOverlongOrSurrogate = v128.or(i8x16.eq(range, i8x16.splat(0)), i8x16.eq(range, i8x16.splat(<i8>0xd8)));
    const isUnusualTriple = v128.and(isTriple, v128.or(isOverlongOrSurrogate, v128.not(below(first, FIRST_OF_FOUR))));
    const unusual = i8x16.bitmask(v128.or(isUnusualTriple, below(first, FIRST_VALID_OF_TWO)));

    const starts = ~continued & ALL_LANES;
    const stops = starts & (misshapen | unusual | (specialBytes(first) & ~multiples));
    const kept = starts & (stops - 1) & ~stops;
    const front = i8x16.shuffle(low, high, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
    const back = i8x16.shuffle(low, high, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
    out = storeUnits(storeUnits(out, front, kept & HALF_LANES), back, kept >>> 8);
    if (stops != 0) {
      at += ctz(stops);
      break;
    }
    at += VECTOR;
  }
  unitsEnd = out;
  return at;
}
