// Classes that Jackson reads through a builder. The builder leaves no trace in the output: its setters name the
// properties, and its defaults become those of the class.
import { classLiteral, strings } from "../java/annotations.js";
import { effectsOf } from "../java/effects.js";
import { instanceFields, isStatic } from "../java/inheritance.js";
import { lombok } from "../java/lombok.js";
import type { TypeDeclaration } from "../java/syntax.js";
import { fieldsAfter } from "../translate/standalone.js";
import { accessorsOf, membersOf, type ClassMembers } from "./accessors.js";
import { isMarked, jackson, unbundled } from "./annotations.js";
import type { Builder } from "./builder-shape.js";
import type { Context } from "./context.js";
import { creatorsOf, parameterAccessors } from "./creators.js";
import { immutablesBuilder, lombokBuilder, lombokBuilderSource } from "./generated-builders.js";

function startOf({ methods, constructors }: TypeDeclaration, { program }: Context): Builder["start"] {
  const factories = methods.filter((each) => isStatic(each) && isMarked(unbundled(each.annotations), "JsonCreator"));
  const method = [...factories, ...constructors].find(({ parameters }) => parameters.length === 0);
  if (!method || (method.kind === "constructor" && effectsOf(method).unread.length === 0)) return undefined;
  return { method, fields: fieldsAfter(method, program) };
}

function writtenBuilder(declaration: TypeDeclaration, context: Context): Builder {
  const members = membersOf(declaration);
  const prefix = strings(jackson(unbundled(declaration.annotations), "JsonPOJOBuilder"), "withPrefix").at(0) ?? "with";
  const accessors = accessorsOf(members, "read", context, prefix).filter(({ role }) => role !== "getter");
  const parameters = parameterAccessors(creatorsOf(members, accessors, false, context).forObjects);
  const start = parameters.length === 0 ? startOf(declaration, context) : undefined;
  return { accessors: [...accessors, ...parameters], defaults: instanceFields(declaration), declaration, start };
}

export function builderOf(members: ClassMembers, context: Context): Builder | undefined {
  const { declaration } = members;
  const named = classLiteral(jackson(unbundled(declaration.annotations), "JsonDeserialize"), "builder");
  if (declaration.isImmutable) return immutablesBuilder(members, context);
  const source = lombokBuilderSource(declaration);
  if (source && (named || [declaration, source].some((each) => lombok(each, "extern.jackson.Jacksonized")))) {
    if (declaration.modifiers.has("abstract")) return undefined;
    const generated = lombokBuilder(members, source, context);
    return "accessors" in generated ? generated : writtenBuilder(generated, context);
  }
  if (named?.declaration) return writtenBuilder(named.declaration, context);
  if (named) context.keepWhole(declaration, named.position, `The builder ${named.name} is not in the sources.`);
  return undefined;
}
