// Makes a type out of the description of a java.time class. The program always holds the text that Jackson writes.
import { InvalidDefinitionError, JsonMappingError, MismatchedInputError } from "../errors/errors.js";
import { quote, shorten } from "../errors/wording.js";
import type { Features } from "../model/features.js";
import { NO_VALUE, type Node, type SchemaHint } from "../model/node.js";
import type { FormatOptions } from "../model/options.js";
import type { Type } from "../model/type.js";
import { convert, isNumericShape, scalar, trim } from "../types/conversion.js";
import { unreadable, unwritable } from "./convert.js";
import { orderedType } from "./order.js";
import type { ReadText, TextFormat, WriteText } from "./patterns/syntax.js";

/** What the mapper's features and a property's format come to. */
export interface Settings {
  readonly features: Features;
  readonly format: FormatOptions;
  readonly isLenient: boolean;
  readonly readsNanoseconds: boolean;
  readonly writesNanoseconds: boolean;
  /** Milliseconds are read only because they are written. Jackson would read seconds. */
  readonly followsWriting: boolean;
}

/** Jackson's form of a value that is not text. `read` gives `undefined` for what is not valid. */
export interface Timestamp<V, Json> {
  readonly read: (json: Json) => V | undefined;
  /** Without it, the form is only read. */
  readonly write?: (value: V) => Json;
  /** Whether an array ends in the text of an offset. */
  readonly hasOffset?: boolean;
}

/** `V` is the parsed form. Each function that makes one gives `undefined` for what is not valid. */
export interface Temporal<V> extends TextFormat<V> {
  /** Default: `java.time`. */
  readonly package?: string;
  /** Its name in the package. */
  readonly name: string;
  /** A regular expression for common texts that neither `format` nor, if it applies, `adjust` would change. */
  readonly canonical?: (isAdjusted: boolean) => string;
  /** The SPELLING_* by which the core knows such texts, and the commonest other forms of the class. */
  readonly spelling?: number;
  /** What holds for every text of `format`. */
  readonly schema?: SchemaHint;
  /** Other texts that Jackson reads. The program may not hold them. */
  readonly parseOther?: (text: string, settings: Settings) => V | undefined;
  /** The text of a map key, where that is not `format`'s. */
  readonly formatKey?: (value: V) => string;
  /** What stands for `parse`, `parseOther` and `format` if the property has a pattern. */
  readonly patterned?: (settings: Settings) => TextFormat<V> | undefined;
  /** With the exact text of a JSON number. If it is written, then in place of the array. */
  readonly number?: (settings: Settings) => Timestamp<V, string> | undefined;
  readonly array?: (settings: Settings) => Timestamp<V, readonly unknown[]>;
  /** Whether a timestamp is written if the property has no shape. Default: `writeDatesAsTimestamps`. */
  readonly prefersTimestamp?: (features: Features) => boolean;
  /** Whether the shape decides against milliseconds, or for them. */
  readonly nanosecondsIn?: (shape: FormatOptions["shape"]) => boolean | undefined;
  /** Applied to input under `adjustDatesToContextTimeZone`. */
  readonly adjust?: (value: V) => V | undefined;
  /** The natural order. */
  readonly compare?: (a: V, b: V) => number;
}

type Convert = (value: never) => unknown;

function patternNode<V>({ accelerate }: TextFormat<V>, read: ReadText, write: WriteText): Node {
  return convert(scalar("string"), ...(accelerate?.(read, write) ?? ([read, write] as const)));
}

/** Text that is already as Jackson writes it skips the parser, which is most of the cost of reading a date. */
function unlessCanonical(source: string | undefined, otherwise: Convert): Convert {
  if (source === undefined) return otherwise;
  const canonical = new RegExp(`^(?:${source})$`);
  // Text with another offset would fail only at its end.
  const suffix = source.endsWith("Z") ? "Z" : "";
  return (text: unknown) =>
    typeof text === "string" && text.endsWith(suffix) && canonical.test(text) ? text : otherwise(text as never);
}

function writesTimestamp<V>(
  temporal: Temporal<V>,
  features: Features,
  format: FormatOptions,
  hasPattern: boolean,
): boolean {
  if (format.shape === "ARRAY" || isNumericShape(format.shape)) return true;
  if (format.shape === "STRING" || hasPattern) return false;
  return temporal.prefersTimestamp?.(features) ?? features.writeDatesAsTimestamps;
}

/** Unless the property itself says otherwise, what is written in milliseconds is read in milliseconds. */
function settingsOf<V>(temporal: Temporal<V>, features: Features, format: FormatOptions): Settings {
  const writesNanoseconds =
    format.writeDateTimestampsAsNanoseconds ??
    temporal.nanosecondsIn?.(format.shape) ??
    features.writeDateTimestampsAsNanoseconds;
  const asked = format.readDateTimestampsAsNanoseconds ?? features.readDateTimestampsAsNanoseconds;
  const followsWriting =
    asked &&
    !writesNanoseconds &&
    format.readDateTimestampsAsNanoseconds === undefined &&
    writesTimestamp(temporal, features, format, Boolean(format.pattern && temporal.patterned));
  const readsNanoseconds = asked && !followsWriting;
  return { features, format, isLenient: format.lenient !== false, readsNanoseconds, writesNanoseconds, followsWriting };
}

/** For a timestamp that would be read in another unit than it is written in. */
export function refuseUnit(): never {
  throw new JsonMappingError("This time would be read back as another one, since its timestamp has two units.", {
    advice: "Give readDateTimestampsAsNanoseconds and writeDateTimestampsAsNanoseconds the same value.",
  });
}

export function temporalNode<V>(temporal: Temporal<V>, features: Features, options: FormatOptions): Node {
  const settings = settingsOf(temporal, features, options);
  const { parse, format, parseOther, formatKey = format, canonical, schema } = temporal;
  const pattern = options.pattern ? temporal.patterned?.(settings) : undefined;
  const { label } = pattern ?? temporal;
  const isAdjusted = options.adjustDatesToContextTimeZone ?? features.adjustDatesToContextTimeZone;
  const adjust = isAdjusted ? temporal.adjust : undefined;
  // The core moves every offset to UTC.
  const spelling = temporal.adjust && !adjust ? undefined : temporal.spelling;

  const hold = (value: V | undefined): string | undefined => {
    const adjusted = value !== undefined && adjust ? adjust(value) : value;
    return adjusted === undefined ? undefined : format(adjusted);
  };
  const writeWith =
    (spell: (value: V) => unknown): WriteText =>
    (text: unknown) =>
      spell((typeof text === "string" ? parse(text) : undefined) ?? unwritable(temporal.label, text));
  const readText = (input: string): unknown => {
    const text = trim(input);
    if (text !== "")
      return (
        hold(pattern ? pattern.parse(text) : (parse(text) ?? parseOther?.(text, settings))) ??
        unreadable(label, quote(input))
      );
    if (settings.isLenient) return NO_VALUE;
    throw new MismatchedInputError(`Expected ${label}, but found an empty string, and the format is not lenient.`);
  };
  // Jackson is strict about keys, and does not adjust them.
  const readKey = (text: string): string => format(parse(text) ?? unreadable(label, quote(text)));

  const string = pattern
    ? patternNode(pattern, readText, writeWith(pattern.format))
    : convert(
        scalar("string"),
        unlessCanonical(canonical?.(isAdjusted), readText),
        unlessCanonical(canonical?.(false), writeWith(format)),
        {
          spelling,
          schema,
        },
      );
  const numbers = temporal.number?.(settings);
  const number =
    numbers &&
    convert(
      scalar("decimal"),
      (text: string) => hold(numbers.read(text)) ?? unreadable(label, shorten(text)),
      writeWith(numbers.write ?? format),
    );
  const arrays = temporal.array?.(settings);
  const array =
    arrays &&
    convert(
      { kind: "array", inner: scalar("unknown") },
      (items: unknown[]) =>
        items.length === 0 ? NO_VALUE : (hold(arrays.read(items)) ?? unreadable(label, shorten(JSON.stringify(items)))),
      writeWith(arrays.write ?? format),
      { schema: { items: arrays.hasOffset ? ["integer", "string"] : ["integer"] } },
    );
  const timestamp = numbers?.write ? number : arrays?.write && array;
  return {
    kind: "shapes",
    label,
    cases: { string, ...(number && { number }), ...(array && { array }) },
    written: (writesTimestamp(temporal, features, options, pattern !== undefined) && timestamp) || string,
    key: convert(scalar("string"), readKey, writeWith(formatKey)),
  };
}

const descriptions = /* @__PURE__ */ new WeakMap<Type, object>();

export function temporalType<V>(
  temporal: Temporal<V>,
  choose = (features: Features, format: FormatOptions): Node => temporalNode(temporal, features, format),
): Type<string> {
  const { parse, compare } = temporal;
  const compareTexts = (a: unknown, b: unknown): number => {
    if (!compare || typeof a !== "string" || typeof b !== "string") return NaN;
    const left = parse(a);
    const right = parse(b);
    return left === undefined || right === undefined ? NaN : compare(left, right);
  };
  const type = orderedType<string>(
    { kind: "configured", choose, className: `${temporal.package ?? "java.time"}.${temporal.name}` },
    compareTexts,
  );
  descriptions.set(type, temporal);
  return type;
}

/**
 * Lets `type` follow patterns. It stays the same type, so that a module's converter finds it under either name. The
 * call is marked as pure, and so a page has the code for patterns only if it names the result.
 */
export function withPatterns<V>(type: Type<string>, patterned: (settings: Settings) => TextFormat<V>): Type<string> {
  Object.assign(descriptions.get(type) as object, { patterned });
  return type;
}

/** Stands where a bundler has dropped `withPatterns`. */
export function refusePattern(): never {
  throw new InvalidDefinitionError("A pattern needs a type such as java.instant, and not java.isoInstant.");
}

/** The value of a JSON number that is written as an integer. */
export function integerOf(text: string): number | undefined {
  return /^[-+]?\d+$/.test(text) ? Number(text) + 0 : undefined;
}
