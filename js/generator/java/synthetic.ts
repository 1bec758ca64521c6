// Members that the sources imply, written out as if someone had typed them.
import type { Position } from "../diagnostics.js";
import { typeOfDeclaration } from "./inheritance.js";
import type { Annotation, Expression, Field, Method, Parameter, Statement, TypeDeclaration, Value } from "./syntax.js";

export function nameExpression(...parts: string[]): Expression {
  return { kind: "name", parts, text: parts.join(".") };
}

/** `this.name = name`. */
export function storing({ name, position }: Pick<Parameter, "name" | "position">): Statement {
  return { kind: "assign", position, target: nameExpression("this", name), value: nameExpression(name) };
}

function memberFor(field: Field, name: string, visibility: string): Omit<Method, "type" | "parameters"> {
  const { owner, position } = field;
  return {
    kind: "method",
    name,
    owner,
    position,
    modifiers: new Set([visibility]),
    annotations: [],
    typeParameters: [],
  };
}

/** What makes Lombok check a field's value for null. Bean Validation's `@NotNull` does not. */
const CHECKED_BY_LOMBOK = /^(?!ja(vax|karta)\.validation\.).+\.(NonNull|Nonnull|NotNull)$/;

export function parameterFor({ name, type, position, annotations }: Field): Parameter {
  const isChecked = annotations.some((annotation) => CHECKED_BY_LOMBOK.test(annotation.name));
  return {
    name,
    type,
    position,
    modifiers: new Set(),
    annotations: isChecked ? [annotationFor("lombok.NonNull", position)] : [],
  };
}

export function getterFor(field: Field, name: string, visibility: string): Method {
  const body: Statement[] = [{ kind: "return", position: field.position, value: nameExpression("this", field.name) }];
  return { type: field.type, ...memberFor(field, name, visibility), parameters: [], body };
}

export function setterFor(field: Field, name: string, visibility: string): Method {
  const type = typeOfDeclaration(field.owner);
  return { type, ...memberFor(field, name, visibility), parameters: [parameterFor(field)], body: [storing(field)] };
}

/** A constructor that stores each parameter in the field of its name. */
export function constructorFor(owner: TypeDeclaration, parameters: readonly Parameter[], visibility: string): Method {
  return {
    kind: "constructor",
    name: owner.name,
    owner,
    position: owner.position,
    modifiers: new Set([visibility]),
    annotations: [],
    typeParameters: [],
    type: typeOfDeclaration(owner),
    parameters,
    body: parameters.map(storing),
  };
}

export function annotationFor(name: string, position: Position, value?: Value): Annotation {
  return { name, position, written: new Map(), attributes: new Map(value && [["value", value]]) };
}

export function annotationWith(name: string, position: Position, attributes: Record<string, Value>): Annotation {
  return { ...annotationFor(name, position), attributes: new Map(Object.entries(attributes)) };
}

export function emptyClass(qualifiedName: string, position: Position): TypeDeclaration {
  const dot = qualifiedName.lastIndexOf(".");
  return {
    kind: "class",
    name: qualifiedName.slice(dot + 1),
    qualifiedName,
    binaryName: qualifiedName,
    position,
    unit: { file: position.file, package: qualifiedName.slice(0, Math.max(dot, 0)), imports: [], types: [] },
    modifiers: new Set(["public"]),
    annotations: [],
    typeParameters: [],
    interfaces: [],
    components: [],
    fields: [],
    methods: [],
    constructors: [],
    constants: [],
    nested: [],
    initializers: [],
    staticInitializers: [],
    subtypes: [],
  };
}

/** A `@NonNull` of no library, for what a rule shows not to be null. */
export function nonNullAt(position: Position): Annotation {
  return annotationFor("NonNull", position);
}
