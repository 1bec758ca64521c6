// Jackson looks at a class twice, for reading and for writing. A TypeScript class has to serve both.
import { CAUSES } from "../causes.js";
import { choice, text } from "../java/annotations.js";
import { effectsOf, fieldStoring } from "../java/effects.js";
import { declarationOf } from "../java/inheritance.js";
import type { TypeDeclaration } from "../java/syntax.js";
import { namesWithin } from "../java/walk.js";
import { holdsFallback } from "../model/model.js";
import { accessorsOf, membersOf, type Accessor, type ClassMembers } from "./accessors.js";
import { classAnnotations, isMarked, jackson, unbundled, unknownValue } from "./annotations.js";
import type { Builder } from "./builder-shape.js";
import { builderOf } from "./builders.js";
import type { Context } from "./context.js";
import { creatorsOf, parameterAccessors, type Creators } from "./creators.js";
import { checkLombokVersion } from "./lombok-version.js";
import { suppliedIdName } from "./polymorphism.js";
import { propertiesOf, type Property } from "./properties.js";
import { injectsService, takesParent } from "./runtime-annotations.js";
import { hasUnknownSuperclass } from "./supertypes.js";
import { checkAnnotations, NAMING_ANNOTATIONS } from "./honoured.js";
import { TypeConverter } from "./types.js";

/** The two sides of the property with one name. At least one is there. */
export interface Sides {
  readonly read?: Property;
  readonly write?: Property;
  /** The written side, or else the read one. */
  readonly main: Property;
  /** Input may have the name, without effect. */
  readonly isMuted: boolean;
}

export interface Introspection {
  readonly members: ClassMembers;
  readonly creators: Creators;
  readonly builder?: Builder;
  /** In the order of the sources. */
  readonly properties: readonly Sides[];
  /** The names of those that are written, in Jackson's order before it sorts them. */
  readonly writeOrder: readonly string[];
  /** The names that are no property, but that input may have. */
  readonly ignored: readonly string[];
  /** An abstract class is as good as a concrete one if a builder or a factory makes its instances. */
  readonly abstract: boolean;
}

/** Whether the property's JSON has names that cannot be known, so that it goes among the class's other properties. */
function isUnnamed({ primary, annotations }: Property, context: Context): boolean {
  for (const annotation of NAMING_ANNOTATIONS.flatMap((name) => jackson(annotations, name) ?? [])) {
    const unknown = unknownValue(annotation, "value");
    if (unknown === undefined) continue;
    const problem = `The value of ${unknown} is not in the sources. The property is kept in otherProperties, as t.json.`;
    context.diagnostics.warn(annotation.position, problem, "Add the file that declares it.", CAUSES.outside);
    return true;
  }
  if (!isMarked(annotations, "JsonUnwrapped")) return false;
  const type = new TypeConverter(context.subject(), context).convert(primary.type, annotations);
  return type.kind === "scalar" && holdsFallback(type);
}

/**
 * Whether the property is a creator's parameter that Java writes back through code which the model lacks: it is handed
 * to a superclass outside the sources, or it is the external type id of a value that is kept whole.
 */
function isWrittenElsewhere(
  { name, primary, annotations }: Property,
  all: readonly Property[],
  context: Context,
): boolean {
  if (primary.role !== "parameter" || choice(jackson(annotations, "JsonProperty"), "access") === "WRITE_ONLY")
    return false;
  const { owner, body = [] } = primary.creator;
  const handed = body.filter(({ kind }) => kind === "super");
  if (hasUnknownSuperclass(owner, context) && namesWithin(handed).has(primary.member.name))
    return fieldStoring(effectsOf(primary.creator), primary.index) === undefined;
  return all.some((other) => {
    const typeInfo = jackson(other.annotations, "JsonTypeInfo");
    if (choice(typeInfo, "include") !== "EXTERNAL_PROPERTY" || text(typeInfo, "property") !== name) return false;
    return holdsFallback(new TypeConverter(context.subject(), context).convert(other.primary.type, other.annotations));
  });
}

function isLeftOut({ primary, annotations }: Property, context: Context): boolean {
  const type = declarationOf(primary.type);
  if (type && isMarked(classAnnotations(type), "JsonIgnoreType")) return true;
  if (injectsService(annotations, primary.type)) return true;
  if (!jackson(annotations, "JsonBackReference")) return false;
  return context.job.target !== "polymapper" || !takesParent(primary.type, context.subject());
}

/** Jackson writes a `@JsonTypeId` only as the type id, so it is no property of its own. */
function isHiddenId({ name, annotations }: Property, context: Context): boolean {
  return isMarked(annotations, "JsonTypeId") && name !== suppliedIdName(context.subject(), context);
}

function checkMembers({ declaration, fields, methods }: ClassMembers, context: Context): void {
  const callables = [...declaration.constructors, ...declaration.methods];
  const own = [declaration, ...callables, ...callables.flatMap(({ parameters }) => parameters)];
  for (const { annotations } of [...own, ...fields, ...methods]) checkAnnotations(unbundled(annotations), context);
}

export function introspect(declaration: TypeDeclaration, context: Context): Introspection {
  const members = membersOf(declaration);
  checkMembers(members, context);
  const builder = builderOf(members, context);
  if (builder?.declaration) checkMembers(membersOf(builder.declaration), context);
  const [forReading, forWriting] = [accessorsOf(members, "read", context), accessorsOf(members, "write", context)];
  checkLombokVersion(forWriting, context);
  const creators = creatorsOf(members, forReading, context.withInfobip, context);
  const parameters = parameterAccessors(creators.forObjects);
  const read = propertiesOf(builder?.accessors ?? [...forReading, ...parameters], "read");
  const write = propertiesOf([...forWriting, ...parameters], "write");

  const ignored = new Set(read.ignored);
  const properties = [...new Map([...read.found, ...write.found]).values()].flatMap((main): Sides[] => {
    const { name } = main;
    const isMuted = ignored.delete(name);
    if (
      isUnnamed(main, context) ||
      (!write.found.has(name) && isWrittenElsewhere(main, [...read.found.values()], context))
    ) {
      context.keepOtherProperties();
      return [];
    }
    if (!isLeftOut(main, context)) {
      const isHidden = isHiddenId(main, context);
      const sides = { read: read.found.get(name), write: isHidden ? undefined : write.found.get(name), main, isMuted };
      return (sides.read ?? sides.write) ? [sides] : [];
    }
    ignored.add(name);
    return [];
  });

  const places = new Map([...members.fields, ...members.methods].map(({ member }, index) => [member as object, index]));
  const placeOf = ({ member }: Accessor): number => places.get(member) ?? places.size;
  const firstPlace = ({ main }: Sides): number => Math.min(...main.accessors.map(placeOf));
  const hasFactory = [creators.forObjects, ...creators.delegating].some((creator) => creator?.kind === "method");
  const isMade = (builder !== undefined || hasFactory) && declaration.subtypes.length === 0;
  return {
    members,
    creators,
    builder,
    properties: properties.toSorted((a, b) => firstPlace(a) - firstPlace(b)),
    writeOrder: [...write.found.values()].filter((each) => !isHiddenId(each, context)).map(({ name }) => name),
    ignored: [...ignored],
    abstract: declaration.modifiers.has("abstract") && !(isMade && declaration.kind === "class"),
  };
}
