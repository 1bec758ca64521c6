// An interface of getters that nothing implements, such as a projection of Spring Data's. A proxy stands behind it in
// the service, and Jackson writes its getters. A class of our own reads that JSON.
import { familyOf, isStatic, lineageOf, outsideSupertypes, typeOfDeclaration } from "../java/inheritance.js";
import type { Field, Method, NamedType, TypeDeclaration } from "../java/syntax.js";
import { constructorFor, emptyClass, getterFor } from "../java/synthetic.js";
import { accessorsOf, membersOf } from "./accessors.js";
import { classAnnotations, jackson } from "./annotations.js";
import type { MapperRules } from "./visibility.js";

/** With one of these, something else says how the interface is read. */
const READ_OTHERWISE = ["JsonTypeInfo", "JsonSubTypes", "JsonDeserialize"];

const implementations = new WeakMap<TypeDeclaration, TypeDeclaration | undefined>();

/** Whether the class is one that `projectionOf` has made. */
export function isProjection(declaration: TypeDeclaration): boolean {
  return declaration.outer !== undefined && implementations.get(declaration.outer) === declaration;
}

function isUnimplemented(declaration: TypeDeclaration): boolean {
  if (declaration.kind !== "interface" || familyOf(declaration).some(({ kind }) => kind !== "interface")) return false;
  if (outsideSupertypes(declaration).some(({ name }) => /^com\.infobip\.|^java\.(util\.|lang\.Iterable)/.test(name)))
    return false;
  const methods = lineageOf(declaration).flatMap((each) => each.methods);
  if (methods.some((method) => isStatic(method) && jackson(method.annotations, "JsonCreator"))) return false;
  const annotations = classAnnotations(declaration);
  return (
    !READ_OTHERWISE.some((name) => jackson(annotations, name)) &&
    !annotations.some(({ name }) => name.startsWith("com.infobip.jackson."))
  );
}

/** A class within the interface, which hands its type parameters on. */
function emptyImplementation(declaration: TypeDeclaration): TypeDeclaration {
  const { name, qualifiedName, binaryName, position, unit } = declaration;
  const typeParameters = declaration.typeParameters.map((parameter) => ({ ...parameter }));
  const args = typeParameters.map((variable): NamedType => ({
    kind: "named",
    name: variable.name,
    args: [],
    annotations: [],
    position,
    variable,
  }));
  return {
    ...emptyClass(`${qualifiedName}.${name}Impl`, position),
    binaryName: `${binaryName}$${name}Impl`,
    doc: `/** What a {@link ${name}} is read as. */`,
    unit,
    outer: declaration,
    typeParameters,
    interfaces: [{ ...typeOfDeclaration(declaration), args }],
  };
}

function implement(declaration: TypeDeclaration, rules: MapperRules): TypeDeclaration | undefined {
  const owner = emptyImplementation(declaration);
  const members = membersOf(owner);
  const isOpen = (method: Field | Method): boolean => method.kind === "method" && !method.body;
  const accessors = accessorsOf(members, "write", rules).filter(
    (each) => each.role !== "parameter" && isOpen(each.member),
  );
  const getters = accessors.filter(({ role }) => role === "getter");
  // An interface that does things too is no mere data, so its implementation may have any JSON.
  const declared = lineageOf(declaration)
    .flatMap(({ methods }) => methods)
    .filter(isOpen);
  const acts = declared.some(
    ({ name, parameters }) => parameters.length > 1 || !accessors.some(({ member }) => member.name === name),
  );
  if (getters.length === 0 || acts) return undefined;
  for (const { implicitName: name, type, member } of getters) {
    const field: Field = {
      kind: "field",
      name,
      type,
      owner,
      position: member.position,
      modifiers: new Set(["public"]),
      annotations: [],
    };
    if (!owner.fields.some((each) => each.name === name)) owner.fields.push(field);
    owner.methods.push({ ...getterFor(field, member.name, "public"), doc: member.doc });
  }
  owner.constructors.push(constructorFor(owner, [], "public"));
  return owner;
}

/** The class that the interface is read as, if it is a projection. */
export function projectionOf(declaration: TypeDeclaration, rules: MapperRules): TypeDeclaration | undefined {
  if (!implementations.has(declaration))
    implementations.set(declaration, isUnimplemented(declaration) ? implement(declaration, rules) : undefined);
  return implementations.get(declaration);
}
