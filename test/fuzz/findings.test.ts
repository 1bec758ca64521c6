// What the fuzzer and the tests of robustness have found, each in its smallest form.
import { defineClass, JsonBackReference, JsonIdentityInfo, JsonManagedReference, only, pick, t } from "polymapper";
import { NotNull, validationModule } from "polymapper/validation";
import { expect, test } from "vitest";
import { all } from "../stream/support.js";
import { errorOf, inBothTiers, model } from "../support.js";

inBothTiers("findings", (mapper) => {
  test.each(["18446744073709551616.5", "-36893488147419103232.001e2", "184467440737095516160.0000000000000001"])(
    "the whole part of %s is no zero, though it is one in 64 bits",
    (json) => expect(mapper().readValue(json, t.number)).toBe(JSON.parse(json)),
  );

  const Point = model("Point", { properties: { x: t.int } });
  const Pair = model(
    "Pair",
    { creator: ["y"], properties: { y: t.int } },
    class {
      constructor(readonly y: number) {}
    },
  );
  const Line = model("Line", {
    properties: { start: { type: Point, unwrapped: { suffix: "0" } }, end: { type: Pair, unwrapped: true } },
  });
  const Drawing = model("Drawing", { properties: { line: { type: Line, unwrapped: { prefix: "line_" } } } });

  test.each([
    ['{"line_y":1}', "line_x0"],
    ['{"line_x0":1}', "line_y"],
  ])("%s lacks %s, as an unwrapped property is spelled in JSON", (json, name) => {
    const error = errorOf(() => mapper().readValue(json, Drawing));
    expect([error.path, error.message]).toStrictEqual([[name], expect.stringContaining(`Missing property "${name}"`)]);
  });

  const anyCase = { acceptCaseInsensitiveProperties: true };

  test("of a type property that is repeated in another case, the first decides and the second is unknown", () => {
    const Tagged = t.union({ property: "kind", subtypes: { a: t.object({}), b: t.object({}) } });
    const json = '{"KIND":"a","kind":"b"}';
    expect(mapper({ ...anyCase, failOnUnknownProperties: false }).readValue(json, Tagged)).toStrictEqual({ kind: "a" });
    expect(errorOf(() => mapper(anyCase).readValue(json, Tagged)).name).toBe("UnrecognizedPropertyError");
  });

  test("two properties may not differ only in case where that is ignored", () => {
    const error = errorOf(() => mapper(anyCase).readerFor(t.object({ url: t.int, URL: t.int })));
    expect([error.name, error.message]).toStrictEqual([
      "InvalidDefinitionError",
      expect.stringContaining("case is ignored"),
    ]);
  });

  test("a property wins over an alias in another case, whatever was read before", () => {
    const Link = model("Link", {
      properties: { url: t.optional(t.int), href: { type: t.optional(t.int), alias: ["URL"] } },
    });
    const reader = mapper(anyCase).readerFor(Link);
    expect({ ...(reader.readValue('{"url":1,"href":2,"URL":3}') as object) }).toStrictEqual({ url: 3, href: 2 });
  });

  test("a name that subtypes have in different cases does not tell them apart", () => {
    const subtypes = { a: t.object({ url: t.int, a: t.int }), b: t.object({ URL: t.int, b: t.int }) };
    const type = t.union({ use: "DEDUCTION", property: "is", subtypes });
    expect(mapper(anyCase).readValue('{"URL":1,"b":2}', type)).toStrictEqual({ is: "b", URL: 1, b: 2 });
  });

  class Not {
    constructor(readonly operand: unknown) {}
  }
  const negation = { read: (operand: unknown) => new Not(operand), write: ({ operand }: Not) => operand };
  const Self: any = t.lazy(() => Filter);
  const Filter: any = t.union({
    include: "WRAPPER_OBJECT",
    subtypes: { group: Self, is: t.string, not: t.custom(Self, negation) },
  });

  test("a union may be a member of itself", () => {
    const filter = mapper().readValue('{"not":{"group":{"not":{"is":"a"}}}}', Filter);
    expect(filter).toStrictEqual(new Not(new Not("a")));
    expect(mapper().writeValueAsString(filter, Filter)).toBe('{"not":{"not":{"is":"a"}}}');
    expect(errorOf(() => mapper().writeValueAsString(1, Filter)).message).toContain("not a registered subtype");
  });

  test("a union that leads to itself without taking input gives a typed error", () => {
    const Loop: any = t.union({ property: "k", subtypes: { again: t.lazy(() => Loop), end: t.object({}) } });
    expect(errorOf(() => mapper().readValue('{"k":"again"}', Loop)).name).toBe("StreamConstraintsError");
    expect(mapper().readValue('{"k":"end"}', Loop)).toStrictEqual({ k: "end" });
  });

  test("all issues of an array's element have its path, and a bad value violates nothing", async () => {
    const required = { type: t.nullable(t.int), constraints: [NotNull()] };
    const Row = model("Row", { properties: { a: required, b: required } });
    const rows = mapper({ maxErrors: 5 }).registerModule(validationModule());
    const paths: unknown[] = [];
    const onError = ({ issues }: any) => paths.push(...issues.map(({ path }: any) => path));
    const options = { format: "array", path: ["rows"], onError } as const;
    for await (const _ of rows.readValues('{"rows":[{"a":"x","b":null}]}', Row, options));
    expect(paths).toStrictEqual([
      ["rows", 0, "a"],
      ["rows", 0, "b"],
    ]);
  });

  test("the error of a plain read is among the issues", () => {
    class Limit {
      constructor(readonly most = undefined) {}
    }
    defineClass(Limit, { creator: ["most"], properties: { most: { type: t.int, nulls: "SKIP" } } } as any);
    const { issues } = errorOf(() => mapper({ maxErrors: 5 }).readValue('[{},{"most":"x"}]', t.array(Limit)));
    expect(issues.map(({ path }: any) => path)).toContainEqual([0, "most"]);
  });

  test("an object with an id that fails where it stands and where it is referred to is one issue", () => {
    const Part = model(
      "Part",
      {
        annotations: [JsonIdentityInfo({ generator: "IntSequenceGenerator" })],
        creator: ["size"],
        properties: { size: t.int },
      },
      class {
        constructor(size: number) {
          if (size < 0) throw new Error("no size");
        }
      },
    );
    const { issues } = errorOf(() => mapper({ maxErrors: 5 }).readValue('[{"@id":1,"size":-1},1,2]', t.array(Part)));
    expect(issues.map(({ path }: any) => path)).toStrictEqual([[0], [2]]);
  });

  test("a parsed number beyond 2^53 is as long to a limit as its own digits are", () => {
    const using = mapper({ limits: { maxNumberLength: 19 } });
    const Row = t.object({ size: t.number, count: t.int });
    expect(using.convertValue({ size: 2 ** 60, count: "1" }, Row)).toStrictEqual({ size: 2 ** 60, count: 1 });
    const { message } = errorOf(() => using.convertValue({ size: 1, count: 2 ** 60 }, Row));
    expect(message).toContain(String(2 ** 60));
  });

  test("a child that is picked points back to a whole parent", () => {
    const Child = model("Child", {
      properties: { parent: { type: t.lazy((): any => Parent), annotations: [JsonBackReference()] } },
    });
    const Parent: any = model("Parent", {
      properties: { size: t.int, child: { type: Child, annotations: [JsonManagedReference()] } },
    });
    const picked: any = mapper().readValue('{"size":7,"child":{}}', pick(Parent, { child: true } as never));
    expect(picked.child.parent.size).toBe(7);
  });

  test("type ids that differ only in case cannot be read in any case, unless they name one subtype", () => {
    const using = mapper({ acceptCaseInsensitiveValues: true });
    const Two = t.union({ property: "kind", subtypes: { ab: t.object({}), AB: t.object({ size: t.int }) } });
    const error = errorOf(() => using.readValue('{"kind":"AB","size":1}', Two));
    expect([error.name, error.message]).toStrictEqual(["InvalidDefinitionError", expect.stringContaining('"AB"')]);
    expect(using.writeValueAsString({ kind: "AB", size: 1 }, Two)).toBe('{"kind":"AB","size":1}');

    const Base: any = model("Base", { typeInfo: { property: "kind" }, subtypes: () => ({ ab: Leaf, AB: Leaf }) });
    const Leaf: any = model("Leaf", { properties: {} }, class extends Base {});
    expect(using.readValue('{"kind":"aB"}', Base)).toBeInstanceOf(Leaf);
  });

  test("a resolver's number ends where its document does, in a stream that is rewritten", async () => {
    const Base = model("Base", { resolveWith: () => Base });
    const errors: string[] = [];
    const options = { format: "sse", onError: (error: any) => void errors.push(error.originalMessage) } as const;
    await all(mapper({ allowSingleQuotes: true }).readValues("data:'a'\n\ndata:1\n\ndata:2\n\n", Base, options));
    expect(errors.slice(1)).toEqual([1, 2].map((digit) => expect.stringContaining(`found the number ${digit}.`)));
  });

  test("a lone surrogate in a wrong escape is shown alike, however the text gets into the core", () => {
    const using = mapper();
    const messages = [0, 1].map(() => errorOf(() => using.readValue('"\\\ude00"', t.string)).originalMessage);
    expect(messages).toEqual(Array(2).fill(expect.stringContaining(String.raw`"\\\ude00" is no escape`)));
  });

  test("only deduces from names in any case, also those of the subtypes that it passes over", () => {
    const Base: any = model("Base", { typeInfo: { use: "DEDUCTION" }, subtypes: () => [Left, Right] });
    const Left: any = model("Left", { properties: { left: t.int } }, class extends Base {});
    const Right: any = model("Right", { properties: { right: t.int } }, class extends Base {});
    expect(mapper(anyCase).readValue('{"RIGHT":1}', only(Base, []))).toBeUndefined();
    expect(mapper(anyCase).readValue('{"RIGHT":1}', only(Base, [Left]))).toBeUndefined();
    expect(mapper(anyCase).readValue('{"LEFT":1}', only(Base, [Left]))).toBeInstanceOf(Left);
  });
});
