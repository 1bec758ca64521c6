// The nodes that a type is made of if it converts from and to a simpler one.
import type { ConvertNode, Node, ScalarName } from "../model/node.js";

/** Not the node of `t.*` itself, so that a module's converter for `t.string` leaves the types alone that are made of it. */
export function scalar(name: ScalarName): Node {
  return { kind: "scalar", name };
}

/** `spelling` is a SPELLING_* of assembly/layout.ts: see `ConvertNode`. */
export function convert(inner: Node, read: ConvertNode["read"], write: ConvertNode["write"], spelling?: number): Node {
  return { kind: "convert", inner, read, write, spelling };
}
