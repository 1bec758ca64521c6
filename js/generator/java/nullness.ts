// JSpecify's annotations, rewritten into the plain `@NonNull` on a member or a type that the other rules know.
import { simpleName } from "./annotations.js";
import { isStatic } from "./inheritance.js";
import type { TypeIndex } from "./lookup.js";
import type { Annotation, Field, Method, Parameter, TypeDeclaration, TypeRef } from "./syntax.js";
import { nonNullAt } from "./synthetic.js";

/** These annotate types only, so before `String[]` they are about the elements. */
const ON_TYPES = /^org\.(jspecify|checkerframework)\..*\.(NonNull|Nullable)$/;

export function isNullable(annotations: readonly Annotation[]): boolean {
  return annotations.some(({ name }) => /^(Nullable|CheckForNull|NullableDecl)$/.test(simpleName(name)));
}

function moveToElements(member: Field | Method | Parameter): void {
  let element = member.type;
  while (element.kind === "array") element = element.element;
  if (element === member.type) return;
  element.annotations = [...element.annotations, ...member.annotations.filter(({ name }) => ON_TYPES.test(name))];
  member.annotations = member.annotations.filter(({ name }) => !ON_TYPES.test(name));
}

/** A type variable may stand for a type with null. */
function excludesNull(type: TypeRef): boolean {
  if (isNullable(type.annotations)) return false;
  return type.kind === "wildcard"
    ? type.bound !== undefined && excludesNull(type.bound)
    : !("variable" in type && type.variable);
}

function markParts(type: TypeRef): void {
  const parts =
    type.kind === "named" ? type.args : type.kind === "array" ? [type.element] : type.bound ? [type.bound] : [];
  for (const part of parts) {
    if (excludesNull(part)) part.annotations = [...part.annotations, nonNullAt(part.position)];
    markParts(part);
  }
}

export function applyNullness(declaration: TypeDeclaration, index: TypeIndex, marks: boolean): void {
  const { fields, components, methods, constructors } = declaration;
  const parameters = [...methods, ...constructors].flatMap((each) => each.parameters);
  for (const member of new Set([...fields, ...components, ...methods, ...parameters])) moveToElements(member);
  if (!marks) return;
  const scope = index
    .annotationsAround(declaration)
    .find(({ name }) => /^org\.jspecify\..*\.Null(Un)?[mM]arked$/.test(name));
  if (!scope?.name.endsWith("NullMarked")) return;

  // Where a creator or a setter takes null, the input may have it.
  const takeNull = new Set(
    parameters.filter((each) => isNullable([...each.annotations, ...each.type.annotations])).map(({ name }) => name),
  );
  const state = [...fields.filter((field) => !isStatic(field)), ...components];
  for (const member of new Set([...state, ...methods, ...parameters])) markParts(member.type);
  for (const member of state) {
    if (takeNull.has(member.name) || isNullable(member.annotations) || !excludesNull(member.type)) continue;
    member.annotations = [...member.annotations, nonNullAt(member.position)];
  }
}
