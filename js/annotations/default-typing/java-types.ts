// The Java class that a type stands for, and from which kind of default typing on it gets an id.
import { DEFAULT_TYPINGS, type Features } from "../../model/features.js";
import { wrap } from "../../model/intern.js";
import type { Node } from "../../model/node.js";
import type { Context, Planning } from "../../plan/context.js";
import type { MapPlan, Plan } from "../../plan/plan.js";
import { ExactNumber, exactTextOf } from "../../types/json.js";

export const PROPERTY = "@class";
/** What Spring's cache stores for a `null`. */
export const CACHED_NULL = "org.springframework.cache.support.NullValue";

// For each kind of Java type, the first of DEFAULT_TYPINGS that gives it an id.
export const OBJECT = 0;
export const ABSTRACT = 1;
const ARRAY = 2;
const NON_FINAL = 3;
const ENUM = 4;
const FINAL = 5;
const NEVER = 6;

/** The classes of the `t.*` scalars, and the descriptors of the primitives in an array's name. */
export const SCALARS: Record<string, string | undefined> = {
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
const NATURAL = /^java\.lang\.(String|Boolean|Integer|Double|Number)$/;

export const inPackage = (name: string, classes: string): string[] =>
  classes.split(" ").map((each) => `java.${name}.${each}`);
const nested = (kind: string, immutable: string): string =>
  `Collections$Empty${kind} Collections$Singleton${kind} Collections$Unmodifiable${kind} Collections$Synchronized${kind} ImmutableCollections$${kind}N ImmutableCollections$${immutable}`;

/** The first of each is written for a collection that was not read with another. */
export function collectionIds(kind: Node["kind"]): string[] {
  const sets = `LinkedHashSet HashSet TreeSet concurrent.CopyOnWriteArraySet ${nested("Set", "Set12")}`;
  const lists = `ArrayList LinkedList ArrayDeque Vector concurrent.CopyOnWriteArrayList Arrays$ArrayList Collections$UnmodifiableRandomAccessList ${nested("List", "List12")}`;
  const maps = `LinkedHashMap HashMap TreeMap Hashtable concurrent.ConcurrentHashMap ${nested("Map", "Map1")}`;
  return inPackage("util", kind === "array" ? lists : kind === "set" ? sets : maps);
}

/** The class that a collection, an array or a `Date` was read as. */
export const readAs = /* @__PURE__ */ new WeakMap<object, string>();
/** Asks for the id of a value's own class, where `Object` is declared. */
export const ALWAYS: Context = {};

export interface JavaType {
  readonly name: string;
  readonly level: number;
  /** Set for a collection: the kind of its node. */
  readonly collection?: Node["kind"];
}

/** Spring Data Redis adds to `NON_FINAL` the final classes outside the JDK, such as records, and their arrays. */
export function getsId({ name, level }: Pick<JavaType, "name" | "level">, { defaultTyping }: Features): boolean {
  if (defaultTyping !== "SPRING_DATA_REDIS") return level <= DEFAULT_TYPINGS.indexOf(defaultTyping as never);
  return level <= NON_FINAL || (level === FINAL && !/^(?:(?:\[+L)?java|\[+[A-Z]$)/.test(name));
}

/** Undefined for a type that stands for no Java class, or that has type ids of its own. */
export function javaTypeOf(planning: Planning, given: Node): JavaType | undefined {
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

const scalar = (name: string): Node => ({ kind: "scalar", name }) as Node;
const BIG_DECIMAL: Node = {
  kind: "convert",
  inner: /* @__PURE__ */ scalar("decimal"),
  read: (text: string) => new ExactNumber(text),
  write: (value: object) => exactTextOf(value) ?? String(value),
  className: SCALARS.decimal,
};

/** The JDK's types that may stand where `Object` is declared, by the names that tell their values apart. */
export function builtInsOf(object: Node): Record<string, Node> {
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

/** The classes that a `Date` may be read as. */
export const dateIds = (): string[] => [SCALARS.date as string, ...inPackage("sql", "Timestamp Date")];

export function mapWithin(planning: Planning, plan: Plan): MapPlan {
  planning.finish(plan);
  return plan.kind === "convert" ? mapWithin(planning, plan.inner.plan) : (plan as MapPlan);
}
