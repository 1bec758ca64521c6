import { defineClass, t } from "polymapper";
import { memoized } from "../workloads/schema.mjs";

function typeInfoOf({ property, placement = "PROPERTY" }) {
  if (placement === "DEDUCTION") return { use: placement };
  return { include: placement, ...(property && { property }), visible: placement === "EXISTING_PROPERTY" };
}

export const toType = memoized((schema, visit) => {
  const entries = (list) => Object.fromEntries(list.map(([name, inner]) => [name, visit(inner)]));
  if (schema.isDeclared) return schema.Class;
  if (schema.kind === "class") {
    const creator = schema.hasCreator && { creator: schema.fields.map(([name]) => name) };
    return defineClass(schema.Class, { properties: entries(schema.fields), ...creator });
  }
  if (schema.kind === "union") return t.union({ ...typeInfoOf(schema), subtypes: entries(schema.members) });
  if (schema.kind === "map") return t.map(t.string, visit(schema.inner));
  return schema.inner ? t[schema.kind](visit(schema.inner)) : t[schema.kind];
});
