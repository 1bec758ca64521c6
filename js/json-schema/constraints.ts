// The constraints of `polymapper/validation`, as far as JSON Schema has keywords for them.
import type { Class } from "../model/type.js";
import { beanOf } from "../validation/bean.js";
import type { Check, Rule } from "../validation/constraint.js";
import { constants, narrowed, withNull, type Keywords, type Schema } from "./schema.js";

/** What validation asks of a value. */
export interface Demands {
  readonly rules: readonly Rule[];
  /** How many levels of containers validation opens to find instances; -1 if it does not even look at this value. */
  readonly reach: number;
}

export const UNVALIDATED: Demands = { rules: [], reach: -1 };
export const OF_THE_ROOT: Demands = { rules: [], reach: Infinity };

/** `Valid` reaches the value, and its elements. */
function demandsOf(rules: readonly Rule[], reach = -1): Demands {
  const all = rules.flatMap((rule) => (rule.kind === "OptionalValue" ? [rule, ...cascades(rule.rules)] : rule));
  return { rules, reach: cascades(all).length > 0 ? Math.max(reach, 1) : reach };
}

function cascades(rules: readonly Rule[]): Rule[] {
  return rules.filter(({ kind }) => kind === "Valid");
}

/** The rules for the value itself, also where an `Optional` holds it. */
function ownRules(rules: readonly Rule[]): Rule[] {
  return rules.flatMap((rule) => (rule.kind === "OptionalValue" ? ownRules(rule.rules) : rule));
}

export function demandsOfParts({ rules, reach }: Demands, part: "Elements" | "Keys"): Demands {
  const inner = ownRules(rules).flatMap((rule) => (rule.kind === part ? rule.rules : []));
  return demandsOf(inner, Math.max(reach - 1, -1));
}

/** By the property's key. A plain object is a container to validation, and so is a tuple. */
export function demandsOfProperties(target: Class | undefined, reach: number): (key: string) => Demands {
  if (reach < 0) return () => UNVALIDATED;
  if (!target || target === Array) return () => demandsOf([], reach - 1);
  const properties = beanOf(Object.create(target.prototype) as object)?.properties ?? [];
  const byKey = new Map(properties.map(({ key, rules }) => [key, demandsOf(rules)]));
  return (key) => byKey.get(key) ?? UNVALIDATED;
}

function checksOf(rules: readonly Rule[]): Check[] {
  return rules.filter(
    (rule): rule is Check =>
      rule.kind === "check" && (!rule.options.groups?.length || rule.options.groups.includes("Default")),
  );
}

/** Whether the program's `null` or `undefined` breaks a rule. */
export function refusesNull({ rules }: Demands): boolean {
  return checksOf(rules).some(({ name }) => name === "NotNull" || name === "NotEmpty" || name === "NotBlank");
}

/** The largest size in Java, which stands for no limit. */
const MAX_SIZE = 0x7fffffff;
/** Looser than the format `email`, as the constraint is: it takes `root@localhost`, and the empty string. */
const EMAIL = "^(.+@[^@]+)?$";
const NOT_BLANK = "[^\\x00-\\x20]";

function finite(value: unknown): number | undefined {
  return Number.isFinite(Number(value)) ? Number(value) : undefined;
}

function bounded(schema: Schema, keywords: Keywords): Schema {
  return narrowed(schema, ["integer", "number"], keywords);
}

function sized(schema: Schema, least: unknown, most?: unknown): Schema {
  const [min, max] = [finite(least) || undefined, most === MAX_SIZE ? undefined : finite(most)];
  const texts = narrowed(schema, ["string"], { minLength: min, maxLength: max });
  const arrays = narrowed(texts, ["array"], { minItems: min, maxItems: max });
  return narrowed(arrays, ["object"], { minProperties: min, maxProperties: max });
}

/** A schema's pattern has the flag u and no other, so an expression that needs another is left out. */
function patternsOf({ pattern }: Check): string[] {
  if (!pattern || /[^u]/.test(pattern.flags)) return [];
  const source = pattern.source.replace(/^\(\?<!\[\\s\\S]\)(.*)\(\?!\[\\s\\S]\)$/s, "^$1$$");
  try {
    return [new RegExp(source, "u").source];
  } catch {
    return [];
  }
}

function applyCheck(schema: Schema, check: Check): Schema {
  const { value, min, max, integer, inclusive = true } = check.attributes ?? {};
  switch (check.name) {
    case "Null":
      return schema.filter(({ kind }) => kind === "null");
    case "AssertTrue":
    case "AssertFalse":
      return schema.flatMap((form) => (form.kind === "boolean" ? constants([check.name === "AssertTrue"]) : form));
    case "Min":
    case "DecimalMin":
    case "PositiveOrZero":
      return bounded(schema, inclusive ? { minimum: finite(value) } : { exclusiveMinimum: finite(value) });
    case "Max":
    case "DecimalMax":
    case "NegativeOrZero":
      return bounded(schema, inclusive ? { maximum: finite(value) } : { exclusiveMaximum: finite(value) });
    case "Positive":
      return bounded(schema, { exclusiveMinimum: 0 });
    case "Negative":
      return bounded(schema, { exclusiveMaximum: 0 });
    case "Range":
      return bounded(schema, { minimum: finite(min), maximum: finite(max) });
    case "Digits":
      return bounded(schema, { exclusiveMinimum: finite(`-1e${integer}`), exclusiveMaximum: finite(`1e${integer}`) });
    case "Size":
    case "Length":
      return sized(schema, min, max);
    case "NotEmpty":
      return sized(schema, 1);
    case "NotBlank":
      return narrowed(schema, ["string"], { minLength: 1, patterns: [NOT_BLANK] });
    case "Pattern":
      return narrowed(schema, ["string"], { patterns: patternsOf(check) });
    case "Email":
      return narrowed(schema, ["string"], { patterns: [EMAIL, ...patternsOf(check)] });
    default:
      return schema;
  }
}

/** `schema` narrowed by the rules for a value that is not `null`. */
export function constrained(schema: Schema, { rules }: Demands): Schema {
  return checksOf(ownRules(rules)).reduce(applyCheck, schema);
}

/** JSON's `null` is an empty `Optional` in a box, which `NotNull` lets pass unless it is about the content. */
export function withoutRefusedNull(schema: Schema, { rules }: Demands, isBox: boolean): Schema {
  const applying = isBox ? rules.flatMap((rule) => (rule.kind === "OptionalValue" ? rule.rules : [])) : rules;
  return refusesNull({ ...UNVALIDATED, rules: applying }) ? withNull(schema, false) : schema;
}
