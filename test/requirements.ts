// Some tests need a program that npm does not install. Without it they are skipped aloud, or fail where all must run.
import { writeSync } from "node:fs";
import { findProgram } from "./programs.mjs";

const STANDARD_ERROR = 2;

/** Says that the tests which need a program are skipped, or throws if POLYMAPPER_REQUIRE_ALL=1 forbids that. */
export function reportMissing(name: string, installHint: string): undefined {
  if (process.env.POLYMAPPER_REQUIRE_ALL === "1") {
    throw new Error(`${name} was not found, and POLYMAPPER_REQUIRE_ALL=1 forbids skipping its tests. ${installHint}`);
  }
  // Reporters may hide the console's output of tests that did not fail.
  writeSync(STANDARD_ERROR, `SKIPPED: the tests that need ${name}, which was not found. ${installHint}\n`);
}

/** The program's path, or undefined after saying what is skipped. The hint is a sentence on how to install it. */
export function requireProgram(name: string, installHint: string): string | undefined {
  return findProgram(name) ?? reportMissing(name, installHint);
}
