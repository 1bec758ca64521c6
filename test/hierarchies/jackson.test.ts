import { defineClass, t } from "polymapper";
import { expect, test } from "vitest";
import { errorOf, inBothTiers, instance, model } from "../support.js";

function payments(typeInfo: object, base: object = {}) {
  const Payment: any = model("Payment", {
    typeInfo,
    subtypes: () => ({ card: Card, visa: Card, bank: Bank, 7: Voucher }),
    properties: { cents: t.int },
    ...base,
  });
  const Card = model("Card", { properties: { last4: t.string } }, Payment);
  const Bank = model("Bank", { properties: { backup: t.optional(Payment) } }, Payment);
  const Voucher = model("Voucher", { properties: { code: t.optional(t.string) } }, Payment);
  const card = instance(Card, { cents: 1, last4: "42" });
  return { Payment, Card, Bank, Voucher, card, bank: instance(Bank, { cents: 2, backup: card }) };
}

inBothTiers("Jackson's hierarchies", (mapper) => {
  // prettier-ignore
  test.each<[object, string]>([
    [{}, '{"@type":"bank","cents":2,"backup":{"@type":"card","cents":1,"last4":"42"}}'],
    [{ use: "CLASS" }, '{"@class":"bank","cents":2,"backup":{"@class":"card","cents":1,"last4":"42"}}'],
    [{ include: "WRAPPER_OBJECT" }, '{"bank":{"cents":2,"backup":{"card":{"cents":1,"last4":"42"}}}}'],
    [{ include: "WRAPPER_ARRAY" }, '["bank",{"cents":2,"backup":["card",{"cents":1,"last4":"42"}]}]'],
    [{ use: "DEDUCTION" }, '{"cents":2,"backup":{"cents":1,"last4":"42"}}'],
  ])("%j is read and written", (typeInfo, json) => {
    const { Payment, bank } = payments(typeInfo);
    expect(mapper().readValue(json, Payment)).toStrictEqual(bank);
    expect(mapper().writeValueAsString(bank, Payment)).toBe(json);
    expect(mapper().writeValueAsString([bank])).toBe(`[${json}]`);
  });

  const { Payment, Card, Bank, Voucher, card, bank } = payments({ property: "kind" });
  const far = "x".repeat(3000);
  test.each<[string, unknown]>([
    ['{"cents":1,"kind":"visa","last4":"42"}', card],
    [' { "last4" : "42" , "cents" : 1 , "kind" : "card" } ', card],
    ['{"cents":1,"k\\u0069nd":"c\\u0061rd","last4":"42"}', card],
    ['{"backup":{"kind":"card","cents":1,"last4":"42"},"cents":2,"kind":"bank"}', bank],
    ['{"last4":"kind","cents":1,"kind":"card"}', instance(Card, { cents: 1, last4: "kind" })],
    [
      '{"last4":"\\",\\"kind\\":\\"bank\\"}","cents":1,"kind":"card"}',
      instance(Card, { cents: 1, last4: '","kind":"bank"}' }),
    ],
    [`{"last4":"${far}","cents":1,"kind":"card"}`, instance(Card, { cents: 1, last4: far })],
    ['["card",{"cents":1,"last4":"42"}]', card],
    ['{"kind":7,"cents":3}', instance(Voucher, { cents: 3 })],
  ])("the id may stand anywhere (row %#)", (json, value) => {
    expect(mapper().readValue(json, Payment)).toStrictEqual(value);
  });

  test("late ids are found at every level of a deep document", () => {
    const json = `${'{"backup":'.repeat(900)}{"code":"${far}","cents":0,"kind":"7"}${',"cents":1,"kind":"bank"}'.repeat(900)}`;
    let value = mapper().readValue(json, Payment);
    for (let level = 0; level < 900; level++) value = value instanceof Bank && value.backup;
    expect(value).toStrictEqual(instance(Voucher, { cents: 0, code: far }));
  });

  test.each<[string, string | null, string]>([
    ['[{"kind":"Card"}]', "Card", 'Did you mean "card"?'],
    ['[{"cents":1,"kind":"__proto__"}]', "__proto__", '"7", "card", "visa", "bank"'],
    ['[{"kind":"toString"}]', "toString", "Unknown type id"],
    ['[{"cents":1},{"kind":"card"}]', null, 'needs the property "kind"'],
    ['[{"kind":null}]', null, "Missing type id"],
    ['[{"backup":{"kind":"card"}}]', null, "Missing type id"],
    ['["card"]', null, "found the string"],
  ])("%s has no usable id", (json, typeId, words) => {
    const error = errorOf(() => mapper().readValue(json, t.array(Payment)));
    expect(error).toMatchObject({
      name: "InvalidTypeIdError",
      path: [0],
      typeId,
      knownTypeIds: ["7", "card", "visa", "bank"],
    });
    expect(error.message).toContain(words);
  });

  test("a subtype that is read directly needs its own id, unless that is turned off", () => {
    const body = '"cents":1,"last4":"42"}';
    expect(errorOf(() => mapper().readValue(`{${body}`, Card)).name).toBe("InvalidTypeIdError");
    expect(errorOf(() => mapper().readValue('{"kind":"bank"}', Card)).message).toContain("no Card");
    expect(mapper({ requireTypeIdForSubtypes: false }).readValue(`{${body}`, Card)).toStrictEqual(card);
    expect(errorOf(() => mapper({ requireTypeIdForSubtypes: false }).readValue('{"cents":1}', Payment)).name).toBe(
      "InvalidTypeIdError",
    );
  });

  test("without failOnInvalidSubtype an unknown subtype is null, where the type allows that", () => {
    const lenient = mapper({ failOnInvalidSubtype: false });
    expect(lenient.readValue('[{"kind":"x","a":[]},{}]', t.array(t.nullable(Payment)))).toStrictEqual([null, null]);
    expect(errorOf(() => lenient.readValue('{"kind":"x"}', Payment)).message).toContain("t.nullable");
  });

  test("a default subtype swallows what is unknown, and keeps a visible id", () => {
    const { Payment: Base } = payments(
      { property: "kind", visible: true, defaultImpl: () => Other },
      { ignoreProperties: { ignoreUnknown: true } },
    );
    const Other: any = model("Other", { properties: { kind: t.optional(t.string) } }, Base);
    const values = mapper().readValue('[{"x":[1],"kind":"coin","cents":1},{"cents":2}]', t.array(Base));
    expect(values).toStrictEqual([instance(Other, { cents: 1, kind: "coin" }), instance(Other, { cents: 2 })]);
    expect(mapper().writeValueAsString(values)).toBe('[{"cents":1,"kind":"coin"},{"cents":2}]');
  });

  test.each<[object, any, unknown, string]>([
    [{ visible: true }, t.optional(t.string), "visa", '{"kind":"visa","cents":1,"last4":"42"}'],
    [{}, t.optional(t.string), undefined, '{"kind":"card","cents":1,"last4":"42"}'],
    [{}, t.string, "visa", '{"kind":"visa","cents":1,"last4":"42"}'],
    [{ include: "EXISTING_PROPERTY", visible: true }, t.string, "visa", '{"cents":1,"kind":"visa","last4":"42"}'],
  ])("a property with the id's name under %j (row %#)", (info, kind, value, written) => {
    const { Payment: Base } = payments({ property: "kind", ...info }, { properties: { cents: t.int, kind } });
    const read = mapper().readValue('{"cents":1,"last4":"42","kind":"visa"}', Base);
    expect([read.kind, mapper().writeValueAsString(read)]).toStrictEqual([value, written]);
  });

  test("a visible id reaches the subtype from a wrapper", () => {
    const { Payment: Base } = payments(
      { property: "kind", include: "WRAPPER_OBJECT", visible: true },
      { properties: { kind: t.string } },
    );
    expect(mapper().readValue('{"visa":{"last4":"1"}}', Base).kind).toBe("visa");
  });

  test.each([
    ["NAME", "Job$Nightly"],
    ["SIMPLE_NAME", "Nightly"],
    ["CLASS", "com.acme.jobs.Job$Nightly"],
    ["MINIMAL_CLASS", ".jobs.Job$Nightly"],
  ] as const)("%s derives %s from the class name", (use, id) => {
    const Job: any = model("a", {
      className: "com.acme.Job",
      abstract: true,
      typeInfo: { use, property: "t" },
      subtypes: () => [Nightly],
    });
    const Nightly = model("b", { className: "com.acme.jobs.Job$Nightly" }, Job);
    expect(mapper().writeValueAsString(mapper().readValue(`{"t":"${id}"}`, Job))).toBe(`{"t":"${id}"}`);
    expect(errorOf(() => mapper().readValue('{"t":"java.lang.Runtime"}', Job)).knownTypeIds).toStrictEqual([id]);
  });

  test("a concrete base class is a subtype of itself once it has a name", () => {
    const { Payment: Base } = payments({}, { typeName: "plain" });
    expect(mapper().readValue('{"@type":"plain","cents":1}', Base)).toStrictEqual(instance(Base, { cents: 1 }));
  });

  const Push = model("Push", { properties: { ref: t.string } });
  const Tag = model("Tag", { properties: { name: t.string } });
  const external = {
    typeInfo: { include: "EXTERNAL_PROPERTY", property: "event" },
    subtypes: { push: Push, tag: Tag },
  } as const;
  const Delivery = model("Delivery", {
    properties: { payload: { type: t.optional(t.nullable(class Payload {})), ...external } },
  });
  test("an external id may stand before or after its value", () => {
    const values = mapper().readValue(
      '[{"event":"push","payload":{"ref":"a"}},{"payload":{"name":"b"},"event":"tag"},{}]',
      t.array(Delivery),
    );
    expect(values.map((value: any) => value.payload)).toStrictEqual([
      instance(Push, { ref: "a" }),
      instance(Tag, { name: "b" }),
      undefined,
    ]);
    expect(mapper().writeValueAsString(values)).toBe(
      '[{"payload":{"ref":"a"},"event":"push"},{"payload":{"name":"b"},"event":"tag"},{}]',
    );
  });

  test("an untyped property may have type information", () => {
    const Loose = model("Loose", { properties: { payload: { type: t.unknown, ...external } } });
    const json = '{"payload":{"ref":"a"},"event":"push"}';
    const loose = mapper().readValue(json, Loose);
    expect([loose.payload, mapper().writeValueAsString(loose)]).toStrictEqual([instance(Push, { ref: "a" }), json]);
  });

  test.each([
    ['{"payload":{}}', "InvalidTypeIdError", ["payload"]],
    ['{"event":"push"}', "MismatchedInputError", ["payload"]],
    ['{"event":"fork","payload":{}}', "InvalidTypeIdError", []],
    ['{"payload":{"ref":[]},"event":"push"}', "MismatchedInputError", ["payload", "ref"]],
  ])("%s is no delivery", (json, name, path) => {
    expect(errorOf(() => mapper().readValue(json, Delivery))).toMatchObject({ name, path });
  });

  test("type information on a property rules its elements, and overrides the class's", () => {
    const Wallet = model("Wallet", {
      properties: {
        all: { type: t.record(t.array(Payment)), typeInfo: { include: "WRAPPER_OBJECT" } },
        bare: { type: Card, typeInfo: { use: "NONE" } },
      },
    });
    const json = '{"all":{"a":[{"card":{"cents":1,"last4":"42"}}]},"bare":{"cents":1,"last4":"42"}}';
    const wallet = mapper().readValue(json, Wallet);
    expect(wallet).toStrictEqual(instance(Wallet, { all: { a: [card] }, bare: card }));
    expect(mapper().writeValueAsString(wallet)).toBe(json);
  });

  test("deduction works beyond 64 subtypes, and says which properties would decide", () => {
    const subtypes = Object.fromEntries(
      Array.from({ length: 70 }, (_, n) => [`s${n}`, t.object({ shared: t.int, [`own${n}`]: t.int })]),
    );
    const type = t.union({ use: "DEDUCTION", property: "is", subtypes });
    const value = mapper().readValue('{"shared":1,"own69":2}', type);
    expect(value).toStrictEqual({ is: "s69", shared: 1, own69: 2 });
    expect(mapper().writeValueAsString(value, type)).toBe('{"shared":1,"own69":2}');
    expect(errorOf(() => mapper().readValue('{"shared":1}', type)).message).toContain('"own0", "own1"');
  });

  test("a union takes classes, plain objects, other unions and any id", () => {
    const inner = t.union({ property: "sub", subtypes: { x: t.object({ n: t.int }) } });
    const subtypes = {
      card: Card,
      cash: t.object({}),
      inner,
      ["__proto__"]: t.object({ kind: t.literal("__proto__") }),
      text: t.string,
    };
    const type = t.array(t.union({ property: "kind", subtypes }));
    const json =
      '[{"kind":"card","cents":1,"last4":"42"},{"kind":"cash"},{"kind":"inner","sub":"x","n":1},{"kind":"__proto__"},["text","hi"]]';
    const values = mapper().readValue(json, type);
    expect(values).toStrictEqual([
      card,
      { kind: "cash" },
      { kind: "inner", sub: "x", n: 1 },
      { kind: "__proto__" },
      "hi",
    ]);
    expect(mapper().writeValueAsString(values, type)).toBe(json);
  });

  test("registering takes effect after the first read, for that mapper alone", () => {
    const Coin = model("Coin", { typeName: "coin" }, Payment);
    const [one, other] = [mapper(), mapper()];
    const [reader, writer] = [one.readerFor(Payment), one.writerFor(Payment)];
    expect(reader.tryReadValue('{"kind":"token","cents":1}').ok).toBe(false);
    one.registerSubtypes(Payment, { token: Coin });
    expect(writer.writeValueAsString(reader.readValue('{"kind":"token","cents":1}'))).toBe(
      '{"kind":"token","cents":1}',
    );
    expect(other.tryReadValue('{"kind":"token","cents":1}', Payment).ok).toBe(false);
    expect(other.registerSubtypes(Payment, [Coin]).readValue('{"kind":"coin","cents":1}', Payment)).toBeInstanceOf(
      Coin,
    );
  });

  test("registering scans a module's exports", async () => {
    const plugins = await import("./plugins.js");
    const error = errorOf(() => mapper().registerSubtypes(plugins.Plugin, plugins).readValue("{}", plugins.Plugin));
    expect(error.knownTypeIds.toSorted()).toStrictEqual(["cache", "notify"]);
  });

  test("a module bundles subtypes, converters and mix-ins", () => {
    class Point {
      x = 0;
    }
    class Marker extends Point {}
    const Lender = defineClass(class {}, { properties: { home: URL } });
    const json = '{"@type":"marker","home":"http://a.example/","X":1}';
    const withModule = mapper().registerModule({
      mixIns: [
        [Point, { typeInfo: {}, properties: { x: { type: t.int, name: "X" } } }],
        [Marker, Lender],
      ],
      subtypes: [[Point, { marker: Marker }]],
      converters: [[URL, t.custom(t.string, { read: (text) => new URL(text), write: (url) => url.href })]],
    });
    const marker = withModule.readValue(json, Point);
    expect(marker).toStrictEqual(instance(Marker, { x: 1, home: new URL("http://a.example/") }));
    expect(withModule.writeValueAsString(marker)).toBe(json);
    expect(errorOf(() => mapper().readValue(json, Point)).name).toBe("InvalidDefinitionError");
  });

  test("instanceof follows interfaces", () => {
    const Shape = model("Shape", { interface: true });
    const Round = model("Round", { interface: true, supertypes: () => [Shape] });
    const Circle = model("Circle", { supertypes: () => [Round] });
    expect([new Circle(), card, null].map((value) => value instanceof Shape)).toStrictEqual([true, false, false]);
    expect(errorOf(() => mapper().readValue("{}", Shape)).name).toBe("InvalidDefinitionError");
  });
});
