// Makes the JavaScript of dist/. Each folder serves one way of loading the library, and has the core once:
//   esm        `import` on Node, and pages without a bundler. The entries are small, and share one file, the library.
//   cjs        `require`. The files of esm, in the other format.
//   modules    Bundlers for browsers. Each source is one module, so that what is not imported is left out whole.
//   cli        The command.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { build, transform } from "esbuild";
import { withConstantsInPlace } from "./constants.mjs";
import { coreConstants } from "./core-text.mjs";
import { PISCINA } from "./third-party.mjs";

/** Such code loads sooner, and halves the install. Node prints the line of an uncaught error, so lines stay short. */
const MINIFIED = { minify: true, lineLimit: 160 };
const SOURCES_NOT_FOR_BROWSERS = /^js\/(cli|generator|pool)\/|\.d\.ts$/;
/** Entries that the export map does not name, and that only ES modules load. */
const UNLISTED_ENTRIES = { browser: "js/browser.ts", "pool-worker": "js/pool/worker.ts" };
/**
 * esbuild cuts a page's code in two, by whether the dynamic import of the streams reaches it. The names that cross that
 * cut would cost 2 kB, so the streams are made to reach all that the mapper does. This keeps nothing alive that is not used.
 */
const STREAM_CHUNK = "dist/modules/stream/batches.js";
const REACH_THE_LIBRARY = 'export {} from "../mapper/mapper.js";\n';

function write(path, code) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, code);
}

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

async function codeOf(file) {
  const source = readFileSync(file, "utf8");
  return hasOnlyConstants(file) ? source : withConstantsInPlace(source);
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
    bundler.onLoad({ filter: /\.ts$/ }, async ({ path }) => ({ contents: await codeOf(path) }));
  },
};

/**
 * esbuild makes a chunk for each set of entries that reach some code, and each file costs time to load. When every
 * entry reaches the main one, all of that is one chunk.
 */
function shareLibrary(entries) {
  const main = resolve(entries.index);
  const others = new Set(Object.values(entries).map((source) => resolve(source)));
  others.delete(main);
  return {
    name: "share-library",
    setup(bundler) {
      bundler.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
        const code = await codeOf(path);
        return { contents: others.has(path) ? `import ${JSON.stringify(main)};${code}` : withStaticImports(code) };
      });
    },
  };
}

/** A dynamic import of our own is there for the sake of a page's bundle. Here it would only be another file to wait for. */
function withStaticImports(source) {
  const imports = [];
  const code = source.replace(/(?<== await )import\(("\.[^"]*")\)/g, (_, path) => {
    const name = `$imported${imports.length}`;
    imports.push(`import * as ${name} from ${path};`);
    return name;
  });
  return imports.join("") + code;
}

/**
 * V8 takes each name at the top of a module for one that may change, and checks it at every use. Within a function it
 * sees that none does, which makes the hot code some percent faster. The library is the one file without imports.
 */
function withinFunction(code) {
  const start = code.search(/export\s*\{[^}]*\};\s*$/);
  if (start < 0 || /^import\b/.test(code)) return code;
  const locals = code.slice(start).replace(/^export|\s+as\s+[\w$]+|;/g, "");
  return `const ${locals} = (function () {\n${code.slice(0, start)}\nreturn ${locals}})();\n${code.slice(start)}`;
}

async function toCommonJs(code, isMinified) {
  const options = { format: "cjs", platform: "node", target: "es2022", ...(isMinified && MINIFIED) };
  // It is only ever given to createRequire, which takes a path as well.
  const define = { "import.meta.url": "__filename" };
  return (await transform(code.replace(PISCINA.import, PISCINA.require), { ...options, define })).code;
}

async function writeSplit(library, listed, core, isMinified) {
  const entries = { ...listed, ...UNLISTED_ENTRIES };
  const { outputFiles, metafile } = await build({
    ...library,
    ...(isMinified && MINIFIED),
    entryPoints: entries,
    outdir: "dist/esm",
    splitting: true,
    // Or it would drop the imports that `shareLibrary` adds.
    ignoreAnnotations: true,
    write: false,
    external: ["node:*"],
    define: coreConstants(core, false),
    plugins: [redirect("piscina", PISCINA.import), shareLibrary(entries)],
  });
  for (const { path, text } of outputFiles) {
    // Tools that tell a module's format by a pattern miss a minified `}export{`.
    write(path, `${withinFunction(text)}export {};\n`);
    if (basename(path, ".js") in UNLISTED_ENTRIES) continue;
    write(join("dist/cjs", basename(path)), await toCommonJs(text, isMinified));
  }
  return metafile;
}

async function writeModules(library, core, isMinified) {
  const { outputFiles, metafile } = await build({
    ...library,
    entryPoints: readdirSync("js", { recursive: true })
      .map((name) => `js/${name.replaceAll("\\", "/")}`)
      .filter((file) => file.endsWith(".ts") && !SOURCES_NOT_FOR_BROWSERS.test(file)),
    outbase: "js",
    outdir: "dist/modules",
    write: false,
    define: coreConstants(core, true),
    plugins: [keepModules],
  });
  for (const { path, text } of outputFiles) {
    // White space goes together with the comments, which tell a bundler what it may drop. It knows that of a collection.
    const minifyWhitespace = !/@__PURE__ \*\/ (?!new (Weak)?(Map|Set)\b)/.test(text);
    const options = { minifyIdentifiers: true, minifyWhitespace, format: "esm", target: "es2022" };
    const code = isMinified ? (await transform(text, options)).code : text;
    write(path, path === resolve(STREAM_CHUNK) ? REACH_THE_LIBRARY + code : code);
  }
  return metafile;
}

/** The command takes the package's entries from the package, and so does not carry their code again. */
function entriesByName(entries) {
  const names = new Map(Object.entries(entries).map(([name, source]) => [resolve(source), name]));
  return {
    name: "entries-by-name",
    setup(bundler) {
      bundler.onResolve({ filter: /^\..*\/index\.js$/ }, ({ path, resolveDir }) => {
        const name = names.get(join(resolveDir, path).replace(/js$/, "ts"));
        return name && { path: name === "index" ? "polymapper" : `polymapper/${name}`, external: true };
      });
    },
  };
}

async function writeCommand({ logLevel, metafile }, entries, isMinified) {
  const result = await build({
    entryPoints: ["js/cli/main.ts"],
    outdir: "dist/cli",
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20",
    splitting: true,
    external: ["polymapper"],
    plugins: [entriesByName(entries)],
    // Its build for Node is CommonJS, whose calls of require an ES bundle cannot make.
    alias: { yaml: "./node_modules/yaml/browser/index.js" },
    ...(isMinified && MINIFIED),
    define: { SUPPORT_TEXT: JSON.stringify(readFileSync("js/generator/model/java-support.ts", "utf8")) },
    logLevel,
    metafile,
  });
  return result.metafile;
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
    logLevel: "warning",
    metafile: true,
  };
  const metafiles = await Promise.all([
    writeSplit(library, entries, core, isMinified),
    writeModules(library, core, isMinified),
    writeCommand(library, entries, isMinified),
  ]);
  const inputs = metafiles.flatMap((metafile) => Object.keys(metafile.inputs));
  return inputs.flatMap((file) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1] ?? []);
}
