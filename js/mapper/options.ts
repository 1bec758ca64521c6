import { DEFAULT_LIMITS, type Limits } from "../model/limits.js";
import { checkNaming, checkOptions, checkPositive, INCLUDES } from "../model/check.js";
import { DEFAULT_FEATURES, type Features } from "../model/features.js";

/** Jackson's features, under their names in camel case, and the options that Jackson lacks. */
export interface MapperOptions extends Partial<Features> {
  /** `false` never touches `new Function`. Default: `true`, but in a browser only with `polymapper/fast`. */
  readonly codegen?: boolean;
  /** `capacity` is how many root types keep their tables in the core. Default: 5,120. */
  readonly typeCache?: { readonly capacity?: number };
  readonly limits?: Partial<Limits>;
}

export interface Settings {
  readonly features: Features;
  readonly limits: Limits;
  readonly codegen: boolean;
  readonly capacity: number;
}

const DEFAULT_CAPACITY = 5120;

/** Options to spread: `new ObjectMapper({ ...presets.springBoot, indentOutput: true })`. */
export const presets = {
  /** The defaults of Jackson 3. */
  jackson3: {
    failOnUnknownProperties: false,
    failOnNullForPrimitives: true,
    failOnEmptyBeans: false,
    sortPropertiesAlphabetically: true,
    sortCreatorPropertiesByDeclarationOrder: true,
    allowFinalFieldsAsMutators: false,
    useGettersAsSetters: false,
  },
  /** The mapper that Spring Boot 2 and 3 configure. */
  springBoot: { failOnUnknownProperties: false },
  /** Takes nothing that is not exactly what the model says. */
  strict: {
    allowCoercionOfScalars: false,
    allowCoercionToStrings: false,
    failOnIgnoredProperties: true,
    failOnNullForPrimitives: true,
    failOnNumbersForEnums: true,
    failOnUnknownProperties: true,
    strictDuplicateDetection: true,
  },
} as const satisfies Record<string, MapperOptions>;

function checkBound(value: unknown, where: string): void {
  if (value !== Infinity) checkPositive(value, where);
}

function rulesFor<R>(defaults: object, rule: R): Record<string, R> {
  return Object.fromEntries(Object.keys(defaults).map((name) => [name, rule]));
}

function withDefaults<T extends object>(defaults: T, given: Partial<T> = {}): T {
  return Object.fromEntries(
    Object.entries(defaults).map(([name, value]) => [name, given[name as keyof T] ?? value]),
  ) as T;
}

export function resolveOptions(options: MapperOptions, codegenByDefault: boolean): Settings {
  const rules = {
    ...rulesFor(DEFAULT_FEATURES, "boolean" as const),
    propertyNamingStrategy: checkNaming,
    serializationInclusion: INCLUDES,
    codegen: "boolean" as const,
    typeCache: (value: unknown, where: string): void => checkOptions(value, { capacity: checkBound }, where),
    limits: (value: unknown, where: string): void => checkOptions(value, rulesFor(DEFAULT_LIMITS, checkBound), where),
  };
  checkOptions(options, rules, "ObjectMapper");
  const features = withDefaults(DEFAULT_FEATURES, options);
  return {
    features:
      features.serializationInclusion === "USE_DEFAULTS" ? { ...features, serializationInclusion: "ALWAYS" } : features,
    limits: withDefaults(DEFAULT_LIMITS, options.limits),
    codegen: options.codegen ?? codegenByDefault,
    capacity: options.typeCache?.capacity ?? DEFAULT_CAPACITY,
  };
}
