// Makes the JavaScript of dist/. Each folder serves one way of loading the library:
//   esm, cjs   Node. Each entry is one file, which loads sooner than chunks. Copies of the library understand each other.
//   modules    Bundlers for browsers. Each source is one module, so that what is not imported is left out whole.
//   browser    Pages without a bundler. Each entry is one minified file that imports nothing.
//   cli        The command.
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { build } from "esbuild";
import { PISCINA } from "./third-party.mjs";

/** Such code loads sooner, and halves the install. Node prints the line of an uncaught error, so lines stay short. */
const MINIFIED = { minify: true, lineLimit: 160 };
const NODE_ONLY = ["pool"];
const SOURCES_NOT_FOR_BROWSERS = /^js\/(cli|generator|pool)\/|\.d\.ts$/;

const pick = (entries, isWanted) => Object.fromEntries(Object.entries(entries).filter(([name]) => isWanted(name)));

/** Leaves the imports of a package in place, and points them at `path`. */
function redirect(name, path) {
  const filter = new RegExp(`^${name}$`);
  return { name, setup: (bundler) => bundler.onResolve({ filter }, () => ({ path, external: true })) };
}

/** Whether a source has nothing but numbers, as assembly/layout.ts and js/core/ascii.ts do. */
function hasOnlyConstants(file) {
  const code = readFileSync(file, "utf8").replace(/\/\/.*|\/\*[^]*?\*\//g, "");
  return /^\s*(?:(?:export )?const \w+ =[\s\w+*/|&<>()~.-]+;\s*)+$/.test(code) && !/\w\(|\bnew\b/.test(code);
}

/** Leaves imports in place, but for constants: those are folded into the hot loops, which not every bundler would do. */
const keepModules = {
  name: "keep-modules",
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\.?\/.*\.js$/ }, ({ path, resolveDir }) => {
      const source = join(resolveDir, path).replace(/js$/, "ts");
      const isInlined = relative(".", source).startsWith("assembly") || hasOnlyConstants(source);
      return isInlined ? undefined : { path, external: true };
    });
  },
};

function forNode(library, entries) {
  const esm = { ...library, outdir: "dist/esm", external: ["node:*"], plugins: [redirect("piscina", PISCINA.import)] };
  const cjs = {
    ...esm,
    outdir: "dist/cjs",
    format: "cjs",
    platform: "node",
    plugins: [redirect("piscina", PISCINA.require)],
    // It is only ever given to createRequire, which takes a path as well.
    define: { ...library.define, "import.meta.url": "__filename" },
  };
  return [
    // Tools that tell a module's format by a pattern miss a minified `}export{`.
    { ...esm, entryPoints: { ...entries, "pool-worker": "js/pool/worker.ts" }, footer: { js: "export {};" } },
    { ...cjs, entryPoints: entries },
  ];
}

function forBrowsers(library, entries) {
  const sources = readdirSync("js", { recursive: true })
    .map((name) => `js/${name.replaceAll("\\", "/")}`)
    .filter((file) => file.endsWith(".ts") && !SOURCES_NOT_FOR_BROWSERS.test(file));
  const files = { ...pick(entries, (name) => !NODE_ONLY.includes(name)), index: "js/browser.ts", fast: entries.index };
  return [
    { ...library, entryPoints: sources, outbase: "js", outdir: "dist/modules", plugins: [keepModules] },
    { ...library, ...MINIFIED, entryPoints: files, outdir: "dist/browser" },
  ];
}

function forCommand({ define, logLevel, metafile, minify, lineLimit }) {
  return {
    entryPoints: ["js/cli/main.ts"],
    outdir: "dist/cli",
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20",
    splitting: true,
    external: ["polymapper"],
    minify,
    lineLimit,
    define: { ...define, SUPPORT_TEXT: JSON.stringify(readFileSync("js/generator/model/support.ts", "utf8")) },
    logLevel,
    metafile,
  };
}

/** Writes the bundles, and gives the names of the npm packages that went into them. `entries` has sources by name. */
export async function writeBundles(entries, core, isMinified) {
  const library = {
    bundle: true,
    format: "esm",
    target: "es2022",
    platform: "neutral",
    mainFields: ["module", "main"],
    // Its entry for `require` looks for AMD's `define`, which would mislead a user's bundler.
    alias: { "@assemblyscript/loader": "./node_modules/@assemblyscript/loader/index.js" },
    // Folds the layout's constants into the hot loops.
    minifySyntax: true,
    // The constant of js/build.d.ts.
    define: { CORE_TEXT: JSON.stringify(core.toString("base64")) },
    logLevel: "warning",
    metafile: true,
  };
  const whole = { ...library, ...(isMinified && MINIFIED) };
  const jobs = [...forNode(whole, entries), ...forBrowsers(library, entries), forCommand(whole)];
  const inputs = (await Promise.all(jobs.map(build))).flatMap(({ metafile }) => Object.keys(metafile.inputs));
  return inputs.flatMap((file) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1] ?? []);
}
