// Random models. They extend the schemas of bench/workloads/schema.mjs, and a plain model keeps to those, so that the pure-JS
// mapper can read it too. The additions:
//   { kind: "int" | "long" | "bigint" | "decimal" | "date" | "bytes" }, { kind: "enum", values, isLiteral }
//   { kind: "set" | "record" | "custom", inner }, { kind: "map", key, inner }, { kind: "lazy", target }
//   a class: no `Class` for a t.object; base, creator, any, ignored, ignoresUnknown
//   a field: [name, schema, { key, alias, initial }], or [prefix, class, { key, unwrapped }]
//   a union: Infobip's placements, fallback, isVisible, and `base` if its members extend one class
import { classSchema } from "../../bench/workloads/schema.mjs";
import { freshName } from "./tokens.mjs";

const PLAIN_LEAVES = ["string", "string", "string", "number", "number", "boolean", "unknown"];
const LEAVES = [...PLAIN_LEAVES, "int", "int", "long", "bigint", "decimal", "date", "bytes"];
const PLAIN_PLACEMENTS = ["PROPERTY", "PROPERTY", "PROPERTY", "WRAPPER_ARRAY"];
const PLACEMENTS = [...PLAIN_PLACEMENTS, "WRAPPER_OBJECT", "DEDUCTION"];
/** These need a base class. */
const CLASS_PLACEMENTS = [...PLACEMENTS, "EXISTING_PROPERTY", "SIMPLE", "PRESENCE", "RESOLVER", "RESOLVER"];
const INITIAL_VALUES = { string: "initial", number: 0.5, boolean: true, int: -1, long: 2 ** 40 };

/** Placements whose id is the value of a property of the object itself. */
export const BY_PROPERTY = new Set(["PROPERTY", "EXISTING_PROPERTY", "SIMPLE", "RESOLVER"]);

/** What `t.custom` makes of a value. */
export class Converted {
  constructor(json) {
    this.json = json;
  }
}

const named = (name, Class) => Object.defineProperty(Class, "name", { value: name });

/** A property's name as it is compared where case is ignored. */
export const foldCase = (name) => name.replace(/[^]/g, (unit) => unit.toLowerCase());

class NamesInAnyCase extends Set {
  has(name) {
    return [...this].some((other) => foldCase(other) === foldCase(name));
  }
}

class Modeller {
  #count = 0;
  /** The classes and unions that are being built, to which a field may lead back. */
  #open = [];
  #finished = [];

  constructor(random, isPlain, options) {
    this.Names = options.acceptCaseInsensitiveProperties ? NamesInAnyCase : Set;
    this.random = random;
    this.isPlain = isPlain;
  }

  #leaf() {
    const { random } = this;
    if (this.isPlain || random.chance(0.88)) return { kind: random.pick(this.isPlain ? PLAIN_LEAVES : LEAVES) };
    const taken = new Set();
    const values = random.list(random.pick([1, 2, 3, 9]), () => freshName(random, taken));
    return { kind: "enum", values, isLiteral: values.length === 1 };
  }

  /** Such as a series or the points of a polygon. */
  numbers() {
    let schema = { kind: this.isPlain ? "number" : this.random.pick(["number", "number", "int", "long"]) };
    for (let levels = this.random.int(1, 3); levels > 0; levels--) schema = { kind: "array", inner: schema };
    return schema;
  }

  value(depth) {
    const { random } = this;
    const rich = this.isPlain ? 0 : 1;
    const around = (kind, more) => ({ kind, inner: this.value(depth - 1), ...more });
    const schema =
      depth <= 0
        ? this.#leaf()
        : random.oneOf(
            [20, () => this.#leaf()],
            [6, () => around("array")],
            [1, () => this.numbers()],
            [2, () => around("map", rich && { key: { kind: random.pick(["string", "string", "int", "bigint"]) } })],
            [rich, () => around("record")],
            [rich, () => around("set")],
            [rich, () => ({ kind: "custom", inner: random.chance(0.5) ? { kind: "string" } : this.object(depth) })],
            [5, () => this.object(depth)],
            [4, () => this.union(depth)],
            [this.#finished.length && 2, () => random.pick(this.#finished)],
          );
    return random.chance(0.15) ? { kind: "nullable", inner: schema } : schema;
  }

  #field(depth, taken, isInClass, name = freshName(this.random, taken)) {
    const { random, isPlain } = this;
    const leadsBack = !isPlain && random.chance(0.08);
    let schema = leadsBack ? { kind: "lazy", target: random.pick(this.#open) } : this.value(depth - 1);
    if (leadsBack && random.chance(0.4)) schema = { kind: "array", inner: schema };
    else if (isInClass && !leadsBack && depth > 1 && random.chance(0.04)) schema = this.union(depth - 1, taken);
    if (schema.kind === "lazy" || random.chance(0.2)) schema = { kind: "optional", inner: schema };
    if (!isInClass) return [name, schema];
    const settings = { key: `p${this.#count++}` };
    if (random.chance(0.08)) settings.alias = freshName(random, taken);
    if (random.chance(0.15)) settings.initial = INITIAL_VALUES[schema.kind];
    return [name, schema, settings];
  }

  /** `unwrapped` is the class with the names that its fields have in the owner's JSON. */
  #unwrappedField() {
    const prefix = `u${this.#count++}.`;
    const taken = new this.Names();
    const field = () => [freshName(this.random, taken), this.value(0), { key: `p${this.#count++}` }];
    const fields = this.random.list(this.random.int(1, 3), field);
    const schema = { kind: "class", Class: named(`Model${this.#count++}`, class {}), fields };
    const unwrapped = { ...schema, fields: fields.map(([name, ...rest]) => [prefix + name, ...rest]) };
    return [prefix, schema, { key: `p${this.#count++}`, unwrapped }];
  }

  #fields(depth, taken, isInClass) {
    const isWide = this.random.chance(0.04);
    const count = isWide ? this.random.int(15, 70) : this.random.int(0, 6);
    return this.random.list(count, () =>
      isInClass && this.random.chance(0.02)
        ? this.#unwrappedField()
        : this.#field(isWide ? 1 : depth, taken, isInClass),
    );
  }

  /** A class whose constructor takes the `creator` fields and sets initial values, and which has some setters. */
  #declare(schema, ownFields, base) {
    const { random } = this;
    const fields = [...(base?.fields ?? []), ...ownFields];
    const creator = random.chance(0.3) ? random.shuffled(fields.filter(() => random.chance(0.7))) : [];
    const any = random.chance(0.06) ? this.value(0) : undefined;
    const Class = class extends (base?.Class ?? class {}) {
      constructor(...args) {
        super();
        for (const [, , { key, initial }] of ownFields) if (initial !== undefined) this[key] = initial;
        creator.forEach(([, , { key }], index) => args[index] === undefined || (this[key] = args[index]));
        if (any) this.extra = new Map();
      }
    };
    for (const [, , { key }] of ownFields.filter(() => random.chance(0.1))) {
      Object.defineProperty(Class.prototype, key, {
        get() {
          return this[`behind ${key}`];
        },
        set(value) {
          this[`behind ${key}`] = value;
        },
      });
    }
    named(`Model${this.#count++}`, Class);
    return Object.assign(schema, { Class, fields, ownFields, base, creator, any: any ?? base?.any });
  }

  #base(depth, taken) {
    return this.#declare({ kind: "class" }, this.#fields(Math.min(depth, 2), taken, true));
  }

  #fill(schema, depth, { taken = new this.Names(), base, telling }) {
    const { random } = this;
    const style = this.isPlain ? "plain" : base ? "class" : random.pick(["plain", "object", "class", "class"]);
    const fields = this.#fields(depth, taken, style === "class");
    if (telling) {
      const settings = style === "class" ? [{ key: `p${this.#count++}` }] : [];
      fields.splice(random.int(0, fields.length), 0, [telling, { kind: "int" }, ...settings]);
    }
    if (style === "plain") return Object.assign(schema, classSchema(`Model${this.#count++}`, fields));
    if (style === "object") return Object.assign(schema, { fields });
    this.#declare(schema, fields, base ?? (random.chance(0.2) ? this.#base(depth, taken) : undefined));
    if (random.chance(0.1)) schema.ignored = freshName(random, taken);
    schema.ignoresUnknown = random.chance(0.15);
    return schema;
  }

  #within(schema, fill) {
    this.#open.push(schema);
    fill();
    this.#finished.push(this.#open.pop());
    return schema;
  }

  object(depth) {
    const schema = { kind: "class" };
    return this.#within(schema, () => this.#fill(schema, depth, {}));
  }

  /** With `ownerNames`, the id stands beside the value, among the properties of its owner. */
  union(depth, ownerNames) {
    const { random, isPlain } = this;
    const hasBase = !isPlain && (ownerNames !== undefined || random.chance(0.5));
    const placements = isPlain ? PLAIN_PLACEMENTS : hasBase ? CLASS_PLACEMENTS : PLACEMENTS;
    const placement = ownerNames ? "EXTERNAL_PROPERTY" : random.pick(placements);
    const taken = new this.Names();
    const schema = { kind: "union", placement, property: freshName(random, ownerNames ?? taken) };
    // A subtype's property of this name would get the id.
    taken.add(schema.property);
    const fill = () => {
      const count = random.chance(0.03) ? random.int(20, 70) : random.int(1, 4);
      const isByName = placement === "DEDUCTION" || placement === "PRESENCE";
      const usedIds = new Set();
      const ids = random.list(count, (index) =>
        isByName ? `own${index}` : placement === "SIMPLE" ? `ID_${index}` : freshName(random, usedIds),
      );
      for (const id of isByName ? ids : []) taken.add(id);
      let base = hasBase ? this.#base(depth, taken) : undefined;
      schema.isVisible =
        placement === "EXISTING_PROPERTY" || (hasBase && placement === "PROPERTY" && random.chance(0.2));
      if (schema.isVisible) {
        const idField = [schema.property, { kind: "string" }, { key: `p${this.#count++}` }];
        base = this.#declare({ kind: "class" }, [idField], base);
      }
      schema.base = base;
      schema.members = ids.map((id) => [
        id,
        this.#fill({ kind: "class" }, count > 4 ? 1 : depth, {
          taken: new this.Names(taken),
          base,
          telling: isByName && id,
        }),
      ]);
      if (!isPlain && placement === "PROPERTY" && !schema.isVisible && random.chance(0.2))
        schema.fallback = random.pick(schema.members.filter(([, member]) => member.Class));
    };
    if (ownerNames) fill();
    else this.#within(schema, fill);
    return schema;
  }
}

export function randomModel(random, isPlain, options) {
  const modeller = new Modeller(random, isPlain, options);
  const depth = random.pick([1, 2, 2, 3, 3, 4]);
  return random.oneOf(
    [4, () => modeller.object(depth)],
    [4, () => modeller.union(depth)],
    [2, () => ({ kind: "array", inner: modeller.value(depth - 1) })],
    [1, () => ({ kind: "array", inner: modeller.union(depth) })],
    [1, () => modeller.value(depth)],
    [1, () => modeller.numbers()],
  );
}

/** The fields that stand in the JSON of a class. */
export const flatFieldsOf = ({ fields }) => fields.flatMap((field) => field[2]?.unwrapped?.fields ?? [field]);

/** The union of a field whose type id stands beside it. */
export function externalOf(schema) {
  const inner = schema.kind === "optional" ? schema.inner : schema;
  return inner.placement === "EXTERNAL_PROPERTY" ? inner : undefined;
}

/** The mapper's options. The pure-JS mapper coerces nothing and ignores unknown properties. */
export function randomOptions(random, isPlain) {
  const coerces = !isPlain && random.chance(0.5);
  const options = {
    allowCoercionOfScalars: coerces,
    allowCoercionToStrings: coerces,
    failOnUnknownProperties: !isPlain && random.chance(0.5),
    failOnEmptyBeans: false,
  };
  const limits = {
    maxDepth: random.int(2, 12),
    maxNumberLength: random.int(16, 40),
    maxStringLength: random.pick([128, 256, 1024, 2048]),
    maxDocumentLength: random.pick([100, 500, 4000, 1e6]),
  };
  const special = random.oneOf(
    [13, () => ({})],
    [3, () => ({ limits })],
    [2, () => ({ acceptCaseInsensitiveProperties: true })],
    [1, () => ({ acceptSingleValueAsArray: true })],
  );
  return isPlain ? options : { ...options, ...special };
}
