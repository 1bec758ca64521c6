// node bench/suites/scaling.mjs [part of a name …]
// Whether ten times the input costs about ten times the time and memory, for documents that are made to cost more,
// and how soon input past a limit is refused. Each measurement has a process of its own.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { defineClass, JsonIdentityInfo, JsonMerge, ObjectMapper, t } from "polymapper";
import { printTable } from "../harness/report.mjs";

const GROWTH = 10;
/** Caches and the garbage collector make a linear cost grow by more than GROWTH; a quadratic one grows by 100. */
const SUSPECT_RATIO = 30;
const ROUNDS = 5;
const ENOUGH_MILLISECONDS = 1500;
const TIMEOUT_MILLISECONDS = 60_000;

const list = (count, item) => Array.from({ length: count }, (_, index) => item(index)).join();
const fields = (count, name, type) => Object.fromEntries(Array.from({ length: count }, (_, n) => [name(n), type]));
const sameEnds = (n) => `${"k".repeat(16)}${String(n).padStart(8, "0")}${"k".repeat(16)}`;

/** A recursive type: `build` gets the property that leads to the next level. */
function recursive(build) {
  const type = build({ next: t.optional(t.lazy(() => type)), text: t.optional(t.string) });
  return type;
}

const byProperty = () => recursive((link) => t.union({ property: "kind", subtypes: { a: t.object(link) } }));

/** The depth grows to just below the default limit, and the number of chains stays. */
function chains(count, closing, type, innermost = closing.replace(",", "{")) {
  const chain = (depth) => '{"next":'.repeat(depth - 1) + innermost + closing.repeat(depth - 1);
  return { type: () => t.array(type()), size: 99, json: (depth) => `[${list(count, () => chain(depth))}]` };
}

function family(baseOptions, link = (Base) => t.optional(Base)) {
  class Base {}
  class Own extends Base {}
  defineClass(Base, baseOptions(Own));
  defineClass(Own, { properties: { next: link(Base, Own), text: t.optional(t.string), own: t.optional(t.int) } });
  return { Base, Own };
}

/** A list of objects, of which the `i`th of `n` refers to the one that `target` names. */
function identities(target) {
  const annotations = [JsonIdentityInfo({ generator: "IntSequenceGenerator" })];
  const json = (n) => `[${list(n, (i) => `{"@id":${i},"next":${target(i, n)}}`)}]`;
  return {
    type: () =>
      t.array(
        family(
          () => ({ annotations }),
          (_, Own) => t.optional(Own),
        ).Own,
      ),
    size: 20_000,
    json,
  };
}

const keys = (name, type, size = 30_000) => ({ type, size, json: (n) => `{${list(n, (i) => `"${name(i)}":1`)}}` });
const run = (piece, type) => ({ type, size: 1e6 / piece.length, json: (n) => `{"text":"${piece.repeat(n)}"}` });
const Text = () => t.object({ text: t.string });
const Nothing = () => t.object({});

/** `json(size)` is the smaller document. One that `fails` is refused at its very end. */
const SHAPES = {
  "nesting, late ids": chains(300, ',"kind":"a"}', byProperty),
  "nesting, late ids behind text": chains(30, `,"text":"${"x".repeat(300)}","kind":"a"}`, byProperty),
  "nesting, late ids with escapes": chains(300, ',"k\\u0069nd":"a"}', byProperty),
  "nesting, missing ids": chains(
    300,
    ',"own":1}',
    () => family((Own) => ({ typeInfo: { defaultImpl: Own }, subtypes: { a: Own } })).Base,
  ),
  "nesting, late external ids": chains(
    300,
    ',"kind":"a"}',
    () => {
      const typeInfo = { include: "EXTERNAL_PROPERTY", property: "kind" };
      const link = (Base, Own) => ({ type: t.optional(Base), typeInfo, subtypes: { a: Own } });
      return family(() => ({}), link).Own;
    },
    "{}",
  ),
  "nesting, deduction": chains(300, ',"a":1}', () =>
    recursive((link) => {
      const subtypes = { a: t.object({ ...link, a: t.int }), b: t.object({ ...link, b: t.int }) };
      return t.union({ use: "DEDUCTION", subtypes });
    }),
  ),
  "nesting, present properties": chains(
    300,
    ',"own":1}',
    () => family((Own) => ({ presentPropertyHierarchy: { types: () => ({ OWN: Own }) } })).Base,
  ),
  "nesting, a custom resolver": {
    ...chains(1, `,"text":"${"x".repeat(3000)}"}`, () => family((Own) => ({ resolveWith: () => Own })).Base),
    size: 30,
  },
  "nesting, untyped": chains(300, ',"kind":"a"}', () => t.json),
  "nesting, merged": chains(
    300,
    ',"own":1}',
    () =>
      family(
        () => ({}),
        (_, Own) => ({ type: t.optional(Own), annotations: [JsonMerge()] }),
      ).Own,
  ),
  "distinct keys of a merged map": {
    type: () =>
      defineClass(
        class Merged {
          tags = new Map();
        },
        { properties: { tags: { type: t.map(t.string, t.int), annotations: [JsonMerge()] } } },
      ),
    size: 30_000,
    json: (n) => `{"tags":{${list(n, (i) => `"key${i}":1`)}}}`,
  },
  "object ids, each referring to the one before": identities((i) => Math.max(0, i - 1)),
  "object ids, each referring to the next": identities((i, n) => Math.min(i + 1, n - 1)),
  "all errors at once": {
    type: () => t.array(t.object({ a: t.int, b: t.int, c: t.int })),
    options: { maxErrors: Infinity },
    size: 3000,
    json: (n) => `[${list(n, () => '{"b":"x","a":[]}\n')}]`,
    fails: true,
  },
  "deduction among 500 subtypes": {
    type: () => {
      const member = (n) => [`s${n}`, t.object({ shared: t.int, [`own${n}`]: t.int })];
      const subtypes = Object.fromEntries(Array.from({ length: 500 }, (_, n) => member(n)));
      return t.array(t.union({ use: "DEDUCTION", subtypes }));
    },
    size: 30_000,
    json: (n) => `[${list(n, (i) => `{"shared":1,"own${i % 500}":2}`)}]`,
  },
  "distinct keys of a map": keys(
    (i) => `key${i}`,
    () => t.map(t.string, t.int),
  ),
  "distinct keys of a record": keys(
    (i) => `key${i}`,
    () => t.record(t.int),
  ),
  "keys of a map with the same ends": keys(sameEnds, () => t.map(t.string, t.int)),
  "unknown keys with the ends of 500 known ones": keys(sameEnds, () => t.object(fields(500, sameEnds, t.int))),
  "one key again and again": keys(
    () => "a",
    () => t.object({ a: t.int }),
    200_000,
  ),
  "short strings with the same ends": {
    type: () => t.array(t.string),
    size: 70_000,
    json: (n) => `[${list(n, (i) => `"aa${String(i).padStart(7, "0")}aa"`)}]`,
  },
  "tiny objects of a wide class": {
    type: () => t.array(defineClass(class Wide {}, { properties: fields(100, (n) => `p${n}`, t.optional(t.int)) })),
    // Both sizes stay below that at which the core's memory is given up after each read.
    size: 6000,
    json: (n) => `[${list(n, () => "{}")}]`,
  },
  "short escapes": run("\\n", Text),
  "escapes of surrogates": run("\\ud83d\\ude00", Text),
  "escapes between text outside ASCII": run('é\\"', Text),
  "escapes, skipped": run("\\\\", Nothing),
  "escapes, untyped": run("\\\\", () => t.unknown),
  "escapes before a late id": {
    type: byProperty,
    size: 500_000,
    json: (n) => `{"text":"${'\\"'.repeat(n)}","kind":"a"}`,
  },
  "escapes in a value that is refused": { ...run("\\n", () => t.object({ text: t.int })), fails: true },
  "a fault after many lines": {
    type: () => t.array(t.int),
    size: 300_000,
    json: (n) => `[${"1,\n".repeat(n)}]`,
    fails: true,
  },
};

const HOSTILE_SIZE = 10_000_000;
const SMALL_LIMIT = 1000;
/** Each limit, with a value far past it and the type that reads such a value. */
const LIMITS = {
  maxDepth: [() => "[".repeat(HOSTILE_SIZE), () => recursive(({ next }) => t.array(next))],
  maxNumberLength: [() => "1".repeat(HOSTILE_SIZE), () => t.bigint],
  maxStringLength: [() => `"${"x".repeat(HOSTILE_SIZE)}"`, () => t.string],
  maxDocumentLength: [() => `"${"x".repeat(HOSTILE_SIZE)}"`, () => t.string],
};

/** The least processor time of several rounds, in milliseconds: other work on the machine hardly changes it. */
function timeOf(action) {
  const times = [];
  while (times.length < ROUNDS && times.reduce((sum, time) => sum + time, 0) < ENOUGH_MILLISECONDS) {
    const before = process.cpuUsage();
    action();
    const { user, system } = process.cpuUsage(before);
    times.push((user + system) / 1000);
  }
  return Math.min(...times);
}

/** Memory is how far the first read raises the process's peak. */
function measure(name, file) {
  const { type, json, options, fails = false } = SHAPES[name];
  const reader = new ObjectMapper({ failOnUnknownProperties: name.startsWith("nesting"), ...options }).readerFor(
    type(),
  );
  reader.tryReadValue(json(2));
  const input = readFileSync(file);
  const read = () => {
    const { ok, error } = reader.tryReadValue(input);
    assert.equal(ok, !fails, error);
  };
  const before = process.memoryUsage.rss();
  read();
  const megabytes = (process.resourceUsage().maxRSS * 1024 - before) / 1e6;
  return { bytes: input.length, megabytes, milliseconds: timeOf(read) };
}

function measureApart(name, json, folder) {
  const file = join(folder, "input.json");
  writeFileSync(file, json);
  const args = [fileURLToPath(import.meta.url), "--measure", file, name];
  const { status, stdout } = spawnSync(process.execPath, args, {
    stdio: ["ignore", "pipe", "inherit"],
    timeout: TIMEOUT_MILLISECONDS,
  });
  if (status !== 0)
    throw new Error(`"${name}" ${status === null ? "was stopped" : "failed"} at ${json.length} characters.`);
  return JSON.parse(stdout);
}

function printGrowth(names, folder) {
  const rows = names.map((name) => {
    const { json, size } = SHAPES[name];
    const [small, large] = [size, size * GROWTH].map((n) => measureApart(name, json(Math.round(n)), folder));
    const cells = ["milliseconds", "megabytes"].flatMap((cost) => {
      const ratio = large[cost] / small[cost];
      return [large[cost].toFixed(0), `${ratio > SUSPECT_RATIO ? "! " : ""}${ratio.toFixed(1)}`];
    });
    return [name, (large.bytes / 1e6).toFixed(1), ...cells];
  });
  printTable(`Each document against one of a tenth its size. A ratio above ${SUSPECT_RATIO} is marked.`, [
    ["Document", "MB", "Time, ms", "Ratio", "Memory, MB", "Ratio"],
    ...rows,
  ]);
}

function printRefusals(names) {
  const harmless = Buffer.from(JSON.stringify(Array(HOSTILE_SIZE / 10).fill("a value")));
  const usual = timeOf(() => new ObjectMapper().readValue(harmless, t.array(t.string)));
  const rows = names.map((limit) => {
    const [json, type] = LIMITS[limit];
    const mapper = new ObjectMapper({ failOnUnknownProperties: false, limits: { [limit]: SMALL_LIMIT } });
    const input = Buffer.from(`{"a":${json()}}`);
    const refuse = (shape) => assert.throws(() => mapper.readValue(input, t.object(shape)), new RegExp(limit));
    const shapes = [{ a: type() }, { a: t.unknown }, {}];
    return [limit, ...shapes.map((shape) => (timeOf(() => refuse(shape)) / usual).toFixed(2))];
  });
  printTable(
    `Refusing ${HOSTILE_SIZE / 1e6} MB, as a share of the ${usual.toFixed(0)} ms that reading as much takes.`,
    [["Limit", "Typed", "Untyped", "Skipped"], ...rows],
  );
}

const { values, positionals } = parseArgs({ allowPositionals: true, options: { measure: { type: "string" } } });
if (values.measure) {
  console.log(JSON.stringify(measure(positionals[0], values.measure)));
} else {
  const chosen = (table) =>
    Object.keys(table).filter((name) => positionals.length === 0 || positionals.some((part) => name.includes(part)));
  const [shapes, limits] = [chosen(SHAPES), chosen(LIMITS)];
  if (shapes.length + limits.length === 0) {
    console.error(`No row has such a name. The rows:\n${Object.keys({ ...SHAPES, ...LIMITS }).join("\n")}`);
    process.exit(2);
  }
  const folder = mkdtempSync(join(tmpdir(), "polymapper-scaling-"));
  try {
    if (shapes.length > 0) printGrowth(shapes, folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
  if (limits.length > 0) printRefusals(limits);
}
