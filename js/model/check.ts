// A misspelt option would be silently without effect, so declarations are checked when they are made.
import { InvalidDefinitionError } from "../errors/errors.js";
import { describeValue, listOf, quote, suggestion } from "../errors/wording.js";
import type { Annotation, ClassOptions, PropertyOptions, TypeInfoOptions } from "./options.js";

/** Allowed values: a list of constants, a `typeof` result, `"any"`, or a function that checks for itself. */
type Rule =
  | readonly string[]
  | "string"
  | "boolean"
  | "number"
  | "function"
  | "list"
  | "any"
  | ((value: never, where: string) => void);
export type Rules<Options> = { readonly [K in keyof Options]-?: Rule };

const INCLUDES = ["ALWAYS", "NON_NULL", "NON_ABSENT", "NON_EMPTY", "NON_DEFAULT", "USE_DEFAULTS"];
const NULLS = ["SET", "SKIP", "FAIL", "AS_EMPTY", "DEFAULT"];
const SHAPES = [
  "STRING",
  "NUMBER",
  "NUMBER_INT",
  "NUMBER_FLOAT",
  "BOOLEAN",
  "ARRAY",
  "OBJECT",
  "POJO",
  "BINARY",
  "SCALAR",
  "NATURAL",
  "ANY",
];
const NAMING = [
  "LOWER_CAMEL_CASE",
  "UPPER_CAMEL_CASE",
  "SNAKE_CASE",
  "UPPER_SNAKE_CASE",
  "LOWER_CASE",
  "KEBAB_CASE",
  "LOWER_DOT_CASE",
];

function checkValue(value: unknown, rule: Rule, where: string): void {
  if (typeof rule === "function") return rule(value as never, where);
  if (rule === "list" && Array.isArray(value)) return;
  if (rule === "any" || (typeof rule === "string" ? typeof value === rule : rule.includes(value as string))) return;
  const wanted = typeof rule === "string" ? `a ${rule}` : `one of ${listOf(rule)}`;
  throw new InvalidDefinitionError(`${where} must be ${wanted}, but is ${describeValue(value)}.`);
}

export function checkPositive(value: unknown, where: string): void {
  if (Number.isInteger(value) && (value as number) > 0) return;
  throw new InvalidDefinitionError(`${where} must be a positive integer, but is ${describeValue(value)}.`);
}

export function checkOptions(options: unknown, rules: { readonly [key: string]: Rule }, where: string): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new InvalidDefinitionError(`${where} needs an object of options, but got ${describeValue(options)}.`);
  }
  for (const [key, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, key)) {
      const known = Object.keys(rules);
      throw new InvalidDefinitionError(
        `${where} has no option ${quote(key)}.${suggestion(key, known) || ` Its options are ${listOf(known)}.`}`,
      );
    }
    if (value !== undefined) checkValue(value, rules[key], `${quote(key)} of ${where}`);
  }
}

const nested =
  (rules: { readonly [key: string]: Rule }): Rule =>
  (value: unknown, where: string): void =>
    checkOptions(value, rules, where);

/** An option that has a short form, which is anything but an object of options, and a long one. */
const shortOrNested =
  (short: Rule, rules: { readonly [key: string]: Rule }): Rule =>
  (value: unknown, where: string): void =>
    typeof value === "object" && !Array.isArray(value)
      ? checkOptions(value, rules, where)
      : checkValue(value, short, where);

function names(value: unknown, where: string): void {
  if (Array.isArray(value) && value.every((name) => typeof name === "string")) return;
  throw new InvalidDefinitionError(`${where} must be a list of names, but is ${describeValue(value)}.`);
}

function annotationsOn(site: "class" | "property"): Rule {
  return (value: unknown, where: string): void => {
    checkValue(value, "list", where);
    for (const entry of value as (Partial<Annotation> | undefined)[]) {
      const known = entry?.["~annotation"];
      if (!known)
        throw new InvalidDefinitionError(
          `${where} takes results such as JsonView(…), but has ${describeValue(entry)}.`,
        );
      if (known.isForProperties && site === "class")
        throw new InvalidDefinitionError(`${known.name} belongs on a property, not among the ${where}.`);
    }
  };
}

export function checkInclusion(value: unknown, where: string): void {
  checkValue(value, shortOrNested(INCLUDES, { value: INCLUDES, content: INCLUDES }), where);
}

export function checkNaming(value: unknown, where: string): void {
  if (typeof value !== "function") checkValue(value, NAMING, where);
}

const TYPE_INFO: Rules<TypeInfoOptions> = {
  use: ["NAME", "SIMPLE_NAME", "CLASS", "MINIMAL_CLASS", "DEDUCTION", "NONE"],
  include: ["PROPERTY", "EXISTING_PROPERTY", "WRAPPER_OBJECT", "WRAPPER_ARRAY", "EXTERNAL_PROPERTY"],
  property: "string",
  visible: "boolean",
  defaultImpl: "any",
  requireTypeIdForSubtypes: "boolean",
};

export function checkTypeInfo(options: unknown, where: string): void {
  checkOptions(options, TYPE_INFO, where);
}

const CONVERSION = nested({ as: "any", using: "function" });
const MEMBER = nested({ member: "string", type: "any" });

/** The options that classes and properties share. */
const SHARED = {
  typeInfo: checkTypeInfo,
  subtypes: "any",
  include: checkInclusion,
  ignoreProperties: shortOrNested(names, {
    value: names,
    ignoreUnknown: "boolean",
    allowGetters: "boolean",
    allowSetters: "boolean",
  }),
  format: nested({
    acceptSingleValueAsArray: "boolean",
    acceptCaseInsensitiveProperties: "boolean",
    acceptCaseInsensitiveValues: "boolean",
    shape: SHAPES,
    pattern: "string",
    timezone: "string",
    locale: "string",
    lenient: "boolean",
    readDateTimestampsAsNanoseconds: "boolean",
    writeDateTimestampsAsNanoseconds: "boolean",
    adjustDatesToContextTimeZone: "boolean",
  }),
  includeProperties: names,
  serialize: CONVERSION,
  deserialize: CONVERSION,
  constraints: "any",
} as const;

export const PROPERTY_RULES: Rules<PropertyOptions> = {
  ...SHARED,
  annotations: annotationsOn("property"),
  type: "any",
  name: "string",
  implicitName: "string",
  alias: names,
  required: "boolean",
  access: ["AUTO", "READ_ONLY", "WRITE_ONLY", "READ_WRITE"],
  index: "number",
  ignore: "boolean",
  nulls: NULLS,
  contentNulls: NULLS,
  unwrapped: shortOrNested("boolean", { prefix: "string", suffix: "string" }),
  enumDefaultValue: "any",
  setter: "any",
  getter: "any",
  getterOnly: "boolean",
  final: "boolean",
  inferred: "boolean",
};

export const CLASS_RULES: Rules<ClassOptions> = {
  ...SHARED,
  annotations: annotationsOn("class"),
  properties: "any",
  creator: shortOrNested(names, { properties: names, factory: "function" }),
  delegate: "any",
  build: "function",
  value: nested({
    member: "string",
    type: "any",
    format: SHARED.format,
    ignoreProperties: SHARED.ignoreProperties,
    includeProperties: SHARED.includeProperties,
  }),
  anySetter: MEMBER,
  anyGetter: MEMBER,
  typeName: "string",
  className: "string",
  abstract: "boolean",
  final: "boolean",
  interface: "boolean",
  supertypes: "function",
  simpleHierarchy: nested({
    types: "function",
    enum: "any",
    property: "string",
    inUpperCase: "boolean",
    defaultType: "function",
    writeId: "boolean",
  }),
  presentPropertyHierarchy: nested({
    types: "function",
    enum: "any",
    caseFormat: ["LOWER_CAMEL", "UPPER_CAMEL", "LOWER_UNDERSCORE", "UPPER_UNDERSCORE", "LOWER_HYPHEN"],
  }),
  sealedHierarchies: "function",
  resolveWith: "function",
  naming: checkNaming,
  propertyOrder: shortOrNested(names, { value: names, alphabetic: "boolean" }),
  declarationOrder: names,
  rootName: "string",
};
