// Every contender on the main workloads, or on JSON files.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { ObjectMapper, t } from "polymapper";
import { classTransformerReader } from "../contenders/class-transformer.mjs";
import { BASELINES, fullRace } from "../contenders/lineup.mjs";
import { zodReader } from "../contenders/zod.mjs";
import { race } from "../harness/race.mjs";
import { printContenders } from "../harness/report.mjs";
import { workloads } from "../workloads/documents.mjs";

const LIBRARIES = { zod: zodReader, "class-transformer": classTransformerReader };
const ROWS = { ...BASELINES, zod: "JSON.parse", "class-transformer": "JSON.parse" };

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
  printContenders(results, ROWS, options);
}
