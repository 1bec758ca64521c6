import { Ajv } from "ajv";
import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import type { JsonSchema } from "polymapper/json-schema";

/** Says why a JSON text does not fit, or "" if it does. Ajv throws for a schema that is not valid, or not strictly typed. */
export function validatorOf(schema: JsonSchema): (json: string) => string {
  const options = { strictTypes: true, strictTuples: false, ownProperties: true, code: { optimize: false } };
  const ajv = String(schema.$schema).includes("draft-07") ? new Ajv(options) : new Ajv2020(options);
  addFormats.default(ajv);
  const validate = ajv.compile(schema);
  return (json) => (validate(JSON.parse(json)) ? "" : ajv.errorsText(validate.errors));
}
