// Supertypes, subtypes and type arguments of linked declarations.
import type { Field, Method, NamedType, TypeDeclaration, TypeParameter, TypeRef } from "./syntax.js";

export function typeOfDeclaration(declaration: TypeDeclaration): NamedType {
  const { qualifiedName: name, position } = declaration;
  return { kind: "named", name, args: [], annotations: [], position, declaration };
}

export function declarationOf(type: TypeRef | undefined): TypeDeclaration | undefined {
  return type?.kind === "named" ? type.declaration : undefined;
}

/** The interfaces and then the superclass: the order in which Jackson lets their annotations win. */
export function directSupertypes({ interfaces, superclass }: TypeDeclaration): NamedType[] {
  return superclass ? [...interfaces, superclass] : [...interfaces];
}

function reachable(start: TypeDeclaration, next: (from: TypeDeclaration) => TypeDeclaration[]): TypeDeclaration[] {
  const found = new Set<TypeDeclaration>();
  const visit = (declaration: TypeDeclaration): void => {
    if (found.has(declaration)) return;
    found.add(declaration);
    next(declaration).forEach(visit);
  };
  visit(start);
  return [...found];
}

/** The type itself, and then its supertypes in the sources. */
export function lineageOf(declaration: TypeDeclaration): TypeDeclaration[] {
  return reachable(declaration, (from) => directSupertypes(from).flatMap((type) => type.declaration ?? []));
}

/** The class itself, and then its superclasses in the sources. */
export function classChainOf(declaration: TypeDeclaration): TypeDeclaration[] {
  return reachable(declaration, ({ superclass }) => (superclass?.declaration ? [superclass.declaration] : []));
}

/** The type itself, and then its subtypes. */
export function familyOf(declaration: TypeDeclaration): TypeDeclaration[] {
  return reachable(declaration, (from) => from.subtypes);
}

/** The supertypes, direct or not, that the sources do not declare. */
export function outsideSupertypes(declaration: TypeDeclaration): NamedType[] {
  return lineageOf(declaration).flatMap((each) => directSupertypes(each).filter((type) => !type.declaration));
}

export type Bindings = ReadonlyMap<TypeParameter, TypeRef>;

/** What `declaration` gives to the type parameters of all its supertypes. */
export function bindingsOf(declaration: TypeDeclaration): Bindings {
  const bindings = new Map<TypeParameter, TypeRef>();
  for (const supertype of lineageOf(declaration).flatMap(directSupertypes)) {
    supertype.declaration?.typeParameters.forEach((parameter, index) => {
      const arg = supertype.args.at(index);
      if (arg && !bindings.has(parameter)) bindings.set(parameter, substitute(arg, bindings));
    });
  }
  return bindings;
}

export function substitute(type: TypeRef, bindings: Bindings): TypeRef {
  if (type.kind === "array") return { ...type, element: substitute(type.element, bindings) };
  if (type.kind === "wildcard") return { ...type, bound: type.bound && substitute(type.bound, bindings) };
  const bound = type.variable && bindings.get(type.variable);
  if (bound) return { ...bound, annotations: [...type.annotations, ...bound.annotations] };
  return type.args.length === 0 ? type : { ...type, args: type.args.map((arg) => substitute(arg, bindings)) };
}

/** The name of a type without its arguments. */
export function rawName(type: TypeRef): string {
  if (type.kind === "array") return `${rawName(type.element)}[]`;
  return type.kind === "named" ? type.name : "?";
}

export function isStatic(member: Field | Method): boolean {
  return member.modifiers.has("static");
}

const knownFields = new WeakMap<TypeDeclaration, { count: number; fields: ReadonlyMap<string, Field> }>();

/**
 * The instance fields by name, those of superclasses first. A field that hides another takes its place. It is for a
 * loaded program, whose classes may still gain fields but not change them.
 */
export function instanceFields(declaration: TypeDeclaration): ReadonlyMap<string, Field> {
  const chain = classChainOf(declaration);
  const count = chain.reduce((sum, { fields }) => sum + fields.length, 0);
  const known = knownFields.get(declaration);
  if (known?.count === count) return known.fields;
  const all = chain.toReversed().flatMap((each) => each.fields.filter((field) => !isStatic(field)));
  const fields = new Map(all.map((field) => [field.name, field]));
  knownFields.set(declaration, { count, fields });
  return fields;
}

/** The type, if it has a name, and all named types in its arguments, elements and bounds. */
export function namedWithin(type: TypeRef | undefined): NamedType[] {
  if (!type) return [];
  if (type.kind === "named") return [type, ...type.args.flatMap(namedWithin)];
  return namedWithin(type.kind === "array" ? type.element : type.bound);
}

export function fieldOf(declaration: TypeDeclaration, name: string): Field | undefined {
  for (const { fields } of lineageOf(declaration)) {
    const field = fields.find((each) => each.name === name);
    if (field) return field;
  }
  return undefined;
}
