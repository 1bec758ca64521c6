// Runs the benchmark's suites, which print Markdown. Whatever is timed runs in a process of its own.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { cpus } from "node:os";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { workloads } from "./workloads/documents.mjs";

const DEFAULT_MS = 700;
const QUICK_MS = 70;
const CHART = fileURLToPath(new URL("../docs/performance.svg", import.meta.url));

/** A suite is a module in suites/, or with `script` a program there that has options of its own. */
const SUITES = {
  service: { isDefault: true, about: "a generated model of 300 classes that is like those of real services" },
  ways: { about: "streams, the pool, the broker helpers, validation and decorators on that model" },
  java: { isDefault: true, about: "every contender on three small, dense models that are generated from Java" },
  "java-types": { about: "each of Java's types by itself" },
  workloads: { isDefault: true, about: "hand-written models, for the main workloads" },
  models: {
    isDefault: true,
    about: "type id placements, creators, decorators, indentation, 500 subtypes",
  },
  "bad-messages": { isDefault: true, about: "a stream in which one message in ten is bad" },
  floor: { isDefault: true, about: "constructing the same objects with no parsing" },
  "cold-start": { isDefault: true, about: "loading and a first read, against an empty script" },
  bundles: { about: "the sizes of bundles for a browser" },
  runtimes: { about: "the main workloads in this Node, in those of --node, and in Chromium" },
  streams: { script: { quick: ["20", "1"] }, about: "a file of 2 GB, against readline with JSON.parse" },
  pool: { script: { quick: ["10", "1"] }, about: "what a pool saves the calling thread, and how map scales" },
  scaling: {
    script: { quick: ["short escapes"] },
    about: "what ten times the input costs, and how soon limits refuse",
  },
  memory: { script: { quick: ["0.5", "20"] }, about: "memory after a huge document, and over 50 million messages" },
  generator: { script: { quick: ["--runs", "1", "100", "200"] }, about: "generating models from many Java files" },
};

const USAGE = `Usage: npm run bench -- [suite | workload | file.json …] [options]
       npm run bench -- --model <index.ts> --type <name> --messages <folder> [options]

Suites (* runs by default; "all" runs every one):
${Object.entries(SUITES)
  .map(([name, { isDefault, about }]) => `  ${isDefault ? "*" : " "} ${name.padEnd(14)}${about}`)
  .join("\n")}

Workloads: ${Object.keys(workloads).join(", ")}
  Naming some narrows the suites workloads, floor and runtimes to them. Files go to the suite workloads.

The second form races your own generated model, with its mapperOptions, on the .json, .ndjson and .jsonl files of a folder.

Options:
  --time <ms>     for each contender in each race, after warming up (${DEFAULT_MS}); 0 only checks the results
  --quick         a short run, whose figures are rough
  --ranges        show the slowest and the fastest round beside the median
  --only <text>   only the rows of the suites models and java-types whose name has this text
  --node <path>   another Node for the suite runtimes
  --chart         draw the suite java into docs/performance.svg, or into the file of --chart-file <path>`;

function refuse(message) {
  console.error(`${message}\n\n${USAGE}`);
  process.exit(2);
}

/** npm runs scripts in the project's folder, and remembers the caller's. */
const callersPath = (path) => resolve(process.env.INIT_CWD ?? ".", path);

function readArguments() {
  const [flag, text] = [{ type: "boolean" }, { type: "string" }];
  const options = { help: flag, quick: flag, ranges: flag, chart: flag, time: text, only: text, "chart-file": text };
  const yours = { model: text, type: text, messages: text };
  try {
    return parseArgs({ allowPositionals: true, options: { ...options, ...yours, node: { ...text, multiple: true } } });
  } catch (error) {
    return refuse(error.message);
  }
}

function runScript(name, args) {
  const script = fileURLToPath(new URL(`suites/${name}.mjs`, import.meta.url));
  console.log();
  const { status } = spawnSync(process.execPath, [script, ...args], { stdio: "inherit" });
  if (status !== 0) throw new Error(`The suite ${name} failed.`);
}

const { values, positionals } = readArguments();
if (values.help) {
  console.log(USAGE);
  process.exit();
}
const time = Number(values.time ?? (values.quick ? QUICK_MS : DEFAULT_MS));
if (!(time >= 0 && time < Infinity)) refuse(`--time needs milliseconds, but got ${values.time}.`);

const names = positionals.flatMap((name) => (name === "all" ? Object.keys(SUITES) : name));
const chosen = new Set(names.filter((name) => Object.hasOwn(SUITES, name)));
const named = names.filter((name) => Object.hasOwn(workloads, name));
const files = names.filter((name) => !chosen.has(name) && !named.includes(name));
const missing = files.find((file) => !existsSync(callersPath(file)));
if (missing !== undefined) refuse(`${missing} is not a suite, a workload or a file.`);

const isYours = [values.model, values.type, values.messages].some((value) => value !== undefined);
if (isYours && !(values.model && values.type && values.messages)) refuse("--model, --type and --messages go together.");
const absent = isYours && [values.model, values.messages].find((path) => !existsSync(callersPath(path)));
if (absent) refuse(`${absent} does not exist.`);
if (isYours) chosen.add("yours");

const chart = values["chart-file"] ? callersPath(values["chart-file"]) : values.chart && CHART;
if (names.length === 0 && !isYours)
  for (const [name, { isDefault }] of Object.entries(SUITES)) if (isDefault) chosen.add(name);
if (values.node) chosen.add("runtimes");
if (chart) chosen.add("java");
if (files.length > 0 || chosen.size === 0) chosen.add("workloads");

const selected = named.length > 0 ? named : Object.keys(workloads);
const options = {
  time,
  chart,
  ranges: values.ranges,
  only: values.only ?? "",
  nodes: (values.node ?? []).map(callersPath),
  yours: isYours && { model: callersPath(values.model), type: values.type, messages: callersPath(values.messages) },
  workloads: selected,
  inputs: files.length > 0 ? [...named, ...files.map(callersPath)] : selected,
  machine: `Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0]?.model}`,
};

console.log(`${options.machine}.`);
if (time < DEFAULT_MS) console.log(`This is a short run: its figures are ${time === 0 ? "meaningless" : "rough"}.`);
for (const name of chosen) {
  console.log(`\n## ${name}`);
  const { script } = SUITES[name] ?? {};
  try {
    if (script) runScript(name, values.quick ? script.quick : []);
    else await (await import(`./suites/${name}.mjs`)).run(options);
  } catch (error) {
    // The other suites still run.
    console.error(error);
    process.exitCode = 1;
  }
}
