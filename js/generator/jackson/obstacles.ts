// What the annotations alone show that the generator cannot follow. Such a value is kept whole, as `t.json`.
import { CAUSES } from "../causes.js";
import { choice, classLiteral, nestedAnnotations, simpleName } from "../java/annotations.js";
import { lineageOf, outsideSupertypes } from "../java/inheritance.js";
import type { Annotation, NamedType, TypeDeclaration, TypeRef } from "../java/syntax.js";
import { CONTAINERS, SCALARS } from "../model/library-types.js";
import type { CustomCode } from "../service/settings.js";
import { classAnnotations, jackson, unbundled, unknownValue } from "./annotations.js";
import type { Context, Obstacle } from "./context.js";
import { customClassesOf } from "./conversions.js";

const STANDARD_IDS = /(^|\.)((IntSequence|Property|UUID|StringId)Generator|None|SimpleObjectIdResolver)$/;

/** The JDK's own sources would not help: Jackson has code for such a type, or cannot look inside it. */
export function isOfJdk(name: string | undefined): boolean {
  return /^javax?\./.test(name ?? "");
}

/** Gives the problem as it is reported. */
export function reportObstacle(
  { position, problem, cause, mappingKey }: Obstacle,
  { diagnostics, program }: Context,
): string {
  const remedies = [
    cause === CAUSES.outside &&
      !isOfJdk(mappingKey) &&
      (program.whereUnread(mappingKey ?? "") ?? "Add the file that declares it to the sources."),
    mappingKey && `To type it, give "${mappingKey}" a Java type or a converter under "mappings" in the config.`,
  ];
  const remedy = remedies.filter(Boolean).join(" ") || "To type it, give the property a type in a mix-in.";
  const reported = `${problem} The value is kept whole, as t.json.`;
  diagnostics.warn(position, reported, remedy, cause);
  return reported;
}

export function customCodeObstacle({ name, position, ...code }: CustomCode): Obstacle {
  const problem = code.problem ?? `${simpleName(name)} is a custom deserializer, serializer or converter.`;
  return { position, problem, cause: CAUSES.customCode, mappingKey: name };
}

/** Only a class can stand for a subtype. An unknown class is taken to be an object in JSON, and the JDK's are not. */
function isForeign({ name, declaration }: NamedType, hasInnerId: boolean): boolean {
  if (!declaration) return name.startsWith("java.");
  // A list has no place for an id among its elements, and no properties to be deduced from.
  const isList = outsideSupertypes(declaration).some(
    (each) => each.name !== "java.lang.Iterable" && /list|set/i.test(CONTAINERS.get(each.name) ?? ""),
  );
  return declaration.kind === "enum" || (isList && hasInnerId);
}

/** Why the type ids that these annotations describe cannot be listed, if so. */
export function typeIdObstacle(annotations: readonly Annotation[], mappingKey?: string): Obstacle | undefined {
  const [typeInfo, subtypes] = [jackson(annotations, "JsonTypeInfo"), jackson(annotations, "JsonSubTypes")];
  if (!typeInfo || choice(typeInfo, "use") === "NONE") return undefined;
  const obstacle = ({ position }: Annotation, problem: string): Obstacle => ({
    position,
    problem,
    cause: CAUSES.unfollowed,
    mappingKey,
  });
  const resolver = jackson(annotations, "JsonTypeIdResolver") ?? jackson(annotations, "JsonTypeResolver");
  if (resolver) return obstacle(resolver, `${simpleName(classLiteral(resolver)?.name ?? "Code")} resolves type ids.`);
  if (choice(typeInfo, "use") === "CUSTOM") return obstacle(typeInfo, "@JsonTypeInfo(use = CUSTOM) needs Java code.");
  const unknown = unknownValue(typeInfo) ?? (subtypes && unknownValue(subtypes));
  if (unknown)
    return { ...obstacle(typeInfo, `The value of ${unknown} is not in the sources.`), cause: CAUSES.outside };
  const named = [
    classLiteral(typeInfo, "defaultImpl"),
    ...nestedAnnotations(subtypes, "value").map((each) => classLiteral(each)),
  ];
  const foreign = named.find(
    (type) => type && type.name !== "java.lang.Void" && isForeign(type, hasInnerTypeId(annotations)),
  );
  return foreign && obstacle(subtypes ?? typeInfo, `The subtype ${foreign.name} is no class of properties.`);
}

/** JSON shows these types by itself, so Jackson gives them no type id. The others here hold values of any class. */
const WITHOUT_OWN_ID = /^java\.(lang\.(String|Integer|Boolean|Double|Object|Comparable)|io\.Serializable)$/;

/** Type information on a property wraps even a `BigDecimal` or an enum's constant with the id of its class. */
export function scalarIdObstacle(annotations: readonly Annotation[], type: TypeRef): Obstacle | undefined {
  const typeInfo = jackson(annotations, "JsonTypeInfo");
  if (!typeInfo || /^(NONE|DEDUCTION)$/.test(choice(typeInfo, "use") ?? "") || type.kind !== "named") return undefined;
  if (type.declaration ? type.declaration.kind !== "enum" : !SCALARS.has(type.name) || WITHOUT_OWN_ID.test(type.name))
    return undefined;
  const problem = `@JsonTypeInfo wraps each ${simpleName(type.name)} with a type id.`;
  return { position: typeInfo.position, problem, cause: CAUSES.unfollowed };
}

/** Why the object ids that these annotations describe cannot be followed, if so. */
export function objectIdObstacle(annotations: readonly Annotation[], mappingKey?: string): Obstacle | undefined {
  const identity = jackson(annotations, "JsonIdentityInfo");
  const custom = ["generator", "resolver"]
    .map((name) => classLiteral(identity, name))
    .find((type) => type && !STANDARD_IDS.test(type.name));
  return (
    custom && {
      position: custom.position,
      problem: `${simpleName(custom.name)} makes or resolves object ids.`,
      cause: CAUSES.unfollowed,
      mappingKey,
    }
  );
}

/** Whether the type id of these annotations stands among the properties of the value. */
export function hasInnerTypeId(annotations: readonly Annotation[]): boolean {
  return !choice(jackson(annotations, "JsonTypeInfo"), "include")?.startsWith("WRAPPER");
}

/** Whether the type inherits its type information from one that is kept whole. */
export function hasLostTypeInfo(declaration: TypeDeclaration, context: Context): boolean {
  const base = lineageOf(declaration).find(({ annotations }) => jackson(unbundled(annotations), "JsonTypeInfo"));
  if (!base || choice(jackson(unbundled(base.annotations), "JsonTypeInfo"), "use") === "NONE") return false;
  return (
    typeIdObstacle(classAnnotations(declaration)) !== undefined || (base !== declaration && !!context.obstacleOf(base))
  );
}

export function declaredObstacle(declaration: TypeDeclaration, context: Context): Obstacle | undefined {
  const { qualifiedName: mappingKey, name, position, superclass, modifiers, subtypes } = declaration;
  const annotations = classAnnotations(declaration);
  const custom = customClassesOf(declaration, context);
  if (custom.some((each) => context.job.mappings.has(each.name))) return undefined;
  if (custom.length > 0) return customCodeObstacle(custom[0]);
  if (declaration.isOutside) {
    return { position, problem: `The class ${mappingKey} is not in the sources.`, cause: CAUSES.outside };
  }
  if (superclass && !superclass.declaration && superclass.name !== "java.lang.Object" && SCALARS.has(superclass.name)) {
    return { position, problem: `${name} extends ${superclass.name}.`, cause: CAUSES.unfollowed, mappingKey };
  }
  const ofIds = objectIdObstacle(annotations, mappingKey);
  if (ofIds || !hasLostTypeInfo(declaration, context)) return ofIds;
  // A class without subtypes is known whatever its id is, which it keeps among its other properties.
  if (!modifiers.has("abstract") && subtypes.length === 0 && hasInnerTypeId(annotations)) return undefined;
  const base = lineageOf(declaration).find((each) => jackson(unbundled(each.annotations), "JsonTypeInfo"));
  const above = base && base !== declaration ? context.obstacleOf(base) : undefined;
  return above ?? typeIdObstacle(annotations, mappingKey);
}
