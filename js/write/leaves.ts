// Scalars and enums: checks that a value fits its type, and writes it.
import { QUOTE } from "../core/ascii.js";
import type { Constant } from "../model/node.js";
import type { EnumPlan, Plan, ScalarPlan } from "../plan/plan.js";
import { PRIMITIVES, type PrimitiveName } from "../types/primitives.js";
import {
  STORE_BOOLEAN,
  STORE_INT,
  STORE_JAVA_DOUBLE,
  STORE_LONG,
  STORE_NESTED,
  STORE_NUMBER,
  STORE_STRING,
} from "../compile/forms.js";
import { misfit } from "../compile/write-failure.js";
import { writeAscii, writeByte, writeLiteral, type Output, type Write } from "../core/output.js";
import { writeInteger, writeJavaDouble, writeNumber, writeString } from "../core/print.js";

type Checked = Exclude<PrimitiveName, "unknown">;

const FORMS: Partial<Record<PrimitiveName, number>> = {
  string: STORE_STRING,
  boolean: STORE_BOOLEAN,
  number: STORE_NUMBER,
  javaDouble: STORE_JAVA_DOUBLE,
  int: STORE_INT,
  long: STORE_LONG,
};

export function formOf(plan: Plan): number {
  return (plan.kind === "scalar" && !plan.quoted ? FORMS[plan.name] : undefined) ?? STORE_NESTED;
}

const writeText: Write = (out, at, value) => writeAscii(out, at, String(value));

const WRITERS: Record<Checked, (out: Output, at: number, value: never) => number> = {
  string: writeString,
  boolean: writeLiteral,
  number: writeNumber,
  javaDouble: writeJavaDouble,
  int: writeInteger,
  long: writeInteger,
  bigint: writeText,
  decimal: writeText,
};

export function scalarWriter(plan: ScalarPlan, name: Checked): Write {
  const { fits, advice } = PRIMITIVES[name];
  const write = WRITERS[name] as Write;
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
