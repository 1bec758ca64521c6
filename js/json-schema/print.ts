// Prints a schema in the keywords of a draft.
import type { Constant } from "../model/node.js";
import {
  hasNull,
  objectWithSome,
  type Definition,
  type Form,
  type Keywords,
  type ObjectForm,
  type Property,
  type Schema,
  type TupleForm,
} from "./schema.js";

/** A JSON Schema, as plain data. */
export type JsonSchema = Record<string, unknown>;

export const DRAFTS = {
  "draft-2020-12": {
    uri: "https://json-schema.org/draft/2020-12/schema",
    definitions: "$defs",
    leadingItems: "prefixItems",
    laterItems: "items",
  },
  "draft-07": {
    uri: "http://json-schema.org/draft-07/schema#",
    definitions: "definitions",
    leadingItems: "items",
    laterItems: "additionalItems",
  },
} as const;

export type Target = keyof typeof DRAFTS;

/** Validators in JavaScript pass over this name in `properties`, so it gets a pattern. */
const PROTO = "__proto__";

function isEmpty(json: object): boolean {
  return Object.keys(json).length === 0;
}

function printKeywords({ patterns = [], except = [], ...rest }: Keywords = {}): JsonSchema {
  const [first, ...more] = patterns;
  return {
    ...rest,
    ...(first !== undefined && { pattern: first }),
    ...(more.length > 0 && { allOf: more.map((pattern) => ({ pattern })) }),
    ...(except.length > 0 && { not: { enum: [...except] } }),
  };
}

function printConstants(values: readonly Constant[]): JsonSchema {
  const types = new Set(values.map((value) => typeof value));
  return {
    ...(types.size === 1 && { type: typeof values[0] }),
    ...(values.length === 1 ? { const: values[0] } : { enum: [...values] }),
  };
}

/** One form or `null`, in a single schema where that says the same. */
function orNull(json: JsonSchema): JsonSchema {
  if (typeof json.type !== "string") return { anyOf: [...((json.anyOf as unknown[]) ?? [json]), { type: "null" }] };
  const { const: only, ...rest } = json;
  const values = only === undefined ? (json.enum as unknown[] | undefined) : [only];
  return { ...rest, type: [json.type, "null"], ...(values && { enum: [...values, null] }) };
}

export class Printer {
  readonly #draft: (typeof DRAFTS)[Target];
  readonly #refer: (definition: Definition) => string | undefined;

  /** `refer` gives a definition's `$ref`, or undefined to have it printed in place. */
  constructor(target: Target, refer: (definition: Definition) => string | undefined) {
    this.#draft = DRAFTS[target];
    this.#refer = refer;
  }

  print(schema: Schema): JsonSchema {
    if (schema.some(({ kind }) => kind === "any")) return hasNull(schema) ? {} : { not: { type: "null" } };
    const forms = schema.filter(({ kind }) => kind !== "null").map((form) => this.#form(form));
    const distinct =
      forms.length < 2 ? forms : [...new Map(forms.map((json) => [JSON.stringify(json), json])).values()];
    if (distinct.length === 0) return hasNull(schema) ? { type: "null" } : { not: {} };
    const json = distinct.length === 1 ? distinct[0] : { anyOf: distinct };
    return hasNull(schema) ? orNull(json) : json;
  }

  #form(form: Form): JsonSchema {
    switch (form.kind) {
      case "reference": {
        const $ref = this.#refer(form.definition);
        return $ref === undefined ? this.print(form.definition.resolve()) : { $ref };
      }
      case "constants":
        return printConstants(form.values);
      case "array":
        return { type: "array", items: this.print(form.items), ...printKeywords(form.keywords) };
      case "tuple":
        return this.#tuple(form);
      case "object":
        return this.#object(form);
      default:
        return { type: form.kind, ...("keywords" in form && printKeywords(form.keywords)) };
    }
  }

  #others(keyword: string, others: Schema): JsonSchema {
    const json = this.print(others);
    return isEmpty(json) ? {} : { [keyword]: others.length > 0 && json };
  }

  #tuple({ items, minItems, others }: TupleForm): JsonSchema {
    const { leadingItems, laterItems } = this.#draft;
    return {
      type: "array",
      ...(items.length > 0 && { [leadingItems]: items.map((item) => this.print(item)) }),
      ...this.#others(items.length > 0 ? laterItems : "items", others),
      minItems,
    };
  }

  #property({ schema, access }: Property): JsonSchema {
    const json = this.print(schema);
    if (!access) return json;
    // Draft 7 ignores whatever stands beside a $ref.
    return { ...(json.$ref && this.#draft === DRAFTS["draft-07"] ? { allOf: [json] } : json), [access]: true };
  }

  #object({ properties, others, names, rules, keywords }: ObjectForm): JsonSchema {
    const entries: [string, JsonSchema][] = [];
    const required: string[] = [];
    const allOf = [...(rules?.values() ?? [])];
    for (const [name, property] of properties) {
      const spellings = [name, ...(property.aliases ?? []).filter((alias) => !properties.has(alias))];
      for (const spelling of spellings) if (spelling !== PROTO) entries.push([spelling, this.#property(property)]);
      if (property.required && spellings.length === 1) required.push(name);
      else if (property.required) allOf.push(objectWithSome(spellings));
    }
    const propertyNames = names && this.print(names);
    const proto = properties.get(PROTO);
    return {
      type: "object",
      ...((entries.length > 0 || !names) && { properties: Object.fromEntries(entries) }),
      ...(proto && { patternProperties: { [`^${PROTO}$`]: this.#property(proto) } }),
      ...(required.length > 0 && { required }),
      ...(propertyNames && JSON.stringify(propertyNames) !== '{"type":"string"}' && { propertyNames }),
      ...this.#others("additionalProperties", others),
      ...printKeywords(keywords),
      ...(allOf.length > 0 && { allOf: allOf.map((rule) => this.print(rule)) }),
    };
  }
}
