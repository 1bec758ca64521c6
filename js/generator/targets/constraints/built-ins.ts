// The annotations that polymapper/validation has a constraint for, under the same name.
import { InvalidDefinitionError } from "../../../errors/errors.js";
import { ruleOf, type Constraint } from "../../../validation/constraint.js";
import * as validation from "../../../validation/index.js";
import type { MessageKey } from "../../../validation/messages.js";
import type { Annotation } from "../../java/syntax.js";
import type { ScalarName, ValueType } from "../../model/model.js";
import { attributeOf, groupsOf, messageOf } from "./attributes.js";
import { Unsupported, type BuiltInUse } from "./uses.js";

export type Category = "boolean" | "number" | "text" | "list" | "map" | "bytes" | "time" | "other";

interface BuiltIn {
  /** Absent if it applies to every type. */
  readonly appliesTo?: readonly Category[];
  /** The attribute that is the first argument. */
  readonly argument?: string;
  /** The Java types of its own attributes. */
  readonly types?: { readonly [attribute: string]: string };
}

const NUMERIC: BuiltIn = { appliesTo: ["number", "text"] };
const LONG_BOUND: BuiltIn = { ...NUMERIC, argument: "value", types: { value: "long" } };
const DECIMAL_BOUND: BuiltIn = { ...NUMERIC, argument: "value", types: { value: "String", inclusive: "boolean" } };
const SIZED: BuiltIn = { appliesTo: ["text", "list", "map", "bytes"] };
const TIMED: BuiltIn = { appliesTo: ["time"] };
const MATCHED: BuiltIn = { appliesTo: ["text"], types: { regexp: "String", flags: "Flag[]" } };

const BUILT_INS = {
  AssertFalse: { appliesTo: ["boolean"] },
  AssertTrue: { appliesTo: ["boolean"] },
  DecimalMax: DECIMAL_BOUND,
  DecimalMin: DECIMAL_BOUND,
  Digits: { ...NUMERIC, types: { integer: "int", fraction: "int" } },
  Email: MATCHED,
  Future: TIMED,
  FutureOrPresent: TIMED,
  Length: { appliesTo: ["text"], types: { min: "int", max: "int" } },
  Max: LONG_BOUND,
  Min: LONG_BOUND,
  Negative: NUMERIC,
  NegativeOrZero: NUMERIC,
  NotBlank: { appliesTo: ["text"] },
  NotEmpty: SIZED,
  NotNull: {},
  Null: {},
  Past: TIMED,
  PastOrPresent: TIMED,
  Pattern: { ...MATCHED, argument: "regexp" },
  Positive: NUMERIC,
  PositiveOrZero: NUMERIC,
  Range: { ...NUMERIC, types: { min: "long", max: "long" } },
  Size: { ...SIZED, types: { min: "int", max: "int" } },
} satisfies { readonly [name in keyof typeof validation]?: BuiltIn };

const SCALARS: readonly (readonly [Category, readonly ScalarName[]])[] = [
  ["boolean", ["boolean"]],
  ["number", ["byte", "short", "int", "long", "float", "double", "bigInteger", "bigDecimal", "number"]],
  ["text", ["string"]],
  ["bytes", ["bytes"]],
  ["time", ["date", "instant", "localDate", "localTime", "localDateTime", "offsetDateTime", "offsetTime"]],
  ["time", ["zonedDateTime", "year", "yearMonth", "monthDay"]],
];

/** What kind of value a member of this type holds; `undefined` where the sources do not tell. */
export function categoryOf(type: ValueType): Category | undefined {
  switch (type.kind) {
    case "scalar":
      return SCALARS.find(([, names]) => names.includes(type.name))?.[0] ?? "other";
    case "optional":
      return categoryOf(type.element);
    case "parameter":
      return type.bound && categoryOf(type.bound);
    case "external":
      return undefined;
    case "class":
    case "enum":
      return "other";
    default:
      return "key" in type ? "map" : "list";
  }
}

export function builtInName({ name }: Annotation): keyof typeof BUILT_INS | undefined {
  const simple = /^(?:(?:jakarta|javax)\.validation|org\.hibernate\.validator)\.constraints\.(\w+)$/.exec(name)?.[1];
  return simple && Object.hasOwn(BUILT_INS, simple) ? (simple as keyof typeof BUILT_INS) : undefined;
}

/** Makes the constraint here and now, so that the generated code cannot fail to when it is imported. */
function tryOut(name: keyof typeof BUILT_INS, args: readonly unknown[]): Pick<BuiltInUse, "attributes" | "messageKey"> {
  try {
    const rule = ruleOf((validation[name] as (...args: readonly unknown[]) => Constraint)(...args), name);
    const { attributes = {}, messageKey } = rule as Extract<typeof rule, { kind: "check" }>;
    return { attributes, messageKey: messageKey as MessageKey };
  } catch (error) {
    if (!(error instanceof InvalidDefinitionError)) throw error;
    throw new Unsupported(
      `cannot be used: ${error.originalMessage.slice(0, -1)}`,
      "Rewrite it, or make it a custom constraint.",
    );
  }
}

/** `type` is absent on a class. */
export function builtInUse(
  name: keyof typeof BUILT_INS,
  annotation: Annotation,
  type: ValueType | undefined,
): BuiltInUse {
  const { appliesTo, argument, types = {} }: BuiltIn = BUILT_INS[name];
  const category = type ? categoryOf(type) : "other";
  if (appliesTo && type?.kind === "scalar" && type.isFallback) {
    throw new Unsupported("stands on a value that is kept as t.json", 'Give the value a type under "mappings".');
  }
  if (appliesTo && category && !appliesTo.includes(category)) {
    throw new Unsupported(
      "does not apply to this type",
      "Remove it, or move it to a type argument that it applies to.",
    );
  }
  const written = Object.keys(types).filter((key) => key !== argument && annotation.attributes.has(key));
  const options = Object.fromEntries(written.map((key) => [key, attributeOf(annotation, key, types[key])]));
  const args = argument ? [attributeOf(annotation, argument, types[argument])] : [];
  const { position } = annotation;
  const common = { message: messageOf(annotation), groups: groupsOf(annotation), position };
  return { kind: "builtIn", name, args, options, ...common, ...tryOut(name, [...args, options]) };
}
