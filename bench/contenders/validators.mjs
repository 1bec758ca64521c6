// Validators that compile a JSON Schema. They check the parsed value where it is, and make no instances.
import Ajv from "ajv";
import { Compile } from "typebox/compile";
import { memoized } from "../workloads/schema.mjs";

function withNull(schema) {
  if (schema.$ref) return { if: { type: "null" }, else: schema };
  if (schema.enum) return { enum: [...schema.enum, null] };
  return schema.type ? { ...schema, type: [schema.type, "null"] } : schema;
}

/**
 * Each class is defined once, and referred to. `choose` makes a union of its members' schemas, in the way that a
 * validator is fastest with.
 */
function jsonSchemaOf(root, choose) {
  const definitions = {};
  let count = 0;
  const define = (definition) => {
    const name = `type${count++}`;
    definitions[name] = definition;
    return { $ref: `#/definitions/${name}` };
  };
  const convert = memoized((schema, visit) => {
    const objectOf = ({ fields }, tag = {}) => ({
      type: "object",
      properties: { ...tag, ...Object.fromEntries(fields.map(([name, field]) => [name, visit(field)])) },
      required: [...Object.keys(tag), ...fields.filter(([, { kind }]) => kind !== "optional").map(([name]) => name)],
    });
    switch (schema.kind) {
      case "class":
        return define(objectOf(schema));
      case "union": {
        const { property, members } = schema;
        return define(
          choose(
            property,
            members.map(([id, member]) => objectOf(member, { [property]: { const: id } })),
          ),
        );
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
  return { ...convert(root), definitions };
}

function checkedBy(isValid) {
  return (text) => {
    const json = JSON.parse(text);
    if (!isValid(json)) throw new Error("The value does not fit its schema.");
    return json;
  };
}

export function ajvReader(schema) {
  const choose = (propertyName, oneOf) => ({ type: "object", discriminator: { propertyName }, oneOf });
  return checkedBy(new Ajv({ discriminator: true, allowUnionTypes: true }).compile(jsonSchemaOf(schema, choose)));
}

export function typeBoxReader(schema) {
  const validator = Compile(jsonSchemaOf(schema, (_, anyOf) => ({ anyOf })));
  return checkedBy((json) => validator.Check(json));
}
