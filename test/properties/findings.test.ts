// What the round trip over random models has found, each in its smallest form.
import { JsonIdentityInfo, t, type MapperOptions } from "polymapper";
import { expect, test } from "vitest";
import { errorOf, inBothTiers, model } from "../support.js";

const Digit = t.enum(["1", "2"]);
const One = model("One", { properties: { as: Digit } });
const beside = t.union({ include: "EXTERNAL_PROPERTY", property: "as", subtypes: { 1: t.int, 2: t.boolean } });
const rest = { member: "rest", type: t.int };
const nullable = { a: t.nullable(t.int) };
class Pair {
  constructor(readonly a: unknown) {}
}

// prettier-ignore
const rows: [name: string, type: any, json: string, value: unknown, written: string, options?: MapperOptions][] = [
  ["a numeric id is no ordinal", t.union({ property: "as", subtypes: { 1: One } }), '{"as":1}', { as: "1" }, '{"as":"1"}'],
  ["nor is an external one", t.object({ as: Digit, it: beside }), '{"as":1,"it":5}', { as: "1", it: 5 }, '{"as":"1","it":5}'],
  ["one id names the owner and its value", t.union({ property: "as", subtypes: { 1: t.object({ it: beside }) } }), '{"it":5,"as":"1"}', { as: "1", it: 5 }, '{"as":"1","it":5}'],
  ["an entry is no external id without its prefix", model("A", { properties: { in: { type: model("B", { anySetter: rest, anyGetter: rest, properties: { it: beside } }), unwrapped: { prefix: "p" } } } }), '{"pit":5,"pas":"1","as":0}', { in: { it: 5, rest: new Map([["as", 0]]) } }, '{"pit":5,"pas":"1","as":0}'],
  ["a member's null keeps its id", t.union({ subtypes: { any: t.json } }), '["any",null]', null, '["any",null]'],
  ["also in an inner union", t.union({ subtypes: { a: t.union({ subtypes: { b: t.json } }) } }), '["a",["b",null]]', null, '["a",["b",null]]'],
  ["default typing leaves out an unwrapped value", model("A", { className: "a.A", properties: { it: { type: model("B", { className: "a.B", properties: { b: t.int } }), unwrapped: true } } }), '{"@class":"a.A","b":1}', { it: { b: 1 } }, '{"@class":"a.A","b":1}', { defaultTyping: "NON_FINAL" }],
  ["a wrapper keeps it too", t.union({ include: "WRAPPER_OBJECT", subtypes: nullable }), '{"a":null}', null, '{"a":null}'],
  ["a null that a class leaves out comes back", model("A", { include: "NON_NULL", properties: nullable }), "{}", { a: null }, "{}"],
  ["also one that the mapper leaves out", t.object(nullable), "{}", { a: null }, "{}", { serializationInclusion: "NON_NULL" }],
  ["also to a creator", Pair, "{}", { a: null }, "{}", { serializationInclusion: "NON_ABSENT" }],
];

inBothTiers("findings of the round trip", (mapper) => {
  test.each(rows)("%s", (_, type, json, value, written, options?) => {
    const own = mapper(options).registerModule({ mixIns: [[Pair, { properties: nullable }]] });
    const read = own.readValue(json, type);
    expect(read).toEqual(value);
    expect(own.writeValueAsString(read, type)).toBe(written);
  });

  test("an id that names the owner has to name its value too", () => {
    const type: any = t.union({ property: "as", subtypes: { 1: t.object({ it: beside }) } });
    expect(errorOf(() => mapper().writeValueAsString({ as: "1", it: true }, type)).message).toContain("No type id");
  });

  test("a null that is written is still required", () => {
    expect(errorOf(() => mapper().readValue("{}", t.object(nullable))).path).toEqual(["a"]);
  });

  const unwrapped = (property: string, member: any) => ({
    type: t.union({ property, subtypes: { member } }),
    unwrapped: true,
  });

  test("two unwrapped hierarchies do not write one name twice", () => {
    const Two = model("Two", { properties: { a: unwrapped("x", One), b: unwrapped("y", One) } });
    expect(errorOf(() => mapper().writerFor(Two)).message).toContain('both named "as"');
  });

  test("a reference to a subclass that alone has identity is written as Jackson does, and refused with its path", () => {
    const Base = model("Base", { typeInfo: { property: "x" }, subtypes: () => ({ own: Own }) });
    const Own: any = model("Own", { annotations: [JsonIdentityInfo({ generator: "IntSequenceGenerator" })] }, Base);
    const own = new Own();
    const json = mapper().writeValueAsString([own, own], t.array(Base));
    expect(json).toBe('[{"x":"own","@id":1},1]');
    expect(errorOf(() => mapper().readValue(json, t.array(Base)))).toMatchObject({
      name: "InvalidTypeIdError",
      path: [1],
    });
  });

  test("an unwrapped property does not stand for an external id of its name", () => {
    const Owner = model("Owner", {
      properties: {
        kind: { type: t.object({ n: t.int }), unwrapped: true },
        it: t.union({ include: "EXTERNAL_PROPERTY", property: "kind", subtypes: { a: t.string, b: t.int } }),
      },
    });
    const json = '{"n":1,"it":2,"kind":"b"}';
    expect(mapper().writeValueAsString(mapper().readValue(json, Owner))).toBe(json);
  });

  test("an unwrapped subtype without properties is deduced among its owner's", () => {
    const Base = model("Base", {
      typeInfo: { use: "DEDUCTION" },
      subtypes: () => ({ Bare, Left, Right }),
      abstract: true,
    });
    const Bare: any = model("Bare", {}, Base);
    const [Left, Right]: any[] = ["left", "right"].map((name) =>
      model(name, { properties: { both: t.int, [name]: t.int } }, Base),
    );
    const Owner = model("Owner", { properties: { id: t.int, it: { type: Base, unwrapped: true } } });
    expect(mapper().readValue<any>('{"id":1}', Owner).it).toBeInstanceOf(Bare);
    expect(errorOf(() => mapper().readValue('{"id":1,"both":2}', Owner)).message).toContain("cannot be deduced");
  });

  test("an unwrapped subtype does not take its owner's object id", () => {
    const annotations = [JsonIdentityInfo({ generator: "IntSequenceGenerator" })];
    const Base = model("Base", { typeInfo: { property: "x" }, subtypes: () => ({ own: Own }) });
    const Own: any = model("Own", { annotations }, Base);
    const Owner = model("Owner", { annotations, properties: { it: { type: Base, unwrapped: true } } });
    expect(errorOf(() => mapper().readerFor(Owner)).message).toContain("an object id");
  });
});
