// The builders that Lombok generates.
import { classChainOf, instanceFields } from "../java/inheritance.js";
import { assignableFields, builderAnnotation, lombok } from "../java/lombok.js";
import type { Expression, Field } from "../java/syntax.js";
import { setterFor } from "../java/synthetic.js";
import { accessorsOf, type ClassMembers } from "./accessors.js";
import { unbundled } from "./annotations.js";
import type { Builder } from "./builders.js";

const NO_ELEMENTS: Expression = { kind: "array", items: [], text: "{}" };

export function lombokBuilder(members: ClassMembers): Builder {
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
