import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { transform } from "esbuild";
import { defineConfig } from "vitest/config";

/** Vite leaves standard decorators as they are, and Node cannot run them. Files named `*.legacy.*` get the old kind. */
const lowerDecorators = {
  name: "lower-decorators",
  enforce: "pre" as const,
  transform(code: string, id: string) {
    if (!id.endsWith(".ts") || id.includes("node_modules") || !/^\s*@\w/m.test(code)) return null;
    const compilerOptions = { experimentalDecorators: id.includes(".legacy.") };
    return transform(code, {
      loader: "ts",
      target: "es2022",
      sourcemap: true,
      sourcefile: id,
      tsconfigRaw: { compilerOptions },
    });
  },
};

const root = fileURLToPath(new URL("..", import.meta.url));

/** These spend their time in other programs. They get workers of their own, since a large process is slow to fork. */
const PROGRAMS = "test/{bench,browser,examples,package,toolchains}/*.test.ts";

/** What bundlers take for browsers is built in another way, and has other text codecs, so it is tested as well. */
const browserModules = {
  extends: true as const,
  resolve: {
    alias: [
      { find: /^polymapper$/, replacement: `${root}dist/modules/browser.js` },
      { find: /^polymapper\/(java|validation|messaging|json-schema)$/, replacement: `${root}dist/modules/$1/index.js` },
    ],
  },
  test: {
    name: "browser modules",
    setupFiles: ["test/browser/without-buffer.ts"],
    include: [
      "test/{annotations,read,hierarchies,model,write,stream,java,validation}/**/*.test.ts",
      "test/messaging/{deserializer,spring}.test.ts",
    ],
    // The processes that these start find the package for themselves.
    exclude: ["**/memory.test.ts"],
  },
};

export default defineConfig({
  root,
  plugins: [lowerDecorators],
  test: {
    globalSetup: ["test/scratch.ts"],
    setupFiles: ["test/short-stacks.ts"],
    projects: [
      { extends: true, test: { name: "programs", include: [PROGRAMS] } },
      {
        extends: true,
        test: { name: "node", include: ["test/**/*.test.ts"], exclude: [PROGRAMS, "**/node_modules/**"] },
      },
      browserModules,
    ],
    // Vitest would keep one core for itself, though it has little to do.
    maxWorkers: availableParallelism(),
    // A worker serves many files, so that the library and the generator are loaded and optimized once.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Tests import the built package by its name, and Node runs it untouched, as it does for users.
    server: { deps: { external: [/\/dist\//, /\/build\/scratch-/, /\/test\/(fuzz\/.*|command)\.mjs$/] } },
  },
});
