// The library methods that can be translated, by class and by the type of the target.
import { LIBRARY_TEXTS } from "../../java/library.js";
import type { JavaType, Kind } from "../../model/java-type.js";
import { inPackage, PRIMITIVES, SCALARS } from "../../model/library-types.js";
import type { Found } from "../../java/lookup.js";
import type { TypeDeclaration } from "../../java/syntax.js";
import type { Literal, Typed } from "../../model/code.js";
import { byConstant, constantsOf } from "../constants.js";
import { assigned, checked } from "../conversions.js";
import type { Frame, World } from "../frame.js";
import { lazy } from "../lazy.js";
import { binary, equality, textOf } from "../operators.js";
import { refuse } from "../refusal.js";
import { assert, literal, support } from "../terms.js";
import { BOOLEAN, boxed, declaredType, INT, isBytes, isNumeric, scalarType, STRING, typeOf } from "../types.js";
import { COMMONS_VALIDATE, MORE_OBJECTS, OBJECTS, PRECONDITIONS, SPRING_ASSERT } from "./checks.js";
import * as collections from "./collections.js";
import { defaultConstants, defaultStatics } from "./defaults.js";
import type { Handler, Methods } from "./handlers.js";
import * as numbers from "./numbers.js";
import { OPTIONAL_METHODS, OPTIONAL_STATICS } from "./optionals.js";
import { STREAM_METHODS } from "./streams.js";
import * as strings from "./strings.js";

export type { Handler };

function lookUp(tables: readonly (Methods | undefined)[], name: string, count: number): Handler | undefined {
  const entries = tables.flatMap((methods) => Object.entries(methods ?? {}));
  return entries.find(([key]) => key.split(" ").some((each) => each === name || each === `${name}/${count}`))?.[1];
}

function boxes(): [string, Methods][] {
  const boxing = [...SCALARS].filter(([name, kind]) => name.startsWith("java.lang.") && PRIMITIVES.has(kind));
  return boxing.map(([name, kind]) => [name, numbers.boxStatics(kind as Kind)]);
}

// The tables are made on first use, since their modules and the translator import each other.
const statics = lazy(
  () =>
    new Map<string, Methods>([
      ...boxes(),
      ...inPackage<Methods>("java.lang", {
        String: strings.STRING_STATICS,
        Character: strings.CHARACTER_STATICS,
        Math: numbers.MATH,
        StringBuilder: strings.BUILDER_STATICS,
        Enum: { "valueOf/2": ({ arg, frame }) => constantNamed(enumOf(arg(0)), arg(1), frame) },
      }),
      ...inPackage<Methods>("java.util", {
        Objects: OBJECTS,
        Date: numbers.DATE_STATICS,
        "Optional OptionalInt OptionalLong OptionalDouble": OPTIONAL_STATICS,
        List: collections.factories("list", "strictly"),
        Set: collections.factories("set", "strictly"),
        Map: collections.factories("map", "strictly"),
        "ArrayList LinkedList concurrent.CopyOnWriteArrayList": collections.constructors("list"),
        "HashSet LinkedHashSet": collections.constructors("set"),
        "HashMap LinkedHashMap": collections.constructors("map"),
        TreeSet: collections.constructors("set", { sorted: true, name: "java.util.TreeSet" }),
        TreeMap: collections.constructors("map", { sorted: true, name: "java.util.TreeMap" }),
        EnumMap: collections.constructors("map", { sorted: true }),
        "concurrent.ConcurrentHashMap": collections.constructors("map", {
          name: "java.util.concurrent.ConcurrentHashMap",
        }),
        EnumSet: {
          of: (call) => sorted(collections.factories("set", true).of(call)),
          "copyOf/1": (call) => collections.sortedCopy("set", call.arg(0), call.frame),
          "noneOf/1": collections.constructors("set", { sorted: true }).new,
          "allOf/1": ({ arg, frame }) => collections.collected("set", constantsOf(enumOf(arg(0)), frame.world)),
        },
        Collections: collections.COLLECTIONS,
        Arrays: collections.ARRAYS,
        "stream.Stream": { of: collections.streamOf },
        "regex.Pattern": strings.PATTERN_STATICS,
      }),
      ["java.math.BigDecimal", numbers.DECIMAL_STATICS],
      ["java.time.Duration", numbers.DURATION_STATICS],
      ...inPackage<Methods>("com.google.common", {
        "base.Preconditions": PRECONDITIONS,
        "base.MoreObjects": MORE_OBJECTS,
        "base.Strings": strings.GUAVA_STRINGS,
        "collect.ImmutableList": collections.factories("list", true),
        "collect.ImmutableSet": collections.factories("set", true),
        "collect.ImmutableMap": collections.factories("map", true),
      }),
      ...inPackage<Methods>("org.springframework.util", {
        Assert: SPRING_ASSERT,
        StringUtils: strings.SPRING_STRING_UTILS,
        CollectionUtils: collections.COLLECTION_UTILS,
      }),
      ...inPackage<Methods>("org.apache.commons", {
        "lang3.StringUtils lang.StringUtils": strings.COMMONS_STRING_UTILS,
        "lang3.Validate": COMMONS_VALIDATE,
        "collections4.CollectionUtils collections4.MapUtils collections.CollectionUtils": collections.COLLECTION_UTILS,
      }),
    ]),
);

function sorted({ term, type }: Typed): Typed {
  return { term, type: { ...type, sorted: true } };
}

export function isLibraryClass(name: string): boolean {
  return statics().has(name) || defaultStatics().has(name) || name === "java.util.regex.Matcher";
}

function enumOf({ term }: Typed): TypeDeclaration {
  return term.op === "class" && term.declaration.kind === "enum"
    ? term.declaration
    : refuse("a class that is no constant");
}

function constantNamed(declaration: TypeDeclaration, name: Typed, { world }: Frame): Typed {
  const term = support("constantNamed", constantsOf(declaration, world).term, assigned(name, STRING).term);
  return { term, type: declaredType(declaration) };
}

/** `new` is the name of a constructor. */
export function libraryStatic(
  { name: owner, declaration }: Found,
  name: string,
  count: number,
  { isForDefaults }: World,
): Handler | undefined {
  if (!declaration)
    return lookUp([isForDefaults ? defaultStatics().get(owner) : undefined, statics().get(owner)], name, count);
  if (declaration.kind !== "enum") return undefined;
  const implied: Methods = {
    "values/0": ({ frame }) => constantsOf(declaration, frame.world),
    "valueOf/1": ({ arg, frame }) => constantNamed(declaration, arg(0), frame),
  };
  return lookUp([implied], name, count);
}

const OBJECT_METHODS: Methods = {
  "equals/1": ({ target, arg, frame }) => equality(target, arg(0), frame),
  "toString/0": ({ target, frame }) => textOf(target, frame),
};

function ordinalOf(value: Typed, { world }: Frame): Typed {
  const ordinal = ({ term, type }: Typed): Typed => ({
    term: literal(type.declaration?.constants.findIndex(({ name }) => term.op === "enum" && name === term.name)),
    type: INT,
  });
  return value.term.op === "enum"
    ? ordinal(value)
    : byConstant(value, "ordinal()", world, (constant) => ordinal(constant.value()));
}

const ENUM_METHODS: Methods = {
  "equals/1": OBJECT_METHODS["equals/1"],
  "name/0 toString/0": ({ target: { term } }) => ({
    term: term.op === "enum" ? literal(term.name) : assert(term, STRING),
    type: STRING,
  }),
  "ordinal/0": ({ target, frame }) => ordinalOf(target, frame),
  "compareTo/1": ({ target, arg, frame }) =>
    binary("-", ordinalOf(target, frame), ordinalOf(checked(arg(0)), frame), frame),
};

/** A method that every enum has. */
export function enumMethod(name: string, count: number): Handler | undefined {
  return lookUp([ENUM_METHODS], name, count);
}

const className =
  (name: (declaration: TypeDeclaration) => string): Handler =>
  ({ target: { term } }) => ({
    term: literal(term.op === "class" ? name(term.declaration) : refuse("a class that is no constant")),
    type: STRING,
  });

const byKind = lazy(
  () =>
    new Map<Kind, Methods>([
      ["string", strings.STRING_METHODS],
      ["builder", strings.BUILDER_METHODS],
      ["pattern", strings.PATTERN_METHODS],
      ["boolean", numbers.BOX_METHODS],
      ["list", collections.COLLECTION_METHODS],
      ["set", collections.COLLECTION_METHODS],
      ["array", collections.ARRAY_METHODS],
      ["map", collections.MAP_METHODS],
      ["entry", collections.ENTRY_METHODS],
      ["json", collections.JSON_METHODS],
      ["optional", OPTIONAL_METHODS],
      ["stream", STREAM_METHODS],
      [
        "class",
        {
          "getSimpleName/0": className(({ name }) => name),
          "getName/0": className(({ binaryName }) => binaryName),
          "getEnumConstants/0": ({ target, frame }) => constantsOf(enumOf(target), frame.world),
        },
      ],
    ]),
);

function scalarMethods(name: string | undefined): Methods | undefined {
  if (name === numbers.DECIMAL.name) return numbers.DECIMAL_METHODS;
  if (name === "java.math.BigInteger") return numbers.BIG_INTEGER_METHODS;
  if (name === numbers.DURATION.name) return numbers.DURATION_METHODS;
  return /^java\.time\.(Instant|Local\w+|OffsetDateTime|ZonedDateTime)$/.test(name ?? "")
    ? numbers.TIME_METHODS
    : undefined;
}

/** A method of a value that is not of a class in the sources. */
export function libraryMethod(type: JavaType, name: string, count: number): Handler | undefined {
  if (type.declaration) return undefined;
  if (isBytes(type)) return lookUp([collections.BYTES_METHODS], name, count);
  const own = isNumeric(type)
    ? numbers.BOX_METHODS
    : type.kind === "scalar"
      ? scalarMethods(type.name)
      : byKind().get(type.kind);
  return lookUp([own, OBJECT_METHODS], name, count);
}

function constants(owner: string, type: JavaType, values: Readonly<Record<string, Literal>>): [string, Typed][] {
  return Object.entries(values).map(([name, value]) => [`${owner}.${name}`, { term: literal(value), type }]);
}

const libraryConstants = lazy(
  () =>
    new Map<string, Typed>([
      ...constants("java.lang.Byte", typeOf("byte"), { MIN_VALUE: -128, MAX_VALUE: 127 }),
      ...constants("java.lang.Short", typeOf("short"), { MIN_VALUE: -32768, MAX_VALUE: 32767 }),
      ...constants("java.lang.Integer", INT, { MIN_VALUE: -(2 ** 31), MAX_VALUE: 2 ** 31 - 1 }),
      ...constants("java.lang.Long", typeOf("long"), { MIN_VALUE: -(2n ** 63n), MAX_VALUE: 2n ** 63n - 1n }),
      ...constants("java.lang.Double", typeOf("double"), {
        MIN_VALUE: Number.MIN_VALUE,
        MAX_VALUE: Number.MAX_VALUE,
        NaN,
        POSITIVE_INFINITY: Infinity,
        NEGATIVE_INFINITY: -Infinity,
      }),
      ...constants("java.lang.Boolean", boxed(BOOLEAN), { TRUE: true, FALSE: false }),
      ...constants("java.math.BigDecimal", numbers.DECIMAL, { ZERO: "0", ONE: "1", TWO: "2", TEN: "10" }),
      ...constants("java.math.BigInteger", scalarType("java.math.BigInteger"), {
        ZERO: 0n,
        ONE: 1n,
        TWO: 2n,
        TEN: 10n,
      }),
      ...constants("java.time.Duration", numbers.DURATION, { ZERO: "PT0S" }),
      ...constants("org.apache.commons.lang3.StringUtils", STRING, { EMPTY: "" }),
      ...[...LIBRARY_TEXTS].map(([name, text]): [string, Typed] => [name, { term: literal(text), type: STRING }]),
    ]),
);

/** The static field with this qualified name. */
export function libraryConstant(name: string, { isForDefaults }: World): Typed | undefined {
  return libraryConstants().get(name) ?? (isForDefaults ? defaultConstants().get(name) : undefined);
}
