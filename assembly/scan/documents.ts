// Finds the documents in an input, and reads each into an item. Each function returns a STATUS_*: a faulty
// document costs only its own item.
import * as L from "../layout";
import { beginFaults, storeError } from "./faults";
import { beginLookAhead } from "./look-ahead";
import { allocateSlots, dropPending, indexOf, pending } from "../tokens/slots";
import { byteAt, CARRIAGE_RETURN, errorCode, fail, FAILED, LINE_FEED, skipSpace } from "../tokens/bytes";
import { readValue } from "./values";

let root: i32 = 0;
let maxDepth: i32 = 0;
let flags: i32 = 0;

export function beginDocuments(rootNode: i32, depth: i32, scanFlags: i32): void {
  root = rootNode;
  maxDepth = depth;
  flags = scanFlags;
}

/** There must be a 0 byte at `end`. */
export function readDocument(start: i32, end: i32, item: i32): i32 {
  const mark = pending;
  beginLookAhead(end);
  beginFaults(item, (flags & L.SCAN_RECOVERS) != 0);
  let at = readValue(root, skipSpace(start), item, maxDepth);
  if (at != FAILED && at != end && !(flags & L.SCAN_ALLOWS_TRAILING)) {
    at = skipSpace(at);
    if (at != end) at = fail(L.ERROR_TRAILING, at);
  }
  store<i32>(item, L.STATUS_OK, L.ITEM_STATUS);
  if (at != FAILED) return L.STATUS_OK;
  dropPending(mark);
  storeError(item);
  return errorCode < L.FIRST_ERROR ? errorCode : L.STATUS_OK;
}

/** Reads one document of a batch, and returns the item for the next; FAILED if the scan has to start again. */
function readItem(input: i32, start: i32, end: i32, ordinal: i32, item: i32): i32 {
  store<i32>(item, start - input, L.ITEM_START);
  store<i32>(item, end - input, L.ITEM_END);
  store<i32>(item, ordinal, L.ITEM_ORDINAL);
  const separator = byteAt(end);
  store<u8>(end, 0);
  const isBlank = skipSpace(start) == end && !(flags & L.SCAN_KEEPS_BLANKS);
  const status = isBlank ? L.STATUS_OK : readDocument(start, end, item);
  store<u8>(end, separator);
  if (isBlank) return item;
  const next = status == L.STATUS_OK ? allocateSlots(L.ITEM_SIZE, end) : FAILED;
  store<i32>(item, indexOf(next), L.ITEM_NEXT);
  return next;
}

function endBatch(item: i32, count: i32): i32 {
  if (item == FAILED) return errorCode;
  store<i32>(item, 0, L.ITEM_NEXT);
  store<i32>(item, count, L.ITEM_ORDINAL);
  return L.STATUS_OK;
}

function lineEnd(at: i32, end: i32): i32 {
  for (; at < end; at += 16) {
    const bytes = v128.load(at);
    const feeds = i8x16.eq(bytes, i8x16.splat(<i8>LINE_FEED));
    const breaks = i8x16.bitmask(v128.or(feeds, i8x16.eq(bytes, i8x16.splat(<i8>CARRIAGE_RETURN))));
    if (breaks != 0) return min(at + ctz(breaks), end);
  }
  return end;
}

/** A line ends with LF, CRLF or CR. */
export function readLines(input: i32, inputEnd: i32, item: i32): i32 {
  let count = 0;
  for (let start = input; start < inputEnd && item != FAILED; count++) {
    const end = lineEnd(start, inputEnd);
    item = readItem(input, start, end, count, item);
    start = end + (byteAt(end) == CARRIAGE_RETURN && byteAt(end + 1) == LINE_FEED ? 2 : 1);
  }
  return endBatch(item, count);
}

export function readSpans(input: i32, span: i32, spansEnd: i32, item: i32): i32 {
  let count = 0;
  for (; span < spansEnd && item != FAILED; span += L.SPAN_SIZE) {
    item = readItem(input, input + load<i32>(span, L.SPAN_START), input + load<i32>(span, L.SPAN_END), count++, item);
  }
  return endBatch(item, count);
}
