// How far reading is above the time that it takes only to construct its result.
import { floorBuilder } from "../contenders/floor.mjs";
import { workloadRace } from "../contenders/lineup.mjs";
import { assertSameInstances } from "../harness/compare.mjs";
import { race } from "../harness/race.mjs";
import { formatRatio, median, printTable, speedup } from "../harness/report.mjs";
import { inferSchema } from "../workloads/schema.mjs";
import { workloads } from "../workloads/documents.mjs";

export function prepare(name) {
  const workload = workloads[name]();
  const { documents, property } = workload;
  const { inputs, tasks, values } = workloadRace(workload);
  const floors = {
    objects: floorBuilder(inferSchema(documents, property), documents, false),
    floor: floorBuilder(inferSchema(documents, property), documents, true),
  };
  for (const [floor, build] of Object.entries(floors)) assertSameInstances(floor, build(), values);
  return { inputs, tasks: { ...floors, polymapper: tasks.polymapper, "JSON.parse": tasks["JSON.parse"] } };
}

export function run(options) {
  const row = (name) => {
    const result = race(import.meta.url, name, options.time);
    const microseconds = (task) => ((median(result.samples[task]) * 1000) / result.count).toPrecision(3);
    const above = (task) => formatRatio(speedup(result, "floor", task), options);
    const times = ["objects", "floor", "polymapper"].map((task) => Number(microseconds(task)).toLocaleString("en"));
    return [name, ...times, above("polymapper"), above("JSON.parse")];
  };
  printTable(
    "Microseconds for each document. The floor constructs the same instances from ready values, and cuts their strings from a text that is decoded already; without strings, it only assigns ones that exist.",
    [
      ["", "floor without strings", "floor", "polymapper", "polymapper ÷ floor", "`JSON.parse` ÷ floor"],
      ...options.workloads.map(row),
    ],
  );
}
