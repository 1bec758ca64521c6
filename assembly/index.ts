// The core's exports. layout.ts describes the memory that they work on.
import { countRead, findRoot } from "./cache/cache";
import * as L from "./layout";
import { beginDocuments, readDocument, readLines, readSpans } from "./scan/documents";
import { beginFastPath } from "./scan/fast-path";
import { areKeysStale, beginKeys } from "./scan/keys";
import { beginRecords } from "./scan/records";
import { asciiTop, beginArenas, chunkCount, finishArenas, wideTop } from "./tokens/arenas";
import { FAILED } from "./tokens/bytes";
import { beginNumbers } from "./tokens/numbers";
import { beginSkipping, hasExtents } from "./tokens/skip";
import { allocateSlots, beginSlots, slotsTop } from "./tokens/slots";
import { beginStrings } from "./tokens/strings";
import { beginUnits, narrowUnits } from "./tokens/units";

export { setBlocksLimit } from "./cache/blocks";
export { closeMapper, evictTable, insertTable, openMapper } from "./cache/cache";
export { countLines, findEnd, frameAddress } from "./frame/window";
export { fillGaps, printAddress, printDouble, printText } from "./print/window";
export { countKeys, keysAddress, refreshKeys } from "./scan/keys";
export { indexNames } from "./scan/names";

/** Takes up the state of a workspace: another scan may have run since its last. @inline */
function resume(mapper: i32, root: i32, work: i32, flags: i32): void {
  const input = load<i32>(work, L.WORK_INPUT);
  const maxStringLength = load<i32>(mapper, L.MAPPER_MAX_STRING_LENGTH);
  const maxNumberLength = load<i32>(mapper, L.MAPPER_MAX_NUMBER_LENGTH);
  beginUnits(input, flags & L.SCAN_UNITS ? load<i32>(work, L.WORK_UNITS) : 0);
  beginSlots(
    load<i32>(work, L.WORK_SLOTS),
    load<i32>(work, L.WORK_SLOTS_TOP),
    load<i32>(work, L.WORK_SLOTS_END),
    load<i32>(work, L.WORK_OFFSETS),
  );
  beginArenas(
    load<i32>(work, L.WORK_ASCII_TOP),
    load<i32>(work, L.WORK_WIDE_TOP),
    load<i32>(work, L.WORK_CHUNKS),
    load<i32>(work, L.WORK_CHUNK_COUNT),
  );
  beginSkipping(
    input,
    load<i32>(work, L.WORK_INPUT_SIZE),
    load<i32>(work, L.WORK_EXTENTS),
    load<bool>(work, L.WORK_HAS_EXTENTS),
  );
  beginStrings(maxStringLength, flags);
  beginNumbers(maxNumberLength);
  beginFastPath(maxStringLength, maxNumberLength);
  beginKeys(maxStringLength);
  beginRecords((flags & L.SCAN_PACKS) != 0);
  beginDocuments(root, load<i32>(mapper, L.MAPPER_MAX_DEPTH), flags);
}

/** @inline */
function suspend(mapper: i32, work: i32, status: i32): i32 {
  finishArenas();
  store<i32>(work, slotsTop, L.WORK_SLOTS_TOP);
  store<i32>(work, asciiTop, L.WORK_ASCII_TOP);
  store<i32>(work, wideTop, L.WORK_WIDE_TOP);
  store<i32>(work, chunkCount, L.WORK_CHUNK_COUNT);
  store<bool>(work, hasExtents, L.WORK_HAS_EXTENTS);
  if (status == L.STATUS_OK) countRead(mapper);
  return status;
}

/**
 * Reads the `size` bytes of input in the workspace as the type with this key, as the SCAN_* `flags` say. Returns a
 * STATUS_*; the faults of the input are in its items.
 */
export function scan(mapper: i32, key: i32, work: i32, size: i32, flags: i32): i32 {
  const root = findRoot(mapper, key);
  if (root == 0) return L.STATUS_NOT_CACHED;
  if (areKeysStale()) return L.STATUS_STALE_KEYS;

  const input = load<i32>(work, L.WORK_INPUT);
  const end = input + size;
  if (flags & L.SCAN_UNITS) narrowUnits(input, size, load<i32>(work, L.WORK_UNITS));
  store<u8>(end, 0);
  store<i32>(work, load<i32>(work, L.WORK_SLOTS), L.WORK_SLOTS_TOP);
  store<i32>(work, load<i32>(work, L.WORK_ASCII), L.WORK_ASCII_TOP);
  store<i32>(work, load<i32>(work, L.WORK_WIDE), L.WORK_WIDE_TOP);
  store<i32>(work, 0, L.WORK_CHUNK_COUNT);
  store<i32>(work, size, L.WORK_INPUT_SIZE);
  store<i32>(work, flags, L.WORK_FLAGS);
  store<bool>(work, false, L.WORK_HAS_EXTENTS);
  resume(mapper, root, work, flags);

  const item = allocateSlots(L.ITEM_SIZE, input);
  let status: i32;
  if (flags & L.SCAN_LINES) status = readLines(input, end, item);
  else if (!(flags & L.SCAN_SPANS)) status = readDocument(input, end, item);
  else status = readSpans(input, load<i32>(work, L.WORK_SPANS), load<i32>(work, L.WORK_SPANS_END), item);
  return suspend(mapper, work, status);
}

/**
 * Reads a deferred token of the workspace's input, between two addresses. Its item, slots and text come after those
 * that are in use. The extents that earlier scans have found still hold, so tokens within tokens are not passed twice.
 */
export function scanPart(mapper: i32, key: i32, work: i32, start: i32, end: i32): i32 {
  const root = findRoot(mapper, key);
  if (root == 0) return L.STATUS_NOT_CACHED;
  resume(mapper, root, work, load<i32>(work, L.WORK_FLAGS) & ~L.SCAN_RECOVERS);
  const item = allocateSlots(L.ITEM_SIZE, start);
  // In a stream, the next document may follow without a gap, and must not pass for more digits.
  const following = load<u8>(end);
  store<u8>(end, 0);
  const status = item == FAILED ? L.STATUS_FULL : readDocument(start, end, item);
  store<u8>(end, following);
  return suspend(mapper, work, status);
}
