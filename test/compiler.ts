// Runs TypeScript's own compiler and Node, as a user of the package would.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";

export const ROOT = join(import.meta.dirname, "..");

/** As long as a test may take. Vitest cannot stop a child that it is waiting for. */
const RUN_TIMEOUT = 120_000;

const STRICT = {
  strict: true,
  module: "nodenext",
  moduleDetection: "force",
  target: "es2022",
  lib: ["es2023", "dom", "dom.iterable", "dom.asynciterable"],
  types: ["node"],
  typeRoots: [join(ROOT, "node_modules/@types")],
  skipLibCheck: true,
};

/** Compiles `folder/src` into `folder/out`, unless `config` says otherwise, and gives the errors, one entry each. */
export function compile(folder: string, options: object = {}, config: object = {}): string[] {
  const compilerOptions = { ...STRICT, rootDir: "src", outDir: "out", ...options };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, include: ["src"], ...config }));
  const { status, stdout, stderr } = spawnSync(join(ROOT, "node_modules/.bin/tsc"), ["-p", ".", "--pretty", "false"], {
    cwd: folder,
    encoding: "utf8",
  });
  return status === 0 ? [] : (stdout + stderr || "tsc failed silently").trimEnd().split(/\n(?=\S)/);
}

/** What a command prints. It must succeed. */
export function run(folder: string, command: string, args: readonly string[], timeout = RUN_TIMEOUT): string {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd: folder, encoding: "utf8", timeout });
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed: ${error ?? ""}\n${stdout}${stderr}`);
  return stdout;
}

export function runNode(folder: string, ...args: string[]): string {
  return run(folder, process.execPath, args);
}
