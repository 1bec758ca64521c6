// The core's exports. layout.ts describes the memory that they work on.
import { beginArenas, finishArenas } from "./tokens/arenas";
import { findTables } from "./cache/cache";
import { beginDocuments, readDocument, readLines, readSpans } from "./scan/documents";
import { beginLane } from "./scan/fast-path";
import * as L from "./layout";
import { beginNumbers } from "./tokens/numbers";
import { useExtentTable } from "./tokens/skip";
import { allocateSlots, beginSlots, slotsTop } from "./tokens/slots";
import { beginStrings } from "./tokens/strings";
import { beginUnits } from "./tokens/units";

export { setBlocksLimit } from "./cache/blocks";
export { closeMapper, insertTables, openMapper } from "./cache/cache";
export { indexNames } from "./scan/names";
export { printDouble, printedAddress } from "./print/doubles";

/**
 * Reads the `size` bytes of input in the workspace as the type with this key, as the SCAN_* `flags` say. Returns a
 * STATUS_*; the faults of the input are in its items.
 */
export function scan(mapper: i32, key: i32, work: i32, size: i32, flags: i32): i32 {
  // The root's node is the first thing in its tables.
  const root = findTables(mapper, key);
  if (root == 0) return L.STATUS_NOT_CACHED;

  const input = load<i32>(work, L.WORK_INPUT);
  const end = input + size;
  beginUnits(input, size, flags & L.SCAN_UNITS ? load<i32>(work, L.WORK_UNITS) : 0);
  store<u8>(end, 0);
  beginSlots(load<i32>(work, L.WORK_SLOTS), load<i32>(work, L.WORK_SLOTS_END), load<i32>(work, L.WORK_PLACES));
  beginArenas(load<i32>(work, L.WORK_ASCII), load<i32>(work, L.WORK_WIDE), load<i32>(work, L.WORK_CHUNKS));
  useExtentTable(load<i32>(work, L.WORK_EXTENTS));
  beginStrings(load<i32>(mapper, L.MAPPER_MAX_STRING_LENGTH), (flags & L.SCAN_ALLOWS_SURROGATES) != 0);
  beginNumbers(load<i32>(mapper, L.MAPPER_MAX_NUMBER_LENGTH));
  beginLane(load<i32>(mapper, L.MAPPER_MAX_STRING_LENGTH), load<i32>(mapper, L.MAPPER_MAX_NUMBER_LENGTH));
  beginDocuments(root, load<i32>(mapper, L.MAPPER_MAX_DEPTH), (flags & L.SCAN_ALLOWS_TRAILING) != 0);

  const item = allocateSlots(L.ITEM_SIZE, input);
  let status: i32;
  if (flags & L.SCAN_LINES) status = readLines(input, end, item);
  else if (!(flags & L.SCAN_SPANS)) status = readDocument(input, end, item);
  else status = readSpans(input, load<i32>(work, L.WORK_SPANS), load<i32>(work, L.WORK_SPANS_END), item);
  finishArenas();
  store<i32>(work, slotsTop, L.WORK_SLOTS_TOP);
  return status;
}
