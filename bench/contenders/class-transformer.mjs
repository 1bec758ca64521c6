// class-transformer makes instances of the parsed value. It checks nothing.
import "reflect-metadata";
import { plainToInstance, Transform, Type } from "class-transformer";
import { memoized } from "../workloads/schema.mjs";

/** What is left of a schema without the wrappers that class-transformer sees through. */
const contentOf = (schema) => (schema.inner && schema.kind !== "map" ? contentOf(schema.inner) : schema);

const decorate = memoized((schema, visit) => {
  for (const [name, field] of schema.fields) {
    const content = contentOf(field);
    if (content.kind === "class") Type(() => visit(content))(schema.Class.prototype, name);
    if (content.kind === "map") Transform(({ obj }) => convert(field, obj[name]))(schema.Class.prototype, name);
  }
  return schema.Class;
});

function convert(schema, json) {
  const content = contentOf(schema);
  if (json === null || json === undefined) return json;
  if (content.kind === "class") return plainToInstance(decorate(content), json);
  if (content.kind !== "map") return json;
  if (Array.isArray(json)) return json.map((item) => convert(content, item));
  return new Map(Object.entries(json).map(([key, value]) => [key, convert(content.inner, value)]));
}

export function classTransformerReader(schema) {
  if (schema.kind !== "union") return (text) => convert(schema, JSON.parse(text));
  const members = new Map(schema.members);
  return (text) => {
    const json = JSON.parse(text);
    return convert(members.get(json[schema.property]), json);
  };
}
