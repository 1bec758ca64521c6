import { builtIn, unexpectedType } from "./built-in.js";
import type { Constraint, ConstraintOptions } from "./constraint.js";

/** Java has one `null`, and JavaScript two. */
export function isNull(value: unknown): value is null | undefined {
  return value === null || value === undefined;
}

function truthOf(value: unknown): boolean {
  return typeof value === "boolean" ? value : unexpectedType("a boolean", value);
}

/** Neither `null` nor `undefined`. An empty `java.optional` passes, as in Java. */
export function NotNull(options?: ConstraintOptions): Constraint {
  return builtIn("NotNull", options, { validatesNull: true, isValid: (value) => !isNull(value) });
}

/** `null` or `undefined`. */
export function Null(options?: ConstraintOptions): Constraint {
  return builtIn("Null", options, { isValid: () => false });
}

/** `true`. */
export function AssertTrue(options?: ConstraintOptions): Constraint {
  return builtIn("AssertTrue", options, { isValid: truthOf });
}

/** `false`. */
export function AssertFalse(options?: ConstraintOptions): Constraint {
  return builtIn("AssertFalse", options, { isValid: (value) => !truthOf(value) });
}
