// A quick look for a type property that is not the first member. It follows only quotes and brackets, 32 bytes at a
// time, and checks nothing: the object is read properly afterwards. When in doubt it finds nothing.
import { NAME_SPELLING_HEAD, NAME_SPELLING_SIZE } from "../layout";
import { isSpelledAs } from "./names";
import { BACKSLASH, byteAt, CASE_BIT, COLON, OPEN_BRACE, QUOTE, skipSpace } from "../tokens/bytes";

export const NOT_FOUND = 0;
/** It remembers nothing of what it passes over, so it must not go far, or nested objects would make it quadratic. */
const MAX_DISTANCE = 1024;

let documentEnd: i32 = 0;

/** For each document. @inline */
export function beginLookAhead(end: i32): void {
  documentEnd = end;
}

/** @inline */
function bitsOf(low: v128, high: v128): u32 {
  return i8x16.bitmask(low) | (i8x16.bitmask(high) << 16);
}

/**
 * The lanes that need a look: brackets, braces and backslashes, and where the name may start. With their case bit set
 * the first three lie side by side, and the sum wraps them around to the smallest signed bytes. `|` comes along.
 * @inline
 */
function eventsAt(at: i32, quotes: v128, firstLetter: v128, lastLetter: v128, lastOffset: i32): v128 {
  const wrapped = i8x16.add(v128.or(v128.load(at), i8x16.splat(<i8>CASE_BIT)), i8x16.splat(<i8>(0x80 - OPEN_BRACE)));
  const marks = i8x16.lt_s(wrapped, i8x16.splat(<i8>(0x80 + 3)));
  const letters = v128.and(i8x16.eq(v128.load(at, 1), firstLetter), i8x16.eq(v128.load(at + lastOffset), lastLetter));
  return v128.or(marks, v128.and(quotes, letters));
}

/** Where the name of `property` starts in the object whose first member is at `at`, or NOT_FOUND. */
export function lookAheadFor(property: i32, at: i32): i32 {
  const end = min(at + MAX_DISTANCE, documentEnd);
  const firstLetter = v128.load8_splat(property, NAME_SPELLING_HEAD + 1);
  // The byte before the closing quote, or the last of the head.
  const lastOffset = min(load<i32>(property, NAME_SPELLING_SIZE) - 2, 15);
  const lastLetter = v128.load8_splat(property + lastOffset, NAME_SPELLING_HEAD);
  let quoteCount: u32 = 0;
  let depth = 0;
  for (; at < end; at += 32) {
    const lowQuotes = i8x16.eq(v128.load(at), i8x16.splat(<i8>QUOTE));
    const highQuotes = i8x16.eq(v128.load(at, 16), i8x16.splat(<i8>QUOTE));
    const quotes = bitsOf(lowQuotes, highQuotes);
    const lowEvents = eventsAt(at, lowQuotes, firstLetter, lastLetter, lastOffset);
    let events = bitsOf(lowEvents, eventsAt(at + 16, highQuotes, firstLetter, lastLetter, lastOffset));
    for (; events != 0; events &= events - 1) {
      const found = at + <i32>ctz(events);
      const byte = byteAt(found);
      // An escape may hide a quote, or spell the name in another way.
      if (byte == BACKSLASH) return NOT_FOUND;
      const isInString = (quoteCount + popcnt(quotes & (events - 1) & ~events)) & 1;
      if (isInString) continue;
      if (byte != QUOTE) {
        depth += (byte | CASE_BIT) == OPEN_BRACE ? 1 : -1;
        if (depth < 0) return NOT_FOUND;
      } else if (depth == 0 && found < end && isSpelledAs(property, found)) {
        if (byteAt(skipSpace(found + load<i32>(property, NAME_SPELLING_SIZE))) == COLON) return found;
      }
    }
    quoteCount += popcnt(quotes);
  }
  return NOT_FOUND;
}
