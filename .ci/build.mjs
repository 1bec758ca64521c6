// Builds the package into dist/, installing the development tools first if they are missing.
// With --if-stale it does nothing when dist/ was built from the present sources. --profile keeps the names of
// functions, also in the core.
import { execSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { compileCore, fingerprint, libraryOptions, runTool } from "./tools.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const require = createRequire(import.meta.url);
const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const ENTRIES = {
  index: "js/index.ts",
  java: "js/java/index.ts",
  validation: "js/validation/index.ts",
  pool: "js/pool/index.ts",
  messaging: "js/messaging/index.ts",
};
/**
 * 48 MiB, of which only the pages in use are resident. Growing detaches a buffer, and from the first time that happens
 * V8 checks for it at each access to any typed array. From 64 MiB on it would start a full collection.
 */
const FIRST_PAGES = "768";
const STAMP = "build/sources.sha256";
const isForProfiling = process.argv.includes("--profile");

function install() {
  const wanted = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies });
  if (wanted.every((name) => existsSync(join("node_modules", name, "package.json")))) return;
  // No dependency needs its install script, and this package's own would start the build a second time.
  execSync("npm ci --ignore-scripts --include=dev --no-dry-run", { stdio: ["ignore", 2, 2] });
}

async function bundle(wasm) {
  const { build } = await import("esbuild");
  // Each entry is one file, which Node loads sooner than chunks. Copies of the library understand each other.
  const library = libraryOptions(wasm.toString("base64"));
  const forNode = { ...library, external: ["node:*", "piscina"] };
  const asCommonJs = {
    format: "cjs",
    platform: "node",
    // It is only ever given to createRequire, which takes a path as well.
    define: { ...library.define, "import.meta.url": "__filename" },
  };
  const { index, ...others } = ENTRIES;
  // Minified, the main entry loads 2 ms sooner. Node prints the line of an uncaught error, so lines stay short.
  const main = { ...forNode, entryPoints: { index }, ...(!isForProfiling && { minify: true, lineLimit: 160 }) };
  const hasBrowserBuild = ([name]) => manifest.exports[`./${name}`]?.import.browser;
  const forBrowsers = {
    index: "js/browser.ts",
    fast: index,
    ...Object.fromEntries(Object.entries(others).filter(hasBrowserBuild)),
  };
  await Promise.all([
    // Tools that tell a module's format by a pattern miss a minified `}export{`.
    build({ ...main, outdir: "dist/esm", footer: { js: "export {};" } }),
    build({ ...main, ...asCommonJs, outdir: "dist/cjs" }),
    build({ ...forNode, entryPoints: { ...others, "pool-worker": "js/pool/worker.ts" }, outdir: "dist/esm" }),
    build({ ...forNode, ...asCommonJs, entryPoints: others, outdir: "dist/cjs" }),
    // Not minified, since that would drop the annotations by which a bundler leaves out what is not used.
    build({ ...library, entryPoints: forBrowsers, outdir: "dist/browser", splitting: true }),
    build({
      entryPoints: ["js/cli/main.ts"],
      outdir: "dist/cli",
      bundle: true,
      format: "esm",
      platform: "node",
      target: "node20",
      splitting: true,
      external: [manifest.name, ...Object.keys(manifest.dependencies)],
      define: library.define,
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
const sources = fingerprint("assembly", "js", "asconfig.json", "package.json", "package-lock.json", ".ci");
const isFresh = existsSync("dist") && existsSync(STAMP) && readFileSync(STAMP, "utf8") === sources;
if (!isFresh || !process.argv.includes("--if-stale")) {
  mkdirSync("build", { recursive: true });
  rmSync(STAMP, { force: true });
  const options = ["--transform", "./.ci/inline.mjs", "--initialMemory", FIRST_PAGES];
  const wasm = compileCore("core", isForProfiling ? [...options, "--debug"] : options);
  rmSync("dist", { recursive: true, force: true });
  await bundle(wasm);
  declareTypes();
  if (!isForProfiling) writeFileSync(STAMP, sources);
}
