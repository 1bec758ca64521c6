// What dist/ carries of other packages. The package has no dependencies, since those that the pool and the command
// need come with sources, maps and native addons that are many times the size of what is loaded.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

/** As the bundles in dist/esm and dist/cjs import it. */
export const PISCINA = { import: "../piscina/dist/esm-wrapper.mjs", require: "../piscina/dist/main.js" };

/** The core is linked with AssemblyScript's standard library. The others are copied below. */
const OUTSIDE_THE_BUNDLES = ["assemblyscript", "piscina", "tree-sitter-java-orchard"];

const folderOf = (name) => join("node_modules", name);
const manifestOf = (name) => JSON.parse(readFileSync(join(folderOf(name), "package.json"), "utf8"));

/** Its workers load its files by their paths, and share state with the task through them, so it cannot be bundled. */
async function copyPiscina() {
  const { build } = await import("esbuild");
  const from = join(folderOf("piscina"), "dist");
  const scripts = readdirSync(from, { recursive: true }).filter((name) => name.endsWith(".js"));
  const entryPoints = scripts.map((name) => join(from, name));
  await build({ entryPoints, outdir: "dist/piscina/dist", platform: "node", minifyWhitespace: true, lineLimit: 160 });
  cpSync(join(from, "esm-wrapper.mjs"), "dist/piscina/dist/esm-wrapper.mjs");
  const { version } = manifestOf("piscina");
  writeFileSync("dist/piscina/package.json", JSON.stringify({ version, type: "commonjs" }) + "\n");
}

/** The command looks for both beside its bundle. */
function copyJavaParser() {
  const grammar = folderOf("tree-sitter-java-orchard");
  const file = readdirSync(grammar).find((name) => name.endsWith(".wasm"));
  // The grammar's tables shrink to a ninth, and the parser to less than half.
  const pack = (name, path) => writeFileSync(`dist/cli/${name}.wasm.gz`, gzipSync(readFileSync(path)));
  pack("java", join(grammar, file));
  pack("web-tree-sitter", join(folderOf("web-tree-sitter"), "web-tree-sitter.wasm"));
}

/** The loader's package has no licence file. It is part of AssemblyScript, whose own covers it. */
const COVERED_BY = { "@assemblyscript/loader": "assemblyscript" };

function noticeOf(name) {
  const { version, license } = manifestOf(name);
  const heading = "=".repeat(80) + `\n${name} ${version} (${license})`;
  if (name in COVERED_BY) return `${heading}\n\nSee ${COVERED_BY[name]}.`;
  const files = readdirSync(folderOf(name)).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  if (files.length === 0) throw new Error(`dist/ has code of ${name}, whose licence file was not found.`);
  const texts = files.map((file) => readFileSync(join(folderOf(name), file), "utf8").trim());
  return [heading, ...texts].join("\n\n");
}

/** `bundled` has the names of the packages that are inside the bundles. */
export async function addThirdParties(bundled) {
  await copyPiscina();
  copyJavaParser();
  const notices = [...new Set([...bundled, ...OUTSIDE_THE_BUNDLES])].sort().map(noticeOf);
  const head = "polymapper's dist/ has code of these packages, under their own licences.";
  writeFileSync("dist/THIRD-PARTY-NOTICES.txt", [head, ...notices].join("\n\n") + "\n");
}
