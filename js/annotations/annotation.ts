// Makes one value of an annotation's hooks that is both a decorator and an entry for the option `annotations`.
import { InvalidDefinitionError } from "../errors/errors.js";
import { describeValue } from "../errors/wording.js";
import { isClass } from "../model/node.js";
import type { Annotation } from "../model/options.js";
import type { Class } from "../model/type.js";
import { annotationOf, type Hooks } from "../plan/annotations.js";
import { requireClass } from "../plan/registry.js";
import { decorator, setClassOptions, setPropertyOptions, type Decoration, type MemberDecoration } from "./decorate.js";

/** A class, or a function that returns one which is defined later. */
export type ClassReference = Class | (() => Class);

/** @internal */
export function annotation(hooks: Hooks, isForProperties = false): Annotation & Decoration {
  const value = annotationOf(hooks, isForProperties);
  const options = { annotations: [value] };
  const decorate = decorator((site) =>
    site.kind === "class" ? setClassOptions(site, options) : setPropertyOptions(site, options),
  );
  return Object.assign(decorate, value);
}

/** @internal */
export function propertyAnnotation(hooks: Hooks): Annotation & MemberDecoration {
  return annotation(hooks, true);
}

/** Checks at once that there is a reference, and later what it refers to. */
export function lateClass(given: ClassReference, where: string): () => Class {
  if (typeof given !== "function") requireClass(given, where);
  return () => (isClass(given) ? given : requireClass((given as () => unknown)(), where));
}

export function requireArgument(value: unknown, type: "string" | "boolean", where: string): void {
  if (typeof value !== type)
    throw new InvalidDefinitionError(`${where} needs a ${type}, but got ${describeValue(value)}.`);
}
