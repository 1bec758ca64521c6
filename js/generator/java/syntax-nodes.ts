// Finds the parts of the grammar's nodes.
import type { Node } from "web-tree-sitter";

/** The named children, without comments. */
export function partsOf(node: Node | null | undefined): Node[] {
  return node?.namedChildren.filter((child) => !child.type.endsWith("_comment")) ?? [];
}

/** A field that the grammar requires, and so one that a tree without errors has. */
export function required(node: Node, field: string): Node {
  return node.childForFieldName(field) as Node;
}

export function isAnnotation(node: Node): boolean {
  return node.type === "annotation" || node.type === "marker_annotation";
}

export function dottedName(node: Node): string {
  if (node.childCount === 0) return node.text;
  const names = partsOf(node).filter((part) => !isAnnotation(part) && part.type !== "type_arguments");
  return names.map(dottedName).join(".");
}
