// node bench/suites/memory.mjs [millions of messages] [megabytes of the huge document]
// Whether memory returns after a huge document, and stays level over many messages. It exits with 1 if not.
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { ObjectMapper, t } from "polymapper";
import { Event, events, property } from "../workloads/event-file.mjs";
import { printTable } from "../harness/report.mjs";

const [millions = 50, hugeMegabytes = 100] = process.argv.slice(2).map(Number);
if (!(millions > 0 && hugeMegabytes > 0)) {
  console.error("Usage: node bench/suites/memory.mjs [millions of messages] [megabytes of the huge document]");
  process.exit(2);
}
const SAMPLES = 10;
/** One message in this many has a type id that none before it had, and as many are cut off. */
const BAD_SHARE = 500;
/** How far the memory that is in use may rise, in megabytes. */
const ALLOWED_RISE = 5;

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

/** `used` is the heap, buffers and WebAssembly memory. `resident` also has what the allocator has not handed back. */
async function settled() {
  for (let round = 0; round < 3; round++) {
    collectGarbage();
    await sleep(50);
  }
  const { heapUsed, external, rss } = process.memoryUsage();
  return { used: (heapUsed + external) / 1e6, resident: rss / 1e6 };
}

function report(caption, heading, samples) {
  const rows = samples.map(([label, { used, resident }]) => [label, used.toFixed(1), resident.toFixed(0)]);
  printTable(caption, [[heading, "In use, MB", "Resident, MB"], ...rows]);
  const rise = Math.max(...samples.map(([, { used }]) => used)) - samples[0][1].used;
  if (rise <= ALLOWED_RISE) return;
  console.log(`\nThe memory in use rose by ${rise.toFixed(1)} MB.`);
  process.exitCode = 1;
}

const mapper = new ObjectMapper();
const reader = mapper.readerFor(Event);
const texts = events.map((event) => JSON.stringify(event));

async function manyMessages() {
  const buffers = texts.map((text) => Buffer.from(text));
  const chunk = Buffer.from(`${texts.join("\n")}\n`);
  let count = 0;
  const readEach = (inputs) => {
    for (const input of inputs) {
      const place = count++ % BAD_SHARE;
      const bad = place === 0 ? `{"${property}":"unknown ${count}"}` : place === 1 ? input.slice(0, -1) : undefined;
      assert.equal(reader.tryReadValue(bad ?? input).ok, bad === undefined);
    }
  };
  // One stream stays open from the first message to the last.
  const stream = reader.readBatches({ [Symbol.iterator]: () => ({ next: () => ({ value: chunk }) }) });
  const samples = [];
  for (let sample = 1; sample <= SAMPLES; sample++) {
    while (count < (sample * millions * 1e6) / SAMPLES) {
      readEach(buffers);
      readEach(texts);
      for (const end = count + texts.length; count < end;) count += (await stream.next()).value.length;
    }
    samples.push([count.toLocaleString("en"), await settled()]);
  }
  await stream.return();
  report("Events as bytes, as strings and in one stream, some of them bad:", "Messages", samples);
}

async function hugeDocuments() {
  const block = `${texts.join()},`;
  const huge = () => `[${block.repeat(Math.ceil((hugeMegabytes * 1e6) / block.length))}${texts[0]}]`;
  const Events = t.array(Event);
  const uses = {
    "reading it as bytes": () => mapper.readValue(Buffer.from(huge()), Events),
    "reading it as a string": () => mapper.readValue(huge(), Events),
    "reading it untyped": () => mapper.readValue(Buffer.from(huge()), t.unknown),
    "refusing it at its end": () => assert.equal(mapper.tryReadValue(Buffer.from(`${huge()}]`), Events).ok, false),
    "reading it as one line of a stream": () => mapper.readValues(Buffer.from(huge()), Events).next(),
    "writing it": () => mapper.writeValueAsBytes(mapper.readValue(huge(), Events), Events),
  };
  const samples = [["nothing", await settled()]];
  for (const [use, run] of Object.entries(uses)) {
    await run();
    reader.readValue(texts[0]);
    samples.push([use, await settled()]);
  }
  const peak = Math.round((process.resourceUsage().maxRSS * 1024) / 1e6);
  report(
    `A document of ${hugeMegabytes} MB, and then a small one. The peak was ${peak} MB resident.`,
    "After",
    samples,
  );
}

await manyMessages();
await hugeDocuments();
