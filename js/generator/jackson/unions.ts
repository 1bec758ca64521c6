import { familyOf } from "../java/inheritance.js";
import type { TypeDeclaration } from "../java/syntax.js";
import type { ClassModel, TypeModel } from "../model/model.js";
import { freeName } from "../model/names.js";
import { revise } from "./drafts.js";

function isSealed({ modifiers }: TypeDeclaration): boolean {
  return modifiers.has("sealed");
}

/** The types that every value of a sealed type is one of. A subtype that is not sealed stands for its own subtypes. */
function permitted(declaration: TypeDeclaration): TypeDeclaration[] {
  if (!isSealed(declaration)) return [declaration];
  return [...(declaration.modifiers.has("abstract") ? [] : [declaration]), ...declaration.subtypes.flatMap(permitted)];
}

/** A hierarchy is closed if it is sealed, or if an annotation or an enum lists its subtypes. */
export function addUnions(
  models: ReadonlyMap<TypeDeclaration, TypeModel>,
  taken: Set<string>,
  hasMapper: boolean,
): void {
  for (const [declaration, model] of models) {
    if (
      model.kind !== "class" ||
      model.isWrapper ||
      !(isSealed(declaration) || model.infobip || model.settings.subtypes)
    )
      continue;
    const family = isSealed(declaration)
      ? permitted(declaration)
      : familyOf(declaration).filter(({ modifiers }) => !modifiers.has("abstract"));
    const known = [...new Set(family)].map((each) => models.get(each));
    const members = known.filter((each): each is ClassModel => each?.kind === "class");
    if (members.every((member) => member === model)) continue;
    const name = freeName(`${model.name}Union`, (each) => taken.has(each));
    taken.add(name);
    // Only the mapper is sure to make one of the listed classes.
    const isClosed = isSealed(declaration) || model.infobip !== undefined || hasMapper;
    const exhaustive = isClosed && members.length === known.length;
    revise(model, { union: { name, members, exhaustive } });
  }
}
