// What the names in traced code mean. Types inside method bodies are not linked, so they are looked up here.
import { familyOf, lineageOf, rawName } from "../../java/inheritance.js";
import { bodyOf, enclosingTypes, type TypeIndex } from "../../java/lookup.js";
import type { Method, TypeDeclaration, TypeRef } from "../../java/syntax.js";
import { roleOf } from "./roles.js";
import type { Value } from "./values.js";

export function resolved<T extends TypeRef>(type: T, owner: TypeDeclaration, index: TypeIndex): T {
  if (type.kind === "array") return { ...type, element: resolved(type.element, owner, index) };
  if (type.kind !== "named" || type.variable) return type;
  const args = type.args.map((arg) => resolved(arg, owner, index));
  return { ...type, args, ...(!type.declaration && index.find(type.name, bodyOf(owner))) };
}

/** The qualified names of the classes from which the file may import a static member of this name. */
export function staticImports({ unit }: TypeDeclaration, name: string): string[] {
  const statics = unit.imports.filter((entry) => entry.static);
  const single = statics.find((entry) => !entry.wildcard && entry.name.endsWith(`.${name}`));
  return single
    ? [single.name.slice(0, -name.length - 1)]
    : statics.filter((entry) => entry.wildcard).map((entry) => entry.name);
}

/** The classes whose members code in `owner` may name without a qualifier, the nearest first. */
export function scopesOf(owner: TypeDeclaration, name: string, index: TypeIndex): TypeDeclaration[] {
  return [
    ...enclosingTypes(owner),
    ...staticImports(owner, name).flatMap((each) => index.find(each).declaration ?? []),
  ];
}

function fits(type: TypeRef, value: Value): boolean {
  if (value.kind === "thing") return value.role ? roleOf(type) === value.role : rawName(type) === value.type.name;
  if (value.kind === "constant")
    return rawName(type)
      .toLowerCase()
      .endsWith(typeof value.value);
  if (value.kind === "class") return rawName(type) === "java.lang.Class";
  return value.kind === "unknown" && value.type !== undefined && rawName(value.type) === rawName(type);
}

/** Of overloads, the one whose parameters fit most of the arguments. */
export function bestOf(candidates: readonly Method[], args: readonly Value[]): Method | undefined {
  const score = ({ parameters }: Method): number =>
    parameters.filter(({ type }, at) => args[at] && fits(type, args[at])).length;
  return candidates
    .filter(({ parameters, varargs }) =>
      varargs ? args.length >= parameters.length - 1 : args.length === parameters.length,
    )
    .toSorted((a, b) => score(b) - score(a))[0];
}

/** An abstract method stands for its implementation, if the sources have only one. */
export function methodOf(declaration: TypeDeclaration, name: string, args: readonly Value[]): Method | undefined {
  const named = (owners: readonly TypeDeclaration[]): Method[] =>
    owners.flatMap(({ methods }) => methods.filter((method) => method.name === name && method.body));
  const own = bestOf(named(lineageOf(declaration)), args);
  if (own) return own;
  const isAbstract = declaration.methods.some((method) => method.name === name);
  const below = isAbstract ? named(familyOf(declaration)) : [];
  return below.length === 1 ? bestOf(below, args) : undefined;
}
