// Equal types are one node, so that a type built inside a loop finds its plan and its tables again.
import { nodeOf, type Node } from "./node.js";
import type { TypeInfoOptions } from "./options.js";
import type { Class } from "./type.js";

/** Above the type cache's default capacity, so that no resident type loses its identity. */
const GENERATION_SIZE = 8192;

type WrapperKind = "nullable" | "optional" | "primitive" | "box" | "array" | "set" | "record";

const wrappers = new WeakMap<Node, Partial<Record<WrapperKind, Node>>>();
const ids = new WeakMap<object, number>();
let lastId = 0;

// Two generations bound the table: what is not asked for while one fills up is dropped with the older.
let young = new Map<string, Node>();
let old = new Map<string, Node>();

/** A number that stands for this object in keys. */
export function idOf(object: object): number {
  let id = ids.get(object);
  if (id === undefined) ids.set(object, (id = ++lastId));
  return id;
}

export function wrap(kind: WrapperKind, inner: Node): Node {
  if (inner.kind === kind && (kind === "nullable" || kind === "optional")) return inner;
  let known = wrappers.get(inner);
  if (!known) wrappers.set(inner, (known = {}));
  return (known[kind] ??= { kind, inner });
}

/** The node that `parts` describe: objects and functions count by identity, and anything else by value. */
export function intern(parts: readonly unknown[], node: Node): Node {
  let key = node.kind;
  for (const part of parts) {
    if (typeof part === "string") key += `"${part.length}:${part}`;
    else key += Object(part) === part ? `#${idOf(part as object)}` : `,${String(part)}`;
  }
  const known = young.get(key);
  if (known) return known;
  const kept = old.get(key) ?? node;
  if (young.size >= GENERATION_SIZE) [old, young] = [young, new Map()];
  young.set(key, kept);
  return kept;
}

export function classNode(target: Class, args: readonly Node[]): Node {
  return args.length === 0
    ? nodeOf(target, "A class")
    : intern([target, ...args], { kind: "class", class: target, args });
}

export function listNode(kind: "tuple" | "oneOf", items: readonly Node[]): Node {
  return intern(items, { kind, items });
}

export function unionNode(typeInfo: TypeInfoOptions, members: readonly (readonly [string, Node])[]): Node {
  const settings = Object.entries(typeInfo).flat();
  return intern([settings.length, ...settings, ...members.flat()], { kind: "union", typeInfo, members });
}
