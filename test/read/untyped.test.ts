import fc from "fast-check";
import { t } from "polymapper";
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
    [
      '{"b":1,"20":2,"3":3}',
      new Map([
        ["b", 1],
        ["20", 2],
        ["3", 3],
      ]),
    ],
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

  test.each<[object, string, string, string[]]>([
    [{ useBigDecimalForFloats: true }, "[19.90,3]", "[19.90,3]", ["object", "number"]],
    [{ useBigIntegerForInts: true }, "[19.90,3]", "[19.9,3]", ["number", "bigint"]],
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
