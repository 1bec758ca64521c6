// Objects: the creator first, then each property by its route, then the any-setter. These closures define the
// behaviour; generated code takes over the common cases and calls them for the rest.
import { TAG_ABSENT, TAG_FIRST } from "../../assembly/layout.js";
import type { Scan } from "../core/scan.js";
import {
  InvalidDefinitionError,
  InvalidNullError,
  JsonMappingError,
  MismatchedInputError,
  ValueInstantiationError,
} from "../errors/errors.js";
import { NO_VALUE } from "../model/node.js";
import { isBuiltIn } from "../plan/builtins.js";
import { expectationOf } from "../plan/expectation.js";
import { putOwn } from "../plan/members.js";
import type { ObjectPlan, ReadProperty } from "../plan/plan.js";
import { describeThrown, describeValue, quote } from "../errors/wording.js";
import { forEachEntry } from "./containers.js";
import { instantiationError } from "./conversions.js";
import type { Materializing } from "./context.js";
import { highOf, lowOf, stringOf, type Read } from "./slots.js";
import { locateSlot } from "./source.js";

/** `slot` is the object's own, which places errors, and `record` is the first slot of its properties. */
type Step<Result, More extends unknown[] = []> = (scan: Scan, slot: number, record: number, ...more: More) => Result;

/** A record in which every property is absent: no offset into it reaches a real slot. */
export const NO_RECORD = -0x10000000;

function isAbsent(scan: Scan, slot: number): boolean {
  return slot < 0 || highOf(scan, slot) === TAG_ABSENT;
}

export interface ObjectSteps {
  /** Each gives `undefined` for an argument that is left to its default. */
  readonly args: readonly Step<unknown>[];
  readonly instantiate: (scan: Scan, slot: number, args: unknown[]) => object;
  /** Both of these together. */
  readonly create: Step<object>;
  /** One for each of the plan's other properties, and then one for the any-setter. */
  readonly binders: readonly Step<void, [instance: object]>[];
  readonly build: Step<object>;
}

function missingError(
  plan: ObjectPlan,
  { name, edge, required }: ReadProperty,
  scan: Scan,
  slot: number,
): MismatchedInputError {
  const advice = required ? "" : " If it may be absent, make it t.optional or give it a default.";
  const message = `Missing property ${quote(name)} for ${plan.label}: expected ${expectationOf(edge.plan)}.${advice}`;
  return new MismatchedInputError(message, locateSlot(scan, slot, name));
}

export function assignmentError(
  plan: ObjectPlan,
  property: ReadProperty,
  cause: unknown,
  scan: Scan,
  record: number,
): JsonMappingError {
  const message = `${plan.label}.${property.key} cannot be set: ${describeThrown(cause)}`;
  // An unwrapped value has no place of its own in the input.
  return new JsonMappingError(message, {
    ...(property.unwrapped ? {} : locateSlot(scan, record + property.slot)),
    cause,
  });
}

/** The property's value; NO_VALUE if it is absent, or a `null` to be skipped. */
function valueReader(materializing: Materializing, property: ReadProperty): Step<unknown> {
  const { unwrapped, slot: offset } = property;
  if (unwrapped) {
    const { build } = objectSteps(materializing, unwrapped.plan);
    const { slotCount, any } = unwrapped.plan.reading.record;
    const isUsed = (scan: Scan, first: number, index: number): boolean =>
      !isAbsent(scan, first + index) && (index !== any?.slot || highOf(scan, first + index) > 0);
    // Jackson always makes the value. Only a type that says so lets it be absent.
    return (scan, slot, record) => {
      const isLeftOut =
        property.edge.optional &&
        !Array.from({ length: slotCount }).some((_, index) => isUsed(scan, record + offset, index));
      return isLeftOut ? NO_VALUE : build(scan, slot, record + offset);
    };
  }
  const read = materializing.edgeReader(property.edge);
  return (scan, _slot, record) => (isAbsent(scan, record + offset) ? NO_VALUE : read(scan, record + offset));
}

function argumentStep(
  materializing: Materializing,
  plan: ObjectPlan,
  property: ReadProperty | undefined,
  index: number,
): Step<unknown> {
  if (!property) return () => undefined;
  const { features } = materializing;
  const { edge, name } = property;
  const read = valueReader(materializing, property);

  const absent = (scan: Scan, slot: number): unknown => {
    if (property.required || features.failOnMissingCreatorProperties)
      throw missingError(plan, { ...property, required: true }, scan, slot);
    // To a creator, absence is the same as null.
    if (edge.nulls === "fail" || (edge.primitive && features.failOnNullForPrimitives)) {
      throw new InvalidNullError(
        `The property ${quote(name)} of ${plan.label} is missing, and may not be null.`,
        locateSlot(scan, slot, name),
      );
    }
    const hasDefault = index >= plan.reading.creator.requiredCount;
    const empty =
      edge.nulls === "empty" || (edge.primitive && !hasDefault) ? materializing.emptyOf(edge, scan, slot) : NO_VALUE;
    if (empty !== NO_VALUE) return empty;
    if (!edge.optional && !hasDefault) throw missingError(plan, property, scan, slot);
    return undefined;
  };
  return (scan, slot, record) => {
    const given = read(scan, slot, record);
    const value = given === NO_VALUE ? absent(scan, slot) : given;
    if (
      features.failOnNullCreatorProperties &&
      (value === null || value === undefined) &&
      !edge.primitive &&
      !edge.boxed
    ) {
      const message = `The property ${quote(name)} of ${plan.label} is null or missing, and failOnNullCreatorProperties is on.`;
      throw new MismatchedInputError(
        message,
        given === NO_VALUE ? locateSlot(scan, slot, name) : locateSlot(scan, record + property.slot),
      );
    }
    return value;
  };
}

function holdsDefault(plan: ObjectPlan, property: ReadProperty, instance: object, scan: Scan, slot: number): boolean {
  try {
    return property.get(instance) !== undefined;
  } catch (cause) {
    const message = `${plan.label}.${property.key} is missing, and its getter fails without it: ${describeThrown(cause)}`;
    throw new MismatchedInputError(message, { ...locateSlot(scan, slot, property.name), cause });
  }
}

function instantiator(plan: ObjectPlan): ObjectSteps["instantiate"] {
  const { class: target, tag, label } = plan;
  const { properties, factory } = plan.reading.creator;
  if (!target) {
    return () => {
      const object = {};
      if (tag) putOwn(object, ...tag);
      return object;
    };
  }
  const plainClass = target as unknown as new () => object;
  return (scan, slot, args) => {
    // An argument that was left out has to have a default, which only the finished instance shows.
    const omitted =
      args.length > 0 && args.includes(undefined)
        ? properties.filter((property, index) => args[index] === undefined && property && !property.edge.optional)
        : undefined;
    let instance: unknown;
    try {
      instance = factory
        ? Reflect.apply(factory, target, args)
        : args.length === 0
          ? new plainClass()
          : Reflect.construct(target, args);
    } catch (cause) {
      throw instantiationError(label, cause, scan, slot);
    }
    if (typeof instance !== "object" || instance === null) {
      throw new ValueInstantiationError(
        `The factory of ${label} gave ${describeValue(instance)}.`,
        locateSlot(scan, slot),
      );
    }
    if (!omitted) return instance;
    for (const property of omitted as ReadProperty[]) {
      if (!holdsDefault(plan, property, instance, scan, slot)) throw missingError(plan, property, scan, slot);
    }
    return instance;
  };
}

/** Adds what was read to the collection that a getter gives. */
function fill(collection: unknown, value: unknown): void {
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

function binder(materializing: Materializing, plan: ObjectPlan, property: ReadProperty): Step<void, [object]> {
  const { edge, route, get, set } = property;
  const read = valueReader(materializing, property);
  return (scan, slot, record, instance) => {
    let value = read(scan, slot, record);
    if (value === NO_VALUE) {
      if (property.required && (property.unwrapped || isAbsent(scan, record + property.slot)))
        throw missingError(plan, property, scan, slot);
      if (edge.optional || route === "collection" || holdsDefault(plan, property, instance, scan, slot)) return;
      if (!edge.primitive) throw missingError(plan, property, scan, slot);
      value = materializing.emptyOf(edge, scan, slot);
    }
    let collection: unknown;
    try {
      if (route !== "collection") return set(instance, value);
      if (value === null) return;
      collection = get(instance);
      if (collection !== null && collection !== undefined) return fill(collection, value);
    } catch (cause) {
      throw assignmentError(plan, property, cause, scan, record);
    }
    const message = `${plan.label}.${property.key} has no setter, and its getter gives ${String(collection)}, so there is no collection to fill.`;
    throw new InvalidDefinitionError(message, locateSlot(scan, record + property.slot));
  };
}

function anyBinders(materializing: Materializing, plan: ObjectPlan): Step<void, [object]>[] {
  const { anySetter } = plan.reading;
  if (!anySetter) return [];
  const readValue = materializing.edgeReader(anySetter.edge);
  const put = (instance: object, value: unknown, scan: Scan, name: number): void => {
    try {
      anySetter.put(instance, stringOf(scan, name), value);
    } catch (cause) {
      throw new JsonMappingError(`The any-setter of ${plan.label} failed: ${describeThrown(cause)}`, {
        ...locateSlot(scan, name),
        cause,
      });
    }
  };
  return [
    (scan, _slot, record, instance) => {
      // An unwrapped value's slot stays absent if its owner has an any-setter too.
      if (!isAbsent(scan, record + anySetter.slot))
        forEachEntry(scan, record + anySetter.slot, readValue, instance, put);
    },
  ];
}

export function objectSteps(materializing: Materializing, plan: ObjectPlan): ObjectSteps {
  const { creator, properties } = plan.reading;
  const args = creator.properties.map((property, index) => argumentStep(materializing, plan, property, index));
  const instantiate = instantiator(plan);
  const binders = [
    ...properties.map((property) => binder(materializing, plan, property)),
    ...anyBinders(materializing, plan),
  ];
  const noArguments: unknown[] = [];
  const create: Step<object> = (scan, slot, record) =>
    instantiate(scan, slot, args.length === 0 ? noArguments : args.map((argument) => argument(scan, slot, record)));
  const build: Step<object> = (scan, slot, record) => {
    const instance = create(scan, slot, record);
    for (const bind of binders) bind(scan, slot, record, instance);
    return instance;
  };
  return { args, instantiate, create, binders, build };
}

export function objectReader({ build }: ObjectSteps): Read {
  return (scan, slot) => (highOf(scan, slot) >= TAG_FIRST ? NO_VALUE : build(scan, slot, lowOf(scan, slot)));
}
