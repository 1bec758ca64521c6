// Lowers an object's plan: the creator first, then each property by its route, then the any-setter.
import { interpretRecord, runLoad, runStep } from "../compile/interpret-read.js";
import {
  GAP,
  type Argument,
  type Assign,
  type Call,
  type Create,
  type Fallback,
  type InRecord,
  type ObjectProgram,
  type OnInstance,
  type Step,
} from "../compile/read-operations.js";
import { keyOf } from "../core/keys.js";
import { isAbsent, NO_RECORD, slotAt } from "../core/records.js";
import type { Scan } from "../core/scan.js";
import { highOf, lowOf } from "../core/slots.js";
import {
  InvalidDefinitionError,
  InvalidNullError,
  JsonMappingError,
  MismatchedInputError,
  ValueInstantiationError,
} from "../errors/errors.js";
import { describeThrown, describeValue, quote } from "../errors/wording.js";
import { NO_VALUE } from "../model/node.js";
import { isBuiltIn } from "../model/values.js";
import { expectationOf } from "../plan/expectation.js";
import { putOwn } from "../plan/members.js";
import type { Lowered, ObjectPlan, ObjectReading, Plan, ReadProperty } from "../plan/plan.js";
import type { Materializing } from "./context.js";
import { instantiationError } from "./conversions.js";
import { fieldsOf, hasDefault } from "./fields.js";
import { lowerNotes } from "./held-numbers.js";
import { dependentsOf, inInputOrder, type EntryTaker } from "./input-order.js";
import { defaultSampler, isSharedDefault, sharedDefaultError, unsharingAnySetter } from "./shared-defaults.js";
import { locateSlot } from "./source.js";
import { unwrappedHierarchyReader, unwrappedObjectReader } from "./unwrapped.js";

/** More containers than this within each other are a type that contains itself. */
const MAX_CONTAINERS = 16;

function isUnwrapped({ unwrapped, unwrappedHierarchy }: ReadProperty): boolean {
  return (unwrapped ?? unwrappedHierarchy) !== undefined;
}

/** Whether the property's value is simply that of its slot. */
function isLoaded(property: ReadProperty): boolean {
  return !isUnwrapped(property) && property.edge.nulls !== "skip";
}

function missingError(
  plan: ObjectPlan,
  { name, edge, required }: ReadProperty,
  scan: Scan,
  slot: number,
  advice = required ? "" : "If it may be absent, make it t.optional or give it a default.",
): MismatchedInputError {
  const index = plan.reading.record.elements?.indexOf(name);
  const what = index === undefined ? `property ${quote(name)}` : `element ${index}`;
  const message = `Missing ${what} for ${plan.label}: expected ${expectationOf(edge.plan)}.`;
  return new MismatchedInputError(message, { ...locateSlot(scan, slot, index ?? name), advice });
}

/** The value of a property that is not simply loaded; NO_VALUE if it is absent, or a `null` to be skipped. */
export function valueReader(materializing: Materializing, property: ReadProperty): InRecord<unknown> {
  const { unwrapped, unwrappedHierarchy, slot: offset } = property;
  if (unwrappedHierarchy) return unwrappedHierarchyReader(property, unwrappedHierarchy.plan);
  if (unwrapped)
    return unwrappedObjectReader(property, unwrapped.plan, interpretRecord(lowerObject(materializing, unwrapped.plan)));
  const { general } = materializing.loadOf(property.edge);
  return (scan, _slot, record) =>
    isAbsent(scan, record + offset) ? NO_VALUE : general(scan, slotAt(scan, record + offset));
}

/** Runs `otherwise` unless the instance has a default for the property. */
function unlessDefault(plan: ObjectPlan, property: ReadProperty, otherwise: Fallback["run"]): Fallback {
  const run: Fallback["run"] = (scan, slot, record, instance) => {
    try {
      if (property.get(instance) !== undefined) return;
    } catch (cause) {
      const message = `${plan.label}.${property.key} is missing, and its getter fails without it: ${describeThrown(cause)}`;
      throw new MismatchedInputError(message, { ...locateSlot(scan, slot, property.name), cause });
    }
    otherwise(scan, slot, record, instance);
  };
  return { run, unlessSet: property.isDirect ? property.key : undefined };
}

function refusal(plan: ObjectPlan, property: ReadProperty, advice?: string): InRecord<never> {
  return (scan, slot) => {
    throw missingError(plan, property, scan, slot, advice);
  };
}

// ---- The creator -----------------------------------------------------------------------------------------------------

/** What stands in for an absent argument; undefined if it is left to its default. */
function absentArgument(
  materializing: Materializing,
  plan: ObjectPlan,
  property: ReadProperty,
  index: number,
): InRecord<unknown> | undefined {
  const { features } = materializing;
  const { edge, name } = property;
  if (property.required || features.failOnMissingCreatorProperties)
    return refusal(plan, property, property.required ? "" : "failOnMissingCreatorProperties is on.");
  // To a creator, absence is the same as null.
  if (
    edge.nulls === "fail" ||
    (edge.primitive && features.failOnNullForPrimitives && !features.allowAbsentPrimitives)
  ) {
    return (scan, slot) => {
      throw new InvalidNullError(`The property ${quote(name)} of ${plan.label} is missing, and may not be null.`, {
        ...locateSlot(scan, slot, name),
        advice:
          edge.nulls === "fail"
            ? ""
            : "Turn failOnNullForPrimitives off, or allowAbsentPrimitives on, to read it as zero.",
      });
    };
  }
  const mayHaveDefault = index >= plan.reading.creator.requiredCount;
  const withoutDefault = property.isNullIfAbsent ? () => null : refusal(plan, property);
  const otherwise = edge.optional || mayHaveDefault ? undefined : withoutDefault;
  if (edge.nulls !== "empty" && (!edge.primitive || mayHaveDefault)) return otherwise;
  // Jackson creates an empty object from nulls, not from more empty values. So a class may hold its own kind.
  const staysOutOfEmpty = !edge.primitive && (!otherwise || property.isNullIfAbsent);
  return (scan, slot, record) => {
    const empty = record === NO_RECORD && staysOutOfEmpty ? NO_VALUE : materializing.emptyOf(edge, scan, slot);
    return empty === NO_VALUE ? otherwise?.(scan, slot, record) : empty;
  };
}

function lowerArgument(
  materializing: Materializing,
  plan: ObjectPlan,
  property: ReadProperty | undefined,
  index: number,
): Argument {
  if (!property) return GAP;
  const { edge, name } = property;
  const ifAbsent = absentArgument(materializing, plan, property, index);
  // An argument that was left out has to have a default, which only the finished instance shows.
  const ifOmitted =
    edge.optional || hasDefault(plan, property) ? undefined : unlessDefault(plan, property, refusal(plan, property));
  const refusesNull = materializing.features.failOnNullCreatorProperties && !edge.primitive && !edge.boxed;
  if (isLoaded(property) && !refusesNull)
    return { kind: "load", name, slot: property.slot, load: materializing.loadOf(edge), ifAbsent, ifOmitted };

  const read = valueReader(materializing, property);
  const run: InRecord<unknown> = (scan, slot, record) => {
    const given = read(scan, slot, record);
    const value = given === NO_VALUE ? ifAbsent?.(scan, slot, record) : given;
    if (!refusesNull || (value !== null && value !== undefined)) return value;
    const message = `The property ${quote(name)} of ${plan.label} is null or missing, and failOnNullCreatorProperties is on.`;
    throw new MismatchedInputError(
      message,
      given === NO_VALUE ? locateSlot(scan, slot, name) : locateSlot(scan, slotAt(scan, record + property.slot)),
    );
  };
  return { kind: "call", run, ifOmitted };
}

/** What `make` throws when a factory has given no instance. */
class NoInstance {
  constructor(readonly given: unknown) {}
}

export function makerOf({ class: target, tag, outerTags = [], reading }: ObjectPlan): Create["make"] {
  const { factory, properties } = reading.creator;
  if (!target) {
    return () => {
      const object = {};
      for (const outer of outerTags) putOwn(object, ...outer);
      if (tag) putOwn(object, ...tag);
      return object;
    };
  }
  const constructor = target as unknown as new (...args: unknown[]) => object;
  if (!factory) return properties.length === 0 ? () => new constructor() : (args) => new constructor(...args);
  return (args) => {
    const instance: unknown = Reflect.apply(factory, target, args);
    if (typeof instance !== "object" || instance === null) throw new NoInstance(instance);
    return instance;
  };
}

/** A plain object starts with its leading required properties. In a literal, `__proto__` would be the prototype. */
function literalOf({ class: target, tag, outerTags, reading: { properties } }: ObjectPlan): Create["literal"] {
  if (target || outerTags?.length || tag?.[0] === "__proto__") return undefined;
  const end = properties.findIndex(({ edge, isDirect }) => edge.optional || !isDirect);
  return { keys: properties.slice(0, end < 0 ? undefined : end).map(({ key }) => key), tag };
}

function lowerCreator(materializing: Materializing, plan: ObjectPlan): Create {
  const { properties, factory } = plan.reading.creator;
  return {
    args: properties.map((property, index) =>
      (plan.lowerings ?? []).reduce(
        (lowered, { argument }) => argument?.(lowered, index) ?? lowered,
        lowerArgument(materializing, plan, property, index),
      ),
    ),
    make: makerOf(plan),
    class: factory ? undefined : plan.class,
    get fields() {
      return fieldsOf(plan);
    },
    literal: literalOf(plan),
    failure: (cause, scan, slot) =>
      cause instanceof NoInstance
        ? new ValueInstantiationError(
            `The factory of ${plan.label} gave ${describeValue(cause.given)}.`,
            locateSlot(scan, slot),
          )
        : instantiationError(plan.label, cause, scan, slot),
  };
}

// ---- The other properties --------------------------------------------------------------------------------------------

/** Adds what was read to the collection that a getter gives. */
export function fill(collection: unknown, value: unknown): void {
  if (Object.isFrozen(collection))
    throw new Error("its getter gives a frozen collection. Give the property a setter, or let the creator take it");
  if (Array.isArray(collection)) for (const element of value as Iterable<unknown>) collection.push(element);
  else if (isBuiltIn(collection, "Set"))
    for (const element of value as Iterable<unknown>) (collection as Set<unknown>).add(element);
  else {
    const entries = value instanceof Map ? value : Object.entries(value as object);
    for (const [key, element] of entries) {
      if (isBuiltIn(collection, "Map")) (collection as Map<unknown, unknown>).set(key, element);
      else putOwn(collection as object, key as string, element);
    }
  }
}

function assignmentFailure(plan: ObjectPlan, property: ReadProperty): Assign["failure"] {
  return (cause, scan, _slot, record) =>
    new JsonMappingError(`${plan.label}.${property.key} cannot be set: ${describeThrown(cause)}`, {
      // An unwrapped value has no place of its own in the input.
      ...(property.unwrapped ? {} : locateSlot(scan, slotAt(scan, record + property.slot))),
      cause,
    });
}

/** Gives the instance a value by the property's route. */
export function storer(plan: ObjectPlan, property: ReadProperty): InRecord<void, [instance: object, value: unknown]> {
  const { route, get, set } = property;
  const sampleDefault = route === "collection" ? defaultSampler(makerOf(plan), property) : undefined;
  return (scan, slot, record, instance, value) => {
    let collection: unknown;
    try {
      if (route !== "collection") return set(instance, value);
      if (value === null) return;
      collection = get(instance);
      const isShared = sampleDefault?.() && isSharedDefault(collection) && !Object.isFrozen(collection);
      if (collection !== null && collection !== undefined && !isShared) return fill(collection, value);
    } catch (cause) {
      throw assignmentFailure(plan, property)(cause, scan, slot, record);
    }
    const place = locateSlot(scan, slotAt(scan, record + property.slot));
    if (collection) throw sharedDefaultError(`${plan.label}.${property.key} has no setter, and its value`, place);
    const message = `${plan.label}.${property.key} has no setter, and its getter gives ${String(collection)}, so there is no collection to fill.`;
    throw new InvalidDefinitionError(message, place);
  };
}

/** What a property that need not be in the input does without a value; undefined for nothing. */
export function withoutValue(
  materializing: Materializing,
  plan: ObjectPlan,
  property: ReadProperty,
): Fallback | undefined {
  const { edge, route } = property;
  if (edge.optional || route === "collection" || hasDefault(plan, property)) return undefined;
  const storeEmpty: Fallback["run"] = (scan, slot, record, instance) =>
    storer(plan, property)(
      scan,
      slot,
      record,
      instance,
      edge.primitive ? materializing.emptyOf(edge, scan, slot) : null,
    );
  return unlessDefault(
    plan,
    property,
    edge.primitive || property.isNullIfAbsent ? storeEmpty : refusal(plan, property),
  );
}

function lowerProperty(materializing: Materializing, plan: ObjectPlan, property: ReadProperty): Step {
  const { name, key, edge, route, slot: offset } = property;
  const ifSkipped = withoutValue(materializing, plan, property);
  const ifAbsent = property.required ? { run: refusal(plan, property), unlessSet: undefined } : ifSkipped;
  const isAssigned = edge.nulls === "skip" ? !ifAbsent && !isUnwrapped(property) : isLoaded(property);
  if (isAssigned && route !== "collection") {
    const set = property.isDirect ? undefined : property.set;
    return {
      kind: "assign",
      name,
      slot: offset,
      load: materializing.loadOf(edge),
      key,
      set,
      ifAbsent,
      failure: assignmentFailure(plan, property),
    };
  }
  const read = valueReader(materializing, property);
  const store = storer(plan, property);
  const run: Fallback["run"] = (scan, slot, record, instance) => {
    const value = read(scan, slot, record);
    if (value !== NO_VALUE) return store(scan, slot, record, instance, value);
    (property.unwrapped || isAbsent(scan, record + offset) ? ifAbsent : ifSkipped)?.run(scan, slot, record, instance);
  };
  return { kind: "call", run };
}

export function entryTaker(
  materializing: Materializing,
  plan: ObjectPlan,
  { slot, edge, put }: NonNullable<ObjectReading["anySetter"]>,
): EntryTaker<object> {
  const load = materializing.loadOf(edge);
  const take = (scan: Scan, entry: number, instance: object): void => {
    const value = runLoad(load, scan, entry + 1, highOf(scan, entry + 1));
    try {
      if (value !== NO_VALUE) put(instance, keyOf(scan, entry), value);
    } catch (cause) {
      throw new JsonMappingError(`The any-setter of ${plan.label} failed: ${describeThrown(cause)}`, {
        ...locateSlot(scan, entry),
        cause,
      });
    }
  };
  return { slot, take };
}

function lowerAnySetter(materializing: Materializing, plan: ObjectPlan, anySetter: ObjectReading["anySetter"]): Call[] {
  if (!anySetter) return [];
  const { slot, take } = entryTaker(materializing, plan, anySetter);
  const run: Fallback["run"] = (scan, _slot, record, instance) => {
    const map = slotAt(scan, record + slot);
    // An unwrapped value's slot stays absent if its owner has an any-setter too.
    if (isAbsent(scan, map)) return;
    for (let entry = lowOf(scan, map), end = entry + 2 * highOf(scan, map); entry < end; entry += 2)
      take(scan, entry, instance);
  };
  return [{ kind: "call", run, entries: { slot, load: materializing.loadOf(anySetter.edge), put: anySetter.put } }];
}

export function lowerBuild({ build, label }: ObjectPlan): Call[] {
  if (!build) return [];
  const run: Fallback["run"] = (scan, slot, _record, instance) => {
    try {
      build(instance as never);
    } catch (cause) {
      throw instantiationError(label, cause, scan, slot);
    }
  };
  return [{ kind: "call", run, build }];
}

/** The plan within any containers and conversions. */
function contentOf(plan: Plan, depth = 0): Plan {
  const inner =
    plan.kind === "array"
      ? plan.element
      : plan.kind === "map"
        ? plan.value
        : plan.kind === "convert"
          ? plan.inner
          : plan.kind === "hierarchy" && plan.untyped;
  return inner && depth < MAX_CONTAINERS ? contentOf(inner.plan, depth + 1) : plan;
}

function lowerAnnotated(materializing: Materializing, plan: ObjectPlan, property: ReadProperty): Step {
  let lowered = lowerProperty(materializing, plan, property);
  for (const { step } of plan.lowerings ?? []) lowered = step?.(lowered, property, materializing) ?? lowered;
  for (const { use } of (contentOf(property.edge.plan) as Lowered).lowerings ?? []) lowered = use?.(lowered) ?? lowered;
  return lowered;
}

/** The properties and the any-setter. */
function lowerMembers(materializing: Materializing, plan: ObjectPlan): Step[] {
  const { properties } = plan.reading;
  const anySetter = unsharingAnySetter(plan, makerOf(plan));
  const lower = (property: ReadProperty): Step => lowerAnnotated(materializing, plan, property);
  const anySteps = lowerAnySetter(materializing, plan, anySetter);
  const dependent = dependentsOf(plan);
  if (!dependent) return [...properties.map(lower), ...anySteps];
  const parts = dependent.properties.map(lower);
  const any = anySetter && dependent.hasAnySetter ? entryTaker(materializing, plan, anySetter) : undefined;
  const runs = parts.map(
    (step): OnInstance =>
      (scan, slot, record, instance) =>
        runStep(step, scan, slot, record, instance),
  );
  return [
    ...properties.filter((property) => !dependent.properties.includes(property)).map(lower),
    { kind: "call", run: inInputOrder(dependent.properties, runs, any), parts: any ? [...parts, ...anySteps] : parts },
    ...(any ? [] : anySteps),
  ];
}

export function lowerObject(materializing: Materializing, plan: ObjectPlan): ObjectProgram {
  const calls = (when: "before" | "after"): Step[] =>
    (plan.lowerings ?? []).flatMap(({ [when]: run }) => (run ? { kind: "call", run } : []));
  return {
    kind: "object",
    plan,
    create: lowerCreator(materializing, plan),
    steps: [
      ...calls("before"),
      ...lowerMembers(materializing, plan),
      ...calls("after"),
      ...lowerBuild(plan),
      ...lowerNotes(plan),
    ],
  };
}

/** Compiles steps for an instance that is there already. */
export function fillerOf(
  materializing: Materializing,
  plan: ObjectPlan,
  steps: readonly Step[],
): (scan: Scan, slot: number, instance: object) => void {
  let given: object | undefined;
  const make = (): object => {
    const instance = given as object;
    given = undefined;
    return instance;
  };
  const create = {
    args: [],
    make,
    class: undefined,
    fields: undefined,
    literal: undefined,
    failure: (cause: unknown) => cause as Error,
  };
  const run = materializing.compile({ kind: "object", plan, create, steps });
  return (scan, slot, instance) => {
    given = instance;
    run(scan, slot);
  };
}
