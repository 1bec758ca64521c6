import { InvalidDefinitionError } from "../errors/errors.js";
import { builtIn, countOf, textOf, unexpectedType } from "./built-in.js";
import type { Constraint, ConstraintOptions } from "./constraint.js";
import { sizeOf } from "./containers.js";
import { isNull } from "./presence.js";

interface SizeOptions extends ConstraintOptions {
  /** Default: 0. */
  readonly min?: number;
  /** Default: 2147483647. */
  readonly max?: number;
}

const MAX_SIZE = 0x7fffffff;

function measure(value: unknown): number {
  return sizeOf(value) ?? unexpectedType("a string, a collection or a map", value);
}

function between(name: "Size" | "Length", options: SizeOptions | undefined, sizeOfValue: typeof measure): Constraint {
  const min = countOf(options?.min ?? 0, `"min" of ${name}`);
  const max = countOf(options?.max ?? MAX_SIZE, `"max" of ${name}`);
  if (max < min) throw new InvalidDefinitionError(`"max" of ${name} is ${max}, which is less than its "min", ${min}.`);
  const isValid = (value: unknown): boolean => {
    const size = sizeOfValue(value);
    return size >= min && size <= max;
  };
  return builtIn(name, options, { own: { min: "number", max: "number" }, attributes: { min, max }, isValid });
}

/** The size of a string (in UTF-16 units), an array, bytes, a `Set`, a `Map` or a record. */
export function Size(options: SizeOptions): Constraint {
  return between("Size", options, measure);
}

/** Hibernate Validator's `Size` for strings alone. */
export function Length(options: SizeOptions): Constraint {
  return between("Length", options, (value) => textOf(value).length);
}

/** Not `null`, and of a size above 0. */
export function NotEmpty(options?: ConstraintOptions): Constraint {
  return builtIn("NotEmpty", options, {
    validatesNull: true,
    isValid: (value) => !isNull(value) && measure(value) > 0,
  });
}
