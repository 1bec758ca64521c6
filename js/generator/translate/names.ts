// What the names in a body mean.
import { fieldOf, isStatic } from "../java/inheritance.js";
import { bodyOf, enclosingTypes, type Found } from "../java/lookup.js";
import type { TypeDeclaration, TypeRef } from "../java/syntax.js";
import type { Typed } from "../model/code.js";
import type { JavaType } from "../model/java-type.js";
import { staticObject, staticValue } from "./constants.js";
import { checked } from "./conversions.js";
import { isInstance, valueIn, type Binding, type Frame } from "./frame.js";
import { instanceOf } from "./instances.js";
import { isLibraryClass, libraryConstant } from "./library/index.js";
import { refuse } from "./refusal.js";
import { bind, property } from "./terms.js";
import { declaredType, INT, isBytes, libraryType, nullable, OPEN, typeOf } from "./types.js";

/** A class, or the start of a qualified name. */
export interface TypeName extends Found {
  readonly kind: "type";
}

export function isTypeName(meaning: object): meaning is TypeName {
  return "kind" in meaning && meaning.kind === "type";
}

export function typeNamed(written: string, { world, owner }: Frame): TypeName {
  const found = world.index.find(written, bodyOf(owner));
  if (found.declaration || found.name.includes(".")) return { kind: "type", ...found };
  const packages = [...owner.unit.imports.filter(({ wildcard }) => wildcard).map(({ name }) => name), "java.lang"];
  return { kind: "type", name: packages.map((each) => `${each}.${written}`).find(isLibraryClass) ?? written };
}

export function resolve(type: TypeRef | undefined, frame: Frame): JavaType {
  if (!type || type.kind === "wildcard") return type?.bound ? resolve(type.bound, frame) : OPEN;
  if (type.kind === "array") return nullable(typeOf("array", resolve(type.element, frame)));
  const generic = [...frame.methods.slice(0, 1), ...enclosingTypes(frame.owner)];
  const isVariable = generic.some(({ typeParameters }) => typeParameters.some(({ name }) => name === type.name));
  if (type.variable || isVariable || type.name === "var") return OPEN;
  const { name, declaration } = type.declaration ? type : typeNamed(type.name, frame);
  if (declaration) return nullable(declaredType(declaration));
  return libraryType(
    name,
    type.args.map((arg) => resolve(arg, frame)),
  );
}

export function enumConstant(declaration: TypeDeclaration, name: string): Typed {
  return { term: { op: "enum", declaration, name, parts: [] }, type: declaredType(declaration) };
}

function staticMember(found: Found, name: string, frame: Frame): Binding | undefined {
  const { world, owner } = frame;
  const declaration = found.declaration ?? world.index.originOf(found.name, owner.unit);
  if (!declaration) return libraryConstant(`${found.name}.${name}`, world);
  if (declaration.constants.some((each) => each.name === name)) return enumConstant(declaration, name);
  const field = fieldOf(declaration, name);
  if (!field || !isStatic(field)) return undefined;
  const variable = frame.statics?.get(field);
  return variable ? frame.flow.read(variable) : (staticObject(field, world) ?? staticValue(field, world));
}

/** The classes whose static member `name` the file imports, or may import. */
export function staticImports(name: string, { world, owner }: Frame): Found[] {
  const statics = owner.unit.imports.filter((entry) => entry.static);
  const single = statics.filter((entry) => !entry.wildcard && entry.name.endsWith(`.${name}`));
  const names = [
    ...single.map((entry) => entry.name.slice(0, -name.length - 1)),
    ...statics.filter((entry) => entry.wildcard).map((entry) => entry.name),
  ];
  return names.map((each) => world.index.find(each));
}

function simpleName(name: string, frame: Frame): Binding | TypeName {
  const { self, owner } = frame;
  const local = frame.locals.get(name);
  if (local) return "mutable" in local ? frame.flow.read(local) : local;
  if (name === "this" || name === "super") return self ?? refuse(name);
  const field = fieldOf(owner, name);
  if (field && !isStatic(field)) return (self ?? refuse(`the field ${name}`)).read(field, frame);
  const classes = enclosingTypes(owner).map((declaration) => ({ name: declaration.qualifiedName, declaration }));
  for (const found of [...classes, ...staticImports(name, frame)]) {
    const member = staticMember(found, name, frame);
    if (member) return member;
  }
  return typeNamed(name, frame);
}

export function memberOf(target: Binding | TypeName, name: string, frame: Frame): Binding | TypeName {
  if (isTypeName(target)) {
    const isNested = !target.declaration || !fieldOf(target.declaration, name);
    const nested = (): TypeName => ({ kind: "type", ...frame.world.index.find(`${target.name}.${name}`) });
    return staticMember(target, name, frame) ?? (isNested ? nested() : refuse(`the field ${name}`));
  }
  if (isInstance(target)) {
    // A subclass may hide the field that the code of its superclass names.
    const field = fieldOf(target === frame.self ? frame.owner : target.declaration, name);
    if (!field) return refuse(`the field ${name}`);
    return isStatic(field) ? staticValue(field, frame.world) : target.read(field, frame);
  }
  const value = checked(valueIn(target));
  if ((value.type.kind === "array" || isBytes(value.type)) && name === "length")
    return { term: property(value.term, name), type: INT };
  return bind([value], (atom) => valueIn(memberOf(instanceOf(atom, frame.world), name, frame) as Binding));
}

export function meaningOf([first, ...rest]: readonly string[], frame: Frame): Binding | TypeName {
  return rest.reduce((target, name) => memberOf(target, name, frame), simpleName(first, frame));
}
