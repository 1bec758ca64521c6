// A quick look for a type property that is not the first member. It follows only quotes and brackets, 32 bytes at a
// time, and checks nothing: the object is read properly afterwards. When in doubt it finds nothing.
import { NAME_SPELLING_HEAD, NAME_SPELLING_SIZE } from "./layout";
import { isSpelledAs } from "./names";
import { inputEnd } from "./skip";
import { BACKSLASH, byteAt, CASE_BIT, CLOSE_BRACE, COLON, OPEN_BRACE, QUOTE, skipSpace } from "./tokens";

export const NOT_FOUND = 0;
/** It remembers nothing of what it passes over, so it must not go far, or nested objects would make it quadratic. */
const MAX_DISTANCE = 1024;

/** @inline */
function matches(low: v128, high: v128, wanted: v128): u32 {
  return i8x16.bitmask(i8x16.eq(low, wanted)) | (i8x16.bitmask(i8x16.eq(high, wanted)) << 16);
}

/** Each bit becomes the parity of the bits up to it. @inline */
function runningParity(bits: u32): u32 {
  bits ^= bits << 1;
  bits ^= bits << 2;
  bits ^= bits << 4;
  bits ^= bits << 8;
  return bits ^ (bits << 16);
}

/** Where the name of `property` starts in the object whose first member is at `at`, or NOT_FOUND. */
export function glanceFor(property: i32, at: i32): i32 {
  const end = min(at + MAX_DISTANCE, inputEnd());
  const firstLetter = v128.load8_splat(property, NAME_SPELLING_HEAD + 1);
  // The byte before the closing quote, or the last of the head.
  const lastOffset = min(load<i32>(property, NAME_SPELLING_SIZE) - 2, 15);
  const lastLetter = v128.load8_splat(property + lastOffset, NAME_SPELLING_HEAD);
  const caseBit = i8x16.splat(<i8>CASE_BIT);
  let carriedString: u32 = 0;
  let depth = 0;
  for (; at < end; at += 32) {
    const low = v128.load(at);
    const high = v128.load(at, 16);
    const quotes = matches(low, high, i8x16.splat(<i8>QUOTE));
    // Set from an opening quote up to, but not at, the closing one.
    const inString = runningParity(quotes) ^ carriedString;
    carriedString = <u32>((<i32>inString) >> 31);

    const foldedLow = v128.or(low, caseBit);
    const foldedHigh = v128.or(high, caseBit);
    const openers = matches(foldedLow, foldedHigh, i8x16.splat(<i8>OPEN_BRACE));
    const brackets = (openers | matches(foldedLow, foldedHigh, i8x16.splat(<i8>CLOSE_BRACE))) & ~inString;
    const lastAt = at + lastOffset;
    const unlikeLow = v128.or(v128.xor(v128.load(at, 1), firstLetter), v128.xor(v128.load(lastAt), lastLetter));
    const unlikeHigh = v128.or(v128.xor(v128.load(at, 17), firstLetter), v128.xor(v128.load(lastAt, 16), lastLetter));
    const candidates = quotes & inString & matches(unlikeLow, unlikeHigh, i8x16.splat(0));
    const escapes = matches(low, high, i8x16.splat(<i8>BACKSLASH));

    for (let events = brackets | candidates | escapes; events != 0; events &= events - 1) {
      const found = at + <i32>ctz(events);
      const byte = byteAt(found);
      // An escape may hide a quote, or spell the name in another way.
      if (byte == BACKSLASH) return NOT_FOUND;
      if (byte != QUOTE) {
        depth += (byte | CASE_BIT) == OPEN_BRACE ? 1 : -1;
        if (depth < 0) return NOT_FOUND;
      } else if (depth == 0 && found < end && isSpelledAs(property, found)) {
        if (byteAt(skipSpace(found + load<i32>(property, NAME_SPELLING_SIZE))) == COLON) return found;
      }
    }
  }
  return NOT_FOUND;
}
