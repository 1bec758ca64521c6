// Constraints on a number, a bigint or a decimal string. All compare exactly; NaN and other text satisfy none.
import { InvalidDefinitionError } from "../errors/errors.js";
import { compareDecimals, parseDecimal, wholeDigits, type Decimal } from "../java/decimal.js";
import { describeValue } from "../errors/wording.js";
import { builtIn, countOf, unexpectedType } from "./built-in.js";
import type { Constraint, ConstraintOptions } from "./constraint.js";
import type { MessageKey } from "./messages.js";

type Numeric = number | bigint | string;

interface BoundOptions extends ConstraintOptions {
  /** Whether the bound itself is valid. Default: `true`. */
  readonly inclusive?: boolean;
}

interface RangeOptions extends ConstraintOptions {
  /** Default: 0. */
  readonly min?: number | bigint;
  /** Default: the largest `long`. */
  readonly max?: number | bigint;
}

interface DigitsOptions extends ConstraintOptions {
  readonly integer: number;
  readonly fraction: number;
}

function isNumeric(value: unknown): value is Numeric {
  return typeof value === "number" || typeof value === "bigint" || typeof value === "string";
}

/** A number counts as its shortest text, as in `BigDecimal.valueOf`: 0.1 is no more than "0.1". */
function decimalOf(value: unknown): Decimal | undefined {
  return isNumeric(value)
    ? parseDecimal(String(value))
    : unexpectedType("a number, a bigint or a decimal string", value);
}

/** Gives a function that is below, at or above 0 as its argument is to `bound`, and NaN for what is no number. */
function comparedTo(bound: unknown, name: string): (value: unknown) => number {
  const limit = isNumeric(bound) ? decimalOf(bound) : undefined;
  if (!limit) throw new InvalidDefinitionError(`${name} needs a number as its bound, but got ${describeValue(bound)}.`);
  return (value) => {
    if (typeof value === "number" && typeof bound === "number") return value - bound;
    const decimal = decimalOf(value);
    return decimal ? compareDecimals(decimal, limit) : typeof value === "number" ? value : NaN;
  };
}

function bounded(
  key: MessageKey,
  bound: Numeric,
  accepts: (order: number) => boolean,
  options?: ConstraintOptions,
): Constraint {
  const compare = comparedTo(bound, key);
  return builtIn(key, options, { attributes: { value: bound }, isValid: (value) => accepts(compare(value)) });
}

/** `side` is 1 for a minimum and -1 for a maximum. */
function decimalBound(
  name: "DecimalMin" | "DecimalMax",
  bound: Numeric,
  side: number,
  options?: BoundOptions,
): Constraint {
  const compare = comparedTo(bound, name);
  const inclusive = options?.inclusive ?? true;
  return builtIn(inclusive ? name : `${name}.exclusive`, options, {
    own: { inclusive: "boolean" },
    attributes: { value: bound, inclusive },
    isValid: (value) => (inclusive ? side * compare(value) >= 0 : side * compare(value) > 0),
  });
}

/** At least `value`. */
export function Min(value: number | bigint, options?: ConstraintOptions): Constraint {
  return bounded("Min", value, (order) => order >= 0, options);
}

/** At most `value`. */
export function Max(value: number | bigint, options?: ConstraintOptions): Constraint {
  return bounded("Max", value, (order) => order <= 0, options);
}

/** At least the decimal `value`, or above it. */
export function DecimalMin(value: string, options?: BoundOptions): Constraint {
  return decimalBound("DecimalMin", value, 1, options);
}

/** At most the decimal `value`, or below it. */
export function DecimalMax(value: string, options?: BoundOptions): Constraint {
  return decimalBound("DecimalMax", value, -1, options);
}

/** Above 0. */
export function Positive(options?: ConstraintOptions): Constraint {
  return bounded("Positive", 0, (order) => order > 0, options);
}

/** At least 0. */
export function PositiveOrZero(options?: ConstraintOptions): Constraint {
  return bounded("PositiveOrZero", 0, (order) => order >= 0, options);
}

/** Below 0. */
export function Negative(options?: ConstraintOptions): Constraint {
  return bounded("Negative", 0, (order) => order < 0, options);
}

/** At most 0. */
export function NegativeOrZero(options?: ConstraintOptions): Constraint {
  return bounded("NegativeOrZero", 0, (order) => order <= 0, options);
}

/** Hibernate Validator's `Min` and `Max` in one. */
export function Range(options: RangeOptions): Constraint {
  const { min = 0, max = 9223372036854775807n } = options ?? {};
  const toMin = comparedTo(min, "Range");
  const toMax = comparedTo(max, "Range");
  return builtIn("Range", options, {
    own: { min: "any", max: "any" },
    attributes: { min, max },
    isValid: (value) => toMin(value) >= 0 && toMax(value) <= 0,
  });
}

/** At most so many digits before and after the point. A decimal string's trailing zeros count, as a `BigDecimal`'s do. */
export function Digits(options: DigitsOptions): Constraint {
  const integer = countOf(options?.integer, '"integer" of Digits');
  const fraction = countOf(options?.fraction, '"fraction" of Digits');
  const isValid = (value: unknown): boolean => {
    const decimal = decimalOf(value);
    return decimal !== undefined && wholeDigits(decimal) <= integer && decimal.scale <= fraction;
  };
  return builtIn("Digits", options, {
    own: { integer: "number", fraction: "number" },
    attributes: { integer, fraction },
    isValid,
  });
}
