import { t } from "polymapper";
import { expect, test } from "vitest";
import { errorOf, inBothTiers, model } from "../support.js";

const Tree: any = t.object({ children: t.array(t.lazy(() => Tree)) });
const Nest: any = t.array(t.lazy(() => Nest));

// prettier-ignore
const accepted: [json: string, type: any, value: unknown, options?: object][] = [
  [" [ [ 1 , 2 ] , [ ] , null ] ", t.array(t.nullable(t.array(t.int))), [[1, 2], [], null]],
  ['["a","b","a"]', t.set(t.string), new Set(["a", "b"])],
  ['{"10":"j","2":"b","02":"again"}', t.map(t.int, t.string), new Map([[10, "j"], [2, "again"]])],
  ['{"9007199254740993":{"true":1}}', t.map(t.bigint, t.map(t.boolean, t.int)), new Map([[9007199254740993n, new Map([[true, 1]])]])],
  ['{"b":1}', t.map(t.enum(["a", "b"]), t.int), new Map([["b", 1]])],
  ['{"2031-03-04":1}', t.map(t.date, t.int), new Map([[new Date("2031-03-04"), 1]])],
  ['{"a":1,"b":2,"a":3}', t.record(t.int), { a: 3, b: 2 }],
  ['{"a":"bad","a":3}', t.object({ a: t.int }), { a: 3 }],
  ["{}", t.object({ a: t.optional(t.int), toString: t.optional(t.int) }), {}],
  ['{"children":[{"children":[]}]}', Tree, { children: [{ children: [] }] }],
  ["[[],[[]]]", Nest, [[], [[]]]],
  ["7", t.array(t.array(t.int)), [[7]], { acceptSingleValueAsArray: true }],
  ['{"É":1,"LONG_NAME_OF_MORE_THAN_16":2}', t.object({ é: t.int, long_name_of_more_than_16: t.int }), { é: 1, long_name_of_more_than_16: 2 }, { acceptCaseInsensitiveProperties: true }],
  ['{"":1,"a\\"b":2,"\\u00e9":3}', t.object({ "": t.int, 'a"b': t.int, é: t.int }), { "": 1, 'a"b': 2, é: 3 }],
  ['{"x":{"a":[1,{"b":"\\u0000é"}]},"a":1}', t.object({ a: t.int }), { a: 1 }, { failOnUnknownProperties: false }],
  ['{"a":1} junk', t.object({ a: t.int }), { a: 1 }, { failOnTrailingTokens: false }],
];

// prettier-ignore
const refused: [json: string, type: any, error: string, path: unknown[], options?: object][] = [
  ["{}", t.array(t.int), "MismatchedInputError", []],
  ["[]", t.record(t.int), "MismatchedInputError", []],
  ['{"two":1}', t.map(t.int, t.int), "InvalidFormatError", ["two"]],
  ['{"c":1}', t.map(t.enum(["a", "b"]), t.int), "InvalidFormatError", ["c"]],
  ['{"k":[1,null]}', t.record(t.array(t.int)), "InvalidNullError", ["k", 1]],
  ["{}", t.object({ constructor: t.string }), "MismatchedInputError", ["constructor"]],
  ["{}", t.object({ a: t.unknown }), "MismatchedInputError", ["a"]],
  ["{}", t.object({ a: t.nullable(t.int) }), "MismatchedInputError", ["a"]],
  ['{"":1}', t.object({}), "UnrecognizedPropertyError", [""]],
  ['{"name_with_a_long_prefix_2":1}', t.object({ name_with_a_long_prefix_1: t.int }), "UnrecognizedPropertyError", ["name_with_a_long_prefix_2"]],
  ['[{"a":{"b":1,"\\u0062":2}}]', t.unknown, "JsonParseError", [0, "a", "b"], { strictDuplicateDetection: true }],
  ["1", Nest, "StreamConstraintsError", [], { acceptSingleValueAsArray: true }],
];

inBothTiers("containers", (mapper) => {
  test.each(accepted)("%s is read", (json, type, value, options?) => {
    const result = mapper(options).readValue(json, type);
    expect(result).toStrictEqual(value);
    if (value instanceof Map) expect([...result.keys()]).toStrictEqual([...value.keys()]);
  });

  test.each(refused)("%s is refused (row %#)", (json, type, name, path, options?) => {
    expect(errorOf(() => mapper(options).readValue(json, type))).toMatchObject({ name, path });
  });

  const special = ["__proto__", "constructor", "toString"];
  const shape = Object.fromEntries(special.map((key) => [key, t.object({ polluted: t.int })]));
  const json = `{${special.map((key) => `"${key}":{"polluted":1}`)}}`;
  test.each([
    ["t.record", t.record(t.object({ polluted: t.int }))],
    ["t.object", t.object(shape)],
    ["a class", model("Special", { properties: shape })],
  ])("names that JavaScript treats specially are ordinary keys of %s", (_, type: any) => {
    const value = mapper().readValue(json, type);
    expect(Object.entries(value)).toStrictEqual(special.map((key) => [key, { polluted: 1 }]));
    expect(value.polluted).toBeUndefined();
    expect(mapper().writeValueAsString(value, type)).toBe(json);
  });

  test("a name stays text in generated code", () => {
    const name = '"]; throw new Error("run"); //\u2028`${x}`*/';
    const type = model(name, { properties: { [name]: t.enum([name]) } });
    const text = JSON.stringify({ [name]: name });
    expect(JSON.parse(mapper().writeValueAsString(mapper().readValue(text, type)))).toStrictEqual({ [name]: name });
  });

  test("empty objects fit into a wide class, however much room their records take", () => {
    const Wide = t.object(Object.fromEntries(Array.from({ length: 300 }, (_, i) => [`p${i}`, t.optional(t.int)])));
    const values = mapper().readValue(`[${"{},".repeat(5000)}{"p299":1}]`, t.array(Wide));
    expect([values.length, values[0], values[5000]]).toStrictEqual([5001, {}, { p299: 1 }]);
  });

  test("strings of every length stay whole across the chunks of both arenas", () => {
    const strings = [0, 1, 15, 16, 17, 1023, 1024, 2047, 0, 2048, 0, 2049, 5000, 3].flatMap((n) => [
      "a".repeat(n),
      "é".repeat(n),
      `${"b".repeat(n)}\n€`,
    ]);
    expect(mapper().readValue(Buffer.from(JSON.stringify(strings)), t.array(t.string))).toStrictEqual(strings);
  });
});

inBothTiers("containers and their keys", (mapper) => {
  const Address = model("Address", { properties: { city: t.string } });
  const Pet = t.union({ property: "kind", subtypes: { cat: t.object({}) } });

  test.each<any>([Address, Pet, t.array(t.int), t.set(t.int), t.record(t.int), t.tuple(t.int), t.enum(["A"])])(
    "acceptEmptyStringAsNullObject (%#)",
    (type) => {
      const lenient = mapper({ acceptEmptyStringAsNullObject: true });
      const Form = t.object({ a: t.nullable(type), b: t.array(t.nullable(type)), text: t.string });
      const json = '{"a":"","b":["  "],"text":""}';
      expect(lenient.readValue(json, Form)).toEqual({ a: null, b: [null], text: "" });
      expect(lenient.convertValue(JSON.parse(json), Form)).toEqual({ a: null, b: [null], text: "" });
      expect(errorOf(() => lenient.readValue('""', type)).message).toContain("reads as null");
      expect(errorOf(() => lenient.readValue('{"a":"x"}', Form)).path).toEqual(["a"]);
      expect(errorOf(() => mapper().readValue(json, Form)).path[0]).toMatch(/a|b/);
    },
  );

  test.each<[any, (keys: bigint[]) => string]>([
    [t.set(t.bigint), (keys) => `[${keys}]`],
    [t.map(t.bigint, t.int), (keys) => `{${keys.map((key) => `"${key}":1`)}}`],
  ])("integers that would crowd one bucket are refused (%#)", (type, jsonOf) => {
    const read = (keyOf: (index: bigint) => bigint): any =>
      mapper().readValue(jsonOf(Array.from({ length: 2000 }, (_, index) => keyOf(BigInt(index)))), type);
    expect(errorOf(() => read((index) => index << 64n)).name).toBe("StreamConstraintsError");
    expect(read((index) => (1n << 64n) + index).size).toBe(2000);
    expect([...read(() => 1n << 64n).keys()]).toEqual([1n << 64n]);
  });

  test("a set keeps the spelling of an untyped number", () => {
    expect(mapper().writeValueAsString(mapper().readValue("[1.50]", t.set(t.json)), t.set(t.json))).toBe("[1.50]");
  });

  test.each([{ ignoreProperties: ["pin"] }, { includeProperties: ["name"] }])("%j chooses a map's keys", (settings) => {
    const Holder = model("Holder", { properties: { all: { type: t.map(t.string, t.int), ...settings } } });
    const holder: any = mapper().readValue('{"all":{"name":1,"pin":2}}', Holder);
    expect(holder.all).toEqual(new Map([["name", 1]]));
    holder.all.set("pin", 3);
    expect(mapper().writeValueAsString(holder)).toBe('{"all":{"name":1}}');
  });
});
