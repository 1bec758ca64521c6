import { expect, test } from "vitest";
import { requireProgram } from "../../requirements.js";
import { runRound } from "./round.mjs";

const PROGRAMS = 60;
const javac = requireProgram("javac", "Install a JDK, 17 or later.");

test.skipIf(!javac)("random Java methods and their translations agree", { timeout: 180_000 }, async () => {
  const tally: Record<string, number> = {};
  expect(await runRound(1, 0, PROGRAMS, javac, tally)).toEqual([]);
  expect(tally.programs).toBeGreaterThan(0.9 * PROGRAMS);
  expect(Math.min(tally.values, tally.exceptions)).toBeGreaterThan(100);
});
