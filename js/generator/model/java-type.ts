// The type that translated code has for each of its values.
import type { TypeDeclaration } from "../java/syntax.js";
import type { ScalarName, ValueType } from "./model.js";

export const NUMBERS = ["byte", "short", "char", "int", "long", "float", "double"] as const;
export type NumberKind = (typeof NUMBERS)[number];

export type Kind =
  | (NumberKind | "boolean" | "string")
  /** Another of the model's scalars, such as a `BigDecimal` or a time. */
  | "scalar"
  | ("enum" | "object" | "class" | "pattern" | "exception")
  | ("list" | "array" | "set" | "map" | "entry" | "optional" | "stream")
  /** A `StringBuilder`, which is an array of its parts. */
  | "builder"
  /** Untyped JSON, and an object in that. */
  | ("any" | "json")
  /** A value that can only be passed on, and compared with null. */
  | "opaque"
  /** A type variable, or an element type that nothing has settled. */
  | "open"
  | ("null" | "void");

export interface JavaType {
  readonly kind: Kind;
  /** To the TypeScript compiler. An `Optional` is its content or `null`, and Java's `null` for one is `undefined`. */
  readonly nullable: boolean;
  /** The element, or the key and the value. */
  readonly args: readonly JavaType[];
  readonly boxed?: boolean;
  /** As a member holds it: a `long` in a number, or a `float` with its fewest digits. Otherwise both are exact. */
  readonly held?: boolean;
  /** To the compiler, the member may also be `undefined`, which stands for null too. */
  readonly mayBeUndefined?: boolean;
  readonly declaration?: TypeDeclaration;
  /** The qualified name, for a type outside the sources. */
  readonly name?: string;
  readonly scalar?: ScalarName;
  /** The type that the model has for it. */
  readonly model?: ValueType;
  /** Java keeps the collection in an order that a `Set` or a `Map` would not. */
  readonly sorted?: boolean;
  /** The collection throws if it is changed, and with `"strictly"` also if it is asked for null. */
  readonly immutable?: boolean | "strictly";
  /** The collection is a constant that all callers see. */
  readonly shared?: boolean;
}
