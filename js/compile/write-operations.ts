// What a plan is lowered to for writing. As for reading, each rule has been decided, and what is rare or fails is a
// function among the operands.
import type { Write } from "../core/output.js";
import type { Class } from "../model/type.js";
import type { Getter } from "../plan/plan.js";

/** A plan's writer. It is compiled at its first call, which is also what lets a model refer to itself. */
export interface WriteCell {
  write: Write;
}

/** Writes one value. */
export interface Store {
  /** A STORE_*. */
  readonly form: number;
  readonly cell: WriteCell;
  /** `null` is written as itself. */
  readonly keepsNull: boolean;
  /** For any value. */
  readonly general: Write;
  /** It is untyped, so a number is written as its holder's notes spell it. */
  readonly keepsSpelling: boolean;
}

/** A property: its label and its value, or nothing. */
export interface Member {
  readonly kind: "member";
  /** Its step in a path. */
  readonly name: string | number;
  /** The bytes of `,"name":`. */
  readonly label: Uint8Array;
  readonly get: Getter;
  /** Set if `get` does no more than `instance[key]`. */
  readonly key: string | undefined;
  readonly omitsUndefined: boolean;
  readonly omitsNull: boolean;
  /** Set if it may leave out other values too. It then decides on all. */
  readonly isOmitted: ((value: unknown) => boolean) | undefined;
  readonly store: Store;
  /** Its key among the notes of its instance. */
  readonly noteKey: string | number;
}

/** One piece of an object: it writes no, one or several members, each with a comma before it. */
export type Part =
  | Member
  | { readonly kind: "constant"; readonly name: string; readonly bytes: Uint8Array }
  | { readonly kind: "call"; readonly name: string | undefined; readonly get: Getter; readonly write: Write };

/** For an instance of exactly this class. */
export interface ObjectProgram {
  readonly kind: "object";
  readonly label: string;
  readonly class: Class;
  /** A brace or a bracket. */
  readonly opener: number;
  readonly parts: readonly Part[];
  /** For any other value. */
  readonly otherwise: Write;
}

export interface ArrayProgram {
  readonly kind: "array";
  readonly element: Store;
  /** For what is no array. */
  readonly otherwise: Write;
}

export type WriteProgram = ObjectProgram | ArrayProgram | { readonly kind: "call"; readonly write: Write };
