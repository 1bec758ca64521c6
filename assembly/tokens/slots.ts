// The region that holds the values. Records grow up from its start. The elements of open containers, whose number
// is not known yet, grow down from its end, and are moved when their container closes.
import { SLOT_SIZE, STATUS_FULL, TAG_ABSENT, TAG_FIRST } from "../layout";
import { FAILED, fail } from "./bytes";

const SLOT_BITS = 3;
export const CLEARED_AT_ONCE = 64;

/** In memory, because an engine builds a constant vector anew at each use. */
const ABSENT = <i32>memory.data<i32>([TAG_ABSENT, TAG_ABSENT, TAG_ABSENT, TAG_ABSENT], 16);

export let slotsTop: i32 = 0;
export let pending: i32 = 0;
let firstSlot: i32 = 0;
/** A slot's offset is at this address plus half the slot's. */
let offsets: i32 = 0;

/** The slots before `top` are in use. @inline */
export function beginSlots(start: i32, top: i32, end: i32, offsetTable: i32): void {
  firstSlot = start;
  slotsTop = top;
  pending = end;
  offsets = offsetTable - (start >>> 1);
}

/** Forgets the open containers of a document that has failed. */
export function dropPending(mark: i32): void {
  pending = mark;
}

/** @inline */
export function indexOf(slot: i32): i32 {
  return (slot - firstSlot) >>> SLOT_BITS;
}

/** Leaves room for `clearRecord` to run past the end. @inline */
export function allocateSlots(size: i32, at: i32): i32 {
  const start = slotsTop;
  if (size + CLEARED_AT_ONCE > pending - start) return fail(STATUS_FULL, at);
  slotsTop = start + size;
  return start;
}

/** Marks each slot as absent. A small record takes no turn of the loop. @inline */
export function clearRecord(record: i32, size: i32): void {
  const absent = v128.load(ABSENT);
  const end = record + size;
  do {
    v128.store(record, absent);
    v128.store(record, absent, 16);
    v128.store(record, absent, 32);
    v128.store(record, absent, 48);
  } while ((record += CLEARED_AT_ONCE) < end);
}

/** @inline */
export function reservePending(size: i32, at: i32): i32 {
  if (pending - slotsTop <= size) return fail(STATUS_FULL, at);
  return (pending -= size);
}

/** @inline */
export function pushPending(at: i32): i32 {
  return reservePending(SLOT_SIZE, at);
}

/** @inline */
function offsetAddressOf(slot: i32): i32 {
  return offsets + (slot >>> 1);
}

/** @inline */
export function setOffset(slot: i32, at: i32): void {
  store<i32>(offsetAddressOf(slot), at);
}

/** @inline */
export function offsetOf(slot: i32): i32 {
  return load<i32>(offsetAddressOf(slot));
}

/** @inline */
export function setSlot(slot: i32, low: i32, high: i32): void {
  store<i32>(slot, low);
  store<i32>(slot, high, 4);
}

/** @inline */
export function setReference(slot: i32, target: i32, high: i32): void {
  setSlot(slot, indexOf(target), high);
}

export function targetOf(slot: i32): i32 {
  return firstSlot + (load<i32>(slot) << SLOT_BITS);
}

/** @inline */
export function tagOf(slot: i32): i32 {
  return load<i32>(slot, 4);
}

/** @inline */
export function holdsValue(slot: i32): bool {
  return tagOf(slot) < TAG_FIRST;
}

/** Moves what was pushed since `mark` into a record, and makes `slot` refer to it. Returns `at`. */
export function settlePending(mark: i32, slotsPerItem: i32, slot: i32, at: i32): i32 {
  const size = mark - pending;
  let target = allocateSlots(size, at);
  if (target == FAILED) return FAILED;
  setReference(slot, target, size >>> (SLOT_BITS + slotsPerItem - 1));
  for (let source = mark - SLOT_SIZE; source >= pending; source -= SLOT_SIZE, target += SLOT_SIZE) {
    store<u64>(target, load<u64>(source));
    setOffset(target, offsetOf(source));
  }
  pending = mark;
  return at;
}
