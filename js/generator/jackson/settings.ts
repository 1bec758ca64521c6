// Annotations to the options of `defineClass`.
import type { IgnorePropertiesOptions, Include, IncludeOptions, NamingStrategy, Nulls } from "../../model/options.js";
import { annotationNamed, choice, classLiteral, flag, simpleName, strings, text } from "../java/annotations.js";
import { MANDATORY } from "../java/immutables.js";
import { declarationOf, rawName } from "../java/inheritance.js";
import { lombok } from "../java/lombok.js";
import type { Annotation, TypeDeclaration, TypeRef } from "../java/syntax.js";
import { JSON_NULLABLE } from "../model/library-types.js";
import {
  holdsFallback,
  type ClassBody,
  type ClassSettings,
  type PropertyModel,
  type ValueType,
} from "../model/model.js";
import { strategyNamed } from "../service/arguments.js";
import { classAnnotations, isJackson, isMarked, jackson, optBoolean, unbundled } from "./annotations.js";
import type { Context } from "./context.js";
import { replacement } from "./conversions.js";
import { formatOf, listFormatOf } from "./formats.js";
import { hasLostTypeInfo } from "./obstacles.js";
import { polymorphismOf } from "./polymorphism.js";
import { projectionOf } from "./projections.js";
import { propertyAnnotations, sharedAnnotations, staticTypingRefusal } from "./runtime-annotations.js";
import { passedSupertypes } from "./supertypes.js";
import { cannotHonour } from "./honoured.js";

/** `undefined` if no option has a value. */
function unlessEmpty<T extends object>(options: T): T | undefined {
  return Object.values(options).some((value) => value !== undefined) ? options : undefined;
}

function unlessNone<T>(items: T[]): T[] | undefined {
  return items.length > 0 ? items : undefined;
}

function includeOf(annotations: readonly Annotation[]): IncludeOptions | undefined {
  const annotation = jackson(annotations, "JsonInclude");
  const legacy = choice(jackson(annotations, "JsonSerialize"), "include");
  if (!annotation) return legacy === "DEFAULT_INCLUSION" ? undefined : (legacy as Include | undefined);
  const [value = "ALWAYS", content] = [choice(annotation), choice(annotation, "content")];
  // Writing is refused unless the config has waived the filter.
  if (value === "CUSTOM" || content === "CUSTOM") return value === "CUSTOM" ? "ALWAYS" : (value as Include);
  return (content === undefined ? value : { value, content }) as IncludeOptions;
}

/** On a class, Jackson takes no notice of `content` before 3.1. */
function classIncludeOf(annotations: readonly Annotation[], context: Context): IncludeOptions | undefined {
  const include = includeOf(annotations);
  return typeof include === "object" && !context.setup.hasClassContent ? include.value : include;
}

function ignorePropertiesOf(annotations: readonly Annotation[]): IgnorePropertiesOptions | undefined {
  const annotation = jackson(annotations, "JsonIgnoreProperties");
  const flags = unlessEmpty({
    ignoreUnknown: flag(annotation, "ignoreUnknown"),
    allowGetters: flag(annotation, "allowGetters"),
    allowSetters: flag(annotation, "allowSetters"),
  });
  const value = strings(annotation, "value");
  return flags ? { value: unlessNone(value), ...flags } : annotation && value;
}

function includePropertiesOf(annotations: readonly Annotation[]): string[] | undefined {
  const annotation = jackson(annotations, "JsonIncludeProperties");
  return annotation && strings(annotation, "value");
}

function namingOf(annotations: readonly Annotation[], context: Context): NamingStrategy | undefined {
  const annotation = jackson(annotations, "JsonNaming");
  if (!annotation) return context.setup.naming;
  const strategy = classLiteral(annotation);
  const name = simpleName(strategy?.name ?? "PropertyNamingStrategy");
  const naming = strategy?.declaration ? undefined : strategyNamed(name);
  if (!naming) cannotHonour(annotation, `The naming strategy ${name}`, context);
  return naming;
}

/** Writing as a supertype would hide the subtype's properties. */
function checkWrittenAs(annotations: readonly Annotation[], own: TypeDeclaration | undefined, context: Context): void {
  const annotation = jackson(annotations, "JsonSerialize");
  const types = [replacement(annotation, "value"), replacement(annotation, "content")].map((type) => type?.declaration);
  if (annotation && types.some((type) => type && type !== own && type.subtypes.length > 0)) {
    cannotHonour(annotation, "@JsonSerialize(as) with a supertype", context);
  }
}

function propertyOrderOf(annotations: readonly Annotation[]): ClassSettings["propertyOrder"] {
  const annotation = jackson(annotations, "JsonPropertyOrder");
  const value = strings(annotation, "value");
  return flag(annotation, "alphabetic") ? { value: unlessNone(value), alphabetic: true } : annotation && value;
}

/** Default typing gives no type id to a value of a final class. */
function isFinal(declaration: TypeDeclaration): boolean {
  const isValue = lombok(declaration, "Value") !== undefined && !lombok(declaration, "experimental.NonFinal");
  return declaration.kind === "record" || declaration.modifiers.has("final") || isValue;
}

/** `builder` is a builder that is written by hand: for reading, Jackson looks at its annotations. */
export function classSettings(
  declaration: TypeDeclaration,
  builder: TypeDeclaration | undefined,
  context: Context,
): ClassSettings {
  const own = unbundled([...declaration.annotations, ...(builder?.annotations ?? [])]);
  const passed = passedSupertypes(declaration, context).flatMap((each) => unbundled(each.annotations));
  const annotations = [...own, ...passed];
  const readAs = declaration.isImmutable ? undefined : replacement(jackson(own, "JsonDeserialize"), "value");
  if (readAs && (!readAs.declaration || context.obstacleOf(readAs.declaration))) {
    const what = readAs.declaration ? "is kept whole" : "is not in the sources";
    context.keepWhole(declaration, readAs.position, `${declaration.name} is read as ${readAs.name}, which ${what}.`);
  }
  // The other target has no way to say what an interface is read as.
  const projection = context.job.target === "polymapper" ? projectionOf(declaration, context) : undefined;
  const implementation = readAs?.declaration ?? projection;
  checkWrittenAs(own, declaration, context);
  return {
    ...(!hasLostTypeInfo(declaration, context) && polymorphismOf(own, declaration, context)),
    typeName: text(jackson(annotations, "JsonTypeName")),
    rootName: text(jackson(annotations, "JsonRootName")),
    // The mapper's strategy goes into every class, where it must not hide one that the class inherits.
    naming: namingOf(context.setup.naming ? [...annotations, ...classAnnotations(declaration)] : annotations, context),
    ignoreProperties: ignorePropertiesOf(annotations),
    includeProperties: includePropertiesOf(annotations),
    include: classIncludeOf(annotations, context),
    propertyOrder: propertyOrderOf(annotations),
    format: formatOf(annotations, context),
    readAs: implementation && implementation !== declaration ? context.classModel(implementation) : undefined,
    annotations: unlessNone(sharedAnnotations(annotations, context)),
    final: isFinal(declaration) || undefined,
    annotated: classAnnotations(declaration).some(isJackson),
  };
}

/** The class of a property's value, or of its elements. */
function contentClass(type: TypeRef | undefined): TypeDeclaration | undefined {
  if (!type) return undefined;
  if (type.kind !== "named") return contentClass(type.kind === "array" ? type.element : type.bound);
  return type.declaration ?? (type.variable ? declarationOf(type.variable.bound) : contentClass(type.args.at(-1)));
}

/** Each list has the annotations of all the property's accessors, as one direction ranks them. */
export function propertySettings(
  read: readonly Annotation[],
  written: readonly Annotation[],
  type: TypeRef,
  valueType: ValueType,
  context: Context,
): PropertyModel {
  const both = [...read, ...written];
  const setter = jackson(read, "JsonSetter");
  const unwrapped = jackson(both, "JsonUnwrapped");
  const index = jackson(written, "JsonProperty")?.attributes.get("index");
  checkWrittenAs(written, undefined, context);
  const isWhole = holdsFallback(valueType);
  // Java keeps such a tree as text, and writes that raw. Here it is kept as the tree.
  const isTree = isWhole || (valueType.kind === "scalar" && valueType.name === "jsonNode");
  if (isWhole && choice(jackson(both, "JsonTypeInfo"), "include") === "EXTERNAL_PROPERTY")
    context.keepOtherProperties();
  return {
    alias: unlessNone(strings(jackson(read, "JsonAlias"), "value")),
    index: index?.kind === "int" && index.value >= 0n ? Number(index.value) : undefined,
    nulls: choice(setter, "nulls") as Nulls | undefined,
    contentNulls: choice(setter, "contentNulls") as Nulls | undefined,
    ...(annotationNamed(read, MANDATORY) && { required: true }),
    include: rawName(type) === JSON_NULLABLE ? "NON_NULL" : includeOf(written),
    unwrapped: isMarked(both, "JsonUnwrapped")
      ? (unlessEmpty({ prefix: text(unwrapped, "prefix"), suffix: text(unwrapped, "suffix") }) ?? true)
      : undefined,
    ignoreProperties: ignorePropertiesOf(both),
    includeProperties: includePropertiesOf(both),
    annotations: unlessNone([
      ...sharedAnnotations(
        isWhole ? both.filter(({ name }) => /\.Json(View|Filter|Include)$/.test(name)) : both,
        context,
      ),
      ...(isWhole ? [] : staticTypingRefusal(written, contentClass(type), context)),
      ...propertyAnnotations(
        isTree ? both.filter(({ name }) => !name.endsWith(".JsonRawValue")) : both,
        type,
        isWhole ? undefined : contentClass(type),
        context,
      ),
    ]),
    ...(isWhole
      ? { format: "element" in valueType ? listFormatOf(both, context) : undefined }
      : { format: formatOf(both, context), ...polymorphismOf(both, contentClass(type), context) }),
  };
}

/** `annotations` are those of a `@JsonValue`, or of a class that extends a container. */
export function valueSettings(annotations: readonly Annotation[], context: Context): ClassBody["valueSettings"] {
  return unlessEmpty({
    format: formatOf(annotations, context),
    ignoreProperties: ignorePropertiesOf(annotations),
    includeProperties: includePropertiesOf(annotations),
  });
}

export function isRequired(annotations: readonly Annotation[]): boolean {
  const property = jackson(annotations, "JsonProperty");
  return optBoolean(property, "isRequired") ?? flag(property, "required") === true;
}
