// What the rules need to know of a builder, whether it is written by hand or generated.
import type { Field, Method, TypeDeclaration } from "../java/syntax.js";
import type { Refusal } from "../translate/refusal.js";
import type { Known } from "../translate/standalone.js";
import type { Accessor } from "./accessors.js";

export interface Builder {
  readonly accessors: readonly Accessor[];
  /** The fields of the class that it sets, each with the field whose initializer gives the default, if any does. */
  readonly defaults: ReadonlyMap<string, Field | undefined>;
  /** Its own, for a builder that is written by hand. */
  readonly declaration?: TypeDeclaration;
  /** What Jackson makes it with, if that has no parameters and does more than store constants. */
  readonly start?: { readonly method: Method; readonly fields: ReadonlyMap<Field, Known> | Refusal };
  /** Methods of the class that are run on each new instance, and may refuse it. */
  readonly checks?: readonly Method[];
}
