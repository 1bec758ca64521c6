// Builds the package into dist/, installing the development tools first if they are missing.
// With --if-stale it does nothing when dist/ was built from the present sources. --profile keeps the names of
// functions, also in the core.
import { execSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { addThirdParties } from "./third-party.mjs";
import { compileCore, fingerprint, runTool } from "./tools.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const ENTRIES = {
  index: "js/index.ts",
  java: "js/java/index.ts",
  validation: "js/validation/index.ts",
  pool: "js/pool/index.ts",
  messaging: "js/messaging/index.ts",
  "json-schema": "js/json-schema/index.ts",
};
const CORE_TYPES = `/** For \`useCoreModule\`, in a host that imports a .wasm file as a \`WebAssembly.Module\`. */
declare const core: object;
export default core;
`;
const COMMENT = /\/\*[^]*?\*\//g;
const RELATIVE_IMPORT = /(?:from |import[ (])"(\.[^"]*)\.js"/g;
const STAMP = "build/sources.sha256";
const isForProfiling = process.argv.includes("--profile");

function install() {
  const wanted = Object.keys(manifest.devDependencies);
  if (wanted.every((name) => existsSync(join("node_modules", name, "package.json")))) return;
  // No dependency needs its install script, and this package's own would start the build a second time.
  execSync("npm ci --ignore-scripts --include=dev --no-dry-run", { stdio: ["ignore", 2, 2] });
}

async function bundle(wasm) {
  // Only now, since it needs the packages that `install` may have brought.
  const { writeBundles } = await import("./bundles.mjs");
  await addThirdParties(await writeBundles(ENTRIES, wasm, !isForProfiling));
  chmodSync("dist/cli/main.js", 0o755);
  writeFileSync("dist/cjs/package.json", '{ "type": "commonjs" }\n');
  writeFileSync("dist/core.wasm", wasm);
  writeFileSync("dist/core.wasm.d.ts", CORE_TYPES);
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
    // What is marked `@internal` would lead users' compilers into the whole engine.
    "--stripInternal",
    "--outDir",
    "build/types",
  ]);
  // The compiler declares every source, but users need only what the entries' declarations lead to.
  const files = new Set(Object.values(ENTRIES).map((source) => join(source.replace(/ts$/, "d.ts"))));
  for (const file of files) {
    const declarations = join("build/types", file);
    for (const [, path] of readFileSync(declarations, "utf8").replace(COMMENT, "").matchAll(RELATIVE_IMPORT)) {
      files.add(join(dirname(file), `${path}.d.ts`));
    }
    cpSync(declarations, join("dist/cjs", file));
  }
  // An ES module can import the types of a CommonJS one, so one copy serves both.
  for (const [name, source] of Object.entries(ENTRIES))
    writeFileSync(`dist/esm/${name}.d.ts`, `export * from "../cjs/${source.replace(/ts$/, "js")}";\n`);
}

install();
const sources = fingerprint("assembly", "js", "asconfig.json", "package.json", "package-lock.json", ".ci");
const isFresh = existsSync("dist") && existsSync(STAMP) && readFileSync(STAMP, "utf8") === sources;
if (!isFresh || !process.argv.includes("--if-stale")) {
  mkdirSync("build", { recursive: true });
  rmSync(STAMP, { force: true });
  const options = ["--transform", "./.ci/inline.mjs"];
  const wasm = compileCore("core", isForProfiling ? [...options, "--debug"] : options);
  rmSync("dist", { recursive: true, force: true });
  await bundle(wasm);
  declareTypes();
  if (!isForProfiling) writeFileSync(STAMP, sources);
}
