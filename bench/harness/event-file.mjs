// A large file of events, and the model that reads it.
import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { toType } from "../contenders/polymapper.mjs";
import { inferSchema } from "../schema.mjs";
import { workloads } from "../workloads.mjs";

export const { documents: events, property } = workloads.events();
export const Event = toType(inferSchema(events, property));

/** Calls `use` with a file of at least `megabytes`, its number of events, and the sum of their `ride` fields. */
export async function withEventFile(megabytes, format, use) {
  const separator = format === "array" ? ",\n" : "\n";
  const block = Buffer.from(events.map((event) => JSON.stringify(event)).join(separator));
  const copies = Math.ceil((megabytes * 1e6) / block.length);
  const folder = mkdtempSync(join(tmpdir(), "polymapper-bench-"));
  try {
    const path = join(folder, "events");
    const file = openSync(path, "w");
    for (let copy = 0; copy < copies; copy++) {
      writeFileSync(file, copy > 0 ? separator : format === "array" ? "[" : "");
      writeFileSync(file, block);
    }
    writeFileSync(file, format === "array" ? "]" : "\n");
    closeSync(file);
    return await use({ path, count: copies * events.length, sum: copies * sumOf(events) });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function sumOf(values) {
  let sum = 0;
  for (const { ride } of values) sum += ride;
  return sum;
}
