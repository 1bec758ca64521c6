// JSON Schema for polymapper's models.
export { toJsonSchema, toStandardJsonSchema, type JsonSchemaOptions, type StandardJsonSchema } from "./convert.js";
export type { JsonSchema } from "./print.js";
