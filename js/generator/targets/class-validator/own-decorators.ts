// Decorators for what class-validator and class-transformer lack. Each is a file of the output, written only if used.

export const OWN_DECORATORS = {
  TypeBy: `import { plainToInstance, Transform, type ClassConstructor } from "class-transformer";

/**
 * As \`@Type\`, where \`choose\` picks the class from the JSON object. The objects lie \`depth\` lists or maps deep. One
 * for which there is no class stays as it is.
 */
export function TypeBy(
  choose: (json: Record<string, unknown>) => ClassConstructor<unknown> | undefined,
  depth = 0,
): PropertyDecorator {
  return Transform(
    ({ obj, key, options }) => {
      const convert = (json: unknown, levels: number): unknown => {
        if (json === null || json === undefined) return json;
        if (levels === 0) {
          const type = choose(json as Record<string, unknown>);
          return type ? plainToInstance(type, json, options) : json;
        }
        if (Array.isArray(json)) return json.map((item) => convert(item, levels - 1));
        if (typeof json !== "object") return json;
        return Object.fromEntries(Object.entries(json).map(([name, item]) => [name, convert(item, levels - 1)]));
      };
      return convert(obj[key], depth);
    },
    { toClassOnly: true },
  );
}
`,

  ValidateValues: `import { ValidateBy, validateSync, type ValidationError } from "class-validator";

function describe(errors: ValidationError[], path: string): string[] {
  return errors.flatMap(({ property, constraints = {}, children = [] }) => {
    const place = property === undefined ? path : \`\${path}.\${property}\`;
    return [...Object.values(constraints).map((message) => \`\${place}: \${message}\`), ...describe(children, place)];
  });
}

function faultsOf(value: unknown, depth: number, path: string): string[] {
  if (typeof value !== "object" || value === null) return [];
  if (depth === 0) return describe(validateSync(value), path);
  return Object.entries(value).flatMap(([key, item]) => faultsOf(item, depth - 1, \`\${path}[\${key}]\`));
}

/** As \`@ValidateNested\`, which does not look into a plain object, for instances that lie \`depth\` lists or maps deep. */
export function ValidateValues(depth = 1): PropertyDecorator {
  return ValidateBy({
    name: "validateValues",
    validator: {
      validate: (value) => faultsOf(value, depth, "").length === 0,
      defaultMessage: (args) => faultsOf(args?.value, depth, "").join("; "),
    },
  });
}
`,

  Satisfies: `import { ValidateBy } from "class-validator";
import { validateValue, type Constraint } from "polymapper/validation";

/** Checks a constraint that class-validator has no equal of, by Java's rules. */
export function Satisfies(constraint: Constraint): PropertyDecorator {
  const faultsOf = (value: unknown): string[] => {
    try {
      return validateValue(value, [constraint]).map(({ path, message }) => (path ? \`\${path}: \${message}\` : message));
    } catch (error) {
      // class-transformer checks no types, so the input may hold a value that the constraint does not apply to.
      return [(error as Error).message];
    }
  };
  return ValidateBy({
    name: constraint.constraint,
    validator: {
      validate: (value) => faultsOf(value).length === 0,
      defaultMessage: (args) => faultsOf(args?.value).join("; "),
    },
  });
}
`,
} as const;

export type OwnDecoratorName = keyof typeof OWN_DECORATORS;
