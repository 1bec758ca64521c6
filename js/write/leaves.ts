// Scalars and enums: checks that a value fits its type, and writes it.
import { QUOTE } from "../core/ascii.js";
import type { Constant } from "../model/node.js";
import type { EnumPlan, Primitive, ScalarPlan } from "../plan/plan.js";
import { misfit } from "./failure.js";
import { writeAscii, writeByte, type Output, type Write } from "./output.js";
import { writeInteger, writeJavaDouble, writeNumber, writeString } from "./scalars.js";

const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;

type Checked = Exclude<Primitive, "unknown">;

export const FITS: Record<Checked, (value: unknown) => boolean> = {
  string: (value) => typeof value === "string",
  boolean: (value) => typeof value === "boolean",
  number: (value) => typeof value === "number",
  javaDouble: (value) => typeof value === "number",
  int: (value) => typeof value === "number" && (value | 0) === value,
  long: Number.isSafeInteger,
  bigint: (value) => typeof value === "bigint",
  decimal: (value) => typeof value === "string" && JSON_NUMBER.test(value),
};

const writeText: Write = (out, at, value) => writeAscii(out, at, String(value));

export const WRITERS: Record<Checked, (out: Output, at: number, value: never) => number> = {
  string: writeString,
  boolean: writeText,
  number: writeNumber,
  javaDouble: writeJavaDouble,
  int: writeInteger,
  long: writeInteger,
  bigint: writeText,
  decimal: writeText,
};

export function scalarWriter(plan: ScalarPlan, name: Checked): Write {
  const fits = FITS[name];
  const write = WRITERS[name] as Write;
  const advice =
    name === "decimal"
      ? ' A t.decimal is the text of a JSON number, such as "1.50".'
      : name === "bigint"
        ? " A t.bigint needs a bigint."
        : "";
  return (out, at, value) => {
    if (!fits(value)) throw misfit(plan, value, advice);
    // A number that JSON lacks comes in quotes anyway.
    const needsQuotes = plan.quoted && (typeof value !== "number" || Number.isFinite(value));
    return needsQuotes ? writeByte(out, write(out, writeByte(out, at, QUOTE), value), QUOTE) : write(out, at, value);
  };
}

/** What JSON has for each value of an enum. */
export function enumJson(plan: EnumPlan): (value: unknown) => Constant {
  // Of two constants with one value, the first is written.
  const jsonOf = new Map<unknown, Constant>(
    plan.constants.map(({ value, json, ordinal }) => [value, plan.writesOrdinals ? ordinal : json] as const).reverse(),
  );
  return (value) => {
    const json = jsonOf.get(value);
    if (json === undefined)
      throw misfit(
        { ...plan, constants: plan.constants.map((constant) => ({ ...constant, json: constant.value })) },
        value,
      );
    return json;
  };
}

export function writeConstant(out: Output, at: number, json: Constant): number {
  if (typeof json === "string") return writeString(out, at, json);
  return typeof json === "number" ? writeNumber(out, at, json) : writeText(out, at, json);
}
