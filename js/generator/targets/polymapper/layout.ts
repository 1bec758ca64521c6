// Which types share a file. A class cannot extend one whose module is still loading, so imports must have no cycle:
// types that refer to each other, as a base and its listed subtypes do, go into one file.
import { cycles } from "../../graph.js";
import { enclosingTypes } from "../../java/lookup.js";
import type { TypeModel } from "../../model/model.js";
import { freeName } from "../../model/names.js";

/** Names that the output folder has other uses for, and those that Windows keeps for devices. */
const RESERVED_FILES = /^(index|validation|localization|commonvalidationmessages|con|prn|aux|nul|(com|lpt)\d)$/;

export interface Module {
  /** Without the extension. */
  readonly name: string;
  /** Enums first, since initializers use them, and then each class after its supertypes. */
  readonly types: readonly TypeModel[];
}

/** `uses` has every type in the model's order, with the types that its code names. */
export function modulesOf(uses: ReadonlyMap<TypeModel, ReadonlySet<TypeModel>>): Module[] {
  const edges = new Map([...uses].map(([model, used]) => [model, [...used]]));
  const places = new Map([...uses.keys()].map((model, index) => [model, index]));
  // Nested types stay with their outer class.
  const firstOfOuter = new Map<unknown, TypeModel>();
  for (const model of uses.keys()) {
    const outermost = enclosingTypes(model.declaration).at(-1);
    const first = firstOfOuter.get(outermost) ?? model;
    firstOfOuter.set(outermost, first);
    edges.get(first)?.push(model);
    edges.get(model)?.push(first);
  }

  const placeOf = (model: TypeModel): number => places.get(model) as number;
  const groups = cycles(edges).map((group) => group.toSorted((a, b) => placeOf(a) - placeOf(b)));
  const taken = new Set<string>();
  // Some file systems do not tell the cases apart.
  const isTaken = (name: string): boolean => taken.has(name.toLowerCase()) || RESERVED_FILES.test(name.toLowerCase());
  return groups
    .toSorted(([a], [b]) => placeOf(a) - placeOf(b))
    .map((group) => {
      const [enums, classes] = ["enum", "class"].map((kind) => group.filter((model) => model.kind === kind));
      const main = [...classes, ...enums].find(({ declaration }) => !declaration.outer) ?? group[0];
      const name = freeName(main.name, isTaken);
      taken.add(name.toLowerCase());
      return { name, types: [...enums, ...classes] };
    });
}
