import { directSupertypesOf } from "../../model/family.js";
import type { ClassModel, Union, ValueType } from "../../model/model.js";
import { identifierFor } from "../../model/names.js";
import { WIDTH } from "../typescript/code.js";
import { typeArguments, typeParameterList } from "../typescript/values.js";
import { PURE } from "./body-text.js";
import type { FileScope } from "./file-scope.js";

/** For each type parameter of `model`, the index of the parameter of `base` that it is handed to unchanged. */
function handedTo(model: ClassModel, base: ClassModel): (number | undefined)[] | undefined {
  if (model === base) return base.typeParameters.map((_, index) => index);
  for (const { model: above, args } of directSupertypesOf(model)) {
    const indexes = handedTo(above, base);
    const isParameter = (index: number) => (arg: ValueType) => arg.kind === "parameter" && arg.index === index;
    if (indexes) return model.typeParameters.map((_, index) => indexes[args.findIndex(isParameter(index))]);
  }
  return undefined;
}

/** The union is a value too, so that reading it gives a type that a `switch` can exhaust. */
export function unionText(base: ClassModel, { name, members }: Union, scope: FileScope): string {
  const parts = members.map((member) => {
    const names = (handedTo(member, base) ?? []).map((index) =>
      index === undefined ? "unknown" : identifierFor(base.typeParameters[index].name),
    );
    return scope.name(member, "type") + typeArguments(names);
  });
  const head = `export type ${name}${typeParameterList(base, parts.join())} =`;
  const line = `${head} ${parts.join(" | ")};`;
  const type = line.length <= WIDTH ? line : `${head}${parts.map((part) => `\n  | ${part}`).join("")};`;
  const value = `export const ${name} = ${PURE} ${scope.t("lazy")}(() => ${base.name}) as ${scope.libraryType("Type")}<${name}>;`;
  return `/** The known subtypes of {@link ${base.name}}. */\n${type}\n${value}`;
}
