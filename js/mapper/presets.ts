import type { MapperOptions } from "../codec/options.js";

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
    readEnumsUsingToString: true,
    writeEnumsUsingToString: true,
    defaultViewInclusion: false,
    oneBasedMonths: true,
    writeMonthsAsNumbers: true,
    writeYearsAsNumbers: true,
    writeUtcAsOffset: false,
    limits: { maxDepth: 500 },
  },
  /** The mapper that Spring Boot 2 and 3 configure. */
  springBoot: { failOnUnknownProperties: false, defaultViewInclusion: false },
  /** Takes nothing that is not exactly what the model says. */
  strict: {
    allowCoercionOfScalars: false,
    allowCoercionToStrings: false,
    failOnIgnoredProperties: true,
    failOnNullForPrimitives: true,
    failOnNumbersForEnums: true,
    failOnUnknownProperties: true,
    failOnUnknownPropertiesWithUnwrapped: true,
    strictDuplicateDetection: true,
  },
} as const satisfies Record<string, MapperOptions>;
