// Classes that Jackson reads through a builder. The builder leaves no trace in the output: its setters name the
// properties, and its defaults become those of the class.
import { classLiteral, strings } from "../java/annotations.js";
import { instanceFields } from "../java/inheritance.js";
import { builderAnnotation, lombok } from "../java/lombok.js";
import type { Field, TypeDeclaration } from "../java/syntax.js";
import { accessorsOf, membersOf, type Accessor, type ClassMembers } from "./accessors.js";
import { jackson, unbundled } from "./annotations.js";
import type { Context } from "./context.js";
import { creatorsOf, parameterAccessors } from "./creators.js";
import { lombokBuilder } from "./generated-builders.js";

export interface Builder {
  readonly accessors: readonly Accessor[];
  /** The fields of the class that it sets, each with the field whose initializer gives the default, if any does. */
  readonly defaults: ReadonlyMap<string, Field | undefined>;
  /** Its own, for a builder that is written by hand. */
  readonly declaration?: TypeDeclaration;
}

function writtenBuilder(declaration: TypeDeclaration): Builder {
  const members = membersOf(declaration);
  const prefix = strings(jackson(unbundled(declaration.annotations), "JsonPOJOBuilder"), "withPrefix").at(0) ?? "with";
  const accessors = accessorsOf(members, "read", prefix).filter(({ role }) => role !== "getter");
  const parameters = parameterAccessors(creatorsOf(members, accessors, false).forObjects);
  return { accessors: [...accessors, ...parameters], defaults: instanceFields(declaration), declaration };
}

export function builderOf(members: ClassMembers, context: Context): Builder | undefined {
  const { declaration } = members;
  const named = classLiteral(jackson(unbundled(declaration.annotations), "JsonDeserialize"), "builder");
  const creators = [declaration, ...declaration.constructors];
  const isJacksonized = creators.some((each) => lombok(each, "extern.jackson.Jacksonized"));
  if ((named || isJacksonized) && creators.some(builderAnnotation)) {
    return declaration.modifiers.has("abstract") ? undefined : lombokBuilder(members);
  }
  if (named?.declaration) return writtenBuilder(named.declaration);
  if (named) context.keepWhole(declaration, named.position, `The builder ${named.name} is not in the sources.`);
  return undefined;
}
