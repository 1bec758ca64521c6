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
} from "../tokens/bytes";
import { maxNumberLength, readDouble } from "../tokens/numbers";
import { readShortDouble } from "../tokens/short-numbers";
import { afterColon, nextItem } from "../tokens/skip";
import { allocateSlots, setOffset, setReference, setSlot, slotsTop } from "../tokens/slots";
import { readString } from "../tokens/strings";

/** A longer number stays a token, since a double may not have all its digits. */
let maxDoubleSize: i32 = 0;

function appendString(at: i32): i32 {
  const slot = allocateSlots(L.SLOT_SIZE, at);
  return slot == FAILED ? FAILED : readString(at, slot);
}

function appendItems(start: i32, slot: i32, depth: i32): i32 {
  if (depth == 0) return fail(L.ERROR_DEPTH, start);
  const isObject = byteAt(start) == OPEN_BRACE;
  const closer = isObject ? CLOSE_BRACE : CLOSE_BRACKET;
  let count = 0;
  let at = skipSpace(start + 1);
  for (; byteAt(at) != closer; count++) {
    if (isObject) {
      if (byteAt(at) != QUOTE) return fail(L.ERROR_EXPECTED_NAME, at);
      if ((at = appendString(at)) == FAILED || (at = afterColon(at)) == FAILED) return FAILED;
    }
    if ((at = nextItem(appendValue(at, depth - 1), closer)) == FAILED) return FAILED;
  }
  setSlot(slot, count, isObject ? L.TAG_OBJECT : L.TAG_ARRAY);
  return at + 1;
}

function appendValue(at: i32, depth: i32): i32 {
  const slot = allocateSlots(L.SLOT_SIZE, at);
  if (slot == FAILED) return FAILED;
  setOffset(slot, at);
  const byte = byteAt(at);
  if (byte == QUOTE) {
    setSlot(slot, 0, L.TAG_STRING);
    return appendString(at);
  }
  if (startsNumber(byte)) {
    let end = readShortDouble(at, slot);
    if (end == FAILED || end - at > maxNumberLength) end = readDouble(at, slot);
    if (end - at > maxDoubleSize) setSlot(slot, end, L.TAG_TOKEN);
    return end;
  }
  if (startsContainer(byte)) return appendItems(at, slot, depth);
  const word = load<i32>(at);
  if (word == NULL_WORD || word == TRUE_WORD) {
    setSlot(slot, 0, word == NULL_WORD ? L.TAG_NULL : L.TAG_TRUE);
    return at + 4;
  }
  setSlot(slot, 0, L.TAG_FALSE);
  return isFalse(at) ? at + 5 : fail(L.ERROR_EXPECTED_VALUE, at);
}

export function readUntyped(node: i32, at: i32, slot: i32, depth: i32): i32 {
  maxDoubleSize = load<i32>(node, L.NODE_CONTENT);
  setReference(slot, slotsTop, 0);
  return appendValue(at, depth);
}
