// Other ways to declare a class, for `inferSchema`.
import { transformSync } from "esbuild";
import { JsonProperty } from "polymapper";
import { toType } from "../contenders/polymapper.mjs";

export function withCreator(name, fields) {
  const parameters = fields.map((_, index) => `value${index}`);
  const assignments = fields.map(([key], index) => `this[${JSON.stringify(key)}] = ${parameters[index]};`);
  const source = `return class ${name} { constructor(${parameters}) { ${assignments.join(" ")} } }`;
  return { kind: "class", Class: new Function(source)(), fields, hasCreator: true };
}

/** Compiled by esbuild. Lowered standard decorators put work into every `new`, whichever mapper calls it. */
function withDecorators(experimentalDecorators) {
  const tsconfigRaw = { compilerOptions: { experimentalDecorators, useDefineForClassFields: true } };
  return (name, fields) => {
    const members = fields.map(([key], index) => `@JsonProperty(types[${index}]) ${JSON.stringify(key)};`);
    const { code } = transformSync(`class ${name} { ${members.join("\n")} }`, {
      loader: "ts",
      target: "es2022",
      tsconfigRaw,
    });
    const types = fields.map(([, schema]) => toType(schema));
    const Class = new Function("JsonProperty", "types", `${code}; return ${name};`)(JsonProperty, types);
    return { kind: "class", Class, fields, isDeclared: true };
  };
}

export const withLegacyDecorators = withDecorators(true);
export const withStandardDecorators = withDecorators(false);
