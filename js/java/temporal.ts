// Makes a type out of the description of a java.time class. The program always holds the text that Jackson writes.
import type { Features } from "../model/features.js";
import { NO_VALUE, type JsonShape, type Node } from "../model/node.js";
import type { FormatOptions } from "../model/options.js";
import type { Type } from "../model/type.js";
import { quote, shorten } from "../wording.js";
import { convert, scalar, trim, unreadable, unwritable } from "./convert.js";
import { compareValues, orderedType } from "./order.js";

/** `V` is the parsed form. Each function that makes one gives `undefined` for what is not valid. */
export interface Temporal<V> {
  /** Completes "Expected …". */
  readonly label: string;
  readonly parse: (text: string) => V | undefined;
  readonly format: (value: V) => string;
  /** Other texts that Jackson reads. The program may not hold them. */
  readonly parseLeniently?: (text: string) => V | undefined;
  /** The text of a map key, where that is not `format`'s. */
  readonly formatKey?: (value: V) => string;
  /** From the exact text of a JSON number. */
  readonly fromNumber?: (text: string) => V | undefined;
  readonly fromArray?: (items: readonly unknown[]) => V | undefined;
  /** The timestamp: the text of a number, or an array. */
  readonly toNumber?: (value: V) => string;
  readonly toArray?: (value: V) => (number | string)[];
  /** What asks for the timestamp. Default: `writeDatesAsTimestamps`. */
  readonly feature?: "writeDurationsAsTimestamps";
  /** Applied to input under `adjustDatesToContextTimeZone`. */
  readonly adjust?: (value: V) => V | undefined;
  /** What the natural order compares, most significant first. */
  readonly rank?: (value: V) => readonly (number | bigint | string)[];
}

function shapesOf<V>(temporal: Temporal<V>, asTimestamp: boolean, adjust: Temporal<V>["adjust"]): Node {
  const {
    label,
    parse,
    format,
    parseLeniently,
    formatKey = format,
    fromNumber,
    fromArray,
    toNumber,
    toArray,
  } = temporal;
  const held = (value: V | undefined, describe: () => string): string => {
    const adjusted = value !== undefined && adjust ? adjust(value) : value;
    return adjusted === undefined ? unreadable(label, describe()) : format(adjusted);
  };
  const writeWith =
    (spell: (value: V) => unknown) =>
    (text: unknown): unknown =>
      spell((typeof text === "string" ? parse(text) : undefined) ?? unwritable(label, text));

  const readText = (input: string): unknown => {
    const text = trim(input);
    return text === "" ? NO_VALUE : held(parse(text) ?? parseLeniently?.(text), () => quote(input));
  };
  const readNumber = (text: string): unknown => held(fromNumber?.(text), () => shorten(text));
  const readArray = (items: unknown[]): unknown =>
    items.length === 0 ? NO_VALUE : held(fromArray?.(items), () => shorten(JSON.stringify(items)));

  const cases: { [shape in JsonShape]?: Node } = { string: convert(scalar("string"), readText, writeWith(formatKey)) };
  if (fromNumber) cases.number = convert(scalar("decimal"), readNumber, writeWith(toNumber ?? format));
  if (fromArray)
    cases.array = convert({ kind: "array", inner: scalar("unknown") }, readArray, writeWith(toArray ?? format));
  const timestamp = toNumber ? cases.number : toArray && cases.array;
  const written = (asTimestamp && timestamp) || convert(scalar("string"), readText, writeWith(format));
  return { kind: "shapes", label, cases, written };
}

export function temporalType<V>(temporal: Temporal<V>): Type<string> {
  const { feature = "writeDatesAsTimestamps", parse, rank } = temporal;
  const variants: Node[] = [];
  const choose = (features: Features, { shape }: FormatOptions): Node => {
    const asTimestamp = shape === undefined ? features[feature] : shape === "NUMBER";
    const adjust = features.adjustDatesToContextTimeZone ? temporal.adjust : undefined;
    return (variants[(asTimestamp ? 2 : 0) + (adjust ? 1 : 0)] ??= shapesOf(temporal, asTimestamp, adjust));
  };
  const compare = (a: string, b: string): number => {
    const [left, right] = [a, b].map((text) => (typeof text === "string" ? parse(text) : undefined));
    if (!rank || left === undefined || right === undefined) return NaN;
    const other = rank(right);
    return rank(left).reduce<number>((order, part, i) => order || compareValues(part, other[i]), 0);
  };
  return orderedType({ kind: "configured", choose }, compare);
}

/** The value of a JSON number that is written as an integer. */
export function integerOf(text: string): number | undefined {
  return /^[-+]?\d+$/.test(text) ? Number(text) + 0 : undefined;
}
