// Finds the slots of an object's properties. A record is the index of its first slot, and a property's slot lies at a
// fixed offset from that. A packed record (see assembly/layout.ts) is a number beyond all slots, to which offsets are
// added in the same way, and `slotAt` finds what the sum stands for.
import { TAG_ABSENT } from "../../assembly/layout.js";
import type { Scan } from "./scan.js";
import { highOf, lowOf } from "./slots.js";

/** A record in which every property is absent: no offset into it reaches a real slot. */
export const NO_RECORD = -0x10000000;
const FIRST_PACKED = 0x20000000;
/** More than any record has slots. */
const PACKED_STRIDE = 0x1000000;

/** The record of the object in `slot`. */
export function recordOf(scan: Scan, slot: number): number {
  const low = lowOf(scan, slot);
  return highOf(scan, slot) === 0 ? low : FIRST_PACKED + low * PACKED_STRIDE;
}

/** Whether the record's slots lie at their offsets. */
export function isWhole(record: number): boolean {
  return record >= 0 && record < FIRST_PACKED;
}

const headOf = (place: number): number => Math.floor((place - FIRST_PACKED) / PACKED_STRIDE);

/** Where the offsets of a packed record's present properties start among the words. */
const listOf = (scan: Scan, head: number): number => (head + 1 + lowOf(scan, head)) * 2;

/** How many present properties come before `offset`. */
function rankOf(scan: Scan, head: number, offset: number): number {
  const list = listOf(scan, head);
  let low = 0;
  for (let high = lowOf(scan, head); low < high;) {
    const middle = (low + high) >> 1;
    if (scan.i32[list + middle] < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** How many slots from `place` on are absent, in a record that is not whole. */
export function absentFrom(scan: Scan, place: number): number {
  if (place < 0) return PACKED_STRIDE;
  const head = headOf(place);
  const offset = place - FIRST_PACKED - head * PACKED_STRIDE;
  const rank = rankOf(scan, head, offset);
  return rank === lowOf(scan, head) ? PACKED_STRIDE : scan.i32[listOf(scan, head) + rank] - offset;
}

function packedSlotAt(scan: Scan, place: number): number {
  const head = headOf(place);
  return absentFrom(scan, place) > 0
    ? head
    : head + 1 + rankOf(scan, head, place - FIRST_PACKED - head * PACKED_STRIDE);
}

/** `place` is a record plus the offset of a property. */
export function slotAt(scan: Scan, place: number): number {
  return place < FIRST_PACKED ? place : packedSlotAt(scan, place);
}

/** The high word of a slot that `slotAt` has given. */
export function tagOf(scan: Scan, slot: number): number {
  return slot < 0 ? TAG_ABSENT : highOf(scan, slot);
}

export function isAbsent(scan: Scan, place: number): boolean {
  return tagOf(scan, slotAt(scan, place)) === TAG_ABSENT;
}
