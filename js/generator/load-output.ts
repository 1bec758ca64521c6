// Runs generated files in memory, as the user's program will. The user's own modules are never run.
import { compileFunction } from "node:vm";
import * as polymapper from "polymapper";
import * as java from "polymapper/java";
import * as validation from "polymapper/validation";
import { transform } from "sucrase";
import type { OutputFile } from "./target.js";

export type Exports = Record<string, unknown>;

/** Every export of the module is `value`. */
function moduleOf(value: unknown): object {
  return new Proxy({}, { get: (_, name) => (name === "__esModule" ? true : value) });
}

export function loadOutput(files: readonly OutputFile[]): Exports {
  const texts = new Map(files.map(({ path, text }) => [`./${path.replace(/\.ts$/, ".js")}`, text]));
  const loaded = new Map<string, object>(
    Object.entries({ polymapper, "polymapper/java": java, "polymapper/validation": validation }),
  );
  const load = (specifier: string): object => {
    const [known, text] = [loaded.get(specifier), texts.get(specifier)];
    if (known) return known;
    if (specifier.startsWith("./validation/")) return moduleOf(() => validation.NotNull());
    // A converter of the user's. Text is a type that fits wherever one may stand.
    if (text === undefined) return moduleOf(polymapper.t.string);
    const exports = {};
    loaded.set(specifier, exports);
    const { code } = transform(text, { transforms: ["typescript", "imports"], disableESTransforms: true });
    compileFunction(code, ["require", "exports"], { filename: specifier })(load, exports);
    return exports;
  };
  // In the model's order a file mostly comes after those that it imports, which keeps the stack low.
  for (const specifier of texts.keys()) load(specifier);
  return load("./index.js") as Exports;
}
