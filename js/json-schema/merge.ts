// One schema for both directions: it takes what is read and what is written, and keeps the structure that they share.
import {
  ANYTHING,
  constants,
  referenceTo,
  type Definition,
  type Form,
  type Keywords,
  type ObjectForm,
  type Property,
  type Schema,
  type TupleForm,
} from "./schema.js";

/** Equal for two forms that describe the same part of a model. */
function identityOf(form: Form): string {
  if (form.kind === "reference") return `reference ${form.definition.identity}`;
  if (form.kind === "object") return `object ${JSON.stringify([...form.properties.keys()])}`;
  if (form.kind !== "tuple") return form.kind === "array" ? form.kind : JSON.stringify({ ...form, values: undefined });
  const id = form.items[0]?.[0];
  return `tuple ${form.items.length} ${id?.kind === "constants" ? id.values[0] : ""}`;
}

function sharedKeywords(read: Keywords = {}, written: Keywords = {}): Keywords {
  const isShared = ([name, value]: [string, unknown]): boolean =>
    JSON.stringify(value) === JSON.stringify(written[name as keyof Keywords]);
  return Object.fromEntries(Object.entries(read).filter(isShared));
}

/** Whether `form` only asks for names that `object` requires. */
function isImpliedBy(form: Form, object: ObjectForm): boolean {
  return (
    form.kind === "object" &&
    [...form.properties].every(([name, { schema }]) => schema === ANYTHING && object.properties.get(name)?.required)
  );
}

export class Merger {
  readonly #references = new Map<Definition, Map<Definition, Schema>>();

  merge(read: Schema, written: Schema): Schema {
    const unmatched = new Map<string, Form[]>();
    for (const form of written) unmatched.set(identityOf(form), [...(unmatched.get(identityOf(form)) ?? []), form]);
    const merged = read.flatMap((form) => {
      const other = unmatched.get(identityOf(form))?.shift();
      return other ? this.#forms(form, other) : form;
    });
    return [...merged, ...[...unmatched.values()].flat()];
  }

  /** Both have the same identity, and so are of one kind. */
  #forms(read: Form, other: Form): Form | Schema {
    switch (read.kind) {
      case "reference":
        return this.#definitions(read.definition, (other as typeof read).definition);
      case "constants":
        return constants([...read.values, ...(other as typeof read).values]);
      case "array": {
        const { items, keywords } = other as typeof read;
        return {
          kind: "array",
          items: this.merge(read.items, items),
          keywords: sharedKeywords(read.keywords, keywords),
        };
      }
      case "tuple":
        return this.#tuples(read, other as TupleForm);
      case "object":
        return this.#objects(read, other as ObjectForm);
      default:
        return read;
    }
  }

  #definitions(read: Definition, written: Definition): Schema {
    let known = this.#references.get(read);
    if (!known) this.#references.set(read, (known = new Map()));
    if (!known.has(written))
      known.set(
        written,
        referenceTo(read.name, read.identity, () => this.#bodies(read.resolve(), written.resolve())),
      );
    return known.get(written) as Schema;
  }

  /** The two objects of one class belong together, whichever properties each has. */
  #bodies(read: Schema, written: Schema): Schema {
    const [[first], [second]] = [read, written];
    if (read.length === 1 && written.length === 1 && first.kind === "object" && second.kind === "object")
      return [this.#objects(first, second)];
    return this.merge(read, written);
  }

  #tuples(read: TupleForm, written: TupleForm): TupleForm {
    return {
      kind: "tuple",
      items: read.items.map((item, index) => this.merge(item, written.items[index])),
      minItems: Math.min(read.minItems, written.minItems),
      others: this.merge(read.others, written.others),
    };
  }

  #property(read: Property | undefined, written: Property | undefined): Property {
    if (!read || !written)
      return { ...((read ?? written) as Property), required: false, access: read ? "writeOnly" : "readOnly" };
    return { ...read, schema: this.merge(read.schema, written.schema), required: read.required && written.required };
  }

  #objects(read: ObjectForm, written: ObjectForm): ObjectForm {
    const names = new Set([...written.properties.keys(), ...read.properties.keys()]);
    const rules = [...(read.rules ?? [])].flatMap(([key, rule]) => {
      const other = written.rules?.get(key);
      if (other) return [[key, this.merge(rule, other)] as const];
      return rule.some((form) => isImpliedBy(form, written)) ? [[key, rule] as const] : [];
    });
    return {
      kind: "object",
      properties: new Map(
        [...names].map((name) => [name, this.#property(read.properties.get(name), written.properties.get(name))]),
      ),
      others: this.merge(read.others, written.others),
      names: read.names && written.names && this.merge(read.names, written.names),
      rules: new Map(rules),
      keywords: sharedKeywords(read.keywords, written.keywords),
    };
  }
}
