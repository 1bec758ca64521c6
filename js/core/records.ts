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

function packedSlotAt(scan: Scan, place: number): number {
  const [head, offset] = [Math.floor(place / PACKED_STRIDE), place % PACKED_STRIDE];
  const count = lowOf(scan, head);
  const list = (head + 1 + count) * 2;
  for (let [low, high] = [0, count]; low < high;) {
    const middle = (low + high) >> 1;
    if (scan.i32[list + middle] === offset) return head + 1 + middle;
    if (scan.i32[list + middle] < offset) low = middle + 1;
    else high = middle;
  }
  return head;
}

/** `place` is a record plus the offset of a property. */
export function slotAt(scan: Scan, place: number): number {
  return place < FIRST_PACKED ? place : packedSlotAt(scan, place - FIRST_PACKED);
}

/** The high word of a slot that `slotAt` has given. */
export function tagOf(scan: Scan, slot: number): number {
  return slot < 0 ? TAG_ABSENT : highOf(scan, slot);
}

export function isAbsent(scan: Scan, place: number): boolean {
  return tagOf(scan, slotAt(scan, place)) === TAG_ABSENT;
}
