import { SPELLING_DECIMAL, SPELLING_FLOAT } from "../../assembly/layout.js";
import { InputCoercionError } from "../errors/errors.js";
import { typeOf } from "../model/node.js";
import type { Type } from "../model/type.js";
import { shorten } from "../errors/wording.js";
import { convert, scalar } from "../types/conversion.js";
import { unreadable, unwritable } from "./convert.js";
import { formatDecimal, parseDecimal } from "./decimal.js";
import { compareDecimalTexts, orderedType } from "./order.js";

/** An integer from `min` to `max`. Input may reach up to `maxRead`, and `narrow` then brings it into the range. */
function bounded<T extends number | bigint>(
  name: string,
  min: T,
  max: T,
  maxRead = max,
  narrow = (n: T) => n,
): Type<T> {
  const label = `a ${name}, from ${min} to ${max}`;
  const read = (value: T): T => {
    if (value >= min && value <= maxRead) return narrow(value);
    throw new InputCoercionError(`Expected ${label}, but found ${shorten(String(value))}.`);
  };
  // The inner type refuses fractions.
  const write = (value: T): T =>
    typeof value === typeof min && value >= min && value <= max ? value : unwritable(label, value);
  return typeOf(convert(scalar(typeof min === "bigint" ? "bigint" : "int"), read, write));
}

/** A `byte`. As in Jackson, 128 to 255 are read as the negative bytes with the same bits. */
export const byte: Type<number> = /* @__PURE__ */ bounded<number>("byte", -128, 127, 255, (n) => (n << 24) >> 24);

/** A `short`. */
export const short: Type<number> = /* @__PURE__ */ bounded<number>("short", -32768, 32767);

/** A `long` with all of its 64 bits. `t.long` is the one that fits a `number`. */
export const long: Type<bigint> = /* @__PURE__ */ bounded<bigint>("long", -9223372036854775808n, 9223372036854775807n);

/** A `double`, written as Java does: `1.0`, `1.0E7`, `"NaN"`. */
export const double: Type<number> = /* @__PURE__ */ typeOf({ kind: "scalar", name: "javaDouble" });

/** The nearest float, by its shortest decimal text: `0.1`, not `0.10000000149011612`. */
function nearestFloat(value: number): number {
  const exact = Math.fround(value);
  if (exact === 0 || !Number.isFinite(exact)) return exact;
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
});

/** Texts that `BigDecimal.toString` leaves as they are: no exponent, no negative zero, and nothing below 10^-6. */
const USUAL_DECIMAL = /^(?:-?[1-9]\d*(?:\.\d+)?|0(?:\.0{1,6})?|-?0\.0{0,5}[1-9]\d*)$/;

function respell(text: unknown): string | undefined {
  if (typeof text !== "string") return undefined;
  if (USUAL_DECIMAL.test(text)) return text;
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
  },
  compareDecimalTexts,
);
