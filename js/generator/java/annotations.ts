// Reading annotations by name and attribute.
import type { Annotation, Declaration, NamedType, TypeDeclaration, Value } from "./syntax.js";

export function annotationNamed(annotations: readonly Annotation[], name: string): Annotation | undefined {
  return annotations.find((annotation) => annotation.name === name);
}

export function simpleName(qualifiedName: string): string {
  return qualifiedName.slice(qualifiedName.lastIndexOf(".") + 1);
}

/** The elements of an attribute, which Java lets you write without braces if there is one. */
export function itemsOf(annotation: Annotation | undefined, attribute: string): readonly Value[] {
  const value = annotation?.attributes.get(attribute);
  return value === undefined ? [] : value.kind === "array" ? value.items : [value];
}

export function strings(annotation: Annotation | undefined, attribute: string): string[] {
  return itemsOf(annotation, attribute).flatMap((value) => (value.kind === "string" ? [value.value] : []));
}

/** `undefined` for an empty string too, which is how annotations say "none". */
export function text(annotation: Annotation | undefined, attribute = "value"): string | undefined {
  return strings(annotation, attribute).at(0) || undefined;
}

export function flag(annotation: Annotation | undefined, attribute: string): boolean | undefined {
  const value = annotation?.attributes.get(attribute);
  return value?.kind === "boolean" ? value.value : undefined;
}

export function constantNames(annotation: Annotation | undefined, attribute: string): string[] {
  return itemsOf(annotation, attribute).flatMap((value) => (value.kind === "enum" ? [value.name] : []));
}

/** The name of an enum constant. */
export function choice(annotation: Annotation | undefined, attribute = "value"): string | undefined {
  return constantNames(annotation, attribute).at(0);
}

export function classLiteral(annotation: Annotation | undefined, attribute = "value"): NamedType | undefined {
  const value = annotation?.attributes.get(attribute);
  return value?.kind === "class" && value.type.kind === "named" ? value.type : undefined;
}

export function nestedAnnotations(annotation: Annotation | undefined, attribute: string): Annotation[] {
  return itemsOf(annotation, attribute).flatMap((value) => (value.kind === "annotation" ? [value.annotation] : []));
}

/** The type, and all its members and their parameters. */
export function annotatedPartsOf(declaration: TypeDeclaration): Declaration[] {
  const callables = [...declaration.methods, ...declaration.constructors];
  return [
    declaration,
    ...declaration.constants,
    ...declaration.fields,
    ...callables,
    ...callables.flatMap(({ parameters }) => parameters),
  ];
}
