// The events, with their type id in each place that Jackson allows.
import { classSchema, inferSchema } from "./schema.mjs";
import { workloads } from "./documents.mjs";

/** `wrap(id, body)` is an event's JSON, `around(union)` the schema of that, and `read(id, body)` the data it gives. */
function placed(union, wrap, { around = (schema) => schema, read = (_, body) => body } = {}) {
  return () => {
    const { documents, property } = workloads.events();
    return {
      texts: documents.map(({ type, ...body }) => JSON.stringify(wrap(type, body))),
      expected: documents.map(({ type, ...body }) => read(type, body)),
      model: () => ({ schema: around({ kind: "union", members: inferSchema(documents, property).members, ...union }) }),
    };
  };
}

const idFirst = (type, body) => ({ type, ...body });

const visible = {
  around(union) {
    const withId = ({ Class, fields }) => classSchema(Class.name, [["type", { kind: "string" }], ...fields]);
    return { ...union, members: union.members.map(([id, member]) => [id, withId(member)]) };
  },
  read: idFirst,
};

const external = (wrap) =>
  placed({ property: "type", placement: "EXTERNAL_PROPERTY" }, wrap, {
    around: (union) => classSchema("Envelope", [["event", union]]),
    read: (_, event) => ({ event }),
  });

export const placements = {
  "id as the first property": placed({ property: "type" }, idFirst),
  "id as the last property": placed({ property: "type" }, (type, body) => ({ ...body, type })),
  "id as an existing property": placed({ property: "type", placement: "EXISTING_PROPERTY" }, idFirst, visible),
  "id in a wrapper object": placed({ placement: "WRAPPER_OBJECT" }, (type, body) => ({ [type]: body })),
  "id in a wrapper array": placed({ placement: "WRAPPER_ARRAY" }, (type, body) => [type, body]),
  "external id, first": external((type, event) => ({ type, event })),
  "external id, last": external((type, event) => ({ event, type })),
  deduction: placed({ placement: "DEDUCTION" }, (_, body) => body),
};
