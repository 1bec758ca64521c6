// Java's operators and casts on constants.
import type { Value } from "./syntax.js";

type Numeric = Extract<Value, { kind: "int" | "long" | "float" | "double" }>;

const INTEGER_BITS = new Map([
  ["byte", 8],
  ["short", 16],
  ["int", 32],
  ["long", 64],
]);

function numeric(value: Value): Numeric | undefined {
  if (value.kind === "char") return { kind: "int", value: BigInt(value.value.charCodeAt(0)) };
  return "value" in value && typeof value.value !== "string" && value.kind !== "boolean"
    ? (value as Numeric)
    : undefined;
}

/** What `String.valueOf` gives. */
export function textOf(value: Value): string | undefined {
  if (value.kind === "enum") return value.declaration && value.name;
  if (!("value" in value)) return undefined;
  return Number.isInteger(value.value) ? `${value.value}.0` : String(value.value);
}

/** `value` as the type `name` holds it. Any type but a primitive leaves it as it is. */
export function cast(value: Value, name: string): Value {
  const number = numeric(value)?.value;
  if (number === undefined) return value;
  if (name === "float" || name === "double") return { kind: name, value: Number(number) };
  if (name === "char") return { kind: "char", value: String.fromCharCode(Number(number)) };
  const bits = INTEGER_BITS.get(name);
  if (bits === undefined || !Number.isFinite(Number(number))) return value;
  const whole = typeof number === "bigint" ? number : BigInt(Math.trunc(number));
  return { kind: name === "long" ? "long" : "int", value: BigInt.asIntN(bits, whole) };
}

const ON_INTEGERS: Readonly<Record<string, (a: bigint, b: bigint, bits: number) => bigint | undefined>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => (b === 0n ? undefined : a / b),
  "%": (a, b) => (b === 0n ? undefined : a % b),
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b, bits) => a << (b & BigInt(bits - 1)),
  ">>": (a, b, bits) => a >> (b & BigInt(bits - 1)),
  ">>>": (a, b, bits) => BigInt.asUintN(bits, a) >> (b & BigInt(bits - 1)),
};

const ON_FRACTIONS: Readonly<Record<string, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
};

function binary(operator: string, left: Value, right: Value): Value | undefined {
  if (operator === "+" && (left.kind === "string" || right.kind === "string")) {
    const [a, b] = [textOf(left), textOf(right)];
    return a === undefined || b === undefined ? undefined : { kind: "string", value: a + b };
  }
  if (left.kind === "boolean" && right.kind === "boolean" && (operator === "&&" || operator === "||")) {
    return left.value === (operator === "&&") ? right : left;
  }
  const [a, b] = [numeric(left), numeric(right)];
  if (!a || !b) return undefined;
  if (typeof a.value === "number" || typeof b.value === "number") {
    const value = ON_FRACTIONS[operator]?.(Number(a.value), Number(b.value));
    return value === undefined ? undefined : { kind: "double", value };
  }
  const isShift = operator.length > 1;
  const bits = a.kind === "long" || (b.kind === "long" && !isShift) ? 64 : 32;
  const value = ON_INTEGERS[operator]?.(a.value, b.value, bits);
  return value === undefined ? undefined : { kind: bits === 64 ? "long" : "int", value: BigInt.asIntN(bits, value) };
}

/** The result, or `undefined` if the operands do not settle it. */
export function operate(operator: string, operands: readonly Value[]): Value | undefined {
  const [first, second, third] = operands;
  if (operator === "?:") return first.kind === "boolean" ? (first.value ? second : third) : undefined;
  if (operands.length === 2) return binary(operator, first, second);
  if (operator === "!") return first.kind === "boolean" ? { kind: "boolean", value: !first.value } : undefined;
  return binary(operator === "~" ? "^" : "*", first, { kind: "int", value: operator === "+" ? 1n : -1n });
}
