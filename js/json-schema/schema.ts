// A schema before it is printed: the same for every draft, and with its references still unnamed.
import type { Constant, SchemaHint } from "../model/node.js";

/** The keywords that narrow a kind of value. */
export interface Keywords extends Omit<SchemaHint, "pattern" | "items"> {
  /** A text matches all of them. */
  readonly patterns?: readonly string[];
  /** Texts that are ruled out. */
  readonly except?: readonly string[];
  readonly exclusiveMinimum?: number;
  readonly exclusiveMaximum?: number;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly minProperties?: number;
  readonly maxProperties?: number;
}

export interface Property {
  readonly schema: Schema;
  readonly required: boolean;
  /** Other names, any of which does where the property is required. */
  readonly aliases?: readonly string[];
  /** Set if the property exists in one direction alone. */
  readonly access?: "readOnly" | "writeOnly";
}

export interface ObjectForm {
  readonly kind: "object";
  readonly properties: ReadonlyMap<string, Property>;
  /** The values of all other names. */
  readonly others: Schema;
  readonly names?: Schema;
  /** Schemas that the object fits as well, each under a key that is the same in both directions. */
  readonly rules?: ReadonlyMap<string, Schema>;
  readonly keywords?: Keywords;
}

export interface TupleForm {
  readonly kind: "tuple";
  readonly items: readonly Schema[];
  /** How many of the items have to be there. */
  readonly minItems: number;
  /** The elements after the items. */
  readonly others: Schema;
}

export type Form =
  /** Any value but `null`. */
  | { readonly kind: "any" }
  | { readonly kind: "null" }
  | { readonly kind: "string" | "number" | "integer" | "boolean"; readonly keywords?: Keywords }
  | { readonly kind: "constants"; readonly values: readonly Constant[] }
  | { readonly kind: "array"; readonly items: Schema; readonly keywords?: Keywords }
  | TupleForm
  | ObjectForm
  | { readonly kind: "reference"; readonly definition: Definition };

/** A value fits a schema if it has any of its forms. So no value fits the empty one. */
export type Schema = readonly Form[];

/** A schema that is worked out only when it is printed, which ends recursion and keeps the stack flat. */
export interface Definition {
  /** Without a name it is printed in place, where that is possible. */
  readonly name: string | undefined;
  /** What tells it from the other definitions of a union, in either direction. */
  readonly identity: string;
  readonly resolve: () => Schema;
}

export const NULL: Form = { kind: "null" };
export const ANYTHING: Schema = [{ kind: "any" }, NULL];

export function referenceTo(name: string | undefined, identity: string, describe: () => Schema): Schema {
  let schema: Schema | undefined;
  return [{ kind: "reference", definition: { name, identity, resolve: () => (schema ??= describe()) } }];
}

export function constants(values: Iterable<Constant>): Schema {
  const distinct = [...new Set(values)];
  return distinct.length === 0 ? [] : [{ kind: "constants", values: distinct }];
}

/** Any object that has these properties. */
export function objectWith(...properties: (readonly [name: string, schema: Schema, required: boolean])[]): ObjectForm {
  const entries = properties.map(([name, schema, required]) => [name, { schema, required }] as const);
  return { kind: "object", properties: new Map(entries), others: ANYTHING };
}

/** Any object that has one of these names. */
export function objectWithSome(names: readonly string[]): Schema {
  return names.map((name) => objectWith([name, ANYTHING, true]));
}

/** `schema` with each object changed, also those that it refers to. */
export function mapObjects(schema: Schema, change: (object: ObjectForm) => ObjectForm): Schema {
  return schema.flatMap((form) => {
    if (form.kind !== "reference") return form.kind === "object" ? change(form) : form;
    const { name, identity, resolve } = form.definition;
    return referenceTo(name, identity, () => mapObjects(resolve(), change));
  });
}

export function hasNull(schema: Schema): boolean {
  return schema.some(({ kind }) => kind === "null");
}

export function withNull(schema: Schema, allowsNull: boolean): Schema {
  const rest = schema.filter(({ kind }) => kind !== "null");
  return allowsNull ? [...rest, NULL] : rest;
}

/** The stricter of two values for a keyword. */
function stricter(keyword: string, a: unknown, b: unknown): unknown {
  if (Array.isArray(a)) return [...new Set([...(a as unknown[]), ...(b as unknown[])])];
  if (typeof a !== "number") return b;
  return (/min/i.test(keyword) ? Math.max : Math.min)(a, b as number);
}

/** `schema` with more keywords for its forms of these kinds. */
export function narrowed(schema: Schema, kinds: readonly Form["kind"][], more: Keywords): Schema {
  return schema.map((form) => {
    if (!kinds.includes(form.kind)) return form;
    const keywords: Record<string, unknown> = { ...("keywords" in form && form.keywords) };
    for (const [keyword, value] of Object.entries(more)) {
      if (value !== undefined) keywords[keyword] = stricter(keyword, keywords[keyword], value);
    }
    return { ...form, keywords };
  });
}
