import { SPELLING_DECIMAL, SPELLING_FLOAT, SPELLING_LONG } from "../../assembly/layout.js";
import { InputCoercionError } from "../errors/errors.js";
import { typeOf } from "../model/node.js";
import type { Type } from "../model/type.js";
import { shorten } from "../errors/wording.js";
import { convert, scalar } from "../types/conversion.js";
import { unreadable, unwritable } from "./convert.js";
import { formatDecimal, parseDecimal } from "./decimal.js";
import { compareDecimalTexts, orderedType } from "./order.js";
import { isLong } from "./spans.js";

function outOfRange(label: string, value: number | bigint): never {
  throw new InputCoercionError(`Expected ${label}, but found ${shorten(String(value))}.`);
}

/** An integer of `bits` bits. Input may reach up to `maxRead`, and is then cut to that size. */
function smallInteger(name: "Byte" | "Short", bits: number, maxRead?: number): Type<number> {
  const maximum = 2 ** (bits - 1) - 1;
  const minimum = -maximum - 1;
  const label = `a ${name.toLowerCase()}, from ${minimum} to ${maximum}`;
  const read = (value: number): number =>
    value >= minimum && value <= (maxRead ?? maximum)
      ? (value << (32 - bits)) >> (32 - bits)
      : outOfRange(label, value);
  // The inner type refuses fractions.
  const write = (value: unknown): number =>
    typeof value === "number" && value >= minimum && value <= maximum ? value : unwritable(label, value);
  const node = convert(scalar("int"), read, write, { schema: { minimum, maximum } });
  return typeOf({ ...node, className: `java.lang.${name}` });
}

/** A `byte`. As in Jackson, 128 to 255 are read as the negative bytes with the same bits. */
export const byte: Type<number> = /* @__PURE__ */ smallInteger("Byte", 8, 255);

/** A `short`. */
export const short: Type<number> = /* @__PURE__ */ smallInteger("Short", 16);

const LONG_LABEL = "a long, from -9223372036854775808 to 9223372036854775807";

/** A `long` with all of its 64 bits. `t.long` is the one that fits a `number`. */
export const long: Type<bigint> = /* @__PURE__ */ typeOf({
  kind: "convert",
  inner: { kind: "scalar", name: "bigint" },
  read: (value: bigint) => (isLong(value) ? value : outOfRange(LONG_LABEL, value)),
  write: (value: unknown) => (typeof value === "bigint" && isLong(value) ? value : unwritable(LONG_LABEL, value)),
  spelling: SPELLING_LONG,
  schema: { minimum: -9.223372036854776e18, maximum: 9.223372036854776e18 },
  className: "java.lang.Long",
});

/** A `double`, written as Java does: `1.0`, `1.0E7`, `"NaN"`. */
export const double: Type<number> = /* @__PURE__ */ typeOf({
  kind: "scalar",
  name: "javaDouble",
  className: "java.lang.Double",
});

/** A float times any of these is exact in a double, and one over the first seven is exact enough to be rounded. */
const POWERS_OF_TEN = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12];
const MAX_ROUNDED_FLOAT = 1e10;

/** Rounds a positive float to more and more places, until that gives the same float again. */
function shortestByRounding(float: number): number | undefined {
  if (float >= MAX_ROUNDED_FLOAT) return undefined;
  // Any text of up to six digits comes back from its float, so there is no need to try fewer than five.
  for (let places = 4 - Math.floor(Math.log10(float)); places < POWERS_OF_TEN.length; places++) {
    const power = POWERS_OF_TEN[Math.abs(places)];
    const rounded = places < 0 ? Math.round(float / power) * power : Math.round(float * power) / power;
    if (Math.fround(rounded) === float) return rounded;
  }
  return undefined;
}

/** The nearest float, by its shortest decimal text: `0.1`, not `0.10000000149011612`. */
function nearestFloat(value: number): number {
  const exact = Math.fround(value);
  if (exact === 0 || !Number.isFinite(exact)) return exact;
  const size = shortestByRounding(Math.abs(exact));
  if (size !== undefined) return exact < 0 ? -size : size;
  // Java prints at least two digits, and nine tell any two floats apart.
  for (let digits = 2; ; digits++) {
    const shortened = Number(exact.toPrecision(digits));
    if (Math.fround(shortened) === exact) return shortened;
  }
}

function writeFloat(value: unknown): number {
  const fits = typeof value === "number" && Number.isFinite(Math.fround(value)) === Number.isFinite(value);
  return fits ? nearestFloat(value) : unwritable("a number within the range of a float", value);
}

/** A `float`: rounded to 32 bits, and held as the number that Java prints for it. */
export const float: Type<number> = /* @__PURE__ */ typeOf({
  kind: "convert",
  inner: { kind: "scalar", name: "javaDouble" },
  read: nearestFloat,
  write: writeFloat,
  spelling: SPELLING_FLOAT,
  className: "java.lang.Float",
});

/** Texts that `BigDecimal.toString` leaves as they are: no exponent, no negative zero, and nothing below 10^-6. */
const CANONICAL_DECIMAL = /^(?:-?[1-9]\d*(?:\.\d+)?|0(?:\.0{1,6})?|-?0\.0{0,5}[1-9]\d*)$/;

function respell(text: unknown): string | undefined {
  if (typeof text !== "string") return undefined;
  if (CANONICAL_DECIMAL.test(text)) return text;
  const decimal = parseDecimal(text);
  return decimal && formatDecimal(decimal);
}

/** A `BigDecimal`, as the text of its `toString()`: every digit and the scale are kept. It is written unquoted. */
export const bigDecimal: Type<string> = /* @__PURE__ */ orderedType(
  {
    kind: "convert",
    inner: { kind: "scalar", name: "decimal" },
    read: (text: string) => respell(text) ?? unreadable("a number whose exponent fits 32 bits", shorten(text)),
    write: (value: unknown) => respell(value) ?? unwritable('a decimal number as a string, such as "1.50"', value),
    spelling: SPELLING_DECIMAL,
    className: "java.math.BigDecimal",
  },
  compareDecimalTexts,
);
