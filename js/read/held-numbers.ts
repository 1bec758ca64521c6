// An untyped value that is a lone number has no container of its own to keep its spelling. It leaves that with the scan,
// and the list, map or instance that holds it takes it from there. See types/spellings.ts.
import type { AfterRead, Call } from "../compile/read-operations.js";
import { keyOf } from "../core/keys.js";
import { isAbsent, slotAt } from "../core/records.js";
import type { Scan } from "../core/scan.js";
import { highOf, lowOf } from "../core/slots.js";
import { isExactPlan, type Edge, type ObjectPlan } from "../plan/plan.js";
import { propertiesOf } from "../plan/record.js";
import { addNotes, CONVERTED_KEY, entryKeyOf, type Notes, type Spelling } from "../types/spellings.js";

const LEFT: unique symbol = /* @__PURE__ */ Symbol.for("polymapper.leftSpellings");

type Left = Map<number, readonly [value: number, spelling: Spelling]>;

export function leaveSpelling(scan: Scan, slot: number, value: number, spelling: Spelling): void {
  const state = (scan.state ??= new Map());
  if (!state.has(LEFT)) state.set(LEFT, new Map());
  (state.get(LEFT) as Left).set(slot, [value, spelling]);
}

/** For a number that has a slot of its own below the one that its holder sees. */
export function moveSpelling(scan: Scan, from: number, to: number): void {
  const left = scan.state?.get(LEFT) as Left | undefined;
  const found = left?.get(from);
  if (found && left?.delete(from)) left.set(to, found);
}

type Take = (slot: number, key: () => string | number) => void;

function takeSpellings(scan: Scan, holder: unknown, visit: (take: Take) => void): void {
  const left = scan.state?.get(LEFT) as Left | undefined;
  if (!left?.size || typeof holder !== "object" || holder === null) return;
  const notes: Notes = [];
  visit((slot, key) => {
    const found = left.get(slot);
    if (found && left.delete(slot)) notes.push(key(), ...found);
  });
  if (notes.length > 0) addNotes(holder, notes);
}

function takeEntries(scan: Scan, map: number, take: Take, keyFor: (name: string) => string): void {
  for (let at = lowOf(scan, map), end = at + 2 * highOf(scan, map); at < end; at += 2)
    take(at + 1, () => keyFor(keyOf(scan, at)));
}

export const noteElements: AfterRead = (scan, slot, array) =>
  takeSpellings(scan, array, (take) => {
    for (let index = 0; index < highOf(scan, slot); index++) take(lowOf(scan, slot) + index, () => index);
  });

export const noteEntries: AfterRead = (scan, slot, map) =>
  takeSpellings(scan, map, (take) => takeEntries(scan, slot, take, (name) => name));

export const noteConverted: AfterRead = (scan, slot, result) =>
  takeSpellings(scan, result, (take) => take(slot, () => CONVERTED_KEY));

/** The step that does so for an instance, if it has any untyped values. */
export function lowerNotes(plan: ObjectPlan): Call[] {
  const properties = propertiesOf(plan).filter(({ edge }) => isExactPlan(edge.plan));
  const { anySetter } = plan.reading;
  const anySlot = anySetter && isExactPlan(anySetter.edge.plan) ? anySetter.slot : undefined;
  if (properties.length === 0 && anySlot === undefined) return [];
  const run: Call["run"] = (scan, _slot, record, instance) =>
    takeSpellings(scan, instance, (take) => {
      for (const { slot, key } of properties) take(slotAt(scan, record + slot), () => key);
      if (anySlot !== undefined && !isAbsent(scan, record + anySlot))
        takeEntries(scan, slotAt(scan, record + anySlot), take, entryKeyOf);
    });
  return [{ kind: "call", run, needsState: true }];
}

/** For a use whose holder may keep no notes, where a number must have all its digits by itself. */
export function unheld(edge: Edge): Edge {
  return isExactPlan(edge.plan) && edge.plan.kind !== "convert"
    ? { ...edge, plan: { ...edge.plan, isUnheld: true } }
    : edge;
}
