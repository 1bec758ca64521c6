// The options of `defineClass`. Each decorator sets one of them.
import type { Class, TypeLike } from "./type.js";

/** Jackson's `PropertyNamingStrategies`, or a function from a property's key to its JSON name. */
export type NamingStrategy =
  | "LOWER_CAMEL_CASE"
  | "UPPER_CAMEL_CASE"
  | "SNAKE_CASE"
  | "UPPER_SNAKE_CASE"
  | "LOWER_CASE"
  | "KEBAB_CASE"
  | "LOWER_DOT_CASE"
  | ((key: string) => string);

/** Jackson's `JsonInclude.Include`. */
export type Include = "ALWAYS" | "NON_NULL" | "NON_ABSENT" | "NON_EMPTY" | "NON_DEFAULT" | "USE_DEFAULTS";

/** `@JsonInclude`: `value` rules the property, `content` the values of a map. */
export type IncludeOptions = Include | { readonly value?: Include; readonly content?: Include };

/** Jackson's `Nulls`: what a JSON `null` does. */
export type Nulls = "SET" | "SKIP" | "FAIL" | "AS_EMPTY" | "DEFAULT";

/** `@JsonTypeInfo`. */
export interface TypeInfoOptions {
  /** Default: `"NAME"`. `"CLASS"`, `"MINIMAL_CLASS"` and `"SIMPLE_NAME"` derive ids from `className`. */
  readonly use?: "NAME" | "SIMPLE_NAME" | "CLASS" | "MINIMAL_CLASS" | "DEDUCTION" | "NONE";
  /** Default: `"PROPERTY"`. */
  readonly include?: "PROPERTY" | "EXISTING_PROPERTY" | "WRAPPER_OBJECT" | "WRAPPER_ARRAY" | "EXTERNAL_PROPERTY";
  /** Default: `@type`; `@class` for `"CLASS"` and `@c` for `"MINIMAL_CLASS"`. */
  readonly property?: string;
  /** Whether the subtype also gets the id, as an ordinary property. */
  readonly visible?: boolean;
  /** The class, or a function that returns it, for a missing or unknown id. `null` is Java's `Void`: read `null`. */
  readonly defaultImpl?: TypeLike | (() => TypeLike) | null;
  /** Overrides the mapper's option of this name. */
  readonly requireTypeIdForSubtypes?: boolean;
}

/**
 * `@JsonSubTypes`: classes by their ids, or a list. A class may stand under several ids, and the first is written.
 * A class that is listed without an id brings its own `typeName`.
 */
export type Subtypes =
  { readonly [id: string]: Class } | readonly (Class | { readonly [id: string]: Class | undefined })[];

/** `@JsonIgnoreProperties`. A list is short for `{ value: list }`. */
export type IgnorePropertiesOptions =
  | readonly string[]
  | {
      readonly value?: readonly string[];
      readonly ignoreUnknown?: boolean;
      /** The properties are still written. */
      readonly allowGetters?: boolean;
      /** The properties are still read. */
      readonly allowSetters?: boolean;
    };

/** `@JsonFormat`. */
export interface FormatOptions {
  readonly acceptSingleValueAsArray?: boolean;
  readonly acceptCaseInsensitiveProperties?: boolean;
  /** For enum constants. */
  readonly acceptCaseInsensitiveValues?: boolean;
  /**
   * `"STRING"` quotes a number or a boolean, `"NUMBER"` writes an enum's ordinal or a date's timestamp, and `"ARRAY"`
   * makes a class a list of its values. As in Jackson, a type passes over a shape that it does not have.
   */
  readonly shape?:
    | "ANY"
    | "NATURAL"
    | "SCALAR"
    | "ARRAY"
    | "OBJECT"
    | "POJO"
    | "NUMBER"
    | "NUMBER_FLOAT"
    | "NUMBER_INT"
    | "STRING"
    | "BOOLEAN"
    | "BINARY";
  /** For dates and times, in the letters of Java's `DateTimeFormatter` or, for `java.date`, of `SimpleDateFormat`. */
  readonly pattern?: string;
  /** A zone id such as `Europe/Oslo`. Default: UTC. */
  readonly timezone?: string;
  /** The language of a pattern's words. Only English is supported. */
  readonly locale?: string;
  /** `false` refuses dates that only fit after an adjustment. */
  readonly lenient?: boolean;
  /** These three override the mapper's options of the same names. */
  readonly readDateTimestampsAsNanoseconds?: boolean;
  readonly writeDateTimestampsAsNanoseconds?: boolean;
  readonly adjustDatesToContextTimeZone?: boolean;
}

/** `@JsonSerialize` and `@JsonDeserialize`: the JSON is of the type `as`, and `using` converts to or from it. */
export interface ConversionOptions {
  readonly as?: TypeLike;
  readonly using?: (value: never) => unknown;
}

/** A rule for `polymapper/validation`. The mapper itself does not look at it. */
export interface ConstraintLike {
  readonly constraint: string;
}

/** What `JsonView(…)` and its like give: a decorator, and also an entry for the option `annotations`. */
export interface Annotation {
  readonly "~annotation": { readonly name: string; readonly isForProperties: boolean };
}

/** Everything about a property but its type. */
export interface PropertySettings {
  /** The JSON name. No naming strategy changes it. */
  readonly name?: string;
  /** The name that naming strategies start from, where that is not the key: Java's `getXAxis()` gives `xaxis`. */
  readonly implicitName?: string;
  /** `@JsonAlias`: more names to read. */
  readonly alias?: readonly string[];
  /** The input must have the property, even where there is a default. */
  readonly required?: boolean;
  /** `"READ_ONLY"` is only written to JSON, and `"WRITE_ONLY"` is only read from it, as in Jackson. */
  readonly access?: "AUTO" | "READ_ONLY" | "WRITE_ONLY" | "READ_WRITE";
  /** Properties with an index are written first, in its order. */
  readonly index?: number;
  /** `@JsonIgnore`: skipped in the input, and never written. */
  readonly ignore?: boolean;
  /** `@JsonSetter(nulls)`. */
  readonly nulls?: Nulls;
  /** `@JsonSetter(contentNulls)`: the same for the elements of a collection or the values of a map. */
  readonly contentNulls?: Nulls;
  readonly include?: IncludeOptions;
  /** `@JsonUnwrapped`: the value's properties stand among those of its owner. */
  readonly unwrapped?: boolean | { readonly prefix?: string; readonly suffix?: string };
  /** Type information for this property alone, or for its elements. */
  readonly typeInfo?: TypeInfoOptions;
  readonly subtypes?: Subtypes | (() => Subtypes);
  /** Applies to the property's class, or to that of its elements. */
  readonly ignoreProperties?: IgnorePropertiesOptions;
  /** `@JsonIncludeProperties`: every other JSON name is ignored. */
  readonly includeProperties?: readonly string[];
  readonly format?: FormatOptions;
  /** `@JsonEnumDefaultValue` for this property's enum. */
  readonly enumDefaultValue?: string | number;
  readonly serialize?: ConversionOptions;
  readonly deserialize?: ConversionOptions;
  /** A method's name or a function that takes the value. A `set` accessor needs no option. */
  readonly setter?: string | ((instance: never, value: never) => void);
  /** A method's name or a function that gives the value. A `get` accessor needs no option. */
  readonly getter?: string | ((instance: never) => unknown);
  /** Treat the field as a getter without a setter: a collection is filled, and anything else is unknown in input. */
  readonly getterOnly?: boolean;
  /** A final field: it is assigned only with `allowFinalFieldsAsMutators`. */
  readonly final?: boolean;
  /** A hidden field behind a getter: it is assigned only with `inferPropertyMutators`. */
  readonly inferred?: boolean;
  /** The annotations that have no option of their own, as in `[JsonView(Summary), JsonMerge()]`. */
  readonly annotations?: readonly Annotation[];
  readonly constraints?: readonly ConstraintLike[];
}

export interface PropertyOptions<T = unknown> extends PropertySettings {
  /** May be left out of an ignored property, and of one that only changes an inherited property's settings. */
  readonly type?: TypeLike<T>;
}

/** A creator by properties: the keys of its arguments, in order. Without a `factory`, it is the constructor. */
export type CreatorOptions =
  readonly string[] | { readonly properties: readonly string[]; readonly factory?: (...args: never[]) => unknown };

/** A delegating creator: it gets the whole JSON value, read as `type`. Without a `factory`, it is the constructor. */
export interface DelegateOptions {
  readonly type: TypeLike;
  readonly format?: FormatOptions;
  readonly factory?: (value: never) => unknown;
}

/** A field, an accessor or a method, with the type of the values that pass through it. */
export interface MemberOptions {
  readonly member: string;
  readonly type: TypeLike;
}

/** `@JsonValue`, with the annotations that stand beside it. */
export interface ValueOptions
  extends MemberOptions, Pick<PropertySettings, "format" | "ignoreProperties" | "includeProperties"> {}

/** The subtype for each constant of an enum, by the constant's name. */
export type TypeProvider = () => { readonly [constant: string]: Class };

/** Infobip's `SimpleJsonHierarchy`: the value of one property names the subtype. */
export interface SimpleHierarchyOptions {
  readonly types: TypeProvider;
  /** The enum, to check that `types` has exactly its constants. */
  readonly enum?: object;
  /** Default: `type`. */
  readonly property?: string;
  /** `false` accepts the constants in any case. */
  readonly inUpperCase?: boolean;
  /** For a missing or `null` value, but not for an unknown one. */
  readonly defaultType?: () => Class;
  /** `false` writes the id only through a property that the subtype declares. */
  readonly writeId?: boolean;
}

/** Guava's `CaseFormat`. */
export type CaseFormat = "LOWER_CAMEL" | "UPPER_CAMEL" | "LOWER_UNDERSCORE" | "UPPER_UNDERSCORE" | "LOWER_HYPHEN";

/** Infobip's `PresentPropertyJsonHierarchy`: the first constant that is also a property names the subtype. */
export interface PresentPropertyHierarchyOptions {
  readonly types: TypeProvider;
  /** The enum, to check that `types` has exactly its constants. */
  readonly enum?: object;
  /** How a constant such as `PLATE_NUMBER` is spelled in JSON. Default: `"LOWER_CAMEL"`. */
  readonly caseFormat?: CaseFormat;
}

/** Infobip's `JsonTypeResolver`: picks the subtype from the parsed object. */
export type TypeResolver = (json: Record<string, unknown>) => Class;

/** Editors offer the class's own keys. Others, such as those of private members, are allowed too. */
export type PropertiesOf<T> = {
  readonly [K in keyof T]?: TypeLike | PropertyOptions;
} & { readonly [key: string]: TypeLike | PropertyOptions | undefined | Function };

export interface ClassOptions<T = unknown> {
  /** By key. They add to those of the superclass and of `supertypes`, or change their settings. */
  readonly properties?: PropertiesOf<T>;
  /** `@JsonCreator`. `[]` is a constructor without arguments. */
  readonly creator?: CreatorOptions;
  /**
   * `@JsonCreator(mode = DELEGATING)`. Several are told apart by the kind of JSON value. A class that has `creator`
   * as well reads objects through that.
   */
  readonly delegate?: TypeLike | DelegateOptions | readonly DelegateOptions[];
  /** Runs once all properties are set, as a builder's `build()` does. Subclasses do not inherit it. */
  build?(instance: T): void;
  /** `@JsonValue`: this member is written in place of the object. */
  readonly value?: ValueOptions;
  /** `@JsonAnySetter`: a method `(name, value)`, or a field with a `Map` or a plain object. `type` is the values'. */
  readonly anySetter?: MemberOptions;
  /** `@JsonAnyGetter`: a member that gives a `Map` or a plain object. `type` is the values'. */
  readonly anyGetter?: MemberOptions;

  readonly typeInfo?: TypeInfoOptions;
  readonly subtypes?: Subtypes | (() => Subtypes);
  /** `@JsonTypeName`. */
  readonly typeName?: string;
  /** Java's `Class.getName()`, such as `com.acme.Job$Nightly`. Default ids and root names come from it. */
  readonly className?: string;
  /** The class is never instantiated. TypeScript's `abstract` leaves no trace at run time. */
  readonly abstract?: boolean;
  /** The Java class is final, as a record is. Only `defaultTyping` looks at this. */
  readonly final?: boolean;
  /** The class stands for a Java interface: it is abstract, and `instanceof` follows `supertypes` to it. */
  readonly interface?: boolean;
  /**
   * Classes that stand for the Java interfaces of this one, and type arguments for any direct supertype:
   * `() => [Payable, t.generic(Envelope, Order)]`. A supertype that gets none shares this class's arguments.
   */
  readonly supertypes?: () => readonly TypeLike[];

  /** These four rule only the class that declares them; its subtypes are read as themselves. */
  readonly simpleHierarchy?: SimpleHierarchyOptions;
  readonly presentPropertyHierarchy?: PresentPropertyHierarchyOptions;
  /** Infobip's `SealedSimpleJsonHierarchies`: simple hierarchies that share one property. */
  readonly sealedHierarchies?: () => readonly Class[];
  /** `@JsonTypeResolveWith`. */
  readonly resolveWith?: TypeResolver;

  /** `@JsonNaming`. */
  readonly naming?: NamingStrategy;
  readonly ignoreProperties?: IgnorePropertiesOptions;
  /** `@JsonIncludeProperties`: every other JSON name is ignored. */
  readonly includeProperties?: readonly string[];
  readonly include?: IncludeOptions;
  /** `@JsonPropertyOrder`: JSON names or keys. A list is short for `{ value: list }`. */
  readonly propertyOrder?: readonly string[] | { readonly value?: readonly string[]; readonly alphabetic?: boolean };
  /** The keys in the order that Jackson has them before it sorts, in place of "as declared, with named ones last". */
  readonly declarationOrder?: readonly string[];
  /** `@JsonRootName`. */
  readonly rootName?: string;
  readonly format?: FormatOptions;
  readonly serialize?: ConversionOptions;
  readonly deserialize?: ConversionOptions;
  /** The annotations that have no option of their own, as in `[JsonView(Summary), JsonMerge()]`. */
  readonly annotations?: readonly Annotation[];
  readonly constraints?: readonly ConstraintLike[];
}
