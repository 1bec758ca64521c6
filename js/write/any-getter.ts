// Writes the entries of an any-getter, and no name that the object has already written.
import { Failure } from "../compile/write-failure.js";
import type { Part } from "../compile/write-operations.js";
import type { Write } from "../core/output.js";
import { JsonMappingError } from "../errors/errors.js";
import { describeValue, quote } from "../errors/wording.js";
import { isMap, isPlainObject } from "../model/values.js";
import type { ObjectPlan, WriteProperty } from "../plan/plan.js";
import { propertyNamed, writtenNames } from "../plan/unwrapping.js";
import { entryRules, writeEntries } from "./containers.js";
import type { Serializing } from "./context.js";
import { omission } from "./inclusion.js";
import { jsonOf } from "./type-ids.js";

/** Whether an entry is left out, because its name is written otherwise. */
type Yields = (owner: object, entry: unknown) => boolean;

const ALWAYS: Yields = () => true;

function yieldingTo({ label }: ObjectPlan, property: WriteProperty, name: string): Yields {
  const { edge, get, include, defaultValue, isComputed } = property;
  // The any-setter has caught what the input said of it, which must not pass for the computed value.
  if (isComputed) return ALWAYS;
  const isOmitted = omission(edge, include, defaultValue);
  return (owner, entry) => {
    const value = get(owner);
    if (isOmitted(value)) return false;
    if (value === entry || jsonOf(edge.plan, value) === entry) return true;
    const message = `The any-getter of ${label} has another value for ${quote(name)} than the property of that name, so one would be lost.`;
    throw new Failure(JsonMappingError, message);
  };
}

/** `spell` adds the affixes of an unwrapped value to a name. `reserved` are the names of type ids and of its owners. */
export function anyPart(
  serializing: Serializing,
  plan: ObjectPlan,
  spell: (name: string) => string,
  reserved: readonly string[],
): Part[] {
  const { anyGetter, properties } = plan.writing;
  if (!anyGetter) return [];
  const rules = entryRules(serializing, anyGetter.plan);
  const taken = new Map<unknown, Yields>();
  for (const { name } of writtenNames(properties)) {
    const own = propertyNamed(properties, name);
    taken.set(spell(name), own ? yieldingTo(plan, own, spell(name)) : ALWAYS);
  }
  for (const name of reserved) taken.set(name, ALWAYS);

  const write: Write = (out, at, value) => {
    const owner = value as object;
    const entries = anyGetter.get(owner);
    if (entries === null || entries === undefined) return at;
    const hasEntries = isMap(entries);
    if (hasEntries && entries.size === 0) return at;
    if (!hasEntries && !isPlainObject(entries)) {
      throw new Failure(
        JsonMappingError,
        `The any-getter of ${plan.label} must give a Map or a plain object, but gave ${describeValue(entries)}.`,
      );
    }
    for (const name of hasEntries ? entries.keys() : Object.keys(entries)) {
      if (!taken.has(name)) continue;
      const all: [unknown, unknown][] = hasEntries ? [...entries] : Object.entries(entries);
      const others = new Map(all.filter(([key, entry]) => !taken.get(key)?.(owner, entry)));
      return writeEntries(out, at, others, true, rules, owner);
    }
    return writeEntries(out, at, entries, hasEntries, rules, owner);
  };
  return [{ kind: "call", name: undefined, get: (instance) => instance, write }];
}
