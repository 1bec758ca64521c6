// Instances by the names of their members.
import { InvalidDefinitionError, MismatchedInputError } from "../errors/errors.js";
import { describeValue, listOf, quote, suggestion } from "../errors/wording.js";
import { isClass, type Node } from "../model/node.js";
import type { Class, Infer } from "../model/type.js";
import { classOf, isPlainObject, isSame } from "../model/values.js";
import type { BeanProperty } from "../plan/bean-shape.js";
import { descriptorOf, putOwn } from "../plan/members.js";
import { PRIMITIVES, type PrimitiveName } from "../types/primitives.js";
import { addNotes, notesOf } from "../types/spellings.js";
import { blueprintOf, type Blueprint } from "./blueprint.js";

/** Some of the members of a `T`, but none of its methods. */
export type Members<T> = {
  readonly [K in keyof T as K extends `~${string}` ? never : NonNullable<T[K]> extends Function ? never : K]?: T[K];
};

type Values = Record<string, unknown>;

function valuesIn(given: unknown, where: string): Values {
  if (isPlainObject(given)) return given;
  throw new MismatchedInputError(`${where} needs a plain object of members, but got ${describeValue(given)}.`);
}

function wrappersOf(node: Node | undefined): Node[] {
  if (node?.kind === "lazy") return wrappersOf(node.get());
  if (node?.kind === "nullable" || node?.kind === "optional") return [node, ...wrappersOf(node.inner)];
  return node ? [node] : [];
}

/** A property that reading passes over has no type here, and its argument is `undefined`. */
function mayBeUndefined(property: BeanProperty | undefined): boolean {
  const nodes = wrappersOf(property?.node);
  return property !== undefined && (nodes.length === 0 || nodes.some(({ kind }) => /^(optional|box)$/.test(kind)));
}

/** What reading gives a parameter that has no default, where the input lacks it. */
function absentArgument({ label, properties }: Blueprint, key: string): unknown {
  const property = properties.get(key);
  if (mayBeUndefined(property)) return undefined;
  const [node] = wrappersOf(property?.node);
  if (node?.kind === "nullable") return null;
  if (node?.kind === "primitive")
    return node.inner.kind === "scalar" ? PRIMITIVES[node.inner.name as PrimitiveName].empty : 0;
  throw new MismatchedInputError(`${label} needs its member ${quote(key)}, which has no default.`, { path: [key] });
}

function construct(blueprint: Blueprint, values: Values): Values {
  const { keys, requiredCount } = blueprint;
  const args = keys.map((key, index) => {
    const value = Object.hasOwn(values, key) ? values[key] : undefined;
    return value === undefined && index < requiredCount ? absentArgument(blueprint, key) : value;
  });
  return blueprint.construct(args) as Values;
}

function assign(blueprint: Blueprint, instance: Values, key: string, value: unknown): void {
  const { label, properties, idKey } = blueprint;
  const property = properties.get(key);
  const accessor = descriptorOf(classOf(instance), key);
  const isField = Object.hasOwn(instance, key);
  if (!property && !isField && !accessor?.get && !accessor?.set) {
    const known = [...new Set([...properties.keys(), ...Object.keys(instance)])];
    throw new MismatchedInputError(
      `${label} has no member ${quote(key)}; its members are ${listOf(known)}.${suggestion(key, known)}`,
      { path: [key] },
    );
  }
  if (value === undefined && !mayBeUndefined(property)) return;
  if (property && property.access.mutator !== "none") return property.access.set(instance, value);
  // A getter without a setter is a constant, or is computed, unless it hands out a field with a collection.
  const isFixed = key === idKey || (isField ? property && typeof value !== "object" : !accessor?.set);
  if (!isFixed) instance[key] = value;
  else if (!isSame(instance[key], value))
    throw new MismatchedInputError(`The member ${quote(key)} of ${label} cannot be set.`, { path: [key] });
}

function finish(blueprint: Blueprint, instance: Values, values: Values): object {
  for (const [key, value] of Object.entries(values)) {
    if (!blueprint.keys.includes(key)) assign(blueprint, instance, key, value);
  }
  blueprint.build?.(instance);
  return instance;
}

/**
 * Makes an instance from the names of its members. They go through its creator and its setters, so what is left out
 * gets its default, and what those throw is thrown.
 * @example create(Card, { last4: "4242" })
 * @throws {MismatchedInputError} for a member that is unknown, cannot be set, or is left out and has no default.
 * @throws {InvalidDefinitionError} if the class is abstract, or is not declared.
 */
export function create<C extends Class>(target: C, members?: Members<Infer<C>>): Infer<C>;
export function create(target: Class, members: object = {}): object {
  if (!isClass(target)) throw new InvalidDefinitionError(`create needs a class, but got ${describeValue(target)}.`);
  const [blueprint, values] = [blueprintOf(target), valuesIn(members, "create")];
  return finish(blueprint, construct(blueprint, values), values);
}

/** What the creator has to get, to make `original` again. A field outranks a getter, which may show it in another form. */
function argumentsOf({ label, keys, properties }: Blueprint, original: Values, changes: Values): Values {
  const entries = keys.map((key) => {
    const property = properties.get(key);
    if (key in original) return [key, original[key]];
    if (property?.settings.getter) return [key, property.access.get(original)];
    if (Object.hasOwn(changes, key) || mayBeUndefined(property)) return [key, undefined];
    throw new InvalidDefinitionError(
      `The creator of ${label} takes ${quote(key)}, which the instance does not show. Give it among the changes.`,
    );
  });
  return Object.fromEntries(entries) as Values;
}

/** Gives `instance` the state that has come to `original` since its creator ran. `remake` runs that once more. */
function carryOver(blueprint: Blueprint, original: Values, instance: Values, remake: () => Values): void {
  const { keys, properties } = blueprint;
  let pristine: Values | undefined;
  for (const [key, value] of Object.entries(original)) {
    if (keys.includes(key) || (Object.hasOwn(instance, key) && Object.is(instance[key], value))) continue;
    const property = properties.get(key);
    const isInput = property?.node !== undefined && property.access.mutator !== "none";
    // What the creator has worked out from the old arguments, it has now worked out from the new ones.
    if (isInput || !isSame((pristine ??= remake())[key], value)) putOwn(instance, key, value);
  }
  // Private state is reached only through its accessors.
  for (const { key, access } of properties.values()) {
    if (keys.includes(key) || Object.hasOwn(original, key) || access.mutator !== "setter" || !access.hasGetter)
      continue;
    const value = access.get(original);
    if (value !== undefined && !isSame(value, access.get(instance))) access.set(instance, value);
  }
}

/** The digits of an untyped number are kept beside its holder, and count only while the number is the same. */
function withSpellings(result: object, original: object): object {
  const notes = notesOf(original);
  if (notes) addNotes(result, notes);
  return result;
}

/**
 * A shallow copy of the same class, with some members changed. It goes through the creator, as `create` does.
 * @example copy(card, { cents: 500 })
 * @throws {MismatchedInputError} for a member that is unknown, or cannot be set.
 */
export function copy<T extends object>(original: T, changes?: NoInfer<Members<T>>): T;
export function copy(given: object, members: object = {}): object {
  const changes = valuesIn(members, "copy");
  if (isPlainObject(given)) return withSpellings({ ...given, ...changes }, given);
  const target = typeof given === "object" && given !== null ? classOf(given) : undefined;
  if (!target) throw new MismatchedInputError(`copy needs an instance, but got ${describeValue(given)}.`);
  const [blueprint, original] = [blueprintOf(target), given as Values];
  const before = argumentsOf(blueprint, original, changes);
  const isChanged = ([key, value]: [string, unknown]): boolean =>
    value !== undefined || mayBeUndefined(blueprint.properties.get(key));
  const instance = construct(blueprint, {
    ...before,
    ...Object.fromEntries(Object.entries(changes).filter(isChanged)),
  });
  carryOver(blueprint, original, instance, () => construct(blueprint, { ...changes, ...before }));
  return withSpellings(finish(blueprint, instance, changes), original);
}
