// A parsed value gives what its JSON gives, whether it goes the direct way or is written and read.
import fc from "fast-check";
import { defineClass, t } from "polymapper";
import * as java from "polymapper/java";
import { isDeepStrictEqual } from "node:util";
import { expect, test } from "vitest";
import { errorOf, inBothTiers, model } from "../support.js";

class Point {
  static made = 0;
  constructor(
    readonly x: number,
    readonly y: number | null = null,
  ) {
    Point.made++;
  }
}
defineClass(Point, { creator: ["x", "y"], properties: { x: t.int, y: t.nullable(t.number) } });
const Bean = model("Bean", {
  properties: { a: { type: t.optional(t.string), alias: ["b"] }, x: t.primitive(t.long) },
  ignoreProperties: ["y"],
});
const Shape = t.union({ property: "k", subtypes: { a: Point, b: Bean, x: t.object({ a: t.optional(t.json) }) } });

const leaves = [
  t.string,
  t.int,
  t.long,
  t.number,
  t.boolean,
  t.bigint,
  t.decimal,
  t.date,
  t.json,
  t.unknown,
  t.enum(["a", "b"]),
  t.literal(1),
  java.float,
  java.localDate,
  Point,
  Bean,
  Shape,
];
const wrappers = [
  (type: any) => type,
  t.nullable,
  t.array,
  t.set,
  t.record,
  (type: any) => t.map(t.string, type),
  (a: any) => t.object({ a }),
];
const types = fc.tuple(fc.constantFrom(...leaves), fc.constantFrom<any>(...wrappers)).map(([leaf, wrap]) => wrap(leaf));
const scalars = [
  null,
  undefined,
  true,
  "a",
  "b",
  "x",
  "",
  "7",
  "2031-03-04",
  0,
  -0,
  1,
  0.1,
  2 ** 31,
  2 ** 60,
  NaN,
  5n,
  new Date(0),
  new Map(),
  () => 1,
];
const { value: values } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom<unknown>(...scalars),
    fc.array(tie("value"), { maxLength: 2 }),
    fc.dictionary(fc.constantFrom("a", "b", "k", "x", "y", "__proto__"), tie("value"), {
      maxKeys: 3,
      noNullPrototype: true,
    }),
  ),
}));

function outcome(run: () => unknown) {
  try {
    return { value: run() };
  } catch (error: any) {
    return { name: error.name, message: error.originalMessage, path: error.path };
  }
}

inBothTiers("convertValue", (mapper) => {
  test.each([
    {},
    { failOnUnknownProperties: false },
    { acceptCaseInsensitiveProperties: true },
    { limits: { maxDepth: 1 } },
  ])("agrees with writing and reading, with %j", (options) => {
    const using = mapper(options);
    const agrees = fc.property(types, values, (type, value) => {
      const expected = outcome(() => using.readValue(using.writeValueAsString(value, t.unknown), type));
      const actual = outcome(() => using.convertValue(value, type));
      // Only convertValue knows that a number may have been rounded.
      const isRounded = actual.message?.includes("may have been rounded");
      if (value !== undefined && !isRounded && !isDeepStrictEqual(actual, expected))
        expect(actual).toStrictEqual(expected);
    });
    fc.assert(agrees, { seed: 4, numRuns: 6000 });
  });

  test("needs no call into the core for a value that fits", () => {
    const using = mapper();
    const given = [
      { k: "a", x: 1 },
      { x: 2, k: "b", a: "text", y: [1] },
    ];
    expect(using.convertValue(given, t.array(Shape))).toStrictEqual([
      new Point(1),
      Object.assign(new Bean(), { a: "text", x: 2 }),
    ]);
    expect(using.typeCache.stats()).toMatchObject({ hits: 0, misses: 0 });
  });

  test("runs each constructor once, also where a later value has to be coerced", () => {
    Point.made = 0;
    mapper().convertValue([{ x: 1 }, { x: "2" }], t.array(Point));
    expect(Point.made).toBe(2);
  });

  test("shares nothing with the value, and refuses a cycle", () => {
    const given: any = { list: [{}] };
    const copy = mapper().convertValue(given, t.unknown) as any;
    expect([copy, copy.list[0] === given.list[0]]).toStrictEqual([given, false]);
    given.list.push(given);
    expect(errorOf(() => mapper().convertValue(given, t.unknown)).message).toContain("cycle");
  });

  test("takes nothing from a polluted Object.prototype", () => {
    const using = mapper();
    using.convertValue({ x: 1 }, Point);
    Object.assign(Object.prototype, { y: 5 });
    let y;
    try {
      ({ y } = using.convertValue({ x: 1 }, Point));
    } finally {
      delete (Object.prototype as any).y;
    }
    expect(y).toBe(null);
  });

  test("coerces a part within a part that a converter is converting", () => {
    const using = mapper();
    const Inner = t.custom(t.unknown, {
      read: (json) => using.convertValue(json, t.array(t.int)),
      write: (list) => list,
    });
    const given = {
      first: "1",
      lists: [
        ["2", 3],
        [4, "5"],
      ],
      last: "6",
    };
    const Outer = t.object({ first: t.int, lists: t.array(Inner), last: t.int });
    expect(using.convertValue(given, Outer)).toStrictEqual({
      first: 1,
      lists: [
        [2, 3],
        [4, 5],
      ],
      last: 6,
    });
  });

  test("keeps the spelling of untyped numbers", () => {
    const using = mapper();
    const json = '{"price":100.00,"more":{"rates":[1.50,2e3]}}';
    for (const type of [t.json, t.map(t.string, t.json), t.object({ price: t.json, more: t.json })])
      expect(using.writeValueAsString(using.convertValue(using.readValue(json, t.json), type), type)).toBe(json);
  });
});
