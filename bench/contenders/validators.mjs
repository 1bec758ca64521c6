// Validators that compile a JSON Schema. They check the parsed value where it is, and make no instances.
import Ajv from "ajv";
import { Compile } from "typebox/compile";
import { memoized } from "../workloads/schema.mjs";

const objectOf = (fields) => ({
  type: "object",
  properties: Object.fromEntries(fields.map(([name, schema]) => [name, schema])),
});

function withNull(schema) {
  if (schema.enum) return { enum: [...schema.enum, null] };
  return schema.type ? { ...schema, type: [schema.type, "null"] } : schema;
}

/** `choose` makes a union of its members' schemas, in the way that a validator is fastest with. */
const jsonSchemaBy = (choose) =>
  memoized((schema, visit) => {
    switch (schema.kind) {
      case "class":
        return {
          ...objectOf(schema.fields.map(([name, field]) => [name, visit(field)])),
          required: schema.fields.filter(([, { kind }]) => kind !== "optional").map(([name]) => name),
        };
      case "union": {
        const { property, members } = schema;
        const tagged = ([id, member]) => {
          const { properties, required } = visit(member);
          return {
            ...objectOf([[property, { const: id }], ...Object.entries(properties)]),
            required: [property, ...required],
          };
        };
        return choose(property, members.map(tagged));
      }
      case "optional":
        return visit(schema.inner);
      case "nullable":
        return withNull(visit(schema.inner));
      case "array":
        return { type: "array", items: visit(schema.inner) };
      case "map":
        return { type: "object", additionalProperties: visit(schema.inner) };
      case "enum":
        return { enum: schema.values };
      case "pattern":
        return { type: "string", pattern: schema.pattern.source };
      case "unknown":
        return {};
      default:
        return { type: schema.kind === "decimal" ? "number" : schema.kind };
    }
  });

function checkedBy(isValid) {
  return (text) => {
    const json = JSON.parse(text);
    if (!isValid(json)) throw new Error("The value does not fit its schema.");
    return json;
  };
}

export function ajvReader(schema) {
  const convert = jsonSchemaBy((propertyName, oneOf) => ({ type: "object", discriminator: { propertyName }, oneOf }));
  return checkedBy(new Ajv({ discriminator: true, allowUnionTypes: true }).compile(convert(schema)));
}

export function typeBoxReader(schema) {
  const validator = Compile(jsonSchemaBy((_, anyOf) => ({ anyOf }))(schema));
  return checkedBy((json) => validator.Check(json));
}
