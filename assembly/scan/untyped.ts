// Reads a value that has no type into a run of slots. Each function returns the address after the value.
import * as L from "../layout";
import {
  byteAt,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  fail,
  FAILED,
  isFalse,
  NULL_WORD,
  OPEN_BRACE,
  QUOTE,
  skipSpace,
  startsContainer,
  startsNumber,
  TRUE_WORD,
  ZERO,
} from "../tokens/bytes";
import { maxNumberLength, readDouble, skipDigits } from "../tokens/numbers";
import { readShortDouble } from "../tokens/short-numbers";
import { afterColon, nextItem } from "../tokens/skip";
import { allocateSlots, holdsValue, setOffset, setReference, setSlot, slotsTop } from "../tokens/slots";
import { readString } from "../tokens/strings";
import { findNextKey, keyEnd, readKey } from "./keys";

/** A longer number stays a token, since a double may not have all its digits. */
let maxDoubleSize: i32 = 0;

/** Below this, JavaScript prints a number with an exponent. */
const MIN_PLAIN_FRACTION: f64 = 1e-6;

/** Makes a TAG_SPELLED_NUMBER of the number in `slot`, which is the last. `scale` is 0 to keep its token. */
function appendSpelled(start: i32, end: i32, slot: i32, index: i32, scale: i32): i32 {
  const next = allocateSlots(L.SLOT_SIZE, start);
  if (next == FAILED || end == FAILED) return FAILED;
  setOffset(next, start);
  if (scale == 0) setSlot(next, end, L.TAG_TOKEN);
  else store<u64>(next, load<u64>(slot));
  setSlot(slot, (index << L.SCALE_BITS) | scale, L.TAG_SPELLED_NUMBER);
  return end;
}

/** @inline */
function appendNumber(at: i32, slot: i32, index: i32): i32 {
  let end = readShortDouble(at, slot);
  if (end == FAILED || end - at > maxNumberLength) {
    end = readDouble(at, slot);
    return maxDoubleSize == L.ANY_SIZE && holdsValue(slot) ? end : appendSpelled(at, end, slot, index, 0);
  }
  if (maxDoubleSize == L.ANY_SIZE) return end;
  const value = load<f64>(slot);
  if (end - at > maxDoubleSize || reinterpret<i64>(value) == i64.MIN_VALUE)
    return appendSpelled(at, end, slot, index, 0);
  const point = skipDigits(at + 1);
  const isUsual = point == end || (byteAt(end - 1) != ZERO && abs(value) >= MIN_PLAIN_FRACTION);
  return isUsual ? end : appendSpelled(at, end, slot, index, end - point - 1);
}

/** `index` is its place in its container. @inline */
function appendScalar(at: i32, index: i32): i32 {
  const byte = byteAt(at);
  const slot = allocateSlots(byte == QUOTE ? 2 * L.SLOT_SIZE : L.SLOT_SIZE, at);
  if (slot == FAILED) return FAILED;
  setOffset(slot, at);
  if (byte == QUOTE) {
    setSlot(slot, 0, L.TAG_STRING);
    return readString(at, slot + L.SLOT_SIZE);
  }
  if (startsNumber(byte)) return appendNumber(at, slot, index);
  const word = load<i32>(at);
  if (word == NULL_WORD || word == TRUE_WORD) {
    setSlot(slot, 0, word == NULL_WORD ? L.TAG_NULL : L.TAG_TRUE);
    return at + 4;
  }
  setSlot(slot, 0, L.TAG_FALSE);
  return isFalse(at) ? at + 5 : fail(L.ERROR_EXPECTED_VALUE, at);
}

function appendArray(start: i32, slot: i32, depth: i32): i32 {
  let count = 0;
  let doubleCount = 0;
  let at = skipSpace(start + 1);
  for (; byteAt(at) != CLOSE_BRACKET; count++) {
    const element = slotsTop;
    at = startsContainer(byteAt(at)) ? appendContainer(at, depth) : appendScalar(at, count);
    if ((at = nextItem(at, CLOSE_BRACKET)) == FAILED) return FAILED;
    doubleCount += <i32>holdsValue(element);
  }
  setSlot(slot, count, count > 0 && doubleCount == count ? L.TAG_DOUBLES : L.TAG_ARRAY);
  return at + 1;
}

function appendObject(start: i32, slot: i32, depth: i32): i32 {
  let shape = L.NO_KEY;
  /** From the first key that is not learned: the slot that counts the members from there on. */
  let others = 0;
  let at = skipSpace(start + 1);
  for (let index = 0; byteAt(at) != CLOSE_BRACE; index++) {
    if (byteAt(at) != QUOTE) return fail(L.ERROR_EXPECTED_NAME, at);
    const key = others == 0 ? findNextKey(shape, at) : L.NO_KEY;
    if (key != L.NO_KEY) {
      at = keyEnd((shape = key), at);
    } else {
      if (others == 0) {
        if ((others = allocateSlots(L.SLOT_SIZE, at)) == FAILED) return FAILED;
        setSlot(others, 0, 0);
      }
      store<i32>(others, load<i32>(others) + 1);
      const keySlot = allocateSlots(L.SLOT_SIZE, at);
      if (keySlot == FAILED || (at = readKey(at, keySlot)) == FAILED) return FAILED;
    }
    if ((at = afterColon(at)) == FAILED) return FAILED;
    at = startsContainer(byteAt(at)) ? appendContainer(at, depth) : appendScalar(at, index);
    if ((at = nextItem(at, CLOSE_BRACE)) == FAILED) return FAILED;
  }
  setSlot(slot, shape, others == 0 ? L.TAG_OBJECT : L.TAG_OPEN_OBJECT);
  return at + 1;
}

function appendContainer(at: i32, depth: i32): i32 {
  if (depth == 0) return fail(L.ERROR_DEPTH, at);
  const slot = allocateSlots(L.SLOT_SIZE, at);
  if (slot == FAILED) return FAILED;
  setOffset(slot, at);
  return byteAt(at) == OPEN_BRACE ? appendObject(at, slot, depth - 1) : appendArray(at, slot, depth - 1);
}

export function readUntyped(node: i32, at: i32, slot: i32, depth: i32): i32 {
  maxDoubleSize = load<i32>(node, L.NODE_CONTENT);
  setReference(slot, slotsTop, 0);
  return startsContainer(byteAt(at)) ? appendContainer(at, depth) : appendScalar(at, 0);
}
