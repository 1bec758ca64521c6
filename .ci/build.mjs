// Builds the package into dist/, installing the development tools first if they are missing.
// With --if-stale it does nothing when dist/ was built from the present sources.
import { execFileSync, execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const require = createRequire(import.meta.url);
const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const ENTRIES = {
  index: "js/index.ts",
  java: "js/java/index.ts",
  validation: "js/validation/index.ts",
  messaging: "js/messaging/index.ts",
};
const STAMP = "build/sources.sha256";

function fingerprint(...roots) {
  const files = roots.flatMap((root) =>
    root.includes(".") ? [root] : readdirSync(root, { recursive: true }).map((name) => join(root, name)),
  );
  const hash = createHash("sha256");
  for (const file of files.filter((name) => /\.(ts|json|mjs)$/.test(name)).sort()) {
    hash.update(file).update(readFileSync(file));
  }
  return hash.digest("hex");
}

function runTool(packageName, command, args) {
  const folder = join("node_modules", packageName);
  const { bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  execFileSync(process.execPath, [join(folder, bin[command]), ...args], { stdio: ["ignore", 2, 2] });
}

function install() {
  const wanted = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies });
  if (wanted.every((name) => existsSync(join("node_modules", name, "package.json")))) return;
  // No dependency needs its install script, and this package's own would start the build a second time.
  execSync("npm ci --ignore-scripts --include=dev --no-dry-run", { stdio: ["ignore", 2, 2] });
}

function compileCore() {
  const sources = fingerprint("assembly", "asconfig.json", ".ci/inline.mjs", "package-lock.json");
  const stamp = "build/core.sha256";
  if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== sources)
    runTool("assemblyscript", "asc", ["--config", "asconfig.json", "--transform", "./.ci/inline.mjs"]);
  writeFileSync(stamp, sources);
  return readFileSync("build/core.wasm");
}

async function bundle(wasm) {
  const { build } = await import("esbuild");
  const constants = (browser) => ({
    CORE_BASE64: JSON.stringify(wasm.toString("base64")),
    BROWSER_BUILD: String(browser),
  });
  const library = (outdir, browser, options) =>
    build({
      entryPoints: ENTRIES,
      outdir,
      bundle: true,
      target: "es2022",
      platform: "neutral",
      mainFields: ["module", "main"],
      // Folds the layout's constants into the hot loops.
      minifySyntax: true,
      define: constants(browser),
      logLevel: "warning",
      ...options,
    });
  await Promise.all([
    library("dist/esm", false, { format: "esm", splitting: true }),
    library("dist/browser", true, { format: "esm", splitting: true }),
    library("dist/cjs", false, { format: "cjs", platform: "node" }),
    build({
      entryPoints: ["js/cli/main.ts"],
      outdir: "dist/cli",
      bundle: true,
      format: "esm",
      platform: "node",
      target: "node20",
      external: Object.keys(manifest.dependencies),
      define: constants(false),
      logLevel: "warning",
    }),
  ]);
  chmodSync("dist/cli/main.js", 0o755);
  writeFileSync("dist/cjs/package.json", '{ "type": "commonjs" }\n');
  writeFileSync("dist/core.wasm", wasm);
  // Only the grammar's WebAssembly is shipped: its package would compile a native addon on every user's machine.
  const grammar = dirname(require.resolve("tree-sitter-java-orchard/package.json"));
  cpSync(
    join(
      grammar,
      readdirSync(grammar).find((name) => name.endsWith(".wasm")),
    ),
    "dist/cli/java.wasm",
  );
  cpSync(join(grammar, "LICENSE"), "dist/cli/java.wasm.LICENSE");
}

function declareTypes() {
  rmSync("build/types", { recursive: true, force: true });
  const project = {
    extends: "../tsconfig.json",
    include: [],
    files: ["js/build.d.ts", ...Object.values(ENTRIES)].map((file) => `../${file}`),
  };
  writeFileSync("build/tsconfig.json", JSON.stringify(project));
  // Errors are for `npm run typecheck` to report.
  runTool("typescript", "tsc", [
    "-p",
    "build",
    "--declaration",
    "--emitDeclarationOnly",
    "--noCheck",
    "--outDir",
    "build/types",
  ]);
  for (const format of ["esm", "cjs"]) cpSync("build/types", join("dist", format), { recursive: true });
}

install();
const sources = fingerprint("assembly", "js", "asconfig.json", "package.json", "package-lock.json", ".ci/build.mjs");
const isFresh = existsSync("dist") && existsSync(STAMP) && readFileSync(STAMP, "utf8") === sources;
if (!isFresh || !process.argv.includes("--if-stale")) {
  mkdirSync("build", { recursive: true });
  rmSync(STAMP, { force: true });
  const wasm = compileCore();
  rmSync("dist", { recursive: true, force: true });
  await bundle(wasm);
  declareTypes();
  writeFileSync(STAMP, sources);
}
