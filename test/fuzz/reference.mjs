// What a model makes of valid JSON, worked out slowly and plainly, and with no code of the library's.
// Where a rule is Jackson's own and has recorded cases elsewhere, such as most coercions, it gives no verdict.
import { BY_PROPERTY, Converted, externalOf, flatFieldsOf, foldCase } from "./models.mjs";
import { parseTree } from "./tree.mjs";

const DEFAULT_LIMITS = { maxDepth: 1000, maxNumberLength: 1000, maxStringLength: 1e8 };
const INTEGER = /^-?\d+$/;

const put = (object, key, value) =>
  Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
const membersNamed = (node, wanted) => node.members.filter(([name]) => name.value === wanted);

const names = new WeakMap();

function namesOf(schema) {
  const ofField = ([name, type, { alias } = {}]) => [name, alias, externalOf(type)?.property];
  if (!names.has(schema)) names.set(schema, flatFieldsOf(schema).flatMap(ofField).filter(Boolean));
  return names.get(schema);
}

class Reference {
  /** Each `{ at, path }` that an error may name. */
  faults = [];
  isDecided = true;
  /** Whether writing the value loses something, so that it would not be read back. */
  isLossy = false;

  constructor(options) {
    this.options = options;
  }

  #fault({ at, path }, otherPath = path) {
    this.faults.push({ at, path: otherPath });
  }

  #abstain() {
    this.isDecided = false;
  }

  #fold = (name) => (name && this.options.acceptCaseInsensitiveProperties ? foldCase(name) : name);

  #membersFor(node, ...spellings) {
    const wanted = spellings.map(this.#fold);
    return node.members.filter(([name]) => wanted.includes(this.#fold(name.value)));
  }

  #integer(kind, text, node) {
    const mayCoerce = this.options.allowCoercionOfScalars && Number.isInteger(Number(text));
    if (!INTEGER.test(text)) return mayCoerce ? this.#abstain() : this.#fault(node);
    if (kind === "bigint") return BigInt(text);
    const value = Number(BigInt(text));
    return (kind === "int" ? value === (value | 0) : Number.isSafeInteger(value)) ? value : this.#fault(node);
  }

  #scalar(schema, node) {
    const { kind } = schema;
    const { value, text } = node;
    if (kind === "bytes" && node.items) return this.#abstain();
    if (value === undefined) return this.#fault(node);
    if (kind === node.kind) return value;
    if (kind === "string") return this.options.allowCoercionToStrings ? text : this.#fault(node);
    if (kind === "enum") {
      if (schema.values.includes(value)) return value;
      const mayCoerce = node.kind !== "string" || schema.values.includes(value.trim()) || !Number.isNaN(Number(value));
      return mayCoerce ? this.#abstain() : this.#fault(node);
    }
    if (kind === "date") {
      const date = new Date(INTEGER.test(text) || node.kind === "string" ? value : Number.NaN);
      return (node.kind === "string" ? date.toJSON() === value : date.toJSON()) ? date : this.#abstain();
    }
    if (kind === "bytes") {
      const bytes = Buffer.from(String(value), "base64");
      return bytes.toString("base64") === value ? new Uint8Array(bytes) : this.#abstain();
    }
    if (node.kind === "number" && kind !== "boolean")
      return kind === "decimal" ? text : this.#integer(kind, text, node);
    if (kind === "number" && /^(NaN|[+-]?Infinity)$/.test(value)) return Number(value);
    const mayCoerce = this.options.allowCoercionOfScalars && node.kind !== "boolean";
    return mayCoerce || /^-?INF$/.test(value) ? this.#abstain() : this.#fault(node);
  }

  #key(kind, name) {
    if (kind === "string") return name.value;
    return name.value.startsWith("+") || name.value.length > 16
      ? this.#abstain()
      : this.#integer(kind, name.value, name);
  }

  /** The last of several values wins. A fault in one that it hides may or may not be noticed. */
  #last(nodes, read) {
    const { length } = this.faults;
    for (const node of nodes.slice(0, -1)) read(node);
    if (this.faults.length > length) this.#abstain();
    return read(nodes.at(-1));
  }

  #externalValue(union, owner, nodes) {
    const ids = this.#membersFor(owner, union.property).map(([, id]) => id);
    if (ids.length === 0 && nodes.length === 0) return undefined;
    const [id, node] = [ids[0], nodes.at(-1)];
    if (ids.length > 1 || id?.kind !== "string" || node?.kind !== "object") return this.#abstain();
    const member = union.members.find(([known]) => known === id.value);
    return member ? this.#instance(member[1], node) : this.#fault(id, owner.path);
  }

  /** `hidden` is the name of a type property that is none of the class's. `tag` is what a t.object gets for it. */
  #instance(schema, node, hidden, tag) {
    if (!node.members) return this.#fault(node);
    const { Class, fields, creator = [], any } = schema;
    const known = new Set([hidden, schema.ignored, ...namesOf(schema)].map(this.#fold));
    const values = new Map();
    for (const field of fields) {
      const [name, type, { alias, initial, unwrapped } = {}] = field;
      if (unwrapped) {
        values.set(
          field,
          this.#instance(unwrapped, { ...node, members: this.#membersFor(node, ...namesOf(unwrapped)) }),
        );
        continue;
      }
      const union = externalOf(type);
      const nodes = this.#membersFor(node, name, alias).map(([, value]) => value);
      if (union) values.set(field, this.#externalValue(union, node, nodes));
      else if (nodes.length > 0)
        values.set(
          field,
          this.#last(nodes, (value) => this.read(type, value)),
        );
      if (nodes.length === 0 && type.kind !== "optional" && initial === undefined)
        this.#fault(node, [...node.path, name]);
    }

    const instance = Class ? new Class(...creator.map((field) => values.get(field))) : {};
    if (!Class && tag) put(instance, ...tag);
    for (const [field, value] of values) {
      if (value === undefined || creator.includes(field)) continue;
      if (field[2]) instance[field[2].key] = value;
      else put(instance, field[0], value);
    }
    const passesOver = schema.ignoresUnknown || fields.some(([, , settings]) => settings?.unwrapped);
    for (const [name, value] of node.members.filter(([{ value: text }]) => !known.has(this.#fold(text)))) {
      if (any) instance.extra.set(name.value, this.read(any, value));
      else if (this.options.failOnUnknownProperties && !passesOver) this.#fault(name);
    }
    return instance;
  }

  #byProperty(union, node) {
    const { placement, property, members, fallback, isVisible } = union;
    const ids = membersNamed(node, property).map(([, id]) => id);
    // Where case is ignored, the type property may be repeated, or stand alone, in another case.
    if (this.#membersFor(node, property).length !== ids.length && placement !== "RESOLVER") return this.#abstain();
    if (ids.length > 1 || (ids.length === 1 && ids[0].kind !== "string")) return this.#abstain();
    const [id] = ids;
    const [ownId, member] = members.find(([known]) => known === id?.value) ?? fallback ?? [];
    if (!member) return this.#fault(placement === "RESOLVER" ? node : (id ?? node), node.path);
    // A resolver is told nothing of ids, so it neither hides one nor writes one.
    if (placement === "RESOLVER") this.isLossy = true;
    return this.#instance(member, node, isVisible || placement === "RESOLVER" ? undefined : property, [
      property,
      ownId,
    ]);
  }

  #deduced(members, node) {
    const has = ([, member], name) => namesOf(member).map(this.#fold).includes(this.#fold(name));
    let candidates = members;
    for (const [{ value: name }] of node.members) {
      if (!members.some((member) => has(member, name))) continue;
      candidates = candidates.filter((member) => has(member, name));
      if (candidates.length <= 1) return candidates[0];
    }
    return undefined;
  }

  #variant(union, node) {
    const { placement, property, members } = union;
    // Jackson takes an array of an id and a value for most placements.
    if (node.items && placement !== "WRAPPER_ARRAY") return this.#abstain();
    if (!(placement === "WRAPPER_ARRAY" ? node.items : node.members)) return this.#fault(node);
    if (BY_PROPERTY.has(placement)) return this.#byProperty(union, node);
    if (placement === "DEDUCTION" || placement === "PRESENCE") {
      const [id, member] =
        (placement === "DEDUCTION"
          ? this.#deduced(members, node)
          : members.find(([name]) => membersNamed(node, name).length > 0)) ?? [];
      return member ? this.#instance(member, node, undefined, [property, id]) : this.#fault(node);
    }
    const [id, value, surplus] = node.items ?? node.members.flat();
    if (!id) return this.#fault(node);
    if (id.kind !== "string" || !value || value.kind === "null") return this.#abstain();
    if (surplus) this.#fault(surplus);
    const member = members.find(([known]) => known === id.value);
    return member ? this.#instance(member[1], value, undefined, [property, id.value]) : this.#fault(id, node.path);
  }

  read(schema, node) {
    const { kind, inner } = schema;
    if (kind === "lazy") return this.read(schema.target, node);
    if (kind === "optional") return this.read(inner, node);
    if (kind === "nullable") return node.kind === "null" ? null : this.read(inner, node);
    if (kind === "unknown") {
      return JSON.parse(node.text, (_, value) => {
        if (typeof value === "number" && !Number.isFinite(value)) this.isLossy = true;
        return value;
      });
    }
    if (node.kind === "null") return this.#fault(node);
    if (kind === "custom") return new Converted(this.read(inner, node));
    if (kind === "class") return this.#instance(schema, node);
    if (kind === "union") return this.#variant(schema, node);
    if (!inner) return this.#scalar(schema, node);
    if (kind === "array" || kind === "set") {
      const elements = node.items ?? (this.options.acceptSingleValueAsArray ? [node] : undefined);
      const items = elements?.map((item) => this.read(inner, item)) ?? this.#fault(node);
      return kind === "set" ? new Set(items) : items;
    }
    const entry = ([name, value]) => [this.#key(schema.key?.kind ?? "string", name), this.read(inner, value)];
    const { length } = this.faults;
    const entries = node.members?.map(entry) ?? this.#fault(node) ?? [];
    // A fault may be in an entry that a later one hides.
    if (this.faults.length > length && new Map(entries).size < entries.length) this.#abstain();
    return kind === "map" ? new Map(entries) : Object.fromEntries(entries);
  }
}

/** `{ value, faults, isDecided, isLossy, isPastLimit }`, for text that JSON.parse accepts. */
export function verdictOn(text, schema, options) {
  const { root, extremes } = parseTree(text);
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const isPastLimit = Object.entries(extremes).some(([limit, size]) => size > limits[limit]);
  const reference = new Reference(options);
  const value = reference.read(schema, root);
  return { ...reference, value, isPastLimit };
}
