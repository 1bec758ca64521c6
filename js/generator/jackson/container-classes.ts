// Classes of the sources that extend a collection or a map.
import { choice } from "../java/annotations.js";
import { bindingsOf, outsideSupertypes, substitute } from "../java/inheritance.js";
import type { Annotation, NamedType, TypeDeclaration, TypeRef } from "../java/syntax.js";
import { CONTAINERS } from "../model/library-types.js";
import { classAnnotations, jackson } from "./annotations.js";

/** The collection or map that a class of the sources extends. Jackson sees nothing else of such a class. */
export function containerSupertype(declaration: TypeDeclaration): NamedType | undefined {
  const found = outsideSupertypes(declaration).find(({ name }) => CONTAINERS.has(name) && !name.endsWith(".Iterable"));
  if (found && /^(OBJECT|POJO)$/.test(choice(jackson(classAnnotations(declaration), "JsonFormat"), "shape") ?? ""))
    return undefined;
  return found && (substitute(found, bindingsOf(declaration)) as NamedType);
}

/** The annotations that say how the elements are converted, of each class within `type` that extends a container. */
export function containerAnnotations(type: TypeRef | undefined): Annotation[] {
  if (!type) return [];
  if (type.kind !== "named") return containerAnnotations(type.kind === "array" ? type.element : type.bound);
  if (!type.declaration) return containerAnnotations(type.args.at(-1));
  if (!containerSupertype(type.declaration)) return [];
  return classAnnotations(type.declaration)
    .filter(({ name }) => /\.Json(Serialize|Deserialize)$/.test(name))
    .map((each) => ({
      ...each,
      attributes: new Map([...each.attributes].filter(([name]) => /^(content|key)/.test(name))),
    }));
}
