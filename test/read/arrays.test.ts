import { InvalidDefinitionError, MismatchedInputError, t } from "polymapper";
import { expect, test } from "vitest";
import { errorOf, inBothTiers, instance, model } from "../support.js";

const format = { shape: "ARRAY" } as const;
const Point = model("Point", { format, propertyOrder: ["x", "y"], properties: { y: t.int, x: t.int } });
const Range = model("Range", { properties: { low: t.int, high: t.int } });
const Wide = model("Wide", { properties: { step: t.int } }, Range);
const Sparse = model("Sparse", {
  format,
  include: "NON_NULL",
  properties: { a: t.nullable(t.int), b: t.optional(t.int), c: t.optional(t.int) },
});
const Shape = model("Shape", { typeInfo: { property: "is" }, subtypes: () => ({ dot: Dot }) });
const Dot: any = model("Dot", { format, properties: { x: t.int } }, Shape);
const holder = (type: any, shape: any) => model("Holder", { properties: { it: { type, format: { shape } } } });

inBothTiers("a class as an array", (mapper) => {
  test.each([
    ["in the order of its properties", Point, "[1,2]", { x: 1, y: 2 }],
    ["with null in its place, whatever the inclusion", Sparse, "[null,1,2]", { a: null, b: 1, c: 2 }],
    ["with null for what is absent before another", Sparse, "[1,null,2]", { a: 1, c: 2 }],
    ["without what is absent at the end", Sparse, "[1]", { a: 1 }],
    ["on a property", holder(Range, "ARRAY"), '{"it":[1,2]}', { it: { low: 1, high: 2 } }],
    ["on a list's elements", holder(t.array(Range), "ARRAY"), '{"it":[[1,2]]}', { it: [{ low: 1, high: 2 }] }],
    ["for a t.object", holder(t.object({ b: t.int, a: t.int }), "ARRAY"), '{"it":[1,2]}', { it: { b: 1, a: 2 } }],
    ["not where a property says otherwise", holder(Point, "OBJECT"), '{"it":{"x":1,"y":2}}', { it: { x: 1, y: 2 } }],
    ["in a wrapper, since it has no room for a type id", Shape, '["dot",[1]]', { x: 1 }],
  ])("%s", (_, type, json, fields) => {
    const value = mapper().readValue(json, type);
    expect(value).toEqual(fields);
    expect(mapper().writeValueAsString(value, type)).toBe(json);
  });

  test("a property's shape holds for a subclass", () => {
    const it = instance(Wide, { low: 1, high: 2, step: 3 });
    expect(mapper().writeValueAsString(instance(holder(Range, "ARRAY"), { it }))).toBe('{"it":[1,2,3]}');
  });

  test("what is only written keeps its position", () => {
    const Sum = model("Sum", { format, properties: { a: t.int, sum: { type: t.int, access: "READ_ONLY" }, b: t.int } });
    expect(mapper().readValue("[1,3,2]", Sum)).toEqual({ a: 1, b: 2 });
  });

  test.each(["[1]", "[1,2,3]", '{"x":1,"y":2}'])("refuses %s", (json) => {
    expect(errorOf(() => mapper().readValue(json, Point))).toBeInstanceOf(MismatchedInputError);
  });

  test("passes over more elements as over unknown properties", () => {
    expect(mapper({ failOnUnknownProperties: false }).readValue("[1,2,[3]]", Point)).toEqual({ x: 1, y: 2 });
  });

  test("a fault has the element's index", () => {
    expect(errorOf(() => mapper().readValue('[1,"y"]', Point)).path).toEqual([1]);
    expect(errorOf(() => mapper().writeValueAsString(instance(Sparse, { a: 1, b: null }))).path).toEqual([1]);
  });

  test.each<any>([
    { anyGetter: { member: "rest", type: t.int } },
    { properties: { range: { type: Range, unwrapped: true } } },
    { properties: { secret: { type: t.int, access: "WRITE_ONLY" }, a: t.int } },
  ])("refuses a model that would lose something (row %#)", (options) => {
    const error = errorOf(() => mapper().writerFor(model("Odd", { format, ...options })));
    expect([error instanceof InvalidDefinitionError, error.message]).toEqual([true, expect.stringContaining("ARRAY")]);
  });
});
