import { InvalidDefinitionError } from "../errors/errors.js";
import { describeValue } from "../errors/wording.js";
import type { Class } from "../model/type.js";
import { requireClass } from "../plan/registry.js";
import { DEFAULT_LIMITS, type Limits } from "../model/limits.js";
import { checkInclusion, checkNaming, checkOptions, checkPositive } from "../model/check.js";
import { idOf } from "../model/intern.js";
import { DEFAULT_FEATURES, DEFAULT_TYPINGS, defaultInclusion, type Features } from "../model/features.js";
import { isPlainObject } from "../model/values.js";
import { STRICT_SYNTAX, type SyntaxFeatures } from "../model/syntax.js";

/** Jackson's features, under their names in camel case, and the options that Jackson lacks. */
export interface MapperOptions extends Partial<Features>, Partial<SyntaxFeatures> {
  /**
   * `false` never touches `new Function`, and `true` generates the code for a type at its first use. By default, a
   * generated model waits for that until some thousands of values have been read. In a browser the default is `false`.
   */
  readonly codegen?: boolean;
  /** `capacity` is how many types keep their tables in the core. Default: 5,120. */
  readonly typeCache?: { readonly capacity?: number };
  readonly limits?: Partial<Limits>;
  /** How many faults of one input an error lists in its `issues`. Default: 1. */
  readonly maxErrors?: number;
  /** The values for `JacksonInject`, by their ids. */
  readonly inject?: { readonly [id: string]: unknown };
}

/** For one read or write, or for all those of a reader or a writer. */
export interface CallOptions {
  /** Only the properties of this `JsonView` are read or written. */
  readonly view?: Class;
}

/** The view in a call's last argument. `map` passes an index there, and a Node stream's `map` passes a signal. */
export function viewIn(options: unknown): Class | undefined {
  if (typeof options === "number" || (isPlainObject(options) && Object.keys(options).join() === "signal"))
    return undefined;
  checkOptions(options, { view: requireClass }, "The call");
  return (options as CallOptions).view;
}

export interface Settings {
  readonly features: Features;
  /** Undefined for strict JSON. */
  readonly syntax: SyntaxFeatures | undefined;
  readonly limits: Limits;
  readonly codegen: boolean;
  /** Whether reading starts in the interpreter. */
  readonly waitsUntilHot: boolean;
  readonly capacity: number;
  readonly maxErrors: number;
  /** Equal for settings under which plans and compiled functions are the same. */
  readonly key: string;
}

const DEFAULT_CAPACITY = 5120;

function checkBound(value: unknown, where: string): void {
  if (value !== Infinity) checkPositive(value, where);
}

function checkInjectables(value: unknown, where: string): void {
  if (!isPlainObject(value))
    throw new InvalidDefinitionError(
      `${where} must be a plain object of values by their ids, but is ${describeValue(value)}.`,
    );
}

function rulesFor<R>(defaults: object, rule: R): Record<string, R> {
  return Object.fromEntries(Object.keys(defaults).map((name) => [name, rule]));
}

let rules: Parameters<typeof checkOptions>[1] | undefined;

function checkMapperOptions(options: MapperOptions): void {
  if (isPlainObject(options) && Object.keys(options).length === 0) return;
  rules ??= {
    ...rulesFor(DEFAULT_FEATURES, "boolean" as const),
    ...rulesFor(STRICT_SYNTAX, "boolean" as const),
    propertyNamingStrategy: checkNaming,
    serializationInclusion: checkInclusion,
    defaultTyping: DEFAULT_TYPINGS,
    inject: checkInjectables,
    codegen: "boolean",
    maxErrors: checkBound,
    typeCache: (value: unknown, where: string): void => checkOptions(value, { capacity: checkBound }, where),
    limits: (value: unknown, where: string): void => checkOptions(value, rulesFor(DEFAULT_LIMITS, checkBound), where),
  };
  checkOptions(options, rules, "ObjectMapper");
}

/** Adds to `key` what differs from the defaults. A function or an object counts by its identity. */
function withDefaults<T extends object>(defaults: T, given: Partial<T> | undefined, key: string[]): T {
  let result = defaults;
  for (const name of Object.keys(defaults) as (keyof T & string)[]) {
    const value = given?.[name] ?? defaults[name];
    if (value === defaults[name]) continue;
    result = { ...result, [name]: value };
    key.push(name, Object(value) === value ? `#${idOf(value as object)}` : String(value));
  }
  return result;
}

export function resolveOptions(options: MapperOptions, codegenByDefault: boolean): Settings {
  checkMapperOptions(options);
  const { codegen = codegenByDefault, maxErrors = 1 } = options;
  const key = [String(codegen), String(options.codegen), String(maxErrors)];
  let features = withDefaults(DEFAULT_FEATURES, { ...options, serializationInclusion: undefined }, key);
  if (options.serializationInclusion) {
    // The rules are copied and count by their values, so equal options share plans and a later change has no effect.
    const given = { ...features, serializationInclusion: options.serializationInclusion };
    const [value, content] = [defaultInclusion(given, "value"), defaultInclusion(given, "content")];
    features = { ...features, serializationInclusion: { value, content } };
    key.push(value, content);
  }
  const syntax = withDefaults(STRICT_SYNTAX, options, key);
  return {
    syntax: syntax === STRICT_SYNTAX ? undefined : syntax,
    features,
    limits: withDefaults(DEFAULT_LIMITS, options.limits, key),
    codegen,
    waitsUntilHot: options.codegen === undefined,
    capacity: options.typeCache?.capacity ?? DEFAULT_CAPACITY,
    maxErrors,
    key: key.join(),
  };
}
