// Streams a large file, against readline with JSON.parse. Usage: node bench/suites/streams.mjs [megabytes] [rounds]
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";
import { once } from "node:events";
import { ObjectMapper } from "polymapper";
import { Event, FORMATS, sumOf, withEventFile } from "../workloads/event-file.mjs";
import { median, printTable } from "../harness/report.mjs";

const BASELINE = "`readline` loop, `JSON.parse`";
const BATCHES = "`readBatches`";
const linesOf = (input) => createInterface({ input, crlfDelay: Infinity });

/** Each adds up one field of every event. */
const CONTENDERS = {
  async [BASELINE](stream) {
    let sum = 0;
    for await (const line of linesOf(stream)) sum += JSON.parse(line).ride;
    return sum;
  },
  async "`readline` events, `JSON.parse`"(stream) {
    let sum = 0;
    await once(
      linesOf(stream).on("line", (line) => (sum += JSON.parse(line).ride)),
      "close",
    );
    return sum;
  },
  async "`readValues`"(stream) {
    let sum = 0;
    for await (const event of new ObjectMapper().readValues(stream, Event)) sum += event.ride;
    return sum;
  },
  async [BATCHES](stream, format) {
    let sum = 0;
    for await (const batch of new ObjectMapper().readBatches(stream, Event, { format })) sum += sumOf(batch);
    return sum;
  },
};

function run(contender, format, { path, sum }) {
  const result = JSON.parse(execFileSync(process.execPath, [process.argv[1], "--child", contender, format, path]));
  assert.equal(result.sum, sum, contender);
  return result;
}

if (process.argv[2] === "--child") {
  const [contender, format, path] = process.argv.slice(3);
  const start = performance.now();
  const sum = await CONTENDERS[contender](createReadStream(path), format);
  const seconds = (performance.now() - start) / 1000;
  console.log(JSON.stringify({ sum, seconds, resident: (process.resourceUsage().maxRSS * 1024) / 1e6 }));
} else {
  const [megabytes = 2000, rounds = 3] = process.argv.slice(2).map(Number);
  const formatRows = [];
  const results = Array.from({ length: rounds }, () => ({}));
  // Each other format has its own runs of lines beside it, so that only two files exist at once.
  await withEventFile(megabytes, "lines", async (lines) => {
    for (const round of results) for (const name of Object.keys(CONTENDERS)) round[name] = run(name, "lines", lines);
    for (const format of Object.keys(FORMATS).filter((each) => each !== "lines")) {
      await withEventFile(megabytes, format, (file) => {
        const pairs = results.map(() => [run(BATCHES, "lines", lines), run(BATCHES, format, file)]);
        const rate = median(pairs.map(([, own]) => megabytes / own.seconds));
        const share = median(
          pairs.map(([ofLines, own]) => (file.count / own.seconds) * (ofLines.seconds / lines.count)),
        );
        const resident = Math.max(...pairs.map(([, own]) => own.resident));
        formatRows.push([`\`"${format}"\``, Math.round(rate), share.toFixed(2), Math.round(resident)]);
      });
    }
  });
  const row = (name) => [
    name,
    Math.round(megabytes / median(results.map((round) => round[name].seconds))),
    median(results.map((round) => round[BASELINE].seconds / round[name].seconds)).toFixed(2),
    Math.round(Math.max(...results.map((round) => round[name].resident))),
  ];
  printTable(`${megabytes} MB of events from \`createReadStream\`, each run in its own process; ${rounds} rounds.`, [
    ["", "MB/s", "times the first", "peak resident MB"],
    ...Object.keys(results[0]).map(row),
  ]);
  printTable("`readBatches` of the same events in the other formats.", [
    ["format", "MB/s", "events a second, against lines", "peak resident MB"],
    ...formatRows,
  ]);
}
