// Classes refer to each other, so each type's model has its identity before it has its content. The stages of
// `buildModel` fill it in through `revise`, and nothing can change it after `finished`.
import type { Model, TypeModel } from "../model/model.js";

export function revise<M extends TypeModel>(draft: M, changes: Partial<M>): void {
  Object.assign(draft, changes);
}

/** Freezes each type and its members, so that a later stage which changes one fails at once. */
export function finished(model: Model): Model {
  for (const type of model.types) {
    const parts = type.kind === "class" ? type.members : type.constants;
    for (const each of [type, parts, ...parts]) Object.freeze(each);
  }
  Object.freeze(model.types);
  return Object.freeze(model);
}
