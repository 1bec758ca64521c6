// Passes over values, as strictly as if they were read.
import {
  ERROR_DEPTH,
  ERROR_EXPECTED_ARRAY_END,
  ERROR_EXPECTED_COLON,
  ERROR_EXPECTED_NAME,
  ERROR_EXPECTED_OBJECT_END,
  ERROR_EXPECTED_VALUE,
  EXTENT_BLOCK_BITS,
} from "../layout";
import { skipNumber } from "./numbers";
import { skipString } from "./strings";
import {
  byteAt,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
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
} from "./bytes";

// Looking ahead for a type id at every level of nesting would be quadratic, so a look ahead records where the large
// containers end. The table has room for one in each block of input. The outermost that starts there closes last and
// stays, so a later look descends at most through the few that start in one block before it can jump.
const MIN_REMEMBERED_SIZE = 256;
const EXTENT_SIZE = 8;

let input: i32 = 0;
let inputSize: i32 = 0;
let extents: i32 = 0;
/** Whether the table has been cleared for this input. */
export let hasExtents: bool = false;

/** @inline */
export function beginSkipping(start: i32, size: i32, table: i32, isCleared: bool): void {
  input = start;
  inputSize = size;
  extents = table;
  hasExtents = isCleared;
}

/** @inline */
function extentFor(start: i32): i32 {
  return extents + ((start - input) >>> EXTENT_BLOCK_BITS) * EXTENT_SIZE;
}

function rememberExtent(start: i32, end: i32): void {
  if (!hasExtents) memory.fill(extents, 0, extentFor(input + inputSize) + EXTENT_SIZE - extents);
  hasExtents = true;
  store<i32>(extentFor(start), start);
  store<i32>(extentFor(start), end, 4);
}

/** From the end of a name to the start of its value. @inline */
export function afterColon(at: i32): i32 {
  if (load<u8>(at) != COLON) {
    at = skipSpace(at);
    if (load<u8>(at) != COLON) return fail(ERROR_EXPECTED_COLON, at);
  }
  return skipSpace(at + 1);
}

/** From the start of a name to the start of its value. @inline */
export function skipName(at: i32): i32 {
  if (load<u8>(at) != QUOTE) return fail(ERROR_EXPECTED_NAME, at);
  at = skipString(at);
  return at == FAILED ? FAILED : afterColon(at);
}

/**
 * From the end of a member or element to the start of the next, or to the `closer`, which the caller looks for.
 * @inline
 */
export function nextItem(at: i32, closer: i32): i32 {
  if (at == FAILED) return FAILED;
  at = skipSpace(at);
  const byte = <i32>load<u8>(at);
  if (byte == closer) return at;
  if (byte != COMMA) return fail(closer == CLOSE_BRACE ? ERROR_EXPECTED_OBJECT_END : ERROR_EXPECTED_ARRAY_END, at);
  at = skipSpace(at + 1);
  if (load<u8>(at) == closer) return fail(closer == CLOSE_BRACE ? ERROR_EXPECTED_NAME : ERROR_EXPECTED_VALUE, at);
  return at;
}

export function skipScalar(at: i32): i32 {
  const byte = byteAt(at);
  if (byte == QUOTE) return skipString(at);
  if (startsNumber(byte)) return skipNumber(at);
  if (load<i32>(at) == NULL_WORD || load<i32>(at) == TRUE_WORD) return at + 4;
  return isFalse(at) ? at + 5 : fail(ERROR_EXPECTED_VALUE, at);
}

function skipContainer(start: i32, depth: i32, remember: bool): i32 {
  if (hasExtents && load<i32>(extentFor(start)) == start) return load<i32>(extentFor(start), 4);
  if (depth == 0) return fail(ERROR_DEPTH, start);
  const closer = byteAt(start) == OPEN_BRACE ? CLOSE_BRACE : CLOSE_BRACKET;
  let at = skipSpace(start + 1);
  while (byteAt(at) != closer) {
    if (closer == CLOSE_BRACE && (at = skipName(at)) == FAILED) return FAILED;
    if (byteAt(at) == QUOTE) at = skipString(at);
    else at = startsContainer(byteAt(at)) ? skipContainer(at, depth - 1, remember) : skipScalar(at);
    if ((at = nextItem(at, closer)) == FAILED) return FAILED;
  }
  if (remember && at - start >= MIN_REMEMBERED_SIZE) rememberExtent(start, at + 1);
  return at + 1;
}

/** `depth` is how many more containers may open. `remember` says that the value will be visited again. @inline */
export function skipValue(at: i32, depth: i32, remember: bool): i32 {
  if (byteAt(at) == QUOTE) return skipString(at);
  return startsContainer(byteAt(at)) ? skipContainer(at, depth, remember) : skipScalar(at);
}
