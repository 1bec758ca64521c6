// Arrays, sets, maps and records.
import { OPEN_BRACE } from "../core/ascii.js";
import { writeElements, writeHeldNumber } from "../compile/interpret-write.js";
import type { WriteProgram } from "../compile/write-operations.js";
import { PRIMITIVES } from "../types/primitives.js";
import { isDigit } from "../types/digits.js";
import { entriesAsRead, entryKeyOf } from "../types/spellings.js";
import { JsonMappingError } from "../errors/errors.js";
import { isExactPlan, type ArrayPlan, type MapPlan, type Plan } from "../plan/plan.js";
import { describeValue, quote } from "../errors/wording.js";
import { isBuiltIn, isMap, isPlainObject } from "../model/values.js";
import { Failure, misfit, tooDeep, within } from "../compile/write-failure.js";
import { omission } from "./inclusion.js";
import { writeName } from "./labels.js";
import { enumJson } from "./leaves.js";
import { enclose, Output, type Write } from "../core/output.js";
import { writeJavaDouble } from "../core/print.js";
import type { Serializing } from "./context.js";

export function lowerArray(serializing: Serializing, plan: ArrayPlan): WriteProgram {
  const element = serializing.storeOf(plan.element);
  const refuse: Write = (_out, _at, value) => {
    if (plan.container === "array") throw misfit(plan, value);
    throw new Failure(
      JsonMappingError,
      `Expected a Set to write, but got ${describeValue(value)}. A t.set needs a Set.`,
    );
  };
  if (plan.container === "array") return { kind: "array", element, otherwise: refuse };
  const write: Write = (out, at, value) =>
    isBuiltIn(value, "Set")
      ? writeElements(out, at, [...(value as Set<unknown>)], element, value as object)
      : refuse(out, at, value);
  return { kind: "call", write };
}

export function untypedName(key: unknown): string {
  if (typeof key === "string") return key;
  if (isBuiltIn(key, "Date")) return (key as Date).toISOString();
  if (["number", "bigint", "boolean"].includes(typeof key)) return String(key);
  throw new Failure(JsonMappingError, `A map's key must be a scalar to be a JSON name, but is ${describeValue(key)}.`);
}

function nameMaker(plan: Plan): (key: unknown) => string {
  if (plan.kind === "convert") {
    const inner = nameMaker(plan.inner.plan);
    return (key) => inner(plan.convert(key as never));
  }
  if (plan.kind === "enum") {
    const jsonOf = enumJson(plan);
    return (key) => String(jsonOf(key));
  }
  if (plan.kind !== "scalar" || plan.name === "unknown") return untypedName;
  const { fits } = PRIMITIVES[plan.name];
  let scratch: Output | undefined;
  return (key) => {
    if (!fits(key)) throw misfit(plan, key, " It is a map's key.");
    if (plan.name !== "javaDouble" || !Number.isFinite(key)) return String(key);
    scratch ??= new Output();
    return scratch.text.latin1Slice(0, writeJavaDouble(scratch, 0, key as number));
  };
}

export interface EntryRules {
  readonly nameOf: (key: unknown) => string;
  /** Whether two keys may have one name. */
  readonly mayCollide: boolean;
  readonly isOmitted: (value: unknown) => boolean;
  readonly write: Write;
  /** See `Store`. */
  readonly keepsSpelling: boolean;
  /** Set with `orderMapEntriesByKeys`. */
  readonly compare: ((a: unknown, b: unknown) => number) | undefined;
}

export function naturalOrder(a: unknown, b: unknown): number {
  return (a as number) < (b as number) ? -1 : (a as number) > (b as number) ? 1 : 0;
}

/** Java's order: an enum's is that of its constants, and a decimal's that of its value. */
function keyOrder(plan: Plan): (a: unknown, b: unknown) => number {
  if (plan.kind === "convert") {
    const inner = keyOrder(plan.inner.plan);
    return (a, b) => inner(plan.convert(a as never), plan.convert(b as never));
  }
  if (plan.kind === "scalar" && plan.name === "decimal") return (a, b) => Number(a) - Number(b);
  if (plan.kind !== "enum") return naturalOrder;
  const values: unknown[] = plan.constants.map(({ value }) => value);
  return (a, b) => values.indexOf(a) - values.indexOf(b);
}

export function entryRules(serializing: Serializing, plan: MapPlan): EntryRules {
  return {
    nameOf: nameMaker(plan.key),
    mayCollide: plan.key.kind !== "scalar" || plan.key.name === "unknown",
    isOmitted: omission(plan.value, plan.include),
    write: serializing.edgeWriter(plan.value),
    keepsSpelling: isExactPlan(plan.value.plan),
    compare: serializing.features.orderMapEntriesByKeys ? keyOrder(plan.key) : undefined,
  };
}

/** The entries of a plain object, if they were read in another order than it has. Only an index, which comes first, can move. */
function reordered(object: object): Map<string, unknown> | undefined {
  for (const key in object)
    return isDigit(key.charCodeAt(0)) ? entriesAsRead(object as Record<string, unknown>) : undefined;
  return undefined;
}

/**
 * The entries of a `Map`, or else of a plain object, as members without the braces. `owner` is the instance whose
 * any-getter has given them.
 */
export function writeEntries(
  out: Output,
  start: number,
  map: object,
  hasEntries: boolean,
  rules: EntryRules,
  owner?: object,
): number {
  const { nameOf, isOmitted, write, compare, keepsSpelling } = rules;
  let at = start;
  let name: string | undefined;
  const put = (given: string, value: unknown): void => {
    name = given;
    if (isOmitted(value)) return;
    at = writeName(out, at, given);
    if (typeof value !== "number" || !keepsSpelling) at = write(out, at, value);
    else at = writeHeldNumber(out, at, value, owner ?? map, owner ? entryKeyOf(given) : given);
  };
  try {
    const entries = hasEntries ? (map as Map<unknown, unknown>) : compare ? Object.entries(map) : reordered(map);
    if (entries === undefined) {
      // In this form, and in such a loop, the engine needs no look-up for either step.
      for (const key in map)
        if (Object.prototype.hasOwnProperty.call(map, key)) put(key, (map as Record<string, unknown>)[key]);
      return at;
    }
    /** The names so far, from the first key on that is not its own name. */
    let names: Set<unknown> | undefined;
    let count = 0;
    const ordered = compare ? new Map([...entries].sort(([a], [b]) => compare(a, b))) : entries;
    for (const entry of ordered) {
      name = undefined;
      name = nameOf(entry[0]);
      if (rules.mayCollide && (names !== undefined || name !== entry[0])) {
        names ??= new Set(Array.from(ordered, ([key]) => key).slice(0, count));
        if (names.size === names.add(name).size)
          throw new Failure(
            JsonMappingError,
            `Two keys of the map are both written as ${quote(name)}, so one would be lost.`,
          );
      }
      count++;
      put(name, entry[1]);
    }
  } catch (thrown) {
    throw within(thrown, map, name);
  }
  return at;
}

export function writeMap(out: Output, start: number, map: object, hasEntries: boolean, rules: EntryRules): number {
  if (out.depth-- === 0) throw tooDeep();
  const end = writeEntries(out, start, map, hasEntries, rules);
  out.depth++;
  return enclose(out, start, end, OPEN_BRACE);
}

export function mapWriter(serializing: Serializing, plan: MapPlan): Write {
  const rules = entryRules(serializing, plan);
  const hasEntries = plan.container === "map";
  return (out, at, value) => {
    if (hasEntries ? isMap(value) : isPlainObject(value)) return writeMap(out, at, value as object, hasEntries, rules);
    const [needed, type] = hasEntries ? ["a Map", "t.map"] : ["a plain object", "t.record"];
    throw new Failure(
      JsonMappingError,
      `Expected ${needed} to write, but got ${describeValue(value)}. A ${type} needs ${needed}.`,
    );
  };
}
