import { CAUSES } from "../causes.js";
import type { Cause } from "../diagnostics.js";
import { choice, itemsOf, strings, text } from "../java/annotations.js";
import type { EnumConstant, Method, TypeDeclaration } from "../java/syntax.js";
import type { EnumConstantModel, EnumModel } from "../model/model.js";
import { shortestFloat } from "../model/java-support.js";
import { attempt, Refusal } from "../translate/refusal.js";
import { enumCreatorOf, EnumValues } from "../translate/standalone.js";
import { isNumeric } from "../translate/types.js";
import { markedMembers, membersOf } from "./accessors.js";
import { classAnnotations, jackson, unbundled } from "./annotations.js";
import type { Context } from "./context.js";
import { factoriesOf, parameterAccessors } from "./creators.js";
import { objectsOf } from "./enum-objects.js";
import { cannotHonour, checkAnnotations } from "./honoured.js";
import { nameOf, UNTRANSLATED } from "./untranslated.js";

const TWINS: Cause = { title: "Enum constants that share a value in JSON", cost: "minor" };

/** What stands for each constant in JSON. */
function spelling(declaration: TypeDeclaration, context: Context): (constant: EnumConstant) => string | number {
  const { program } = context;
  const source = markedMembers(membersOf(declaration), "JsonValue").at(0)?.member;
  const annotations = classAnnotations(declaration);
  const [format, typeInfo] = [jackson(annotations, "JsonFormat"), jackson(annotations, "JsonTypeInfo")];
  const shape = choice(format, "shape") ?? "STRING";
  if (typeInfo) cannotHonour(typeInfo, `@JsonTypeInfo on the enum ${declaration.name}`, context);
  return (constant) => {
    // The other target has no option for the shape.
    if (!source && context.job.target !== "polymapper" && /^(NUMBER|ARRAY)/.test(shape))
      return declaration.constants.indexOf(constant);
    if (!source) return text(jackson(unbundled(constant.annotations), "JsonProperty")) ?? constant.name;
    const known = new EnumValues(declaration, constant, program).of(source);
    if (!(known instanceof Refusal) && known.value !== null) {
      const { value, type } = known;
      if (type.kind === "string" || type.kind === "char") return value as string;
      const number = type.kind === "float" ? shortestFloat(value as number) : Number(value);
      if (isNumeric(type) && Math.abs(number) <= Number.MAX_SAFE_INTEGER) return number;
    }
    const why =
      known instanceof Refusal
        ? `cannot be worked out because of ${known.message}`
        : `is no string or number for ${constant.name}`;
    context.keepWhole(declaration, source.position, `The @JsonValue of ${declaration.name} ${why}.`);
    return constant.name;
  };
}

/** What `toString()` gives, where that is not the name. Only Jackson 3 uses it unless a mapper is told to. */
function textOf(declaration: TypeDeclaration, constant: EnumConstant, context: Context): string | undefined {
  const method = [...constant.methods, ...declaration.methods].find(
    ({ name, parameters }) => name === "toString" && parameters.length === 0,
  );
  if (!method) return undefined;
  const known = new EnumValues(declaration, constant, context.program).of(method);
  if (!(known instanceof Refusal))
    return typeof known.value === "string" && known.value !== constant.name ? known.value : undefined;
  const problem = `${nameOf(method)} cannot be worked out because of ${known.message}.`;
  if (context.jackson === 3) context.keepWhole(declaration, method.position, problem);
  else
    context.diagnostics.warn(
      method.position,
      problem,
      "That matters only with readEnumsUsingToString or writeEnumsUsingToString.",
    );
  return undefined;
}

function creatorMethodsOf(declaration: TypeDeclaration): Method[] {
  return factoriesOf(declaration).filter(({ annotations }) => jackson(unbundled(annotations), "JsonCreator"));
}

/** The names of the properties that the creator takes, unless it gets the whole value. */
function propertyNamesOf(method: Method): string[] | undefined {
  const mode = choice(jackson(unbundled(method.annotations), "JsonCreator"), "mode");
  const parameters = parameterAccessors(method);
  const takesProperties =
    mode === "PROPERTIES" ||
    (mode !== "DELEGATING" && (parameters.length > 1 || parameters.some(({ marked }) => marked)));
  return takesProperties ? parameters.map(({ explicitName, implicitName }) => explicitName ?? implicitName) : undefined;
}

function translatedCreator(
  method: Method | undefined,
  twins: ReadonlyMap<string, string>,
  { job, program, diagnostics }: Context,
): EnumModel["creator"] {
  if (!method) return undefined;
  const names = propertyNamesOf(method);
  const creator =
    job.target === "polymapper" ? enumCreatorOf(method, names, twins, job.long, program) : new Refusal("the target");
  if (!(creator instanceof Refusal)) return creator;
  const problem = `The creator ${nameOf(method)} is left out because of ${creator.message}: a constant is read only as it is written.`;
  diagnostics.warn(
    method.position,
    problem,
    `If it accepts more, map the enum to String under "mappings" in the config.`,
    UNTRANSLATED,
  );
  return undefined;
}

/** An enum may have one creator for objects, and one for any other value. */
function creatorOf(
  declaration: TypeDeclaration,
  twins: ReadonlyMap<string, string>,
  context: Context,
): EnumModel["creator"] {
  const methods = creatorMethodsOf(declaration);
  const [ofValue, ofObject] = [methods.find((each) => !propertyNamesOf(each)), methods.find(propertyNamesOf)].map(
    (method) => translatedCreator(method, twins, context),
  );
  return ofValue && ofObject ? { ...ofValue, fromObject: ofObject.routine } : (ofValue ?? ofObject);
}

/** What the enum's own `@JsonFormat` says. A `@JsonValue` outranks its shape. */
function formatting(
  declaration: TypeDeclaration,
  hasValue: boolean,
  context: Context,
): Pick<EnumModel, "format" | "objects"> {
  const annotation = jackson(classAnnotations(declaration), "JsonFormat");
  const shape = hasValue ? undefined : choice(annotation, "shape");
  const format = {
    ...(/^(NUMBER|ARRAY)/.test(shape ?? "") && { shape: "NUMBER" as const }),
    ...(itemsOf(annotation, "with").some(
      (each) => each.kind === "enum" && each.name === "ACCEPT_CASE_INSENSITIVE_VALUES",
    ) && {
      acceptCaseInsensitiveValues: true,
    }),
  };
  if (!annotation || shape !== "OBJECT") return Object.keys(format).length > 0 ? { format } : {};
  const objects =
    context.job.target === "polymapper" ? attempt(() => objectsOf(declaration, context)) : new Refusal("the target");
  if (objects instanceof Refusal) {
    const problem = `The objects that ${declaration.name} is written as cannot be worked out because of ${objects.message}.`;
    context.keepWhole(declaration, annotation.position, problem);
    return {};
  }
  if (creatorMethodsOf(declaration).length === 0) {
    const problem = `${declaration.name} is written as an object, but Jackson reads it only by name.`;
    const remedy = `To read what the service writes, map "${declaration.qualifiedName}" to "Object" under "mappings" in the config.`;
    context.diagnostics.warn(annotation.position, problem, remedy, CAUSES.needsSettings);
  }
  return { objects };
}

export function enumModelOf(declaration: TypeDeclaration, context: Context): EnumModel {
  const { diagnostics } = context;
  for (const part of [declaration, ...declaration.constants, ...declaration.fields, ...declaration.methods]) {
    checkAnnotations(unbundled(part.annotations), context);
  }

  const jsonOf = spelling(declaration, context);
  const hasValue = markedMembers(membersOf(declaration), "JsonValue").length > 0;
  const twins = new Map<string, string>();
  const taken = new Map<string | number, string>();
  const constants = declaration.constants.flatMap((constant): EnumConstantModel[] => {
    const { name, doc, annotations, position } = constant;
    const json = jsonOf(constant);
    if (taken.has(json)) {
      twins.set(name, taken.get(json) as string);
      const problem = `${name} is left out: it is ${JSON.stringify(json)} in JSON, which Jackson reads as ${taken.get(json)}.`;
      diagnostics.warn(position, problem, `Use ${taken.get(json)} in its place.`, TWINS);
      return [];
    }
    taken.set(json, name);
    const aliases = strings(jackson(unbundled(annotations), "JsonAlias"), "value");
    // A constant that is written as its ordinal is still read by its name.
    const isNamed = hasValue || json !== name;
    return [
      {
        name,
        json,
        doc,
        text: isNamed ? undefined : textOf(declaration, constant, context),
        aliases: typeof json === "number" && !hasValue ? [name, ...aliases] : aliases,
      },
    ];
  });
  const fallback = declaration.constants.find((each) => jackson(unbundled(each.annotations), "JsonEnumDefaultValue"));
  return {
    kind: "enum",
    name: declaration.name,
    declaration,
    constants,
    creator: creatorOf(declaration, twins, context),
    ...formatting(declaration, hasValue, context),
    defaultConstant: fallback && taken.get(jsonOf(fallback)),
  };
}
