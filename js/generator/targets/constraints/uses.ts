// Constraint annotations as both targets get them: recognized, checked, and with their constants worked out.
import type { MessageKey } from "../../../validation/messages.js";
import type { Position } from "../../diagnostics.js";

/** Literals, and arrays and plain objects of them. */
export type Attributes = { readonly [name: string]: unknown };

export interface Check {
  /** The annotation's simple name. */
  readonly name: string;
  /** The arguments before the options. */
  readonly args: readonly unknown[];
  /** What a message may name, with the defaults. */
  readonly attributes: Attributes;
  /** Absent for a built-in constraint's default. */
  readonly message?: string;
  /** Absent for the default group alone. */
  readonly groups?: readonly string[];
  readonly position: Position;
}

export interface BuiltInUse extends Check {
  readonly kind: "builtIn";
  /** The options beside `message` and `groups`, as far as they are written. */
  readonly options: Attributes;
  readonly messageKey: MessageKey;
}

/** An export of a file in the output's validation folder. */
export interface Validator {
  readonly module: string;
  readonly export: string;
}

export interface CustomUse extends Check {
  readonly kind: "custom";
  readonly validator: Validator;
}

/** The constraints on a type argument. */
export interface PartUse {
  readonly kind: "Elements" | "Keys" | "OptionalValue";
  readonly uses: readonly Use[];
}

/** A constraint that cannot be checked, and so makes validating fail. */
export interface UncheckedUse extends Pick<Check, "name" | "groups" | "position"> {
  readonly kind: "unchecked";
}

export type Use = BuiltInUse | CustomUse | UncheckedUse | PartUse | { readonly kind: "Valid" };

/** Why a constraint cannot be checked. `problem` follows the annotation's name. */
export class Unsupported extends Error {
  readonly remedy: string;

  constructor(problem: string, remedy: string) {
    super(problem);
    this.remedy = remedy;
  }
}
