// What a page downloads, as esbuild bundles and minifies it with no other setting.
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

const kilobytes = ({ length }) => Math.round(length / 1000);

export async function run() {
  const resolveDir = fileURLToPath(new URL("../..", import.meta.url));
  const rows = [];
  for (const [name, contents] of Object.entries(PROGRAMS)) {
    const options = { bundle: true, minify: true, format: "esm", write: false };
    const [{ contents: code }] = (await build({ stdin: { contents, resolveDir }, ...options })).outputFiles;
    rows.push([name, kilobytes(code), kilobytes(gzipSync(code, { level: 9 }))]);
  }
  printTable("Kilobytes, with the core.", [["", "minified", "gzipped"], ...rows]);
}
