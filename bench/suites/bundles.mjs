// What a page downloads before its first read, as esbuild bundles, splits and minifies it.
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { printTable } from "../harness/report.mjs";

const READER = 'export { defineClass, ObjectMapper, t } from "polymapper";';
const ENTRIES = ["", "/java", "/validation", "/messaging", "/json-schema"];
const PROGRAMS = {
  "a reader": READER,
  "a reader with `uuid`, `instant` and `bigDecimal`": `${READER} export { bigDecimal, instant, uuid } from "polymapper/java";`,
  everything: ENTRIES.map((entry, index) => `export * as entry${index} from "polymapper${entry}";`).join(""),
};

const kilobytes = (files) => Math.round(files.reduce((sum, { length }) => sum + length, 0) / 1000);

export async function run() {
  const resolveDir = fileURLToPath(new URL("../..", import.meta.url));
  const rows = [];
  for (const [name, contents] of Object.entries(PROGRAMS)) {
    const options = { bundle: true, minify: true, format: "esm", splitting: true, outdir: "page", write: false };
    const { outputFiles } = await build({ stdin: { contents, resolveDir }, ...options });
    const files = outputFiles.filter(({ path }) => !/batches-\w+\.js$/.test(path)).map((file) => file.contents);
    rows.push([name, kilobytes(files), kilobytes(files.map((code) => gzipSync(code, { level: 9 })))]);
  }
  printTable("Kilobytes, with the core.", [["", "minified", "gzipped"], ...rows]);
}
