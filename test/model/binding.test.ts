import { defineClass, presets, t } from "polymapper";
import { expect, test } from "vitest";
import { errorOf, inBothTiers, instance, model } from "../support.js";

const Box = model("Box", { properties: { width: t.int, height: t.primitive(t.int) } });
const Crate = model("Crate", { properties: { inner: { type: Box, unwrapped: { prefix: "in_", suffix: "_mm" } } } });
const Bag = model("Bag", { anySetter: { member: "rest", type: t.int }, anyGetter: { member: "rest", type: t.int } });
const text = t.nullable(t.string);
class Defaults {
  a = "kept";
}

/** A class's options, an input, the fields that it gives, and what is then written. */
// prettier-ignore
const rows: [name: string, options: any, json: string, fields: object, written: string, mapperOptions?: object][] = [
  ["an alias", { properties: { a: { type: t.int, alias: ["b", "c"] } } }, '{"a":1,"c":2}', { a: 2 }, '{"a":2}'],
  ["an ignored property", { properties: { a: { ignore: true } } }, '{"a":[1]}', {}, "{}", { failOnEmptyBeans: false }],
  ["ignored names", { ignoreProperties: ["a", "x"], properties: { a: t.string } }, '{"a":"1","x":2}', {}, "{}"],
  ["allowGetters", { ignoreProperties: { value: ["a"], allowGetters: true }, properties: { a: t.string } }, '{"a":"1"}', {}, '{"a":"kept"}'],
  ["allowSetters", { ignoreProperties: { value: ["a"], allowSetters: true }, properties: { a: t.string } }, '{"a":"1"}', { a: "1" }, "{}"],
  ["included names", { includeProperties: ["b"], properties: { a: t.string, b: t.int } }, '{"a":"1","b":2,"c":3}', { b: 2 }, '{"b":2}'],
  ["names ignored by the property", { properties: { b: { type: t.array(Box), ignoreProperties: ["height"] } } }, '{"b":[{"width":1,"height":2}]}', { b: [instance(Box, { width: 1 })] }, '{"b":[{"width":1}]}'],
  ["access", { properties: { a: { type: t.string, access: "READ_ONLY" }, b: { type: t.int, access: "WRITE_ONLY" } } }, '{"a":"1","b":2}', { b: 2 }, '{"a":"kept"}'],
  ["nulls SKIP", { properties: { a: { type: text, nulls: "SKIP" } } }, '{"a":null}', {}, '{"a":"kept"}'],
  ["nulls AS_EMPTY", { properties: { a: { type: t.string, nulls: "AS_EMPTY" }, b: { type: t.set(t.int), nulls: "AS_EMPTY" }, c: { type: t.object({ n: t.primitive(t.int) }), nulls: "AS_EMPTY" } } }, '{"a":null,"b":null,"c":null}', { a: "", b: new Set(), c: { n: 0 } }, '{"a":"","b":[],"c":{"n":0}}'],
  ["contentNulls", { properties: { b: { type: t.array(t.int), contentNulls: "SKIP" }, c: { type: t.record(t.string), contentNulls: "AS_EMPTY" } } }, '{"b":[1,null,2],"c":{"k":null}}', { b: [1, 2], c: { k: "" } }, '{"b":[1,2],"c":{"k":""}}'],
  ["nested unwrapping", { properties: { b: { type: Crate, unwrapped: { prefix: "c." } }, a: t.string } }, '{"c.in_width_mm":1,"other":2}', { b: instance(Crate, { inner: instance(Box, { width: 1, height: 0 }) }) }, '{"c.in_width_mm":1,"c.in_height_mm":0,"a":"kept"}'],
  ["an optional unwrapped value", { properties: { b: { type: t.optional(Box), unwrapped: true } } }, "{}", {}, "{}"],
  ["an unwrapped any-setter", { properties: { b: { type: Bag, unwrapped: true } } }, '{"x":1}', { b: instance(Bag, { rest: new Map([["x", 1]]) }) }, '{"x":1}'],
  ["an any-setter", { anySetter: { member: "rest", type: t.unknown }, anyGetter: { member: "rest", type: t.unknown }, properties: { b: t.array(Box) } }, '{"z":{"k":1},"b":[{"width":1}],"__proto__":null}', { b: [instance(Box, { width: 1, height: 0 })], rest: new Map<string, unknown>([["z", { k: 1 }], ["__proto__", null]]) }, '{"b":[{"width":1,"height":0}],"z":{"k":1},"__proto__":null}'],
  ["conversions", { properties: { b: { type: t.nullable(t.int), deserialize: { as: t.string, using: (hex: string) => Number.parseInt(hex, 16) }, serialize: { as: t.string, using: (n: number) => n.toString(16) } } } }, '{"b":"ff"}', { b: 255 }, '{"b":"ff"}'],
  ["conversions, which leave null alone", { properties: { b: { type: text, deserialize: { using: (s: string) => s.trim() }, serialize: { using: (s: string) => s.trim() } } } }, '{"b":null}', { b: null }, '{"b":null}'],
  ["formats", { properties: { b: { type: t.array(t.long), format: { acceptSingleValueAsArray: true, shape: "STRING" } }, c: { type: t.date, format: { shape: "NUMBER" } } } }, '{"b":"5","c":7}', { b: [5], c: new Date(7) }, '{"b":["5"],"c":7}', presets.strict],
  ["a property's enum default", { properties: { b: { type: t.enum(["x", "y"]), enumDefaultValue: "y" } } }, '{"b":"z"}', { b: "y" }, '{"b":"y"}', { readUnknownEnumValuesUsingDefaultValue: true }],
  ["a root name", { rootName: "r", properties: { a: t.string } }, '{"r":{}}', {}, '{"r":{"a":"kept"}}', { wrapRootValue: true, unwrapRootValue: true }],
  ["an explicit name under a strategy", { properties: { aB: { type: t.int, name: "aB" }, cD: t.int } }, '{"aB":1,"c-d":2}', { aB: 1, cD: 2 }, '{"c-d":2,"aB":1}', { propertyNamingStrategy: "KEBAB_CASE" }],
  ["Spring Boot's preset", { properties: {} }, '{"x":1}', {}, "{}", presets.springBoot],
  ["Jackson 3's preset", { properties: { b: t.int, a: t.string } }, '{"b":1,"x":1}', { b: 1 }, '{"a":"kept","b":1}', presets.jackson3],
];

// prettier-ignore
const refused: [options: any, json: string, error: string, path: unknown[], mapperOptions?: object][] = [
  [{ properties: { a: { type: t.string, required: true } } }, "{}", "MismatchedInputError", ["a"]],
  [{ properties: { a: { type: text, nulls: "FAIL" } } }, '{"a":null}', "InvalidNullError", ["a"]],
  [{ properties: { b: { type: t.string, nulls: "SKIP" } } }, '{"b":null}', "MismatchedInputError", ["b"]],
  [{ properties: { b: { type: t.array(text), contentNulls: "FAIL" } } }, '{"b":[null]}', "InvalidNullError", ["b", 0]],
  [{ ignoreProperties: ["x"] }, '{"x":1}', "IgnoredPropertyError", ["x"], { failOnIgnoredProperties: true }],
  [{ properties: { a: { type: t.string, final: true } } }, '{"a":""}', "UnrecognizedPropertyError", ["a"], { allowFinalFieldsAsMutators: false }],
  [{ properties: { b: { type: Box, unwrapped: true } } }, '{"width":"wide"}', "InvalidFormatError", ["width"]],
  [{ anySetter: { member: "rest", type: t.int } }, '{"x":"many"}', "InvalidFormatError", ["x"]],
  [{ rootName: "r" }, '{"R":{}}', "MismatchedInputError", ["R"], { unwrapRootValue: true }],
];

inBothTiers("binding", (mapper) => {
  test.each(rows)("%s", (_, options, json, fields, written, mapperOptions?) => {
    const Class = model("Class", options, Defaults);
    const value = mapper(mapperOptions).readValue(json, Class);
    expect(value).toStrictEqual(instance(Class, fields));
    expect(mapper(mapperOptions).writeValueAsString(value)).toBe(written);
  });

  test.each(refused)("%j refuses %s", (options, json, name, path, mapperOptions?) => {
    expect(errorOf(() => mapper(mapperOptions).readValue(json, model("Class", options, Defaults)))).toMatchObject({
      name,
      path,
    });
  });

  const keys = ["userID", "x1Y", "_id", "maxHTTPRetries", "URLPath", "already_snake"];
  test.each<[any, string]>([
    ["SNAKE_CASE", "user_id x1_y id max_httpretries urlpath already_snake"],
    ["UPPER_SNAKE_CASE", "USER_ID X1_Y ID MAX_HTTPRETRIES URLPATH ALREADY_SNAKE"],
    ["KEBAB_CASE", "user-id x1-y _id max-http-retries url-path already_snake"],
    ["LOWER_DOT_CASE", "user.id x1.y _id max.http.retries url.path already_snake"],
    ["LOWER_CASE", "userid x1y _id maxhttpretries urlpath already_snake"],
    ["UPPER_CAMEL_CASE", "UserID X1Y _id MaxHTTPRetries URLPath Already_snake"],
    ["LOWER_CAMEL_CASE", keys.join(" ")],
    [(key: string) => `$${key}`, `$${keys.join(" $")}`],
  ])("naming by %s", (naming, names) => {
    const Class = model("Class", { naming, properties: Object.fromEntries(keys.map((key) => [key, t.int])) });
    const json = JSON.stringify(Object.fromEntries(names.split(" ").map((name, index) => [name, index])));
    const value = mapper({ propertyNamingStrategy: "KEBAB_CASE" }).readValue(json, Class);
    expect([Object.keys(value), mapper().writeValueAsString(value)]).toStrictEqual([keys, json]);
  });

  test("the empty value of a class is created without arguments, also where it holds its own kind", () => {
    class Link {
      constructor(
        readonly next: Link | null = null,
        readonly tags: string[] | null = null,
      ) {}
    }
    defineClass(Link, {
      creator: ["next", "tags"],
      properties: {
        next: { type: t.nullable(Link), nulls: "AS_EMPTY" },
        tags: { type: t.nullable(t.array(t.string)), nulls: "AS_EMPTY" },
      },
    });
    for (const json of ["{}", '{"next":null,"tags":null}'])
      expect(mapper().readValue(json, Link)).toStrictEqual(new Link(new Link(null, null), []));
  });

  test("a class with a value is that value, also as a key and as a subtype", () => {
    class Iban {
      constructor(readonly text: string) {}
    }
    defineClass(Iban, { value: { member: "text", type: t.string } });
    const type = t.map(Iban, t.union({ subtypes: { iban: Iban } }));
    const value = mapper().readValue('{"a":["iban","b"]}', type);
    expect(value).toStrictEqual(new Map([[new Iban("a"), new Iban("b")]]));
    expect(mapper().writeValueAsString(value, type)).toBe('{"a":["iban","b"]}');
    expect(errorOf(() => mapper().readValue("5", Iban)).name).toBe("MismatchedInputError");
  });

  test("a class may be read as a subclass, or through its own conversions", () => {
    const Shape: any = model("Shape", { abstract: true, deserialize: { as: t.lazy(() => Square) } });
    const Square = model("Square", { properties: { side: t.int } }, Shape);
    expect(mapper().readValue('{"side":1}', Shape)).toStrictEqual(instance(Square, { side: 1 }));
    const Pair: any = model("Pair", {
      deserialize: { as: t.array(t.int), using: ([a, b]: number[]) => instance(Pair, { a, b }) },
      serialize: { using: ({ a, b }: any) => [a, b] },
    });
    expect(mapper().writeValueAsString(mapper().readValue("[1,2]", Pair))).toBe("[1,2]");
  });
});
