import { choice, strings, text } from "../java/annotations.js";
import type { EnumConstant, TypeDeclaration } from "../java/syntax.js";
import type { EnumConstantModel, EnumModel } from "../model.js";
import { markedMembers, membersOf } from "./accessors.js";
import { classAnnotations, jackson, unbundled } from "./annotations.js";
import type { Context } from "./context.js";
import { factoriesOf } from "./creators.js";
import { EnumInstance } from "./enum-values.js";
import { cannotHonour, checkAnnotations } from "./support.js";

/** What stands for each constant in JSON. */
function spelling(declaration: TypeDeclaration, context: Context): (constant: EnumConstant) => string | number {
  const { diagnostics, program } = context;
  const source = markedMembers(membersOf(declaration), "JsonValue").at(0)?.member;
  const annotations = classAnnotations(declaration);
  const [format, typeInfo] = [jackson(annotations, "JsonFormat"), jackson(annotations, "JsonTypeInfo")];
  const shape = choice(format, "shape") ?? "STRING";
  if (format && shape === "OBJECT") cannotHonour(format, "@JsonFormat(shape = OBJECT) on an enum", context);
  if (typeInfo) cannotHonour(typeInfo, `@JsonTypeInfo on the enum ${declaration.name}`, context);
  return (constant) => {
    if (!source && /^(NUMBER|ARRAY)/.test(shape)) return declaration.constants.indexOf(constant);
    if (!source) return text(jackson(unbundled(constant.annotations), "JsonProperty")) ?? constant.name;
    const instance = new EnumInstance(declaration, constant, program.evaluator);
    const value = source.kind === "field" ? instance.field(source.name) : instance.call(source.name);
    if (value?.kind === "string" || value?.kind === "char") return value.value;
    if (value && "value" in value && value.kind !== "boolean") return Number(value.value);
    diagnostics.error(
      source.position,
      `The @JsonValue of ${declaration.name} is not a string or a number that the sources fix.`,
      `Return a field that each constant sets, or map ${declaration.qualifiedName} under "mappings" in the config.`,
    );
    return constant.name;
  };
}

export function enumModelOf(declaration: TypeDeclaration, context: Context): EnumModel {
  const { diagnostics } = context;
  for (const part of [declaration, ...declaration.constants, ...declaration.fields, ...declaration.methods]) {
    checkAnnotations(unbundled(part.annotations), context);
  }
  for (const { name, position, annotations } of factoriesOf(declaration)) {
    if (!jackson(unbundled(annotations), "JsonCreator")) continue;
    const problem = `The creator ${declaration.name}.${name} is not run: a constant is read only as it is written.`;
    diagnostics.warn(position, problem, "If it accepts more, say so with @JsonAlias or @JsonEnumDefaultValue.");
  }

  const jsonOf = spelling(declaration, context);
  const hasValue = markedMembers(membersOf(declaration), "JsonValue").length > 0;
  const taken = new Map<string | number, string>();
  const constants = declaration.constants.flatMap((constant): EnumConstantModel[] => {
    const { name, doc, annotations, position } = constant;
    const json = jsonOf(constant);
    if (taken.has(json)) {
      const problem = `${name} is left out: it is ${JSON.stringify(json)} in JSON, which Jackson reads as ${taken.get(json)}.`;
      diagnostics.warn(position, problem, `Use ${taken.get(json)} in its place.`);
      return [];
    }
    taken.set(json, name);
    const aliases = strings(jackson(unbundled(annotations), "JsonAlias"), "value");
    // A constant that is written as its ordinal is still read by its name.
    return [{ name, json, doc, aliases: typeof json === "number" && !hasValue ? [name, ...aliases] : aliases }];
  });
  const fallback = declaration.constants.find((each) => jackson(unbundled(each.annotations), "JsonEnumDefaultValue"));
  return {
    kind: "enum",
    name: declaration.name,
    declaration,
    constants,
    defaultConstant: fallback && taken.get(jsonOf(fallback)),
  };
}
