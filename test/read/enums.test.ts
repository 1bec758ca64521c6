import { defineEnum, InvalidDefinitionError, presets, t, ValueInstantiationError } from "polymapper";
import { expect, test } from "vitest";
import { errorOf, inBothTiers, model } from "../support.js";

const LEVELS = { LOW: "LOW", HIGH: "HIGH", OTHER: "OTHER" } as const;

function illegal(): never {
  throw Object.assign(new Error("no such level"), { name: "IllegalArgumentException" });
}

inBothTiers("an enum by toString()", (mapper) => {
  const Level = defineEnum(LEVELS, { texts: { LOW: "low", HIGH: "high" }, names: { HIGH: "hi" } });
  const List = t.array(Level);

  test.each([
    [{}, '["LOW","hi","OTHER"]', '["LOW","hi","OTHER"]'],
    [{ readEnumsUsingToString: true }, '["low","hi","OTHER"]', '["LOW","hi","OTHER"]'],
    [{ writeEnumsUsingToString: true }, '["LOW","hi","OTHER"]', '["low","hi","OTHER"]'],
    [presets.jackson3, '["low","hi","OTHER"]', '["low","hi","OTHER"]'],
  ])("under %j", (options, input, output) => {
    const value = mapper(options).readValue(input, List);
    expect(value).toEqual(["LOW", "HIGH", "OTHER"]);
    expect(mapper(options).writeValueAsString(value, List)).toBe(output);
  });

  test("no longer takes the name, and goes for keys too", () => {
    const jackson3 = mapper(presets.jackson3);
    expect(errorOf(() => jackson3.readValue('"LOW"', Level)).message).toContain('"low"');
    const Counts = t.map(Level, t.int);
    expect(jackson3.writeValueAsString(jackson3.readValue('{"low":1}', Counts), Counts)).toBe('{"low":1}');
  });

  test("reads the first of two constants with one text", () => {
    const Twins = defineEnum(LEVELS, { texts: { LOW: "x", HIGH: "x" }, aliases: { OTHER: ["x"] } });
    expect(mapper(presets.jackson3).readValue('"x"', Twins)).toBe("LOW");
  });

  test("presets.jackson3 has that version's depth limit", () => {
    const nested = (depth: number) => "[".repeat(depth) + "]".repeat(depth);
    expect([500, 501].map((depth) => mapper(presets.jackson3).tryReadValue(nested(depth), t.json).ok)).toEqual([
      true,
      false,
    ]);
  });
});

inBothTiers("an enum's creator", (mapper) => {
  const byText = (text: string) =>
    ({ low: "LOW", LOW: "HIGH", 7: "HIGH", none: null, odd: "?" })[text] ?? (text === "none" ? null : illegal());
  const Level = defineEnum(LEVELS, { creator: { type: t.string, factory: byText }, default: "OTHER" });
  const List = t.array(t.nullable(Level));

  test("runs once for a text that comes again, and keeps only so many texts", () => {
    const seen: string[] = [];
    const factory = (text: string) => (seen.push(text), text.startsWith("h") ? "HIGH" : "LOW");
    const reader = mapper().readerFor(t.array(defineEnum(LEVELS, { creator: { type: t.string, factory } })));
    const texts = ["h", "l", ...Array.from({ length: 100 }, (_, index) => `h${index}`)];
    const read = () => reader.readValue(JSON.stringify(texts));
    expect([read(), read()]).toEqual(Array(2).fill(texts.map((text) => (text === "l" ? "LOW" : "HIGH"))));
    expect(["h", "l", "h99"].map((text) => seen.filter((each) => each === text).length)).toEqual([1, 1, 2]);
  });

  test("decides on every value but null, even on a constant's own name", () => {
    expect(mapper().readValue('["low","LOW",7,"none",null]', List)).toEqual(["LOW", "HIGH", "HIGH", null, null]);
    expect(mapper().convertValue(["low", "LOW"], List)).toEqual(["LOW", "HIGH"]);
  });

  test.each(['["HIGH"]', '["odd"]'])("fails on %s with its place", (json) => {
    const error = errorOf(() => mapper().readValue(json, List));
    expect(error).toBeInstanceOf(ValueInstantiationError);
    expect(error.path).toEqual([0]);
  });

  test("refuses an unknown value by throwing, which the mapper's fallbacks catch", () => {
    expect(mapper({ readUnknownEnumValuesAsNull: true }).readValue('["?"]', List)).toEqual([null]);
    expect(mapper({ readUnknownEnumValuesUsingDefaultValue: true }).readValue('["?"]', List)).toEqual(["OTHER"]);
    expect(mapper({ readUnknownEnumValuesAsNull: true }).tryReadValue('["odd"]', List).ok).toBe(false);
  });

  test("reads keys, and loses no entry silently", () => {
    const Counts = t.map(Level, t.int);
    expect([...mapper().readValue('{"low":1,"LOW":2}', Counts).keys()]).toEqual(["LOW", "HIGH"]);
    expect(errorOf(() => mapper().readValue('{"none":1}', Counts)).path).toEqual(["none"]);
  });

  test("may take any type, and then leaves keys to the names", () => {
    const Tier = defineEnum(LEVELS, { creator: { type: t.int, factory: (n: number) => (n > 5 ? "HIGH" : null) } });
    expect(mapper().readValue('[9,"6",1,null]', t.array(t.nullable(Tier)))).toEqual(["HIGH", "HIGH", null, null]);
    expect([...mapper().readValue('{"LOW":1}', t.map(Tier, t.int)).keys()]).toEqual(["LOW"]);
  });
});

inBothTiers("an enum's shape", (mapper) => {
  const Ordinal = defineEnum(LEVELS, { format: { shape: "NUMBER" } });
  const Rich = defineEnum(LEVELS, {
    objects: { LOW: { code: 0 }, HIGH: { code: 1 }, OTHER: { code: 2 } },
    creator: { type: t.object({ code: t.int }), factory: ({ code }: { code: number }) => Object.keys(LEVELS)[code] },
  });

  test.each([
    ["its own", Ordinal, undefined, '{"level":1}'],
    ["a property's over its own", Ordinal, "STRING", '{"level":"HIGH"}'],
    ["NUMBER_INT", t.enum(LEVELS), "NUMBER_INT", '{"level":1}'],
    ["ARRAY", t.enum(LEVELS), "ARRAY", '{"level":1}'],
    ["objects", Rich, undefined, '{"level":{"code":1}}'],
  ] as const)("%s", (_, type, shape, json) => {
    const Holder = model("Holder", { properties: { level: { type, format: { shape } } } });
    const value = mapper(presets.strict).readValue(json, Holder);
    expect(value).toEqual({ level: "HIGH" });
    expect(mapper().writeValueAsString(value)).toBe(json);
  });

  test.each([Ordinal, Rich])("is not that of a key", (type) => {
    expect(mapper().writeValueAsString(new Map([["HIGH", 1]] as const), t.map(type, t.int))).toBe('{"HIGH":1}');
  });

  test.each([
    { texts: { NONE: "x" } },
    { objects: { LOW: {} } },
    { creator: { type: t.int } },
    { format: { shape: 1 } },
  ])("refuses the options %j", (options) =>
    expect(() => defineEnum(LEVELS, options as never)).toThrow(InvalidDefinitionError),
  );
});
