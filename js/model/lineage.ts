import { isClass, nodeOf, type Node } from "./node.js";
import { InvalidDefinitionError } from "../errors/errors.js";
import type { Metadata } from "./metadata.js";
import type { Class } from "./type.js";

export type ClassNode = Extract<Node, { kind: "class" }>;

/** Finds a class's own metadata: `ownMetadata`, or a mapper's version of it, which adds mix-ins. */
export type MetadataSource = (target: Class) => Metadata | undefined;

export function superclassOf(target: Class): Class | undefined {
  const parent: unknown = Object.getPrototypeOf(target);
  if (isClass(parent)) return parent;
  // Constructor functions inherit through their prototypes alone.
  const inherited = (Object.getPrototypeOf(target.prototype) as object | null)?.constructor;
  return isClass(inherited) && inherited !== Object ? inherited : undefined;
}

/** The interfaces of a class and then its superclass, each with the type arguments that the class gives it. */
export function directSupertypes(target: Class, source: MetadataSource): ClassNode[] {
  const where = `A supertype of ${target.name}`;
  const declared = (source(target)?.options.supertypes?.() ?? []).map((type) => {
    const node = nodeOf(type, where);
    if (node.kind !== "class") throw new InvalidDefinitionError(`${where} must be a class or a t.generic.`);
    return node;
  });
  const parent = superclassOf(target);
  if (!parent) return declared;
  const parentNode = declared.find((node) => node.class === parent) ?? (nodeOf(parent, where) as ClassNode);
  return [...declared.filter((node) => node !== parentNode), parentNode];
}

/** A class and all its supertypes, in the order in which Jackson lets their annotations win. */
export function lineageOf(target: Class, source: MetadataSource): Class[] {
  const found = new Set<Class>();
  const visit = (current: Class): void => {
    if (found.has(current)) return;
    found.add(current);
    for (const node of directSupertypes(current, source)) visit(node.class);
  };
  visit(target);
  return [...found];
}
