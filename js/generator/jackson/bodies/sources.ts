import type { Method } from "../../java/syntax.js";
import { markedMembers } from "../accessors.js";
import type { Introspection, Sides } from "../introspection.js";
import { readingMembers } from "../special-members.js";

/** The Java code behind the model of a class. */
export interface Sources {
  readonly owner: Introspection;
  /** Each with the key of its member. */
  readonly properties: readonly (readonly [Sides, string])[];
  /** In the order of the model's. */
  readonly delegates: readonly Method[];
}

/** The method that has the annotation, if it is on one that takes `count` arguments. */
export function markedMethod({ owner }: Sources, annotation: string, count: number): Method | undefined {
  const marked = markedMembers(annotation === "JsonAnySetter" ? readingMembers(owner) : owner.members, annotation).map(
    ({ member }) => member,
  );
  return marked.find(
    (each): each is Method => each.kind === "method" && each.parameters.length === count && each.body !== undefined,
  );
}
