// The fast path through an object. A prediction has the expected key of the member that came next last time: all the
// bytes from the end of one value to the start of the next, such as `,"name":` or the same with its indentation. Those
// bytes were checked when they were learned, so seeing them again checks them. Where another key comes, a plain name is
// looked up in the hash table, and an unwanted member is passed over. The fast path takes only values that need no
// decision, and stops at anything else. The commonest values need no call, which keeps its state in registers.
import { asciiChunkStart, asciiChunkTag, asciiTop, setAsciiTop } from "../tokens/arenas";
import * as L from "../layout";
import { readLong } from "../tokens/numbers";
import { readShortDouble, readShortInteger, SHORT_NUMBER_SIZE } from "../tokens/short-numbers";
import { setOffset, setSlot } from "../tokens/slots";
import { specialBytes } from "../tokens/plain-text";
import {
  byteAt,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  FAILED,
  FALS_WORD,
  LOWER_E,
  NULL_WORD,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  skipSpace,
  TRUE_WORD,
} from "../tokens/bytes";
import { findAmongFew, findPlainName, NO_ENTRY } from "./names";
import { skipValue } from "../tokens/skip";
import { isPlainString, plainTextEnd } from "../tokens/strings";
import { matchDecimal, matchText, MAX_SPELLED_SIZE } from "./spellings";
import { hasUnits } from "../tokens/units";

const MAX_KEY_SIZE = 32;

/** The result of `runFastPath`: the entry of the last key that it has passed, or else the prediction that it was given. */
export let reached: i32 = 0;
/** Where it has stopped: between members, at the value of that key, or at a name that the object does not have. */
export let stop: i32 = 0;
export const AT_KEY = 0;
export const AT_VALUE = 1;
export const AT_UNKNOWN_NAME = 2;
/** The fast path checks no limits, so it is not used if what it takes could exceed one. */
export let hasFastPath: bool = false;

/** @inline */
export function beginFastPath(maxStringLength: i32, maxNumberLength: i32): void {
  hasFastPath = maxStringLength >= L.CHUNK_LIMIT && maxNumberLength >= SHORT_NUMBER_SIZE;
}

/** A key with a stand-in would match other names too. @inline */
function hasStandIn(start: i32, ignored: i32): bool {
  return hasUnits && ((i8x16.bitmask(v128.load(start)) | (i8x16.bitmask(v128.load(start, 16)) << 16)) & ~ignored) != 0;
}

/** `entry` has come where `prediction` holds, and its key runs from `start` to `end`. @inline */
export function learn(prediction: i32, entry: i32, start: i32, end: i32): void {
  store<i32>(prediction, entry, L.PREDICTION_ENTRY);
  v128.store(prediction, v128.load(start), L.PREDICTION_KEY);
  v128.store(prediction, v128.load(start, 16), L.PREDICTION_KEY + 16);
  const size = end - start;
  const kind = load<i32>(entry, L.NAME_KIND);
  const ignored = (<i64>-1) << size;
  const isTaken = size <= MAX_KEY_SIZE && kind < L.KIND_SKIP && !hasStandIn(start, <i32>ignored);
  store<i64>(prediction, isTaken ? ignored : 0, L.PREDICTION_IGNORED);
  store<i32>(prediction, size, L.PREDICTION_KEY_SIZE);
  store<u16>(prediction, kind, L.PREDICTION_KIND);
  const spelling = kind == L.KIND_SPELLED ? load<i32>(load<i32>(entry, L.NAME_NODE), L.NODE_FLAGS) : 0;
  store<u16>(prediction, spelling, L.PREDICTION_SPELLING);
  store<i32>(prediction, load<i32>(entry, L.NAME_VALUE), L.PREDICTION_SLOT);
}

/** @inline */
function skipsUnknown(node: i32): bool {
  return load<i32>(node, L.OBJECT_ANY_NODE) == 0 && (load<i32>(node, L.NODE_FLAGS) & L.OBJECT_IGNORES_UNKNOWN) != 0;
}

/**
 * Reads members from `at` on, and returns where it has stopped, or FAILED for a value that it could not pass over.
 * `depth` is at least 1. `hiddenAt` is where the name of a member starts that the object must not see, or 0.
 */
export function runFastPath(node: i32, prediction: i32, at: i32, record: i32, depth: i32, hiddenAt: i32): i32 {
  let top = asciiTop;
  let place = AT_KEY;
  while (byteAt(at) != CLOSE_BRACE) {
    const low = i8x16.bitmask(i8x16.eq(v128.load(at), v128.load(prediction, L.PREDICTION_KEY)));
    const high = i8x16.bitmask(i8x16.eq(v128.load(at, 16), v128.load(prediction, L.PREDICTION_KEY + 16)));
    let start = at + load<i32>(prediction, L.PREDICTION_KEY_SIZE);
    const isHidden = <i32>(<u32>(hiddenAt - at) < <u32>(start - at));
    if (((<i64>(<u32>((low & ~isHidden) | (high << 16)))) | load<i64>(prediction, L.PREDICTION_IGNORED)) != -1) {
      const names = load<i32>(node, L.NODE_CONTENT);
      const isFirst = prediction == names + L.NAMES_FIRST_PREDICTION;
      if (byteAt(at) != (isFirst ? OPEN_BRACE : COMMA)) break;
      const nameAt = skipSpace(at + 1);
      if (byteAt(nameAt) != QUOTE || load<i32>(names, L.NAMES_FOLD_CASE)) break;
      const nameEnd = plainTextEnd(nameAt);
      if (!isPlainString(nameAt, nameEnd) || byteAt(nameEnd + 1) != COLON) break;
      start = skipSpace(nameEnd + 2);
      const entry = nameAt == hiddenAt ? NO_ENTRY : findPlainName(names, nameAt, nameEnd);
      if (entry == NO_ENTRY || load<i32>(entry, L.NAME_KIND) >= L.KIND_SKIP) {
        if (entry != NO_ENTRY && load<i32>(entry, L.NAME_KIND) != L.KIND_SKIP) break;
        if (isFirst) prediction = names + L.NAMES_LATER_PREDICTION;
        if (entry == NO_ENTRY && nameAt != hiddenAt && !skipsUnknown(node)) {
          at = nameAt;
          place = AT_UNKNOWN_NAME;
          break;
        }
        // An unusual string is checked by decoding it, after the text that is kept.
        setAsciiTop(top);
        if ((at = skipValue(start, depth, false)) == FAILED) return FAILED;
        continue;
      }
      learn(prediction, entry, at, start);
    }

    const kind = <i32>load<u16>(prediction, L.PREDICTION_KIND);
    const spelling = <i32>load<u16>(prediction, L.PREDICTION_SPELLING);
    const slot = record + load<i32>(prediction, L.PREDICTION_SLOT);
    const word = load<i32>(start);
    prediction = load<i32>(prediction, L.PREDICTION_ENTRY);
    at = start;
    place = AT_VALUE;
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
        if ((special = specialBytes(bytes)) != 0) break;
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
    } else if (spelling == L.SPELLING_LONG) {
      const end = readLong(start, slot);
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
    place = AT_KEY;
  }
  setAsciiTop(top);
  reached = prediction;
  stop = place;
  return at;
}
