// The fast path through an object. A prediction has the expected key of the member that came next last time: all the
// bytes from the end of one value to the start of the next, such as `,"name":` or the same with its indentation. Those
// bytes were checked when they were learned, so seeing them again checks them. The fast path takes only values that
// need no decision, and stops at anything else. The commonest values need no call, which keeps its state in
// registers.
import { asciiChunkStart, asciiChunkTag, asciiTop, setAsciiTop } from "../tokens/arenas";
import * as L from "../layout";
import { readShortDouble, readShortInteger, SHORT_NUMBER_SIZE } from "../tokens/short-numbers";
import { setOffset, setSlot } from "../tokens/slots";
import { PLAIN_BOUND, QUOTE_FLIP, specialAmong } from "../tokens/plain-text";
import {
  BACKSLASH,
  byteAt,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  FAILED,
  FALS_WORD,
  LOWER_E,
  NULL_WORD,
  OPEN_BRACKET,
  QUOTE,
  TRUE_WORD,
} from "../tokens/bytes";
import { findAmongFew, NO_ENTRY } from "./names";
import { matchDecimal, matchText, MAX_SPELLED_SIZE } from "./spellings";
import { hasUnits } from "../tokens/units";

const MAX_KEY_SIZE = 32;
/** Loaded, they stay in registers. An engine would build a constant vector anew for each string. */
const TEXT_BYTES = <i32>memory.data<u8>([<u8>QUOTE_FLIP, <u8>PLAIN_BOUND, <u8>BACKSLASH]);

/** The result of `runFastPath`: the entry of the last key that it has passed, or else the prediction that it was given. */
export let reached: i32 = 0;
/** Whether it has stopped at the value of that key, and not at a key that it does not expect. */
export let isAtValue: bool = false;
let mayLearn = false;

/** The fast path checks no limits, so it learns nothing if what it takes could exceed one. */
export function beginFastPath(maxStringLength: i32, maxNumberLength: i32): void {
  mayLearn = maxStringLength >= L.CHUNK_LIMIT && maxNumberLength >= SHORT_NUMBER_SIZE;
}

/** A key with a stand-in would match other names too. @inline */
function hasStandIn(start: i32, ignored: i32): bool {
  return hasUnits && ((i8x16.bitmask(v128.load(start)) | (i8x16.bitmask(v128.load(start, 16)) << 16)) & ~ignored) != 0;
}

/** `entry` has come where `prediction` holds, and its key runs from `start` to `end`. @inline */
export function learn(prediction: i32, entry: i32, start: i32, end: i32): void {
  const next = load<i32>(prediction, L.PREDICTION_ENTRY);
  if (next != entry) store<i32>(prediction, next, L.PREDICTION_FORMER);
  store<i32>(prediction, entry, L.PREDICTION_ENTRY);
  v128.store(prediction, v128.load(start), L.PREDICTION_KEY);
  v128.store(prediction, v128.load(start, 16), L.PREDICTION_KEY + 16);
  const size = end - start;
  const kind = load<i32>(entry, L.NAME_KIND);
  const ignored = (<i64>-1) << size;
  const isTaken = mayLearn && size <= MAX_KEY_SIZE && kind < L.KIND_SKIP && !hasStandIn(start, <i32>ignored);
  store<i64>(prediction, isTaken ? ignored : 0, L.PREDICTION_IGNORED);
  store<i32>(prediction, size, L.PREDICTION_KEY_SIZE);
  store<u16>(prediction, kind, L.PREDICTION_KIND);
  const spelling = kind == L.KIND_SPELLED ? load<i32>(load<i32>(entry, L.NAME_NODE), L.NODE_FLAGS) : 0;
  store<u16>(prediction, spelling, L.PREDICTION_SPELLING);
  store<i32>(prediction, load<i32>(entry, L.NAME_VALUE), L.PREDICTION_SLOT);
}

/**
 * Reads members from `at` on, and returns where it has stopped. One more container must be allowed to open.
 */
export function runFastPath(prediction: i32, at: i32, record: i32): i32 {
  const flips = v128.load8_splat(TEXT_BYTES);
  const bounds = v128.load8_splat(TEXT_BYTES, 1);
  const backslashes = v128.load8_splat(TEXT_BYTES, 2);
  let top = asciiTop;
  let stopsAtValue = false;
  while (byteAt(at) != CLOSE_BRACE) {
    const low = i8x16.bitmask(i8x16.eq(v128.load(at), v128.load(prediction, L.PREDICTION_KEY)));
    const high = i8x16.bitmask(i8x16.eq(v128.load(at, 16), v128.load(prediction, L.PREDICTION_KEY + 16)));
    if (((<i64>(<u32>(low | (high << 16)))) | load<i64>(prediction, L.PREDICTION_IGNORED)) != -1) break;

    const kind = <i32>load<u16>(prediction, L.PREDICTION_KIND);
    const spelling = <i32>load<u16>(prediction, L.PREDICTION_SPELLING);
    const slot = record + load<i32>(prediction, L.PREDICTION_SLOT);
    const start = at + load<i32>(prediction, L.PREDICTION_KEY_SIZE);
    const word = load<i32>(start);
    prediction = load<i32>(prediction, L.PREDICTION_ENTRY);
    at = start;
    stopsAtValue = true;
    setOffset(slot, start);

    if (word == NULL_WORD) {
      store<i32>(slot, L.TAG_NULL, 4);
      at = start + 4;
    } else if (kind == L.KIND_STRING) {
      if ((word & 0xff) != QUOTE) break;
      let size = 0;
      let special: i32;
      while (true) {
        const bytes = v128.load(start + size, 1);
        v128.store(top + size, bytes);
        if ((special = specialAmong(bytes, flips, bounds, backslashes)) != 0) break;
        size += 16;
      }
      size += ctz(special);
      if (load<u8>(start + size, 1) != QUOTE) break;
      const first = top - asciiChunkStart;
      if (first + size >= L.CHUNK_LIMIT) break;
      setSlot(slot, first + size, asciiChunkTag | first);
      top += size;
      at = start + size + 2;
    } else if (kind == L.KIND_DOUBLE) {
      const end = readShortDouble(start, slot);
      if (end == FAILED) break;
      at = end;
    } else if (kind == L.KIND_BOOLEAN) {
      if (word == TRUE_WORD) {
        store<u64>(slot, 1);
        at = start + 4;
      } else {
        if (word != FALS_WORD) break;
        if (byteAt(start + 4) != LOWER_E) break;
        store<u64>(slot, 0);
        at = start + 5;
      }
    } else if (kind <= L.KIND_LONG) {
      const end = readShortInteger(start, slot, kind == L.KIND_INT);
      if (end == FAILED) break;
      at = end;
    } else if (kind == L.KIND_SPELLED) {
      const isQuoted = spelling != L.SPELLING_DECIMAL;
      if (isQuoted && (word & 0xff) != QUOTE) break;
      const text = start + <i32>isQuoted;
      const end = isQuoted ? matchText(spelling, text) : matchDecimal(text);
      if (isQuoted ? byteAt(end) != QUOTE : <u32>(end - text) >= <u32>SHORT_NUMBER_SIZE) break;
      const first = top - asciiChunkStart;
      if (first + end - text >= L.CHUNK_LIMIT) break;
      for (let done = 0; done < MAX_SPELLED_SIZE; done += 16) v128.store(top + done, v128.load(text + done));
      setSlot(slot, first + end - text, asciiChunkTag | first);
      top += end - text;
      at = end + <i32>isQuoted;
    } else if (kind == L.KIND_ENUM) {
      const constant = findAmongFew(load<i32>(load<i32>(prediction, L.NAME_NODE), L.NODE_CONTENT), start);
      if (constant == NO_ENTRY) break;
      setSlot(slot, load<i32>(constant, L.NAME_VALUE), 0);
      at = start + load<i32>(constant, L.NAME_SPELLING_SIZE);
    } else {
      if (kind != L.KIND_ARRAY) break;
      if ((word & 0xffff) != (OPEN_BRACKET | (CLOSE_BRACKET << 8))) break;
      store<u64>(slot, 0);
      at = start + 2;
    }
    stopsAtValue = false;
  }
  setAsciiTop(top);
  reached = prediction;
  isAtValue = stopsAtValue;
  return at;
}
