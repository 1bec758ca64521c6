// What the JDK's, Guava's and Jackson's own types are in JSON.
import type { ScalarName } from "./model.js";

export const PRIMITIVES = new Set(["boolean", "byte", "short", "int", "long", "float", "double", "char"]);

export function inPackage<T>(name: string, types: Readonly<Record<string, T>>): [string, T][] {
  return Object.entries(types).flatMap(([names, meaning]) =>
    names.split(" ").map((each): [string, T] => [`${name}.${each}`, meaning]),
  );
}

const TIMES = [
  ...(["instant", "localDate", "localTime", "localDateTime", "offsetDateTime", "offsetTime", "zonedDateTime"] as const),
  ...(["duration", "period", "year", "yearMonth", "monthDay", "zoneId", "zoneOffset"] as const),
];

export function isTemporal(name: ScalarName): boolean {
  return name === "date" || TIMES.some((time) => time === name);
}

export const SCALARS = new Map<string, ScalarName>([
  ...inPackage<ScalarName>("java.lang", {
    "String CharSequence StringBuilder StringBuffer Class Enum": "string",
    Boolean: "boolean",
    Byte: "byte",
    Short: "short",
    Integer: "int",
    Long: "long",
    Float: "float",
    Double: "double",
    Character: "char",
    Number: "number",
    "Object Void Comparable": "object",
  }),
  ...inPackage<ScalarName>("java.math", { BigInteger: "bigInteger", BigDecimal: "bigDecimal" }),
  ...inPackage<ScalarName>("java.util", {
    UUID: "uuid",
    "Date Calendar GregorianCalendar": "date",
    "Locale Currency TimeZone regex.Pattern concurrent.TimeUnit": "string",
    "concurrent.atomic.AtomicBoolean": "boolean",
    "concurrent.atomic.AtomicInteger": "int",
    "concurrent.atomic.AtomicLong": "long",
  }),
  ...inPackage<ScalarName>("java", {
    "net.URI net.URL net.InetAddress io.File nio.file.Path nio.charset.Charset": "string",
    "net.Inet4Address net.Inet6Address net.InetSocketAddress time.temporal.ChronoUnit math.RoundingMode": "string",
    "time.Month": "month",
    "time.DayOfWeek": "dayOfWeek",
    "io.Serializable": "object",
    "nio.ByteBuffer": "bytes",
    "sql.Timestamp": "date",
  }),
  ...TIMES.map((name): [string, ScalarName] => [`java.time.${name[0].toUpperCase()}${name.slice(1)}`, name]),
  ...inPackage<ScalarName>("com.fasterxml.jackson.databind", { JsonNode: "jsonNode" }),
  ...inPackage<ScalarName>("com.fasterxml.jackson.databind.node", {
    "BaseJsonNode ContainerNode ObjectNode ArrayNode ValueNode TextNode StringNode BinaryNode POJONode": "jsonNode",
    "NumericNode ShortNode IntNode LongNode BigIntegerNode FloatNode DoubleNode DecimalNode": "jsonNode",
    "BooleanNode NullNode MissingNode": "jsonNode",
  }),
  ...inPackage<ScalarName>("com.fasterxml.jackson.core", { TreeNode: "jsonNode", JsonPointer: "string" }),
]);

export type ContainerKind = "list" | "set" | "sortedSet" | "optional" | "map" | "sortedMap";

/** Of OpenAPI Generator's models. It is an `Optional` whose absence is never written. */
export const JSON_NULLABLE = "org.openapitools.jackson.nullable.JsonNullable";

/** Maps whose values are lists of the second type argument. */
export const MULTIMAPS =
  /^(org\.springframework\.util\.(Linked)?MultiValueMap|com\.google\.common\.collect\.\w*Multimap|ja(vax|karta)\.ws\.rs\.core\.MultivaluedMap)$/;

export const CONTAINERS = new Map<string, ContainerKind>([
  ["java.lang.Iterable", "list"],
  ["com.google.common.base.Optional", "optional"],
  [JSON_NULLABLE, "optional"],
  ...inPackage<ContainerKind>("java.util", {
    "Collection AbstractCollection SequencedCollection List AbstractList ArrayList LinkedList Vector Stack": "list",
    "Queue Deque ArrayDeque PriorityQueue concurrent.CopyOnWriteArrayList concurrent.ConcurrentLinkedQueue": "list",
    "Set AbstractSet HashSet LinkedHashSet SequencedSet concurrent.CopyOnWriteArraySet": "set",
    "SortedSet NavigableSet TreeSet EnumSet": "sortedSet",
    "Map AbstractMap HashMap LinkedHashMap SequencedMap Hashtable Properties": "map",
    "concurrent.ConcurrentMap concurrent.ConcurrentHashMap": "map",
    "SortedMap NavigableMap TreeMap EnumMap": "sortedMap",
    "concurrent.ConcurrentNavigableMap concurrent.ConcurrentSkipListMap": "sortedMap",
    "Optional OptionalInt OptionalLong OptionalDouble concurrent.atomic.AtomicReference": "optional",
  }),
  ...inPackage<ContainerKind>("com.google.common.collect", {
    "ImmutableCollection ImmutableList": "list",
    ImmutableSet: "set",
    ImmutableSortedSet: "sortedSet",
    "ImmutableMap BiMap ImmutableBiMap": "map",
    ImmutableSortedMap: "sortedMap",
  }),
]);

/** The containers that have no type parameters, and what they hold. */
export const FIXED_CONTENTS = new Map(
  inPackage<ScalarName>("java.util", {
    OptionalInt: "int",
    OptionalLong: "long",
    OptionalDouble: "double",
    Properties: "string",
  }),
);

/** A library's type that is one value in JSON. It says more than `SCALARS`, but not to translated code. */
export interface LibraryScalar {
  readonly name: ScalarName;
  /** The export of `polymapper/java` that spells it, where that is not the one for `name`. */
  readonly runtimeName?: string;
}

export const LIBRARY_SCALARS = new Map<string, LibraryScalar>([
  ...inPackage<LibraryScalar>("java.sql", { Date: { name: "date", runtimeName: "sqlDate" }, Time: { name: "string" } }),
  ...inPackage<LibraryScalar>("com.fasterxml.jackson.databind.node", {
    ObjectNode: { name: "jsonNode", runtimeName: "objectNode" },
    ArrayNode: { name: "jsonNode", runtimeName: "arrayNode" },
  }),
  // Jackson 2 writes a status by its name, and Jackson 3 as "404 NOT_FOUND".
  ...inPackage<LibraryScalar>("org.springframework", {
    "http.HttpStatus http.HttpStatusCode hateoas.LinkRelation data.domain.Sort.Direction": { name: "string" },
    "data.domain.Pageable data.domain.PageRequest data.domain.Sort": { name: "object" },
  }),
  ...inPackage<LibraryScalar>("org.joda.time", {
    "DateTime Instant ReadableInstant ReadableDateTime": { name: "date" },
    LocalDate: { name: "localDate" },
    LocalTime: { name: "localTime", runtimeName: "jodaLocalTime" },
    LocalDateTime: { name: "localDateTime", runtimeName: "jodaLocalDateTime" },
    Duration: { name: "duration", runtimeName: "jodaDuration" },
    "Period Interval DateTimeZone YearMonth MonthDay": { name: "string" },
  }),
]);

/** Jackson writes one of these as an object with one property, so it is a map. */
export const MAP_ENTRIES = new Set([
  "java.util.Map.Entry",
  "java.util.AbstractMap.SimpleEntry",
  "java.util.AbstractMap.SimpleImmutableEntry",
]);
