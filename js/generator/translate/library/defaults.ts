// Library calls whose result can be a member's default, though translated code cannot compute with it.
import { JsonProcessingError, ObjectMapper, type Type } from "polymapper";
import * as java from "polymapper/java";
import type { Literal, Typed } from "../../model/code.js";
import type { JavaType, Kind } from "../../model/java-type.js";
import { inPackage, JSON_NULLABLE } from "../../model/library-types.js";
import { assigned, primitive, zeroOf } from "../conversions.js";
import { lazy } from "../lazy.js";
import { excerpt, refuse } from "../refusal.js";
import { valueOf } from "../run.js";
import { literal } from "../terms.js";
import { BOOLEAN, DOUBLE, INT, isCollection, LONG, NULL, scalarType, STRING } from "../types.js";
import { collected, constructors, empty, factories, type Container } from "./collections.js";
import { allArguments, type Call, type Handler, type Methods } from "./handlers.js";
import { boxStatics } from "./numbers.js";
import { OPTIONAL_STATICS } from "./optionals.js";

function constant(value: Typed, type: JavaType): string {
  return String(valueOf(assigned(value, type).term)?.value ?? refuse("a value that is no constant"));
}

function scalarOf(owner: string, value: Literal): Typed {
  return { term: literal(value), type: scalarType(owner) };
}

const mapper = lazy(() => new ObjectMapper());

/** A default must have the spelling of a value that was read, so the mapper reads it. */
function spelled(owner: string, type: Type<string>, text: string): Typed {
  try {
    return scalarOf(owner, mapper().readValue(JSON.stringify(text), type));
  } catch (error) {
    if (error instanceof JsonProcessingError) refuse(`the text ${excerpt(text)}`);
    throw error;
  }
}

function two(number: string): string {
  return number.padStart(2, "0");
}

function dateText([year, month, day]: readonly string[]): string {
  return `${year.padStart(4, "0")}-${two(month)}-${two(day)}`;
}

/** `parse`, and the factories that take numbers, each with the text that those make. */
function time(
  name: string,
  type: Type<string>,
  texts: Readonly<Record<string, (numbers: readonly string[]) => string>> = {},
): [string, Methods] {
  const owner = `java.time.${name}`;
  const fromNumbers = Object.entries(texts).map(([key, text]): [string, Handler] => [
    key,
    (call) => spelled(owner, type, text(allArguments(call).map((arg) => constant(arg, LONG)))),
  ]);
  const parse: Handler = ({ arg }) => spelled(owner, type, constant(arg(0), STRING));
  return [owner, { "parse/1": parse, ...Object.fromEntries(fromNumbers) }];
}

/** A class whose JSON is the text that it is made of. */
function text(owner: string, keys: string): [string, Methods] {
  return [owner, { [keys]: ({ arg }) => scalarOf(owner, constant(arg(0), STRING)) }];
}

function box(kind: Kind): Methods {
  return { "new/1": boxStatics(kind)["valueOf/1"] };
}

/** The texts that Java and `Number` both read, and as the same value. */
export const DECIMAL_TEXT = /^[+-]?(NaN|Infinity|(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?)$/;

function fraction(kind: "float" | "double"): Handler {
  return ({ arg }) => {
    if (arg(0).type.kind !== "string") return primitive(arg(0), kind);
    const digits = constant(arg(0), STRING);
    if (!DECIMAL_TEXT.test(digits)) refuse(`the number ${excerpt(digits)}`);
    return primitive({ term: literal(Number(digits)), type: DOUBLE }, kind);
  };
}

function atomic(type: JavaType): Methods {
  return { "new/0": () => ({ term: zeroOf(type), type }), "new/1": ({ arg }) => assigned(arg(0), type) };
}

/** What tells a new collection how to order or key its elements, and so leaves it empty. */
const ORDER_OR_CLASS = /^(\w+\.)*(Comparator\.|Collections\.reverseOrder\(|CASE_INSENSITIVE_ORDER$|class$)|->|::/;

function collection(kind: Container, traits: Partial<JavaType> = {}): Handler {
  return (call) =>
    call.sources.length === 1 && ORDER_OR_CLASS.test(call.sources[0].text)
      ? empty(kind, { ...traits, immutable: true })
      : constructors(kind, traits).new(call);
}

/** Guava's `newArrayList` and its like, which take the elements or one collection of them. */
function filled(kind: Container): Handler {
  return (call: Call) => {
    const isCopy = call.sources.length === 1 && isCollection(call.arg(0).type);
    if (call.sources.length === 0) return empty(kind, {}, call.expected);
    return isCopy ? collected(kind, call.arg(0)) : factories(kind, undefined).of(call);
  };
}

const SORTED = { sorted: true };

export const defaultStatics = lazy(
  () =>
    new Map<string, Methods>([
      time("Instant", java.instant),
      time("Duration", java.duration),
      time("Period", java.period, {
        "ofDays/1": ([days]) => `P${days}D`,
        "ofWeeks/1": ([weeks]) => `P${weeks}W`,
        "ofMonths/1": ([months]) => `P${months}M`,
        "ofYears/1": ([years]) => `P${years}Y`,
      }),
      time("LocalDate", java.localDate, { "of/3": dateText }),
      time("LocalTime", java.localTime, { "of/2 of/3": (numbers) => numbers.map(two).join(":") }),
      time("LocalDateTime", java.localDateTime, {
        "of/5 of/6": (numbers) => `${dateText(numbers)}T${numbers.slice(3).map(two).join(":")}`,
      }),
      [
        "java.util.UUID",
        { "fromString/1": ({ arg }) => spelled("java.util.UUID", java.uuid, constant(arg(0), STRING)) },
      ],
      text("java.net.URI", "create/1 new/1"),
      text("java.net.URL", "new/1"),
      text("java.util.Locale", "of/1 new/1"),
      text("java.util.Currency", "getInstance/1"),
      text("java.lang.String", "new/1"),
      [
        "java.math.BigInteger",
        {
          "valueOf/1 new/1": ({ arg }) => {
            const digits = constant(arg(0), arg(0).type.kind === "string" ? STRING : LONG);
            return scalarOf("java.math.BigInteger", /^[+-]?\d+$/.test(digits) ? BigInt(digits) : refuse(digits));
          },
        },
      ],
      ...inPackage<Methods>("java.lang", {
        Boolean: box("boolean"),
        Byte: box("byte"),
        Short: box("short"),
        Integer: box("int"),
        Long: box("long"),
        Float: { "new/1 valueOf/1 parseFloat/1": fraction("float") },
        Double: { "new/1 valueOf/1 parseDouble/1": fraction("double") },
      }),
      ...inPackage<Methods>("java.util.concurrent.atomic", {
        AtomicBoolean: atomic(BOOLEAN),
        AtomicInteger: atomic(INT),
        AtomicLong: atomic(LONG),
        AtomicReference: { "new/0": OPTIONAL_STATICS["empty/0"], "new/1": OPTIONAL_STATICS["ofNullable/1"] },
      }),
      ...inPackage<Methods>("java.util", {
        "Vector Stack ArrayDeque concurrent.ConcurrentLinkedQueue concurrent.ConcurrentLinkedDeque": {
          new: collection("list"),
        },
        "PriorityQueue concurrent.LinkedBlockingQueue": { "new/0": collection("list", { immutable: true }) },
        "concurrent.CopyOnWriteArraySet": { new: collection("set") },
        "TreeSet concurrent.ConcurrentSkipListSet": { new: collection("set", SORTED) },
        "Hashtable Properties WeakHashMap IdentityHashMap": { new: collection("map") },
        "TreeMap EnumMap concurrent.ConcurrentSkipListMap": { new: collection("map", SORTED) },
        "HashSet LinkedHashSet": { "newHashSet/1 newLinkedHashSet/1": () => empty("set") },
        "HashMap LinkedHashMap": { "newHashMap/1 newLinkedHashMap/1": () => empty("map") },
        EnumSet: { "noneOf/1": collection("set", SORTED) },
        "concurrent.ConcurrentHashMap": { newKeySet: () => empty("set") },
      }),
      ...inPackage<Methods>("com.google.common", {
        "base.Optional": {
          "absent/0": OPTIONAL_STATICS["empty/0"],
          "of/1 fromNullable/1": OPTIONAL_STATICS["ofNullable/1"],
        },
        "collect.Lists": { "newArrayList newLinkedList newCopyOnWriteArrayList": filled("list") },
        "collect.Sets": {
          "newHashSet newLinkedHashSet newConcurrentHashSet": filled("set"),
          "newTreeSet/0": collection("set", SORTED),
        },
        "collect.Maps": {
          "newHashMap newLinkedHashMap newConcurrentMap newIdentityHashMap": collection("map"),
          "newTreeMap newEnumMap": collection("map", SORTED),
        },
        "collect.ImmutableBiMap": factories("map", true),
        "collect.ImmutableSortedSet": { "of/0": () => empty("set") },
        "collect.ImmutableSortedMap collect.ImmutableMultimap collect.ImmutableListMultimap collect.ImmutableSetMultimap":
          { "of/0": () => empty("map") },
        "collect.ArrayListMultimap collect.HashMultimap collect.LinkedHashMultimap collect.HashBiMap": {
          "create/0": () => empty("map"),
        },
      }),
      ["org.springframework.util.LinkedMultiValueMap", { "new/0": () => empty("map") }],
      [
        JSON_NULLABLE,
        { "undefined/0": () => ({ term: literal(null), type: NULL }), "of/1": OPTIONAL_STATICS["ofNullable/1"] },
      ],
    ]),
);

function scalars(owner: string, values: Readonly<Record<string, string>>): [string, Typed][] {
  return Object.entries(values).map(([name, value]) => [`${owner}.${name}`, scalarOf(owner, value)]);
}

export const defaultConstants = lazy(
  () =>
    new Map<string, Typed>([
      ...scalars("java.time.Period", { ZERO: "P0D" }),
      ...scalars("java.time.Instant", { EPOCH: "1970-01-01T00:00:00Z" }),
      ...scalars("java.time.LocalDate", { EPOCH: "1970-01-01" }),
      ...scalars("java.time.ZoneOffset", { UTC: "Z" }),
      ...scalars("java.util.Locale", { ENGLISH: "en", GERMAN: "de", FRENCH: "fr", US: "en_US", UK: "en_GB" }),
      ...(["list", "set", "map"] as const).map((kind): [string, Typed] => [
        `java.util.Collections.EMPTY_${kind.toUpperCase()}`,
        empty(kind, { immutable: true }),
      ]),
    ]),
);
