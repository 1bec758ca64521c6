// What the annotations of a class or a property say, in the terms of `defineClass`.
import type { ClassOptions, PropertySettings, TypeInfoOptions } from "../../model/options.js";
import type { ClassModel } from "./model.js";

export type TypeInfo = Omit<TypeInfoOptions, "defaultImpl"> & { readonly defaultImpl?: ClassModel | null };

/** An entry of `@JsonSubTypes`. Without `ids`, the class has its `typeName` or a default id. */
export interface Subtype {
  readonly model: ClassModel;
  readonly ids: readonly string[];
}

/** A call of one of polymapper's annotations, such as `JsonMerge()`. Its arguments are `classes`, and then `data`. */
export interface RuntimeAnnotation {
  readonly name: string;
  readonly classes?: readonly ClassModel[];
  readonly data?: readonly unknown[];
}

type PlainSettings = Pick<
  PropertySettings,
  | ("name" | "implicitName" | "alias" | "required" | "access" | "index" | "ignore" | "nulls" | "contentNulls")
  | (
      | "include"
      | "unwrapped"
      | "ignoreProperties"
      | "includeProperties"
      | "format"
      | "getterOnly"
      | "final"
      | "inferred"
    )
>;

/** As `defineClass` has them. */
export interface PropertyModel extends PlainSettings {
  /** These two name methods of the class. */
  readonly getter?: string;
  readonly setter?: string;
  readonly typeInfo?: TypeInfo;
  readonly subtypes?: readonly Subtype[];
  readonly annotations?: readonly RuntimeAnnotation[];
}

type PlainOptions = Pick<
  ClassOptions,
  | "typeName"
  | "naming"
  | "ignoreProperties"
  | "includeProperties"
  | "include"
  | "propertyOrder"
  | "rootName"
  | "format"
  | "final"
>;

/** What the class's own annotations say. Subtypes inherit it as in Jackson, so look through `supertypes` too. */
export interface ClassSettings extends PlainOptions {
  readonly typeInfo?: TypeInfo;
  readonly subtypes?: readonly Subtype[];
  readonly annotations?: readonly RuntimeAnnotation[];
  /** `@JsonDeserialize(as)`. */
  readonly readAs?: ClassModel;
  /** It has a Jackson annotation, so `failOnEmptyBeans` spares it. */
  readonly annotated: boolean;
}
