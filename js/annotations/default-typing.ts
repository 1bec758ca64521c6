// Jackson's default typing, as Spring Data Redis sets it up: a value whose declared Java type leaves its class open gets
// that class's name, in "@class" or in an array around it. Input only ever picks among classes that the mapper was given.
import { OPEN_BRACE, OPEN_BRACKET } from "../core/ascii.js";
import { enclose, type Write } from "../core/output.js";
import { writeString } from "../core/print.js";
import { lowOf } from "../core/slots.js";
import { tooDeep } from "../compile/write-failure.js";
import { InvalidDefinitionError } from "../errors/errors.js";
import { DEFAULT_TYPINGS } from "../model/features.js";
import { idOf, wrap } from "../model/intern.js";
import type { ClassNode } from "../model/lineage.js";
import { nodeOf, type Node } from "../model/node.js";
import { isBuiltIn, isPlainObject } from "../model/values.js";
import { NO_CONTEXT, UNTYPED, type Context, type Planning, type Typing } from "../plan/context.js";
import { emptyHierarchy } from "../plan/hierarchy.js";
import {
  strictEdge,
  type Edge,
  type HierarchyPlan,
  type Lowering,
  type MapPlan,
  type ObjectPlan,
  type Plan,
  type Variant,
} from "../plan/plan.js";
import { ExactNumber, exactTextOf } from "../types/json.js";
import { entryRules, writeEntries, writeName } from "../write/containers.js";
import { wrapped } from "../write/hierarchies.js";
import { classOf } from "../write/variants.js";

const PROPERTY = "@class";

// For each kind of Java type, the first of DEFAULT_TYPINGS that gives it an id.
const OBJECT = 0;
const ABSTRACT = 1;
const ARRAY = 2;
const NON_FINAL = 3;
const ENUM = 4;
const FINAL = 5;
const NEVER = 6;

/** The classes of the `t.*` scalars, and the descriptors of the primitives in an array's name. */
const SCALARS: Record<string, string | undefined> = {
  string: "java.lang.String",
  boolean: "java.lang.Boolean",
  int: "java.lang.Integer",
  long: "java.lang.Long",
  number: "java.lang.Double",
  bigint: "java.math.BigInteger",
  decimal: "java.math.BigDecimal",
  date: "java.util.Date",
  bytes: "[B",
  unknown: "java.lang.Object",
};
const NATURAL = /^java\.lang\.(String|Boolean|Integer|Double)$/;

const inPackage = (name: string, classes: string): string[] => classes.split(" ").map((each) => `java.${name}.${each}`);
const nested = (kind: string, immutable: string): string =>
  `Collections$Empty${kind} Collections$Singleton${kind} Collections$Unmodifiable${kind} Collections$Synchronized${kind} ImmutableCollections$${kind}N ImmutableCollections$${immutable}`;

/** The first of each is written for a collection that was not read with another. */
function collectionIds(kind: Node["kind"]): string[] {
  const sets = `LinkedHashSet HashSet TreeSet concurrent.CopyOnWriteArraySet ${nested("Set", "Set12")}`;
  const lists = `ArrayList LinkedList ArrayDeque Vector concurrent.CopyOnWriteArrayList Arrays$ArrayList Collections$UnmodifiableRandomAccessList ${nested("List", "List12")}`;
  const maps = `LinkedHashMap HashMap TreeMap Hashtable concurrent.ConcurrentHashMap ${nested("Map", "Map1")}`;
  return inPackage("util", kind === "array" ? lists : kind === "set" ? sets : maps);
}

/** The class that a collection was read as. */
const readAs = /* @__PURE__ */ new WeakMap<object, string>();
/** Asks for the id of a value's own class, where `Object` is declared. */
const ALWAYS: Context = {};

interface JavaType {
  readonly name: string;
  readonly level: number;
  /** Set for a collection: the kind of its node. */
  readonly collection?: Node["kind"];
}

/** Undefined for a type that stands for no Java class, or that has type ids of its own. */
function javaTypeOf(planning: Planning, given: Node): JavaType | undefined {
  const { node, rules } = planning.declarationOf(given);
  const name = node.className ?? (node.kind === "scalar" ? SCALARS[node.name] : undefined);
  if (node.kind === "class") {
    const { className = "", abstract, final } = planning.registry.ownOptions(node.class);
    return { name: className, level: abstract ? ABSTRACT : final ? FINAL : NON_FINAL };
  }
  if (node.kind === "array" && (name === "[" || planning.rulesOf(node.inner).primitive)) {
    const element = javaTypeOf(planning, node.inner);
    if (!element) return undefined;
    const letter =
      { Long: "J", Boolean: "Z" }[element.name.slice("java.lang.".length)] ?? element.name["java.lang.".length];
    const descriptor = planning.rulesOf(node.inner).primitive
      ? letter
      : element.name[0] === "["
        ? element.name
        : `L${element.name};`;
    return { name: `[${descriptor}`, level: Math.min(Math.max(element.level, ARRAY), FINAL) };
  }
  const { kind } = node.kind === "convert" && name?.startsWith("java.util.Tree") ? node.inner : node;
  if (kind === "array" || kind === "set" || kind === "map" || kind === "record")
    return { name: name ?? collectionIds(kind)[0], level: ABSTRACT, collection: kind };
  if (name === undefined) return undefined;
  if (rules.primitive || NATURAL.test(name)) return { name, level: NEVER };
  // A boxed one is a JsonNode.
  if (name === SCALARS.unknown) return { name, level: rules.boxed ? NEVER : OBJECT };
  if (name === "java.time.ZoneId") return { name, level: ABSTRACT };
  return { name, level: kind === "enum" ? ENUM : /^java\.(math\.|util\.Date)/.test(name) ? NON_FINAL : FINAL };
}

// ---- Reading ---------------------------------------------------------------------------------------------------------

function variantOf(plan: Plan, ids: string[]): Variant {
  return { edge: strictEdge(plan), class: undefined, ids, hidesId: plan.kind === "object", receivesId: false };
}

/** A map has its id among its entries, so the core reads it as an object with an any-setter. */
function mapAsObject(planning: Planning, plan: Plan): ObjectPlan {
  const read: Lowering["read"] = (_, materializing) => {
    const { cell } = materializing.loadOf(strictEdge(plan));
    return { kind: "call", plan, read: (scan, slot) => cell.read(scan, lowOf(scan, slot)) };
  };
  const object = { kind: "object", label: "a map", class: undefined, lowerings: [{ read }] } as unknown as ObjectPlan;
  planning.later(object, () => {
    const any = { slot: 0, plan: mapWithin(planning, plan).value.plan };
    const inputs = [{ name: PROPERTY, ignore: "skip" as const }];
    const record = { inputs, slotCount: 1, ignoresUnknown: false, foldCase: false, any, externals: [] };
    object.reading = { properties: [], creator: { properties: [], requiredCount: 0 }, record };
  });
  return object;
}

function mapWithin(planning: Planning, plan: Plan): MapPlan {
  planning.finish(plan);
  return plan.kind === "convert" ? mapWithin(planning, plan.inner.plan) : (plan as MapPlan);
}

function collectionVariants(planning: Planning, plan: Plan, kind: Node["kind"], ids = collectionIds(kind)): Variant[] {
  const inner = kind === "map" || kind === "record" ? mapAsObject(planning, plan) : plan;
  // Java could not make a nested class, such as that of a singleton list, of a collection that has been changed.
  const remembered = ids.filter((id) => !id.includes("$"));
  const remembering = (id: string): Variant => {
    const convert = (value: object): object => (readAs.set(value, id), value);
    return variantOf({ kind: "convert", convert, inner: strictEdge(inner) }, [id]);
  };
  return [
    ...remembered.map(remembering),
    variantOf(
      inner,
      ids.filter((id) => id.includes("$")),
    ),
  ];
}

function hierarchyOf(
  planning: Planning,
  label: string,
  hasProperty: boolean,
  variantsOf: () => Variant[],
): HierarchyPlan {
  const plan = { ...emptyHierarchy(label, hasProperty ? "property" : "wrapperArray", PROPERTY), acceptsArray: true };
  planning.later(plan, () => {
    plan.variants = variantsOf();
    plan.choices = new Map(plan.variants.flatMap(({ ids }, index) => ids.map((id) => [id, index] as const)));
  });
  return plan;
}

function readerPlan(planning: Planning, bare: Edge, { name, collection }: JavaType): Plan {
  if (!collection) {
    const ids = name === SCALARS.date ? [name, ...inPackage("sql", "Timestamp Date")] : [name];
    return hierarchyOf(planning, name, false, () => [variantOf(bare.plan, ids)]);
  }
  // A list may have been declared as a Collection, which a set is too.
  const ids = collection === "array" ? [...collectionIds("array"), ...collectionIds("set")] : undefined;
  const isMap = collection === "map" || collection === "record";
  const variants = (): Variant[] => collectionVariants(planning, bare.plan, collection, ids);
  return Object.assign(hierarchyOf(planning, isMap ? "a map" : "a collection", isMap, variants), { untyped: bare });
}

const scalar = (name: string): Node => ({ kind: "scalar", name }) as Node;
const ANY_VALUE: Node = { kind: "scalar", name: "unknown", isExact: true };
const BIG_DECIMAL: Node = {
  kind: "convert",
  inner: /* @__PURE__ */ scalar("decimal"),
  read: (text: string) => new ExactNumber(text),
  write: String,
  className: SCALARS.decimal,
};

/** The JDK's types that may stand where `Object` is declared, by the names that tell their values apart. */
function builtInsOf(object: Node): Record<string, Node> {
  return {
    array: wrap("array", object),
    Set: wrap("set", object),
    Map: { kind: "map", key: scalar("string"), inner: object },
    record: wrap("record", object),
    Date: scalar("date"),
    Uint8Array: scalar("bytes"),
    long: { ...scalar("bigint"), className: SCALARS.long },
    bigint: scalar("bigint"),
    decimal: BIG_DECIMAL,
  };
}

function objectVariants(planning: Planning, object: Node): Variant[] {
  const { registry } = planning;
  const { record: _, ...builtIns } = builtInsOf(object);
  const plain = [
    ...inPackage("lang", "Float Short Byte Character"),
    ...inPackage(
      "time",
      "Instant Duration Period LocalDate LocalTime LocalDateTime OffsetDateTime OffsetTime ZonedDateTime",
    ),
    "java.util.UUID",
  ];
  const others = [...Object.values(builtIns), ...registry.namedTypes].flatMap((node) => {
    const { name, collection } = javaTypeOf(planning, node) as JavaType;
    const { plan } = planning.edge(node, collection ? { bare: NO_CONTEXT } : UNTYPED);
    return collection ? collectionVariants(planning, plan, collection) : variantOf(plan, [name]);
  });
  const classes = registry.namedSubtypes(Object).map(({ id, class: target }) => {
    const { plan } = planning.edge(nodeOf(target, "A subtype"), { role: "concrete", typeProperties: [PROPERTY] });
    return { ...variantOf(plan, [id as string]), class: target };
  });
  return [variantOf(planning.edge(ANY_VALUE, UNTYPED).plan, plain), ...others, ...classes];
}

// ---- Writing ---------------------------------------------------------------------------------------------------------

function writerPlan(bare: Edge, write: Lowering["write"]): Plan {
  return { kind: "convert", convert: (value) => value, inner: strictEdge(bare.plan), lowerings: [{ write }] };
}

function idWriter(planning: Planning, { plan }: Edge, { name, collection }: JavaType): Lowering["write"] {
  const classNameOf = (value: unknown): string =>
    (collection && plan.kind !== "convert" && readAs.get(value as object)) || name;
  if (collection !== "map" && collection !== "record")
    return (write) => (out, at, value) => wrapped(classNameOf(value), OPEN_BRACKET, write)(out, at, value);
  return (write, serializing) => {
    const rules = entryRules(serializing, mapWithin(planning, plan));
    return (out, start, given) => {
      const value = plan.kind === "convert" ? plan.convert(given as never) : given;
      if (collection === "map" ? !isBuiltIn(value, "Map") : !isPlainObject(value)) return write(out, start, given);
      if (out.depth-- === 0) throw tooDeep();
      const at = writeString(out, writeName(out, start, PROPERTY), classNameOf(value));
      const end = writeEntries(out, at, value as object, rules);
      out.depth++;
      return enclose(out, start, end, OPEN_BRACE);
    };
  };
}

/** Undefined for what Jackson writes without an id, or cannot write. */
function nodeOfValue(value: unknown, builtIns: Record<string, Node>): Node | undefined {
  if (typeof value === "bigint") return BigInt.asIntN(64, value) === value ? builtIns.long : builtIns.bigint;
  if (typeof value !== "object" || value === null) return undefined;
  if (isPlainObject(value)) return builtIns.record;
  if (Array.isArray(value)) return builtIns.array;
  if (exactTextOf(value) !== undefined) return builtIns.decimal;
  const builtIn = (["Set", "Map", "Date", "Uint8Array"] as const).find((name) => isBuiltIn(value, name));
  const target = classOf(value);
  return builtIn ? builtIns[builtIn] : target && nodeOf(target, "A value");
}

function objectWriter(planning: Planning, object: Node): Lowering["write"] {
  const builtIns = builtInsOf(object);
  return (writeNatural, serializing) => {
    const writers = new WeakMap<Node, Write>();
    return (out, at, value) => {
      const node = nodeOfValue(value, builtIns);
      if (!node) return writeNatural(out, at, value);
      if (!writers.has(node)) writers.set(node, serializing.edgeWriter(planning.finishedEdge(node, ALWAYS)));
      return (writers.get(node) as Write)(out, at, value);
    };
  };
}

// ---- Both ------------------------------------------------------------------------------------------------------------

function objectPlan(planning: Planning, object: Node, natural: Edge): Plan {
  if (planning.direction === "write") return writerPlan(natural, objectWriter(planning, object));
  const typed = strictEdge(hierarchyOf(planning, "Object", true, () => objectVariants(planning, object)));
  const cases = { string: natural, number: natural, boolean: natural, array: typed, object: typed };
  return { kind: "shapes", label: "any value", cases };
}

function classPlan(planning: Planning, node: ClassNode, context: Context, { name, level }: JavaType): Plan {
  if (name === "" && level !== ABSTRACT)
    throw new InvalidDefinitionError(`${node.class.name} needs a className, which defaultTyping uses as its type id.`);
  const subtypes = planning.registry
    .namedSubtypes(node.class)
    .map(({ id, class: target }) => ({ [id as string]: target }));
  return planning.edge(node, { ...context, bare: context, typeInfo: { use: "CLASS" }, subtypes }).plan;
}

function hasTypeIds({ registry }: Planning, { class: target }: ClassNode): boolean {
  const options = [
    "typeInfo",
    "simpleHierarchy",
    "presentPropertyHierarchy",
    "sealedHierarchies",
    "resolveWith",
  ] as const;
  return registry.dynamicHierarchies.has(target) || options.some((option) => registry.inherited(target, option));
}

const bareContexts = /* @__PURE__ */ new WeakMap<Context, Context[]>();

/** Plans are kept by their contexts, so each has its bare forms only once. */
function bareOf(context: Context, hasTypedContent: boolean): Context {
  let forms = bareContexts.get(context);
  if (!forms) bareContexts.set(context, (forms = [UNTYPED, context].map((bare) => ({ ...context, bare }))));
  return forms[Number(hasTypedContent)];
}

export const defaultTyping: Typing = (planning, given, givenContext) => {
  const context = givenContext === ALWAYS ? NO_CONTEXT : givenContext;
  const { node, rules } = planning.declarationOf(given);
  const type = javaTypeOf(planning, given);
  const isContainer = type?.collection !== undefined || node.kind === "array";
  // What a conversion makes of a scalar, such as the array of a date, has no ids.
  const bare = (): Edge => planning.edge(given, bareOf(context, isContainer || node.kind === "class"));
  const isAnnotated = !isContainer && (context.typeInfo || (node.kind === "class" && hasTypeIds(planning, node)));
  const level = DEFAULT_TYPINGS.indexOf(planning.features.defaultTyping as never);
  if (!type || (givenContext !== ALWAYS && (type.level > level || isAnnotated))) return bare();

  const plan = planning.shared(node, `typed ${idOf(context)}`, (): Plan => {
    if (node.kind === "class") return classPlan(planning, node, context, type);
    const edge = bare();
    if (type.level === OBJECT) return objectPlan(planning, node, edge);
    return planning.direction === "read"
      ? readerPlan(planning, edge, type)
      : writerPlan(edge, idWriter(planning, edge, type));
  });
  return { ...rules, plan };
};
