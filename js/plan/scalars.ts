// Decides how a scalar that the core reads stands in JSON.
import type { Node } from "../model/node.js";
import type { PrimitiveName } from "../types/primitives.js";
import type { Context } from "./context.js";
import type { Plan } from "./plan.js";

export function planScalar({ name, isExact }: Extract<Node, { kind: "scalar" }>, { format }: Context): Plan {
  const quoted = format?.shape === "STRING" && name !== "string" && name !== "unknown";
  return { kind: "scalar", name: name as PrimitiveName, quoted, isExact };
}
