// Type arguments: putting them in the place of parameters, and carrying them up and down a hierarchy.
import { classNode, intern, listNode, unionNode, wrap } from "../model/intern.js";
import { directSupertypes, type ClassNode, type MetadataSource } from "../model/lineage.js";
import type { Node } from "../model/node.js";
import type { Class } from "../model/type.js";

/** More parameters than a class has in practice; those that it lacks are never looked up. */
const MAX_PARAMETERS = 8;

/** `node` with `change` applied to each type directly inside it; the same node if nothing changes. */
export function mapChildren(node: Node, change: (child: Node) => Node): Node {
  const entries = (list: readonly (readonly [string, Node])[]): [string, Node][] =>
    list.map(([key, child]) => [key, change(child)]);
  switch (node.kind) {
    case "scalar":
    case "enum":
    case "param":
    case "shapes":
    case "configured":
      return node;
    case "lazy":
      return change(node.get());
    case "class":
      return classNode(node.class, node.args.map(change));
    case "tuple":
    case "oneOf":
      return listNode(node.kind, node.items.map(change));
    case "map": {
      const [key, inner] = [change(node.key), change(node.inner)];
      return intern([key, inner], { kind: "map", key, inner });
    }
    case "object": {
      const fields = entries(node.fields);
      return intern(fields.flat(), { kind: "object", fields });
    }
    case "union": {
      const members = entries(node.members);
      return unionNode(node.typeInfo, members);
    }
    case "convert": {
      const inner = change(node.inner);
      return intern([inner, node.read, node.write], { ...node, inner });
    }
    default:
      return wrap(node.kind, change(node.inner));
  }
}

function hasParameter(root: Node): boolean {
  const seen = new Set<Node>();
  let found = false;
  const visit = (node: Node): Node => {
    found ||= node.kind === "param";
    if (!found && !seen.has(node)) mapChildren((seen.add(node), node), visit);
    return node;
  };
  visit(root);
  return found;
}

/**
 * `root` with `args` in the place of its parameters. Equal inputs give the same node, which is what ends the planning
 * of a recursive generic class.
 */
export function substitute(root: Node, args: readonly Node[]): Node {
  if (args.length === 0) return root;
  const done = new Map<Node, Node>();
  const visit = (node: Node): Node => {
    if (node.kind === "param") {
      const arg = args[node.index] ?? node;
      // A subtype's own bound is at least as narrow as that of its supertype.
      return arg.kind === "param" && node.bound && !arg.bound
        ? intern([arg.index, node.bound], { ...node, index: arg.index })
        : arg;
    }
    const known = done.get(node);
    if (known) return known;
    if (!hasParameter(node)) return node;
    // A type that contains itself meets this stand-in.
    done.set(node, { kind: "lazy", get: () => done.get(node) as Node });
    done.set(node, mapChildren(node, visit));
    return done.get(node) as Node;
  };
  return visit(root);
}

/** The type arguments that `ancestor` has, seen from `node`; undefined if it is no supertype. */
export function argumentsOf(
  node: ClassNode,
  ancestor: Class,
  source: MetadataSource,
  seen: Class[] = [],
): readonly Node[] | undefined {
  if (node.class === ancestor) return node.args;
  if (seen.includes(node.class)) return undefined;
  for (const parent of directSupertypes(node.class, source)) {
    const args = parent.args.length === 0 ? node.args : parent.args.map((arg) => substitute(arg, node.args));
    const found = argumentsOf({ ...parent, args }, ancestor, source, [...seen, node.class]);
    if (found) return found;
  }
  return undefined;
}

function unwrapped(node: Node): Node {
  if (node.kind === "lazy") return unwrapped(node.get());
  return node.kind === "nullable" ? unwrapped(node.inner) : node;
}

/** `target` with the arguments that make it a subtype of `base`: `Replaced<Integer>` for `Change<Integer>`. */
export function subtypeNode(base: ClassNode, target: Class, source: MetadataSource): ClassNode {
  if (base.args.length === 0) return classNode(target, []) as ClassNode;
  const parameters = Array.from({ length: MAX_PARAMETERS }, (_, index) =>
    intern([index, undefined], { kind: "param", index }),
  );
  const args = [...parameters];
  const match = (pattern: Node, actual: Node | undefined): void => {
    if (!actual || !hasParameter(pattern)) return;
    const [left, right] = [unwrapped(pattern), unwrapped(actual)];
    if (left.kind === "param") args[left.index] = actual;
    else if (left.kind === "class" && right.kind === "class") left.args.forEach((arg, i) => match(arg, right.args[i]));
    else if ("inner" in left && "inner" in right) match(left.inner, right.inner);
    if (left.kind === "map" && right.kind === "map") match(left.key, right.key);
  };
  const patterns = argumentsOf({ kind: "class", class: target, args: parameters }, base.class, source) ?? parameters;
  patterns.forEach((pattern, index) => match(pattern, base.args[index]));
  while (args.at(-1)?.kind === "param") args.pop();
  return classNode(target, args) as ClassNode;
}

/** How deeply type arguments are nested in `node`. */
export function argumentDepth(node: Node): number {
  if (node.kind === "class") return 1 + Math.max(0, ...node.args.map(argumentDepth));
  return "inner" in node ? 1 + argumentDepth(node.inner) : 0;
}
