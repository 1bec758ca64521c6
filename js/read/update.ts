// Reads into a value that exists. The changes are collected and then made, so bad input leaves the value as it was.
import { TAG_FIRST, TAG_NULL } from "../../assembly/layout.js";
import type { InRecord, OnInstance, Step } from "../compile/read-operations.js";
import { keyOf } from "../core/keys.js";
import { isAbsent, slotAt } from "../core/records.js";
import type { Scan } from "../core/scan.js";
import { highOf, lowOf, type Read } from "../core/slots.js";
import { SHAPES, spellingOf } from "../core/tables.js";
import { InvalidDefinitionError, JsonMappingError } from "../errors/errors.js";
import { describeThrown } from "../errors/wording.js";
import { NO_VALUE } from "../model/node.js";
import { isBuiltIn, isMap, isPlainObject } from "../model/values.js";
import { putOwn } from "../plan/members.js";
import { strictEdge, type Edge, type MapPlan, type ObjectPlan, type Plan, type ReadProperty } from "../plan/plan.js";
import { keyReader } from "./coercion.js";
import type { Materializing } from "./context.js";
import { unheld } from "./held-numbers.js";
import { fill, fillerOf, lowerAnySetter, storer, valueReader } from "./objects.js";
import { locateSlot } from "./source.js";

export type Change = () => void;

export interface Target {
  readonly instance: object;
  readonly changes: Change[];
}

/** Gives the target's instance if it is merged into, and else a value in its place, or NO_VALUE to have one read. */
type Merge = (scan: Scan, slot: number, target: Target) => unknown;
type Update = (scan: Scan, slot: number, old: unknown, changes: Change[]) => unknown;

const hasEntries = (value: unknown): value is object => isMap(value) || isPlainObject(value);
const hasElements = (value: unknown): boolean => Array.isArray(value) || isBuiltIn(value, "Set");

function entryOf(entries: object, key: unknown): unknown {
  if (isMap(entries)) return entries.get(key);
  return Object.hasOwn(entries, key as string) ? (entries as Record<string, unknown>)[key as string] : undefined;
}

function change(scan: Scan, slot: number, { changes }: Target, make: Change): void {
  changes.push(() => {
    try {
      make();
    } catch (cause) {
      const message = `The value cannot be merged: ${describeThrown(cause)}`;
      throw new JsonMappingError(message, { ...locateSlot(scan, slot), cause });
    }
  });
}

function putEntry(scan: Scan, slot: number, target: Target, key: unknown, value: unknown): void {
  const { instance } = target;
  change(scan, slot, target, () =>
    isMap(instance) ? instance.set(key, value) : putOwn(instance, key as string, value),
  );
}

/** Merges a value that has been read. Only untyped maps go into depth that way. */
function mergeValue(scan: Scan, slot: number, target: Target, value: unknown, isDeep: boolean): unknown {
  const { instance, changes } = target;
  if (hasElements(instance) && hasElements(value)) change(scan, slot, target, () => fill(instance, value));
  else if (!hasEntries(instance) || !hasEntries(value)) return value;
  else {
    for (const [key, given] of isMap(value) ? value : Object.entries(value)) {
      const old = isDeep ? entryOf(instance, key) : undefined;
      const merged = old ? mergeValue(scan, slot, { instance: old, changes }, given, true) : given;
      putEntry(scan, slot, target, key, merged);
    }
  }
  return instance;
}

function mapMerger(materializing: Materializing, plan: MapPlan): Merge {
  const readKey = keyReader(plan.key, materializing) ?? keyOf;
  const update = updaterOf(materializing, plan.value);
  return (scan, slot, target) => {
    if (!hasEntries(target.instance)) return NO_VALUE;
    for (let at = lowOf(scan, slot), end = at + 2 * highOf(scan, slot); at < end; at += 2) {
      const key = readKey(scan, at);
      const value = key === NO_VALUE ? key : update(scan, at + 1, entryOf(target.instance, key), target.changes);
      if (value !== NO_VALUE) putEntry(scan, at + 1, target, key, value);
    }
    return target.instance;
  };
}

/** It does nothing for a property that the input does not name. */
export function propertyUpdater(
  materializing: Materializing,
  plan: ObjectPlan,
  property: ReadProperty,
): InRecord<void, [Target]> {
  const { unwrapped, edge, get, slot: offset } = property;
  const store = storer(plan, property);
  const update = updaterOf(materializing, edge);
  const inner = unwrapped ? objectUpdates(materializing, unwrapped.plan) : [];
  const count = unwrapped?.plan.reading.record.slotCount ?? 1;
  const readUnwrapped = (unwrapped ?? property.unwrappedHierarchy) && valueReader(materializing, property);
  return (scan, slot, record, { instance, changes }) => {
    const at = record + offset;
    let named = 0;
    while (named < count && isAbsent(scan, at + named)) named++;
    if (named === count) return;
    const old = property.merges || unwrapped ? get(instance) : undefined;
    if (unwrapped && old) return inner.forEach((run) => run(scan, slot, at, { instance: old, changes }));
    const value = readUnwrapped ? readUnwrapped(scan, slot, record) : update(scan, slotAt(scan, at), old, changes);
    if (value === NO_VALUE || (value === old && old)) return;
    if (property.route === "creator" && !property.isAssignable) {
      const message = `${plan.label}.${property.key} is set only by the creator, so it cannot be updated.`;
      throw new InvalidDefinitionError(message, locateSlot(scan, slot, property.name));
    }
    changes.push(() => store(scan, slot, record, instance, value));
  };
}

function objectUpdates(materializing: Materializing, plan: ObjectPlan): InRecord<void, [Target]>[] {
  const { creator, properties, anySetter } = plan.reading;
  const lowerings = plan.lowerings ?? [];
  const later = (run: OnInstance | undefined): InRecord<void, [Target]>[] =>
    run ? [(scan, slot, record, { instance, changes }) => changes.push(() => run(scan, slot, record, instance))] : [];
  const updateAny = (): InRecord<void, [Target]>[] => {
    if (!anySetter) return [];
    // The any-setter's step is run on a stand-in, which keeps each entry for later.
    const put = (entries: object, ...entry: [string, unknown]): unknown => (entries as unknown[]).push(entry);
    const [{ run }] = lowerAnySetter(materializing, plan, { ...anySetter, put });
    const collect: InRecord<void, [Target]> = (scan, slot, record, target) => {
      const entries: [string, unknown][] = [];
      run(scan, slot, record, entries);
      for (const entry of entries) change(scan, slot, target, () => anySetter.put(target.instance, ...entry));
    };
    return [collect];
  };
  return [
    ...lowerings.flatMap(({ before }) => later(before)),
    ...[...creator.properties, ...properties].flatMap((each) =>
      each ? propertyUpdater(materializing, plan, each) : [],
    ),
    ...updateAny(),
    ...lowerings.flatMap(({ after }) => later(after)),
  ];
}

function objectMerger(materializing: Materializing, plan: ObjectPlan): Merge {
  const steps = objectUpdates(materializing, plan).map((run): Step => ({ kind: "call", run: run as OnInstance }));
  const update = fillerOf(materializing, plan, steps);
  const { class: own, tag, lowerings = [] } = plan;
  return (scan, slot, target) => {
    const { instance } = target;
    // A value of another subtype is replaced.
    if (own ? !(instance instanceof own) : tag && entryOf(instance, tag[0]) !== tag[1]) return NO_VALUE;
    for (const lowering of lowerings) lowering.update?.(scan, slot, instance, materializing);
    update(scan, slot, target);
    return instance;
  };
}

function mergerOf(materializing: Materializing, plan: Plan): Merge {
  const afterReading = (isDeep: boolean): Merge => {
    const { cell } = materializing.loadOf(strictEdge(plan));
    return (scan, slot, target) => mergeValue(scan, slot, target, cell.read(scan, slot), isDeep);
  };
  const byCase = (edgeAt: (index: number, instance: object) => Edge | undefined): Merge => {
    return (scan, slot, target) => {
      const edge = edgeAt(highOf(scan, slot), target.instance);
      const box = lowOf(scan, slot);
      return edge && highOf(scan, box) < TAG_FIRST
        ? cachedMerger(materializing, edge.plan)(scan, box, target)
        : NO_VALUE;
    };
  };
  if (plan.kind === "object") return objectMerger(materializing, plan);
  if (plan.kind === "map") return mapMerger(materializing, plan);
  if (plan.kind === "scalar" && plan.name === "unknown") return afterReading(true);
  if (
    plan.kind === "array" ||
    (plan.kind === "convert" && plan.isCollection) ||
    (plan.kind === "hierarchy" && plan.untyped)
  )
    return afterReading(false);
  if (plan.kind === "shapes" && !spellingOf(plan)) return byCase((index) => plan.cases[SHAPES[index]]);
  if (plan.kind !== "hierarchy") return () => NO_VALUE;
  return byCase((index, instance) => {
    const { class: own, edge } = plan.variants[index];
    return own && edge.plan.kind === "object" && instance.constructor !== own ? undefined : edge;
  });
}

const mergers = /* @__PURE__ */ new WeakMap<Materializing, WeakMap<Plan, Merge>>();

function cachedMerger(materializing: Materializing, plan: Plan): Merge {
  let known = mergers.get(materializing);
  if (!known) mergers.set(materializing, (known = new WeakMap()));
  let merge = known.get(plan);
  if (!merge) known.set(plan, (merge = mergerOf(materializing, plan)));
  return merge;
}

/** Gives `old` if the slot is merged into that, and else the value that replaces it. */
function updaterOf(materializing: Materializing, edge: Edge): Update {
  const { general } = materializing.loadOf(unheld(edge));
  return (scan, slot, old, changes) => {
    if (typeof old !== "object" || old === null || highOf(scan, slot) >= TAG_FIRST) return general(scan, slot);
    const merged = cachedMerger(materializing, edge.plan)(scan, slot, { instance: old, changes });
    return merged === NO_VALUE ? general(scan, slot) : merged;
  };
}

/** The root of an update. `targetOf` gives the value of the present call. */
export function updatingEdge(edge: Edge, targetOf: () => unknown): Edge {
  const readerOf = (materializing: Materializing): Read => {
    const update = updaterOf(materializing, edge);
    return (scan, slot) => {
      const changes: Change[] = [];
      const value = highOf(scan, slot) === TAG_NULL ? targetOf() : update(scan, slot, targetOf(), changes);
      // A copy is read only to list the faults of an input that has failed.
      if (!scan.origin) for (const make of changes) make();
      return value;
    };
  };
  return strictEdge({
    kind: "convert",
    convert: (value) => value,
    inner: edge,
    lowerings: [{ read: (_, materializing, plan) => ({ kind: "call", plan, read: readerOf(materializing) }) }],
  });
}
