// Compiles and loads generated models, against this package.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import * as polymapper from "polymapper";
import * as java from "polymapper/java";
import * as validation from "polymapper/validation";

const COMMAND = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
const PACKAGES = { polymapper, "polymapper/java": java, "polymapper/validation": validation };

/** Gives a function that loads the module at `path`, with new classes each time. */
export function loaderOf(path) {
  const options = { bundle: true, external: Object.keys(PACKAGES), format: "cjs", target: "es2022", write: false };
  const { text } = buildSync({ entryPoints: [path], ...options }).outputFiles[0];
  let copies = 0;
  // The number makes the text differ, so that the engine shares nothing between the copies.
  return () =>
    new Function("require", "module", `${text}; return module.exports; // ${copies++}`)((name) => PACKAGES[name], {});
}

/** `loaderOf` for the model of some Java sources. `sourcesIn` gets an empty folder, and gives the folder that has them. */
export function generate(sourcesIn) {
  const folder = mkdtempSync(join(tmpdir(), "polymapper-bench-"));
  try {
    const out = join(folder, "model");
    execFileSync(process.execPath, [COMMAND, "generate", sourcesIn(folder), "--out", out], { stdio: "pipe" });
    return loaderOf(join(out, "index.ts"));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
