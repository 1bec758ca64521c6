// For a longer run: ROUND_TRIP_SEEDS=1000-200000 npx vitest run --config test/vitest.config.ts --project node round-trip
import { expect, test } from "vitest";
import { runTrial, type Tally } from "./round-trip/trial.js";

const [FIRST, LAST] = (process.env.ROUND_TRIP_SEEDS ?? "1-600").split("-").map(Number);

test("whatever is read can be written and reads back equal, or the model is refused", { timeout: 0 }, () => {
  const tally: Tally = { refusedModels: 0, ambiguousValues: 0, compared: 0, changed: 0 };
  for (let seed = FIRST; seed <= LAST; seed++) runTrial(seed, tally);
  // Refusing must not be how the test passes.
  const models = LAST - FIRST + 1;
  expect(tally.refusedModels).toBeLessThan(0.3 * models);
  expect(tally.ambiguousValues).toBeLessThan(0.03 * tally.compared);
  expect(tally.changed).toBeGreaterThan(models);
});
