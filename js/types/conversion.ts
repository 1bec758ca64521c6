// The nodes that a type is made of if it converts from and to a simpler one.
import type { ConvertNode, Node, ScalarName } from "../model/node.js";
import type { FormatOptions } from "../model/options.js";

/** A new node for a scalar. A module's converter for `t.string` thus leaves alone the types that are built on a string. */
export function scalar(name: ScalarName): Node {
  return { kind: "scalar", name };
}

export function convert(
  inner: Node,
  read: ConvertNode["read"],
  write: ConvertNode["write"],
  more?: Pick<ConvertNode, "spelling" | "schema" | "holdsJson">,
): ConvertNode {
  return { kind: "convert", inner, read, write, ...more };
}

export function isNumericShape(shape: FormatOptions["shape"]): boolean {
  return shape === "NUMBER" || shape === "NUMBER_INT" || shape === "NUMBER_FLOAT";
}

/** Java's `String.trim`, which drops control characters and keeps Unicode's other spaces. */
export function trim(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text.charCodeAt(start) <= 0x20) start++;
  while (start < end && text.charCodeAt(end - 1) <= 0x20) end--;
  return end - start === text.length ? text : text.slice(start, end);
}
