// Random models that combine the features. A model is source text, so that a failing one can be pasted into a test.
import type { Random } from "../../fuzz/random.mjs";
import { LEAVES, type Leaf } from "./leaves.js";

/** Gives the value of an expression in the model's scope. */
export type Evaluate = (source: string) => any;

export interface Part {
  readonly source: string;
  readonly make: (evaluate: Evaluate) => unknown;
  /** Values of `format` that apply to it. */
  readonly formats?: readonly string[];
  /** It is an object of properties in JSON, so it can be unwrapped. */
  readonly isObject?: boolean;
  readonly isPlain?: boolean;
  readonly isUnion?: boolean;
}

interface Field {
  readonly key: string;
  readonly part: Part;
  readonly settings: readonly string[];
  readonly initial?: string;
}

/** Wild models draw the names of properties and type ids from these few, so that they collide. */
const SHARED_NAMES = ["a", "b", "type", "myKind", "my_kind"];
const PLACEMENTS = ["PROPERTY", "PROPERTY", "WRAPPER_OBJECT", "WRAPPER_ARRAY"];
const ID_SETS = [
  ["a", "b", "c"],
  ["1", "2", "3"],
  ["true", "false"],
];
const IDENTITY = 'annotations: [JsonIdentityInfo({ generator: "IntSequenceGenerator" })]';
const REST = '{ member: "rest", type: t.json }';

const text = JSON.stringify;
const constant = (source: string, value: unknown): Part => ({ source, make: () => value });

export class ModelMaker {
  /** The statements that declare the classes. */
  readonly declarations: string[] = [];
  /** The names of those that have a `className`. */
  readonly classes: string[] = [];
  /** The plain objects that are members of a union. */
  readonly #tagged = new WeakSet<object>();
  /** The names of the classes that are declared with identity. */
  readonly #identified = new Set<string>();
  #count = 0;

  constructor(
    readonly random: Random,
    readonly isWild: boolean,
  ) {}

  #name(): string {
    return this.isWild && this.random.chance(0.6) ? this.random.pick(SHARED_NAMES) : `myName${this.#count++}`;
  }

  #maybe(probability: number, ...choices: string[]): string[] {
    return this.random.chance(probability) ? [this.random.pick(choices)] : [];
  }

  #leaf(leaf: Leaf = this.random.pick(LEAVES)): Part {
    const make: Part["make"] = (evaluate) => evaluate(`read(${text(this.random.pick(leaf.samples))}, ${leaf.source})`);
    return { source: leaf.source, formats: leaf.formats, make };
  }

  type(depth: number): Part {
    if (depth === 0) return this.#leaf();
    return this.random.oneOf(
      [2, () => this.#leaf()],
      [3, () => this.#container(depth - 1)],
      [2, () => this.#plainObject(depth - 1)],
      [4, () => this.#bean(depth - 1)],
      [1, () => this.#valueClass(depth - 1)],
      [3, () => this.#hierarchy(depth - 1)],
      [3, () => this.#union(depth - 1)],
    );
  }

  #container(depth: number): Part {
    const { random } = this;
    const { source, make, formats } = this.type(depth);
    const key = this.#leaf(random.pick(LEAVES.filter(({ isKey }) => isKey)));
    const some = <T>(create: (index: number) => T): T[] => random.list(random.int(0, 2), create);
    const choices: [string, Part["make"]][] = [
      [`t.array(${source})`, (evaluate) => some(() => make(evaluate))],
      [`t.array(t.nullable(${source}))`, (evaluate) => some(() => (random.chance(0.3) ? null : make(evaluate)))],
      [`t.set(${source})`, (evaluate) => new Set([make(evaluate)])],
      [`t.record(${source})`, (evaluate) => Object.fromEntries(some((index) => [`k${index}`, make(evaluate)]))],
      [`t.map(${key.source}, ${source})`, (evaluate) => new Map([[key.make(evaluate), make(evaluate)]])],
      // A conversion of a primitive makes zero of null, so it cannot be nullable.
      [
        `t.custom(${source.replace(/^t\.primitive/, "")}, boxing)`,
        (evaluate) => evaluate("boxing").read(make(evaluate)),
      ],
    ];
    // One of the two is no array, so JSON can tell them apart.
    const list: Part["make"] = (evaluate) => (random.chance(0.5) ? [make(evaluate)] : "a");
    choices.push([`t.oneOf(t.array(${source}), t.string)`, list]);
    choices.push([`t.tuple(${key.source}, ${source})`, (evaluate) => [key.make(evaluate), make(evaluate)]]);
    const [wrapped, makeWrapped] = random.pick(choices);
    return { source: wrapped, make: makeWrapped, formats: wrapped.startsWith("t.tuple") ? undefined : formats };
  }

  /** A property's type, perhaps with `null` or absence, and the default that leaving it out needs. */
  #use(part: Part, hasDefaults: boolean): Pick<Field, "part" | "initial"> {
    const orElse = (wrapper: string, other: unknown): Part => ({
      ...part,
      source: `${wrapper}(${part.source})`,
      make: (evaluate) => (this.random.chance(0.3) ? other : part.make(evaluate)),
    });
    return this.random.oneOf(
      [4, () => ({ part })],
      // To a creator, an absent primitive is zero. In an array, only null can stand for an absent t.json.
      [/^t\.(primitive|json)/.test(part.source) ? 0 : 1, () => ({ part: orElse("t.optional", undefined) })],
      [1, () => ({ part: orElse("t.nullable", null), initial: hasDefaults ? "null" : undefined })],
    );
  }

  #external(depth: number): Field[] {
    const [key, property] = [this.#name(), this.#name()];
    const ids = this.random.pick(ID_SETS);
    const members = ids.map(() => (this.random.chance(0.5) ? this.#bean(depth) : this.#leaf()));
    const index = this.random.int(0, ids.length - 1);
    const subtypes = ids.map((id, at) => `${id}: ${members[at].source}`).join(", ");
    const source = `t.union({ include: "EXTERNAL_PROPERTY", property: ${text(property)}, subtypes: { ${subtypes} } })`;
    const own = { key: property, part: this.#idPart(ids, ids[index], false), settings: [`name: ${text(property)}`] };
    return [
      { key, part: { source, make: members[index].make }, settings: [] },
      ...(this.random.chance(0.6) ? [own] : []),
    ];
  }

  #field(depth: number): Field | Field[] {
    const { random } = this;
    if (random.chance(0.06)) return this.#external(depth);
    const type = this.type(depth);
    // A property with the name of a type id has to be able to hold one.
    const name = (): string =>
      /^(t\.(string|int|enum(?!.*creator)|literal)\b|C)/.test(type.source) ? this.#name() : `myName${this.#count++}`;
    const key = name();
    const use = this.#use(type, random.chance(0.7));
    if (type.isObject && random.chance(0.4)) {
      // Nothing is the JSON of null, of absence, and of a value that has nothing to write: only reading picks one.
      const unwrapped = random.pick(["true", "true", `{ prefix: "p${this.#count++}_" }`]);
      return { key, ...(this.isWild ? use : { part: type }), settings: [`unwrapped: ${unwrapped}`] };
    }
    const settings = [
      ...this.#maybe(0.1, `name: ${text(name())}`),
      ...this.#maybe(0.1, `alias: [${text(this.#name())}]`),
      ...this.#maybe(0.1, 'include: "NON_NULL"', 'include: "NON_ABSENT"'),
      ...this.#maybe(0.1, "annotations: [JsonView(Summary)]", "annotations: [JsonMerge()]"),
      ...this.#maybe(0.05, "index: 0"),
      ...this.#maybe(use.initial ? 0.2 : 0, 'nulls: "SKIP"'),
      ...(type.formats ? this.#maybe(0.4, ...type.formats.map((format) => `format: ${format}`)) : []),
    ];
    return { key, ...use, settings };
  }

  #fields(depth: number, least = 0): Field[] {
    return this.random.list(this.random.int(least, 3), () => this.#field(depth)).flat();
  }

  /** Declares a class. Of two fields with one key, the last counts. */
  #declare(given: Field[], options: string[], parent?: { name: string; fields: Field[] }): Part {
    const { random } = this;
    const name = `C${this.#count++}`;
    const fields = [...new Map(given.map((field) => [field.key, field])).values()];
    const all = [...new Map([...(parent?.fields ?? []), ...fields].map((field) => [field.key, field])).values()];
    const isBase = options.some((option) => option.includes("types"));
    const args = !parent && !isBase && random.chance(0.3) ? fields.filter(({ initial }) => !initial) : [];
    const keys = args.map(({ key }) => key);
    const hasRest = random.chance(0.12);
    const members = [
      ...fields.map(({ key, initial }) => `${key}${initial ? ` = ${initial}` : ""};`),
      hasRest ? "rest = new Map();" : "",
      keys.length > 0 ? `constructor(${keys}) { Object.assign(this, { ${keys} }); }` : "",
    ];
    const properties = fields.map(({ key, part, settings }) => `${key}: { ${[`type: ${part.source}`, ...settings]} }`);
    const allOptions = [
      `properties: { ${properties.join(", ")} }`,
      ...options,
      ...(keys.length > 0 ? [`creator: ${text(keys)}`] : []),
      ...(hasRest ? [`anySetter: ${REST}, anyGetter: ${REST}`] : []),
      `className: "com.acme.${name}"`,
      ...this.#maybe(0.12, IDENTITY),
      ...this.#maybe(0.1, 'naming: "SNAKE_CASE"', 'naming: "UPPER_CAMEL_CASE"'),
      ...this.#maybe(0.1, 'include: "NON_NULL"', "propertyOrder: { alphabetic: true }"),
    ];
    this.classes.push(name);
    this.declarations.push(
      `class ${name} ${parent ? `extends ${parent.name} ` : ""}{ ${members.join(" ").trim()} }`,
      `defineClass(${name}, { ${allOptions.join(", ")} });`,
    );
    if (allOptions.includes(IDENTITY)) this.#identified.add(name);
    // As in Jackson, a reference to a subclass that alone has identity cannot be read: see docs/annotations.md.
    const aloneHasIdentity = parent !== undefined && this.#identified.has(name) && !this.#identified.has(parent.name);
    let last: unknown;
    const make: Part["make"] = (evaluate) => {
      // With an object id, an instance that is met again is written as that.
      if (last && random.chance(0.3) && !aloneHasIdentity) return last;
      const instance = (last = evaluate(`new ${name}()`));
      for (const { key, part } of all) instance[key] = part.make(evaluate);
      if (hasRest && this.isWild) instance.rest.set("other", 1);
      return instance;
    };
    return { source: name, make, isObject: true };
  }

  #bean(depth: number): Part {
    const isArray = this.random.chance(0.15);
    const part = this.#declare(this.#fields(depth), isArray ? ['format: { shape: "ARRAY" }'] : []);
    return { ...part, isObject: !isArray, formats: ['{ shape: "ARRAY" }', '{ shape: "OBJECT" }'] };
  }

  /** A class around one value: a generic one, or one that is written as that value. */
  #valueClass(depth: number): Part {
    const { source, make } = this.type(depth);
    if (this.random.chance(0.5))
      return { source: `t.generic(Box, ${source})`, make: (evaluate) => new (evaluate("Box"))(make(evaluate)) };
    const name = `C${this.#count++}`;
    this.declarations.push(
      `class ${name} { constructor(value) { this.value = value; } }`,
      `defineClass(${name}, { value: { member: "value", type: ${source} } });`,
    );
    return { source: name, make: (evaluate) => new (evaluate(name))(make(evaluate)) };
  }

  #plainObject(depth: number, more: [string, Part][] = []): Part {
    const made = this.random.list(this.random.int(0, 2), () => [this.#name(), this.#use(this.type(depth), false).part]);
    const fields = [...new Map<string, Part>([...made, ...more])];
    return {
      source: `t.object({ ${fields.map(([key, { source }]) => `${key}: ${source}`).join(", ")} })`,
      make: (evaluate) => Object.fromEntries(fields.map(([key, { make }]) => [key, make(evaluate)])),
      isObject: true,
      isPlain: true,
    };
  }

  /** A property that holds the id. */
  #idPart(ids: string[], id: string, mayBeLiteral = true): Part {
    const value = ids[0] === "a" ? id : JSON.parse(id);
    return this.random.pick([
      constant("t.string", id),
      constant(`t.enum(${text(ids)})`, id),
      constant({ string: "t.string", number: "t.int" }[typeof value as string] ?? "t.boolean", value),
      ...(mayBeLiteral ? [constant(`t.literal(${text(value)})`, value)] : []),
    ]);
  }

  #hierarchy(depth: number): Part {
    const { random } = this;
    const kind = random.pick([...PLACEMENTS, "EXISTING_PROPERTY", "DEDUCTION", "simple", "present"]);
    const property = this.#name();
    const ids = kind === "present" ? random.list(2, () => `is${this.#count++}`) : random.pick(ID_SETS);
    const list = `list${this.#count++}`;
    const holdsId = kind === "EXISTING_PROPERTY" || (kind !== "DEDUCTION" && kind !== "present" && random.chance(0.3));
    const fallback = `() => ${list}()[${text(ids[0])}]`;
    const info = [
      kind === "DEDUCTION" ? 'use: "DEDUCTION"' : `include: "${kind}", property: ${text(property)}`,
      ...this.#maybe(holdsId ? 0.5 : 0, "visible: true"),
      // As in Jackson, an enum would take an unknown id that is a number for an ordinal.
      ...this.#maybe(holdsId ? 0 : 0.2, `defaultImpl: ${fallback}`),
    ];
    const simple = [`types: ${list}, property: ${text(property)}`, ...this.#maybe(0.3, `defaultType: ${fallback}`)];
    const option =
      kind === "simple"
        ? `simpleHierarchy: { ${simple} }`
        : kind === "present"
          ? `presentPropertyHierarchy: { types: ${list} }`
          : `typeInfo: { ${info} }, subtypes: ${list}`;
    const fields = random.chance(0.5) ? this.#fields(Math.min(depth, 1)) : [];
    const name = this.#declare(fields, [option]).source;
    const subtypes = ids.map((id) => {
      const telling = kind === "present" ? id : kind === "DEDUCTION" ? `only${this.#count++}` : undefined;
      const key = telling ?? property;
      const own = {
        key,
        part: telling ? constant("t.int", 1) : this.#idPart(ids, id),
        settings: [`name: ${text(key)}`],
      };
      return this.#declare([...this.#fields(depth), ...(telling || holdsId ? [own] : [])], [], { name, fields });
    });
    const entries = ids.map((id, index) => `${id}: ${subtypes[index].source}`);
    this.declarations.push(`function ${list}() { return { ${entries.join(", ")} }; }`);
    const make: Part["make"] = (evaluate) => random.pick(subtypes).make(evaluate);
    return { source: name, make, isObject: !kind.startsWith("WRAPPER") };
  }

  #union(depth: number): Part {
    const { random } = this;
    const include = random.pick(PLACEMENTS);
    const property = this.#name();
    const ids: string[] = random.pick(ID_SETS);
    const members = ids.map((id): Part => {
      const part: Part = random.oneOf(
        [3, () => this.#plainObject(depth, random.chance(0.4) ? [[property, this.#idPart(ids, id)]] : [])],
        [2, () => this.#bean(depth)],
        [depth > 0 ? 2 : 0, () => this.#union(depth - 1)],
        [1, () => this.type(depth)],
      );
      const make: Part["make"] = (evaluate) => {
        const value: any = part.make(evaluate);
        if (part.isPlain || (part.isUnion && this.#tagged.has(value))) {
          if (!(property in value)) value[property] = id;
          this.#tagged.add(value);
        }
        return value;
      };
      return { ...part, make };
    });
    const subtypes = ids.map((id, index) => `${id}: ${members[index].source}`).join(", ");
    return {
      source: `t.union({ include: "${include}", property: ${text(property)}, subtypes: { ${subtypes} } })`,
      make: (evaluate) => random.pick(members).make(evaluate),
      isObject: include === "PROPERTY" && members.every(({ isObject }) => isObject),
      isUnion: true,
    };
  }
}
