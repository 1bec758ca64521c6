// Hands errors to the facade, and lists those that a recovering scan passes over.
import * as L from "../layout";
import { errorAt, errorCode, errorNode, FAILED } from "../tokens/bytes";
import { allocateSlots, indexOf } from "../tokens/slots";

export let recovers: bool = false;
/** The item that the next fault is to follow. */
let last: i32 = 0;

/** For each document. @inline */
export function beginFaults(item: i32, isRecovering: bool): void {
  recovers = isRecovering;
  last = item;
  store<i32>(item, 0, L.ITEM_FAULTS);
}

export function storeError(item: i32): void {
  store<i32>(item, errorCode, L.ITEM_STATUS);
  store<i32>(item, errorAt, L.ITEM_ERROR_AT);
  store<i32>(item, load<i32>(errorNode, L.NODE_PLAN), L.ITEM_ERROR_PLAN);
}

/** Whether the scan goes on after the last error. Each container recovers by itself, so none is open by then. */
export function mayRecover(): bool {
  return recovers && errorCode >= L.ERROR_MISMATCH;
}

/** Adds the last error to the document's list. */
export function recordFault(): i32 {
  const fault = allocateSlots(L.ITEM_SIZE, errorAt);
  if (fault == FAILED) return FAILED;
  storeError(fault);
  store<i32>(fault, 0, L.ITEM_FAULTS);
  store<i32>(last, indexOf(fault), L.ITEM_FAULTS);
  return (last = fault);
}
