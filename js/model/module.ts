import type { ClassOptions, Subtypes } from "./options.js";
import type { Class, TypeLike } from "./type.js";

/** Infobip's `DynamicHierarchyDeserializer`: subtypes by the value of a property, for a base that knows none. */
export interface DynamicHierarchy {
  readonly types: { readonly [value: string]: Class };
  /** Default: `type`. */
  readonly property?: string;
}

/** A bundle of registrations for `registerModule`, like Jackson's `SimpleModule`. */
export interface MapperModule {
  /** Each entry is the arguments of one `registerSubtypes`. */
  readonly subtypes?: readonly (readonly [base: Class, subtypes: Subtypes | object])[];
  /** A type, most often a `t.custom`, that is used wherever the model names the class or type before it. */
  readonly converters?: readonly (readonly [target: TypeLike, replacement: TypeLike])[];
  /** Options for classes that you cannot edit, or a class whose own metadata is lent. They win over the target's. */
  readonly mixIns?: readonly (readonly [target: Class, source: ClassOptions | Class])[];
  readonly dynamicHierarchies?: readonly (readonly [base: Class, hierarchy: DynamicHierarchy])[];
  /** Sees each root value before it is returned. A `JsonProcessingError` that it throws reaches the caller as it is. */
  readonly afterRead?: (value: unknown) => void;
}
