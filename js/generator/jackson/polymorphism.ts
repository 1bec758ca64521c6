// `@JsonTypeInfo` and `@JsonSubTypes`, on a class or on a property.
import { choice, classLiteral, flag, nestedAnnotations, strings, text } from "../java/annotations.js";
import { familyOf } from "../java/inheritance.js";
import type { Annotation, NamedType, TypeDeclaration } from "../java/syntax.js";
import type { ClassModel, Subtype, TypeInfo } from "../model/model.js";
import { accessorsOf, membersOf } from "./accessors.js";
import { classAnnotations, isMarked, jackson, optBoolean } from "./annotations.js";
import type { Context } from "./context.js";
import { propertiesOf } from "./properties.js";
import { isReplaced } from "./types.js";

function classNamed(type: NamedType, base: TypeDeclaration | undefined, context: Context): ClassModel | undefined {
  if (type.declaration) return type.declaration.kind === "enum" ? undefined : context.classModel(type.declaration);
  if (type.name.startsWith("java.") || context.program.reportIfUnreadable(type, context.diagnostics)) return undefined;
  return context.classModel(context.program.outsideSubtype(type, base));
}

function defaultImplOf(
  annotation: Annotation,
  base: TypeDeclaration | undefined,
  context: Context,
): ClassModel | null | undefined {
  const type = classLiteral(annotation, "defaultImpl");
  if (!type || /\.JsonTypeInfo(\.None)?$/.test(type.name)) return undefined;
  return /^java\.lang\.Void$|\.NoClass$/.test(type.name) ? null : classNamed(type, base, context);
}

/**
 * The name of the class's type property, if a `@JsonTypeId` of that name gets the id from the input. Such a member
 * keeps whichever of a class's ids was read.
 */
export function suppliedIdName(declaration: TypeDeclaration, context: Context): string | undefined {
  const typeInfo = jackson(classAnnotations(declaration), "JsonTypeInfo");
  if (!flag(typeInfo, "visible") || !(choice(typeInfo, "include") ?? "PROPERTY").endsWith("PROPERTY")) return undefined;
  const name = text(typeInfo, "property");
  const { found } = propertiesOf(accessorsOf(membersOf(declaration), "write", context), "write");
  return isMarked(found.get(name ?? "")?.annotations ?? [], "JsonTypeId") ? name : undefined;
}

function typeInfoOf(annotation: Annotation, base: TypeDeclaration | undefined, context: Context): TypeInfo {
  const use = choice(annotation, "use");
  const isSupplied = base === context.subject() && suppliedIdName(base, context) !== undefined;
  const include = isSupplied ? "EXISTING_PROPERTY" : choice(annotation, "include");
  return {
    use: use as TypeInfo["use"],
    include: include === "PROPERTY" ? undefined : (include as TypeInfo["include"]),
    property: text(annotation, "property"),
    visible: flag(annotation, "visible") || undefined,
    defaultImpl: defaultImplOf(annotation, base, context),
    requireTypeIdForSubtypes: optBoolean(annotation, "requireTypeIdForSubtypes"),
  };
}

function isNamedHierarchy(
  base: TypeDeclaration | undefined,
  annotations: readonly Annotation[],
  context: Context,
): base is TypeDeclaration {
  if (!base?.modifiers.has("sealed") || jackson(base.annotations, "JsonSubTypes")) return false;
  // For a property without type information of its own, the class lists them.
  if (base !== context.subject() && !jackson(annotations, "JsonTypeInfo")) return false;
  const use = choice(jackson([...annotations, ...classAnnotations(base)], "JsonTypeInfo"), "use");
  return use !== undefined && use !== "NONE" && !use.endsWith("CLASS");
}

/** `base` is the annotated class, or the class of the annotated property's values. */
export function polymorphismOf(
  annotations: readonly Annotation[],
  base: TypeDeclaration | undefined,
  context: Context,
): { typeInfo?: TypeInfo; subtypes?: Subtype[] } {
  const annotation = jackson(annotations, "JsonTypeInfo");
  const typeInfo = annotation && typeInfoOf(annotation, base, context);
  const subtypes = nestedAnnotations(jackson(annotations, "JsonSubTypes"), "value").flatMap((entry): Subtype[] => {
    const type = classLiteral(entry);
    const model = type && classNamed(type, base, context);
    return model ? [{ model, ids: [...strings(entry, "name"), ...strings(entry, "names")].filter(Boolean) }] : [];
  });
  // Jackson 3 takes what a sealed type permits for its subtypes, unless an annotation lists them.
  if (context.jackson === 3 && subtypes.length === 0 && isNamedHierarchy(base, annotations, context)) {
    const permitted = base.subtypes.filter(
      (each) => each.kind !== "enum" && !context.isExcluded(each) && !isReplaced(each, context),
    );
    subtypes.push(...permitted.map((each) => ({ model: context.classModel(each), ids: [] })));
  }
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
