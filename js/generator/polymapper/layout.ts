// Which types share a file. A class cannot extend one whose module is still loading, so imports must have no cycle:
// types that refer to each other, as a base and its listed subtypes do, go into one file.
import { enclosingTypes } from "../java/lookup.js";
import type { TypeModel } from "../model.js";
import { freeName } from "../typescript/names.js";

/** Names that the output folder has other uses for, and those that Windows keeps for devices. */
const RESERVED_FILES = /^(index|validation|localization|commonvalidationmessages|con|prn|aux|nul|(com|lpt)\d)$/;

export interface Module {
  /** Without the extension. */
  readonly name: string;
  /** Enums first, since initializers use them, and then each class after its supertypes. */
  readonly types: readonly TypeModel[];
}

/** The nodes that `start` reaches and `seen` lacks, each after those that it reaches. A long chain needs no stack. */
function postOrder<T>(start: T, edges: ReadonlyMap<T, readonly T[]>, seen: Set<T>): T[] {
  const order: T[] = [];
  const path: [T, Iterator<T>][] = [];
  const enter = (node: T): void => {
    if (!seen.has(node)) path.push([node, (edges.get(node) ?? []).values()]);
    seen.add(node);
  };
  for (enter(start); path.length > 0;) {
    const [node, rest] = path[path.length - 1];
    const next = rest.next();
    if (!next.done) enter(next.value);
    else {
      order.push(node);
      path.pop();
    }
  }
  return order;
}

/** The strongly connected components, by Kosaraju's two passes. */
function cycles<T>(edges: ReadonlyMap<T, readonly T[]>): T[][] {
  const reversed = new Map([...edges.keys()].map((node): [T, T[]] => [node, []]));
  for (const [from, targets] of edges) for (const to of targets) reversed.get(to)?.push(from);
  const [visited, assigned] = [new Set<T>(), new Set<T>()];
  const finished = [...edges.keys()].flatMap((node) => postOrder(node, edges, visited));
  return finished
    .toReversed()
    .map((node) => postOrder(node, reversed, assigned))
    .filter((group) => group.length > 0);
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
