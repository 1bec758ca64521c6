// A user's project, with the built package installed in it.
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { ROOT } from "../compiler.js";
import { pages } from "../manual.js";
import { reportMissing } from "../requirements.js";

export const TOOLS = join(import.meta.dirname, "tools");

/** The folder of one of the packages in tools/, or undefined after saying what is skipped. */
export function requireTool(name: string): string | undefined {
  const folder = join(TOOLS, "node_modules", name);
  return existsSync(folder)
    ? folder
    : reportMissing(name, "Run: npm ci --ignore-scripts --prefix test/toolchains/tools");
}

/** The package has no dependencies, so a copy is an install. The folder lasts as long as the test. */
export function application(files: Record<string, string>, parent = tmpdir()): string {
  mkdirSync(parent, { recursive: true });
  const folder = mkdtempSync(join(parent, "polymapper-application-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const name of ["dist", "package.json"]) {
    cpSync(join(ROOT, name), join(folder, "node_modules/polymapper", name), { recursive: true });
  }
  for (const [path, text] of Object.entries({ "package.json": '{ "type": "module" }', ...files })) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

/** The model with decorators in docs/toolchains.md, and what it prints. */
export const DECORATED = {
  code: pages.flatMap(({ blocks }) => blocks).find(({ module }) => module === "toolchains/decorated")?.code as string,
  output: '{"kind":"card","cents":1250,"last4":"4242"}',
};

export const tsconfig = (experimentalDecorators: boolean) =>
  JSON.stringify({ compilerOptions: { target: "es2022", experimentalDecorators } });
