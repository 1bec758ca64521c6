// zod checks the parsed value and copies it. It makes no instances.
import { z } from "zod";
import { memoized } from "../schema.mjs";

const toZod = memoized((schema, visit) => {
  if (schema.kind === "class")
    return z.object(Object.fromEntries(schema.fields.map(([name, field]) => [name, visit(field)])));
  if (schema.kind === "map") return z.record(z.string(), visit(schema.inner));
  if (schema.kind !== "union") return z[schema.kind](schema.inner && visit(schema.inner));
  const members = schema.members.map(([id, member]) => visit(member).extend({ [schema.property]: z.literal(id) }));
  return z.discriminatedUnion(schema.property, members);
});

export function zodReader(schema) {
  const checker = toZod(schema);
  return (text) => checker.parse(JSON.parse(text));
}
