// Reads the value of an unwrapped property. It is NO_VALUE if the property counts as absent.
import { TAG_TOKEN } from "../../assembly/layout.js";
import type { InRecord } from "../compile/read-operations.js";
import { BACKSLASH, CLOSE_BRACE, OPEN_BRACE, QUOTE } from "../core/ascii.js";
import { isAbsent, slotAt } from "../core/records.js";
import type { Scan, TokenReader } from "../core/scan.js";
import { highOf } from "../core/slots.js";
import { MismatchedInputError } from "../errors/errors.js";
import { NO_VALUE } from "../model/node.js";
import type { HierarchyPlan, ObjectPlan, ReadProperty } from "../plan/plan.js";
import { offsetOf } from "./source.js";

/** `build` makes the object from its part of the owner's record. */
export function unwrappedObjectReader(
  { edge, slot: offset }: ReadProperty,
  plan: ObjectPlan,
  build: InRecord<unknown>,
): InRecord<unknown> {
  const { slotCount, any } = plan.reading.record;
  const isGiven = (scan: Scan, first: number): boolean => {
    for (let index = 0; index < slotCount; index++)
      if (!isAbsent(scan, first + index) && (index !== any?.slot || highOf(scan, slotAt(scan, first + index)) > 0))
        return true;
    return false;
  };
  return (scan, slot, record) => {
    const first = record + offset;
    // Jackson always makes the value. Only a type that says so lets it be absent.
    if ((!edge.optional && !edge.nullable) || isGiven(scan, first)) return build(scan, slot, first);
    if (edge.optional) return NO_VALUE;
    // `null` is written as nothing. Only an instance shows whether nothing is also a value, by its defaults.
    try {
      return build(scan, slot, first);
    } catch (error) {
      if (error instanceof MismatchedInputError) return null;
      throw error;
    }
  };
}

/** The offset after the object at `start`, which the core has checked. */
function objectEnd(scan: Scan, start: number): number {
  let at = start;
  for (let depth = 0, isInString = false; at === start || depth > 0; at++) {
    const byte = scan.bytes[at];
    if (byte === BACKSLASH) at++;
    else if (byte === QUOTE) isInString = !isInString;
    else if (!isInString) depth += Number(byte === OPEN_BRACE) - Number(byte === CLOSE_BRACE);
  }
  return at;
}

/** All the names of the subtypes share the property's one slot, which thus only says that one of them is there. */
export function unwrappedHierarchyReader({ edge, slot: offset }: ReadProperty, plan: HierarchyPlan): InRecord<unknown> {
  const whole = { ...edge, plan };
  // To deduction, an owner's object that has none of those names is an empty one.
  const empty = plan.ifEmpty === plan.ifMissing ? whole : { ...edge, plan: { ...plan, ifMissing: plan.ifEmpty } };
  return (scan, slot, record) => {
    const own = slotAt(scan, record + offset);
    const isEmpty = isAbsent(scan, own);
    if (isEmpty && (edge.optional || edge.nullable)) return edge.optional ? NO_VALUE : null;
    const start = offsetOf(scan, slot);
    // An owner that stands in for a `null` has no object.
    if (scan.bytes[start] !== OPEN_BRACE) return NO_VALUE;
    // The slot stands for the owner's object while that is read again.
    const words = scan.i32.slice(own * 2, own * 2 + 2);
    scan.offsets[own] = scan.offsets[slot];
    scan.i32.set([objectEnd(scan, start) + scan.base, TAG_TOKEN], own * 2);
    try {
      return (scan.reader as TokenReader).readToken(scan, own, isEmpty ? empty : whole);
    } finally {
      scan.i32.set(words, own * 2);
    }
  };
}
