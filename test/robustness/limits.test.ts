import { t } from "polymapper";
import { describe, expect, test } from "vitest";
import { errorOf, inBothTiers, model } from "../support.js";

const LIMIT = 40;
const Nest: any = t.array(t.lazy(() => Nest));
const Chain: any = t.object({ a: t.optional(t.lazy(() => Chain)) });
const Tree: any = t.record(t.lazy(() => Tree));
const Wrapped: any = t.union({ include: "WRAPPER_ARRAY", subtypes: { a: t.lazy(() => Wrapped), end: t.int } });
const Late: any = t.union({ property: "k", subtypes: { a: t.object({ a: t.optional(t.lazy(() => Late)) }) } });

const chain = (size: number) => `${'{"a":'.repeat(size - 1)}{}${"}".repeat(size - 1)}`;
const quoted = (unit: string) => (size: number) => `"${unit.repeat(size)}"`;

/** A limit, what is measured, its JSON at a given size, and a type that reads it. */
// prettier-ignore
const VALUES: [limit: string, what: string, json: (size: number) => string, type: any][] = [
  ["maxDepth", "arrays", (size) => "[".repeat(size) + "]".repeat(size), Nest],
  ["maxDepth", "objects", chain, Chain],
  ["maxDepth", "records", chain, Tree],
  ["maxDepth", "wrappers", (size) => `${'["a",'.repeat(size - 1)}["end",1${"]".repeat(size)}`, Wrapped],
  ["maxDepth", "late ids", (size) => `${'{"a":'.repeat(size - 1)}{"k":"a"}${',"k":"a"}'.repeat(size - 1)}`, Late],
  ["maxNumberLength", "an integer", (size) => "1".repeat(size), t.bigint],
  ["maxNumberLength", "a negative decimal", (size) => `-${"1".repeat(size - 1)}`, t.decimal],
  ["maxNumberLength", "a fraction", (size) => `0.${"0".repeat(size - 3)}1`, t.number],
  ["maxNumberLength", "an exponent", (size) => `1e${"0".repeat(size - 2)}`, t.number],
  ["maxNumberLength", "a number for a string", (size) => "1".repeat(size), t.string],
  ["maxStringLength", "ASCII", quoted("x"), t.string],
  ["maxStringLength", "escapes", quoted("\\u0041"), t.string],
  ["maxStringLength", "wide text", quoted("日"), t.string],
  ["maxStringLength", "surrogate pairs", (size) => `"${"😀".repeat(size >> 1)}${"x".repeat(size & 1)}"`, t.string],
  ["maxStringLength", "a key", (size) => `{${quoted("x")(size)}:1}`, t.map(t.string, t.int)],
  ["maxStringLength", "an unknown name", (size) => `{${quoted("é")(size)}:1}`, t.object({})],
];

const Base = model("Base", { resolveWith: () => Resolved });
const Resolved: any = model("Resolved", {}, Base);
const late = (shape: object) => t.union({ property: "kind", subtypes: { a: t.object(shape as any) } });

/** The type of `{"value":…,"kind":"a"}`, for each way that the core can meet the value. */
const WAYS: [string, (type: any) => any][] = [
  ["typed", (type) => t.object({ value: type })],
  ["untyped", () => t.object({ value: t.unknown })],
  ["skipped", () => t.object({})],
  ["typed, before a late id", (type) => late({ value: type })],
  ["skipped, before a late id", () => late({})],
  [
    "for an any-setter",
    () =>
      model(
        "Open",
        { anySetter: { member: "rest", type: t.unknown } },
        class {
          rest = {};
        },
      ),
  ],
  ["for a resolver", () => Base],
];

inBothTiers("limits", (createMapper) => {
  describe.each(VALUES)("%s, for %s", (limit, _, json, type) => {
    test("holds to the unit, however the value is met", () => {
      // The object around the value is one level.
      const limits = { [limit]: limit === "maxDepth" ? LIMIT + 1 : LIMIT };
      const mapper = createMapper({ failOnUnknownProperties: false, limits });
      for (const [way, around] of WAYS) {
        for (const encode of [String, Buffer.from] as ((text: string) => any)[]) {
          const read = (size: number) =>
            mapper.tryReadValue(encode(`{"value":${json(size)},"kind":"a"}`), around(type));
          for (const size of [LIMIT + 1, 100 * LIMIT]) {
            const { error } = read(size) as any;
            expect([way, error?.name, error?.path[0]]).toStrictEqual([way, "StreamConstraintsError", "value"]);
            expect(error.message).toContain(limit);
          }
          expect([way, (read(LIMIT) as any).error]).toStrictEqual([way, undefined]);
        }
      }
    });
  });

  test.each(WAYS)("maxDocumentLength counts the UTF-8 bytes of a value that is %s", (_, around) => {
    const json = '{"value":"é😀","kind":"a"}';
    const read = (maxDocumentLength: number, input: any) =>
      createMapper({ failOnUnknownProperties: false, limits: { maxDocumentLength } }).readValue(
        input,
        around(t.string),
      );
    for (const input of [json, Buffer.from(json)]) {
      expect(read(Buffer.byteLength(json), input)).toBeTypeOf("object");
      expect(errorOf(() => read(Buffer.byteLength(json) - 1, input)).message).toContain("maxDocumentLength");
    }
  });

  test.each<[string, string, any]>([
    ["a type id", '{"kind":TEXT}', late({})],
    ["a wrapper's id", "[TEXT,1]", Wrapped],
    ["an enum", "TEXT", t.enum(["a", "b"])],
    ["a date", "TEXT", t.date],
    ["a quoted number", "TEXT", t.int],
  ])("maxStringLength holds for %s", (_, json, type) => {
    const mapper = createMapper({ limits: { maxStringLength: LIMIT } });
    const error = errorOf(() => mapper.readValue(json.replace("TEXT", quoted("1")(LIMIT + 1)), type));
    expect(error.message).toContain("maxStringLength");
  });
});
