// What the name of a constant refers to. `translate/` works out its value.
import { isStatic, lineageOf } from "./inheritance.js";
import { enclosingTypes, type Place, type TypeIndex } from "./lookup.js";
import type { Expression, Field, TypeDeclaration, Value } from "./syntax.js";

/** A constant of an enum in the sources, or any static member of a class outside them. */
type NamedValue = Extract<Value, { kind: "enum" }>;

/** Gives the values of annotations' attributes, and of other expressions that stand where a constant could. */
export interface Evaluator {
  readonly index: TypeIndex;
  /** The types and annotations in `expression` must be linked. */
  evaluate(expression: Expression, place: Place): Value;
}

function declaredMember(declaration: TypeDeclaration, name: string): Field | NamedValue | undefined {
  if (declaration.constants.some((each) => each.name === name))
    return { kind: "enum", owner: declaration.qualifiedName, name, declaration };
  const fields = lineageOf(declaration).flatMap((owner) => owner.fields);
  return fields.find((field) => field.name === name && isStatic(field) && field.modifiers.has("final"));
}

function memberOf(typeName: string, name: string, index: TypeIndex, place?: Place): Field | NamedValue | undefined {
  const { name: owner, declaration = index.originOf(typeName, place?.unit) } = index.find(typeName, place);
  return declaration ? declaredMember(declaration, name) : { kind: "enum", owner, name };
}

/** The static final field or the enum constant that a name means. */
export function memberNamed(parts: readonly string[], place: Place, index: TypeIndex): Field | NamedValue | undefined {
  const name = parts[parts.length - 1];
  if (parts[0] === "this") return undefined;
  if (parts.length > 1) return memberOf(parts.slice(0, -1).join("."), name, index, place);
  for (const declaration of enclosingTypes(place.within)) {
    const member = declaredMember(declaration, name);
    if (member) return member;
  }
  const statics = place.unit.imports.filter((entry) => entry.static);
  const single = statics.find((entry) => !entry.wildcard && entry.name.endsWith(`.${name}`));
  if (single) return memberOf(single.name.slice(0, -name.length - 1), name, index);
  const candidates = statics.flatMap((entry) => (entry.wildcard && memberOf(entry.name, name, index)) || []);
  return candidates.find((member) => member.kind !== "enum" || member.declaration) ?? candidates[0];
}
