// The schema of the values that reading gives, which Standard JSON Schema calls the output. They have the model's keys,
// and not the JSON's names.
import type { Edge, ObjectPlan, Plan } from "../plan/plan.js";
import { scalarSchema } from "./scalars.js";
import { ANYTHING, constants, objectWith, referenceTo, withNull, type Property, type Schema } from "./schema.js";

function objectSchema(plan: ObjectPlan, schemaOf: (edge: Edge) => Schema): Schema {
  const { creator, properties: rest } = plan.reading;
  if (plan.class === Array)
    return [{ kind: "tuple", items: rest.map(({ edge }) => schemaOf(edge)), minItems: rest.length, others: [] }];
  const properties = new Map<string, Property>();
  for (const [key, id] of [...(plan.outerTags ?? []), ...(plan.tag ? [plan.tag] : [])])
    properties.set(key, { schema: constants([id]), required: true });
  for (const property of [...creator.properties, ...rest]) {
    // A setter of the user's may keep anything, under any key.
    if (!property?.isDirect || property.route === "setter") continue;
    const { key, edge, route } = property;
    // A creator usually keeps its arguments, but need not, so its properties are optional.
    properties.set(key, { schema: schemaOf(edge), required: !edge.optional && route !== "creator" });
  }
  return [{ kind: "object", properties, others: plan.class ? ANYTHING : [] }];
}

/** JSON Schema has no words for a `Map`, a `Set`, a `bigint` or the result of a conversion, so anything may stand there. */
export function valueSchema(root: Edge): Schema {
  const known = new Map<Plan, Schema>();
  const ofEdge = ({ plan, nullable }: Edge): Schema => {
    if (!known.has(plan)) known.set(plan, ofPlan(plan));
    const schema = known.get(plan) as Schema;
    return nullable ? withNull(schema, true) : schema;
  };
  const ofPlan = (plan: Plan): Schema => {
    const name = "label" in plan && !plan.label.includes(" ") ? plan.label : undefined;
    const later = (describe: () => Schema): Schema => referenceTo(name, name ?? plan.kind, describe);
    switch (plan.kind) {
      case "scalar":
        if (plan.name === "bigint") return ANYTHING;
        if (plan.name === "decimal") return [{ kind: "string" }];
        return scalarSchema({ ...plan, name: plan.name === "javaDouble" ? "number" : plan.name, quoted: false });
      case "enum":
        return constants(plan.constants.map(({ value }) => value));
      case "array":
        return plan.container === "set" ? ANYTHING : later(() => [{ kind: "array", items: ofEdge(plan.element) }]);
      case "map":
        return plan.container === "map" ? ANYTHING : later(() => [{ ...objectWith(), others: ofEdge(plan.value) }]);
      case "object":
        return later(() => objectSchema(plan, ofEdge));
      case "hierarchy":
        return later(() => plan.variants.flatMap(({ edge }) => ofEdge(edge)));
      case "unusable":
        return [];
      default:
        return ANYTHING;
    }
  };
  return ofEdge(root);
}
