// npm run bench [-- workload or file.json …] [--time 700]
// Each workload runs in a process of its own, so that none inherits another's compiled code or heap.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { cpus } from "node:os";
import { basename, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { workloads } from "./workloads.mjs";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { time: { type: "string", default: "700" } },
});
/** Each contender, and the one whose speed it is a multiple of. */
const ROWS = {
  polymapper: "JSON.parse",
  "polymapper, no codegen": "JSON.parse",
  "pure-JS mapper": "JSON.parse",
  zod: "JSON.parse",
  "class-transformer": "JSON.parse",
  "polymapper, from a string": "JSON.parse, from a string",
  "polymapper, writing": "JSON.stringify",
};

const sorted = (numbers) => numbers.toSorted((a, b) => a - b);
const median = (numbers) => sorted(numbers)[numbers.length >> 1];

function race(name) {
  // npm runs scripts in the project's folder, and remembers the caller's.
  const target = Object.hasOwn(workloads, name) ? name : resolve(process.env.INIT_CWD ?? ".", name);
  if (target !== name && !existsSync(target)) {
    console.error(`${name} is neither a file nor one of ${Object.keys(workloads).join(", ")}.`);
    process.exit(2);
  }
  const script = fileURLToPath(new URL("race.mjs", import.meta.url));
  const { status, stdout } = spawnSync(process.execPath, [script, target, values.time], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  if (status !== 0) process.exit(1);
  return JSON.parse(stdout);
}

console.log(
  `Node ${process.version} on ${cpus()[0]?.model}. Times faster than the baseline: the median round, and the range.`,
);
for (const name of positionals.length > 0 ? positionals : Object.keys(workloads)) {
  const { count, bytes, samples } = race(name);
  const speed = Math.round(bytes / 1000 / median(samples["JSON.parse"]));
  console.log(
    `\n${basename(name)}: ${count} × ${Math.round(bytes / count)} bytes; JSON.parse alone reads ${speed} MB/s`,
  );
  for (const [contender, baseline] of Object.entries(ROWS)) {
    const ratios = sorted(samples[contender].map((time, round) => samples[baseline][round] / time));
    const range = `(${ratios[0].toFixed(2)}–${ratios.at(-1).toFixed(2)})`;
    console.log(`  ${contender.padEnd(26)} ${median(ratios).toFixed(2).padStart(5)}x ${range.padEnd(14)} ${baseline}`);
  }
}
