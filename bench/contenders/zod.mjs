// zod checks the parsed value and copies it. It makes no instances.
import { z } from "zod";
import { memoized } from "../workloads/schema.mjs";

export const zodSchemaOf = memoized((schema, visit) => {
  if (schema.kind === "class")
    return z.object(Object.fromEntries(schema.fields.map(([name, field]) => [name, visit(field)])));
  if (schema.kind === "map") return z.record(z.string(), visit(schema.inner));
  if (schema.kind === "enum") return z.enum(schema.values);
  if (schema.kind === "pattern") return z.string().regex(schema.pattern);
  if (schema.kind === "integer") return z.int();
  if (schema.kind === "decimal") return z.number();
  if (schema.kind !== "union") return z[schema.kind](schema.inner && visit(schema.inner));
  const members = schema.members.map(([id, member]) => visit(member).extend({ [schema.property]: z.literal(id) }));
  return z.discriminatedUnion(schema.property, members);
});

export function zodReader(schema) {
  const checker = zodSchemaOf(schema);
  return (text) => checker.parse(JSON.parse(text));
}
