// How the classes of a model are related.
import { derivedIds } from "../../plan/naming.js";
import type { ClassBody, ClassModel, ClassSettings, ClassType, Subtype, TypeInfo, TypeModel } from "./model.js";

/** The superclass, and then the interfaces. */
export function directSupertypesOf({
  superclass,
  interfaces,
}: Pick<ClassBody, "superclass" | "interfaces">): readonly ClassType[] {
  return superclass ? [superclass, ...interfaces] : interfaces;
}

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

/** `types` has each type after its supertypes. */
export function familiesOf(types: Iterable<TypeModel>): Families {
  const families = new Map<ClassModel, ClassModel[]>();
  for (const type of types) {
    if (type.kind !== "class") continue;
    families.set(type, []);
    for (const ancestor of lineageOf(type)) families.get(ancestor)?.push(type);
  }
  return (model) => families.get(model) ?? [model];
}

/** The type ids of a class in the hierarchy of `root`, the one that is written first. */
export function idsOf(model: ClassModel, { use }: TypeInfo, root: ClassModel, listed: readonly Subtype[]): string[] {
  const given = use?.endsWith("CLASS") ? [] : listed.flatMap((each) => (each.model === model ? each.ids : []));
  const names = { typeName: model.settings.typeName, className: model.declaration.binaryName };
  return given.length > 0 ? [...new Set(given)] : derivedIds(names, use, root.declaration.binaryName);
}
