// A type id is kept, or the mapper refuses. It is never lost, changed or guessed.
import { InvalidTypeIdError, t, type MapperOptions } from "polymapper";
import { expect, test } from "vitest";
import { errorOf, inBothTiers, instance, model } from "../support.js";

const by = (property: string, subtypes: any, more = {}) => t.union({ property, subtypes, ...more });
const wrapped = (subtypes: any, more = {}) => t.union({ include: "WRAPPER_OBJECT", subtypes, ...more });
const beside = (subtypes: any) => t.union({ include: "EXTERNAL_PROPERTY", property: "as", subtypes });

const Sms = by("channel", { SMS: t.object({ text: t.string }) });
const Message = by("direction", { IN: Sms, OUT: Sms });
const Box = model("Box", { properties: { data: t.param(0) } });
const Marked = model("Marked", { properties: { k: t.string, data: t.param(0) } });
const Card = model("Card", { properties: {} });
const No = model("No", { properties: { ok: t.literal(false) } });
const Second = model("Second", { properties: { v: t.int } });
const texts = { text: t.string, sum: t.decimal };
const rest = { member: "rest", type: t.unknown };
const SNAKE = { propertyNamingStrategy: "SNAKE_CASE" } as const;

function hierarchy(base: object, leaf: object = {}): any {
  const Base = model("Base", {
    typeInfo: { property: "kind", visible: true, defaultImpl: () => Leaf },
    subtypes: () => ({ leaf: Leaf }),
    ...base,
  });
  const Leaf: any = model("Leaf", leaf, Base);
  return Base;
}
const Bag = model("Bag", { anySetter: rest, anyGetter: rest });

// prettier-ignore
const kept: [name: string, type: any, json: string, fields?: unknown, options?: MapperOptions][] = [
  ["nested unions", Message, '{"direction":"OUT","channel":"SMS","text":"a"}', { direction: "OUT", channel: "SMS", text: "a" }],
  ["three levels", by("v", { a: Message, b: Message }), '{"v":"b","direction":"OUT","channel":"SMS","text":"a"}'],
  ["a union in a wrapper", wrapped({ in: Sms, out: Sms }), '{"out":{"channel":"SMS","text":"a"}}'],
  ["a wrapper in a union", by("d", { in: wrapped({ x: t.object({}) }), out: wrapped({ x: t.object({}) }) }), '["out",{"x":{}}]'],
  ["nested unions with one property", by("k", { a: by("k", { a: t.object({}), b: t.object({}) }), b: by("k", { a: t.object({}), b: t.object({}) }) }), '{"k":"b"}'],
  ["an outer id that the object declares", by("d", { 1: by("c", { x: t.object({ d: t.int }) }), 2: by("c", { x: t.object({ d: t.int }) }) }), '{"d":2,"c":"x"}', { d: 2, c: "x" }],
  ["an outer id as an existing property", by("d", { in: Sms, out: Sms }, { include: "EXISTING_PROPERTY" }), '{"d":"out","channel":"SMS","text":"a"}'],
  ["an inner default", by("d", { in: by("c", {}, { defaultImpl: t.object({}) }), out: by("c", {}, { defaultImpl: t.object({}) }) }), '{"d":"out"}', { d: "out" }],
  ["a boolean", by("ok", { false: t.object({ ok: t.literal(false) }) }), '{"ok":false}', { ok: false }],
  ["a number", by("v", { 2: t.object({ v: t.literal(2) }) }), '{"v":2}', { v: 2 }],
  ["a t.boolean", by("ok", { true: t.object({ ok: t.boolean }) }), '{"ok":true}', { ok: true }],
  ["a numeric enum", by("v", { 2: t.object({ v: t.enum([1, 2]) }) }), '{"v":2}', { v: 2 }],
  ["a text that looks like a number", by("v", { 2: t.object({ v: t.literal("2") }) }), '{"v":"2"}', { v: "2" }],
  ["a class's boolean", by("ok", { false: No }), '{"ok":false}', { ok: false }],
  ["a class's number", by("v", { 2: Second }), '{"v":2}', { v: 2 }],
  ["a class's boolean in a wrapper", wrapped({ false: No }, { property: "ok" }), '{"false":{"ok":false}}'],
  ["an external number", t.object({ as: t.int, value: beside({ 1: t.string, 2: t.decimal }) }), '{"as":2,"value":1.50}'],
  ["an external text", t.object({ as: t.string, value: beside(texts) }), '{"as":"sum","value":1.50}'],
  ["an external enum", t.object({ as: t.enum(["text", "sum"]), value: beside(texts) }), '{"as":"sum","value":1.50}'],
  ["an external id of two values", t.object({ a: beside({ c: Card }), b: beside({ c: Card }) }), '{"a":{},"as":"c","b":{}}'],
  ["lists that their elements tell apart", wrapped({ texts: t.array(t.string), ints: t.array(t.int) }), '{"ints":[1]}'],
  ["a generic class that its content tells apart", by("k", { a: t.generic(Box, t.string), b: t.generic(Box, t.int) }), '{"k":"b","data":1}'],
  ["a generic class that holds the id", by("k", { text: t.generic(Marked, t.string), sum: t.generic(Marked, t.decimal) }), '{"k":"sum","data":1.50}'],
  ["a t.custom that writes anything", wrapped({ id: t.custom(t.string, { read: BigInt, write: String }), n: t.int }), '{"n":1}'],
  ["a tag before an untyped member", wrapped({ any: t.json, cash: t.object({}) }), '{"cash":{}}'],
  ["a renamed property of a plain object", by("event_type", { a: t.object({ eventType: t.literal("a") }) }), '{"event_type":"a"}', { event_type: "a", eventType: "a" }, SNAKE],
  ["a renamed optional property", by("event_type", { a: t.object({ eventType: t.optional(t.string) }) }), '{"event_type":"a"}', { event_type: "a", eventType: "a" }, SNAKE],
  ["an existing property that is renamed", by("myKind", { a: model("A", { properties: { myKind: t.string } }) }, { include: "EXISTING_PROPERTY" }), '{"myKind":"a","my_kind":"b"}', undefined, SNAKE],
  ["an id that an any-setter caught", hierarchy({ anySetter: rest, anyGetter: rest }), '{"kind":"refund","cents":5}'],
  ["an id that an unwrapped any-setter caught", hierarchy({ properties: { bag: { type: Bag, unwrapped: true } } }), '{"kind":"refund","cents":5}'],
  ["an id in an unwrapped value", by("k", { a: model("A", { properties: { m: { type: t.object({ k: t.string }), unwrapped: true } } }) }), '{"k":"a"}', { m: { k: "a" } }],
  ["an id among trailing entries", hierarchy({ typeInfo: undefined, subtypes: undefined, simpleHierarchy: { types: () => ({ BAG: Bag }) } }), '{"type":"BAG","x":1}'],
];

// prettier-ignore
const ambiguous: [type: any, json: string][] = [
  [wrapped({ grant: t.array(t.string), revoke: t.array(t.string) }), '{"revoke":["admin"]}'],
  [wrapped({ texts: t.array(t.string), ints: t.array(t.int) }), '{"ints":[]}'],
  [wrapped({ int: t.int, double: t.number }), '{"double":1}'],
  [wrapped({ text: t.string, colour: t.enum(["red"]) }), '{"colour":"red"}'],
  [wrapped({ born: t.date, died: t.date }), '{"died":0}'],
  [wrapped({ a: t.nullable(t.object({})), b: t.nullable(t.object({})) }), '{"b":{}}'],
  [wrapped({ a: wrapped({ x: t.object({}) }), b: wrapped({ x: t.object({}) }) }), '{"b":{"x":{}}}'],
  [t.object({ value: beside(texts) }), '{"as":"sum","value":1.50}'],
  [by("k", { text: t.generic(Box, t.string), sum: t.generic(Box, t.decimal) }), '{"k":"sum","data":1.50}'],
  [by("d", { in: by("c", { card: Card }), out: by("c", { card: Card }) }), '{"d":"out","c":"card"}'],
];

inBothTiers("a type id", (mapper) => {
  test.each(kept)("is kept: %s", (_, type, json, fields?, options?) => {
    const value = mapper(options).readValue(json, type);
    expect(value).toEqual(fields ?? value);
    expect(mapper(options).writeValueAsString(value, type)).toBe(json);
    expect(mapper(options).convertValue(JSON.parse(json.replace("1.50", '"1.50"')), type)).toStrictEqual(value);
  });

  test.each(ambiguous)("is not guessed (row %#)", (type, json) => {
    const value = mapper().readValue(json, type);
    expect(errorOf(() => mapper().writeValueAsString(value, type)).message).toContain("it could be any of");
  });

  test("of an outer union may be left out, where only one fits", () => {
    const type: any = by("direction", { IN: Sms, OUT: by("channel", { FAX: t.object({}) }) });
    expect(mapper().writeValueAsString({ channel: "FAX" }, type)).toBe('{"direction":"OUT","channel":"FAX"}');
    errorOf(() => mapper().writeValueAsString({ direction: "IN", channel: "FAX" }, type));
  });

  test("that is a boolean is also read from its text", () => {
    expect(mapper().readValue('{"ok":"false"}', by("ok", { false: No }))).toEqual({ ok: false });
  });

  test("that no member has is not dropped by a default", () => {
    const type: any = by("k", { a: t.object({}) }, { defaultImpl: t.object({}) });
    expect(errorOf(() => mapper().writeValueAsString({ k: "b" }, type)).message).toContain("must be one of them");
  });

  test("beside its value is corrected, whatever its type", () => {
    const type: any = t.object({ as: t.enum(["card", "no"]), value: beside({ card: Card, no: No }) });
    expect(mapper().writeValueAsString({ as: "no", value: new Card() }, type)).toBe('{"as":"card","value":{}}');
  });

  test("beside two values has to name both", () => {
    const both = beside({ card: Card, second: Second });
    const value: any = { a: new Card(), b: instance(Second, { v: 1 }) };
    expect(errorOf(() => mapper().writeValueAsString(value, t.object({ a: both, b: both }))).path).toEqual(["a"]);
  });

  test.each(['{"type":["B"]}', '{"x":1,"type":{}}'])("that is malformed takes no default: %s", (json) => {
    const Base = model("Base", { simpleHierarchy: { types: () => ({ A }), defaultType: () => A } });
    const A: any = model("A", { ignoreProperties: ["x"] }, Base);
    expect(mapper().readValue('{"type":null}', Base)).toBeInstanceOf(A);
    expect(errorOf(() => mapper().readValue(json, Base))).toBeInstanceOf(InvalidTypeIdError);
  });

  test.each(["PROPERTY", "WRAPPER_OBJECT", "WRAPPER_ARRAY"] as const)(
    "is needed by an unlisted class: %s",
    (include) => {
      const Base = model("Base", { typeInfo: { include }, subtypes: () => ({ listed: Listed }) });
      const Listed: any = model("Listed", {}, Base);
      for (const Parent of [Base, Listed]) {
        const value = new (class Stray extends Parent {})();
        for (const untyped of [value, [value], { value }])
          expect(errorOf(() => mapper().writeValueAsString(untyped)).message).toContain("not a registered subtype");
      }
    },
  );

  test("is needed by the default of a wrapper", () => {
    const type = wrapped({ no: No }, { defaultImpl: Card });
    const value = mapper().readValue('{"other":{}}', type);
    expect(errorOf(() => mapper().writeValueAsString(value, type)).message).toContain("List the default");
  });

  test("that no typeInfo reads gets the cure, which stays out of the issues", () => {
    const Base = model("Base", { subtypes: () => ({ card: Card }), properties: { types: t.int } });
    const error = errorOf(() => mapper().readValue('{"type":"card"}', Base));
    expect(error.message).toContain("@JsonTypeInfo");
    expect(error.message).not.toContain("failOnUnknownProperties");
    expect(error.issues[0].message).not.toContain("@JsonTypeInfo");
  });
});
