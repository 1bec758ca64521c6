// Writes JSON for a model as one producer would: mostly in one style, so that the core's guesses are learnt, and then
// broken. It is always valid JSON, though a slip may make it miss the model.
import { BY_PROPERTY, externalOf, flatFieldsOf } from "./models.mjs";
import { freshName, integerText, nearMiss, numberFormat, numberText, randomText, spell } from "./tokens.mjs";

/** The white space after an opener or a comma, before a closer, and around a colon. */
const LAYOUTS = [
  () => ["", "", "", ":"],
  () => ["", "", "", ":"],
  () => ["", "", "", ":"],
  () => ["", " ", "", ": "],
  ...[
    ["\n", "  ", ": "],
    ["\r\n", "    ", " : "],
    ["\n", "\t", ":"],
  ].map(([lineBreak, indent, colon]) => (level) => {
    const inside = lineBreak + indent.repeat(level + 1);
    return [inside, inside, lineBreak + indent.repeat(level), colon];
  }),
];
const ORDERS = ["declared", "declared", "reversed", "sorted", "shuffled"];
const ID_PLACES = ["first", "first", "last", "anywhere"];
const DECOY_PIECES = ['"', '"', '""', "\\", "}", "]", "{", "[", ",", "x", "x".repeat(29)];
const MAX_LEVEL = 40;

function randomStyle(random) {
  return {
    layout: random.pick(LAYOUTS),
    order: random.pick(ORDERS),
    idPlace: random.pick(ID_PLACES),
    straySpace: random.pick([0, 0, 0, 0.02, 0.4]),
    escapes: random.pick([0, 0, 0, 0.03, 0.3]),
    extras: random.pick([0, 0, 0, 0.1, 0.5]),
    decoys: random.pick([0, 0, 0.5]),
    duplicates: random.pick([0, 0, 0, 0.1]),
    number: random.chance(0.4) ? numberFormat(random) : () => numberText(random),
    presence: random.pick([0.3, 0.7, 0.97]),
  };
}

export class Producer {
  /** Strings to repeat, within a document and across them. */
  #said = ["", "type", '"}', "\\", '"{"]'];
  #style;
  #slips = 0;
  /** About how many more values the document may have. */
  #budget = 0;
  /** The class of each object id of the document. */
  #identified = [];

  /** `options` are those of the mapper that will read. */
  constructor(random, options) {
    this.random = random;
    this.options = options;
    this.#style = randomStyle(random);
  }

  document(schema, slips = 0) {
    const { random } = this;
    if (random.chance(0.15)) this.#style = randomStyle(random);
    this.#slips = slips;
    this.#identified = [];
    this.#budget = random.chance(0.01) ? random.pick([500, 1000, 2000, 6000]) : random.pick([5, 15, 40, 100]);
    return this.#space() + this.#value(schema, 0) + this.#space();
  }

  #slip() {
    return this.random.chance(this.#slips);
  }

  #space() {
    const { random } = this;
    if (!random.chance(this.#style.straySpace)) return "";
    return random.list(random.pick([1, 1, 2, 3, 17, 33]), () => random.pick("   \t\n\r")).join("");
  }

  #quoted(text) {
    const { random } = this;
    const { escapes } = this.#style;
    return spell(random, text, random.chance(escapes) ? random.pick([0.05, 0.3, 1]) : 0);
  }

  #text() {
    const { random } = this;
    const text = random.oneOf(
      [6, () => randomText(random)],
      [3, () => random.pick(this.#said)],
      [1, () => nearMiss(random, random.pick(this.#said))],
    );
    return this.#remember(text);
  }

  #remember(text) {
    if (text.length < 70) this.#said[this.random.int(0, Math.min(this.#said.length, 24))] = text;
    return text;
  }

  #enclose([opener, closer], items, level) {
    const [first, between, last] = this.#style.layout(level);
    if (items.length === 0) return opener + this.#space() + closer;
    const spaced = items.map((item) => this.#space() + item + this.#space());
    return opener + first + spaced.join(`,${between}`) + last + closer;
  }

  #object(members, level) {
    const colon = this.#style.layout(level)[3];
    const items = members.map(([name, json]) => this.#quoted(name) + this.#space() + colon + this.#space() + json);
    return this.#enclose("{}", items, level);
  }

  #items(level, create) {
    const { random } = this;
    const most = level > MAX_LEVEL ? 0 : Math.max(0, this.#budget);
    const count = random.int(0, Math.min(most, random.chance(level < 2 ? 0.3 : 0.06) ? most : 4));
    const items = [];
    while (items.length < count && this.#budget > 0) items.push(create());
    return items;
  }

  #anything(level) {
    const { random } = this;
    this.#budget--;
    return random.oneOf(
      [4, () => this.#quoted(this.#text())],
      [3, () => numberText(random)],
      [2, () => random.pick(["true", "false", "null", "0", '"1"', '""'])],
      [1, () => this.#value({ kind: "array", inner: { kind: "unknown" } }, level)],
      [2, () => this.#value({ kind: "record", inner: { kind: "unknown" } }, level)],
    );
  }

  /** A member that a look for the type property may take for it, if it loses track of strings or of depth. */
  #decoy({ property, members }, level) {
    const { random } = this;
    const [id] = random.pick(members);
    const noise = () => random.list(random.int(1, 3), () => random.pick(DECOY_PIECES)).join("");
    const nested = [
      [noise(), this.#quoted(noise())],
      [property, this.#quoted(id)],
    ];
    return random.pick([
      [noise() + property, this.#quoted(id)],
      [noise(), this.#quoted(`${noise()}${JSON.stringify(property)}:${JSON.stringify(id)}`)],
      [noise(), this.#object(nested.slice(random.int(0, 1)), level)],
      [noise(), this.#enclose("[]", [this.#quoted(property), this.#quoted(id)], level)],
    ]);
  }

  /** `id` is the type property, if the object has one, and `union` is the one that it decides. */
  #instance(schema, level, id, union) {
    const { random } = this;
    const { order, idPlace, extras, duplicates, presence } = this.#style;
    if (schema.isArray) return this.#value({ kind: "tuple", items: schema.fields.map(([, field]) => field) }, level);
    const objectId = schema.idName && [schema.idName, String(this.#identified.push(schema) - this.#slip())];
    const hasRoom = () => this.#budget > 0 && level < MAX_LEVEL;
    const membersOf = ([name, field, { alias } = {}]) => {
      let spelling = this.#slip() ? nearMiss(random, name) : alias && random.chance(0.5) ? alias : name;
      if (this.options.acceptCaseInsensitiveProperties && random.chance(0.3))
        spelling = spelling.replace(/[a-zéñжλ]/g, (letter) => (random.chance(0.5) ? letter.toUpperCase() : letter));
      const external = externalOf(field);
      if (!external) return [[spelling, this.#value(field, level + 1)]];
      const [ownId, member] = random.pick(external.members);
      const pair = [
        [spelling, this.#instance(member, level + 1)],
        [external.property, this.#id(ownId)],
      ];
      return random.shuffled(pair).filter(() => !this.#slip());
    };
    const fields = flatFieldsOf(schema).filter(([name]) => name !== id?.[0]);
    let members = fields.flatMap((field) => {
      const mayLack = field[1].kind === "optional" || field[2]?.initial !== undefined;
      return (mayLack ? hasRoom() && random.chance(presence) : !this.#slip()) ? membersOf(field) : [];
    });
    if (order === "reversed") members.reverse();
    if (order === "sorted") members.sort(([a], [b]) => (a < b ? -1 : 1));
    if (order === "shuffled" || random.chance(0.03)) members = random.shuffled(members);

    const insert = (member) => members.splice(random.int(0, members.length), 0, member);
    if (objectId && !this.#slip()) insert(objectId);
    if (fields.length > 0 && hasRoom() && random.chance(duplicates)) membersOf(random.pick(fields)).forEach(insert);
    if (schema.ignored && random.chance(0.5)) insert([schema.ignored, this.#anything(level + 1)]);
    const takesExtras = this.options.failOnUnknownProperties === false || schema.ignoresUnknown || schema.any;
    while (hasRoom() && (this.#slip() || (takesExtras && random.chance(schema.any ? 0.5 : extras)))) {
      const name = freshName(random, new Set([...fields.map(([known]) => known), ...(id ? [id[0]] : [])]));
      insert([name, this.#value(schema.any ?? { kind: "unknown" }, level + 1)]);
    }
    while (id && takesExtras && !schema.any && random.chance(this.#style.decoys)) insert(this.#decoy(union, level + 1));
    if (id && !this.#slip()) {
      if (idPlace === "anywhere") insert(id);
      else members.splice(idPlace === "first" ? 0 : members.length, 0, id);
      if (this.#slip()) insert([id[0], this.#anything(level + 1)]);
    }
    return this.#object(members, level);
  }

  #id(id) {
    if (!this.#slip()) return this.#quoted(this.#remember(id));
    return this.random.chance(0.7) ? this.#quoted(nearMiss(this.random, id)) : this.#anything(MAX_LEVEL);
  }

  #variant(union, level) {
    const { placement, property, members } = union;
    const [id, member] = this.random.pick(members);
    // The name of the type property turns up as a decoy in the values that stand before it.
    if (BY_PROPERTY.has(placement))
      return this.#instance(member, level, [this.#remember(property), this.#id(id)], union);
    if (!placement.startsWith("WRAPPER")) return this.#instance(member, level);
    const json = this.#instance(member, level + 1);
    const surplus = this.#slip() ? [json] : [];
    if (placement === "WRAPPER_ARRAY") return this.#enclose("[]", [this.#id(id), json, ...surplus], level);
    const name = this.#slip() ? nearMiss(this.random, id) : id;
    return this.#object(
      [json, ...surplus].map((value) => [name, value]),
      level,
    );
  }

  /** The id of an earlier object of this class or union, or at times that of a later object of any. */
  #reference(schema) {
    const { random } = this;
    if (!(schema.idName ?? schema.base?.idName) || random.chance(0.6)) return undefined;
    if (random.chance(0.15)) return String(this.#identified.length + random.int(1, 2));
    const fits = (other) => other === schema || schema.members?.some(([, member]) => member === other);
    return random.pick(this.#identified.flatMap((other, index) => (fits(other) ? String(index + 1) : [])));
  }

  #value(schema, level) {
    const { random } = this;
    const { kind, inner } = schema;
    if (kind === "unknown" || this.#slip()) return this.#anything(level);
    this.#budget--;
    switch (kind) {
      case "string":
        return this.#quoted(this.#text());
      case "number":
      case "decimal":
        return random.chance(0.02) ? numberText(random) : this.#style.number();
      case "boolean":
        return random.pick(["true", "false"]);
      case "int":
      case "long":
      case "bigint": {
        const text = integerText(random, { int: 9, long: 15, bigint: 40 }[kind] + (this.#slip() ? 6 : 0));
        const limit = { int: 2 ** 31, long: 2 ** 53 }[kind];
        const isTooLarge = Number(text) >= limit || Number(text) <= -limit - (kind === "int" ? 1 : 0);
        return isTooLarge && this.#slips === 0 ? "0" : text;
      }
      case "date": {
        const date = new Date(random.int(-1e12, 1e13) * random.pick([1, 1, 1, 800]));
        return random.chance(0.7) ? this.#quoted(date.toISOString()) : String(date.getTime());
      }
      case "bytes":
        return this.#quoted(Buffer.from(randomText(random)).toString("base64"));
      case "enum":
        return this.#id(random.pick(schema.values));
      case "nullable":
        return random.chance(0.3) ? "null" : this.#value(inner, level);
      case "sampled":
        return JSON.stringify(random.chance(0.6) ? schema.samples[0] : random.pick(schema.samples));
      case "oneOf":
        return this.#value(random.pick(schema.items), level);
      case "tuple": {
        const items = schema.items.filter(() => !this.#slip());
        const isEnd = (item) => item.kind === "optional" && (this.#budget <= 0 || level > MAX_LEVEL);
        return this.#enclose(
          "[]",
          items.map((item) => (isEnd(item) ? "null" : this.#value(item, level + 1))),
          level,
        );
      }
      case "primitive":
      case "delegate":
      case "optional":
      case "custom":
        return this.#value(inner, level);
      case "lazy":
        return this.#value(schema.target, level);
      case "array":
      case "set":
        if (this.options.acceptSingleValueAsArray && level < MAX_LEVEL && this.#budget > 0 && random.chance(0.3))
          return this.#value(inner, level + 1);
        return this.#enclose(
          "[]",
          this.#items(level, () => this.#value(inner, level + 1)),
          level,
        );
      case "map":
      case "record": {
        const isText = (schema.key?.kind ?? "string") === "string";
        const key = () => (!isText && !this.#slip() ? integerText(random, 8) : this.#key());
        return this.#object(
          this.#items(level, () => [key(), this.#value(inner, level + 1)]),
          level,
        );
      }
      default:
        return (
          this.#reference(schema) ?? (kind === "class" ? this.#instance(schema, level) : this.#variant(schema, level))
        );
    }
  }

  #key() {
    return this.random.chance(0.3) ? freshName(this.random, new Set()) : this.#text();
  }
}
