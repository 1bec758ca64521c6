// node test/fuzz/bodies/main.mjs [--minutes N] [--seed S] [--round N]. See docs/method-bodies.md.
import { randomInt } from "node:crypto";
import { parseArgs } from "node:util";
import { findProgram } from "../../programs.mjs";
import { runRound } from "./round.mjs";

const PROGRAMS_PER_ROUND = 400;
const SHOWN = 5;

const text = { type: "string" };
const {
  minutes = "1",
  seed = String(randomInt(2 ** 31)),
  round: only,
} = parseArgs({ options: { minutes: text, seed: text, round: text } }).values;
const javac = findProgram("javac");
if (!javac) throw new Error("javac was not found. Install a JDK, 17 or later.");

console.log(`Seed ${seed}`);
const [tally, end] = [{}, Date.now() + Number(minutes) * 60_000];
let round = Number(only ?? 0);
let findings;
do findings = await runRound(seed, round++, PROGRAMS_PER_ROUND, javac, tally);
while (findings.length === 0 && only === undefined && Date.now() < end);

const shortest = findings.toSorted((a, b) => a.source.length - b.source.length).slice(0, SHOWN);
for (const { source, problem } of shortest) console.log(`\n${source}\n${problem}`);
console.log(tally);
if (findings.length > 0) console.log(`${findings.length} findings. Replay: --seed ${seed} --round ${round - 1}`);
process.exitCode = findings.length > 0 ? 1 : 0;
