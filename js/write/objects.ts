// Lowers an object's plan to the parts that write it.
import { writeObject, writeParts } from "../compile/interpret-write.js";
import type { Part, WriteProgram } from "../compile/write-operations.js";
import { OPEN_BRACE } from "../core/ascii.js";
import { InvalidDefinitionError, JsonMappingError } from "../errors/errors.js";
import type { Class } from "../model/type.js";
import type { ObjectPlan, Plan, WriteProperty } from "../plan/plan.js";
import { describeValue } from "../errors/wording.js";
import { isBuiltIn, isPlainObject } from "../model/values.js";
import { entryRules, writeEntries, writeName } from "./containers.js";
import { Failure, misfit } from "../compile/write-failure.js";
import { omission } from "./inclusion.js";
import { enumJson } from "./leaves.js";
import { Output, writeBytes, type Write } from "../core/output.js";
import { writeString } from "../core/print.js";
import type { Serializing, TypeProperty } from "./context.js";
import { classOf, namesVariant, variantChooser } from "./variants.js";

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
  if (!own) return { kind: "constant", name, bytes: encoded((out) => write(out, 0, id)) };
  // The id is written once. The object's own property has it in its place, as long as that names the same subtype.
  const jsonOf = own.edge.plan.kind === "enum" ? enumJson(own.edge.plan) : (value: unknown): unknown => value;
  const get = (instance: object): string => {
    const value = own.get(instance);
    const json = value === null || value === undefined ? value : jsonOf(value);
    return typeof json === "string" && accepts(json) ? json : id;
  };
  return { kind: "call", name, get, write };
}

function propertyPart(serializing: Serializing, owner: ObjectPlan, property: WriteProperty, affixes: Affixes): Part {
  const { edge, get, unwrapped, external } = property;
  const name = affixes.prefix + property.name + affixes.suffix;
  if (unwrapped) {
    const inner = { prefix: affixes.prefix + unwrapped.prefix, suffix: unwrapped.suffix + affixes.suffix };
    const parts = partsOf(serializing, unwrapped.plan, [], inner);
    const write: Write = (out, at, value) => {
      if (value === null ? edge.nullable : value === undefined && edge.optional) return at;
      if (typeof value !== "object" || value === null) throw misfit(unwrapped.plan, value);
      return writeParts(out, at, value, parts);
    };
    return { kind: "call", name: undefined, get, write };
  }

  const label = encoded((out) => writeName(out, 0, name));
  const store = serializing.storeOf(edge);
  const isOmitted = omission(edge, property.include, property.defaultValue);
  if (!external) {
    const looksAtValues = property.include === "NON_EMPTY" || property.include === "NON_DEFAULT";
    return {
      kind: "member",
      name,
      label,
      get,
      key: property.isDirect ? property.key : undefined,
      omitsUndefined: !looksAtValues && isOmitted(undefined),
      omitsNull: !looksAtValues && isOmitted(null),
      isOmitted: looksAtValues ? isOmitted : undefined,
      store,
    };
  }

  // The id follows its value, unless the owner has a property of that name.
  const hasOwnId = owner.writing.properties.some((other) => other.name === external.property);
  const choose = variantChooser(external);
  const writeBoth: Write = (out, start, value) => {
    if (value === null || value === undefined)
      return isOmitted(value) ? start : store.general(out, writeBytes(out, start, label), value);
    const { edge: chosen, ids } = choose(value);
    const at = serializing.edgeWriter(chosen)(out, writeBytes(out, start, label), value);
    return hasOwnId || ids.length === 0
      ? at
      : writeString(out, writeName(out, at, affixes.prefix + external.property + affixes.suffix), ids[0]);
  };
  return { kind: "call", name, get, write: writeBoth };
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
  return part.kind === "member" ? { ...part, get, key: undefined } : part;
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
  return [{ kind: "call", name: undefined, get: anyGetter.get, write }];
}

function partsOf(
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

/** As in Jackson, an instance of a subclass is written with that class's properties. `writerFor` gives its writer. */
function subclassWriter(plan: ObjectPlan, writeExact: Write, writerFor: (subclass: Plan) => Write): Write {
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

/** `ids` are the type properties among its own, and `writerFor` gives the writer of a subclass with the same. */
export function lowerObject(
  serializing: Serializing,
  plan: ObjectPlan,
  ids: readonly TypeProperty[],
  writerFor: (subclass: Plan) => Write,
): WriteProgram {
  const parts = partsOf(serializing, plan, ids);
  const isEmptyBean = plan.writing.isEmptyBean && parts.length === 0;
  // It takes whatever has the properties: an instance of the class itself, or a plain object.
  const writeExact: Write = (out, at, value) => {
    if (!isEmptyBean) return writeObject(out, at, value as object, parts, OPEN_BRACE);
    throw new Failure(
      InvalidDefinitionError,
      `${plan.label} has no properties to write. Declare some, or turn failOnEmptyBeans off.`,
    );
  };
  const otherwise = subclassWriter(plan, writeExact, writerFor);
  if (isEmptyBean) return { kind: "call", write: otherwise };
  return { kind: "object", label: plan.label, class: plan.class ?? Object, opener: OPEN_BRACE, parts, otherwise };
}
