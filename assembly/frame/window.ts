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
/** Two vectors, so that a mask of its bytes is an i32. */
const BLOCK_SIZE = 32;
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

/** @inline */
function equalBytes(bytes: v128, byte: i32): i32 {
  return i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(<i8>byte)));
}

/** @inline */
function maskOf(low: v128, high: v128, byte: i32): i32 {
  return equalBytes(low, byte) | (equalBytes(high, byte) << 16);
}

/** Sets the bits from each opening quote up to its closing one, without that. @inline */
function betweenPairs(quotes: i32): i32 {
  quotes ^= quotes << 1;
  quotes ^= quotes << 2;
  quotes ^= quotes << 4;
  quotes ^= quotes << 8;
  return quotes ^ (quotes << 16);
}

function findLineEnd(at: i32, end: i32): i32 {
  for (; at < end; at += 16) {
    const bytes = v128.load(WINDOW + at);
    const breaks = equalBytes(bytes, LINE_FEED) | equalBytes(bytes, CARRIAGE_RETURN);
    if (breaks != 0) return min(at + ctz(breaks), end);
  }
  return end;
}

/** The offset of the byte that `kind`, an END_OF_*, stops at; or `end`. The state is then that after this byte. */
export function findEnd(kind: i32, at: i32, end: i32): i32 {
  if (kind == F.END_OF_LINE) return findLineEnd(at, end);
  const separator = kind == F.END_OF_ELEMENT ? COMMA : kind == F.END_OF_VALUE ? QUOTE : LINE_FEED;
  let depth = stateOf(F.FRAME_DEPTH);
  let inString = <i32>stateOf(F.FRAME_IN_STRING);
  let escaped = stateOf(F.FRAME_IN_ESCAPE);
  let stop = end;
  for (; at < end && stop == end; at += BLOCK_SIZE) {
    const address = WINDOW + at;
    const size = min(end - at, BLOCK_SIZE);
    const valid = -1 >>> (BLOCK_SIZE - size);
    const low = v128.load(address);
    const high = v128.load(address, 16);

    let backslashes = maskOf(low, high, BACKSLASH) & valid & ~(<i32>escaped);
    while (backslashes != 0) {
      escaped |= (<i64>2) << ctz(backslashes);
      backslashes &= -4 << ctz(backslashes);
    }
    const strings = betweenPairs(maskOf(low, high, QUOTE) & ~(<i32>escaped)) ^ -inString;

    const lowBraces = v128.or(low, i8x16.splat(<i8>CASE_BIT));
    const highBraces = v128.or(high, i8x16.splat(<i8>CASE_BIT));
    const openers = maskOf(lowBraces, highBraces, OPEN_BRACE);
    const brackets = (openers | maskOf(lowBraces, highBraces, CLOSE_BRACE)) & ~strings;
    let restarts = 0;
    if (kind == F.END_OF_RECORD) restarts = maskOf(low, high, RECORD_SEPARATOR);
    else if (kind == F.END_OF_VALUE)
      restarts = openers & maskOf(v128.load(address - 1), v128.load(address + 15), LINE_FEED);

    let last = size - 1;
    for (let rest = valid; ;) {
      const separators = depth == 0 ? maskOf(low, high, separator) & ~strings : 0;
      const stops = (brackets | restarts | separators) & rest;
      if (stops == 0) break;
      const index = ctz(stops);
      const bit = 1 << index;
      rest &= -2 << index;
      if (brackets & bit) {
        const isInside = depth > 0;
        if (startsContainer(byteAt(address + index))) {
          depth++;
          if (!(restarts & bit) || !isInside) continue;
        } else if (isInside && (--depth > 0 || kind != F.END_OF_VALUE)) continue;
      }
      stop = at + (last = index);
      break;
    }
    inString = (strings >>> last) & 1;
    escaped = (escaped >>> (last + 1)) & 1;
  }
  setState(F.FRAME_DEPTH, depth);
  setState(F.FRAME_IN_STRING, inString);
  setState(F.FRAME_IN_ESCAPE, escaped);
  return stop;
}

/** Moves the line and the column on over these bytes. A line ends with LF, CRLF or CR; a column is a UTF-16 unit. */
export function countLines(at: i32, end: i32): void {
  let line = stateOf(F.FRAME_LINE);
  let column = stateOf(F.FRAME_COLUMN);
  for (; at < end; at += 16) {
    const bytes = v128.load(WINDOW + at);
    let counted = 0xffff >>> max(at + 16 - end, 0);
    // As signed bytes, only ASCII is above the line ends.
    if (i8x16.bitmask(i8x16.le_s(bytes, i8x16.splat(<i8>CARRIAGE_RETURN))) & counted) {
      const returns = equalBytes(bytes, CARRIAGE_RETURN) & counted;
      const feeds = equalBytes(bytes, LINE_FEED) & counted;
      if (returns | feeds) {
        line += popcnt(returns | (feeds & ~equalBytes(v128.load(WINDOW + at - 1), CARRIAGE_RETURN)));
        column = 1;
        counted &= -1 << (32 - clz(returns | feeds));
      }
      // A character of four bytes is two units, and a byte that continues one is none.
      column += popcnt(i8x16.bitmask(i8x16.ge_u(bytes, i8x16.splat(<i8>0xf0))) & counted);
      counted &= i8x16.bitmask(i8x16.ge_s(bytes, i8x16.splat(<i8>0xc0)));
    }
    column += popcnt(counted);
  }
  setState(F.FRAME_LINE, line);
  setState(F.FRAME_COLUMN, column);
}
