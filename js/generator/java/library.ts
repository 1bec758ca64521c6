// The outside types that a wildcard import can stand for. An import by name needs no table.

const JACKSON_DATABIND_ANNOTATIONS =
  /^(Json(Serialize|Deserialize|Naming|POJOBuilder|Append|TypeIdResolver|TypeResolver|ValueInstantiator)|EnumNaming)$/;

const STOCK_TIMES =
  /^(Instant|(Local|Offset|Zoned)?(Date|Time|DateTime)|Duration|Period|Year(Month)?|MonthDay|ZoneId)(Key)?(Ser|Deser)ializer$/;

function oneOf(names: string): RegExp {
  return new RegExp(`^(${names.trim().split(/\s+/).join("|")})$`);
}

/** By package, or by the type that nests them. Of two entries that know a name, the earlier one has it. */
const MEMBERS = new Map<string, RegExp>([
  [
    "java.lang",
    oneOf(`Object String CharSequence StringBuilder StringBuffer Boolean Character Byte Short Integer Long Float Double
      Number Void Class Error Thread Enum Record Iterable Comparable Cloneable AutoCloseable Runnable Throwable Exception
      RuntimeException Math Override Deprecated`),
  ],
  [
    "java.util",
    oneOf(`(Abstract|Sequenced)?Collection (Abstract|Array|Linked)?List Vector Stack (Priority)?Queue (Array)?Deque
      (Abstract|Hash|LinkedHash|Tree|Sorted|Navigable|Enum|Sequenced)?(Set|Map) Hashtable Properties Iterator
      Optional(Int|Long|Double)? UUID Date Calendar GregorianCalendar Locale Currency TimeZone Collections Arrays Objects`),
  ],
  ["java.util.concurrent", oneOf("Concurrent(Hash|SkipList|Navigable)?Map CopyOnWriteArray(List|Set) TimeUnit")],
  ["java.util.concurrent.atomic", /^Atomic/],
  ["java.util.function", /^(Bi|Int|Long|Double|Boolean)?(Function|Consumer|Supplier|Predicate)$|^(Un|Bin)aryOperator$/],
  ["java.math", oneOf("BigDecimal BigInteger")],
  ["java.net", oneOf("URI URL InetAddress")],
  ["java.io", oneOf("Serializable Closeable File")],
  ["java.beans", oneOf("ConstructorProperties Transient")],
  ["java.sql", oneOf("Timestamp")],
  [
    "java.time",
    oneOf(`Instant Local(Date|Time|DateTime) Offset(Date)?Time ZonedDateTime Duration Period Year YearMonth MonthDay
      ZoneId ZoneOffset DayOfWeek Month`),
  ],
  ["java.lang.annotation", oneOf("Target Retention Documented Inherited Repeatable ElementType RetentionPolicy")],
  ["com.google.common.collect", /^Immutable/],
  ["com.fasterxml.jackson.databind.annotation", JACKSON_DATABIND_ANNOTATIONS],
  [
    "com.fasterxml.jackson.databind",
    oneOf("Json(Node|Serializer|Deserializer) Value(Serializer|Deserializer) KeyDeserializer \\w+NamingStrateg(y|ies)"),
  ],
  ["com.fasterxml.jackson.databind.PropertyNamingStrategies", /Strategy$/],
  ["com.fasterxml.jackson.databind.node", /Node$/],
  ...["jsr310", "joda"].flatMap((module) =>
    ["ser", "deser", "ser.key", "deser.key"].map((part): [string, RegExp] => [
      `com.fasterxml.jackson.datatype.${module}.${part}`,
      STOCK_TIMES,
    ]),
  ),
  ...["ser", "deser"].map((part): [string, RegExp] => [
    `com.fasterxml.jackson.databind.ext.javatime.${part}`,
    STOCK_TIMES,
  ]),
  ["com.fasterxml.jackson.databind.ser.std", oneOf("ToStringSerializer Std(Scalar)?Serializer")],
  ["com.fasterxml.jackson.databind.deser.std", oneOf("Std(Scalar)?Deserializer")],
  [
    "com.infobip.jackson",
    oneOf(`\\w*Json\\w*TypeResolver JsonTypeResolveWith JsonTypeProperty(Name|Value) \\w+JsonHierarch(y|ies)
      TypeProvider`),
  ],
  [
    "com.infobip.typescript",
    oneOf("CustomTypeScriptDecorator DecoratorParameter(ListExtractor)? NoParametersDecorator"),
  ],
  ["com.fasterxml.jackson.annotation", /^(Json|Jackson[A-Z]|Nulls$|OptBoolean$|ObjectIdGenerators$)/],
  ["org.codehaus.jackson.annotate", /^Json/],
  ["org.codehaus.jackson.map.annotate", /^Json/],
  ["lombok", oneOf(`Value Data Getter Setter (No|All|Required)ArgsConstructor Builder Singular NonNull AccessLevel`)],
  [
    "lombok.experimental",
    oneOf("Accessors SuperBuilder FieldDefaults NonFinal PackagePrivate Tolerate Delegate UtilityClass"),
  ],
  ["org.immutables.value", oneOf("Value")],
  ["org.immutables.value.Value", oneOf("Immutable Default Derived Lazy Check NonAttribute Style")],
  ["com.google.auto.value", oneOf("AutoValue AutoBuilder")],
  ["org.jspecify.annotations", oneOf("NonNull Nullable NullMarked NullUnmarked")],
  ["lombok.extern.jackson", oneOf("Jacksonized")],
  ...["jakarta", "javax"].flatMap((root): [string, RegExp][] => [
    [`${root}.validation`, oneOf("Valid Constraint ConstraintValidator Payload GroupSequence ReportAsSingleViolation")],
    [`${root}.validation.groups`, oneOf("Default ConvertGroup")],
    [
      `${root}.validation.constraints`,
      oneOf(`Null Not(Null|Empty|Blank) Assert(True|False) (Decimal)?(Min|Max) (Negative|Positive)(OrZero)? Size Digits
        (Past|Future)(OrPresent)? Pattern Email`),
    ],
  ]),
  [
    "org.hibernate.validator.constraints",
    oneOf(`NotEmpty NotBlank Email Length CodePointLength Range URL UUID UniqueElements CreditCardNumber Currency EAN ISBN
      LuhnCheck Mod1[01]Check Normalized SafeHtml ScriptAssert ConstraintComposition`),
  ],
]);

export const LIBRARY_PACKAGES = [...MEMBERS.keys()].filter((name) => name === name.toLowerCase());

/** The constants of libraries that annotations name. */
export const LIBRARY_TEXTS = new Map([
  ["com.infobip.jackson.JsonTypePropertyName.DEFAULT_TYPE_PROPERTY_NAME", "type"],
  ["com.fasterxml.jackson.annotation.JsonProperty.USE_DEFAULT_NAME", ""],
]);

/** Jackson 3 moved its classes, but they mean the same. */
export function canonicalName(name: string): string {
  return name.replace(/^tools\.jackson\./, "com.fasterxml.jackson.");
}

/** The qualified name of the library type `name` in one of `containers`. */
export function libraryType(containers: readonly string[], name: string): string | undefined {
  const canonical = containers.map(canonicalName);
  for (const [container, pattern] of MEMBERS) {
    if (canonical.includes(container) && pattern.test(name)) return `${container}.${name}`;
  }
  return undefined;
}
