// As in Jackson, setters run in the order of the input. That shows only where one touches what another property sets,
// so all other properties keep the declared order, which is the fast one.
import type { InRecord } from "../compile/read-operations.js";
import { isAbsent, slotAt } from "../core/records.js";
import type { Scan } from "../core/scan.js";
import { highOf, lowOf } from "../core/slots.js";
import type { ObjectPlan, ReadProperty } from "../plan/plan.js";
import { touchedByMember, touchedByProperty, type Touched } from "../plan/touched.js";

export interface Dependent {
  readonly properties: readonly ReadProperty[];
  readonly hasAnySetter: boolean;
}

const overlap = (one: Touched, other: Touched): boolean => !one || !other || [...one].some((key) => other.has(key));

/** Undefined if no order changes the result. */
export function dependentsOf({ class: target, reading }: ObjectPlan): Dependent | undefined {
  const { properties, anySetter } = reading;
  if (!target) return undefined;
  const hasAnyMethod = anySetter !== undefined && anySetter.member in target.prototype;
  if (!hasAnyMethod && !properties.some(({ route }) => route === "setter")) return undefined;
  const actors = [
    ...properties.map((property) => ({ property, touched: touchedByProperty(target, property) })),
    ...(anySetter ? [{ property: undefined, touched: touchedByMember(target, anySetter.member) }] : []),
  ];
  const withCode = actors.filter(({ property }) => (property ? property.route === "setter" : hasAnyMethod));
  const dependent = actors.filter((actor) =>
    (withCode.includes(actor) ? actors : withCode).some(
      (other) => other !== actor && overlap(actor.touched, other.touched),
    ),
  );
  if (dependent.length === 0) return undefined;
  return {
    properties: dependent.flatMap(({ property }) => property ?? []),
    hasAnySetter: dependent.some(({ property }) => !property),
  };
}

/** What an any-setter does with the entry whose name is in the slot `entry`. */
export interface EntryTaker<Into> {
  readonly slot: number;
  readonly take: (scan: Scan, entry: number, into: Into) => void;
}

// Places before and after all of the input.
const FIRST = -1;
const LAST = 0x7fffffff;

function placeOf({ slot, unwrapped, unwrappedHierarchy, edge }: ReadProperty, scan: Scan, record: number): number {
  if (unwrapped ?? unwrappedHierarchy) return LAST;
  if (!isAbsent(scan, record + slot)) return scan.offsets[slotAt(scan, record + slot)];
  // Java's primitives are zero from the start. Any other property is missing only if no setter has supplied it.
  return edge.primitive ? FIRST : LAST;
}

/** Whether the declared order gives the same result. An absent property that is optional does nothing, wherever it stands. */
function isAsDeclared(properties: readonly ReadProperty[], scan: Scan, record: number): boolean {
  let last = FIRST;
  for (const property of properties) {
    const place = placeOf(property, scan, record);
    if (place === LAST && property.edge.optional && !property.unwrapped && !property.unwrappedHierarchy) continue;
    if (place < last) return false;
    last = place;
  }
  return true;
}

/** `runs` has a function for each of `properties`. */
export function inInputOrder<Into>(
  properties: readonly ReadProperty[],
  runs: readonly InRecord<void, [Into]>[],
  any: EntryTaker<Into> | undefined,
): InRecord<void, [Into]> {
  return (scan, slot, record, into) => {
    const map = any && !isAbsent(scan, record + any.slot) ? slotAt(scan, record + any.slot) : undefined;
    let entry = map === undefined ? 0 : lowOf(scan, map);
    const end = map === undefined ? 0 : entry + 2 * highOf(scan, map);
    if (entry === end && isAsDeclared(properties, scan, record)) {
      for (let index = 0; index < runs.length; index++) runs[index](scan, slot, record, into);
      return;
    }
    const places = properties.map((property) => placeOf(property, scan, record));
    const order = places.map((_, index) => index).sort((a, b) => places[a] - places[b]);
    for (const index of order) {
      for (; entry < end && scan.offsets[entry + 1] < places[index]; entry += 2) any?.take(scan, entry, into);
      runs[index](scan, slot, record, into);
    }
    for (; entry < end; entry += 2) any?.take(scan, entry, into);
  };
}
