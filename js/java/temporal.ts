// Makes a type out of the description of a java.time class. The program always holds the text that Jackson writes.
import type { Features } from "../model/features.js";
import { NO_VALUE, type Node } from "../model/node.js";
import type { FormatOptions } from "../model/options.js";
import type { Type } from "../model/type.js";
import { quote, shorten } from "../errors/wording.js";
import { convert, scalar } from "../types/conversion.js";
import { trim, unreadable, unwritable } from "./convert.js";
import { compareValues, orderedType } from "./order.js";

/** `V` is the parsed form. Each function that makes one gives `undefined` for what is not valid. */
export interface Temporal<V> {
  /** Completes "Expected …". */
  readonly label: string;
  readonly parse: (text: string) => V | undefined;
  readonly format: (value: V) => string;
  /** The parts of a pattern for common texts that neither `format` nor `adjust` would change. */
  readonly usual?: readonly string[];
  /** The SPELLING_* by which the core knows such texts. */
  readonly spelling?: number;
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

/** Text that is already as Jackson writes it skips the parser, which is most of the cost of reading a date. */
function textNode<V>(temporal: Temporal<V>, read: (text: string) => unknown, write: (text: unknown) => unknown): Node {
  if (!temporal.usual) return convert(scalar("string"), read, write, temporal.spelling);
  const usual = new RegExp(`^${temporal.usual.join("")}$`);
  return convert(
    scalar("string"),
    (text: string) => (usual.test(text) ? text : read(text)),
    (text: unknown) => (typeof text === "string" && usual.test(text) ? text : write(text)),
    temporal.spelling,
  );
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
  const hold = (value: V | undefined): string | undefined => {
    const adjusted = value !== undefined && adjust ? adjust(value) : value;
    return adjusted === undefined ? undefined : format(adjusted);
  };
  const writeWith =
    (spell: (value: V) => unknown) =>
    (text: unknown): unknown =>
      spell((typeof text === "string" ? parse(text) : undefined) ?? unwritable(label, text));

  const readText = (input: string): unknown => {
    const text = trim(input);
    return text === "" ? NO_VALUE : (hold(parse(text) ?? parseLeniently?.(text)) ?? unreadable(label, quote(input)));
  };
  const readNumber = (text: string): string => hold(fromNumber?.(text)) ?? unreadable(label, shorten(text));
  const readArray = (items: unknown[]): unknown =>
    items.length === 0 ? NO_VALUE : (hold(fromArray?.(items)) ?? unreadable(label, shorten(JSON.stringify(items))));
  // Jackson is strict about keys, and does not adjust them.
  const readKey = (text: string): string => format(parse(text) ?? unreadable(label, quote(text)));

  const string = textNode(temporal, readText, writeWith(format));
  const number = fromNumber && convert(scalar("decimal"), readNumber, writeWith(toNumber ?? format));
  const array =
    fromArray && convert({ kind: "array", inner: scalar("unknown") }, readArray, writeWith(toArray ?? format));
  const timestamp = toNumber ? number : toArray && array;
  return {
    kind: "shapes",
    label,
    cases: { string, ...(number && { number }), ...(array && { array }) },
    written: (asTimestamp && timestamp) || string,
    key: convert(scalar("string"), readKey, writeWith(formatKey)),
  };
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
