import { spawnSync } from "node:child_process";
import { getEventListeners } from "node:events";
import { createReadStream, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import {
  InvalidDefinitionError,
  JsonProcessingError,
  ObjectMapper,
  only,
  pick,
  t,
  UnrecognizedPropertyError,
} from "polymapper";
import { MapperPool } from "polymapper/pool";
import { ConstraintViolationError } from "polymapper/validation";
import { afterAll, describe, expect, test } from "vitest";
import { all, Cat, cat, cut, dog, outcome, Pet } from "../stream/support.js";
import { errorOf, inBothTiers, model } from "../support.js";

const TASK = new URL("task.mjs", import.meta.url);
const COUNT = 60_000;
const range = (count: number) => Array.from({ length: count }, (_, index) => index);
const facts = (error: any) => ({ ...error, name: error.name, message: error.message });

inBothTiers("a pool", (makeMapper) => {
  const mapper = makeMapper({ limits: { maxDocumentLength: 3_000_000 } });
  const pool = new MapperPool(mapper, { threads: 2 });
  afterAll(() => pool.close());

  const Mixed = t.object({ texts: t.array(t.string), big: t.bigint, any: t.unknown, coerced: t.int, pet: Pet });
  const texts = range(3000).map((index) => (index % 3 ? `text number ${index}` : `ž🐕${index}`));
  const mixed = `{"texts":${JSON.stringify(texts)},"big":${"9".repeat(30)},"any":{"a":[1]},"coerced":"7","pet":{"lives":1,"kind":"cat"}}`;

  test.each<[string, any, any]>([
    ["a subtype", '{"kind":"dog","name":"Rex"}', Pet],
    ["every kind of slot", mixed, Mixed],
    ["UTF-16", Buffer.from(`\ufeff${mixed}`, "utf16le"), Mixed],
    ["a scalar", "12", t.int],
    ["null", "null", t.nullable(Pet)],
  ])("reads %s as the mapper does", async (_, input, type) => {
    for (const given of [input, Buffer.from(input)]) {
      expect(await pool.readValue(given, type)).toStrictEqual(mapper.readValue(given, type));
    }
  });

  test.each<any>(
    ["", '{"kind":"cow"}', '{"kind":"dog",\n"nmae":1}', '{"kind":"cat"}', '{"kind":', " ".repeat(3_000_001), 5].map(
      (input) => [input],
    ),
  )("fails as the mapper does (row %#)", async (input) => {
    const error = await pool.readValue(input, Pet).catch((thrown) => thrown);
    const expected = errorOf(() => mapper.readValue(input, Pet));
    expect(error.constructor).toBe(expected.constructor);
    expect(facts(error)).toStrictEqual(facts(expected));
  });

  test("leaves the caller's buffer whole, and answers each of many calls", async () => {
    const inputs = range(200).map((lives) => new TextEncoder().encode(`{"kind":"cat","lives":${lives}}`));
    expect(await Promise.all(inputs.map((input) => pool.readValue(input.buffer, Pet)))).toStrictEqual(
      range(200).map(cat),
    );
    expect(inputs.map((input) => mapper.readValue(input, Pet))).toStrictEqual(range(200).map(cat));
  });

  test("reads less, with pick and only", async () => {
    const Lives = pick(only(Pet, [Cat]), { lives: true });
    const lines = range(COUNT).map((n) => (n % 2 ? `{"kind":"cat","lives":${n},"new":1}` : '{"kind":"dog","name":[]}'));
    expect(await pool.readValue(lines[0], Lives)).toBeUndefined();
    expect((await all(pool.readBatches(lines.join("\n"), Lives))).flat()).toStrictEqual(
      range(COUNT / 2).map((half) => ({ lives: half * 2 + 1 })),
    );
    await expect(pool.readValue('{"kind":"cow"}', Lives)).rejects.toMatchObject({ typeId: "cow" });
  });

  test("sees a subtype that is registered after it was made", async () => {
    const Base = model("Base", { typeInfo: { use: "NAME" }, subtypes: () => ({}) });
    const Late = model("Late", { properties: {} }, Base);
    await expect(pool.readValue('{"@type":"late"}', Base)).rejects.toMatchObject({ typeId: "late" });
    mapper.registerSubtypes(Base, { late: Late });
    expect(await pool.readValue('{"@type":"late"}', Base)).toBeInstanceOf(Late);
  });

  test("reports an element that is too long, and then that the array ends inside it", async () => {
    const small = new MapperPool(makeMapper({ limits: { maxDocumentLength: 4 } }), { threads: 1 });
    expect(
      await outcome((on) => small.readBatches('[1,"too long', t.unknown, { ...on, format: "array" })),
    ).toMatchObject({
      values: [[1]],
      rejected: [{ text: '"too', error: { name: "StreamConstraintsError" } }],
      thrown: { name: "JsonEOFError" },
    });
    await small.close();
  });

  const documents = range(COUNT).map((index) => {
    if (index === 40_000) return `"${"x".repeat(4_000_000)}"`;
    return index % 9973 === 9000 ? '{"kind":"cow"}' : `{"kind":"dog","name":"ž${index}"}`;
  });
  test.each([
    ["lines", documents.join("\r\n")],
    ["array", `[${documents.join(",\n")}]`],
    ["values", documents.join(" ")],
    ["sse", documents.map((each) => `id:1\ndata:${each}\n\n`).join("")],
    ["json-seq", documents.map((each) => `\x1e${each}\n`).join("")],
  ] as const)("reads %s in order, with the mapper's errors", async (format, text) => {
    const source = () => cut(Buffer.from(text), 50_001);
    for (const handles of [true, false]) {
      const results = await Promise.all(
        [pool, mapper].map(async (reader) => {
          const read = (on: object) => reader.readBatches(source(), Pet, { ...on, format });
          const { values, rejected, thrown } = await outcome(read, handles);
          const faults = rejected.map(({ line, text, error }) => [line, text.length, facts(error)]);
          return {
            names: values
              .flat()
              .map((pet: any) => pet.name)
              .join(),
            first: values.flat()[0],
            faults,
            thrown: thrown && facts(thrown),
          };
        }),
      );
      expect(results[0]).toStrictEqual(results[1]);
      expect(results[0].first).toStrictEqual(dog("ž0"));
      expect(results[0].faults.length).toBe(handles ? 7 : 0);
    }
  });
});

describe("map", () => {
  const pool = new MapperPool(new ObjectMapper(), { threads: 2 });
  afterAll(() => pool.close());
  const jobs = range(COUNT).map((n) => `{"n":${n},"pad":"${"x".repeat(40)}"}`);

  test("handles instances in every worker, and gives the results in order", async () => {
    const results = await all(pool.map<any>(jobs.join("\n"), fileURLToPath(TASK)));
    expect(results.flatMap(({ numbers }) => numbers)).toStrictEqual(range(COUNT));
    expect(results.every(({ areJobs }) => areJobs)).toBe(true);
    expect(new Set(results.map(({ threadId }) => threadId)).size).toBe(2);
  });

  test.each([
    ["lines", (items: string[]) => items.join("\n"), []],
    ["array", (items: string[]) => `[${items.join(",\n")}]`, [50_000]],
    ["values", (items: string[]) => items.join("\n"), []],
  ] as const)("errors in %s keep their class, fields and place", async (format, frame, index) => {
    const text = frame(jobs.with(50_000, '{"m":1}').with(50_002, '{"n":-1}'));
    const read = (on: object) => pool.map(text, TASK, { ...on, format });
    const { values, rejected } = await outcome(read);
    expect(values.flatMap(({ numbers }: any) => numbers).length).toBe(COUNT - 2);
    expect(rejected).toMatchObject([
      { line: 50_001, text: '{"m":1}', error: { line: 50_001, column: 2, path: [...index, "m"], propertyName: "m" } },
      { line: 50_003, error: { name: "ConstraintViolationError", violations: [{ path: "n", constraint: "Min" }] } },
    ]);
    expect(rejected[0].error).toBeInstanceOf(UnrecognizedPropertyError);
    expect(rejected[0].error.message).toContain("line 50001");
    expect(rejected[0].error.issues).toMatchObject([{ line: 50_001, message: expect.not.stringContaining("failOn") }]);
    expect(rejected[1].error).toBeInstanceOf(ConstraintViolationError);
    expect(rejected[1].error.issues).toMatchObject([{ path: ["n"] }]);

    const stopped = await outcome(read, false);
    expect(stopped.values.flatMap(({ numbers }: any) => numbers)).toStrictEqual(range(50_000));
    expect(stopped.thrown).toBeInstanceOf(UnrecognizedPropertyError);
  });

  test.each([
    ["exit", /worker failed.*3/],
    ["crash", /worker failed.*JSON/],
    ["throw", /handle failed: too hot/],
    ["function", /worker failed.*cloned.*=>/],
  ])("a task that ends in %s is rejected, and the pool goes on", async (act, message) => {
    for (let round = 0; round < 3; round++) {
      const error = await all(pool.map(`{"n":1,"act":"${act}"}`, TASK)).catch((thrown) => thrown);
      expect(error).toBeInstanceOf(JsonProcessingError);
      expect(error.message).toMatch(message);
      expect(error.cause).toBeDefined();
    }
    expect(await all(pool.map('{"n":1}', TASK))).toMatchObject([{ numbers: [1] }]);
  });

  test.each([
    [new URL("missing.mjs", TASK), /cannot be loaded/],
    ["data:text/javascript,export const handle = () => 1", /must export/],
  ])("the module %s is refused", async (url, message) => {
    const error = await all(pool.map("1", url)).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InvalidDefinitionError);
    expect(error.message).toMatch(message);
  });

  test("what handle throws keeps its class, name, fields and causes", async () => {
    const { cause } = await all(pool.map('{"n":1,"act":"refuse"}', TASK)).catch((thrown) => thrown);
    const inner = { message: "refused", code: "ECONNREFUSED", port: 1 };
    expect(cause).toMatchObject({ name: "DownError", message: "all down", code: 7, cause: inner, errors: [inner] });
    expect(cause.cause).toBeInstanceOf(TypeError);
    expect(cause.cause.stack).toContain("task.mjs");
  });

  test("an abort frees the workers that handle keeps, and leaves no listener", async () => {
    const signal = AbortSignal.timeout(300);
    const loops = range(4).map(() => all(pool.map('{"n":1,"act":"spin"}', TASK, { signal })));
    const other = all(pool.map('{"n":2}', TASK));
    for (const { reason } of (await Promise.allSettled(loops)) as any[]) expect(reason).toBe(signal.reason);
    expect(await other).toMatchObject([{ numbers: [2] }]);
    expect(getEventListeners(signal, "abort")).toStrictEqual([]);
  });

  test("an abort does not wait for a busy worker", async () => {
    const loop = pool.map('{"n":1,"act":"hang"}', TASK, { signal: AbortSignal.timeout(10) });
    await expect(loop.next()).rejects.toMatchObject({ name: "TimeoutError" });
  });
});

test("close lets what was accepted finish, and refuses the rest", async () => {
  const pool = new MapperPool(new ObjectMapper(), { threads: 1 });
  const reads = range(50).map((n) => pool.readValue(String(n), t.int));
  await pool.close();
  expect(await Promise.all(reads)).toStrictEqual(range(50));
  await expect(pool.readValue("1", t.int)).rejects.toThrow(/closed/);
  await expect(all(pool.readBatches("1", t.int))).rejects.toThrow(/closed/);
  await pool.close();
});

test("close ends a handle that outlasts its time limit, and still finishes the reads", async () => {
  const pool = new MapperPool(new ObjectMapper(), { threads: 1 });
  const spinning = all(pool.map('{"n":1,"act":"spin"}', TASK)).catch((thrown) => thrown);
  await new Promise(setImmediate);
  const read = pool.readValue("5", t.int);
  expect(() => pool.close({ timeout: -1 })).toThrow(InvalidDefinitionError);
  await pool.close({ timeout: 50 });
  expect(await spinning).toMatchObject({ name: "JsonProcessingError", message: expect.stringContaining("50 ms") });
  expect(await read).toBe(5);
});

test("all that handle prints comes out, also if it then throws", () => {
  const script = `const { ObjectMapper } = require("polymapper"), { MapperPool } = require("polymapper/pool");
    const pool = new MapperPool(new ObjectMapper(), { threads: 1 });
    const run = (text) => pool.map(text, "${TASK}").next();
    run('{"n":1,"act":"print"}').then(() => run('{"n":1,"act":"print"}\\n{"n":1,"act":"throw"}\\n')).catch(() => pool.close());`;
  const { stdout, stderr } = spawnSync(process.execPath, ["-e", script], { encoding: "utf8", timeout: 60_000 });
  expect([stdout, stderr]).toStrictEqual(["out\n".repeat(40), "err\n".repeat(40)]);
});

test("a file stream is read whole and in large chunks, unless its maker has chosen their size", async () => {
  const folder = mkdtempSync(join(tmpdir(), "polymapper-pool-"));
  const pool = new MapperPool(new ObjectMapper(), { threads: 1 });
  writeFileSync(join(folder, "numbers"), range(400_000).join("\n"));
  for (const highWaterMark of [undefined, 100_000]) {
    const stream = createReadStream(join(folder, "numbers"), { highWaterMark });
    expect((await all(pool.readBatches(stream, t.int))).flat().join()).toBe(range(400_000).join());
    expect(stream.readableHighWaterMark).toBe(highWaterMark ?? 1 << 20);
  }
  await expect(all(pool.readBatches(createReadStream(join(folder, "none")), t.int))).rejects.toThrow(/ENOENT/);
  await pool.close();
  rmSync(folder, { recursive: true });
});

test.each<[any, any]>([
  [{}, {}],
  [undefined, {}],
  [new ObjectMapper(), { threads: 0 }],
  [new ObjectMapper(), { thread: 1 }],
])("a wrong mapper or option is refused (row %#)", (mapper, options) => {
  expect(() => new MapperPool(mapper, options)).toThrow(InvalidDefinitionError);
});

test.each([
  ["unused", "console.log(7)"],
  ["used", 'pool.readValue("7", t.int).then(console.log)'],
  [
    "crashed",
    `pool.map('{"n":1,"act":"exit"}', "${TASK}").next().catch(() => pool.readValue("7", t.int)).then(console.log)`,
  ],
])("a process ends by itself with a pool that is %s and not closed", (_, use) => {
  const script = `const { ObjectMapper, t } = require("polymapper"), { MapperPool } = require("polymapper/pool");
    const pool = new MapperPool(new ObjectMapper(), { threads: 2 }); ${use}`;
  const { status, stdout } = spawnSync(process.execPath, ["-e", script], { encoding: "utf8", timeout: 60_000 });
  expect({ status, stdout: stdout.trim() }).toStrictEqual({ status: 0, stdout: "7" });
});
