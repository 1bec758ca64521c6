import { simpleName } from "../../java/annotations.js";
import type { Annotation } from "../../java/syntax.js";
import type { JobContext } from "../../job.js";
import { attributeOf, COMMON_ATTRIBUTES, groupsOf, messageOf } from "./attributes.js";
import { Unsupported, type CustomUse, type Validator } from "./uses.js";
import { decoratorMarkOf } from "./validators.js";

const LIST_THEM = 'List the attributes to pass as "arguments" under "customConstraints" in the config.';

/** The attributes that the validator takes, in its order. */
function argumentNames(annotation: Annotation, { job, diagnostics }: JobContext): readonly string[] {
  const { declaration, attributes } = annotation;
  const known = declaration?.methods.map(({ name }) => name) ?? [...attributes.keys()];
  const configured = job.customConstraints.get(annotation.name)?.arguments;
  if (configured) {
    const unknown = declaration && configured.find((name) => !known.includes(name));
    if (unknown === undefined) return configured;
    throw new Unsupported(`has no attribute "${unknown}"`, 'Correct its "arguments" in the config.');
  }
  const own = known.filter((name) => !COMMON_ATTRIBUTES.includes(name));
  if (!declaration && own.length > 0) {
    throw new Unsupported("is declared outside the sources, so the order of its attributes is unknown", LIST_THEM);
  }
  const mark = decoratorMarkOf(annotation);
  if (own.length > 1 && mark?.written.has("decoratorParameterListExtractor")) {
    const problem = `The parameter extractor is not run, so the validator gets ${own.join(", ")}, in this order.`;
    diagnostics.warn(mark.position, problem, LIST_THEM);
  }
  return own;
}

export function customUse(annotation: Annotation, validator: Validator, context: JobContext): CustomUse {
  const message = messageOf(annotation);
  const named = [...annotation.attributes.keys()].filter(
    (name) => !COMMON_ATTRIBUTES.includes(name) && message?.includes(`{${name}}`),
  );
  const names = argumentNames(annotation, context);
  const attributes = Object.fromEntries([...names, ...named].map((name) => [name, attributeOf(annotation, name)]));
  const args = names.map((name) => attributes[name]);
  const { position } = annotation;
  const name = simpleName(annotation.name);
  return { kind: "custom", name, validator, args, attributes, message, groups: groupsOf(annotation), position };
}
