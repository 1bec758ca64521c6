// A stream in which one message in ten is bad, against the same stream without faults.
import assert from "node:assert/strict";
import { ObjectMapper } from "polymapper";
import { toType } from "../contenders/polymapper.mjs";
import { assertSameData } from "../harness/compare.mjs";
import { race } from "../harness/race.mjs";
import { formatRatio, median, printTable, speedup } from "../harness/report.mjs";
import { inferSchema } from "../workloads/schema.mjs";
import { workloads } from "../workloads/documents.mjs";

const ONE_BAD_IN = 10;
const COPIES = 5;
/** As a file stream gives them. */
const CHUNK_BYTES = 64 * 1024;

/** How to damage an event, and the error that it must give. */
const FAULTS = {
  "syntax errors": [(event) => JSON.stringify(event).replace(',"ride":', ',"ride" '), "JsonParseError"],
  "cut-off lines": [(event) => JSON.stringify(event).slice(0, -20), "JsonEOFError"],
  "unknown ids": [(event) => JSON.stringify({ ...event, type: "RideCancelled" }), "InvalidTypeIdError"],
  "wrong types": [(event) => JSON.stringify({ ...event, ride: [event.ride] }), "MismatchedInputError"],
};
const STREAMS = {
  clean: [],
  "all kinds": Object.values(FAULTS),
  ...Object.fromEntries(Object.entries(FAULTS).map(([name, fault]) => [name, [fault]])),
};

const CONSUMERS = {
  async readValues(reader, chunks, onError, handle) {
    for await (const value of reader.readValues(chunks, { onError })) handle(value);
  },
  async readBatches(reader, chunks, onError, handle) {
    for await (const batch of reader.readBatches(chunks, { onError })) batch.forEach(handle);
  },
};

function streamOf(events, faults) {
  const [good, errors] = [[], []];
  const lines = events.map((event, index) => {
    if (faults.length === 0 || index % ONE_BAD_IN !== 0) return JSON.stringify(good[good.push(event) - 1]);
    const [damage, name] = faults[errors.length % faults.length];
    errors.push([index + 1, name]);
    return damage(event);
  });
  const bytes = Buffer.from(`${lines.join("\n")}\n`);
  const chunks = [];
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) chunks.push(bytes.subarray(at, at + CHUNK_BYTES));
  return { lines, chunks, good, errors };
}

export async function prepare(method) {
  const { documents, property } = workloads.events();
  const events = Array(COPIES).fill(documents).flat();
  const reader = new ObjectMapper().readerFor(toType(inferSchema(documents, property)));
  const consume = CONSUMERS[method];
  const keep = (value) => void (globalThis.lastResult = value);
  // Like a real handler, it asks for the error's message.
  const keepError = (error, { line, bytes }) => keep([error.message, line, bytes]);
  const tasks = {};
  for (const [name, faults] of Object.entries(STREAMS)) {
    const { chunks, good, errors } = streamOf(events, faults);
    const [values, reported] = [[], []];
    await consume(
      reader,
      chunks,
      (error, { line }) => void reported.push([line, error.name]),
      (value) => values.push(value),
    );
    assertSameData(`${method} with ${name}`, values, good, property);
    assert.deepEqual(reported, errors);
    tasks[name] = () => consume(reader, chunks, keepError, keep);
  }
  return { inputs: streamOf(events, []).lines, tasks, isAsync: true };
}

export function run(options) {
  const damaged = Object.keys(STREAMS).filter((name) => name !== "clean");
  const row = (method) => {
    const result = race(import.meta.url, method, options.time);
    const rate = Math.round(result.count / median(result.samples.clean)).toLocaleString("en");
    return [`\`${method}\``, rate, ...damaged.map((name) => formatRatio(speedup(result, name, "clean"), options))];
  };
  printTable(
    `NDJSON events of which one in ${ONE_BAD_IN} is bad and goes to \`onError\`: the share of the clean rate.`,
    [["", "clean, 1,000 lines/s", ...damaged], ...Object.keys(CONSUMERS).map(row)],
  );
}
