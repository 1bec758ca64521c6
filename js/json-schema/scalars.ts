// The schemas of scalars and enums, as values and as a map's keys.
import type { SchemaHint } from "../model/node.js";
import type { Direction, EnumPlan, ScalarPlan } from "../plan/plan.js";
import type { PrimitiveName } from "../types/primitives.js";
import { constants, narrowed, type Form, type Schema } from "./schema.js";

const FORMS: Record<PrimitiveName, Schema> = {
  string: [{ kind: "string" }],
  boolean: [{ kind: "boolean" }],
  number: [{ kind: "number" }],
  javaDouble: [{ kind: "number" }, { kind: "constants", values: ["NaN", "Infinity", "-Infinity"] }],
  int: [{ kind: "integer", keywords: { minimum: -0x80000000, maximum: 0x7fffffff } }],
  long: [{ kind: "integer", keywords: { minimum: -0x1fffffffffffff, maximum: 0x1fffffffffffff } }],
  bigint: [{ kind: "integer" }],
  decimal: [{ kind: "number" }],
  unknown: [{ kind: "any" }],
};

const NUMBER_PATTERNS = { integer: "^-?\\d+$", number: "^-?\\d+(\\.\\d+)?([eE][+-]?\\d+)?$" };

/** The same values in quotes. */
export function asText(schema: Schema): Schema {
  return schema.flatMap((form): Form | Schema => {
    if (form.kind === "integer" || form.kind === "number")
      return { kind: "string", keywords: { patterns: [NUMBER_PATTERNS[form.kind]] } };
    if (form.kind === "boolean") return constants(["true", "false"]);
    if (form.kind === "constants") return constants(form.values.map(String));
    return form.kind === "string" ? form : form.kind === "null" ? [] : { kind: "string" };
  });
}

export function scalarSchema({ name, quoted }: ScalarPlan): Schema {
  return quoted ? asText(FORMS[name]) : FORMS[name];
}

export function enumSchema(plan: EnumPlan, direction: Direction): Schema {
  const written = plan.constants.map(({ json, ordinal }) => (plan.writesOrdinals ? ordinal : json));
  if (direction === "write") return constants(written);
  const known = constants([...written, ...plan.constants.flatMap(({ aliases }) => aliases)]);
  return plan.ifUnknown === undefined ? known : [...known, { kind: "string" }];
}

export function withHint(schema: Schema, { minimum, maximum, pattern, items, ...ofText }: SchemaHint): Schema {
  if (items) return [{ kind: "array", items: items.map((kind) => ({ kind })) }];
  const texts = narrowed(schema, ["string"], { ...ofText, patterns: pattern === undefined ? undefined : [pattern] });
  return narrowed(texts, ["integer", "number"], { minimum, maximum });
}
