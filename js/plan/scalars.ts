// Decides how a scalar stands in JSON.
import { describeValue } from "../errors/wording.js";
import type { Features } from "../model/features.js";
import type { Node } from "../model/node.js";
import type { FormatOptions } from "../model/options.js";
import { bytesNode } from "../types/bytes.js";
import { convert, isNumericShape, scalar } from "../types/conversion.js";
import { dateNode } from "../types/date.js";
import type { PrimitiveName } from "../types/primitives.js";
import type { Context } from "./context.js";
import type { Plan } from "./plan.js";

type ScalarNode = Extract<Node, { kind: "scalar" }>;

function booleanAsNumber(): Node {
  const write = (value: unknown): number => {
    if (typeof value !== "boolean") throw new Error(`expected true or false, but got ${describeValue(value)}`);
    return Number(value);
  };
  const number = convert(scalar("long"), (json: number) => json !== 0, write, { schema: { minimum: 0, maximum: 1 } });
  const boolean = scalar("boolean");
  return { kind: "shapes", label: "1, 0, true or false", cases: { number, boolean, string: boolean }, written: number };
}

/** What stands for a scalar that the core does not read as it is. */
export function conversionOf({ name }: ScalarNode, features: Features, format: FormatOptions): Node | undefined {
  if (name === "date") return dateNode(features, format);
  if (name === "bytes") return bytesNode();
  return name === "boolean" && isNumericShape(format.shape) ? booleanAsNumber() : undefined;
}

export function planScalar({ name, isExact }: ScalarNode, { format }: Context): Plan {
  const quoted = format?.shape === "STRING" && name !== "string" && name !== "unknown";
  return { kind: "scalar", name: name as PrimitiveName, quoted, isExact };
}
