import { defineClass, JsonIdentityInfo, ObjectMapper, only, pick, t } from "polymapper";
import { MessageDeserializer } from "polymapper/messaging";
import { describe, expect, test } from "vitest";
import { all } from "../stream/support.js";
import { errorOf, inBothTiers, instance, model } from "../support.js";

class Line {
  constructor(
    readonly sku: string,
    readonly count: number = 1,
  ) {}
}
defineClass(Line, { creator: ["sku", "count"], properties: { sku: t.string, count: t.int } });

class Order {
  id!: string;
  lines: Line[] = [new Line("default")];
  byShop = new Map<string, Line | null>();
  byDay: Record<string, Line> = {};
  total!: number;
}
defineClass(Order, {
  properties: {
    id: { type: t.string, name: "order_id" },
    lines: t.array(Line),
    byShop: t.map(t.string, t.nullable(Line)),
    byDay: t.record(Line),
    total: t.int,
  },
});

class Pay {}
class Card extends Pay {
  cents = 0;
  last4 = "";
}
class GoldCard extends Card {}
class Cash extends Pay {
  cents = 0;
}
defineClass(Pay, {
  typeInfo: { property: "kind" },
  subtypes: { card: Card, gold: GoldCard, cash: Cash },
  abstract: true,
});
defineClass(Card, { properties: { cents: t.int, last4: t.string } });
defineClass(Cash, { properties: { cents: t.int } });

const [card, cash] = ['{"cents":5,"last4":"4242","kind":"card"}', '{"kind":"cash","cents":"seven","other":[]}'];
const aCard = instance(Card, { cents: 5, last4: "4242" });

inBothTiers("pick", (mapper) => {
  test("goes through lists, maps, records, null and defaults, and gives plain objects", () => {
    const count = { count: true } as const;
    const type = t.nullable(pick(Order, { id: true, lines: count, byShop: count, byDay: count }));
    const json = '{"order_id":"o","lines":[{"count":2},{}],"byShop":{"a":null,"b":{}},"byDay":{"count":{"count":3}}}';
    const byShop = new Map([
      ["a", null],
      ["b", { count: 1 }],
    ]);
    expect(mapper().readValue(json, type)).toStrictEqual({
      id: "o",
      lines: [{ count: 2 }, { count: 1 }],
      byShop,
      byDay: { count: { count: 3 } },
    });
    expect(mapper().readValue('{"order_id":"o"}', type)?.lines).toStrictEqual([{ count: 1 }]);
    expect(mapper().readValue("null", type)).toBeNull();
  });

  test("checks what it takes, and only the syntax of the rest", () => {
    const reader = mapper().readerFor(pick(Order, { id: true }));
    expect(reader.readValue('{"total":[],"lines":7,"unknown":1,"order_id":"o"}')).toStrictEqual({ id: "o" });
    expect(errorOf(() => reader.readValue('{"total":1}'))).toMatchObject({ path: ["order_id"] });
    expect(errorOf(() => reader.readValue('{"order_id":[]}')).name).toBe("MismatchedInputError");
    expect(errorOf(() => reader.readValue('{"order_id":"o","total":[1,]}')).name).toBe("JsonParseError");
  });

  class Range {
    lo = 0;
    hi = 0;
    unit = "";
    label = "";
    tags = new Map<string, unknown>();
    setLo(lo: number) {
      this.lo = lo;
      if (this.hi < lo) this.hi = lo;
    }
    setUnit(unit: string) {
      this.unit = unit.trim();
    }
    get width() {
      return this.hi - this.lo;
    }
  }
  defineClass(Range, {
    properties: { hi: t.int, lo: { type: t.int, setter: "setLo" }, unit: { type: t.string, setter: "setUnit" } },
    anySetter: { member: "tags", type: t.json },
    build: (range) => void (range.label = `in ${range.unit}`),
  });

  test.each<[any, string, object]>([
    [{ hi: true }, '{"hi":1,"lo":5,"unit":[]}', { hi: 5 }],
    [{ width: true }, '{"hi":9,"lo":5,"unit":[]}', { width: 4 }],
    [{ label: true }, '{"hi":[],"unit":" m "}', { label: "in m" }],
    [{ tags: true }, '{"hi":[],"x":1}', { tags: new Map([["x", 1]]) }],
  ])("runs the code that decides %j, and no other", (members, json, wanted) => {
    expect(mapper().readValue(json, pick(Range, members))).toStrictEqual(wanted);
  });

  const assign = (target: any, value: unknown) => void (target.a = value);
  class Crossed {
    a: number;
    b: number;
    constructor(a: number, b: number) {
      this.a = b;
      this.b = a;
    }
  }
  class Derived {
    constructor(
      readonly b: number,
      readonly a = b,
    ) {}
  }
  class Escaping {
    a = 0;
    set b(value: number) {
      assign(this, value);
    }
  }
  class Hidden {
    #value = 0;
    get a() {
      return this.#value;
    }
    set b(value: number) {
      this.#value = value;
    }
  }
  class Keyed {
    a = 0;
    set b(value: number) {
      this["a"] = value;
    }
  }
  class Matching {
    a = 0;
    set b(value: number) {
      if (!/"/.test(String(value))) this.a = Number(`${value}"`.replace('"', ""));
    }
  }
  const b = { b: t.int };

  test.each<[string, any]>([
    [
      "crosses its arguments",
      defineClass(Crossed, { creator: ["a", "b"], properties: { a: t.optional(t.int), ...b } }),
    ],
    [
      "has one argument for another's default",
      defineClass(Derived, { creator: ["b", "a"], properties: { a: t.int, ...b } }),
    ],
    ["hands itself to a function", defineClass(Escaping, { properties: b })],
    ["has a quote in a pattern", defineClass(Matching, { properties: b })],
    ["has a private field", defineClass(Hidden, { properties: b })],
    ["names a member by a string", defineClass(Keyed, { properties: b })],
  ])("gives the instance's value where a class %s", (_, type) => {
    expect(mapper().readValue('{"b":7}', pick(type, { a: true } as any))).toStrictEqual({ a: 7 });
  });

  test("reads all of a document whose objects have ids", () => {
    const Tag = model("Tag", {
      annotations: [JsonIdentityInfo({ generator: "PropertyGenerator", property: "id" })],
      properties: { id: t.int, name: t.string },
    });
    const type = pick(model("Post", { properties: { first: Tag, second: Tag } }), { second: { name: true } } as any);
    expect(mapper().readValue('{"first":{"id":1,"name":"x"},"second":1}', type)).toStrictEqual({
      second: { name: "x" },
    });
  });

  test("takes the members of any subtype, and converts parsed values", () => {
    const type = pick(Pay as any, { last4: true } as any);
    expect([card, cash].map((json) => mapper().readValue(json, type))).toStrictEqual([
      { last4: "4242" },
      { last4: undefined },
    ]);
    expect(mapper().convertValue(JSON.parse(card), type)).toStrictEqual({ last4: "4242" });
  });

  test("leaves the type ids to default typing", () => {
    const Bag = model("Bag", { className: "a.Bag", properties: { a: t.array(t.int), b: t.int } });
    const typing = mapper({ defaultTyping: "NON_FINAL" }).registerSubtypes(Object, [Bag]);
    const json = typing.writeValueAsString(instance(Bag, { a: [1], b: 2 }), Bag);
    expect(typing.readValue(json, pick(Bag, { a: true } as any))).toStrictEqual({ a: [1] });
  });

  test.each<[() => unknown, string]>([
    [() => mapper().readerFor(pick(Order, { order_id: true } as any)), 'the JSON name of "id"'],
    [() => mapper().readerFor(pick(Order, { lines: { cuont: true } } as any)), '"count"'],
    [() => mapper().readerFor(pick(Order, { id: { length: true } } as any)), "needs objects"],
    [() => pick(Order, { id: false } as any), "if not true"],
    [() => mapper().writerFor(pick(Order, { id: true })), "only for reading"],
  ])("refuses a wrong use: %#", (use, message) => {
    expect(errorOf(use)).toMatchObject({ name: "InvalidDefinitionError", message: expect.stringContaining(message) });
  });
});

inBothTiers("only", (mapper) => {
  const Cards = only(Pay, [Card]);

  test("passes over the other subtypes, and takes subclasses", () => {
    const read = mapper().readValue(`[${card},${cash},{"kind":"gold"}]`, t.array(Cards));
    expect(read).toStrictEqual([aCard, undefined, new GoldCard()]);
  });

  test.each([
    ['{"kind":"cheque"}', "InvalidTypeIdError"],
    ["{}", "InvalidTypeIdError"],
    ['{"kind":"cash","cents":05}', "JsonParseError"],
    ['{"kind":"card","cents":[]}', "MismatchedInputError"],
  ])("refuses %s", (json, name) => {
    expect(errorOf(() => mapper().readValue(json, Cards)).name).toBe(name);
  });

  test("works in batches, streams, brokers and under pick", async () => {
    const reader = mapper().readerFor(Cards);
    const lines = [cash, card, cash].join("\n");
    expect(reader.readAll([cash, card].map((json) => new TextEncoder().encode(json)))).toStrictEqual([
      undefined,
      aCard,
    ]);
    expect(await all(reader.readValues(lines))).toStrictEqual([aCard]);
    expect(await all(reader.readBatches(cash))).toStrictEqual([]);
    expect(await all(mapper().readValues(lines, pick(Cards, { last4: true })))).toStrictEqual([{ last4: "4242" }]);
    const deserializer = new MessageDeserializer(mapper(), { defaultType: Cards });
    expect([cash, card].map((json) => deserializer.deserialize(json))).toStrictEqual([undefined, aCard]);
  });

  test("picks among the plain objects of a union, and the classes of a resolver", () => {
    const [Circle, Square] = [t.object({ radius: t.int }), t.object({ side: t.int })];
    const circles = t.array(only(t.union({ property: "is", subtypes: { circle: Circle, square: Square } }), [Circle]));
    expect(mapper().readValue('[{"is":"square"},{"is":"circle","radius":1}]', circles)).toStrictEqual([
      undefined,
      { is: "circle", radius: 1 },
    ]);
    const Base = model("Base", { resolveWith: (json) => ("a" in json ? A : B) });
    const [A, B] = [model("A", { properties: { a: t.int } }, Base), model("B", { properties: { b: t.int } }, Base)];
    expect(mapper().readValue('[{"a":1},{"b":[]}]', t.array(only(Base, [A])))).toStrictEqual([
      instance(A, { a: 1 }),
      undefined,
    ]);
  });
});

describe("only refuses", () => {
  test.each<[any, any[], string]>([
    [Pay, [Order], "none of the subtypes"],
    [t.array(Pay), [Card], "t.array(only("],
  ])("a wrong use: %#", (base, subtypes, message) => {
    expect(errorOf(() => new ObjectMapper().readerFor(only(base, subtypes))).message).toContain(message);
  });
});

test("pick takes a constant member whose key is no identifier, as that of a type id often is", () => {
  class Ping {
    readonly "@type" = "ping";
    readonly größe = 1;
  }
  defineClass(Ping, { typeInfo: {}, typeName: "ping", properties: {} });
  const read = (members: {}) => new ObjectMapper().readValue('{"@type":"ping"}', pick(Ping, members));
  expect(read({ "@type": true, größe: true })).toStrictEqual({ "@type": "ping", größe: 1 });
  expect(errorOf(() => read({ "@class": true })).message).toContain("no member of Ping");
});
