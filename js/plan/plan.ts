// A plan is a type with every rule decided, for one mapper and one direction. Readers and writers only carry it out.
import type { Constant, ConvertNode, EnumConstant, JsonShape, Node } from "../model/node.js";
import type { Include, PropertySettings } from "../model/options.js";
import type { Class } from "../model/type.js";
import type { PrimitiveName } from "../types/primitives.js";

export type Direction = "read" | "write";

/** What a JSON `null` becomes: an error by the type or by a setting, itself, nothing, or an empty or zero value. */
export type NullRule = "forbid" | "fail" | "allow" | "skip" | "empty" | "zero";

/** One use of a plan. Null and absence belong to the use, so that a class has one plan wherever it stands. */
export interface Edge {
  readonly plan: Plan;
  readonly nulls: NullRule;
  readonly nullable: boolean;
  readonly optional: boolean;
  readonly primitive: boolean;
  /** `null` is a value here, and `undefined` stands for Java's `null`. */
  readonly boxed: boolean;
}

/** What an annotation does when its plan is lowered. The hooks are declared in read/context.ts and write/context.ts. */
export interface Lowering {}

/** A plan that annotations can add operations to. */
export interface Lowered {
  lowerings?: readonly Lowering[];
  /** It is a `t.json` under default typing, so a number's spelling is kept by its holder. */
  readonly isExact?: boolean;
}

export interface ScalarPlan {
  readonly kind: "scalar";
  readonly name: PrimitiveName;
  /** A number or a boolean that stands in quotes. */
  readonly quoted: boolean;
  /** An untyped value keeps every digit, and the order of its names. */
  readonly isExact?: boolean;
  /** Nothing around it keeps the spelling of a lone number. */
  readonly isUnheld?: boolean;
}

export interface EnumPlan {
  readonly kind: "enum";
  readonly constants: readonly EnumConstant[];
  /** The index of the constant for each name and alias. */
  readonly names: ReadonlyMap<string, number>;
  readonly literal: boolean;
  readonly foldCase: boolean;
  readonly readsOrdinals: boolean;
  readonly writesOrdinals: boolean;
  /** What an unknown value becomes, if it is not an error. */
  readonly ifUnknown: Constant | null | undefined;
  /** It is the property for a type id, so a number or a boolean counts by its text. */
  readonly holdsId?: boolean;
  /** The enum's creator, if that takes text. It decides on whatever is not among `names`. */
  readonly create?: (text: string) => unknown;
}

export interface ArrayPlan {
  readonly kind: "array";
  readonly container: "array" | "set";
  readonly acceptsSingle: boolean;
  element: Edge;
}

export interface MapPlan {
  readonly kind: "map";
  readonly container: "map" | "record";
  readonly include: Include;
  key: Plan;
  value: Edge;
}

export interface ConvertPlan extends Lowered {
  readonly kind: "convert";
  readonly convert: ConvertNode["read"];
  /** Set if the conversion is a class's delegating creator. */
  readonly instantiates?: string;
  /** See `ConvertNode`. */
  readonly spelling?: number;
  readonly schema?: ConvertNode["schema"];
  /** It gives a collection of the kind that it gets, as sorting does. */
  readonly isCollection?: boolean;
  /** A string is written as the JSON that it holds. */
  readonly isRaw?: boolean;
  /** It is that of `only`: it gives its value as it is, or `undefined` for one that is not wanted. */
  readonly filters?: boolean;
  /** For `pick` and `only`: the plan of which `inner` reads a part. */
  readonly whole?: Plan;
  /** See `ConvertNode`. */
  readonly holdsJson?: boolean;
  inner: Edge;
}

export interface ShapesPlan extends Lowered {
  readonly kind: "shapes";
  readonly label: string;
  readonly cases: { [shape in JsonShape]?: Edge };
  /** The case that the type is written as, if it has one spelling. */
  readonly written?: JsonShape;
  /** See `ScalarPlan`. */
  readonly isUnheld?: boolean;
}

/** A subtype that a function picks from the parsed object. */
export interface ResolverPlan {
  readonly kind: "resolver";
  readonly label: string;
  readonly resolve: (json: Record<string, unknown>) => unknown;
  readonly planFor: (target: Class) => Edge;
}

/** A type that is an error only once a value of it turns up, as an abstract class without subtypes is in Jackson. */
export interface UnusablePlan {
  readonly kind: "unusable";
  readonly reason: string;
}

export type Getter = (instance: object) => unknown;
export type Setter = (instance: object, value: unknown) => void;

/** How a value gets into an instance. */
export type Route = "creator" | "field" | "setter" | "collection";

/** What stands around each name of an unwrapped value. */
export interface Affixes {
  readonly prefix: string;
  readonly suffix: string;
}

export interface UnwrappedHierarchy extends Affixes {
  readonly plan: HierarchyPlan;
  /** The subtypes and the type properties of all its levels. */
  readonly objects: readonly ObjectPlan[];
  readonly idNames: readonly string[];
}

/** The key and the value by which a union marks a plain object. */
export type Tag = readonly [key: string, id: Constant];

export interface PropertyPlan {
  readonly key: string;
  readonly name: string;
  readonly edge: Edge;
  readonly get: Getter;
  /** `instance[key]` does what `get` and `set` do, so generated code may use it. */
  readonly isDirect: boolean;
  /** An update may assign it, even if it is the creator's. */
  readonly isAssignable?: boolean;
  /** It is read, and kept out of all that is written. */
  readonly isWriteOnly?: boolean;
  /** Its value is updated, not replaced. */
  readonly merges?: boolean;
  readonly unwrapped?: Affixes & { readonly plan: ObjectPlan };
  /** In place of `unwrapped`, if the owner's properties also choose the value's subtype. */
  readonly unwrappedHierarchy?: UnwrappedHierarchy;
  /** Set if the value's type id stands beside it. */
  readonly external?: HierarchyPlan;
}

export interface ReadProperty extends PropertyPlan {
  readonly aliases: readonly string[];
  readonly route: Route;
  readonly set: Setter;
  /** The user's own methods or functions behind `get` and `set`. */
  readonly accessors?: Pick<PropertySettings, "getter" | "setter">;
  readonly required: boolean;
  /** Without a default, it is `null` if it is absent. */
  readonly isNullIfAbsent?: boolean;
  /** Its index in the record; for an unwrapped property, that of the first of its own slots. */
  readonly slot: number;
}

export interface WriteProperty extends PropertyPlan {
  readonly include: Include;
  /** Reading may pass it by, and give its name to the any-setter. */
  readonly isComputed?: boolean;
  /** For a class's NON_DEFAULT: gives the value that a new instance has. */
  readonly defaultValue?: () => unknown;
}

/** A name that an object's JSON may have. */
export type Input = { readonly name: string; readonly isWriteOnly?: boolean; readonly meanings?: Meanings } & (
  | {
      readonly slot: number;
      readonly plan: Plan;
      readonly isDeferred: boolean;
      /** A `null` leaves what the input has given before. */
      readonly skipsNull?: boolean;
      /** It holds an external type id, so a second value is passed over. */
      readonly isTypeId?: boolean;
    }
  /** `reason` completes "The property …", if it is refused though its class does not ignore it. */
  | { readonly ignore: "skip" | "refuse"; readonly reason?: string }
);

/** What a name that is not read in its place stands for: outside a view, or in each subtype of an unwrapped hierarchy. */
type Meanings = readonly Input[];

export interface Creator {
  /** An ignored property leaves a gap, and its argument is `undefined`. */
  readonly properties: readonly (ReadProperty | undefined)[];
  readonly factory?: (...args: never[]) => unknown;
  /** Arguments from this index on may have a default. */
  readonly requiredCount: number;
}

/** What the core needs of an object. It includes the properties of unwrapped values, which share the record. */
export interface RecordLayout {
  readonly inputs: readonly Input[];
  readonly slotCount: number;
  readonly ignoresUnknown: boolean;
  readonly foldCase: boolean;
  /** Set if the JSON is an array: the name in `inputs` of each element, or undefined for one that is passed over. */
  readonly elements?: readonly (string | undefined)[];
  readonly any?: { readonly slot: number; readonly plan: Plan };
  readonly externals: readonly { name: string; plan: HierarchyPlan; valueSlot: number; idSlot: number }[];
}

export interface ObjectReading {
  /** The properties that are not the creator's. */
  readonly properties: readonly ReadProperty[];
  readonly creator: Creator;
  readonly anySetter?: {
    readonly member: string;
    readonly slot: number;
    readonly edge: Edge;
    readonly put: (instance: object, name: string, value: unknown) => void;
  };
  readonly record: RecordLayout;
  /** For an unknown property, if the model has a likelier cause of that than a misspelling. */
  readonly advice?: string;
}

export interface ObjectWriting {
  readonly properties: readonly WriteProperty[];
  readonly anyGetter?: { readonly get: Getter; readonly plan: MapPlan };
  /** The JSON is an array of the properties' values. */
  readonly isArray?: boolean;
  /** Has nothing to write, and nothing that says that this is meant. */
  readonly isEmptyBean: boolean;
  /** The class that is read in place of this one, as `deserialize.as` says. */
  readonly implementation?: () => Class | undefined;
  /** The plan for an instance of another class; undefined if that is no subtype of this one. */
  readonly planForSubclass: (target: Class) => Plan | undefined;
}

/** The id of an object that may stand as that id alone. */
export interface Identity {
  readonly name: string;
  readonly edge: Edge;
  readonly alwaysAsId: boolean;
}

export interface ObjectPlan extends Lowered {
  readonly kind: "object";
  readonly label: string;
  /** Undefined for a plain object. */
  readonly class: Class | undefined;
  /** Its constructor has no effect but on the instance, and gives equal instances for equal arguments. */
  readonly isPure?: boolean;
  /** The class's `build` option. */
  readonly build?: (instance: never) => void;
  /** What a union gives its plain object, and what the unions around that one do. */
  readonly tag?: Tag;
  readonly outerTags?: readonly Tag[];
  identity?: Identity;
  /** Only the one for the planner's direction is there. */
  reading: ObjectReading;
  writing: ObjectWriting;
}

export type Placement = "property" | "wrapperObject" | "wrapperArray" | "external" | "deduction" | "presentProperty";

export interface Variant {
  readonly edge: Edge;
  readonly class: Class | undefined;
  readonly node?: Node;
  /** The first is written. */
  readonly ids: readonly string[];
  /** The object does not see the type property. */
  readonly hidesId: boolean;
  /** The object's property gets an id that stands outside it. */
  readonly receivesId: boolean;
}

/** A variant's index, or what happens in place of one. */
export type Choice = number | "fail" | "null";

export interface HierarchyPlan extends Lowered {
  readonly kind: "hierarchy";
  readonly label: string;
  /** Set for a `t.union`, which has a plan for each set of tags around it. */
  readonly union?: Node;
  readonly placement: Placement;
  readonly property: string;
  /** Whether ids match in any case, or for deduction, the names of properties. */
  foldCase: boolean;
  readonly acceptsArray: boolean;
  /** Where a type property is written. "existing" leaves it to the subtype, and "last" too if that has it. */
  readonly idPosition: "first" | "last" | "existing";
  /** An array or an object in the type property is an error, where else it would count as no id. */
  refusesMalformedId?: boolean;
  /** This is no hierarchy of the user's, but the wrapper that has the root name. */
  readonly isRootWrapper?: boolean;
  /** This is no hierarchy of the user's, but this collection with the id that default typing gives it. */
  readonly untyped?: Edge;
  variants: readonly Variant[];
  /** Type ids or, for a present-property hierarchy, the deciding names. */
  choices: ReadonlyMap<string, Choice>;
  /** For deduction: the variants that have each name. */
  fingerprints: ReadonlyMap<string, readonly number[]>;
  ifMissing: Choice;
  ifUnknown: Choice;
  ifEmpty: Choice;
  /** For writing: the variant for an instance of a class that is not among `variants`, if it can have one. */
  variantFor: (target: Class) => Variant | undefined;
}

export type Plan =
  | ScalarPlan
  | EnumPlan
  | ArrayPlan
  | MapPlan
  | ConvertPlan
  | ShapesPlan
  | ResolverPlan
  | UnusablePlan
  | ObjectPlan
  | HierarchyPlan;

/** Whether it is that of `t.json`. */
export function isExactPlan(plan: Plan): plan is (ScalarPlan | ShapesPlan | ConvertPlan) & { readonly isExact: true } {
  return (plan as Lowered).isExact === true;
}

/** A use that allows neither `null` nor absence. */
export function strictEdge(plan: Plan): Edge {
  return { plan, nulls: "forbid", nullable: false, optional: false, primitive: false, boxed: false };
}
