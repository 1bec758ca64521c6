import { expect, test } from "vitest";
import { runCase } from "./case.mjs";

const SEED = 1;
const CASES = 11;

test("a short run of the fuzzer finds nothing, and reaches each of its checks", async () => {
  const tally: Record<string, number> = {};
  for (let number = 0; number < CASES; number++) {
    expect(await runCase(SEED, number, tally), `npm run fuzz -- --seed ${SEED} --case ${number}`).toBeUndefined();
  }
  for (const what of [
    "values",
    "misfits",
    "not JSON or past a limit",
    "also by the pure-JS mapper",
    "written and read back",
    "of an extended model",
    "with several issues",
    "parsed values",
    "in lenient syntax",
    "in a view",
    "updates",
    "batches",
    "streams",
    "streams through the pool",
  ])
    expect(tally[what], what).toBeGreaterThan(0);
});
