import { Ajv } from "ajv";
import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import type { JsonSchema } from "polymapper/json-schema";

const OPTIONS = { strictTypes: true, strictTuples: false, ownProperties: true, code: { optimize: false } };
// Each instance has to compile its dialect's own schema first, which takes longer than most of ours do.
const [draft7, draft2020] = [Ajv, Ajv2020].map((Dialect) => addFormats.default(new Dialect(OPTIONS)));

/** Says why a JSON text does not fit, or "" if it does. Ajv throws for a schema that is not valid, or not strictly typed. */
export function validatorOf(schema: JsonSchema): (json: string) => string {
  const ajv = String(schema.$schema).includes("draft-07") ? draft7 : draft2020;
  const validate = ajv.compile(schema);
  ajv.removeSchema(schema);
  return (json) => (validate(JSON.parse(json)) ? "" : ajv.errorsText(validate.errors));
}
