// Every contender on the main workloads, or on JSON files.
import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { ObjectMapper, t } from "polymapper";
import { classTransformerReader } from "../contenders/class-transformer.mjs";
import { BASELINES, fullRace } from "../contenders/lineup.mjs";
import { zodReader } from "../contenders/zod.mjs";
import { drawChart } from "../harness/chart.mjs";
import { race } from "../harness/race.mjs";
import { formatRatio, formatSize, megabytesPerSecond, printTable, speedup } from "../harness/report.mjs";
import { workloads } from "../workloads.mjs";

const LIBRARIES = { zod: zodReader, "class-transformer": classTransformerReader };
const ROWS = { ...BASELINES, zod: "JSON.parse", "class-transformer": "JSON.parse" };
const CHARTED = Object.keys(ROWS).filter((contender) => ROWS[contender] === "JSON.parse");

export function prepare(name) {
  const workload = Object.hasOwn(workloads, name)
    ? workloads[name]()
    : { documents: [new ObjectMapper().readValue(readFileSync(name), t.unknown)] };
  return fullRace(workload, LIBRARIES);
}

export function run(options) {
  const results = options.inputs.map((name) => ({
    name: basename(name),
    ...race(import.meta.url, name, options.time),
  }));
  printTable(
    "Times as fast as `JSON.parse` alone, or as `JSON.stringify` for writing. Input and output are bytes, except where it says string.",
    [
      ["", ...results.map(({ name }) => name)],
      ["documents", ...results.map(formatSize)],
      ["`JSON.parse`, MB/s", ...results.map((result) => megabytesPerSecond(result, "JSON.parse"))],
      ...Object.entries(ROWS).map(([contender, baseline]) => [
        contender,
        ...results.map((result) => formatRatio(speedup(result, contender, baseline), options)),
      ]),
    ],
  );
  if (!options.chart) return;
  const groups = results.map((result) => ({
    name: result.name,
    note: formatSize(result),
    values: CHARTED.map((contender) => speedup(result, contender, "JSON.parse").median),
  }));
  const title = "Reading bytes: times as fast as JSON.parse alone";
  writeFileSync(options.chart, drawChart({ title, subtitle: options.machine, series: CHARTED, groups }));
  console.log(`\nThe chart is in ${options.chart}.`);
}
