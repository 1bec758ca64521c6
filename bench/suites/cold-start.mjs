// What loading the package and reading one message add to a process, from its start to its end.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { median, printTable } from "../harness/report.mjs";

const PACKAGE = fileURLToPath(new URL("../..", import.meta.url));
/** Each script is started once for so many milliseconds of `--time`. */
const MS_PER_START = 14;

const FIRST_READ = `
  class Payment {
    cents;
  }
  class Card extends Payment {
    last4;
  }
  class Cash extends Payment {}
  defineClass(Payment, {
    abstract: true,
    typeInfo: { property: "kind" },
    subtypes: { card: Card, cash: Cash },
    properties: { cents: t.long },
  });
  defineClass(Card, { properties: { last4: t.string } });
  const payment = new ObjectMapper().readValue('{"kind":"card","cents":1250,"last4":"4242"}', Payment);
  if (!(payment instanceof Card) || payment.cents !== 1250) throw new Error("The first read went wrong.");`;

const FORMATS = [
  { name: "`import`", extension: "mjs", load: 'import { defineClass, ObjectMapper, t } from "polymapper";' },
  { name: "`require`", extension: "cjs", load: 'const { defineClass, ObjectMapper, t } = require("polymapper");' },
];

function timeOf(script) {
  const start = performance.now();
  execFileSync(process.execPath, [script], { stdio: ["ignore", "ignore", "inherit"] });
  return performance.now() - start;
}

function row({ name, extension, load }, folder, starts) {
  const scripts = ["", load, load + FIRST_READ].map((source, index) => {
    const script = join(folder, `script${index}.${extension}`);
    writeFileSync(script, source);
    return script;
  });
  // The scripts take turns, and only times of the same turn are subtracted.
  const turns = Array.from({ length: starts }, () => scripts.map(timeOf));
  const added = (index) => median(turns.map((times) => times[index] - times[0])).toFixed(1);
  return [name, median(turns.map(([empty]) => empty)).toFixed(1), added(1), added(2)];
}

export function run({ time }) {
  const starts = 1 + Math.floor(time / MS_PER_START);
  const folder = mkdtempSync(join(tmpdir(), "polymapper-bench-"));
  try {
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(PACKAGE, join(folder, "node_modules/polymapper"), "junction");
    printTable(`Milliseconds from a process's start to its end: the median of ${starts} starts.`, [
      ["", "empty script", "added by loading", "added by loading and a first read"],
      ...FORMATS.map((format) => row(format, folder, starts)),
    ]);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
