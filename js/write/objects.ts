// Lowers an object's plan to the parts that write it.
import { writeObject, writeParts } from "../compile/interpret-write.js";
import type { Part, WriteProgram } from "../compile/write-operations.js";
import { COMMA, OPEN_BRACE, OPEN_BRACKET } from "../core/ascii.js";
import { InvalidDefinitionError, JsonMappingError } from "../errors/errors.js";
import type { Constant } from "../model/node.js";
import type { Class } from "../model/type.js";
import type { Affixes, Getter, ObjectPlan, Plan, Variant, WriteProperty } from "../plan/plan.js";
import { isInline, propertyNamed, writtenNames } from "../plan/unwrapping.js";
import { describeValue, quote } from "../errors/wording.js";
import { classOf, isBuiltIn, isPlainObject } from "../model/values.js";
import { anyPart } from "./any-getter.js";
import { writeName } from "./labels.js";
import { Failure, misfit } from "../compile/write-failure.js";
import { copyAdopter } from "./copies.js";
import { ExternalId } from "./external-ids.js";
import { omission } from "./inclusion.js";
import { writeConstant } from "./leaves.js";
import { Output, writeBytes, type Write } from "../core/output.js";
import type { Serializing, TypeProperty } from "./context.js";
import { idAsDeclared, idGetter, idsOf, jsonOf } from "./type-ids.js";
import { variantChooser } from "./variants.js";

/** Where the properties of an object stand: by themselves, or unwrapped among those of its owners. */
interface Surroundings extends Affixes {
  /** The names that the owners write, each with a test of whether that says the same as some JSON. */
  readonly taken: ReadonlyMap<string, (json: unknown) => boolean>;
  /** The names of the owners' type ids. */
  readonly idNames: readonly string[];
}

const ALONE: Surroundings = { prefix: "", suffix: "", taken: /* @__PURE__ */ new Map(), idNames: [] };

let scratch: Output | undefined;

function encoded(write: (out: Output) => number): Uint8Array {
  const size = write((scratch ??= new Output()));
  return scratch.bytes.slice(0, size);
}

/** The id is written once. The object's own has its place, as long as that names the same subtype. */
function typePart(plan: ObjectPlan, id: TypeProperty, name: string): Part {
  const json = idAsDeclared(plan, id.name, id.id);
  const writeAny: Write = (out, at, written) => writeConstant(out, writeName(out, at, name), written as Constant);
  const bytes = encoded((out) => writeAny(out, 0, json));
  const getOwn = idGetter(plan, id.name);
  if (!getOwn) return { kind: "constant", name, bytes };
  const write: Write = (out, at, written) =>
    written === json ? writeBytes(out, at, bytes) : writeAny(out, at, written);
  const get: Getter = (instance) => {
    const own = getOwn(instance);
    return own === json || id.accepts(own) ? own : json;
  };
  return { kind: "call", name, get, write };
}

function memberPart(serializing: Serializing, property: WriteProperty, name: string | number, label: Uint8Array): Part {
  const { edge, get, include } = property;
  const isOmitted = omission(edge, include, property.defaultValue);
  const looksAtValues = include === "NON_EMPTY" || include === "NON_DEFAULT";
  return {
    kind: "member",
    name,
    label,
    get,
    key: property.isDirect ? property.key : undefined,
    omitsUndefined: !property.defaultValue && isOmitted(undefined),
    omitsNull: !property.defaultValue && isOmitted(null),
    isOmitted: looksAtValues ? isOmitted : undefined,
    store: serializing.storeOf(edge),
    noteKey: property.key,
  };
}

/** Each value keeps its position, whatever the inclusion. Only absent ones at the end are left out. */
function elementParts(serializing: Serializing, { writing: { properties } }: ObjectPlan): Part[] {
  return properties.map((property, index): Part => {
    const { edge } = property;
    const rest = properties.slice(index);
    const get: Getter = (instance) => {
      const value = property.get(instance);
      if (value === null && !edge.nullable) throw misfit(edge.plan, value, " Only t.nullable allows null.");
      if (value !== undefined) return value;
      return rest.every((other) => !other.edge.boxed && other.get(instance) === undefined) ? undefined : null;
    };
    const absent = edge.optional && !edge.boxed ? { get, isDirect: false, edge: { ...edge, nullable: true } } : {};
    return memberPart(serializing, { ...property, ...absent, include: "ALWAYS" }, index, Uint8Array.of(COMMA));
  });
}

/** Stands for what has a name that an owner writes. It is left out, which must lose nothing. */
function hiddenPart(plan: ObjectPlan, name: string, get: Getter, isSaid: (json: unknown) => boolean): Part {
  const write: Write = (_out, at, json) => {
    // Reading leaves such a property null or zero.
    if (!json || isSaid(json)) return at;
    throw new Failure(
      JsonMappingError,
      `The unwrapped ${plan.label} has ${describeValue(json)} for ${quote(name)}, but its owner writes that name. Give it a prefix, or rename one of them.`,
    );
  };
  return { kind: "call", name, get, write };
}

/** Writes the members of an unwrapped value, as those of its subclass or its subtype. */
function membersWriter(serializing: Serializing, plan: Plan, ids: readonly TypeProperty[], where: Surroundings): Write {
  if (plan.kind === "object" && !plan.writing.isArray) {
    const parts = partsOf(serializing, plan, ids, where);
    return subclassWriter(
      plan,
      (out, at, value) => writeParts(out, at, value as object, parts),
      (subclass) => membersWriter(serializing, subclass, ids, where),
    );
  }
  if (plan.kind !== "hierarchy" || !isInline(plan)) {
    return (_out, _at, value) => {
      throw new Failure(InvalidDefinitionError, `Cannot unwrap ${describeValue(value)}: it is no object in JSON.`);
    };
  }
  const choose = variantChooser(plan);
  const writers = new Map<Variant, Write>();
  return (out, at, value) => {
    const variant = choose(value);
    let write = writers.get(variant);
    if (!write)
      writers.set(variant, (write = membersWriter(serializing, variant.edge.plan, idsOf(plan, variant, ids), where)));
    return write(out, at, value);
  };
}

function unwrappedPart(
  serializing: Serializing,
  owner: ObjectPlan,
  property: WriteProperty,
  { plan, prefix, suffix }: Affixes & { plan: Plan },
  ids: readonly TypeProperty[],
  where: Surroundings,
): Part {
  /** The owner that is being written. */
  let current: object;
  const taken = new Map(where.taken);
  const others = owner.writing.properties.filter((other) => other !== property);
  for (const { name } of writtenNames(others)) {
    const own = propertyNamed(others, name);
    const isSaid = (json: unknown): boolean => own !== undefined && jsonOf(own.edge.plan, own.get(current)) === json;
    taken.set(where.prefix + name + where.suffix, isSaid);
  }
  // An id that was read may have been passed on to the value, even one that names no subtype.
  for (const { name, accepts } of ids) taken.set(where.prefix + name + where.suffix, accepts);
  const inner = { ...where, prefix: where.prefix + prefix, suffix: suffix + where.suffix, taken };
  const writeMembers = membersWriter(serializing, plan, [], inner);
  const { edge, get } = property;
  const write: Write = (out, at, instance) => {
    const value = get(instance as object);
    if (value === null ? edge.nullable : value === undefined && edge.optional) return at;
    const outer = current;
    current = instance as object;
    try {
      return writeMembers(out, at, value);
    } finally {
      current = outer;
    }
  };
  return { kind: "call", name: undefined, get: (instance) => instance, write };
}

function partsOf(
  serializing: Serializing,
  plan: ObjectPlan,
  ids: readonly TypeProperty[],
  outer: Surroundings,
): Part[] {
  const { properties } = plan.writing;
  const spell = (name: string): string => outer.prefix + name + outer.suffix;
  const externalNames = new Set(properties.flatMap(({ external }) => external?.property ?? []));
  const idNamed = (name: string): TypeProperty | undefined => ids.find((id) => id.name === name);
  const externals = new Map(
    [...externalNames].map((name) => [name, new ExternalId(plan, name, spell, idNamed(name)?.id)]),
  );
  const where = {
    ...outer,
    idNames: [...outer.idNames, ...[...ids.map(({ name }) => name), ...externalNames].map(spell)],
  };

  const idPart = (id: TypeProperty): Part => {
    const isSaid = outer.taken.get(spell(id.name));
    return isSaid ? hiddenPart(plan, spell(id.name), () => id.id, isSaid) : typePart(plan, id, spell(id.name));
  };
  const propertyParts = (property: WriteProperty): Part | [] => {
    const unwrapped = property.unwrapped ?? property.unwrappedHierarchy;
    if (unwrapped) return unwrappedPart(serializing, plan, property, unwrapped, ids, where);
    const name = spell(property.name);
    const id = idNamed(property.name);
    if (id) return id.position === "first" ? [] : idPart(id);
    const isSaid = outer.taken.get(name);
    if (isSaid) return hiddenPart(plan, name, (instance) => jsonOf(property.edge.plan, property.get(instance)), isSaid);
    const shared = property.external && externals.get(property.external.property);
    if (shared) return shared.valuePart(serializing, property);
    const label = encoded((out) => writeName(out, 0, name));
    const part = memberPart(serializing, property, name, label);
    return externals.get(property.name)?.ownPart(part) ?? part;
  };
  const isDeclared = ({ name }: TypeProperty): boolean => propertyNamed(properties, name) !== undefined;
  return [
    ...ids.filter(({ position }) => position === "first").map(idPart),
    ...properties.flatMap(propertyParts),
    ...ids.filter((id) => id.position === "last" && !isDeclared(id)).map(idPart),
    ...anyPart(serializing, plan, spell, [...where.idNames, ...outer.taken.keys()]),
  ];
}

/** Whether an object keeps its content where no property reaches it, as a `Promise`, a `Date` or a `Map` does. */
function isOpaque({ writing }: ObjectPlan, value: object): boolean {
  if (Symbol.iterator in value) return !(writing.isArray && Array.isArray(value));
  if (isBuiltIn(value, "Date") || typeof (value as PromiseLike<unknown>).then === "function") return true;
  const isOrdinary = Object.prototype.toString.call(value) === "[object Object]";
  return !isOrdinary && !writing.properties.some(({ key }) => key in value);
}

/** As in Jackson, an instance of a subclass is written with that class's properties. `writerFor` gives its writer. */
function subclassWriter(plan: ObjectPlan, writeExact: Write, writerFor: (subclass: Plan) => Write): Write {
  const prototype = plan.class?.prototype;
  const subclasses = new WeakMap<Class, Write>();
  let adopt: ((value: object) => object) | undefined;
  return (out, at, given) => {
    if (typeof given !== "object" || given === null) throw misfit(plan, given);
    const value = isPlainObject(given) ? (adopt ??= copyAdopter(plan))(given) : given;
    if (Object.getPrototypeOf(value) === prototype || isPlainObject(value)) return writeExact(out, at, value);
    if (!plan.class) {
      if (isOpaque(plan, value)) throw misfit(plan, value);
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
  const { isArray } = plan.writing;
  const opener = isArray ? OPEN_BRACKET : OPEN_BRACE;
  const parts = isArray ? elementParts(serializing, plan) : partsOf(serializing, plan, ids, ALONE);
  const isEmptyBean = plan.writing.isEmptyBean && parts.length === 0;
  // It takes whatever has the properties: an instance of the class itself, or a plain object.
  const writeExact: Write = (out, at, value) => {
    if (!isEmptyBean) return writeObject(out, at, value as object, parts, opener);
    throw new Failure(
      InvalidDefinitionError,
      `${plan.label} has no properties to write. Declare some, or turn failOnEmptyBeans off.`,
    );
  };
  const otherwise = subclassWriter(plan, writeExact, writerFor);
  if (isEmptyBean) return { kind: "call", write: otherwise };
  return { kind: "object", label: plan.label, class: plan.class ?? Object, opener, parts, otherwise };
}
