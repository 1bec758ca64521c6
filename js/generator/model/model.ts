// What Jackson makes of the Java sources. Targets read this, and decide no rule of Jackson's themselves.
// A model is frozen before a target sees it.
import type { CaseFormat, FormatOptions } from "../../model/options.js";
import type { Position } from "../diagnostics.js";
import type { Annotation, TypeDeclaration } from "../java/syntax.js";
import type { ModuleExport } from "../job.js";
import type { Routine } from "./code.js";
import type { ClassSettings, PropertyModel } from "./settings.js";

export type { ClassSettings, PropertyModel, Subtype, TypeInfo } from "./settings.js";

export interface Model {
  /** The features of the service's mapper. */
  readonly mapperOptions: object;
  /** In the order of their files, but each after its supertypes. */
  readonly types: readonly TypeModel[];
  /** The qualified names of the classes that were taken for no models. */
  readonly leftOut: readonly string[];
}

export type TypeModel = ClassModel | EnumModel;

/** A boxed type shares its primitive's name. `date` is `java.util.Date`, and `object` is `java.lang.Object`. */
export type ScalarName =
  | ("boolean" | "byte" | "short" | "int" | "long" | "float" | "double" | "char")
  | ("string" | "bigInteger" | "bigDecimal" | "number" | "uuid" | "bytes" | "date" | "object" | "jsonNode")
  | ("instant" | "localDate" | "localTime" | "localDateTime" | "offsetDateTime" | "offsetTime" | "zonedDateTime")
  | ("duration" | "period" | "year" | "yearMonth" | "monthDay" | "zoneId" | "zoneOffset" | "month" | "dayOfWeek");

/** Whether the scalar is a `number` in TypeScript, whatever the job says of `long`. */
export function isNumber(name: ScalarName): boolean {
  return ["byte", "short", "int", "float", "double", "number"].includes(name);
}

export type ValueShape =
  | {
      readonly kind: "scalar";
      readonly name: ScalarName;
      readonly primitive: boolean;
      /** It is an `object` that stands in for a type which cannot be known. */
      readonly isFallback?: boolean;
      /** For a fallback: the problem that the report states, by which it counts the properties that a cure would type. */
      readonly problem?: string;
      /** The export of `polymapper/java` that spells the value, where that is not the one for `name`. */
      readonly runtimeName?: string;
      /** The content of an `OptionalInt` or its like. */
      readonly isUnboxed?: boolean;
      /** A time whose format has a pattern or a time zone. */
      readonly isPatterned?: boolean;
      /** What the service's mapper gives every value of the type. */
      readonly format?: FormatOptions;
    }
  /** `list` is any other collection, and `array` is Java's `[]`. */
  | {
      readonly kind: "list" | "array" | "set" | "sortedSet" | "optional";
      readonly element: ValueType;
      /** JSON may have one element in place of the list, and the member then holds that. */
      readonly mayBeBare?: boolean;
    }
  | { readonly kind: "map" | "sortedMap"; readonly key: ValueType; readonly element: ValueType }
  /** `args` is empty for a raw type. */
  | { readonly kind: "class"; readonly model: ClassModel; readonly args: readonly ValueType[] }
  | { readonly kind: "enum"; readonly model: EnumModel }
  /** A type parameter of the class whose member this is. */
  | { readonly kind: "parameter"; readonly index: number; readonly name: string; readonly bound?: ValueType }
  | { readonly kind: "external"; readonly source: ModuleExport };

export type ValueType = ValueShape & {
  /** False for primitives and map keys, and for what `--non-null` applies to. */
  readonly nullable: boolean;
  /** Those of this use of the type, as in `List<@NotNull String>`. */
  readonly annotations: readonly Annotation[];
  /** The only strings, or the names of the only constants, that a member with the type id can hold. */
  readonly literals?: readonly string[];
};

export type ClassType = Extract<ValueType, { kind: "class" }>;

export function scalar(name: ScalarName): ValueType {
  return { kind: "scalar", name, primitive: false, nullable: true, annotations: [] };
}

/** An `Optional` or a `JsonNode`: JSON's `null` is a value for it, so Java's `null` is `undefined`. */
export function isBox(type: ValueType): boolean {
  return type.kind === "optional" || (type.kind === "scalar" && type.name === "jsonNode");
}

/** What lies inside the containers of a type. */
export function leafOf(type: ValueType): ValueType {
  return "element" in type ? leafOf(type.element) : type;
}

/** Whether the value, or each of its elements, is kept as it is in JSON for want of a type. */
export function holdsFallback(type: ValueType): boolean {
  const leaf = leafOf(type);
  return leaf.kind === "scalar" && leaf.isFallback === true;
}

export type LiteralValue = string | number | bigint | boolean | null | undefined;

/** A value that the sources fix. `undefined` is Java's `null` for an `Optional` or a `JsonNode`, or no value yet. */
export type Constant =
  | { readonly kind: "literal"; readonly value: LiteralValue }
  | { readonly kind: "enum"; readonly model: EnumModel; readonly name: string }
  | { readonly kind: "list" | "set" | "bytes"; readonly items: readonly Constant[] }
  | { readonly kind: "map"; readonly entries: readonly (readonly [Constant, Constant])[] }
  /** `members` has all that the object holds, by key. Without it, the class's constructor gives the values. */
  | {
      readonly kind: "instance";
      readonly model: ClassModel;
      readonly members?: readonly (readonly [string, Constant])[];
    };

export function literal(value: LiteralValue): Constant {
  return { kind: "literal", value };
}

interface NamedModel {
  /** A TypeScript identifier that no other type of the model has: the simple name, unless that clashes. */
  readonly name: string;
  readonly declaration: TypeDeclaration;
}

export interface EnumModel extends NamedModel {
  readonly kind: "enum";
  readonly constants: readonly EnumConstantModel[];
  /** The constant marked `@JsonEnumDefaultValue`. */
  readonly defaultConstant?: string;
  readonly format?: FormatOptions;
  /** What is written for each constant, by its name, where that is an object. */
  readonly objects?: ReadonlyMap<string, object>;
  /** `@JsonCreator`: gives the constant for JSON that is read as `type`. */
  readonly creator?: {
    readonly type: ValueType;
    readonly routine: Routine;
    /** A second creator, for JSON objects. */
    readonly fromObject?: Routine;
  };
}

export interface EnumConstantModel {
  readonly name: string;
  readonly json: string | number;
  readonly aliases: readonly string[];
  /** What `toString()` gives, if a mapper may use that, and it is not the name. */
  readonly text?: string;
  readonly doc?: string;
}

/** A field, a getter or a record component as Bean Validation sees it. */
export interface ConstraintSite {
  /** All of its annotations, whether they are constraints or not. */
  readonly annotations: readonly Annotation[];
  readonly type: ValueType;
  readonly position: Position;
}

/** A member of the TypeScript class. */
export interface Member {
  /** The Java name. Quote it unless it is an identifier. */
  readonly key: string;
  /** The name that Jackson derives from the accessors, if the member has any. */
  readonly javaProperty?: string;
  readonly type: ValueType;
  readonly storage:
    | { readonly kind: "field"; readonly javaName: string; readonly initial: Constant; readonly final: boolean }
    /** A getter that returns a constant, such as an Infobip subtype's `getType()`. */
    | { readonly kind: "constant"; readonly value: Constant }
    /** A second property over the field `key`. */
    | { readonly kind: "alias"; readonly key: string }
    /** A getter that computes it from other members. */
    | { readonly kind: "getter"; readonly routine: Routine }
    /** Java computes it in a way that is not translated, so it holds what the input had, or `undefined`. */
    | { readonly kind: "computed" }
    | { readonly kind: "abstract" };
  /** The superclass has a member with this key. */
  readonly inherited: boolean;
  /** It is a field of Java's that is no property, and that only translated code uses. */
  readonly isHidden?: boolean;
  /** Input may have `null` for it, but Java's code leaves none in the member. */
  readonly isPresent?: boolean;
  /** Absent if the member is no JSON property, as the field behind a `@JsonValue` is not. */
  readonly settings?: PropertyModel;
  /** Those of this class and its interfaces, less those that the superclass's member already has. */
  readonly sites: readonly ConstraintSite[];
  readonly position: Position;
  readonly doc?: string;
}

/** An Infobip hierarchy. `types` has the subtype for each constant of `enum`; it may be a hierarchy in its turn. */
export type InfobipHierarchy =
  | {
      readonly kind: "simple";
      readonly enum: EnumModel;
      readonly types: ReadonlyMap<string, ClassModel>;
      readonly property: string;
      readonly inUpperCase: boolean;
      readonly defaultType?: ClassModel;
    }
  | {
      readonly kind: "presentProperty";
      readonly enum: EnumModel;
      readonly types: ReadonlyMap<string, ClassModel>;
      readonly caseFormat: CaseFormat;
    }
  | { readonly kind: "sealed"; readonly hierarchies: readonly ClassModel[] };

/** A way to make an instance: a Java constructor or factory, reduced to the members that it sets. */
export interface Creator {
  readonly parameters: readonly CreatorParameter[];
  /** Fields that it sets to something other than their `initial`, by key. */
  readonly constants: ReadonlyMap<string, Constant>;
  /** A builder sets the members one by one, so Jackson's rules for a creator's arguments do not hold. */
  readonly byBuilder?: boolean;
  /** What the constructor does in place of storing its arguments. It always assigns the members that it `overwrites`. */
  readonly code?: { readonly routine: Routine; readonly overwrites: ReadonlySet<string> };
  /** The same for a class whose constructor has other callers: the code runs on an instance that this one has made. */
  readonly factory?: Routine;
}

export interface CreatorParameter {
  /** The member that gets the argument. */
  readonly key: string;
  readonly type: ValueType;
  /** Among the parameters of Java's creator. Default: 0. */
  readonly index?: number;
  /** What the member gets for an absent argument. */
  readonly fallback: Constant;
  /** A `null` argument gives the fallback too. */
  readonly replacesNull?: boolean;
}

/** The member behind `@JsonValue`, `@JsonAnySetter` or `@JsonAnyGetter`; for the last two, `type` is the values'. */
export interface MemberUse {
  readonly member: string;
  readonly type: ValueType;
}

export interface ClassBody {
  readonly typeParameters: readonly { readonly name: string; readonly bound?: ValueType }[];
  readonly superclass?: ClassType;
  readonly interfaces: readonly ClassType[];
  /** Inherited ones too, with the type arguments filled in, and in the order of the sources. */
  readonly members: readonly Member[];
  /** The keys of the members that are written, in Jackson's order before it sorts them. */
  readonly writeOrder: readonly string[];
  /** The properties that input may have without effect, by keys that no other has. */
  readonly ignored: ReadonlyMap<string, PropertyModel>;
  /** What reads a JSON object. Absent if Jackson has no way to. */
  readonly creator?: Creator;
  /** Each has one parameter, which gets the whole JSON value. */
  readonly delegates: readonly Creator[];
  readonly value?: MemberUse;
  /** What the annotations beside `@JsonValue` say of the value. Its format holds for the delegates too. */
  readonly valueSettings?: Pick<PropertyModel, "format" | "ignoreProperties" | "includeProperties">;
  readonly anySetter?: MemberUse;
  readonly anyGetter?: MemberUse;
  readonly settings: ClassSettings;
  readonly infobip?: InfobipHierarchy;
  /** An Infobip resolver with code of its own: it gives the class for a JSON object. */
  readonly resolver?: Routine;
  /** What a builder's `build()` does, once the members hold the builder's values. */
  readonly build?: Routine;
  /** Translated getters and setters, by the names that the members' settings and the `MemberUse`s have for them. */
  readonly methods?: ReadonlyMap<string, Routine>;
  /** An interface or an abstract class, unless a builder or a factory stands in for its implementation. */
  readonly abstract: boolean;
  /** The class only holds JSON, and none of its Java members or methods has a counterpart. */
  readonly isWrapper?: boolean;
}

export interface Union {
  readonly name: string;
  readonly members: readonly ClassModel[];
  /** The model reads no other subtype than these, so members of the base type may have the union's. */
  readonly exhaustive: boolean;
}

/** A member that Java lacks, and that has the type id under the id's name in JSON. */
export interface TypeIdMember {
  readonly key: string;
  /** Undefined for an abstract class. */
  readonly own: string | undefined;
  /** Those of the class and its subtypes. Undefined where a program may add others. */
  readonly all: readonly string[] | undefined;
}

/** A class, a record or an interface. Its own annotations and Javadoc are on `declaration`. */
export interface ClassModel extends NamedModel, ClassBody {
  readonly kind: "class";
  /** For a closed hierarchy: the union type's name and its concrete classes. */
  readonly union?: Union;
  readonly typeId?: TypeIdMember;
}

/** Whether the class only stands for a Java interface. */
export function isInterface({ declaration, isWrapper }: ClassModel): boolean {
  return declaration.kind === "interface" && !isWrapper;
}

export function memberAt(model: ClassModel | undefined, key: string): Member | undefined {
  return model?.members.find((member) => member.key === key);
}

export function isNullConstant(constant: Constant): boolean {
  return constant.kind === "literal" && (constant.value ?? null) === null;
}
