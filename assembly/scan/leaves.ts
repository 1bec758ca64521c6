// Reads the values that need no slot but their own. Each function returns the address after the value.
import * as L from "../layout";
import { findValueName, foundName, NO_ENTRY } from "./names";
import { maxNumberLength, readDouble, readInteger, readNumberText } from "../tokens/numbers";
import { matchDecimal } from "./spellings";
import { skipScalar, skipValue } from "../tokens/skip";
import { holdsValue, setOffset, setSlot } from "../tokens/slots";
import { isPlainString, readString } from "../tokens/strings";
import {
  byteAt,
  fail,
  FAILED,
  isFalse,
  NULL_WORD,
  QUOTE,
  startsContainer,
  startsNumber,
  TRUE_WORD,
} from "../tokens/bytes";

/** @inline */
export function readNull(at: i32, slot: i32): i32 {
  store<i32>(slot, L.TAG_NULL, 4);
  return at + 4;
}

function keepToken(end: i32, slot: i32): i32 {
  setSlot(slot, end, L.TAG_TOKEN);
  return end;
}

/** Whether the string at `at` stands for a number of this node, and is spelled as plainly as a service would. */
export function isQuotedNumber(node: i32, at: i32): bool {
  if (byteAt(at) != QUOTE || !(load<i32>(node, L.NODE_FLAGS) & L.NODE_ACCEPTS_QUOTES)) return false;
  const end = matchDecimal(at + 1);
  return isPlainString(at, end) && end - (at + 1) <= maxNumberLength;
}

function readNumber(kind: i32, at: i32, slot: i32): i32 {
  if (kind == L.KIND_DOUBLE) return readDouble(at, slot);
  if (kind <= L.KIND_LONG) return readInteger(at, slot, kind == L.KIND_INT);
  return readNumberText(at, slot, kind == L.KIND_BIG_INTEGER);
}

function readRareLeaf(kind: i32, node: i32, at: i32, slot: i32, depth: i32): i32 {
  const byte = byteAt(at);
  if (kind == L.KIND_ENUM && byte == QUOTE) {
    const end = findValueName(load<i32>(node, L.NODE_CONTENT), at);
    if (end == FAILED || foundName == NO_ENTRY) return keepToken(end, slot);
    setSlot(slot, load<i32>(foundName, L.NAME_VALUE), 0);
    return end;
  }
  if ((kind == L.KIND_BIG_INTEGER || kind == L.KIND_DECIMAL) && startsNumber(byte)) return readNumber(kind, at, slot);
  if (isQuotedNumber(node, at)) {
    const end = readNumber(kind, at + 1, slot);
    if (end != FAILED && holdsValue(slot)) return end + 1;
  }
  if (kind == L.KIND_DEFERRED) return keepToken(skipValue(at, depth, true), slot);
  // A scalar of another kind may be coerced, and those rules are the facade's.
  return startsContainer(byte) ? fail(L.ERROR_MISMATCH, at, node) : keepToken(skipScalar(at), slot);
}

/** @inline */
export function readLeaf(kind: i32, node: i32, at: i32, slot: i32, depth: i32): i32 {
  setOffset(slot, at);
  const byte = byteAt(at);
  if (kind == L.KIND_STRING) {
    if (byte == QUOTE) return readString(at, slot);
  } else if (kind == L.KIND_DOUBLE) {
    if (startsNumber(byte)) return readDouble(at, slot);
  } else if (kind == L.KIND_BOOLEAN) {
    const isTrue = load<i32>(at) == TRUE_WORD;
    if (isTrue || isFalse(at)) {
      store<u64>(slot, <u64>isTrue);
      return at + 5 - <i32>isTrue;
    }
  } else if (kind <= L.KIND_LONG) {
    if (startsNumber(byte)) return readInteger(at, slot, kind == L.KIND_INT);
  }
  return load<i32>(at) == NULL_WORD ? readNull(at, slot) : readRareLeaf(kind, node, at, slot, depth);
}
