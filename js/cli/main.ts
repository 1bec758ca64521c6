#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { UsageError } from "../generator/diagnostics.js";
import { suggestion } from "../wording.js";
import { generateCommand } from "./generate.js";
import { EXIT, printFailure } from "./report.js";

const COMMANDS = new Map([["generate", generateCommand]]);

const HELP = `Usage: polymapper <command> [options]

  generate   Write TypeScript models from Java sources.

Run polymapper <command> --help for its options, and polymapper --version for the version.`;

function version(): string {
  const manifest = readFileSync(new URL("../../package.json", import.meta.url), "utf8");
  return (JSON.parse(manifest) as { version: string }).version;
}

async function main([name = "--help", ...args]: string[]): Promise<number> {
  const command = COMMANDS.get(name);
  if (command) return command(args);
  if (name === "--version") console.log(version());
  else if (["--help", "-h", "help"].includes(name)) console.log(HELP);
  else
    throw new UsageError(
      `There is no command "${name}".${suggestion(name, [...COMMANDS.keys()]) || " See polymapper --help."}`,
    );
  return EXIT.done;
}

process.exitCode = await main(process.argv.slice(2)).catch(printFailure);
