// Objects. These closures define the behaviour; generated code takes over the common cases and calls them for the rest.
import { OPEN_BRACE } from "../core/ascii.js";
import { InvalidDefinitionError, JsonMappingError } from "../errors/errors.js";
import type { Class } from "../model/type.js";
import { isBuiltIn } from "../plan/builtins.js";
import type { ObjectPlan, Plan, WriteProperty } from "../plan/plan.js";
import { describeValue } from "../errors/wording.js";
import { entryRules, writeEntries, writeName } from "./containers.js";
import { Failure, misfit, tooDeep, within } from "./failure.js";
import { isPlainObject, omission } from "./inclusion.js";
import { enumJson } from "./leaves.js";
import { enclose, Output, writeBytes, type Write } from "./output.js";
import { writeString } from "./scalars.js";
import type { Serializing, TypeProperty } from "./context.js";
import { classOf, namesVariant, variantChooser } from "./variants.js";

/** One piece of an object: it writes no, one or several members, each with a comma before it. */
export interface Part {
  /** Its step in a path. */
  readonly name: string | undefined;
  readonly get: (instance: object) => unknown;
  readonly write: Write;
  /** Set if it is an ordinary property, with the bytes of `,"name":`. */
  readonly property?: WriteProperty;
  readonly label?: Uint8Array;
  /** Set if it is always these bytes. */
  readonly constant?: Uint8Array;
}

interface Affixes {
  readonly prefix: string;
  readonly suffix: string;
}

let scratch: Output | undefined;

function encoded(write: (out: Output) => number): Uint8Array {
  const size = write((scratch ??= new Output()));
  return scratch.bytes.slice(0, size);
}

function typePart({ name, id, accepts }: TypeProperty, own: WriteProperty | undefined): Part {
  const write: Write = (out, at, written) => writeString(out, writeName(out, at, name), written as string);
  if (!own) {
    const constant = encoded((out) => write(out, 0, id));
    return { name, constant, get: () => undefined, write: (out, at) => writeBytes(out, at, constant) };
  }
  // The id is written once. The object's own property has it in its place, as long as that names the same subtype.
  const jsonOf = own.edge.plan.kind === "enum" ? enumJson(own.edge.plan) : (value: unknown): unknown => value;
  const get = (instance: object): string => {
    const value = own.get(instance);
    const json = value === null || value === undefined ? value : jsonOf(value);
    return typeof json === "string" && accepts(json) ? json : id;
  };
  return { name, get, write };
}

function propertyPart(serializing: Serializing, owner: ObjectPlan, property: WriteProperty, affixes: Affixes): Part {
  const { edge, get, unwrapped, external } = property;
  const name = affixes.prefix + property.name + affixes.suffix;
  const isOmitted = omission(edge, property.include, property.defaultValue);
  if (unwrapped) {
    const inner = { prefix: affixes.prefix + unwrapped.prefix, suffix: unwrapped.suffix + affixes.suffix };
    const parts = partsOf(serializing, unwrapped.plan, [], inner);
    const write: Write = (out, at, value) => {
      if (value === null ? edge.nullable : value === undefined && edge.optional) return at;
      if (typeof value !== "object" || value === null) throw misfit(unwrapped.plan, value);
      return writeParts(out, at, value, parts);
    };
    return { name: undefined, get, write };
  }

  const label = encoded((out) => writeName(out, 0, name));
  const writeValue = serializing.edgeWriter(edge);
  const write: Write = (out, at, value) => (isOmitted(value) ? at : writeValue(out, writeBytes(out, at, label), value));
  if (!external) return { name, get, write, property, label };

  // The id follows its value, unless the owner has a property of that name.
  const hasOwnId = owner.writing.properties.some((other) => other.name === external.property);
  const choose = variantChooser(external);
  const writeBoth: Write = (out, start, value) => {
    if (value === null || value === undefined) return write(out, start, value);
    const { edge: chosen, ids } = choose(value);
    const at = serializing.edgeWriter(chosen)(out, writeBytes(out, start, label), value);
    return hasOwnId || ids.length === 0
      ? at
      : writeString(out, writeName(out, at, affixes.prefix + external.property + affixes.suffix), ids[0]);
  };
  return { name, get, write: writeBoth };
}

/** An owner's string property that is also an external type id is corrected if it does not name its value's subtype. */
function withExternalId(plan: ObjectPlan, part: Part, property: WriteProperty): Part {
  const user = plan.writing.properties.find(({ external }) => external?.property === property.name);
  const idPlan = property.edge.plan;
  if (!user?.external || idPlan.kind !== "scalar" || idPlan.name !== "string") return part;
  const { external } = user;
  const choose = variantChooser(external);
  const get = (instance: object): unknown => {
    const [own, value] = [property.get(instance), user.get(instance)];
    if (value === null || value === undefined) return own;
    const variant = choose(value);
    return typeof own === "string" && namesVariant(external, variant, own) ? own : (variant.ids[0] ?? own);
  };
  return { name: part.name, get, write: part.write };
}

function anyPart(serializing: Serializing, plan: ObjectPlan): Part[] {
  const { anyGetter } = plan.writing;
  if (!anyGetter) return [];
  const rules = entryRules(serializing, anyGetter.plan);
  const write: Write = (out, at, entries) => {
    if (entries === null || entries === undefined) return at;
    if (isPlainObject(entries) || isBuiltIn(entries, "Map")) return writeEntries(out, at, entries, rules);
    throw new Failure(
      JsonMappingError,
      `The any-getter of ${plan.label} must give a Map or a plain object, but gave ${describeValue(entries)}.`,
    );
  };
  return [{ name: undefined, get: anyGetter.get, write }];
}

export function partsOf(
  serializing: Serializing,
  plan: ObjectPlan,
  ids: readonly TypeProperty[],
  affixes: Affixes = { prefix: "", suffix: "" },
): Part[] {
  const { properties } = plan.writing;
  const ownOf = ({ name }: TypeProperty): WriteProperty | undefined =>
    properties.find((property) => property.name === name && !property.unwrapped);
  const leading = ids.filter(({ position }) => position === "first");
  const trailing = ids.filter((id) => id.position === "last" && !ownOf(id));
  const own = properties.filter((property) => !leading.some((id) => ownOf(id) === property));
  return [
    ...leading.map((id) => typePart(id, ownOf(id))),
    ...own.map((property) => withExternalId(plan, propertyPart(serializing, plan, property, affixes), property)),
    ...trailing.map((id) => typePart(id, undefined)),
    ...anyPart(serializing, plan),
  ];
}

function writeParts(out: Output, start: number, instance: object, parts: readonly Part[]): number {
  let at = start;
  let index = 0;
  try {
    for (; index < parts.length; index++) at = parts[index].write(out, at, parts[index].get(instance));
  } catch (thrown) {
    throw within(thrown, instance, parts[index].name);
  }
  return at;
}

/** Writes by these parts whatever has their properties: an instance of the class itself, or a plain object. */
export function exactWriter(plan: ObjectPlan, parts: readonly Part[]): Write {
  if (plan.writing.isEmptyBean && parts.length === 0) {
    return () => {
      throw new Failure(
        InvalidDefinitionError,
        `${plan.label} has no properties to write. Declare some, or turn failOnEmptyBeans off.`,
      );
    };
  }
  return (out, start, value) => {
    if (out.depth-- === 0) throw tooDeep();
    const end = writeParts(out, start, value as object, parts);
    out.depth++;
    return enclose(out, start, end, OPEN_BRACE);
  };
}

/** As in Jackson, an instance of a subclass is written with that class's properties. `writerFor` gives its writer. */
export function objectWriter(plan: ObjectPlan, writeExact: Write, writerFor: (subclass: Plan) => Write): Write {
  const prototype = plan.class?.prototype;
  const subclasses = new WeakMap<Class, Write>();
  return (out, at, value) => {
    if (typeof value !== "object" || value === null) throw misfit(plan, value);
    if (Object.getPrototypeOf(value) === prototype || isPlainObject(value)) return writeExact(out, at, value);
    if (!plan.class) {
      if (Symbol.iterator in value || isBuiltIn(value, "Date")) throw misfit(plan, value);
      return writeExact(out, at, value);
    }
    const target = classOf(value);
    let write = target && subclasses.get(target);
    if (target && !write) {
      const subclass = target === plan.class ? undefined : plan.writing.planForSubclass(target);
      write = target === plan.class ? writeExact : subclass && writerFor(subclass);
      if (write) subclasses.set(target, write);
    }
    if (!write) throw misfit(plan, value);
    return write(out, at, value);
  };
}
