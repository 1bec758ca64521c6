// Decides which JSON names each constant of an enum.
import { InvalidDefinitionError } from "../errors/errors.js";
import type { Features } from "../model/features.js";
import type { Node } from "../model/node.js";
import type { Context } from "./context.js";
import type { EnumPlan } from "./plan.js";

export function planEnum(
  features: Features,
  node: Extract<Node, { kind: "enum" }>,
  { format, enumDefaultValue }: Context,
): EnumPlan {
  const { constants, literal = false } = node;
  const names = new Map<string, number>();
  constants.forEach(({ aliases }, index) => aliases.forEach((alias) => names.set(alias, index)));
  constants.forEach(({ json }, index) => typeof json === "string" && names.set(json, index));

  const defaultValue = enumDefaultValue ?? node.defaultValue;
  if (defaultValue !== undefined && !constants.some(({ value }) => value === defaultValue)) {
    throw new InvalidDefinitionError(
      `The enumDefaultValue ${JSON.stringify(defaultValue)} is no constant of its enum.`,
    );
  }
  const fallback = features.readUnknownEnumValuesUsingDefaultValue ? defaultValue : undefined;
  const isNamed = !literal && constants.every(({ json }) => typeof json === "string");
  const writesOrdinals = isNamed && format?.shape === "NUMBER";
  return {
    kind: "enum",
    constants,
    names,
    literal,
    foldCase:
      !literal &&
      (format?.acceptCaseInsensitiveValues ??
        format?.acceptCaseInsensitiveProperties ??
        features.acceptCaseInsensitiveEnums),
    readsOrdinals: writesOrdinals || (isNamed && !features.failOnNumbersForEnums),
    writesOrdinals,
    ifUnknown: literal ? undefined : (fallback ?? (features.readUnknownEnumValuesAsNull ? null : undefined)),
  };
}
