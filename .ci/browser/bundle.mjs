// Builds dist/browser/. The main entry is compact: it has no generated code, a core compiled for size, and short names.
// fast.js is the same API without those savings. The declarations in build/types have to be there already.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { minify } from "terser";
import { minifySync } from "vite";
import { compileCore, libraryOptions } from "../tools.mjs";
import { internalNames } from "./internal-names.mjs";
import { tradeLetters } from "./letters.mjs";
import { reorderStatements } from "./order.mjs";
import { withArrows, withoutBareFields } from "./respell.mjs";

const OUT = "dist/browser";
const TYPES = "build/types/js";

/** The loader does work when it is imported, so a bundler keeps it even when nothing calls it. */
const withoutLoader = {
  name: "without-loader",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^@assemblyscript\/loader$/ }, () => ({ external: true, sideEffects: false })),
};

/** A generator may always answer that it has generated nothing. */
const withoutGenerators = {
  name: "without-generators",
  setup: ({ onLoad }) =>
    onLoad({ filter: /[\\/]js[\\/](read|write)[\\/]generate\.ts$/ }, ({ path }) => {
      const heads = readFileSync(path, "utf8").match(/^export function \w+/gm);
      return { contents: heads.map((head) => `${head}() {}`).join("\n") };
    }),
};

async function loadPacking() {
  const { outputFiles } = await build({ entryPoints: ["js/core/packing.ts"], format: "esm", write: false });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
}

/** Only the exports that `code` calls, and nothing inlined that makes it larger: browsers inline for themselves. */
function compileCompactCore(wasm, code) {
  const called = WebAssembly.Module.exports(new WebAssembly.Module(wasm))
    .filter(({ name, kind }) => kind === "function" && new RegExp(`\\b${name}\\b`).test(code))
    .map(({ name }) => name);
  writeFileSync("build/compact.ts", `export { ${called.join(", ")} } from "../assembly/index";\n`);
  const { options } = JSON.parse(readFileSync("asconfig.json", "utf8"));
  writeFileSync("build/compact.json", JSON.stringify({ entries: ["compact.ts"], options, called }));
  return compileCore(
    "compact",
    ["--transform", "./.ci/lazy.mjs", "--disableWarning", "112", "--shrinkLevel", "2"],
    "build/compact.json",
  );
}

/** ASCII means the same under any charset. esbuild escapes other characters in strings, but not in patterns. */
function toAscii(code) {
  return code.replace(/[\x80-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

async function minified(code, names) {
  const { code: once } = await minify(code, {
    module: true,
    ecma: 2022,
    compress: { passes: 2, lhs_constants: false, pure_getters: true },
    mangle: { properties: { builtins: true, regex: new RegExp(`^(?:${names.join("|")})$`) } },
  });
  // Each minifier finds savings that the other misses.
  const { code: twice } = minifySync("index.js", once, { module: true, compress: { target: "es2022" } });
  return tradeLetters(withArrows(reorderStatements(withoutBareFields(toAscii(twice)))));
}

async function compactBundle(entry, wasm, pack) {
  const { outputFiles, metafile } = await build({
    ...libraryOptions({ browser: true, compact: true }),
    entryPoints: [entry],
    plugins: [withoutLoader, withoutGenerators],
    write: false,
    metafile: true,
  });
  const [{ text: code }] = outputFiles;
  const names = internalNames({
    sources: Object.keys(metafile.inputs),
    declarationFiles: readdirSync(TYPES, { recursive: true })
      .filter((name) => name.endsWith(".d.ts"))
      .map((name) => join(TYPES, name)),
    entry: join(TYPES, "index.d.ts"),
    exported: Object.values(metafile.outputs)[0].exports,
    code,
    wasm,
  });
  const script = await minified(code, names);
  // The core stands first: in the middle it would part the code from what it repeats, which gzip finds only nearby.
  return `const CORE_TEXT=${JSON.stringify(pack(compileCompactCore(wasm, script)))};${script}`;
}

export async function bundleForBrowsers({ index, ...others }, wasm) {
  mkdirSync(OUT);
  const { pack } = await loadPacking();
  const library = { ...libraryOptions({ core: pack(wasm), browser: true }), outdir: OUT, plugins: [withoutLoader] };
  const fast = await build({ ...library, entryPoints: [index], minify: true, write: false });
  writeFileSync(join(OUT, "fast.js"), toAscii(fast.outputFiles[0].text));
  // Not minified, since that would drop the annotations by which a bundler leaves out the types that are not used.
  await build({ ...library, entryPoints: others, splitting: true });
  writeFileSync(join(OUT, "index.js"), await compactBundle(index, wasm, pack));
}
