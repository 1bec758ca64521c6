// Java's natural order. A date, a decimal and a name are all strings here, so the type has to say how they compare.
import { typeOf, type Node } from "../model/node.js";
import type { Type } from "../model/type.js";
import { compareDecimals, parseDecimal } from "./decimal.js";

export type Comparator<T = never> = (a: T, b: T) => number;

const comparators = /* @__PURE__ */ new WeakMap<Node, Comparator>();

/** The type of `node`, whose values sort by `compare`. */
export function orderedType<T>(node: Node, compare: Comparator<T>): Type<T> {
  comparators.set(node, compare);
  return typeOf(node);
}

export function compareDecimalTexts(a: string, b: string): number {
  const left = parseDecimal(a);
  const right = parseDecimal(b);
  return left && right ? compareDecimals(left, right) : compareValues(a, b);
}

/** `Double.compare`: NaN comes last. */
function compareNumbers(a: number, b: number): number {
  return a < b ? -1 : a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

/** The order that the values themselves tell, or NaN if they tell none. */
export function compareValues(a: unknown, b: unknown): number {
  if (typeof a === "number" && typeof b === "number") return compareNumbers(a, b);
  if (a instanceof Date && b instanceof Date) return compareNumbers(a.getTime(), b.getTime());
  if (typeof a !== "object") return a === b ? 0 : (a as string) < (b as string) ? -1 : 1;
  const comparable = a as { compareTo?: (other: unknown) => number };
  return typeof comparable.compareTo === "function" ? comparable.compareTo(b) : NaN;
}

export function naturalOrder(node: Node): Comparator {
  const known = comparators.get(node);
  if (known) return known;
  switch (node.kind) {
    case "nullable":
    case "optional":
    case "primitive":
      return naturalOrder(node.inner);
    case "lazy":
      return naturalOrder(node.get());
    case "enum": {
      const ordinals = new Map<unknown, number>(node.constants.map(({ value, ordinal }) => [value, ordinal]));
      return (a, b) => (ordinals.get(a) ?? NaN) - (ordinals.get(b) ?? NaN);
    }
    default:
      return node.kind === "scalar" && node.name === "decimal" ? compareDecimalTexts : compareValues;
  }
}
