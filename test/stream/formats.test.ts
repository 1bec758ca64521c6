import { Readable } from "node:stream";
import { t } from "polymapper";
import { expect, test } from "vitest";
import { inBothTiers, model } from "../support.js";
import { all, cat, cut, dog, outcome, Pet } from "./support.js";

const LINES = ['{"kind":"dog","name":"Žućo 🐕"}', '{"lives":9,"kind":"cat"}', '{"kind":"dog","name":"a\\"],\\\\"}'];
const PETS = [dog("Žućo 🐕"), cat(9), dog('a"],\\')];

const utf16 = (text: string) => Buffer.from(text, "utf16le");
const utf32 = (text: string) => Buffer.from(Uint32Array.from(text, (char) => char.codePointAt(0)!).buffer);
const ENCODINGS: Record<string, (text: string) => string | Uint8Array> = {
  text: (text) => text,
  "text with a mark": (text) => `\ufeff${text}`,
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16LE": utf16,
  "UTF-16LE with a mark": (text) => utf16(`\ufeff${text}`),
  "UTF-16BE": (text) => utf16(text).swap16(),
  "UTF-16BE with a mark": (text) => utf16(`\ufeff${text}`).swap16(),
  "UTF-32LE with a mark": (text) => utf32(`\ufeff${text}`),
  "UTF-32BE": (text) => utf32(text).swap32(),
};
const SIZES = [1, 2, 3, 5, 17, 1000];

inBothTiers("streams", (mapper) => {
  test.each([
    ["lines", `${LINES.join("\n")}\n`],
    ["lines", LINES.join("\r\n")],
    ["lines", LINES.join("\r")],
    ["lines", `\n \t\n${LINES.join(" \r\n\r\n  ")}\n\n`],
    ["array", `[${LINES.join(",")}]`],
    ["array", `\r\n [\r\n\t${LINES.join(" ,\r\n\t")}\r\n]\r\n`],
    ["values", LINES.join("")],
    ["values", PETS.map((_, index) => JSON.stringify(JSON.parse(LINES[index]), null, 1)).join("\r\n")],
    ["sse", LINES.map((line) => `data:${line}\n\n`).join("")],
    ["sse", LINES.map((line) => `: é\r\nid: 1\r\ndata: ${line.replace(",", ",\r\ndata: ")}\r\n\r\n`).join("")],
    ["json-seq", LINES.map((line) => `\x1e${line}\n`).join("")],
  ] as const)("%s %j reads alike in every encoding, cut anywhere", async (format, text) => {
    const reader = mapper().readerFor(Pet);
    for (const [name, encode] of Object.entries(ENCODINGS)) {
      for (const size of SIZES) {
        expect(await all(reader.readValues(cut(encode(text), size), { format })), `${name} ${size}`).toStrictEqual(
          PETS,
        );
      }
    }
  });

  const bytes = () => new TextEncoder().encode(LINES.join("\n"));
  test.each<[string, () => any]>([
    ["a string", () => LINES.join("\n")],
    ["bytes", bytes],
    ["an ArrayBuffer", () => bytes().buffer],
    ["a Node stream", () => Readable.from(cut(bytes(), 7))],
    ["a Node stream of text", () => Readable.from(cut(bytes(), 7), { objectMode: false }).setEncoding("utf8")],
    ["a web stream", () => new Blob([bytes()]).stream()],
    ["text and bytes by turns", () => ["", LINES[0], Buffer.from(`\n${LINES[1]}`), new Uint8Array(), `\n${LINES[2]}`]],
    [
      "a generator that reuses its buffer",
      async function* () {
        const buffer = new Uint8Array(4);
        for (const piece of cut(bytes(), 4)) yield (buffer.set(piece), buffer.subarray(0, piece.length));
      },
    ],
  ])("%s is a source", async (_, source) => {
    expect(await all(mapper().readValues(source(), Pet))).toStrictEqual(PETS);
    expect((await all(mapper().readBatches(source(), Pet))).flat()).toStrictEqual(PETS);
  });

  test.each([
    ["lines", "", []],
    ["lines", "\n\r\n ", []],
    ["lines", "1", [1]],
    ["lines", '12\nnull\n"a"\n[]\ntrue', [12, null, "a", [], true]],
    ["array", " [ ] ", []],
    ["array", '[12,null,"a",[[],{}],true]', [12, null, "a", [[], {}], true]],
  ] as const)("%s %j", async (format, text, values) => {
    for (const size of SIZES) {
      const batches = await all(mapper().readBatches(cut(Buffer.from(text), size), t.unknown, { format }));
      expect(batches.flat()).toStrictEqual(values);
      expect(batches).not.toContainEqual([]);
    }
  });

  test.each([
    ['{"kind":"cow"}', "InvalidTypeIdError", [], 9],
    ['{"kind":"dog","name":"ž","age":1}', "UnrecognizedPropertyError", ["age"], 26],
    ['{"kind":"cat"}', "MismatchedInputError", ["lives"], 1],
    ['{"kind":"cat","lives":"many"}', "InvalidFormatError", ["lives"], 23],
    ['{"kind":"dog","name":"open', "JsonEOFError", ["name"], 27],
    ['{"kind":"dog",', "JsonEOFError", [], 15],
    ['{"kind":"cat","lives":1} {"kind":"cat","lives":2}', "MismatchedInputError", [], 26],
    ["<html>", "JsonParseError", [], 1],
    ["\0", "JsonParseError", [], 1],
  ])("the bad line %j costs itself alone", async (bad, name, path, column) => {
    const source = Buffer.from(`${LINES[0]}\r\n\r\n${bad}\r\n${LINES[1]}\r\n`);
    // Trailing tokens would be a lost value, so they fail whatever the option says.
    const reader = mapper({ failOnTrailingTokens: false }).readerFor(Pet);
    for (const size of SIZES) {
      const read = (options: object) => reader.readValues(cut(source, size), options);
      const error = { name, path, line: 3, column };
      expect(await outcome(read)).toMatchObject({
        values: PETS.slice(0, 2),
        rejected: [{ line: 3, text: bad, error }],
      });
      expect(await outcome(read, false)).toMatchObject({ values: [PETS[0]], thrown: error });
    }
  });

  test("a bad element has its index, line and column in the whole array", async () => {
    const source = Buffer.from(`[${LINES[0]}, {"kind":"cow"},\r\n {"kind":"cat",\n"lives":[1,"]"]},${LINES[1]}]`);
    for (const size of SIZES) {
      expect(
        await outcome((on) => mapper().readValues(cut(source, size), Pet, { ...on, format: "array" })),
      ).toMatchObject({
        values: PETS.slice(0, 2),
        rejected: [
          { line: 1, text: '{"kind":"cow"}', error: { path: [1], line: 1, column: LINES[0].length + 12 } },
          { line: 2, text: '{"kind":"cat",\n"lives":[1,"]"]}', error: { path: [2, "lives"], line: 3, column: 9 } },
        ],
      });
    }
  });

  test.each([
    ["", [], "MismatchedInputError", 1, /empty/],
    ["{}", [], "MismatchedInputError", 1, /format: "lines"/],
    ["[1,2", [1], "JsonEOFError", 5, /cut off/],
    ["[1,]", [1], "JsonParseError", 4, /trailing comma/],
    ["[1,,2]", [1], "JsonParseError", 4, /found a comma/],
    ["[1] [2]", [1], "JsonParseError", 5, /after the end/],
  ])("the broken array %j fails even with a handler", async (text, values, name, column, message) => {
    for (const size of SIZES) {
      const result = await outcome((on) => mapper().readValues(cut(text, size), t.int, { ...on, format: "array" }));
      expect(result).toMatchObject({ values, rejected: [], thrown: { name, line: 1, column } });
      expect(result.thrown.message).toMatch(message);
    }
  });

  test.each([
    ["lines", `1\r\n"${"x".repeat(50)}"\r\n2\r\nx`, 4],
    ["array", `[1,\n"${"x".repeat(50)}",\n2,x]`, 3],
  ] as const)("a document past the limit is dropped from %s, up to its end", async (format, text, lastLine) => {
    const limited = mapper({ limits: { maxDocumentLength: 8 } });
    for (const size of SIZES) {
      expect(await outcome((on) => limited.readValues(cut(text, size), t.unknown, { ...on, format }))).toMatchObject({
        values: [1, 2],
        rejected: [
          { line: 2, text: '"xxxxxxx', error: { name: "StreamConstraintsError", line: 2 } },
          { line: lastLine, error: { path: format === "array" ? [3] : [] } },
        ],
      });
    }
  });

  test.each([
    ["Latin-1", Buffer.from('"a"\n"caf\xe9"\n"b"', "latin1"), /Latin-1/],
    ["half a pair in UTF-16", utf16('"a"\n"\ud83d"\n"b"'), /lone surrogate/],
    ["half a unit of UTF-16", utf16('"a"\n"b"\n12').subarray(0, -1), /lone surrogate/],
  ])("%s spoils one line", async (_, source, message) => {
    const { values, rejected } = await outcome((on) => mapper().readValues(source, t.string, on));
    expect(values).toStrictEqual(["a", "b"]);
    expect(rejected.map(({ error }) => error.message)).toStrictEqual([expect.stringMatching(message)]);
  });

  test("text keeps its lone surrogates, as for readValue", async () => {
    expect(await all(mapper().readValues(cut('"\ud83d"\n"\udc15"', 1), t.string))).toStrictEqual(["\ud83d", "\udc15"]);
  });

  test("large input comes in many batches, with long lines and tiny objects of a wide class whole", async () => {
    const properties = Object.fromEntries(Array.from({ length: 200 }, (_, i) => [`p${i}`, t.optional(t.string)]));
    const long = "é".repeat(300_000);
    const batches = await all(
      mapper().readBatches(`${"{}\n".repeat(30_000)}{"p7":"${long}"}\n{}`, model("Wide", { properties })),
    );
    expect(batches.length).toBeGreaterThan(1);
    expect(batches.flat().length).toBe(30_002);
    expect(batches.flat().at(-2)).toMatchObject({ p7: long });
  });

  test("a module's refusal, a duplicate name and a throwing constructor each cost one line", async () => {
    const Checked = t.custom(t.object({ n: t.int }), {
      read: ({ n }) => (n === 2 ? expect.fail("two") : n),
      write: (n) => ({ n }),
    });
    const strict = mapper({ strictDuplicateDetection: true });
    strict.registerModule({ afterRead: (value) => value === 3 && expect.fail("three") });
    const result = await outcome((on) => strict.readValues('{"n":1,"n":1}\n{"n":2}\n{"n":3}\n{"n":4}', Checked, on));
    expect(result.values).toStrictEqual([4]);
    expect(result.rejected.map(({ error }) => error.line)).toStrictEqual([1, 2, 3]);
  });

  test("a read after a stream has positions of its own", async () => {
    const shared = mapper();
    await outcome((on) => shared.readValues("[1,\n2,\nx]", t.int, { ...on, format: "array" }));
    expect(shared.tryReadValue("x", t.int)).toMatchObject({ error: { line: 1, column: 1, path: [] } });
  });
});

inBothTiers("what is no value", (mapper) => {
  const read = (source: any, options = {}) =>
    outcome((more) => mapper().readValues(source, t.unknown, { ...options, ...more }));

  test.each(["orders.ndjson", "./data/orders", "C:\\data\\a b.json.gz", "https://example.com/orders"])(
    "the name %s is no source",
    async (name) => {
      const { rejected, thrown } = await read(name);
      expect([rejected, thrown.message]).toEqual([[], expect.stringContaining("createReadStream")]);
    },
  );

  test.each(['"a.json"', "1.5", "1.5e3", "null"])("%s is a source", async (text) => {
    expect((await read(text)).values).toEqual([JSON.parse(text)]);
  });

  test.each(["_ping", "1:a", "é"])("an event stream may start with the field %s", async (field) => {
    expect(await read(`${field}\n\ndata:1\n\n`, { format: "sse" })).toEqual({ values: [1], rejected: [] });
  });
});
