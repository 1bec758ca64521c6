// How the classes of a model are related.
import type { ClassModel, ClassSettings, Model } from "../../model/model.js";

function supertypesOf({ interfaces, superclass }: ClassModel): ClassModel[] {
  return [...interfaces, ...(superclass ? [superclass] : [])].map(({ model }) => model);
}

/** The class and all its supertypes, in the order in which Jackson lets their annotations win. */
export function lineageOf(model: ClassModel): ClassModel[] {
  return [...new Set([model, ...supertypesOf(model).flatMap(lineageOf)])];
}

export function inheritedSetting<K extends keyof ClassSettings>(
  model: ClassModel,
  key: K,
): ClassSettings[K] | undefined {
  return lineageOf(model).find(({ settings }) => settings[key] !== undefined)?.settings[key];
}

/** Gives a class with all its subtypes. */
export type Families = (model: ClassModel) => readonly ClassModel[];

export function familiesOf({ types }: Model): Families {
  const families = new Map<ClassModel, ClassModel[]>();
  for (const type of types) {
    if (type.kind !== "class") continue;
    families.set(type, []);
    // Each type comes after its supertypes, so theirs are there.
    for (const ancestor of lineageOf(type)) families.get(ancestor)?.push(type);
  }
  return (model) => families.get(model) ?? [model];
}

/** It has instances of its own. A `@JsonValue` class has none here, since its JSON is no object. */
export function isConcrete(model: ClassModel): boolean {
  return !model.abstract && !model.value;
}

export function isInterface(model: ClassModel): boolean {
  return model.abstract && model.declaration.kind === "interface";
}
