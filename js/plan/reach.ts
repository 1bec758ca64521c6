// Follows the plans for reading from one to the next.
import type { Plan } from "./plan.js";

export function childrenOf(plan: Plan): Plan[] {
  switch (plan.kind) {
    case "array":
      return [plan.element.plan];
    case "map":
      return [plan.value.plan];
    case "convert":
      return [plan.inner.plan];
    case "shapes":
      return Object.values(plan.cases).map((edge) => edge.plan);
    case "hierarchy":
      return plan.variants.map(({ edge }) => edge.plan);
    case "object": {
      const { record, properties, creator } = plan.reading;
      const edges = [...properties, ...creator.properties].flatMap((property) => property?.edge.plan ?? []);
      return record.any ? [...edges, record.any.plan] : edges;
    }
    default:
      return [];
  }
}

/** `root` and all that it leads to. `enter` sees each plan first, and says whether to look at what that leads to. */
export function reachablePlans(root: Plan, enter: (plan: Plan) => boolean): Set<Plan> {
  const found = new Set([root]);
  for (const plan of found) if (enter(plan)) for (const child of childrenOf(plan)) found.add(child);
  return found;
}
