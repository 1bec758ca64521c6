// The core's exports. layout.ts describes the memory that they work on.
import { beginArenas, finishArenas } from "./arenas";
import { findTables } from "./cache";
import * as L from "./layout";
import { beginNumbers } from "./numbers";
import { beginSkipping } from "./skip";
import { beginSlots } from "./slots";
import { beginStrings } from "./strings";
import { errorAt, errorCode, errorNode, fail, FAILED, skipSpace } from "./tokens";
import { readValue } from "./values";

export { setBlocksLimit } from "./blocks";
export { closeMapper, insertTables, openMapper } from "./cache";
export { indexNames } from "./names";
export { printDouble, printedAddress } from "./print";
export { transcode } from "./transcode";

/** Reads the `size` bytes of input in the workspace as the type with this key. Returns a STATUS_* or an ERROR_*. */
export function scan(mapper: i32, key: i32, work: i32, size: i32): i32 {
  // The root's node is the first thing in its tables.
  const root = findTables(mapper, key);
  if (root == 0) return L.STATUS_NOT_CACHED;

  const input = load<i32>(work, L.WORK_INPUT);
  const rootSlot = load<i32>(work, L.WORK_SLOTS);
  store<u8>(input + size, 0);
  beginSlots(rootSlot + L.SLOT_SIZE, load<i32>(work, L.WORK_SLOTS_END), load<i32>(work, L.WORK_PLACES));
  beginArenas(load<i32>(work, L.WORK_ASCII), load<i32>(work, L.WORK_WIDE), load<i32>(work, L.WORK_CHUNKS));
  beginSkipping(input, size, load<i32>(work, L.WORK_EXTENTS));
  beginStrings(load<i32>(mapper, L.MAPPER_MAX_STRING_LENGTH), load<bool>(work, L.WORK_ALLOWS_SURROGATES));
  beginNumbers(load<i32>(mapper, L.MAPPER_MAX_NUMBER_LENGTH));

  let end = readValue(root, skipSpace(input), rootSlot, load<i32>(mapper, L.MAPPER_MAX_DEPTH));
  if (end != FAILED && end != input + size && !load<i32>(mapper, L.MAPPER_ALLOWS_TRAILING)) {
    end = skipSpace(end);
    if (end != input + size) end = fail(L.ERROR_TRAILING, end);
  }
  if (end == FAILED) {
    store<i32>(work, errorAt, L.WORK_ERROR_AT);
    store<i32>(work, errorNode, L.WORK_ERROR_NODE);
    return errorCode;
  }
  store<i32>(work, finishArenas(), L.WORK_CHUNK_COUNT);
  return L.STATUS_OK;
}
