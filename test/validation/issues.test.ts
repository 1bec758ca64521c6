// Violations as issues: by the names and indexes of the JSON, since that is all that its sender knows.
import { t } from "polymapper";
import { AssertTrue, Elements, Keys, Min, NotBlank, Valid, validate, validationModule } from "polymapper/validation";
import { expect, test } from "vitest";
import { errorOf, inBothTiers, instance, model } from "../support.js";

const count = { type: t.int, constraints: [Min(1)] };
const Line = model("Line", { properties: { itemCount: count } });
const holder = (property: object) => model("Holder", { properties: { theValue: property } });

inBothTiers("the issues of violations", (mapper) => {
  const validating = () => mapper({ propertyNamingStrategy: "SNAKE_CASE" }).registerModule(validationModule());

  // prettier-ignore
  test.each<[string, any, unknown, unknown[][]]>([
    ["a naming strategy", Line, { item_count: 0 }, [["item_count"]]],
    ["a name with a dot", holder({ ...count, name: "a.b[0]" }), { "a.b[0]": 0 }, [["a.b[0]"]]],
    ["a list at the root", t.array(Line), [{ item_count: 0 }, { item_count: 1 }, { item_count: 0 }], [[0, "item_count"], [2, "item_count"]]],
    ["a map's value", holder({ type: t.map(t.string, Line), constraints: [Valid()] }), { the_value: { "x].y": { item_count: 0 } } }, [["the_value", "x].y", "item_count"]]],
    ["a map's key", holder({ type: t.record(t.int), constraints: [Keys(NotBlank())] }), { the_value: { " ": 1 } }, [["the_value", " "]]],
    ["a set's element", holder({ type: t.set(t.int), constraints: [Elements(Min(1))] }), { the_value: [5, 0] }, [["the_value", 1]]],
    ["an unwrapped value", holder({ type: Line, unwrapped: { prefix: "first_" }, constraints: [Valid()] }), { first_item_count: 0 }, [["first_item_count"]]],
    ["a getter, which has no JSON name", holder({ getter: () => false, ignore: true, constraints: [AssertTrue()] }), {}, [["theValue"]]],
  ])("%s", (_, type, value, paths) => {
    const reader = validating().readerFor(type);
    const expected = paths.map((path) => ({ path, message: expect.stringMatching(/^must /) }));
    expect(errorOf(() => reader.readValue(JSON.stringify(value))).issues).toMatchObject(expected);
    expect(reader["~standard"].validate(value).issues).toMatchObject(expected);
  });

  test("there are at most 100", () => {
    const error = errorOf(() => validating().convertValue(Array(150).fill({ item_count: 0 }), t.array(Line)));
    expect([error.issues.length, error.violations.length]).toEqual([100, 100]);
  });
});

test("an object is checked on every path, until the paths are too many", () => {
  const Rung = model("Rung", { properties: { count, next: { type: t.unknown, constraints: [Valid()] } } });
  function ladder(height: number): object {
    const next = height > 0 ? Array(2).fill(ladder(height - 1)) : [];
    return instance(Rung, { count: height, next });
  }
  expect(validate(ladder(8))).toHaveLength(2 ** 8);
  const last = instance(Rung, { count: -1, next: [] });
  expect(validate([ladder(60), last]).at(-1)).toMatchObject({ path: "[1].count" });
});
