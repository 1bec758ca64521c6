import { InvalidDefinitionError, MismatchedInputError, presets, t, type TypeLike } from "polymapper";
import { expect, test } from "vitest";
import { errorOf, inBothTiers, instance, model } from "../support.js";

const Point = model("Point", { properties: { x: t.int } });
const Pair = model("Pair", { properties: { both: t.tuple(t.param(0), t.param(1)) } });
const Entry = t.tuple(t.string, t.int);
const List: TypeLike = t.tuple(t.int, t.nullable(t.lazy(() => List)));
const dozen = Array.from({ length: 12 }, (_, index) => index);

// prettier-ignore
const roundTrips: [json: string, type: TypeLike, value: unknown][] = [
  ['["a",1]', Entry, ["a", 1]],
  ['[null,{"x":1},"1970-01-01T00:00:00.000Z"]', t.tuple(t.nullable(t.int), Point, t.date), [null, instance(Point, { x: 1 }), new Date(0)]],
  ['[["a",1],["b",2]]', t.array(Entry), [["a", 1], ["b", 2]]],
  ["[1,[2,null]]", List, [1, [2, null]]],
  ['{"both":[1,true]}', t.generic(Pair, t.int, t.boolean), instance(Pair, { both: [1, true] })],
  [JSON.stringify(dozen), t.tuple(...dozen.map(() => t.int)), dozen],
];

const refused: [json: string, words: string, path: unknown[]][] = [
  ['["a"]', "Missing", [1]],
  ["[]", "Missing", [0]],
  ['["a",1,2]', "at most 2 elements", [2]],
  ['["a",{}]', "Expected an integer", [1]],
  ['["a",null]', "null", [1]],
  ['{"0":"a","1":1}', "Expected an array for a tuple of 2", []],
];

inBothTiers("t.tuple", (mapper) => {
  test.each(roundTrips)("reads and writes %s", (json, type, value) => {
    const changesObjects = { sortPropertiesAlphabetically: true, serializationInclusion: "NON_NULL" } as const;
    for (const options of [{}, presets.strict, changesObjects]) {
      expect(mapper(options).readValue(json, type)).toStrictEqual(value);
      expect(mapper(options).convertValue(JSON.parse(json), type)).toStrictEqual(value);
      expect(mapper(options).writeValueAsString(value, type)).toBe(json);
    }
  });

  test.each(refused)("refuses %s, also where unknown properties are allowed", (json, words, path) => {
    const error = errorOf(() => mapper({ failOnUnknownProperties: false }).readValue(json, Entry));
    expect(error).toBeInstanceOf(MismatchedInputError);
    expect({ message: error.message, path: error.path }).toEqual({ message: expect.stringContaining(words), path });
  });

  test.each([
    [["a"], "an array of 1", []],
    [["a", 1, 2], "an array of 3", []],
    ["a1", "a tuple of 2", []],
    [["a", "1"], "Expected an integer", [1]],
    [["a", undefined], "undefined", [1]],
  ])("does not write %j", (value, words, path) => {
    const error = errorOf(() => mapper().writeValueAsString(value as never, Entry));
    expect({ message: error.message, path: error.path }).toEqual({ message: expect.stringContaining(words), path });
  });

  test("refuses a wrong definition", () => {
    expect(() => t.tuple([t.int] as never)).toThrow("t.tuple(t.string, t.int)");
    expect(() => mapper().readerFor(t.tuple(t.int, t.optional(t.int)))).toThrow(InvalidDefinitionError);
  });
});
