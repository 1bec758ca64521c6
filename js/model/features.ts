// Jackson's features, under their own names in camel case.
import type { Include, IncludeOptions, NamingStrategy } from "./options.js";

/** Jackson's `DefaultTyping`. Each gives an id to all that the one before it does, but for the last, which is Spring's own. */
export const DEFAULT_TYPINGS = [
  "JAVA_LANG_OBJECT",
  "OBJECT_AND_NON_CONCRETE",
  "NON_CONCRETE_AND_ARRAYS",
  "NON_FINAL",
  "NON_FINAL_AND_ENUMS",
  "EVERYTHING",
  "SPRING_DATA_REDIS",
] as const;

export interface Features {
  /** A property that the class does not know is an error. Default: `true`. */
  readonly failOnUnknownProperties: boolean;
  /** The same holds for a class that has an unwrapped property. Jackson 2 passes over whatever such a class lacks. */
  readonly failOnUnknownPropertiesWithUnwrapped: boolean;
  /** A property that the class ignores is an error. */
  readonly failOnIgnoredProperties: boolean;
  /** When off, a value with a missing or unknown type id is read as `null`. Default: `true`. */
  readonly failOnInvalidSubtype: boolean;
  /** Anything but white space after the value is an error. Default: `true`. */
  readonly failOnTrailingTokens: boolean;
  /** `null` for a `t.primitive` is an error, not zero. */
  readonly failOnNullForPrimitives: boolean;
  /** An absent primitive of a creator is zero even with `failOnNullForPrimitives`, as from Jackson 3.2 on. */
  readonly allowAbsentPrimitives: boolean;
  /** An enum's ordinals are an error. */
  readonly failOnNumbersForEnums: boolean;
  /** Every argument of a creator must be present. */
  readonly failOnMissingCreatorProperties: boolean;
  /** No argument of a creator may be `null` or absent. */
  readonly failOnNullCreatorProperties: boolean;
  /** An external type id without its value is an error. Default: `true`. */
  readonly failOnMissingExternalTypeIdProperty: boolean;
  /** Writing a class that has neither properties nor any other option is an error. Default: `true`. */
  readonly failOnEmptyBeans: boolean;
  /** A property outside the call's view is an error in the input. */
  readonly failOnUnexpectedViewProperties: boolean;
  /** When off, a reference to an object id that the document lacks is read as `null`. Default: `true`. */
  readonly failOnUnresolvedObjectIds: boolean;
  /** A property that is in no view is in all of them. Default: `true`. */
  readonly defaultViewInclusion: boolean;
  /** A lone value is read as a collection of one. */
  readonly acceptSingleValueAsArray: boolean;
  /** `""` is `null` for an object, a collection or an enum. */
  readonly acceptEmptyStringAsNullObject: boolean;
  /** `1.5` is cut to the integer `1`. */
  readonly acceptFloatAsInt: boolean;
  readonly acceptCaseInsensitiveProperties: boolean;
  readonly acceptCaseInsensitiveEnums: boolean;
  /** Type ids match in any case. */
  readonly acceptCaseInsensitiveValues: boolean;
  /** `"42"` is a number, and `"true"` and `1` are booleans. Default: `true`. */
  readonly allowCoercionOfScalars: boolean;
  /** `42` and `true` are strings. Jackson sets this with `coercionConfigFor(Textual)`. Default: `true`. */
  readonly allowCoercionToStrings: boolean;
  /** Properties marked `final` are assigned. Default: `true`. */
  readonly allowFinalFieldsAsMutators: boolean;
  /** Properties marked `inferred` are assigned. Default: `true`. */
  readonly inferPropertyMutators: boolean;
  /** A collection that has only a getter is filled. Default: `true`. */
  readonly useGettersAsSetters: boolean;
  /** A subtype that is read directly needs its type id too. Default: `true`. */
  readonly requireTypeIdForSubtypes: boolean;
  readonly readUnknownEnumValuesAsNull: boolean;
  readonly readUnknownEnumValuesUsingDefaultValue: boolean;
  /** Enums are read by what their `toString()` gives in Java. */
  readonly readEnumsUsingToString: boolean;
  /** Enums are written as what their `toString()` gives in Java. */
  readonly writeEnumsUsingToString: boolean;
  /** In a `t.json`, each number with a fraction or an exponent keeps its text, so `19.90` keeps its zero. */
  readonly useBigDecimalForFloats: boolean;
  /** In a `t.json`, each integer is a `bigint`. */
  readonly useBigIntegerForInts: boolean;
  /** In a `t.json`, an integer beyond 64 bits is an error. */
  readonly useLongForInts: boolean;
  /** An error has an `excerpt` of the input around the fault, which may show other values. */
  readonly includeSourceInLocation: boolean;
  /** A name that stands twice in one object is an error. */
  readonly strictDuplicateDetection: boolean;
  /** The input is an object whose one property has the root name. */
  readonly unwrapRootValue: boolean;
  /** The output is an object whose one property has the root name. */
  readonly wrapRootValue: boolean;
  /** `java.offsetDateTime` and `java.zonedDateTime` are moved to UTC when read. Default: `true`. */
  readonly adjustDatesToContextTimeZone: boolean;
  /** Dates are written in Jackson's numeric and array forms. */
  readonly writeDatesAsTimestamps: boolean;
  /** Durations are written as seconds. */
  readonly writeDurationsAsTimestamps: boolean;
  /** When off, a whole number for a `java.time` value is milliseconds, not seconds. Default: `true`. */
  readonly readDateTimestampsAsNanoseconds: boolean;
  /** When off, timestamps of `java.time` values are written in milliseconds. Default: `true`. */
  readonly writeDateTimestampsAsNanoseconds: boolean;
  /** A `java.year` is written as a number whatever `writeDatesAsTimestamps` says, as in Jackson 3. */
  readonly writeYearsAsNumbers: boolean;
  /** A `java.date` whose `timezone` is UTC ends in `+00:00`, as in Jackson 2, and not in `Z`. */
  readonly writeUtcAsOffset: boolean;
  /** A `java.month` is written as a number, as in Jackson 3. */
  readonly writeMonthsAsNumbers: boolean;
  /** The number of a `java.month` counts from 1, not from 0. */
  readonly oneBasedMonths: boolean;
  readonly sortPropertiesAlphabetically: boolean;
  /** Sorting leaves the properties of a creator in the order of its arguments. */
  readonly sortCreatorPropertiesByDeclarationOrder: boolean;
  readonly orderMapEntriesByKeys: boolean;
  /** Output is laid out as by Jackson's default pretty printer. */
  readonly indentOutput: boolean;
  /** For classes that have no `naming` of their own. */
  readonly propertyNamingStrategy: NamingStrategy | undefined;
  /** For classes and properties that have no `include` of their own. A single rule holds for the values of maps too. Default: `"ALWAYS"`. */
  readonly serializationInclusion: IncludeOptions;
  /** Values get their Java class names as type ids, as in Spring Data Redis. See `registerSubtypes(Object, …)`. */
  readonly defaultTyping: (typeof DEFAULT_TYPINGS)[number] | undefined;
}

export const DEFAULT_FEATURES: Features = {
  failOnUnknownProperties: true,
  failOnUnknownPropertiesWithUnwrapped: false,
  failOnIgnoredProperties: false,
  failOnInvalidSubtype: true,
  failOnTrailingTokens: true,
  failOnNullForPrimitives: false,
  allowAbsentPrimitives: false,
  failOnNumbersForEnums: false,
  failOnMissingCreatorProperties: false,
  failOnNullCreatorProperties: false,
  failOnMissingExternalTypeIdProperty: true,
  failOnEmptyBeans: true,
  failOnUnexpectedViewProperties: false,
  failOnUnresolvedObjectIds: true,
  defaultViewInclusion: true,
  acceptSingleValueAsArray: false,
  acceptEmptyStringAsNullObject: false,
  acceptFloatAsInt: false,
  acceptCaseInsensitiveProperties: false,
  acceptCaseInsensitiveEnums: false,
  acceptCaseInsensitiveValues: false,
  allowCoercionOfScalars: true,
  allowCoercionToStrings: true,
  allowFinalFieldsAsMutators: true,
  inferPropertyMutators: true,
  useGettersAsSetters: true,
  requireTypeIdForSubtypes: true,
  readUnknownEnumValuesAsNull: false,
  readUnknownEnumValuesUsingDefaultValue: false,
  readEnumsUsingToString: false,
  writeEnumsUsingToString: false,
  useBigDecimalForFloats: false,
  useBigIntegerForInts: false,
  useLongForInts: false,
  includeSourceInLocation: false,
  strictDuplicateDetection: false,
  unwrapRootValue: false,
  wrapRootValue: false,
  adjustDatesToContextTimeZone: true,
  writeDatesAsTimestamps: false,
  writeDurationsAsTimestamps: false,
  readDateTimestampsAsNanoseconds: true,
  writeDateTimestampsAsNanoseconds: true,
  writeYearsAsNumbers: false,
  writeUtcAsOffset: true,
  writeMonthsAsNumbers: false,
  oneBasedMonths: false,
  sortPropertiesAlphabetically: false,
  sortCreatorPropertiesByDeclarationOrder: false,
  orderMapEntriesByKeys: false,
  indentOutput: false,
  propertyNamingStrategy: undefined,
  serializationInclusion: "ALWAYS",
  defaultTyping: undefined,
};

/** The mapper's rule for a property (`value`) or for the values of a map (`content`). */
export function defaultInclusion({ serializationInclusion: given }: Features, part: "value" | "content"): Include {
  const rule = (typeof given === "string" ? given : given[part]) ?? "ALWAYS";
  return rule === "USE_DEFAULTS" ? "ALWAYS" : rule;
}
