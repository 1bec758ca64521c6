// What `pick` and `only` share: a type that reads less than another, and cannot be written.
import { InvalidDefinitionError } from "../errors/errors.js";
import type { ConvertNode, Node } from "../model/node.js";
import { NO_CONTEXT, type Planning } from "../plan/context.js";
import type { ConvertPlan, Edge, Plan } from "../plan/plan.js";
import { reachablePlans } from "../plan/reach.js";

/**
 * Gives what the conversion reads and does, from the edge of the whole type. Without `mayPassOver`, any part of the
 * input may define an object to which another part refers by its id, so all of it has to be read.
 */
type Reduce = (planning: Planning, whole: Edge, mayPassOver: boolean) => Partial<ConvertPlan>;

export function partialNode(name: string, inner: Node, reduce: Reduce): ConvertNode {
  const replan: ConvertNode["replan"] = (planning, plan, node, context) => {
    if (planning.direction === "write")
      throw new InvalidDefinitionError(`A type from ${name} is only for reading. Write with the whole type.`);
    // Default typing has found nothing to do for this type, and still has its turn for the whole one.
    plan.inner = planning.edge(node.inner, context.bare ? NO_CONTEXT : context);
    const finish = (each: Plan): boolean => {
      // A type may contain a part of itself, whose plan is the one that is being made.
      if (each.kind !== "convert" || !each.inner) planning.finish(each);
      return true;
    };
    const plans = [...reachablePlans(plan.inner.plan, finish)];
    const mayPassOver = !plans.some((each) => each.kind === "object" && each.identity);
    Object.assign(plan, { whole: plan.inner.plan }, reduce(planning, plan.inner, mayPassOver));
  };
  // A function of its own keeps the node apart from other conversions of the same type.
  const keep = (value: unknown): unknown => value;
  return { kind: "convert", inner, read: keep, write: keep, replan };
}
