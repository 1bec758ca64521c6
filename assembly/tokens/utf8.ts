// From UTF-8 to UTF-16 for runs of characters of one size, a vector at a time. Each function stops before anything
// else, which includes surrogates and whatever is not valid: strings.ts has the rules for those.

/** For five characters of three bytes: the lanes of their first bytes, and of their second and third. */
const TRIPLE_LANES = <i32>(
  memory.data<i8>(
    [
      -1, 0, -1, 3, -1, 6, -1, 9, -1, 12, -1, -1, -1, -1, -1, -1, 2, 1, 5, 4, 8, 7, 11, 10, 14, 13, -1, -1, -1, -1, -1,
      -1,
    ],
    16,
  )
);

/** How many lanes are set before the first that is not. @inline */
function leadingLanes(lanes: v128): i32 {
  return ctz(~i8x16.bitmask(lanes)) >>> 1;
}

/** @inline */
function hasBits(units: v128, mask: u16, bits: u16): v128 {
  return i16x8.eq(v128.and(units, i16x8.splat(mask)), i16x8.splat(bits));
}

/** Units that take fewer bytes, and surrogates. @inline */
function areNoTriples(units: v128): v128 {
  return v128.or(hasBits(units, 0xf800, 0), hasBits(units, 0xf800, 0xd800));
}

/** Up to five characters, as most scripts of Asia have them. Returns their number. @inline */
export function decodeTriples(at: i32, out: i32): i32 {
  const bytes = v128.load(at);
  const heads = i8x16.swizzle(bytes, v128.load(TRIPLE_LANES));
  const tails = i8x16.swizzle(bytes, v128.load(TRIPLE_LANES, 16));
  const middle = i16x8.shr_u(v128.and(tails, i16x8.splat(0x3f00)), 2);
  const units = v128.or(v128.or(i16x8.shl(heads, 4), middle), v128.and(tails, i16x8.splat(0x3f)));
  v128.store(out, units);
  const isMarked = v128.and(hasBits(heads, 0xf000, 0xe000), hasBits(tails, 0xc0c0, 0x8080));
  return leadingLanes(v128.andnot(isMarked, areNoTriples(units)));
}

/** Up to eight characters of two bytes, such as Cyrillic, Greek or Arabic. Returns their size. @inline */
export function decodePairs(at: i32, out: i32): i32 {
  const pairs = v128.load(at);
  const high = i16x8.shl(v128.and(pairs, i16x8.splat(0x1f)), 6);
  const units = v128.or(high, v128.and(i16x8.shr_u(pairs, 8), i16x8.splat(0x3f)));
  v128.store(out, units);
  const isOverlong = hasBits(pairs, 0x1e, 0);
  return leadingLanes(v128.andnot(hasBits(pairs, 0xc0e0, 0x80c0), isOverlong)) << 1;
}
