// A record has a slot for each property of its object, present or not. Many small objects of a wide class would take far
// more memory than their input, so with SCAN_PACKS a wide record is filled among the pending slots, and only what is
// present is kept. layout.ts has the packed form.
import * as L from "../layout";
import { FAILED } from "../tokens/bytes";
import {
  allocateSlots,
  CLEARED_AT_ONCE,
  clearRecord,
  dropPending,
  offsetOf,
  pending,
  reservePending,
  setOffset,
  setReference,
  setSlot,
  tagOf,
} from "../tokens/slots";

/** Packing a smaller record would save little. */
const MIN_PACKED_SIZE = 8 * L.SLOT_SIZE;

let minPackedSize: i32 = 0;

/** @inline */
export function beginRecords(packs: bool): void {
  minPackedSize = packs ? MIN_PACKED_SIZE : i32.MAX_VALUE;
}

/** @inline */
function clearedSize(size: i32): i32 {
  return (size + CLEARED_AT_ONCE - 1) & -CLEARED_AT_ONCE;
}

/** Gives `slot` a record in which every property is absent, and returns the record. @inline */
export function openRecord(node: i32, start: i32, slot: i32): i32 {
  const size = load<i32>(node, L.OBJECT_RECORD_SIZE);
  const isPacked = size >= minPackedSize && !(load<i32>(node, L.NODE_FLAGS) & L.OBJECT_STAYS_WHOLE);
  const record = isPacked ? reservePending(clearedSize(size), start) : allocateSlots(size, start);
  if (record == FAILED) return FAILED;
  setReference(slot, record, 0);
  clearRecord(record, size);
  return record;
}

function pack(record: i32, size: i32, slot: i32, end: i32): i32 {
  let count = 0;
  for (let source = record; source < record + size; source += L.SLOT_SIZE)
    count += <i32>(tagOf(source) != L.TAG_ABSENT);
  const listSize = ((count + 1) >> 1) * L.SLOT_SIZE;
  const packed = end == FAILED ? FAILED : allocateSlots((1 + count) * L.SLOT_SIZE + listSize, end);
  dropPending(record + clearedSize(size));
  if (packed == FAILED) return FAILED;
  setReference(slot, packed, L.RECORD_IS_PACKED);
  setSlot(packed, count, L.TAG_ABSENT);
  let target = packed + L.SLOT_SIZE;
  let list = target + count * L.SLOT_SIZE;
  for (let source = record; source < record + size; source += L.SLOT_SIZE) {
    if (tagOf(source) == L.TAG_ABSENT) continue;
    store<u64>(target, load<u64>(source));
    setOffset(target, offsetOf(source));
    store<i32>(list, (source - record) / L.SLOT_SIZE);
    target += L.SLOT_SIZE;
    list += 4;
  }
  return end;
}

/** Returns `end`, the address after the object. It is also called for a failure that a scan may recover from. @inline */
export function closeRecord(node: i32, record: i32, slot: i32, end: i32): i32 {
  return record < pending ? end : pack(record, load<i32>(node, L.OBJECT_RECORD_SIZE), slot, end);
}
