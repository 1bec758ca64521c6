// Reads into a value that exists. The changes are collected and then made, so bad input leaves the value as it was.
import { TAG_FIRST, TAG_NULL } from "../../assembly/layout.js";
import type { InRecord, OnInstance, Step } from "../compile/read-operations.js";
import { keyOf } from "../core/keys.js";
import { isAbsent, recordOf, slotAt } from "../core/records.js";
import type { Scan } from "../core/scan.js";
import { highOf, lowOf, type Read } from "../core/slots.js";
import { SHAPES, spellingOf } from "../core/tables.js";
import { InvalidDefinitionError, JsonMappingError } from "../errors/errors.js";
import { describeThrown, describeValue } from "../errors/wording.js";
import { NO_VALUE } from "../model/node.js";
import { isBuiltIn, isMap, isPlainObject } from "../model/values.js";
import { putOwn } from "../plan/members.js";
import { strictEdge, type Edge, type MapPlan, type ObjectPlan, type Plan, type ReadProperty } from "../plan/plan.js";
import { hasTagsOf } from "../plan/own-variant.js";
import { Changes } from "./changes.js";
import { keyReader } from "./coercion.js";
import type { Materializing } from "./context.js";
import { unheld } from "./held-numbers.js";
import { dependentsOf, inInputOrder, type EntryTaker } from "./input-order.js";
import { entryTaker, fill, fillerOf, lowerBuild, makerOf, storer, valueReader, withoutValue } from "./objects.js";
import {
  canBeCopied,
  copyOf,
  defaultSampler,
  isSharedDefault,
  sharedDefaultError,
  unsharingAnySetter,
} from "./shared-defaults.js";
import { locateSlot } from "./source.js";

export interface Target {
  readonly instance: object;
  readonly changes: Changes;
}

/** Gives the target's instance if it is merged into, and else a value in its place, or NO_VALUE to have one read. */
type Merge = (scan: Scan, slot: number, target: Target) => unknown;
type Update = (scan: Scan, slot: number, old: unknown, changes: Changes) => unknown;

const hasEntries = (value: unknown): value is object => isMap(value) || isPlainObject(value);
const hasElements = (value: unknown): boolean => Array.isArray(value) || isBuiltIn(value, "Set");

function entryOf(entries: object, key: unknown): unknown {
  if (isMap(entries)) return entries.get(key);
  return Object.hasOwn(entries, key as string) ? (entries as Record<string, unknown>)[key as string] : undefined;
}

function change(scan: Scan, slot: number, { instance, changes }: Target, make: () => void): void {
  changes.remember(instance);
  changes.add(() => {
    try {
      make();
    } catch (cause) {
      const message = `The value cannot be merged: ${describeThrown(cause)}`;
      throw new JsonMappingError(message, { ...locateSlot(scan, slot), cause });
    }
  });
}

/** A default that instances share is replaced by a copy, which then gets the changes. */
function unshared(scan: Scan, slot: number, value: object): object {
  if (!isSharedDefault(value)) return value;
  if (canBeCopied(value)) return copyOf(value);
  throw sharedDefaultError(`Here, ${describeValue(value)} with private fields`, locateSlot(scan, slot));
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
      const merged =
        old && typeof old === "object" && typeof given === "object"
          ? mergeValue(scan, slot, { instance: unshared(scan, slot, old), changes }, given, true)
          : given;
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

/** A setter may keep its value where no member shows it, so only the setter can take the change back. */
function rememberBehindSetter({ get, set }: ReadProperty, { instance, changes }: Target): void {
  let old: unknown;
  try {
    old = get(instance);
  } catch {
    // The getter may need a value that has not been set yet.
    return;
  }
  changes.remember(old);
  changes.onUndo(() => Object.is(get(instance), old) || set(instance, old));
}

/** In an update, it does nothing for a property that the input does not name. */
export function propertyUpdater(
  materializing: Materializing,
  plan: ObjectPlan,
  property: ReadProperty,
): InRecord<void, [Target]> {
  const { unwrapped, edge, get, route, slot: offset } = property;
  const store = storer(plan, property);
  const update = updaterOf(materializing, edge);
  const inner = unwrapped ? objectUpdates(materializing, unwrapped.plan) : [];
  const count = unwrapped?.plan.reading.record.slotCount ?? 1;
  const readUnwrapped = (unwrapped ?? property.unwrappedHierarchy) && valueReader(materializing, property);
  const ifNoValue = withoutValue(materializing, plan, property);
  const sampleDefault = defaultSampler(makerOf(plan), property);
  const isFixed = route === "creator" && !property.isAssignable;
  const canBeReplaced = route !== "collection" && !isFixed;

  const toMergeInto = (scan: Scan, slot: number, old: unknown): unknown => {
    if (typeof old !== "object" || old === null) return old;
    if (!sampleDefault()) return canBeReplaced && canBeCopied(old) ? copyOf(old) : old;
    if (canBeReplaced || !isSharedDefault(old)) return unwrapped ? unshared(scan, slot, old) : old;
    const what = `${plan.label}.${property.key} cannot be set, and its value`;
    throw sharedDefaultError(what, locateSlot(scan, slot, property.name));
  };

  const put: InRecord<void, [Target, unknown]> = (scan, slot, record, target, value) => {
    const { instance, changes } = target;
    if (isFixed) {
      const message = `${plan.label}.${property.key} is set only by the creator, so it cannot be updated.`;
      throw new InvalidDefinitionError(message, locateSlot(scan, slot, property.name));
    }
    changes.remember(instance);
    if (changes.isUpdate && !(property.isDirect && Object.hasOwn(instance, property.key))) {
      changes.rememberWithMembers(instance);
      if (route !== "field") rememberBehindSetter(property, target);
    }
    changes.add(() => store(scan, slot, record, instance, value));
  };

  return (scan, slot, record, target) => {
    const { instance, changes } = target;
    const at = record + offset;
    let named = 0;
    while (named < count && isAbsent(scan, at + named)) named++;
    let value: unknown = NO_VALUE;
    if (named < count) {
      const old = property.merges || unwrapped ? toMergeInto(scan, slot, get(instance)) : undefined;
      if (unwrapped && old) for (const run of inner) run(scan, slot, at, { instance: old, changes });
      if (readUnwrapped) value = (unwrapped && old) || readUnwrapped(scan, slot, record);
      else value = update(scan, slotAt(scan, at), old, changes);
      // A getter may give a copy, whose changes only the setter brings back.
      if (old && value === old && (!canBeReplaced || get(instance) === old)) return;
    }
    if (value !== NO_VALUE) put(scan, slot, record, target, value);
    // What a plain read gives has to be whole, even where it started from a default.
    else if (ifNoValue && !changes.isUpdate) changes.add(() => ifNoValue.run(scan, slot, record, instance));
  };
}

/** The any-setter is run on a stand-in, which keeps each entry for later. */
function entryUpdater(materializing: Materializing, plan: ObjectPlan): EntryTaker<Target> | undefined {
  const anySetter = unsharingAnySetter(plan, makerOf(plan));
  if (!anySetter) return undefined;
  const put = (entries: object, ...entry: [string, unknown]): unknown => (entries as unknown[]).push(entry);
  const { slot, take } = entryTaker(materializing, plan, { ...anySetter, put });
  return {
    slot,
    take(scan, at, target) {
      const entries: [string, unknown][] = [];
      take(scan, at, entries);
      target.changes.rememberWithMembers(target.instance);
      for (const entry of entries) change(scan, at, target, () => anySetter.put(target.instance, ...entry));
    },
  };
}

const scalarsOf = (instance: object): unknown[] => Object.values(instance).filter((value) => Object(value) !== value);

/** The instance has been built before, so a `build` that would go on changing it cannot be run on it. */
function rebuilder(plan: ObjectPlan, build: OnInstance): OnInstance {
  return (scan, slot, record, instance) => {
    const changesAnything = (): boolean => {
      const before = scalarsOf(instance);
      build(scan, slot, record, instance);
      return scalarsOf(instance).some((value, index) => !Object.is(value, before[index]));
    };
    // The first run may tidy what the input has set.
    if (changesAnything() && changesAnything()) {
      const message = `${plan.label} cannot be updated, because its build changes it again each time.`;
      throw new InvalidDefinitionError(message, locateSlot(scan, slot));
    }
  };
}

function objectUpdates(materializing: Materializing, plan: ObjectPlan): InRecord<void, [Target]>[] {
  const { creator, properties } = plan.reading;
  const lowerings = plan.lowerings ?? [];
  const later = (run: OnInstance | undefined): InRecord<void, [Target]> | [] =>
    run
      ? (scan, slot, record, { instance, changes }) => {
          changes.rememberWithMembers(instance);
          changes.add(() => run(scan, slot, record, instance));
        }
      : [];
  const updater = (property: ReadProperty): InRecord<void, [Target]> => propertyUpdater(materializing, plan, property);
  const all = [...creator.properties, ...properties].filter((property) => !!property);
  const ordered = dependentsOf(plan) ? all : [];
  const any = entryUpdater(materializing, plan);
  return [
    ...lowerings.flatMap(({ before }) => later(before)),
    ...(ordered.length > 0 ? [] : all.map(updater)),
    ...(any || ordered.length > 0 ? [inInputOrder(ordered, ordered.map(updater), any)] : []),
    ...lowerings.flatMap(({ after }) => later(after)),
    ...lowerBuild(plan).flatMap(({ run }) => later(rebuilder(plan, run))),
  ];
}

function objectMerger(materializing: Materializing, plan: ObjectPlan): Merge {
  const runs = objectUpdates(materializing, plan);
  const steps = runs.map((run): Step => ({ kind: "call", run: run as OnInstance }));
  let compiled: ReturnType<typeof fillerOf> | undefined;
  const { class: own, lowerings = [] } = plan;
  return (scan, slot, target) => {
    const { instance } = target;
    // A value of another subtype is replaced.
    if (own ? !(instance instanceof own) : !hasTagsOf(plan, instance)) return NO_VALUE;
    for (const lowering of lowerings) lowering.update?.(scan, slot, instance, materializing);
    // The back end that lists all faults runs each step by itself. A plain loop leaves the stack to the depth of the input.
    if (scan.origin) (compiled ??= fillerOf(materializing, plan, steps))(scan, slot, target);
    else for (let index = 0; index < runs.length; index++) runs[index](scan, slot, recordOf(scan, slot), target);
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

/** Gives `old` if the slot is merged into that, and else the value that replaces it. `own` gives what may be changed. */
function updaterOf(materializing: Materializing, edge: Edge, own = unshared): Update {
  const { general } = materializing.loadOf(unheld(edge));
  return (scan, slot, old, changes) => {
    if (typeof old !== "object" || old === null || highOf(scan, slot) >= TAG_FIRST) return general(scan, slot);
    const merged = cachedMerger(materializing, edge.plan)(scan, slot, { instance: own(scan, slot, old), changes });
    return merged === NO_VALUE ? general(scan, slot) : merged;
  };
}

export interface UpdateCall {
  readonly target: unknown;
  readonly changes: Changes;
}

/** The root of an update. */
export function updatingEdge(edge: Edge, presentCall: () => UpdateCall): Edge {
  const readerOf = (materializing: Materializing): Read => {
    // The caller has asked for this very value to be changed, even if it is a default.
    const update = updaterOf(materializing, edge, (_scan, _slot, target) => target);
    return (scan, slot) => {
      const { target, changes } = presentCall();
      if (highOf(scan, slot) === TAG_NULL) return target;
      // A copy is read only to list the faults of an input that has failed.
      if (scan.origin) return update(scan, slot, target, new Changes(true));
      const value = update(scan, slot, target, changes);
      changes.make();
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
