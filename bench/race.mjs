// Races the contenders on one workload, and prints their medians as JSON. Results are compared before any timing.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { ObjectMapper, t } from "polymapper";
import { Bench } from "tinybench";
import { classTransformerReader } from "./contenders/class-transformer.mjs";
import { toType } from "./contenders/polymapper.mjs";
import { pureReader } from "./contenders/pure-js.mjs";
import { zodReader } from "./contenders/zod.mjs";
import { inferSchema } from "./schema.mjs";
import { workloads } from "./workloads.mjs";

const [name, milliseconds] = process.argv.slice(2);
/** The contenders take turns, so that a machine whose speed drifts slows them all alike. */
const ROUNDS = 7;

const { documents, property } = Object.hasOwn(workloads, name)
  ? workloads[name]()
  : { documents: [new ObjectMapper().readValue(readFileSync(name), t.unknown)] };
const inputs = documents.map((document) => Buffer.from(JSON.stringify(document)));
// Each contender gets classes of its own, so that none changes what the engine has learnt about another's.
const schema = () => inferSchema(documents, property);
const type = toType(schema());
const reader = new ObjectMapper().readerFor(type);
const closures = new ObjectMapper({ codegen: false }).readerFor(toType(schema()));
const writer = new ObjectMapper().writerFor(type);
const fromText = (read) => (bytes) => read(bytes.toString());

const readers = {
  "JSON.parse": fromText(JSON.parse),
  polymapper: (bytes) => reader.readValue(bytes),
  "polymapper, no codegen": (bytes) => closures.readValue(bytes),
  "pure-JS mapper": fromText(pureReader(schema())),
  zod: fromText(zodReader(schema())),
  "class-transformer": fromText(classTransformerReader(schema())),
};

/** Only the data: no prototypes, and no type property, which instances express by their class. */
function dataOf(value, dropped) {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => dataOf(item));
  const entries = (value instanceof Map ? [...value] : Object.entries(value)).filter(
    ([key, item]) => key !== dropped && item !== undefined,
  );
  return Object.fromEntries(entries.map(([key, item]) => [key, dataOf(item)]));
}

function classNamesOf(value) {
  if (typeof value !== "object" || value === null) return [];
  const items = value instanceof Map ? [...value.values()] : Object.values(value);
  return [Object.getPrototypeOf(value).constructor.name, ...items.flatMap(classNamesOf)];
}

const values = inputs.map(readers.polymapper);
inputs.forEach((bytes, index) => {
  const expected = JSON.parse(bytes.toString());
  for (const [contender, read] of Object.entries(readers)) {
    assert.deepEqual(
      dataOf(read(bytes), property),
      dataOf(expected, property),
      `${contender} disagrees with JSON.parse`,
    );
  }
  assert.deepEqual(classNamesOf(values[index]), classNamesOf(readers["pure-JS mapper"](bytes)));
  assert.deepEqual(JSON.parse(writer.writeValueAsString(values[index])), expected);
});

const texts = inputs.map(String);
const tasks = {
  ...Object.fromEntries(
    Object.entries(readers).map(([contender, read]) => [contender, () => inputs.map((bytes) => read(bytes))]),
  ),
  "JSON.parse, from a string": () => texts.map((text) => JSON.parse(text)),
  "polymapper, from a string": () => texts.map((text) => reader.readValue(text)),
  "JSON.stringify": () => documents.map((document) => Buffer.from(JSON.stringify(document))),
  "polymapper, writing": () => values.map((value) => writer.writeValueAsBytes(value)),
};

const samples = Object.fromEntries(Object.keys(tasks).map((task) => [task, []]));
for (let round = 0; round < ROUNDS; round++) {
  const time = Number(milliseconds) / ROUNDS;
  const bench = new Bench({
    time,
    iterations: 2,
    warmup: round === 0,
    warmupTime: time * ROUNDS,
    warmupIterations: 2,
    throws: true,
  });
  for (const [task, run] of Object.entries(tasks)) bench.add(task, () => void (globalThis.lastResult = run()));
  for (const task of bench.runSync()) samples[task.name].push(task.result.latency.p50);
}
const bytes = inputs.reduce((sum, input) => sum + input.length, 0);
console.log(JSON.stringify({ count: inputs.length, bytes, samples }));
