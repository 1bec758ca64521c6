// Classes that Jackson reads through a builder. The builder leaves no trace in the output: its setters name the
// properties, and its defaults become those of the class.
import { classLiteral, strings } from "../java/annotations.js";
import { classChainOf, instanceFields } from "../java/inheritance.js";
import { assignableFields, builderAnnotation, lombok } from "../java/lombok.js";
import type { Expression, Field, TypeDeclaration } from "../java/syntax.js";
import { setterFor } from "../java/synthetic.js";
import { accessorsOf, membersOf, type Accessor, type ClassMembers } from "./accessors.js";
import { jackson, unbundled } from "./annotations.js";
import type { Context } from "./context.js";
import { creatorsOf, parameterAccessors } from "./creators.js";

export interface Builder {
  readonly accessors: readonly Accessor[];
  /** The fields of the class that it sets, each with the field whose initializer gives the default, if any does. */
  readonly defaults: ReadonlyMap<string, Field | undefined>;
  /** Its own, for a builder that is written by hand. */
  readonly declaration?: TypeDeclaration;
}

const NO_ELEMENTS: Expression = { kind: "array", items: [], text: "{}" };

function lombokBuilder(members: ClassMembers): Builder {
  const { declaration } = members;
  const isInheriting = lombok(declaration, "experimental.SuperBuilder") !== undefined;
  const source = declaration.constructors.find(builderAnnotation);
  const fields = source
    ? source.parameters.flatMap(({ name }) => instanceFields(declaration).get(name) ?? [])
    : (isInheriting ? classChainOf(declaration).toReversed() : [declaration]).flatMap(assignableFields);
  const methods = fields.map((field) => ({
    member: setterFor(field, field.name, "public"),
    annotations: unbundled(field.annotations),
    type: members.specialize(field.type),
    overridden: [],
  }));
  const defaultOf = (field: Field): Field | undefined =>
    lombok(field, "Singular") ? { ...field, initializer: NO_ELEMENTS } : lombok(field, "Builder.Default") && field;
  const setters = accessorsOf({ ...members, fields: [], methods }, "read", "");
  return {
    // Jackson takes a name as it is from a method without a prefix.
    accessors: setters.map((setter) => ({ ...setter, implicitName: setter.member.name, visible: true })),
    defaults: new Map(fields.map((field) => [field.name, defaultOf(field)])),
  };
}

function writtenBuilder(declaration: TypeDeclaration): Builder {
  const members = membersOf(declaration);
  const prefix = strings(jackson(unbundled(declaration.annotations), "JsonPOJOBuilder"), "withPrefix").at(0) ?? "with";
  const accessors = accessorsOf(members, "read", prefix).filter(({ role }) => role !== "getter");
  const parameters = parameterAccessors(creatorsOf(members, accessors, false).forObjects);
  return { accessors: [...accessors, ...parameters], defaults: instanceFields(declaration), declaration };
}

export function builderOf(members: ClassMembers, { diagnostics }: Context): Builder | undefined {
  const { declaration } = members;
  const named = classLiteral(jackson(unbundled(declaration.annotations), "JsonDeserialize"), "builder");
  const creators = [declaration, ...declaration.constructors];
  const isJacksonized = creators.some((each) => lombok(each, "extern.jackson.Jacksonized"));
  if ((named || isJacksonized) && creators.some(builderAnnotation)) {
    return declaration.modifiers.has("abstract") ? undefined : lombokBuilder(members);
  }
  if (named?.declaration) return writtenBuilder(named.declaration);
  if (named) {
    const remedy = `Add the generated sources that declare it, or give ${declaration.name} a converter under "mappings".`;
    diagnostics.error(named.position, `The builder ${named.name} is not in the sources.`, remedy);
  }
  return undefined;
}
