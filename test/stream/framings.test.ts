// Where the items of each format start and end, and what a bad one costs.
import fc from "fast-check";
import { ObjectMapper, t, type StreamOptions } from "polymapper";
import { MapperPool } from "polymapper/pool";
import { afterAll, describe, expect, test } from "vitest";
import { all, cut, outcome } from "./support.js";

const mapper = new ObjectMapper();
const pool = new MapperPool(mapper, { threads: 1 });
afterAll(() => pool.close());

const Row = t.object({ id: t.int });
const RS = "\x1e";
const ITEMS: StreamOptions = { format: "array", path: ["page", "items"] };

/** The values, each bad item as `line:column name text`, and what is thrown. It is the same however the text is cut. */
async function read(text: string, options: StreamOptions, type: any = t.unknown, own = mapper) {
  const results = [];
  for (const size of [1e9, 1, 2, 3, 7, 33, ...(own === mapper ? [0] : [])]) {
    const chunks = size ? cut(Buffer.from(text), size) : text;
    const { values, rejected, thrown } = await outcome((on) =>
      (size ? own : pool).readBatches(chunks, type, { ...on, ...options }),
    );
    results.push({
      values: values.flat(),
      bad: rejected.map(({ error, text }) => `${error.line}:${error.column} ${error.name} ${text}`),
      paths: [...rejected.map(({ error }) => error.path), ...(thrown ? [thrown.path] : [])],
      message: (rejected[0]?.error ?? thrown)?.originalMessage,
      thrown: thrown && `${thrown.line}:${thrown.column} ${thrown.name}`,
    });
    expect(results.at(-1), `chunks of ${size}`).toStrictEqual(results[0]);
  }
  return results[0];
}

type Case = [text: string, values: unknown[], bad?: string[]];

// prettier-ignore
const CASES: Record<string, Case[]> = {
  values: [
    ["", []],
    [' 1 -2.5e3\ttrue false\nnull"a""b"7[1]{}null{"}":"\\\\"}0', [1, -2500, true, false, null, "a", "b", 7, [1], {}, null, { "}": "\\" }, 0]],
    ['{"a":\n[\n{},\n{}\n]}\n{}', [{ a: [{}, {}] }, {}]],
    ['{"a":x} 1 {"é😀":[1,]}2', [1, 2], ['1:6 JsonParseError {"a":x}', '1:21 JsonParseError {"é😀":[1,]}']],
    ['{}\nnot found: 404 "x"\n{}}{},{}', [{}, {}, {}, {}], ['2:1 JsonParseError not found: 404 "x"', "3:3 JsonParseError }", "3:6 JsonParseError ,"]],
    ['{"a":[1}\n{}', [{}], ['1:8 JsonParseError {"a":[1}']],
    ['{\n "a": "open,\n "b": 1\n}\n{}', [{}], ['2:13 JsonParseError {\n "a": "open,\n "b": 1\n}']],
    ['{} {"a":', [{}], ['1:9 JsonEOFError {"a":']],
  ],
  sse: [
    ["", []],
    [":\n\n: ping\n\ndata\n\ndata:\n\nevent:x\n\n", []],
    ["id:1\nevent:row\nretry:5000\n:note\ndata:1\n\ndata: 2\rid: 2\r\r\r\ndata:  3\r\n\r\n", [1, 2, 3]],
    ['data:{\ndata:  "a" : 1,\n:é }\ndate:x\ndata\ndata:  "data:" : 2\ndata:}\nid:]\n\n', [{ a: 1, "data:": 2 }]],
    ["unknown: 1\n data:1\nDATA:2\ndata :3\ndatas:4\n{}\n\ndata:5\n\n", [5]],
    ["data:[1,\ndata: x]\n\ndata:2\n\n", [2], ["2:7 JsonParseError [1,\n      x]"]],
    ['data:{"a":"\n\ndata:1\ndata:2\n\ndata:3\n\n', [3], ['1:12 JsonEOFError {"a":"', "4:6 MismatchedInputError 1\n     2"]],
    ["data:1\n\ndata:23\n", [1], ["3:6 JsonEOFError 23"]],
  ],
  "json-seq": [
    ["", []],
    [`${RS}${RS}1\n${RS}\n${RS} "a"${RS}{\n"b":[\n]}\r\n${RS}2 ${RS}{}`, [1, "a", { b: [] }, 2, {}]],
    [`${RS}{"a":"x\\${RS}1\n${RS}[[\n${RS}2\n${RS}{}}\n${RS}3 4\n`, [1, 2], ['1:9 JsonEOFError {"a":"x\\', "2:4 JsonEOFError [[", "4:4 JsonParseError {}}", "5:4 MismatchedInputError 3 4"]],
    [`${RS}12${RS}3\n${RS}true`, [3], ["1:2 JsonEOFError 12", "2:2 JsonEOFError true"]],
    [`1}\n${RS}2\n3\n`, [2], ["1:1 JsonParseError 1}", "3:1 JsonParseError 3"]],
  ],
};

describe.each(Object.entries(CASES))("%s", (format: any, cases) => {
  test.each(cases)("%j", async (text, values, bad = []) => {
    expect(await read(text, { format })).toMatchObject({ values, bad, thrown: undefined });
  });
});

test("among values, a line that is cut off anywhere costs only itself", async () => {
  const line = '{"a":[1,{"b":"x\\"y"}],"c":{"d":null}}';
  for (let end = 1; end < line.length; end++) {
    const { values, bad } = await read(`[1]\n${line.slice(0, end)}\n{"b":[2]}\n[3]`, { format: "values" });
    expect(values).toStrictEqual([[1], { b: [2] }, [3]]);
    expect(bad).toStrictEqual([expect.stringMatching(/^2:\d+ JsonEOFError/)]);
  }
});

describe("an array at a path", () => {
  test("is found among members that look like it", async () => {
    const text = `{"items":[0],"x":{"page":{"items":[0]}},"s":"\\"page\\":{",
      "p\\u0061ge" : {"n":1,"items":[{"id":1},\n{"id":"é"},{"id":3}],"next":[{}]},"end":null}\n`;
    expect(await read(text, ITEMS, Row)).toMatchObject({
      values: [{ id: 1 }, { id: 3 }],
      bad: ['3:7 InvalidFormatError {"id":"é"}'],
      paths: [["page", "items", 1, "id"]],
      thrown: undefined,
    });
  });

  test("may lie in arrays", async () => {
    const options: StreamOptions = { format: "array", path: [1, "a", 0] };
    expect((await read('[{"a":[[0]]},{"a":[[1,2],[0]]},[0],{}]', options)).values).toStrictEqual([1, 2]);
    expect((await read("[1]", options)).message).toMatch(/element 1 is missing; the array has 1/);
  });

  test.each([
    ['{"page":{"item":[],"n":1}}', [], "1:25 MismatchedInputError", /has: "item", "n". Did you mean "item"/, ["page"]],
    ['{"page":{"items":null}}', [], "1:18 MismatchedInputError", /not start with \[/, ["page", "items"]],
    ["[1]", [], "1:1 MismatchedInputError", /not start with {/, []],
    ['{"page":{"items":[1],"items":[2]}}', [1], "1:29 JsonParseError", /twice/, ["page"]],
    ['{"page":{"items":[1]}}{}', [1], "1:23 JsonParseError", /after the end/, []],
    ['{"page":{"items":[1]]}', [1], "1:21 JsonParseError", /a comma or }/, ["page"]],
    ['{"page":{"items":[1]}', [1], "1:22 JsonEOFError", /after the array/, []],
    ['{"other":[[', [], "1:12 JsonEOFError", /before the array/, []],
    ["{page:1}", [], "1:2 JsonParseError", /double quotes/, []],
    ['{"page" {', [], "1:9 JsonParseError", /colon/, []],
    ['{"\\x":1}', [], "1:6 JsonParseError", /no JSON string/, []],
  ])("fails for %j", async (text, values, thrown, message, path) => {
    expect(await read(text, ITEMS)).toStrictEqual({
      values,
      bad: [],
      thrown,
      message: expect.stringMatching(message),
      paths: [path],
    });
  });
});

const LONG = `"${"x".repeat(50)}"`;
test.each<[StreamOptions, string]>([
  [{ format: "values" }, `1\n${LONG}12345678 x`],
  [{ format: "sse" }, `data:1\n\n:${LONG}\r\ndata:${LONG}\ndata:1\n\ndata:12345678\n\ndata:x\n\n`],
  [{ format: "json-seq" }, `${RS}1\n${LONG}\n${RS}12345678\n${RS}x\n`],
  [ITEMS, `{${LONG}:${LONG},"page":{"items":[1,${LONG},12345678,x]}}`],
])("with %j only an item past the limit is dropped", async (options, text) => {
  const limited = new ObjectMapper({ limits: { maxDocumentLength: 8 } });
  expect(await read(text, options, t.unknown, limited)).toMatchObject({
    values: [1, 12345678],
    bad: [expect.stringMatching(/StreamConstraintsError "xxxxxxx$/), expect.stringMatching(/JsonParseError x$/)],
  });
});

test("damaged input gives the same however it is cut, also at the limit", async () => {
  const limited = new ObjectMapper({ limits: { maxDocumentLength: 12 } });
  const piece = fc.constantFrom(
    ...`[]{}"\\\n\n\r ,:1é${RS}`,
    '{"a":1}',
    '{"a":',
    "\r\n",
    "true",
    "data:",
    "\n\n",
    '"long long"',
  );
  const start = fc.constantFrom<[StreamOptions, string]>(
    [{ format: "values" }, ""],
    [{ format: "sse" }, "data:"],
    [{ format: "json-seq" }, RS],
    [ITEMS, '{"page":{"items":['],
  );
  const property = fc.asyncProperty(
    start,
    fc.array(piece, { minLength: 10, maxLength: 30 }),
    async ([options, first], pieces) => {
      const results = [];
      for (const size of [1e9, 1, 5]) {
        const chunks = cut(Buffer.from(first + pieces.join("")), size);
        const { values, rejected, thrown } = await outcome((on) =>
          limited.readValues(chunks, t.unknown, { ...on, ...options }),
        );
        results.push([values, rejected.map(({ text, error }) => [text, error.message]), thrown?.message]);
      }
      expect(results.slice(1)).toStrictEqual([results[0], results[0]]);
    },
  );
  await fc.assert(property, { seed: 12, numRuns: 300 });
});

test.each<[StreamOptions, string, string]>([
  [{ format: "values" }, "", "["],
  [{ format: "values" }, "", "x"],
  [{ format: "sse" }, "", "data:1\n"],
  [{ format: "sse" }, "data:1\n", ":\n"],
  [{ format: "json-seq" }, RS, "{"],
  [ITEMS, '{"', "x"],
])("with %j an item without end is refused soon (%j, %j)", async (options, start, repeated) => {
  function* source() {
    yield start;
    for (let count = 0; count < 200; count++) yield repeated.repeat(10_000);
    expect.fail("It reads on.");
  }
  const limited = new ObjectMapper({ limits: { maxDocumentLength: 1000 } });
  await expect(all(limited.readValues(source(), t.unknown, options))).rejects.toMatchObject({
    name: "StreamConstraintsError",
  });
});

test.each<[StreamOptions, string]>([
  [{ format: "values" }, '{"id":1}'],
  [{ format: "sse" }, 'data:{"id":1}\r\r'],
  [{ format: "json-seq" }, `${RS}{"id":1}\n`],
  [ITEMS, '{"page":{"items":[{"id":1},'],
])("with %j a value does not wait for the next", async (options, text) => {
  async function* live() {
    yield text;
    await new Promise(() => {});
  }
  expect((await mapper.readValues(live(), Row, options).next()).value).toStrictEqual({ id: 1 });
});

describe("the wrong format names the right one", () => {
  const rows = [{ id: 1 }, { id: 2 }];
  const each = (frame: (json: string) => string, indent = 0) =>
    rows.map((row) => frame(JSON.stringify(row, null, indent))).join("");
  const INPUTS: [right: RegExp, text: string, fitting: string[]][] = [
    [/format: "(lines|values)"/, each((json) => `${json}\n`), ["lines", "values"]],
    [/format: "values"/, each((json) => json), ["values"]],
    [/format: "values"/, each((json) => `${json}\n`, 2), ["values"]],
    [/format: "sse"/, each((json) => `data:${json}\n\n`), ["sse"]],
    [/format: "sse"/, `:hello\n${each((json) => `event: row\ndata: ${json}\n\n`)}`, ["sse"]],
    [/format: "json-seq"/, each((json) => `${RS}${json}\n`), ["json-seq"]],
    [/format: "array"/, JSON.stringify(rows), ["array", "document"]],
    [/format: "array"/, JSON.stringify(rows, null, 2), ["array", "document"]],
    [/format: "array",? with path/, JSON.stringify({ total: 2, items: rows }), ["document"]],
    [/format: "array",? with path/, JSON.stringify({ items: rows }, null, 2), ["document"]],
  ];
  test.each(INPUTS)("%s for %j", async (right, text, fitting) => {
    for (const format of ["lines", "array", "values", "sse", "json-seq"] as const) {
      if (!fitting.includes(format)) expect((await read(text, { format }, Row)).message, format).toMatch(right);
    }
    if (!fitting.includes("document")) expect(() => mapper.readValue(text, Row)).toThrow(right);
  });

  test("text without a field is no empty event stream", async () => {
    expect((await read("Service Unavailable\n", { format: "sse" })).thrown).toBe("1:1 MismatchedInputError");
  });

  test("a Schema Registry frame is not taken for UTF-32", () => {
    for (const id of [1, 42, 100_001]) {
      const framed = Buffer.from('\0....{"id":7}');
      framed.writeUInt32BE(id, 1);
      expect(() => mapper.readValue(framed, Row)).toThrow(/Schema Registry/);
    }
  });
});

test("any values are found in any format, and the place of a fault after them", async () => {
  const FRAMES: [StreamOptions, (items: string[]) => string][] = [
    [{ format: "values" }, (items) => items.join(" ")],
    [{ format: "sse" }, (items) => items.map((item) => `data:${item.replace(/\r\n|\r|\n/g, "$&data:")}\n\n`).join("")],
    [{ format: "json-seq" }, (items) => items.map((item) => `${RS}${item}\n`).join("")],
    [ITEMS, (items) => `{"x":${items[0]},"page":{"items":[${items.join()}]}}`],
  ];
  const string = fc.string({ unit: fc.constantFrom(...'\\\\"{}[],\né€😀a'), maxLength: 70 });
  const value = fc.oneof(string, fc.dictionary(string, fc.array(fc.oneof(string, fc.integer()))), fc.jsonValue());
  const lineEnd = fc.constantFrom("\n", "\r\n", "\r");
  const property = fc.asyncProperty(
    fc.array(value, { minLength: 1 }),
    fc.integer({ min: 0, max: 1 }),
    lineEnd,
    fc.constantFrom(1, 5, 31, 32, 33, 1e9),
    async (values, indent, end, size) => {
      // The larger chunks take several windows of the core.
      const padding = size === 1e9 ? Array(40).fill(values).flat() : [];
      const items = [...values, ...padding].map((each) => JSON.stringify(each, null, indent).replaceAll("\n", end));
      for (const [options, frame] of FRAMES) {
        const text = frame([...items, "[\x7f\x01]"]);
        const before = text.slice(0, text.lastIndexOf("\x7f")).split(/\r\n|\r|\n/);
        const found = await outcome((on) =>
          mapper.readValues(cut(Buffer.from(text), size), t.unknown, { ...on, ...options }),
        );
        expect(JSON.stringify(found.values)).toBe(JSON.stringify([...values, ...padding]));
        expect(found.rejected).toMatchObject([{ error: { line: before.length, column: before.at(-1)!.length + 1 } }]);
      }
    },
  );
  await fc.assert(property, { seed: 7464, numRuns: 60 });
});

test("streams take turns in the core's window", async () => {
  const loops = ['["a","b","c"]', '[[[1]],\n[[2]],\n[["\\\\"]]]'].map((text) =>
    all(mapper.readValues(cut(text, 1), t.unknown, { format: "array" })),
  );
  expect(await Promise.all(loops)).toStrictEqual([
    ["a", "b", "c"],
    [[[1]], [[2]], [["\\"]]],
  ]);
});
