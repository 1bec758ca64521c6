import { defineClass, t } from "polymapper";
import { expect, test } from "vitest";
import { errorOf, inBothTiers, instance, model } from "../support.js";

enum Level {
  LOW,
  HIGH,
}
const long = "x".repeat(40);
const Animal: any = model("Animal", { typeInfo: {}, subtypes: () => ({ dog: Dog }) });
const Dog = model("Dog", {}, Animal);
const Point = model("Point", { properties: { x: t.int } });
const Point3 = model("Point3", { properties: { z: t.int } }, Point);

// prettier-ignore
const written: [value: unknown, type: any, json: string, options?: object][] = [
  ['\t\0\x1b\x7f/"\\é€😀\u2028', t.string, '"\\t\\u0000\\u001B\x7f/\\"\\\\é€😀\u2028"'],
  ["\udc00\ud800a\ud800", t.string, '"\\uDC00\\uD800a\\uD800"'],
  [`${long}\ud800`, t.string, `"${long}\\uD800"`],
  [`${long}é"`, t.string, `"${long}é\\""`],
  ["\0".repeat(20_000), t.string, `"${"\\u0000".repeat(20_000)}"`],
  [[0, -0, 1.5, -1e21, 1e-7, 5e-324, 2 ** 53, 1e9, -999999999], t.array(t.number), "[0,-0.0,1.5,-1e+21,1e-7,5e-324,9007199254740992,1000000000,-999999999]"],
  [[Number.NaN, -Infinity], t.array(t.number), '["NaN","-Infinity"]'],
  [-(2 ** 53) + 1, t.long, "-9007199254740991"],
  [2n ** 64n, t.bigint, "18446744073709551616"],
  ["1.50E+3", t.decimal, "1.50E+3"],
  [new Date(1), t.date, '"1970-01-01T00:00:00.001Z"'],
  [new Map([[new Date(1), new Date(1)]]), t.map(t.date, t.date), '{"1970-01-01T00:00:00.001Z":1}', { writeDatesAsTimestamps: true }],
  [Uint8Array.of(1, 2, 255, 251), t.bytes, '"AQL/+w=="'],
  [Level.HIGH, t.enum(Level), '"HIGH"'],
  [new Set([true, null]), t.set(t.nullable(t.boolean)), "[true,null]"],
  [new Map([[10, 1], [9, 2]]), t.map(t.int, t.int), '{"9":2,"10":1}', { orderMapEntriesByKeys: true }],
  [{ a: undefined, b: 1, extra: 2 }, t.object({ a: t.optional(t.int), b: t.int }), '{"b":1}'],
  [{ x: 1 }, Point, '{"x":1}'],
  [instance(Point3, { x: 1, z: 2 }), Point, '{"x":1,"z":2}'],
  [{ a: [new Dog(), 1n, new Map([[1, null]])], b: undefined }, t.unknown, '{"a":[{"@type":"dog"},1,{"1":null}]}'],
  [new (model("Blank", {}))(), t.unknown, "{}", { failOnEmptyBeans: false }],
];

const throwing = defineClass(class { get a() { throw new Error("no a"); } }, { properties: { a: t.int } }); // prettier-ignore

// prettier-ignore
const refused: [value: unknown, type: any, words: string, more?: unknown[]][] = [
  [1, t.string, "Expected a string to write, but got the number 1"],
  [null, t.string, "t.nullable"],
  [undefined, t.nullable(t.string), "undefined"],
  [1.5, t.int, "integer"],
  [2 ** 31, t.int, "32 bits"],
  [2 ** 53, t.long, "integer"],
  [1, t.bigint, "needs a bigint"],
  ["1,2", t.decimal, "JSON number"],
  [new Date(Number.NaN), t.date, "range"],
  ["2031-03-04", t.date, "expected a Date"],
  ["c", t.enum(["a", "b"]), '"a", "b"'],
  [[], t.set(t.int), "needs a Set"],
  [new Map(), t.record(t.int), "plain object"],
  [new Map([["a", 1]]), t.map(t.int, t.int), "key"],
  [[], t.object({}), "an array"],
  [new Dog(), Point, "an instance of Dog"],
  [new Point(), Point, "undefined", ["x"]],
  [new (class Puppy extends Dog {})(), Animal, "not a registered subtype"],
  [{}, Animal, "Pass an instance"],
  [{ k: "b" }, t.union({ property: "k", subtypes: { a: t.object({}) } }), "Its k must be"],
  [() => 1, t.unknown, "function"],
  [new (class Stray {})(), t.unknown, "not declared"],
  [new (model("Blank", {}))(), t.unknown, "failOnEmptyBeans"],
  [new throwing(), t.unknown, "no a", ["a"]],
];

inBothTiers("writing", (mapper) => {
  test.each(written)("row %# is written", (value, type, json, options?) => {
    const writer = mapper(options).writerFor(t.object({ v: t.array(type) }));
    expect(mapper(options).writeValueAsString(value, type)).toBe(json);
    expect(writer.writeValueAsBytes({ v: [value] })).toStrictEqual(new TextEncoder().encode(`{"v":[${json}]}`));
  });

  test.each(refused)("row %# is refused with a path, and the next write works", (value, type, words, more = []) => {
    const shared = mapper();
    const error = errorOf(() => shared.writeValueAsString({ v: [value] }, t.object({ v: t.array(type) })));
    expect([error.path, error.message]).toStrictEqual([["v", 0, ...more], expect.stringContaining(words)]);
    expect(shared.writeValueAsString([1])).toBe("[1]");
  });

  test("a cycle is an error where it closes, but a shared value is none", () => {
    const Node: any = model("Node", { properties: { children: t.array(t.lazy(() => Node)) } });
    const leaf = instance(Node, { children: [] });
    const root = instance(Node, { children: [leaf, leaf] });
    expect(mapper().writeValueAsString(root)).toBe('{"children":[{"children":[]},{"children":[]}]}');
    root.children.push(root);
    expect(errorOf(() => mapper().writeValueAsString(root))).toMatchObject({
      name: "JsonMappingError",
      path: ["children", 2],
    });
    const plain: any = {};
    expect(errorOf(() => mapper().writeValueAsString((plain.self = plain))).message).toContain("cycle");
    expect(errorOf(() => mapper({ limits: { maxDepth: 1 } }).writeValueAsString([[]])).name).toBe(
      "StreamConstraintsError",
    );
  });

  test("a getter may write in the middle of a write, and bytes are never overwritten", () => {
    const shared = mapper();
    const Outer = model("Outer", {
      properties: { a: t.int, b: { type: t.string, getter: () => shared.writeValueAsString([long]) } },
    });
    const bytes = shared.writeValueAsBytes(instance(Outer, { a: 1 }));
    shared.writeValueAsBytes(long);
    expect(Buffer.from(bytes.buffer).toString()).toBe(`{"a":1,"b":"[\\"${long}\\"]"}`);
  });

  const row = { text: "", count: 0, flag: false, none: null, tags: [], meta: { k: null }, size: 20 };
  const properties = {
    text: t.string,
    count: t.int,
    flag: t.boolean,
    none: t.nullable(t.int),
    tags: t.array(t.int),
    meta: t.record(t.nullable(t.int)),
    size: t.int,
  };
  class Sized {
    size = 20;
    count = 1;
  }
  test.each<[any, object, string]>([
    ["NON_NULL", {}, '{"text":"","count":0,"flag":false,"tags":[],"meta":{"k":null},"size":20}'],
    ["NON_EMPTY", {}, '{"count":0,"flag":false,"meta":{"k":null},"size":20}'],
    ["NON_DEFAULT", {}, '{"text":"","count":0,"flag":false,"tags":[],"meta":{"k":null}}'],
    [undefined, { serializationInclusion: "NON_DEFAULT" }, '{"size":20}'],
    [
      { value: "ALWAYS", content: "NON_NULL" },
      { serializationInclusion: "NON_EMPTY" },
      JSON.stringify({ ...row, meta: {} }),
    ],
  ])("inclusion %j under %j", (include, options, json) => {
    expect(mapper(options).writeValueAsString(instance(model("Row", { include, properties }, Sized), row))).toBe(json);
  });

  test.each<[object, object, string]>([
    [{}, {}, "c Z a renamed"],
    [{ creator: ["a", "Z"] }, {}, "a Z c renamed"],
    [{ propertyOrder: ["b", "missing", "a"] }, {}, "renamed a c Z"],
    [{ propertyOrder: { value: ["c"], alphabetic: true } }, {}, "c Z a renamed"],
    [{ creator: ["c", "a"] }, { sortPropertiesAlphabetically: true }, "a c Z renamed"],
    [
      { creator: ["c", "a"] },
      { sortPropertiesAlphabetically: true, sortCreatorPropertiesByDeclarationOrder: true },
      "c a Z renamed",
    ],
    [{ properties: { a: { index: 1 }, b: { index: 0 } } }, {}, "renamed a c Z"],
    [{ declarationOrder: ["a", "Z"] }, {}, "a Z renamed c"],
  ])("the order under %j and %j", (options, mapperOptions, names) => {
    const Base = model("Base", { properties: { b: { type: t.int, name: "renamed" }, c: t.int, Z: t.int, a: t.int } });
    const value = instance(model("Ordered", options, Base), { a: 1, b: 1, c: 1, Z: 1 });
    expect(Object.keys(JSON.parse(mapper(mapperOptions).writeValueAsString(value))).join(" ")).toBe(names);
  });

  test("indentation is that of Jackson's default printer", () => {
    const json = mapper({ indentOutput: true }).writeValueAsString([
      { tags: ['a,"{', "b"], meta: { k: 1 } },
      { tags: [], meta: {} },
    ]);
    expect(json).toBe(
      '[ {\n  "tags" : [ "a,\\"{", "b" ],\n  "meta" : {\n    "k" : 1\n  }\n}, {\n  "tags" : [ ],\n  "meta" : { }\n} ]',
    );
  });
});
