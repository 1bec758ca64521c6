// Runs generated files in memory, as the user's program will. The user's own modules are never run.
import { compileFunction } from "node:vm";
import * as polymapper from "polymapper";
import * as java from "polymapper/java";
import * as validation from "polymapper/validation";
import { transform } from "sucrase";
import { postOrder } from "./graph.js";
import type { OutputFile } from "./targets/target.js";

export interface Loaded {
  readonly exports: Readonly<Record<string, unknown>>;
  /** Why `defineClass` refused a class. */
  readonly refusals: ReadonlyMap<unknown, string>;
}

const IMPORT = /\brequire\(["'](\.\/[^"']*)["']\)/g;

/** Every export of the module is `value`. */
function moduleOf(value: unknown): object {
  return new Proxy({}, { get: (_, name) => (name === "__esModule" ? true : value) });
}

export function loadOutput(files: readonly OutputFile[]): Loaded {
  const refusals = new Map<unknown, string>();
  const defineClass = (...args: Parameters<typeof polymapper.defineClass>): void => {
    try {
      polymapper.defineClass(...args);
    } catch (error) {
      if (!(error instanceof polymapper.InvalidDefinitionError)) throw error;
      refusals.set(args[0], error.originalMessage);
    }
  };
  const loaded = new Map<string, object>([
    ["polymapper", { ...polymapper, defineClass }],
    ["polymapper/java", java],
    ["polymapper/validation", validation],
  ]);
  // What is not loaded is the user's: a validator, or a converter, for which text is a type that fits anywhere.
  const require = (specifier: string): object =>
    loaded.get(specifier) ??
    moduleOf(specifier.startsWith("./validation/") ? () => validation.NotNull() : polymapper.t.string);

  const codes = new Map<string, string>();
  for (const { path, text } of files) {
    if (path.startsWith("validation/")) continue;
    const { code } = transform(text, { transforms: ["typescript", "imports"], disableESTransforms: true });
    codes.set(`./${path.replace(/\.ts$/, ".js")}`, code);
  }
  const imports = new Map(
    [...codes].map(([specifier, code]) => [specifier, [...code.matchAll(IMPORT)].map(([, to]) => to)]),
  );
  // Imports have no cycle, and a long chain of them must not need a deep stack.
  for (const specifier of postOrder("./index.js", imports, new Set())) {
    const [code, exports] = [codes.get(specifier), {}];
    if (code === undefined) continue;
    compileFunction(code, ["require", "exports"], { filename: specifier })(require, exports);
    loaded.set(specifier, exports);
  }
  const exports = require("./index.js") as Loaded["exports"];
  // A class defines itself when its definition is first needed, as it is for adding nothing to it.
  for (const value of Object.values(exports)) if (typeof value === "function") defineClass(value);
  return { exports, refusals };
}
