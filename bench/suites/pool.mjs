// What a pool saves the calling thread, and how `map` scales. Usage: node bench/suites/pool.mjs [megabytes] [rounds]
import assert from "node:assert/strict";
import { createReadStream, readFileSync } from "node:fs";
import { ObjectMapper, t } from "polymapper";
import { MapperPool } from "polymapper/pool";
import { Event, events, sumOf, withEventFile } from "../workloads/event-file.mjs";
import { median, printTable } from "../harness/report.mjs";

const [megabytes = 300, rounds = 7] = process.argv.slice(2).map(Number);
const TASK = new URL("../harness/pool-task.mjs", import.meta.url);
const EVENTS_PER_DOCUMENT = [1, 50, 200, 500, 2000, 20_000];
const BYTES_PER_TIMING = megabytes * 1e5;
const MAX_CALLS = 3000;

const mapper = new ObjectMapper();
const [one, two] = [1, 2].map((threads) => new MapperPool(mapper, { threads }));

/** `busy` is the time that this thread's event loop did not spend waiting. The first round only warms up. */
async function compare(expected, ours, baseline) {
  const time = async (run) => {
    // The loop's figures move on only between its turns.
    await new Promise(setImmediate);
    const before = performance.eventLoopUtilization();
    assert.equal(await run(), expected);
    const { active, idle } = performance.eventLoopUtilization(before);
    return { busy: active, wall: active + idle };
  };
  const pairs = [];
  for (let round = 0; round <= rounds; round++) pairs.push([await time(ours), await time(baseline)]);
  const over = (figure) => median(pairs.slice(1).map((pair) => figure(...pair)));
  return {
    share: `${Math.round(over((a, b) => (100 * a.busy) / b.busy))}%`,
    speedup: over((a, b) => b.wall / a.wall).toFixed(2),
    seconds: over((a) => a.wall / 1000),
  };
}

async function total(results, valueOf = (sum) => sum) {
  let sum = 0;
  for await (const result of results) sum += valueOf(result);
  return sum;
}

await withEventFile(megabytes, "lines", async ({ path, sum }) => {
  const whole = readFileSync(path);
  const sources = {
    "bytes in memory": () => whole,
    "a file, 64 KiB chunks": () => createReadStream(path),
    "a file, 1 MiB chunks": () => createReadStream(path, { highWaterMark: 1 << 20 }),
  };
  const rows = [];
  for (const [name, source] of Object.entries(sources)) {
    const [pooled, plain] = [one, mapper].map((reader) => () => total(reader.readBatches(source(), Event), sumOf));
    const batches = await compare(sum, pooled, plain);
    const mapped = await compare(sum, ...[two, one].map((pool) => () => total(pool.map(source(), TASK))));
    rows.push([name, batches.share, batches.speedup, mapped.speedup, Math.round(megabytes / mapped.seconds)]);
  }
  printTable(`${megabytes} MB of events. \`readBatches\` has one worker, and is set against the plain mapper.`, [
    ["", "`readBatches`: calling thread's time", "its speed", "`map`: two threads against one", "its MB/s"],
    ...rows,
  ]);
});

const rows = [];
for (const count of EVENTS_PER_DOCUMENT) {
  const values = Array.from({ length: count }, (_, index) => events[index % events.length]);
  const document = Buffer.from(JSON.stringify(values));
  const calls = Math.min(MAX_CALLS, Math.ceil(BYTES_PER_TIMING / document.length));
  const [pooled, plain] = [one, mapper].map((reader) => async () => {
    let sum = 0;
    for (let call = 0; call < calls; call++) sum += sumOf(await reader.readValue(document, t.array(Event)));
    return sum;
  });
  const { share, speedup } = await compare(calls * sumOf(values), pooled, plain);
  rows.push([`${(document.length / 1000).toFixed(1)} kB`, share, speedup]);
}
printTable("`pool.readValue`, one call at a time, against the plain mapper.", [
  ["document", "calling thread's time", "speed"],
  ...rows,
]);
await Promise.all([one.close(), two.close()]);
