import { runInNewContext } from "node:vm";
import * as library from "polymapper";
import { ObjectMapper, t } from "polymapper";
import { describe, expect, test } from "vitest";
import { errorOf, inBothTiers } from "../support.js";

const Note = t.object({ text: t.string, tags: t.optional(t.array(t.string)) });
const text = '{"text":"é😀"}';
const utf8 = [...Buffer.from(text)];
const utf32 = (value: string) => Buffer.from(Uint32Array.from(value, (char) => char.codePointAt(0)!).buffer);

describe("input", () => {
  test.each<[string, any]>([
    ["a string", text],
    ["a string with a byte order mark", `\ufeff${text}`],
    ["a view into a larger buffer", Uint8Array.of(0, 0, ...utf8, 0).subarray(2, -1)],
    ["an ArrayBuffer", Uint8Array.from(utf8).buffer],
    ["a DataView", new DataView(Uint8Array.of(0, ...utf8).buffer, 1)],
    ["a view of another realm", runInNewContext(`Uint8Array.of(0, ${utf8}).subarray(1)`)],
    ["a buffer of another realm", runInNewContext(`Uint8Array.of(${utf8}).buffer`)],
    ["shared memory", Object.assign(new Uint8Array(new SharedArrayBuffer(utf8.length)), utf8)],
    ["UTF-8 with a byte order mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16LE", Buffer.from(text, "utf16le")],
    ["UTF-16LE with a byte order mark", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16BE", Buffer.from(text, "utf16le").swap16()],
    ["UTF-16BE with a byte order mark", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["UTF-32LE with a byte order mark", utf32(`\ufeff${text}`)],
    ["UTF-32BE", utf32(text).swap32()],
  ])("may be %s", (_, input) => {
    expect(new ObjectMapper().readValue(input, Note)).toStrictEqual({ text: "é😀" });
  });

  test.each([1, 3_000_000])("lone surrogates survive in a string of %d more units", (length) => {
    const value = `\udc00${"x".repeat(length)}😀\ud800`;
    const mapper = new ObjectMapper();
    expect(mapper.readValue(`"${value}"`, t.string) === value).toBe(true);
    expect(mapper.readValue(`"${value}"`, t.unknown) === value).toBe(true);
  });

  test("strings and bytes of any size take turns", () => {
    const reader = new ObjectMapper().readerFor(t.array(t.string));
    for (const length of [300_000, 10, 400_000, 5_000, 200_000]) {
      const value = Array.from({ length }, (_, index) => `é${index % 10}`);
      const json = JSON.stringify(value);
      for (const input of [Buffer.from(json), json]) expect(reader.readValue(input).join() === value.join()).toBe(true);
    }
  });

  const detached = new Uint8Array(4);
  structuredClone(detached, { transfer: [detached.buffer] });
  test.each<[any, string]>([
    [undefined, "but is undefined"],
    [{ text: "a" }, "convertValue"],
    [Promise.resolve(""), "Await"],
    [detached, "detached"],
    [Buffer.from(text, "utf16le").subarray(0, -1), "UTF-16LE"],
    [Buffer.from('"\ud800"', "utf16le"), "UTF-16LE"],
  ])("that is none gets advice (row %#)", (input, words) => {
    expect(errorOf(() => new ObjectMapper().readValue(input, Note)).message).toContain(words);
  });
});

// prettier-ignore
const malformed: [input: any, error: string, words: string, line: number, column: number, path: unknown[]][] = [
  ['{"text":"a", // note\n}', "JsonParseError", "no comments", 1, 14, []],
  ['/* c */ {"text":"a"}', "JsonParseError", "no comments", 1, 1, []],
  ['{"text":"a"} // c', "JsonParseError", "no comments", 1, 14, []],
  ['{"text":"a",\r\n}', "JsonParseError", "trailing comma", 2, 1, []],
  ['{"tags":["a", ]}', "JsonParseError", "trailing comma", 1, 15, ["tags", 1]],
  ["{'text':'a'}", "JsonParseError", "single quotes", 1, 2, []],
  ["{\"text\":'a'}", "JsonParseError", "single quotes", 1, 9, ["text"]],
  ['{text:"a"}', "JsonParseError", 'in double quotes, but found "text"', 1, 2, []],
  ["\n<!DOCTYPE html><html>", "JsonParseError", "HTML", 2, 1, []],
  ["", "MismatchedInputError", "empty", 1, 1, []],
  [new Uint8Array(), "MismatchedInputError", "empty", 1, 1, []],
  [" \n ", "MismatchedInputError", "empty", 2, 2, []],
  [Buffer.from('{"text":"café au lait"}', "latin1"), "JsonParseError", "Latin-1", 1, 13, ["text"]],
  [Buffer.from('{"text":"\xed\xa0\x80"}', "latin1"), "JsonParseError", "not valid UTF-8", 1, 10, ["text"]],
  [Buffer.from('{"text":"\xc0\x80"}', "latin1"), "JsonParseError", "not valid UTF-8", 1, 10, ["text"]],
  [Uint8Array.of(0x1f, 0x8b, 8, 0), "JsonParseError", "gzip", 1, 1, []],
  ["[object Object]", "MismatchedInputError", "found an array", 1, 1, []],
  ['{"text":"😀\\x"}', "JsonParseError", "no escape", 1, 12, ["text"]],
  ['{"text":"a\nb"}', "JsonParseError", "line break", 1, 11, ["text"]],
  ['{"text":\ud800}', "JsonParseError", "lone surrogate", 1, 9, ["text"]],
  ['{"text":NaN}', "JsonParseError", "NaN", 1, 9, ["text"]],
  ['{"text":01}', "JsonParseError", "leading zero", 1, 9, ["text"]],
  ['{"text" "a"}', "JsonParseError", "colon", 1, 9, ["text"]],
  ['{"tags":["x" "y"]}', "JsonParseError", "a comma or ]", 1, 14, ["tags", 0]],
  ['{"text":"a"', "JsonEOFError", "ends unexpectedly", 1, 12, ["text"]],
  ['{"text":"a', "JsonEOFError", "ends unexpectedly", 1, 11, ["text"]],
  ['{"text":tru', "JsonEOFError", "ends unexpectedly", 1, 9, ["text"]],
  ['{"text":"a"}{}', "MismatchedInputError", "failOnTrailingTokens", 1, 13, []],
  ['{"text":"a"}\0', "JsonParseError", "U+0000", 1, 13, []],
  ['{\r"txet":"a"}', "UnrecognizedPropertyError", 'Did you mean "text"?', 2, 1, ["txet"]],
  ['  {"tags":[]}', "MismatchedInputError", 'Missing property "text"', 1, 3, ["text"]],
];

inBothTiers("bad input", (mapper) => {
  const shared = mapper({ includeSourceInLocation: true });
  test.each(malformed)("%j names its cause, and the next read works", (input, name, words, line, column, path) => {
    const error = errorOf(() => shared.readValue(input, Note));
    expect(error).toMatchObject({ name, line, column, path });
    expect(error.originalMessage).toContain(words);
    expect(shared.tryReadValue(input, Note)).toMatchObject({ ok: false, error: { message: error.message } });
    expect(shared.tryReadValue(text, Note)).toStrictEqual({ ok: true, value: { text: "é😀" } });
  });

  test("the message has the place and a short excerpt, however long the input", () => {
    const long = "x".repeat(100_000);
    const error = errorOf(() => shared.readValue(`{"text":"${long}","${long}":1}`, Note));
    expect(error.excerpt).toBe(`…${"x".repeat(22)}","${"x".repeat(23)}…`);
    expect(error.message).toContain("(line 1, column 100012)");
    expect(error.message.length).toBeLessThan(400);
  });

  test.each(["\\u00e9", "\\\\", "\\n", "\\\\u"])(
    "a long string of %s is described by its value, wherever it is cut",
    (escape) => {
      for (let lead = 0; lead < 6; lead++) {
        const json = `"${"é".repeat(lead)}${"x".repeat(lead)}${escape.repeat(300)}"`;
        for (const input of [json, Buffer.from(json)]) {
          const shown = JSON.stringify(`${JSON.parse(json).slice(0, 60)}…`);
          expect(errorOf(() => shared.readValue(input, Note)).originalMessage).toContain(shown);
        }
      }
    },
  );

  test.each<[string, string, any, object]>([
    ["maxDepth", "[".repeat(1001), t.unknown, {}],
    ["maxDepth", '{"skipped":[[[]]]}', t.object({}), { maxDepth: 3 }],
    ["maxDepth", "[[]]", t.array(t.array(t.int)), { maxDepth: 1 }],
    ["maxNumberLength", "1".repeat(1001), t.bigint, {}],
    ["maxNumberLength", `"${"1".repeat(1001)}"`, t.bigint, {}],
    ["maxNumberLength", "[1.25]", t.unknown, { maxNumberLength: 3 }],
    ["maxNumberLength", "1.25", t.number, { maxNumberLength: 3 }],
    ["maxNumberLength", "1234", t.int, { maxNumberLength: 3 }],
    ["maxStringLength", '"abcd"', t.string, { maxStringLength: 3 }],
    ["maxStringLength", '["éééé"]', t.unknown, { maxStringLength: 3 }],
    ["maxDocumentLength", '"éé"', t.string, { maxDocumentLength: 5 }],
  ])("input past %s is refused (row %#)", (limit, json, type, limits) => {
    for (const input of [json, Buffer.from(json)]) {
      const error = errorOf(() => mapper({ limits, failOnUnknownProperties: false }).readValue(input, type));
      expect([error.name, error.message]).toStrictEqual(["StreamConstraintsError", expect.stringContaining(limit)]);
    }
  });

  test("input at the limits is read", () => {
    const limits = { maxDepth: 2, maxNumberLength: 3, maxStringLength: 3, maxDocumentLength: 24 };
    expect(mapper({ limits }).readValue('[["abc","é\\né",1.5]]', t.array(t.array(t.string)))).toStrictEqual([
      ["abc", "é\né", "1.5"],
    ]);
    const Chain: any = t.object({ next: t.optional(t.lazy(() => Chain)) });
    const deep = `${'{"next":'.repeat(999)}{}${"}".repeat(999)}`;
    expect(mapper().writeValueAsString(mapper().readValue(deep, Chain), Chain)).toBe(deep);
  });

  test.each([5000, 1_000_000])("a stack that overflows at depth %d is a typed error", (depth) => {
    const Nest: any = t.set(
      t.custom(t.nullable(t.lazy(() => Nest)), { read: (value) => value, write: (value) => value }),
    );
    const unlimited = mapper({ limits: { maxDepth: Infinity } });
    expect(errorOf(() => unlimited.readValue("[".repeat(depth) + "]".repeat(depth), Nest)).name).toBe(
      "StreamConstraintsError",
    );
    expect(unlimited.readValue("[[]]", Nest)).toStrictEqual(new Set([new Set()]));
  });
});

inBothTiers("a string outside ASCII", (mapper) => {
  test("keeps names apart that differ only there, however often they repeat", () => {
    const reader = mapper().readerFor(t.object({ é: t.optional(t.int), ü: t.optional(t.int), 名: t.optional(t.int) }));
    for (const name of "éééüüé名名ü") {
      const json = `{"${name}":1}`;
      for (const input of [json, json, Buffer.from(json)]) expect(reader.readValue(input)).toStrictEqual({ [name]: 1 });
    }
    expect(errorOf(() => reader.readValue('{"ö":1}')).name).toBe("UnrecognizedPropertyError");
    expect(errorOf(() => reader.readValue(Buffer.from('{"\x80":1}', "latin1"))).name).toBe("JsonParseError");
  });

  test("keeps type ids, their property and enum constants apart", () => {
    const Dish = t.union({
      property: "種",
      subtypes: { é: t.object({ 類: t.enum(["甲", "乙"]) }), ü: t.object({ 類: t.string }) },
    });
    const dishes = [..."甲甲乙"].flatMap((類) => [..."ééü"].map((種) => ({ 類, 種 })));
    expect(mapper().readValue(JSON.stringify(dishes), t.array(Dish))).toStrictEqual(dishes);
  });

  // The low bytes of the last three are a quote, a backslash and a line feed.
  test.each([..."\x80ÿĀ日\uffff\ufffd😀Ģ屜Ċ"])("keeps %j at every distance from an escape and from the end", (char) => {
    const reader = mapper().readerFor(t.object({ text: t.string, any: t.unknown }));
    for (let length = 0; length < 70; length++) {
      const value = `${"x".repeat(length % 35)}${char.repeat(length)}\n${char}${"y".repeat(length)}`;
      const document = { text: value, any: [value] };
      expect(reader.readValue(JSON.stringify(document))).toStrictEqual(document);
    }
  });

  test.each<[string, number, string]>([
    [`{"text":"${"日".repeat(30)}" x}`, 42, `…${"日".repeat(22)}" x}`],
    [`{"text":"${"😀".repeat(30)}" x}`, 72, `…${"😀".repeat(22)}" x}`],
    [`{"text":${"😀".repeat(30)}}`, 9, `{"text":${"😀".repeat(24)}…`],
    [`{"text":${"я".repeat(99)}}`, 9, `{"text":${"я".repeat(24)}…`],
    ['{"text":\ufffd}', 9, '{"text":\ufffd}'],
    ['{"text":"é\\é"}', 11, '{"text":"é\\é"}'],
    ['{"text":"é\té"}', 11, '{"text":"é é"}'],
    ['{"text":"é', 11, '{"text":"é'],
  ])("fails as its bytes do (row %#)", (json, column, excerpt) => {
    const quoting = mapper({ includeSourceInLocation: true });
    const error = errorOf(() => quoting.readValue(json, Note));
    expect(error).toMatchObject({ column, excerpt });
    expect(error.message).toBe(errorOf(() => quoting.readValue(Buffer.from(json), Note)).message);
  });
});

test.each([
  ["JsonEOFError", "JsonParseError"],
  ["JsonParseError", "JsonProcessingError"],
  ["StreamConstraintsError", "JsonProcessingError"],
  ["InvalidDefinitionError", "JsonMappingError"],
  ["InvalidTypeIdError", "MismatchedInputError"],
  ["UnrecognizedPropertyError", "PropertyBindingError"],
  ["MismatchedInputError", "JsonMappingError"],
])("a %s is a %s, but not the other way round", (child, parent) => {
  const [Child, Parent] = [child, parent].map((name) => (library as any)[name]);
  expect([
    new Child("", {}) instanceof Parent,
    new Parent("", {}) instanceof Child,
    new Child("", {}) instanceof Error,
  ]).toStrictEqual([true, false, true]);
});
