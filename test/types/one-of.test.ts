import { InvalidDefinitionError, MismatchedInputError, t, type TypeLike } from "polymapper";
import * as java from "polymapper/java";
import { expect, test } from "vitest";
import { errorOf, inBothTiers, instance, model } from "../support.js";

const Id = t.oneOf(t.string, t.number);
const Point = model("Point", { properties: { x: t.int } });
const Either = model("Either", { properties: { value: t.oneOf(t.param(0), t.boolean) } });
const Nested: TypeLike = t.oneOf(t.int, t.array(t.lazy(() => Nested)));
const Width = t.oneOf(t.literal("auto"), t.literal("none"), t.literal(false), t.int);

// prettier-ignore
const roundTrips: [json: string, type: TypeLike, value: unknown][] = [
  ['["1",1,"",1.5]', t.array(Id), ["1", 1, "", 1.5]],
  ['[null,"a"]', t.array(t.nullable(Id)), [null, "a"]],
  ['["auto","none",false,7]', t.array(Width), ["auto", "none", false, 7]],
  ['["1970-01-01T00:00:00.000Z",0]', t.array(t.oneOf(t.date, t.long)), [new Date(0), 0]],
  ['["2031-03-04",9223372036854775807]', t.array(t.oneOf(java.localDate, java.long)), ["2031-03-04", 2n ** 63n - 1n]],
  ['["a",["b"],{"x":1}]', t.array(t.oneOf(t.string, t.array(t.string), Point)), ["a", ["b"], instance(Point, { x: 1 })]],
  ['[true,"a",["a",1]]', t.array(t.oneOf(t.oneOf(t.boolean, t.string), t.tuple(t.string, t.int))), [true, "a", ["a", 1]]],
  ["[1,[2,[]]]", Nested, [1, [2, []]]],
  ['{"value":3}', t.generic(Either, t.int), instance(Either, { value: 3 })],
];

inBothTiers("t.oneOf", (mapper) => {
  test.each(roundTrips)("reads and writes %s", (json, type, value) => {
    expect(mapper().readValue(json, type)).toStrictEqual(value);
    expect(mapper().writeValueAsString(value, type)).toBe(json);
  });

  test("converts parsed values", () => {
    expect(mapper().convertValue(["1", 1], t.array(Id))).toEqual(["1", 1]);
    expect(errorOf(() => mapper().convertValue([true], t.array(Id))).path).toEqual([0]);
  });

  test.each<[string, TypeLike, string]>([
    ["true", Id, "Expected a string or a number, but found"],
    ["null", Id, "null"],
    ["{}", Id, "Expected a string or a number, but found an object"],
    ['"7"', Width, '"auto"'],
    ["true", Width, "false"],
    ["1.5", Width, "Expected an integer"],
  ])("refuses %s, and coerces nothing", (json, type, words) => {
    const error = errorOf(() => mapper().readValue(json, type));
    expect(error).toBeInstanceOf(MismatchedInputError);
    expect(error.message).toContain(words);
  });

  test.each<[unknown, TypeLike, string]>([
    [true, Id, "Expected a string or a number to write"],
    [Number.NaN, Id, "not be read back"],
    ["1.50", t.oneOf(t.string, t.decimal), "more than one member"],
    [1.5, Width, "to write"],
  ])("does not write %s", (value, type, words) => {
    expect(errorOf(() => mapper().writeValueAsString(value, type)).message).toContain(words);
  });

  test.each<[TypeLike, string]>([
    [t.oneOf(t.int, t.number), "both a JSON number"],
    [t.oneOf(t.string, t.date), "both a JSON string"],
    [t.oneOf(t.array(t.int), t.tuple(t.int)), "both a JSON array"],
    [t.oneOf(Point, t.object({})), "t.union"],
    [t.oneOf(t.nullable(t.int), t.string), "around the t.oneOf"],
  ])("refuses members that look alike (%#)", (type, words) => {
    for (const error of [errorOf(() => mapper().readerFor(type)), errorOf(() => mapper().writerFor(type))]) {
      expect(error).toBeInstanceOf(InvalidDefinitionError);
      expect(error.message).toContain(words);
    }
  });
});
