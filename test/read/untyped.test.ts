import fc from "fast-check";
import { defineClass, t, type TypeLike } from "polymapper";
import { expect, test } from "vitest";
import { errorOf, inBothTiers, model } from "../support.js";

inBothTiers("t.json", (mapper) => {
  test.each<[string, unknown]>([
    ["9007199254740991", 9007199254740991],
    ["9007199254740992", 9007199254740992],
    ["9007199254740993", 9007199254740993n],
    ["1834567890123456800", 1834567890123456800n],
    ["-123456789012345678901234567890", -123456789012345678901234567890n],
    ["0.30000000000000004", 0.30000000000000004],
    ["1.500000000000000000000", 1.5],
    ["1e21", 1e21],
    ['{"3":1,"20":[true,null],"b":{}}', { 3: 1, 20: [true, null], b: {} }],
    ['{"b":1,"20":2,"3":3}', { b: 1, 20: 2, 3: 3 }],
    ['{"rate":0.10000000000000001,"price":[100.00]}', { rate: 0.1, price: [100] }],
    ['{"a":1,"4294967295":2,"01":3}', { a: 1, "4294967295": 2, "01": 3 }],
  ])("reads %s", (json, value) => {
    expect(mapper().readValue(json, t.json)).toStrictEqual(value);
  });

  test.each(["0.12345678901234567890123", "1e400", "-1E-400", "123456789012345678.5", "4.9e-324"])(
    "keeps the text of %s",
    (json) => {
      const value = mapper().readValue(json, t.json);
      expect([typeof value, String(value), mapper().writeValueAsString(value, t.json)]).toStrictEqual([
        "object",
        json,
        json,
      ]);
    },
  );

  test("loses nothing in a map, an any-setter or an array", () => {
    const rest = { member: "rest", type: t.json };
    const Event = model("Event", { properties: { tags: t.map(t.string, t.json) }, anySetter: rest, anyGetter: rest });
    const json = '{"tags":{"id":1834567890123456789},"more":[{"b":0.10000000000000000001,"2":-0.0,"1":"\\u0000"}]}';
    expect(mapper().writeValueAsString(mapper().readValue(json, Event))).toBe(json);
  });

  const rest = { member: "rest", type: t.json };
  const Holder = model("Holder", {
    properties: { a: t.optional(t.json), b: t.optional(t.json) },
    anySetter: rest,
    anyGetter: rest,
  });
  class Boxed {
    constructor(readonly json: unknown) {}
  }
  defineClass(Boxed, { delegate: t.json, value: { member: "json", type: t.json } });
  const number = fc.stringMatching(/^-?(0|[1-9]\d{0,15})(\.0{0,7}\d{1,18}0{0,2})?([eE][-+]?\d{1,3})?$/);

  test.each<[string, TypeLike, (a: string, b: string) => string]>([
    ["an untyped array", t.json, (a, b) => `[${a},[${b}],${b}]`],
    ["a long untyped array", t.json, (a, b) => `[${Array(9).fill(`${a},${b}`)}]`],
    ["an untyped object", t.json, (a, b) => `{"x":${a},"y":{"x":${b}},"z":${b}}`],
    ["an object with indexes", t.json, (a, b) => `{"x":${a},"7":${b},"é":${a},"3":{"2":1,"1":${b}}}`],
    ["a list", t.array(t.json), (a, b) => `[${a},"x",${b}]`],
    ["a map", t.map(t.string, t.json), (a, b) => `{"x":${a},"1":${b}}`],
    ["a record", t.record(t.json), (a, b) => `{"x":${a},"y":${b}}`],
    ["a tuple", t.tuple(t.json, t.json), (a, b) => `[${a},${b}]`],
    ["properties and an any-setter", t.array(Holder), (a, b) => `[{"a":${a},"b":${b},"c":${a}},{"b":${a}}]`],
    ["a delegate", t.array(Boxed), (a, b) => `[${a},${b}]`],
  ])("writes a number in %s as it was spelled", (_, type, documentOf) => {
    const same = mapper();
    const check = (a: string, b: string) => {
      expect(same.writeValueAsString(same.readValue(documentOf(a, b), type), type)).toBe(documentOf(a, b));
    };
    for (const a of ["100.00", "2.0", "-0", "-0.0", "0.0", "0.0000001", "1e2", "0.10000000000000001"]) check(a, "1.50");
    fc.assert(fc.property(number, number, check), { seed: 4, numRuns: 300 });
  });

  test("writes what the program has changed as it is now", () => {
    const value = mapper().readValue('{"b":1.0,"2":2.0,"1":[3.0,4.0],"a":5.0}', t.json) as any;
    [value.b, value[1][0], value.c] = [7, 8, 5];
    delete value.a;
    expect(mapper().writeValueAsString(value)).toBe('{"b":7,"2":2.0,"1":[8,4.0],"c":5}');
  });

  test("keeps the spellings out of sight, and through convertValue", () => {
    const json = '{"b":1.0,"2":[2.0]}';
    const value = mapper().readValue(json, t.json) as any;
    expect([Reflect.ownKeys(value), Reflect.ownKeys(value[2])]).toStrictEqual([
      ["2", "b"],
      ["0", "length"],
    ]);
    expect(mapper().writeValueAsString(mapper().convertValue(value, t.json))).toBe(json);
  });

  test("a number that stays an object is a number to arithmetic, and is never rounded by JSON.stringify", () => {
    const value = mapper().readValue("0.10000000000000000001", t.json) as number;
    expect(value + 1).toBe(1.1);
    if ("rawJSON" in JSON) expect(JSON.stringify([value])).toBe("[0.10000000000000000001]");
    else expect(errorOf(() => JSON.stringify([value])).message).toContain("writeValueAsString");
  });

  test.each<[object, string, string, string[]]>([
    [{ useBigDecimalForFloats: true }, "[19.90,3]", "[19.90,3]", ["object", "number"]],
    [{ useBigIntegerForInts: true }, "[19.90,3]", "[19.90,3]", ["number", "bigint"]],
    [{ useLongForInts: true }, "[9223372036854775807,3]", "[9223372036854775807,3]", ["bigint", "number"]],
  ])("obeys %j", (options, json, written, types) => {
    const value = mapper(options).readValue(json, t.json) as unknown[];
    expect([mapper().writeValueAsString(value), value.map((item) => typeof item)]).toStrictEqual([written, types]);
    expect(mapper(options).readValue(json, t.unknown)).toStrictEqual(JSON.parse(json));
  });

  test("refuses what is no long under useLongForInts", () => {
    const error = errorOf(() => mapper({ useLongForInts: true }).readValue('{"n":[9223372036854775808]}', t.json));
    expect(error).toMatchObject({ name: "InputCoercionError", path: ["n", 0], column: 7 });
  });
});

inBothTiers("the names of untyped objects and of maps", (mapper) => {
  // Recent names are kept, so these differ in as little as can be.
  const name = fc.string({ unit: fc.constantFrom("a", "b", "\0", "\\", "é", "Ā"), maxLength: 18, size: "max" });

  test("do not depend on earlier documents", () => {
    const reading = mapper();
    const check = (names: string[]) => {
      const json = JSON.stringify(Object.fromEntries(names.map((key, index) => [key, index])));
      const keys = [...new Set(names)];
      expect(Object.keys(reading.readValue(json, t.unknown) as object)).toStrictEqual(keys);
      expect([...reading.readValue(json, t.map(t.string, t.int)).keys()]).toStrictEqual(keys);
    };
    fc.assert(fc.property(fc.array(name, { maxLength: 60, size: "max" }), check), { seed: 9, numRuns: 300 });
    for (let length = 1; length <= 17; length++)
      check(
        Array.from({ length: length + 1 }, (_, at) => "a".repeat(at).concat("b").padEnd(length, "a").slice(0, length)),
      );
    for (const json of [String.raw`{"n":1,"dir\\":1}`, String.raw`{"n":1,"dir\u00e9":2}`])
      expect(Object.keys(reading.readValue(json, t.unknown) as object)[1]).toBe(
        json.includes("u00") ? "diré" : "dir\\",
      );
  });

  test("may be __proto__", () => {
    const value = mapper().readValue('{"__proto__":{"admin":true}}', t.json) as any;
    expect([Object.keys(value), value.admin]).toStrictEqual([["__proto__"], undefined]);
  });
});
