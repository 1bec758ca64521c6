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

export default defineConfig({
  root: fileURLToPath(new URL("..", import.meta.url)),
  plugins: [lowerDecorators],
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Tests import the built package by its name, and Node runs it untouched, as it does for users.
    server: { deps: { external: [/\/dist\//] } },
  },
});
