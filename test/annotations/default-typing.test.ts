import { defineEnum, InvalidDefinitionError, InvalidTypeIdError, t, type MapperOptions } from "polymapper";
import * as java from "polymapper/java";
import { expect, test } from "vitest";
import { errorOf, inBothTiers, instance, model } from "../support.js";

const Item = model("Item", { className: "shop.Item", properties: { sku: t.string } });
const Gift = model("Gift", { className: "shop.Gift", properties: {} }, Item);
const Discount = model("Discount", { className: "shop.Discount", interface: true });
const Percent = model("Percent", {
  className: "shop.Percent",
  final: true,
  supertypes: () => [Discount],
  properties: {},
});
const Secret = model("Secret", { className: "shop.Secret", properties: {} }, Item);
const State = defineEnum({ OPEN: "OPEN" }, { className: "shop.State" });
const Tagged = model("Tagged", { typeInfo: { property: "kind" }, typeName: "tagged", properties: {} });

const ITEM = '{"@class":"shop.Item","sku":"a"}';
const CACHED_NULL = '{"@class":"org.springframework.cache.support.NullValue"}';
type Typing = MapperOptions["defaultTyping"];

inBothTiers("default typing", (newMapper) => {
  const mapperFor = (defaultTyping: Typing, options = {}) =>
    newMapper({ defaultTyping, ...options }).registerSubtypes(Object, [Item, Gift, Percent, State]);

  test.each<[Typing, any, string, string?]>([
    ["JAVA_LANG_OBJECT", t.array(Item), '[{"sku":"a"}]'],
    ["JAVA_LANG_OBJECT", t.array(t.json), `[${ITEM},1,"a",true,null,2.5]`],
    ["OBJECT_AND_NON_CONCRETE", t.array(Item), '["java.util.ArrayList",[{"sku":"a"}]]'],
    ["OBJECT_AND_NON_CONCRETE", Discount, '{"@class":"shop.Percent"}'],
    ["OBJECT_AND_NON_CONCRETE", java.array(Discount), '[{"@class":"shop.Percent"}]'],
    ["NON_CONCRETE_AND_ARRAYS", java.array(Discount), '["[Lshop.Discount;",[{"@class":"shop.Percent"}]]'],
    ["NON_FINAL", Item, '{"sku":"a","@class":"shop.Gift"}', '{"@class":"shop.Gift","sku":"a"}'],
    ["NON_FINAL", Percent, "{}"],
    ["NON_FINAL", Tagged, '{"kind":"tagged"}'],
    ["NON_FINAL", t.array(t.int), '["java.util.LinkedList",[1]]'],
    [
      "NON_FINAL",
      t.array(t.int),
      '["java.util.ImmutableCollections$List12",[1]]',
      '["java.util.Collections$UnmodifiableRandomAccessList",[1]]',
    ],
    ["NON_FINAL", t.array(t.int), '["java.util.Arrays$ArrayList",[1]]', '["java.util.ArrayList",[1]]'],
    ["NON_FINAL", t.array(t.int), '["java.util.Collections$SingletonList",[1]]'],
    ["NON_FINAL", t.set(t.int), '["java.util.Collections$EmptySet",[1]]', '["java.util.LinkedHashSet",[1]]'],
    ["NON_FINAL", t.json, '["[Ljava.lang.String;",["a"]]'],
    ["NON_FINAL", t.number, '["java.lang.Long",5]', "5"],
    ["NON_FINAL", t.number, "5"],
    ["NON_FINAL", t.set(State), '["java.util.HashSet",["OPEN"]]'],
    ["NON_FINAL", java.sortedSet(java.bigDecimal), '["java.util.TreeSet",[["java.math.BigDecimal",1.50]]]'],
    [
      "NON_FINAL",
      t.map(t.int, Item),
      `{"1":${ITEM},"@class":"java.util.HashMap"}`,
      `{"@class":"java.util.HashMap","1":${ITEM}}`,
    ],
    ["NON_FINAL", t.record(t.int), '["java.util.HashMap",{}]', '{"@class":"java.util.HashMap"}'],
    ["NON_FINAL", java.sortedMap(t.string, t.int), '{"@class":"java.util.TreeMap","a":1}'],
    ["NON_FINAL", t.date, '["java.util.Date","1970-01-01T00:00:00.000Z"]'],
    ["NON_FINAL", java.localDate, "[2031,3,4]", '"2031-03-04"'],
    ["NON_FINAL", java.array(t.string), '["a"]'],
    ["NON_FINAL", t.array(t.primitive(t.int)), "[1]"],
    ["NON_FINAL", java.array(Item), `["[Lshop.Item;",[${ITEM}]]`],
    ["NON_FINAL", java.jsonNode, '{"a":[1]}'],
    ["NON_FINAL", t.json, '["java.lang.Long",5]'],
    ["NON_FINAL", t.json, '["java.math.BigDecimal",20]'],
    ["NON_FINAL", t.json, `{"@class":"java.util.HashMap","a":["java.util.HashSet",[${ITEM}]]}`],
    ...[
      '["shop.State","OPEN"]',
      '["java.math.BigInteger",10]',
      '["java.math.BigInteger",100000000000000000000]',
      '["java.util.UUID","00000000-0000-0000-0000-000000000001"]',
      '["java.lang.Float",1.0]',
      "1.0",
      '["java.util.ArrayList",[1,2.0,1.0E10]]',
      '["java.lang.Character","a"]',
      '["java.time.Instant",1930367167.120000001]',
      '["java.time.LocalDate",[2031,3,4]]',
      '["java.sql.Timestamp","1970-01-01T00:00:00.000Z"]',
      '["[J",[9007199254740993]]',
      '["[D",[1.0]]',
      '["[C","ab"]',
      '["[[I",[[1],null]]',
      '["[Ljava.lang.Long;",[1,null]]',
      '["[Ljava.lang.Object;",[["java.lang.Long",1]]]',
      '["[Lshop.State;",["OPEN"]]',
      `["[Lshop.Item;",[${ITEM}]]`,
    ].map((json): [Typing, any, string] => ["NON_FINAL", t.json, `{"@class":"java.util.HashMap","a":${json}}`]),
    ["NON_FINAL", t.json, '["[Lshop.Percent;",[{}]]'],
    ["NON_FINAL", t.date, '["java.sql.Timestamp","1970-01-01T00:00:00.000Z"]'],
    ["SPRING_DATA_REDIS", Percent, '{"@class":"shop.Percent"}'],
    ["SPRING_DATA_REDIS", t.json, '["[Lshop.Percent;",[{"@class":"shop.Percent"}]]'],
    ["SPRING_DATA_REDIS", t.set(State), '["java.util.HashSet",["OPEN"]]'],
    [
      "SPRING_DATA_REDIS",
      t.tuple(java.long, java.localDate, java.array(State), java.array(t.string), t.bytes),
      '[1,"2031-03-04",["OPEN"],["a"],"AA=="]',
    ],
    ["SPRING_DATA_REDIS", java.bigDecimal, '["java.math.BigDecimal",1.50]'],
    ["NON_FINAL_AND_ENUMS", State, '["shop.State","OPEN"]'],
    ["EVERYTHING", Percent, '{"@class":"shop.Percent"}'],
    ["EVERYTHING", java.long, '["java.lang.Long",5]'],
    ["EVERYTHING", t.primitive(java.long), "5"],
    ["EVERYTHING", java.double, "1.0"],
    ["EVERYTHING", java.localDate, '["java.time.LocalDate",[2031,3,4]]', '["java.time.LocalDate","2031-03-04"]'],
    ["EVERYTHING", t.array(t.primitive(java.long)), '["[J",[1]]'],
    ["EVERYTHING", t.map(java.long, t.string), '{"@class":"java.util.HashMap","1":"a"}'],
  ])("%s (%#)", (typing, type, json, written = json) => {
    const mapper = mapperFor(typing);
    expect(mapper.writeValueAsString(mapper.readValue(json, type), type)).toBe(written);
  });

  test.each<[any, string, unknown[]]>([
    [Item, '{"sku":"a"}', []],
    [Item, '{"@class":"shop.Secret","sku":"a"}', []],
    [Item, '{"@class":"shop.Percent"}', []],
    [t.object({ a: t.json }), '{"a":{"@class":"java.lang.ProcessBuilder"}}', ["a"]],
    [t.object({ a: t.json }), '{"a":["constructor",1]}', ["a"]],
    [t.object({ a: t.array(t.int) }), '{"a":["my.List",[]]}', ["a"]],
    [t.object({ a: t.array(Item) }), `{"a":[${ITEM}]}`, ["a"]],
  ])("refuses what is not registered (%#)", (type, json, path) => {
    const error = errorOf(() => mapperFor("NON_FINAL").readValue(json, type));
    expect([error.constructor, error.path]).toEqual([InvalidTypeIdError, path]);
  });

  test.each([t.json, t.nullable(Item), t.nullable(t.array(Item))])("a cached null is null (%#)", (type) => {
    const mapper = mapperFor("SPRING_DATA_REDIS");
    expect([mapper.readValue(CACHED_NULL, type), mapper.writeValueAsString(null, type)]).toEqual([null, CACHED_NULL]);
  });

  test("a value without a type is written as Jackson writes its class", () => {
    const write = (value: unknown): string => mapperFor("NON_FINAL").writeValueAsString(value);
    expect([instance(Secret, { sku: "a" }), new Percent(), [{ a: 1n }]].map(write)).toEqual([
      '{"@class":"shop.Secret","sku":"a"}',
      "{}",
      '["java.util.ArrayList",[{"@class":"java.util.LinkedHashMap","a":["java.lang.Long",1]}]]',
    ]);
  });

  test("a module registers its classes and enums, and a parsed value is read as its text is", () => {
    const module = { Gift, State, VERSION: 1, [Symbol.toStringTag]: "Module" };
    const mapper = newMapper({ defaultTyping: "NON_FINAL" }).registerSubtypes(Object, module);
    const parsed = ["java.util.ArrayList", [{ "@class": "shop.Gift", sku: "a" }, ["shop.State", "OPEN"]]];
    expect(mapper.convertValue(parsed, t.json)).toEqual([
      instance(Gift, { sku: "a" }),
      { className: "shop.State", value: "OPEN" },
    ]);
  });

  test("collections keep their other rules", () => {
    const Cart = model("Cart", {
      final: true,
      include: "NON_EMPTY",
      anySetter: { member: "other", type: t.int },
      anyGetter: { member: "other", type: t.int },
      properties: { items: { type: t.array(t.int), nulls: "AS_EMPTY" } },
    });
    const mapper = mapperFor("NON_FINAL");
    expect(mapper.writeValueAsString(mapper.readValue('{"items":null,"a":1}', Cart))).toBe('{"a":1}');
    expect(mapper.updateValue([1], '["java.util.ArrayList",[2]]', t.array(t.int))).toEqual([1, 2]);
  });

  test("a class needs its Java name", () => {
    expect(() => mapperFor("NON_FINAL").readerFor(model("Nameless", {}))).toThrow(InvalidDefinitionError);
  });
});
