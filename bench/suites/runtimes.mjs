// The main workloads in this Node, in other ones, and in Chromium. Each is compared with its own JSON.parse.
import { execFileSync } from "node:child_process";
import { findChromium, INSTALL_HINT, launchChromium } from "../../test/browser/chromium.mjs";
import { BASELINES, fullRace } from "../contenders/lineup.mjs";
import { raceInBrowser } from "../harness/page.mjs";
import { race } from "../harness/race.mjs";
import { formatRatio, megabytesPerSecond, printTable, speedup } from "../harness/report.mjs";
import { workloads } from "../workloads/documents.mjs";

export const prepare = (name) => fullRace(workloads[name]());

function inNode(program, { workloads: names, time }) {
  const runtime = `Node ${execFileSync(program, ["--print", "process.versions.node"], { encoding: "utf8" }).trim()}`;
  return { runtime, results: names.map((name) => race(import.meta.url, name, time, program)) };
}

async function inChromium({ workloads: names, time }) {
  const browser = await launchChromium();
  try {
    const results = [];
    for (const name of names) results.push(await raceInBrowser(browser, workloads[name](), time));
    return { runtime: `Chromium ${browser.version().split(".")[0]}`, results };
  } finally {
    await browser.close();
  }
}

export async function run(options) {
  const programs = [process.execPath, ...options.nodes];
  const runs = programs.map((program) => inNode(program, options));
  if (findChromium()) runs.push(await inChromium(options));
  else console.log(`\nChromium was not found, and is left out. ${INSTALL_HINT}`);

  const rows = (label, cell) => runs.map(({ runtime, results }) => [`${label}: ${runtime}`, ...results.map(cell)]);
  printTable(
    "Times as fast as the same runtime's `JSON.parse`, or as its `JSON.stringify` for writing. `codegen` is on except where it says otherwise.",
    [
      ["", ...options.workloads],
      ...rows("`JSON.parse`, MB/s", (result) => megabytesPerSecond(result, "JSON.parse")),
      ...Object.entries(BASELINES).flatMap(([contender, baseline]) =>
        rows(contender, (result) => formatRatio(speedup(result, contender, baseline), options)),
      ),
    ],
  );
}
