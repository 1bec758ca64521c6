import { defineClass, t } from "polymapper";
import { memoized } from "../schema.mjs";

export const toType = memoized((schema, visit) => {
  const entries = (list) => Object.fromEntries(list.map(([name, inner]) => [name, visit(inner)]));
  if (schema.kind === "class") return defineClass(schema.Class, { properties: entries(schema.fields) });
  if (schema.kind === "union") return t.union({ property: schema.property, subtypes: entries(schema.members) });
  if (schema.kind === "map") return t.map(t.string, visit(schema.inner));
  return schema.inner ? t[schema.kind](visit(schema.inner)) : t[schema.kind];
});
