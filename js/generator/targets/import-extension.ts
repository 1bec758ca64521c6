// Targets import files by the name that a compiler gives them, `./Order.js`. Runtimes that load TypeScript need another.
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Job } from "../job.js";
import type { OutputFile } from "./target.js";

/** No comment or literal of the output has a line that starts like this. */
const RELATIVE_IMPORT = /^((?:import|export \*|export \{|\}).* from )(["'])(\.\.?\/.*)\.([cm]?)js\2/gm;

export function withImportExtension(
  files: readonly OutputFile[],
  { out, importExtension }: Job,
): readonly OutputFile[] {
  if (importExtension === "js") return files;
  const generated = new Set(files.map(({ path }) => resolve(out, path)));
  return files.map((file) => ({
    ...file,
    text: file.text.replace(RELATIVE_IMPORT, (line, head: string, quote: string, stem: string, format: string) => {
      const source = resolve(out, dirname(file.path), `${stem}.${format}ts`);
      // A mapping may name a module that is written in JavaScript.
      if (!generated.has(source) && !existsSync(source)) return line;
      if (importExtension === "none" && format) return line;
      return `${head}${quote}${stem}${importExtension === "ts" ? `.${format}ts` : ""}${quote}`;
    }),
  }));
}
