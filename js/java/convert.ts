// The nodes and the errors that every Java type is made of.
import { InvalidFormatError, JsonMappingError } from "../errors/errors.js";
import type { ConvertNode, Node, ScalarName } from "../model/node.js";
import { describeValue } from "../errors/wording.js";

/** Not the node of `t.*` itself, so that a module's converter for `t.string` leaves the Java types alone. */
export function scalar(name: ScalarName): Node {
  return { kind: "scalar", name };
}

export function convert(inner: Node, read: ConvertNode["read"], write: ConvertNode["write"]): Node {
  return { kind: "convert", inner, read, write };
}

/** `label` completes "Expected …", and `found` describes the input. */
export function unreadable(label: string, found: string): never {
  throw new InvalidFormatError(`Expected ${label}, but found ${found}.`);
}

export function unwritable(label: string, value: unknown): never {
  throw new JsonMappingError(`Expected ${label}, but the value is ${describeValue(value)}.`);
}

/** Java's `String.trim`, which drops control characters and keeps Unicode's other spaces. */
export function trim(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text.charCodeAt(start) <= 0x20) start++;
  while (start < end && text.charCodeAt(end - 1) <= 0x20) end--;
  return text.slice(start, end);
}
