// A `t.lazy` is a new type each time, and so is any type around it. Resolved, equal ones are one node again.
import type { Node } from "../model/node.js";
import { mapChildren } from "./generics.js";
import type { Registry } from "./registry.js";

/** One that fails is left to the planner, which has the words for that. */
function resolved(node: Node): Node {
  try {
    return node.kind === "lazy" ? node.get() : node;
  } catch {
    return node;
  }
}

/** The nodes that lie behind some `t.lazy` of `root`. A type that contains itself is among them. */
function behindLazies(root: Node): Set<Node> {
  const [before, behind] = [new Set([root]), new Set<Node>()];
  for (const nodes of [before, behind]) {
    for (const node of nodes) {
      if (node.kind === "lazy") behind.add(resolved(node));
      else mapChildren(node, (child) => (nodes.add(child), child));
    }
  }
  return behind;
}

/** `root` with each `t.lazy` of its own replaced by the type that it stands for. */
export function withoutLazies(root: Node, { converters }: Registry): Node {
  const behind = behindLazies(root);
  if (behind.size === 0) return root;
  const done = new Map<Node, Node>();
  const visit = (node: Node): Node => {
    // Recursion and converters go by the very node.
    if (behind.has(node) || converters.has(node)) return node;
    if (!done.has(node)) done.set(node, node.kind === "lazy" ? resolved(node) : mapChildren(node, visit));
    return done.get(node) as Node;
  };
  return visit(root);
}
