// What the steps of the build share.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export function fingerprint(...roots) {
  const files = roots.flatMap((root) =>
    statSync(root).isFile() ? [root] : readdirSync(root, { recursive: true }).map((name) => join(root, name)),
  );
  const hash = createHash("sha256");
  for (const file of files.filter((name) => /\.(ts|json|mjs)$/.test(name)).sort()) {
    hash.update(file).update(readFileSync(file));
  }
  return hash.digest("hex");
}

export function runTool(packageName, command, args) {
  const folder = join("node_modules", packageName);
  const { bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  execFileSync(process.execPath, [join(folder, bin[command]), ...args], { stdio: ["ignore", 2, 2] });
}

/** Compiles the core into build/, unless it is there and up to date. `options` are added to those of asconfig.json. */
export function compileCore(name, options, config = "asconfig.json") {
  const sources = fingerprint("assembly", config, ".ci/inline.mjs", "package-lock.json") + options;
  const [stamp, file] = [`build/${name}.sha256`, `build/${name}.wasm`];
  if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== sources)
    runTool("assemblyscript", "asc", ["--config", config, "--outFile", file, ...options]);
  writeFileSync(stamp, sources);
  return readFileSync(file);
}
