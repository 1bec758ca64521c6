// Jackson's JsonReadFeatures, through every way in. What each row allows is what jackson-core 2.22 allows.
import { defineClass, ObjectMapper, t, type MapperOptions, type StreamOptions } from "polymapper";
import { MapperPool } from "polymapper/pool";
import { afterAll, describe, expect, test } from "vitest";
import { errorOf, inBothTiers } from "../support.js";
import { all, cut, outcome } from "./support.js";

// prettier-ignore
const FEATURES: [option: keyof MapperOptions, text: string, value: unknown, stillBad: string[]][] = [
  ["allowJavaComments", '/*/ " */{"a"/**/:/***/"/*" // \'\r}//', { a: "/*" }, ["[1/2]", "[1/**/2]", "[tr/**/ue]", "[1] /* open"]],
  ["allowYamlComments", '# "\n["#",1#]\n]#', ["#", 1], ["[1#]"]],
  ["allowTrailingComma", '{"a":[1 , ],"b":",]",}', { a: [1], b: ",]" }, ["[,]", "{,}", "[1,,]", '{"a":,}', "1,"]],
  ["allowMissingValues", '[,1,,[,],{"a":,"b":1},]', [null, 1, null, [null, null], { a: null, b: 1 }, null], [",", '{"a":}', '{"a":1,}', "{,}"]],
  ["allowSingleQuotes", `{'a"\\'':['\\\\',"'\\'",'\\"\\u0041']}`, { "a\"'": ["\\", "''", '"A'] }, ["'a\"", "'\\q'", "'\t'"]],
  ["allowUnquotedFieldNames", "{a:{$_1 :true,007:null,\nné-@#*+:[]}}", { a: { $_1: true, "007": null, "né-@#*+": [] } }, ["{a:b}", "[a]", "{a.b:1}", "{“a”:1}", "{:1}"]],
  ["allowBackslashEscapingAnyCharacter", '"\\q\\é\\\n\\n\\"\\\\q"', 'qé\n\n"\\q', ['"\\u12"', '"\n"', '"\\']],
  ["allowUnescapedControlChars", '{"\t":"a\r\n\0"}', { "\t": "a\r\n\0" }, ['"\\\n"', "[\0]"]],
  ["allowRsControlChar", "\x1e[1,\x1e2]\n", [1, 2], ['"\x1e"', "[1\x1e2]"]],
  ["allowLeadingZerosForNumbers", "[007,-00.50,00,100,1e01]", [7, -0.5, 0, 100, 10], ["0x1", "[+01]"]],
  ["allowLeadingPlusSignForNumbers", "[+1,+0.5e+1]", [1, 5], ["+-1", "[+]", "+ 1", "+true", "+.5"]],
  ["allowLeadingDecimalPointForNumbers", "[.5,-.5e1]", [0.5, -5], ["[.]", ".e1", "1.2.3"]],
  ["allowTrailingDecimalPointForNumbers", "[5.,-5.e1]", [5, -50], ["[.]", "1..5", "[1.5.]"]],
  ["allowNonNumericNumbers", '[NaN,Infinity,+Infinity,-Infinity,+INF,-INF,"NaN","\\u004EaN"]', [NaN, Infinity, Infinity, -Infinity, Infinity, -Infinity, "NaN", "NaN"], ["INF", "-NaN", "NaNs", "{NaN:1}"]],
];
const ALL: MapperOptions = Object.fromEntries(FEATURES.map(([option]) => [option, true]));

inBothTiers("lenient syntax", (mapper) => {
  describe.each(FEATURES)("%s", (option, text, value, stillBad) => {
    test("allows its syntax, and no more", () => {
      const lenient = mapper({ [option]: true });
      for (const input of [text, Buffer.from(text), Buffer.from(`\ufeff${text}`, "utf16le")]) {
        for (const type of [t.unknown, t.json]) expect(lenient.readValue(input, type)).toStrictEqual(value);
      }
      expect(lenient.readerFor(t.unknown).readAll([Buffer.from(text), text])).toStrictEqual([value, value]);
      for (const bad of stillBad)
        expect(errorOf(() => lenient.readValue(bad, t.unknown)).name, bad).toMatch(/Parse|EOF/);
    });

    test("is named by the error without it, but not to an API's client", () => {
      const others = { ...ALL, [option]: false, ...(option === "allowTrailingComma" && { allowMissingValues: false }) };
      for (const options of [{}, others]) {
        const error = errorOf(() => mapper(options).readValue(text, t.unknown));
        expect(error.message).toContain(option);
        expect(error.issues[0].message).not.toContain(option);
      }
    });
  });

  test("a number without digits is a number wherever it stands", () => {
    class Base {}
    class Sample extends Base {}
    defineClass(Base, { resolveWith: () => Sample });
    defineClass(Sample, { properties: { n: t.number, any: t.unknown } });
    const lenient = mapper({ allowNonNumericNumbers: true, allowCoercionOfScalars: false });
    expect(lenient.readValue('[{"n":-INF,"any":{"a":NaN}}]', t.array(Base))).toMatchObject([
      { n: -Infinity, any: { a: NaN } },
    ]);
    for (const type of [t.int, t.bigint, t.boolean]) expect(mapper(ALL).tryReadValue("NaN", type).ok).toBe(false);
  });

  test("errors point into the user's text", () => {
    const Config = t.object({ name: t.string, sizes: t.array(t.int) });
    const text = "/* é\n😀 */ {name: 'a\n\"b', // [\n  sizes: [+001, 'x', .5,],}";
    const error = errorOf(() =>
      mapper({ ...ALL, maxErrors: 5, includeSourceInLocation: true }).readValue(text, Config),
    );
    expect(error).toMatchObject({ path: ["sizes", 1], line: 4, column: 17, excerpt: "sizes: [+001, 'x', .5,],}" });
    expect(error.issues.map(({ line, column }: any) => `${line}:${column}`)).toStrictEqual(["4:17", "4:22"]);
    expect(errorOf(() => mapper(ALL).readValue("{name: /* a", Config))).toMatchObject({
      name: "JsonEOFError",
      column: 8,
    });
    expect(errorOf(() => mapper(ALL).readValue("{name:'a'\n", Config))).toMatchObject({ line: 2, column: 1 });
    expect(errorOf(() => mapper(ALL).readValue("// none", Config)).message).toContain("empty");
    expect(mapper({ includeSourceInLocation: true }).tryReadValue("x", t.int)).toMatchObject({
      error: { line: 1, column: 1, excerpt: "x" },
    });
  });

  test("limits hold", () => {
    const lenient = mapper({ ...ALL, limits: { maxDocumentLength: 3000 } });
    for (const text of ["[".repeat(2000), `[${",".repeat(2000)}]`, `1//${"é".repeat(2000)}`])
      expect(errorOf(() => lenient.readValue(text, t.unknown)).name).toBe("StreamConstraintsError");
  });
});

describe("in streams and the pool", () => {
  const Row = t.object({ id: t.int });
  const pools: MapperPool[] = [];
  afterAll(() => Promise.all(pools.map((pool) => pool.close())));
  const NUMBERS = { allowLeadingZerosForNumbers: true, allowTrailingComma: true };

  test.each<[StreamOptions, MapperOptions, string, number, number, string]>([
    [{ format: "lines" }, ALL, "# note\r\n{id:01} // '\r\n\r\n{'id':/**/'x'}\n{id:2,}", 4, 11, "{'id':/**/'x'}"],
    [{ format: "sse" }, ALL, "data:{id:01 // '\ndata:}\n\ndata:{id:'x'}\n\ndata:{id:2}\n\n", 4, 10, "{id:'x'}"],
    [{ format: "values" }, { ...NUMBERS, allowUnquotedFieldNames: true }, '{id:01}{id:"x"}{id:2,}', 1, 12, '{id:"x"}'],
    [{ format: "json-seq" }, NUMBERS, '\x1e{"id":01}\n\x1e{"id":"x"}\n\x1e{"id":2,}\n', 2, 8, '{"id":"x"}'],
    [{ format: "array", path: ["a"] }, NUMBERS, '{"a":[{"id":01},{"id":"x"},{"id":2,},],}', 1, 23, '{"id":"x"}'],
  ])("%j", async (options, features, text, line, column, bad) => {
    const mapper = new ObjectMapper({ ...features, includeSourceInLocation: true });
    pools.push(new MapperPool(mapper, { threads: 1 }));
    const task = `import { ObjectMapper, t } from "${new URL("../../dist/esm/index.js", import.meta.url)}";
      export const reader = new ObjectMapper(${JSON.stringify({ ...features, includeSourceInLocation: true })}).readerFor(t.object({ id: t.int }));
      export const handle = (rows) => rows;`;
    const reads = [
      (on: object) => mapper.readBatches(text, Row, on),
      (on: object) => mapper.readBatches(cut(Buffer.from(text), 1), Row, on),
      (on: object) => pools.at(-1)!.readBatches(text, Row, on),
      (on: object) => pools.at(-1)!.map(text, `data:text/javascript,${encodeURIComponent(task)}`, on),
    ];
    for (const read of reads) {
      const { values, rejected, thrown } = await outcome((on) => read({ ...on, ...options }));
      expect([values.flat(), thrown]).toStrictEqual([[{ id: 1 }, { id: 2 }], undefined]);
      expect(rejected).toMatchObject([{ text: bad, error: { line, column, excerpt: bad } }]);
    }
  });

  test("pool.readValue", async () => {
    pools.push(new MapperPool(new ObjectMapper(ALL), { threads: 1 }));
    for (const [, text, value] of FEATURES.filter(([option]) => option !== "allowMissingValues"))
      expect(await pools.at(-1)!.readValue(text, t.unknown)).toStrictEqual(value);
    await expect(pools.at(-1)!.readValue("/**/{id:'x'}", Row)).rejects.toMatchObject({ column: 9 });
  });

  test.each<[StreamOptions, keyof MapperOptions]>([
    [{ format: "array" }, "allowJavaComments"],
    [{ format: "array" }, "allowMissingValues"],
    [{ format: "array", path: ["a"] }, "allowUnquotedFieldNames"],
    [{ format: "values" }, "allowUnescapedControlChars"],
    [{ format: "json-seq" }, "allowSingleQuotes"],
  ])("%j refuses %s", async (options, option) => {
    await expect(all(new ObjectMapper({ [option]: true }).readValues("", Row, options))).rejects.toMatchObject({
      name: "InvalidDefinitionError",
      message: expect.stringContaining(option),
    });
  });
});
