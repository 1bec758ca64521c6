// Finds where the items of a stream end, by their quotes and brackets alone, in a window on the stream. The scan checks
// each item afterwards. Offsets count from the start of the window.
import {
  BACKSLASH,
  byteAt,
  CARRIAGE_RETURN,
  CASE_BIT,
  CLOSE_BRACE,
  COMMA,
  LINE_FEED,
  OPEN_BRACE,
  QUOTE,
  startsContainer,
} from "../tokens/bytes";
import * as F from "./layout";

const RECORD_SEPARATOR = 0x1e;
/** Four vectors, so that a mask of its bytes is an i64. */
const BLOCK_SIZE = 64;
const ALWAYS_ZERO = memory.data(1);
const STATE = <i32>memory.data(F.FRAME_WINDOW + F.FRAME_WINDOW_SIZE + BLOCK_SIZE, 64);
const WINDOW = STATE + F.FRAME_WINDOW;

export function frameAddress(): i32 {
  return STATE;
}

/** @inline */
function stateOf(field: i32): i64 {
  return <i64>load<f64>(STATE + field * 8);
}

/** @inline */
function setState(field: i32, value: i64): void {
  store<f64>(STATE + field * 8, <f64>value);
}

/**
 * Sixteen times the byte. V8 builds a constant vector anew wherever it is used, in four instructions, so the byte is
 * taken from where the compiler cannot see it.
 * @inline
 */
function vectorOf(byte: i32): v128 {
  return i8x16.splat(<i8>(byte | load<u8>(ALWAYS_ZERO)));
}

/** A bit for each byte of the block at `address` that equals those of `wanted`. @inline */
function maskOf(address: i32, wanted: v128): i64 {
  return joined(
    i8x16.eq(v128.load(address), wanted),
    i8x16.eq(v128.load(address, 16), wanted),
    i8x16.eq(v128.load(address, 32), wanted),
    i8x16.eq(v128.load(address, 48), wanted),
  );
}

/** @inline */
function joined(a: v128, b: v128, c: v128, d: v128): i64 {
  const low: u32 = i8x16.bitmask(a) | (i8x16.bitmask(b) << 16);
  return (<i64>low) | ((<i64>(i8x16.bitmask(c) | (i8x16.bitmask(d) << 16))) << 32);
}

/** One bit of each byte of the block. @inline */
function bitsOf(address: i32, bit: i32): i64 {
  return joined(
    i16x8.shl(v128.load(address), 7 - bit),
    i16x8.shl(v128.load(address, 16), 7 - bit),
    i16x8.shl(v128.load(address, 32), 7 - bit),
    i16x8.shl(v128.load(address, 48), 7 - bit),
  );
}

/** @inline */
function bracketsIn(bytes: v128, caseBit: v128, opener: v128, closer: v128): v128 {
  const braces = v128.or(bytes, caseBit);
  return v128.or(i8x16.eq(braces, opener), i8x16.eq(braces, closer));
}

/** Sets the bits from each opening quote up to its closing one, without that. @inline */
function betweenPairs(quotes: i64): i64 {
  quotes ^= quotes << 1;
  quotes ^= quotes << 2;
  quotes ^= quotes << 4;
  quotes ^= quotes << 8;
  quotes ^= quotes << 16;
  return quotes ^ (quotes << 32);
}

function findLineEnd(at: i32, end: i32): i32 {
  const feed = vectorOf(LINE_FEED);
  const carriageReturn = vectorOf(CARRIAGE_RETURN);
  for (; at < end; at += BLOCK_SIZE) {
    const breaks = maskOf(WINDOW + at, feed) | maskOf(WINDOW + at, carriageReturn);
    if (breaks != 0) return min(at + <i32>ctz(breaks), end);
  }
  return end;
}

/** The offset of the byte that `kind`, an END_OF_*, stops at; or `end`. The state is then that after this byte. */
export function findEnd(kind: i32, at: i32, end: i32): i32 {
  if (kind == F.END_OF_LINE) return findLineEnd(at, end);
  const quote = vectorOf(QUOTE);
  const backslash = vectorOf(BACKSLASH);
  const caseBit = vectorOf(CASE_BIT);
  const opener = vectorOf(OPEN_BRACE);
  const closer = vectorOf(CLOSE_BRACE);
  const separator = kind == F.END_OF_ELEMENT ? COMMA : kind == F.END_OF_VALUE ? QUOTE : LINE_FEED;
  let depth = stateOf(F.FRAME_DEPTH);
  let inString = stateOf(F.FRAME_IN_STRING);
  let inEscape = stateOf(F.FRAME_IN_ESCAPE);
  let stop = end;
  for (; at < end && stop == end; at += BLOCK_SIZE) {
    const address = WINDOW + at;
    let last: i64 = min(end - at, BLOCK_SIZE) - 1;
    let rest: i64 = ~((<i64>-2) << last);
    const a = v128.load(address);
    const b = v128.load(address, 16);
    const c = v128.load(address, 32);
    const d = v128.load(address, 48);

    // The backslashes that start an escape.
    let escapes: i64 = 0;
    const early = v128.or(i8x16.eq(a, backslash), i8x16.eq(b, backslash));
    if (v128.any_true(v128.or(early, v128.or(i8x16.eq(c, backslash), i8x16.eq(d, backslash))))) {
      for (let left = maskOf(address, backslash) & ~inEscape; left != 0; left &= (<i64>-4) << ctz(left))
        escapes |= left & -left;
    }
    const quotes = joined(i8x16.eq(a, quote), i8x16.eq(b, quote), i8x16.eq(c, quote), i8x16.eq(d, quote));
    const strings = betweenPairs(quotes & ~((escapes << 1) | inEscape)) ^ -inString;
    const anyBrackets = joined(
      bracketsIn(a, caseBit, opener, closer),
      bracketsIn(b, caseBit, opener, closer),
      bracketsIn(c, caseBit, opener, closer),
      bracketsIn(d, caseBit, opener, closer),
    );
    const brackets = anyBrackets & ~strings;
    let restarts: i64 = 0;
    if (kind == F.END_OF_RECORD) restarts = maskOf(address, vectorOf(RECORD_SEPARATOR));
    else if (kind == F.END_OF_VALUE) {
      for (let left = anyBrackets; left != 0; left &= left - 1) {
        const bracket = address + <i32>ctz(left);
        if (byteAt(bracket - 1) == LINE_FEED && startsContainer(byteAt(bracket))) restarts |= left & -left;
      }
    }

    while (true) {
      let stops = (brackets | restarts) & rest;
      // Most items start with a bracket, which spares the search for separators.
      const next = rest & -rest;
      if (depth == 0 && !(stops & next)) stops |= maskOf(address, vectorOf(separator)) & ~strings & rest;
      if (stops == 0) break;
      const index = ctz(stops);
      const bit = stops & -stops;
      rest &= (<i64>-2) << index;
      if (brackets & bit) {
        const isInside = depth > 0;
        if (startsContainer(byteAt(address + <i32>index))) {
          depth++;
          if (!(restarts & bit) || !isInside) continue;
        } else if (isInside && (--depth > 0 || kind != F.END_OF_VALUE)) continue;
      }
      stop = at + <i32>(last = index);
      break;
    }
    inString = (strings >>> last) & 1;
    inEscape = (escapes >>> last) & 1;
  }
  setState(F.FRAME_DEPTH, depth);
  setState(F.FRAME_IN_STRING, inString);
  setState(F.FRAME_IN_ESCAPE, inEscape);
  return stop;
}

/** Moves the line and the column on over these bytes. A line ends with LF, CRLF or CR; a column is a UTF-16 unit. */
export function countLines(at: i32, end: i32): void {
  const carriageReturn = vectorOf(CARRIAGE_RETURN);
  let line = stateOf(F.FRAME_LINE);
  let column = stateOf(F.FRAME_COLUMN);
  for (; at < end; at += BLOCK_SIZE) {
    const address = WINDOW + at;
    let counted: i64 = ~((<i64>-2) << (min(end - at, BLOCK_SIZE) - 1));
    const a = v128.load(address);
    const b = v128.load(address, 16);
    const c = v128.load(address, 32);
    const d = v128.load(address, 48);
    // As signed bytes, only ASCII is above the line ends.
    if (!i8x16.all_true(i8x16.gt_s(i8x16.min_s(i8x16.min_s(a, b), i8x16.min_s(c, d)), carriageReturn))) {
      const returns = maskOf(address, carriageReturn) & counted;
      const feeds = maskOf(address, vectorOf(LINE_FEED)) & counted;
      if (returns | feeds) {
        line += popcnt(returns | (feeds & ~((returns << 1) | i64(byteAt(address - 1) == CARRIAGE_RETURN))));
        column = 1;
        counted &= (<i64>-2) << (63 - clz(returns | feeds));
      }
      const wide = joined(a, b, c, d) & counted;
      if (wide != 0) {
        // A character of four bytes is two units, and a byte that continues one is none.
        const starts = wide & bitsOf(address, 6);
        column += popcnt(starts & bitsOf(address, 5) & bitsOf(address, 4)) - popcnt(wide ^ starts);
      }
    }
    column += popcnt(counted);
  }
  setState(F.FRAME_LINE, line);
  setState(F.FRAME_COLUMN, column);
}
