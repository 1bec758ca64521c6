// Walks of directed graphs.

/** The nodes that `start` reaches and `seen` lacks, each after those that it reaches. A long chain needs no stack. */
export function postOrder<T>(start: T, edges: ReadonlyMap<T, readonly T[]>, seen: Set<T>): T[] {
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
export function cycles<T>(edges: ReadonlyMap<T, readonly T[]>): T[][] {
  const reversed = new Map([...edges.keys()].map((node): [T, T[]] => [node, []]));
  for (const [from, targets] of edges) for (const to of targets) reversed.get(to)?.push(from);
  const [visited, assigned] = [new Set<T>(), new Set<T>()];
  const finished = [...edges.keys()].flatMap((node) => postOrder(node, edges, visited));
  return finished
    .toReversed()
    .map((node) => postOrder(node, reversed, assigned))
    .filter((group) => group.length > 0);
}
