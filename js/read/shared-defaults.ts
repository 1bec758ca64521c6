// Finds the defaults that instances share, as in `roles = DEFAULT_ROLES`, so that no input is ever added to one.
import { InvalidDefinitionError } from "../errors/errors.js";
import { superclassOf } from "../model/lineage.js";
import type { Class } from "../model/type.js";
import { isBuiltIn, isMap, isPlainObject } from "../model/values.js";
import { sourceOf } from "../plan/constructors.js";
import type { ObjectPlan, ObjectReading, ReadProperty } from "../plan/plan.js";

/** What the defaults of spare instances hold. Nobody has those instances, so any other that holds one of these shares it. */
const sampled = /* @__PURE__ */ new WeakSet<object>();

function sample(value: unknown): void {
  const found = new Set([value]);
  for (const each of found) {
    if (typeof each !== "object" || each === null || ArrayBuffer.isView(each) || sampled.has(each)) continue;
    sampled.add(each);
    if (isMap(each)) for (const entry of each.values()) found.add(entry);
    for (const member of Object.values(Object.getOwnPropertyDescriptors(each))) found.add(member.value);
  }
}

/**
 * Gives a function to call before a property's value is changed in place. The first call makes a spare instance. If that
 * fails for want of arguments, the value of each instance has to count as shared.
 */
export function defaultSampler(make: (args: unknown[]) => object, { get }: Pick<ReadProperty, "get">): () => boolean {
  let isSampled: boolean | undefined;
  return () => {
    try {
      if (isSampled === undefined) sample(get(make([])));
      return (isSampled ??= true);
    } catch {
      return (isSampled = false);
    }
  };
}

export function isSharedDefault(value: unknown): boolean {
  return sampled.has(value as object);
}

function mayHavePrivateFields(target: Class | undefined): boolean {
  if (!target) return false;
  // A compiler turns them into calls of its own, which get `this` as an argument.
  return /\.#|[(,]\s*this\s*,/.test(sourceOf(target) ?? ".#") || mayHavePrivateFields(superclassOf(target));
}

export function canBeCopied(value: object): boolean {
  const isBare = Array.isArray(value) || isMap(value) || isBuiltIn(value, "Set") || isPlainObject(value);
  return isBare || !mayHavePrivateFields(value.constructor as Class);
}

/** What the copy holds is shared in turn, so it is copied when its own turn comes. */
export function copyOf(value: object): object {
  if (Array.isArray(value)) return value.slice();
  if (isMap(value)) return new Map(value);
  if (isBuiltIn(value, "Set")) return new Set(value as Set<unknown>);
  const copy = Object.create(Object.getPrototypeOf(value) as object | null) as object;
  for (const key of Reflect.ownKeys(value)) {
    const member = Object.getOwnPropertyDescriptor(value, key) as PropertyDescriptor;
    Object.defineProperty(copy, key, { ...member, configurable: true, ...("value" in member && { writable: true }) });
  }
  return copy;
}

/** The plan's any-setter, which gives an instance its own map before it puts an entry into a shared one. */
export function unsharingAnySetter(plan: ObjectPlan, make: (args: unknown[]) => object): ObjectReading["anySetter"] {
  const { anySetter } = plan.reading;
  // A generated class has a map for each instance, and a method keeps the entries where it likes.
  if (!anySetter || !plan.class || plan.isPure || anySetter.member in plan.class.prototype) return anySetter;
  const { member } = anySetter;
  const get = (instance: object): unknown => Reflect.get(instance, member);
  const sampleDefault = defaultSampler(make, { get });
  let mayShare: boolean | undefined;
  const put = (instance: object, name: string, value: unknown): void => {
    mayShare ??= sampleDefault() && isSharedDefault(get(instance));
    if (mayShare && isSharedDefault(get(instance))) Reflect.set(instance, member, copyOf(get(instance) as object));
    anySetter.put(instance, name, value);
  };
  return { ...anySetter, put };
}

export function sharedDefaultError(what: string, place: object): InvalidDefinitionError {
  return new InvalidDefinitionError(`${what} is a default that instances share, so input cannot be added to it.`, {
    ...place,
    advice: "Give each instance a default of its own.",
  });
}
