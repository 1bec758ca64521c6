// A large file of events, and the model that reads it.
import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { toType } from "../contenders/polymapper.mjs";
import { inferSchema } from "./schema.mjs";
import { workloads } from "./documents.mjs";

export const { documents: events, property } = workloads.events();
export const Event = toType(inferSchema(events, property));

/** What stands before the first event, between two, and after the last. */
export const FORMATS = {
  lines: ["", "\n", "\n"],
  array: ["[", ",\n", "]"],
  values: ["", "", ""],
  sse: ["data:", "\n\ndata:", "\n\n"],
  "json-seq": ["\x1e", "\n\x1e", "\n"],
};

/** Calls `use` with a file of at least `megabytes`, its number of events, and the sum of their `ride` fields. */
export async function withEventFile(megabytes, format, use) {
  const [opening, separator, closing] = FORMATS[format];
  const block = Buffer.from(events.map((event) => JSON.stringify(event)).join(separator));
  const copies = Math.ceil((megabytes * 1e6) / block.length);
  const folder = mkdtempSync(join(tmpdir(), "polymapper-bench-"));
  try {
    const path = join(folder, "events");
    const file = openSync(path, "w");
    for (let copy = 0; copy < copies; copy++) {
      writeFileSync(file, copy > 0 ? separator : opening);
      writeFileSync(file, block);
    }
    writeFileSync(file, closing);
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
