// npm run fuzz -- [--minutes 1] [--seed S] [--case N | --cases N] [--findings 5] [--megabytes 1024] [--case-seconds 60]
import { fork } from "node:child_process";
import { randomInt } from "node:crypto";
import { parseArgs } from "node:util";

const USAGE =
  "Usage: npm run fuzz -- [--minutes N] [--seed S] [--case N | --cases N] [--findings N] [--megabytes N] [--case-seconds N]";
const PROGRESS_INTERVAL = 60_000;

function readSettings() {
  const names = ["minutes", "seed", "case", "cases", "findings", "megabytes", "case-seconds"];
  try {
    const { values } = parseArgs({ options: Object.fromEntries(names.map((name) => [name, { type: "string" }])) });
    for (const [name, text] of Object.entries(values))
      if (!/^\d+(\.\d+)?$/.test(text)) throw new Error(`--${name} needs a number, but got ${JSON.stringify(text)}.`);
    return Object.fromEntries(Object.entries(values).map(([name, text]) => [name, Number(text)]));
  } catch (error) {
    console.error(`${error.message}\n${USAGE}`);
    return process.exit(2);
  }
}

const settings = readSettings();
const {
  seed = randomInt(1e9),
  findings: maxFindings = 5,
  megabytes = 1024,
  "case-seconds": caseSeconds = 60,
} = settings;
const {
  case: first = 0,
  cases = "case" in settings ? 1 : Infinity,
  minutes = cases < Infinity ? Infinity : 1,
} = settings;

/** The child's next message, or a finding if it ends or takes too long first. */
function answerOf(child) {
  return new Promise((resolve) => {
    const settle = (answer) => {
      clearTimeout(timer);
      child.off("message", settle).off("exit", onExit);
      resolve(answer);
    };
    const onExit = (code, signal) => settle({ finding: `The process ended with ${signal ?? code}.`, isFatal: true });
    const timer = setTimeout(settle, caseSeconds * 1000, { finding: `No end in ${caseSeconds} s.`, isFatal: true });
    child.on("message", settle).on("exit", onExit);
  });
}

const started = performance.now();
const totals = {};
let [count, findings, peakMegabytes, nextProgress] = [0, 0, 0, PROGRESS_INTERVAL];
const elapsed = () => performance.now() - started;
const summary = () =>
  `${count} cases in ${Math.round(elapsed() / 1000)} s with seed ${seed}: ${findings} findings; at most ${peakMegabytes} MB resident.`;
let child;

async function run(number) {
  if (!child) {
    child = fork(new URL("worker.mjs", import.meta.url), { execArgv: [`--max-old-space-size=${megabytes}`] });
    const greeting = await answerOf(child);
    if (greeting.isFatal) return greeting;
  }
  child.send({ seed, number });
  const answer = await answerOf(child);
  const resident = Math.round((answer.residentBytes ?? 0) / 2 ** 20);
  peakMegabytes = Math.max(peakMegabytes, resident);
  return resident > megabytes ? { finding: `${resident} MB are resident.`, isFatal: true } : answer;
}

console.log(`Fuzzing with seed ${seed}.`);
while (count < cases && findings < maxFindings && elapsed() < minutes * 60_000) {
  const number = first + count++;
  const { finding, tally = {}, isFatal } = await run(number);
  for (const [what, amount] of Object.entries(tally)) totals[what] = (totals[what] ?? 0) + amount;
  if (finding) {
    findings++;
    console.log(`\n${finding}\n  replay:  npm run fuzz -- --seed ${seed} --case ${number}\n`);
  }
  if (isFatal) {
    child.kill("SIGKILL");
    child = undefined;
  }
  if (elapsed() > nextProgress) {
    nextProgress += PROGRESS_INTERVAL;
    console.log(summary());
  }
}
child?.kill();
console.log(summary());
for (const [what, amount] of Object.entries(totals).sort(([, a], [, b]) => b - a))
  console.log(`${String(amount).padStart(10)} ${what}`);
process.exitCode = findings > 0 ? 1 : 0;
