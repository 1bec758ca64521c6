// The way of `convertValue` through JSON, for the two things that plain writing would get wrong: it would drop
// write-only values, and make a double that may have been rounded look like an exact integer.
import type { Write } from "../core/output.js";
import { nodeOf, type Node } from "../model/node.js";
import { classOf, isBuiltIn, isMap, isPlainObject } from "../model/values.js";
import { strictEdge, type Edge, type Plan } from "../plan/plan.js";
import { childrenOf } from "../plan/reach.js";
import { hasWriteOnly } from "../plan/write-only.js";
import { asBytes } from "../write/document.js";
import type { Serializer } from "../write/serializer.js";

/** Stands for a value that is written in a way of its own. */
class StandIn {
  constructor(readonly write: Write) {}
}

const STAND_IN: Edge = /* @__PURE__ */ strictEdge({
  kind: "convert",
  convert: (value) => value,
  inner: /* @__PURE__ */ strictEdge({ kind: "scalar", name: "unknown", quoted: false }),
  lowerings: [{ write: () => (out, at, value) => (value as StandIn).write(out, at, value) }],
});

/** A container with `change` applied to what it holds. It is copied only if that changes anything. */
function mapContent(value: unknown, change: (item: unknown, key: unknown) => unknown): unknown {
  const isList = Array.isArray(value) || isBuiltIn(value, "Set");
  if (!isList && !isMap(value) && !isPlainObject(value)) return value;
  const entries = isPlainObject(value) ? Object.entries(value) : [...(value as Map<unknown, unknown>).entries()];
  const items = entries.map(([key, item]) => change(item, key));
  if (items.every((item, index) => Object.is(item, entries[index][1]))) return value;
  return isList ? items : new Map(entries.map(([key], index) => [key, items[index]]));
}

/** Most values are plain data, and this look copies nothing. */
function hasInstances(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return (!Array.isArray(value) && !isPlainObject(value)) || Object.values(value).some(hasInstances);
}

/** The plans that may read one and the same JSON value. */
function alternativesOf(plans: readonly Plan[]): Plan[] {
  const found = new Set(plans);
  for (const plan of found)
    if (plan.kind === "convert" || plan.kind === "shapes" || plan.kind === "hierarchy")
      for (const child of childrenOf(plan)) found.add(child);
  return [...found];
}

function contentPlans(plan: Plan, key: unknown): Plan[] {
  if (plan.kind === "array" || plan.kind === "map") return childrenOf(plan);
  if (plan.kind !== "object") return [];
  const { inputs, elements } = plan.reading.record;
  const name = elements?.[key as number] ?? key;
  return inputs.flatMap((input) => (input.name === name && "slot" in input ? input.plan : []));
}

export class Conversion {
  readonly #serializer: Serializer;
  readonly #wholeWriters = new WeakMap<object, Write>();

  /** `wholeEdgeOf` plans a type with its write-only properties. */
  constructor(
    newSerializer: (specialEdgeOf: (node: Node) => Edge | undefined) => Serializer,
    readonly wholeEdgeOf: (node: Node) => Edge,
  ) {
    this.#serializer = newSerializer((node) =>
      node.kind === "class" && node.class === StandIn ? STAND_IN : undefined,
    );
  }

  /**
   * The JSON that `plan` is to read. `depth` is how many containers may open. `hasState` tells that an annotation has kept
   * something, such as object ids, across the parts of the value.
   */
  write(value: unknown, plan: Plan, depth: number): { json: Uint8Array; hasState: boolean } {
    const serializer = this.#serializer;
    let hasState = false;
    const write: Write = (out, at, given) => {
      out.depth = depth;
      out.marksRounded = true;
      const end = serializer.writeUntyped(out, at, given);
      hasState = serializer.state !== undefined;
      return end;
    };
    // This refuses a value without an end, so the walk below needs no limit.
    const json = serializer.document(write, value, asBytes);
    const whole = hasWriteOnly(plan) && hasInstances(value) ? this.#withWholeInstances(value, [plan]) : value;
    return { json: whole === value ? json : serializer.document(write, whole, asBytes), hasState };
  }

  /** An instance keeps its write-only values only where it is read as its own class, which hides them again. */
  #withWholeInstances(value: unknown, given: readonly Plan[]): unknown {
    if (typeof value !== "object" || value === null || given.length === 0) return value;
    const plans = alternativesOf(given);
    // A tuple has the plan of an object, whose class is Array.
    const target = Array.isArray(value) ? undefined : classOf(value);
    if (target && plans.some((plan) => plan.kind === "object" && plan.class === target && hasWriteOnly(plan))) {
      const write =
        this.#wholeWriters.get(target) ?? this.#serializer.edgeWriter(this.wholeEdgeOf(nodeOf(target, "A value")));
      this.#wholeWriters.set(target, write);
      return new StandIn((out, at) => write(out, at, value));
    }
    return mapContent(value, (item, key) =>
      this.#withWholeInstances(
        item,
        plans.flatMap((plan) => contentPlans(plan, key)),
      ),
    );
  }
}
