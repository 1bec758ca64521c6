#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { UsageError } from "../generator/diagnostics.js";
import { suggestion } from "../errors/wording.js";
import { EXIT, printFailure } from "./report.js";

/** Each is loaded only when it runs, so that `check` does without the Java parser. */
const COMMANDS = new Map<string, () => Promise<{ run(args: string[]): Promise<number> }>>([
  ["generate", () => import("./generate/command.js")],
  ["check", () => import("./check/command.js")],
]);

const HELP = `Usage: polymapper <command> [options]

  generate   Write TypeScript models from Java sources.
  check      Read JSON or NDJSON against a model, and report what does not fit.

Run polymapper <command> --help for its options, and polymapper --version for the version.`;

function version(): string {
  const manifest = readFileSync(new URL("../../package.json", import.meta.url), "utf8");
  return (JSON.parse(manifest) as { version: string }).version;
}

async function main([name = "--help", ...args]: string[]): Promise<number> {
  const command = COMMANDS.get(name);
  if (command) return (await command()).run(args);
  if (name === "--version") console.log(version());
  else if (["--help", "-h", "help"].includes(name)) console.log(HELP);
  else
    throw new UsageError(
      `There is no command "${name}".${suggestion(name, [...COMMANDS.keys()]) || " See polymapper --help."}`,
    );
  return EXIT.done;
}

process.exitCode = await main(process.argv.slice(2)).catch(printFailure);
