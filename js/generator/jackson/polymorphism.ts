// `@JsonTypeInfo` and `@JsonSubTypes`, on a class or on a property.
import { choice, classLiteral, flag, nestedAnnotations, strings, text } from "../java/annotations.js";
import { familyOf } from "../java/inheritance.js";
import type { Annotation, NamedType, TypeDeclaration } from "../java/syntax.js";
import type { ClassModel, Subtype, TypeInfo } from "../model.js";
import { jackson } from "./annotations.js";
import type { Context } from "./context.js";
import { cannotHonour } from "./support.js";
import { isReplaced } from "./types.js";

function classNamed({ name, declaration, position }: NamedType, context: Context): ClassModel | undefined {
  if (declaration && declaration.kind !== "enum") return context.classModel(declaration);
  context.diagnostics.error(
    position,
    `The subtype ${name} is ${declaration ? "an enum, and only classes take type ids" : "not in the sources"}.`,
    `${declaration ? "Wrap it in a record" : "Add its folder to them"}, or map the base type under "mappings".`,
  );
  return undefined;
}

function defaultImplOf(annotation: Annotation, context: Context): ClassModel | null | undefined {
  const type = classLiteral(annotation, "defaultImpl");
  if (!type || /\.JsonTypeInfo(\.None)?$/.test(type.name)) return undefined;
  return /^java\.lang\.Void$|\.NoClass$/.test(type.name) ? null : classNamed(type, context);
}

function typeInfoOf(annotation: Annotation, context: Context): TypeInfo {
  const use = choice(annotation, "use");
  if (use === "CUSTOM") cannotHonour(annotation, "@JsonTypeInfo(use = CUSTOM)", context.diagnostics);
  const include = choice(annotation, "include");
  const required = choice(annotation, "requireTypeIdForSubtypes") ?? "DEFAULT";
  return {
    use: use as TypeInfo["use"],
    include: include === "PROPERTY" ? undefined : (include as TypeInfo["include"]),
    property: text(annotation, "property"),
    visible: flag(annotation, "visible") || undefined,
    defaultImpl: defaultImplOf(annotation, context),
    requireTypeIdForSubtypes: required === "DEFAULT" ? undefined : required === "TRUE",
  };
}

/** `base` is the annotated class, or the class of the annotated property's values. */
export function polymorphismOf(
  annotations: readonly Annotation[],
  base: TypeDeclaration | undefined,
  context: Context,
): { typeInfo?: TypeInfo; subtypes?: Subtype[] } {
  const annotation = jackson(annotations, "JsonTypeInfo");
  const typeInfo = annotation && typeInfoOf(annotation, context);
  const subtypes = nestedAnnotations(jackson(annotations, "JsonSubTypes"), "value").flatMap((entry): Subtype[] => {
    const type = classLiteral(entry);
    const model = type && classNamed(type, context);
    return model ? [{ model, ids: [...strings(entry, "name"), ...strings(entry, "names")].filter(Boolean) }] : [];
  });
  // Java loads whichever class such an id names. Here, input can only name a class that is listed.
  if (annotation && typeInfo?.use?.endsWith("CLASS")) {
    const listed = new Set(subtypes.map(({ model }) => model.declaration));
    for (const each of base ? familyOf(base) : []) {
      if (each.modifiers.has("abstract") || each.kind === "enum" || listed.has(each)) continue;
      if (!context.isExcluded(each) && !isReplaced(each, context))
        subtypes.push({ model: context.classModel(each), ids: [] });
    }
    if (subtypes.length === 0) {
      const problem = "The sources have no class that this type id could name.";
      context.diagnostics.warn(
        annotation.position,
        problem,
        "List the classes in @JsonSubTypes, or call registerSubtypes.",
      );
    }
  }
  return { typeInfo, subtypes: subtypes.length > 0 ? subtypes : undefined };
}
