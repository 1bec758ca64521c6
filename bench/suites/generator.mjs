// node bench/suites/generator.mjs [--runs 3] [file counts …]
// Times the whole command, from process start to written files, on seeded synthetic Java sources.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import fc from "fast-check";

const COMMAND = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
const FILES_PER_PACKAGE = 10;
const SCALARS = [
  "String",
  "int",
  "long",
  "Boolean",
  "BigDecimal",
  "Instant",
  "UUID",
  "List<String>",
  "Optional<String>",
];
const IMPORTS = [
  "com.fasterxml.jackson.annotation",
  "jakarta.validation.constraints",
  "java.math",
  "java.time",
  "java.util",
];

/** Four to twelve properties. A third refer to a type of an earlier package, or of this one. */
function propertiesFor(index, seed) {
  const reference = fc.nat(index).map((other) => `bench.p${other}.Bean${other}x0`);
  const scalar = fc.constantFrom(...SCALARS);
  const types = fc.array(fc.oneof(scalar, scalar, reference), { minLength: 4, maxLength: 12, size: "max" });
  return fc.sample(types, { seed, numRuns: 1 })[0].map((type, at) => ({ type, name: `value${at}` }));
}

function field({ type, name }) {
  const constraint = type === "String" ? "@NotNull @Size(max = 80) " : "";
  return `    /** What ${name} holds. */\n    @JsonProperty("${name}_json") ${constraint}private ${type} ${name};\n`;
}

function accessors({ type, name }) {
  const suffix = `V${name.slice(1)}`;
  return `    public ${type} get${suffix}() {\n        return ${name};\n    }
    public void set${suffix}(${type} ${name}) {\n        this.${name} = ${name};\n    }\n`;
}

/** A sealed hierarchy of three records, an enum, three beans and two Lombok classes. */
function typesOf(index) {
  let seed = index * FILES_PER_PACKAGE;
  const properties = () => propertiesFor(index, seed++);
  const numbered = (prefix, count) => Array.from({ length: count }, (_, at) => `${prefix}${index}x${at}`);
  const [base, records] = [`Event${index}`, numbered("Happened", 3)];
  const subtypes = records.map((name) => `@JsonSubTypes.Type(value = ${name}.class, name = "${name}")`);
  return [
    [
      base,
      `@JsonTypeInfo(use = JsonTypeInfo.Id.NAME)\n@JsonSubTypes({${subtypes}})\npublic sealed interface ${base} permits ${records} {}`,
    ],
    [`State${index}`, `public enum State${index} { OPEN, @JsonProperty("shut") CLOSED, @JsonEnumDefaultValue OTHER }`],
    ...records.map((name) => {
      const components = properties().map((each) => `${each.type} ${each.name}`);
      return [name, `public record ${name}(${components.join(", ")}) implements ${base} {}`];
    }),
    ...numbered("Bean", 3).map((name) => {
      const own = properties();
      return [name, `public class ${name} {\n${own.map(field).join("")}${own.map(accessors).join("")}}`];
    }),
    ...numbered("Data", 2).map((name) => [
      name,
      `@lombok.Value\npublic class ${name} {\n${properties().map(field).join("")}}`,
    ]),
  ];
}

/** Gives the number of bytes written. */
function writeSources(folder, count) {
  let bytes = 0;
  for (let index = 0; index < count / FILES_PER_PACKAGE; index++) {
    mkdirSync(join(folder, `p${index}`), { recursive: true });
    for (const [name, body] of typesOf(index)) {
      const text = `package bench.p${index};\n\n${IMPORTS.map((each) => `import ${each}.*;\n`).join("")}\n${body}\n`;
      writeFileSync(join(folder, `p${index}`, `${name}.java`), text);
      bytes += text.length;
    }
  }
  return bytes;
}

function secondsFor(sources, out, count) {
  rmSync(out, { recursive: true, force: true });
  const start = performance.now();
  const report = execFileSync(process.execPath, [COMMAND, "generate", sources, "--out", out, "--fail-on-warnings"]);
  const seconds = (performance.now() - start) / 1000;
  assert.match(String(report), new RegExp(`^Generated ${count} types`));
  return seconds;
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string", default: "3" } },
});
const counts = positionals.length > 0 ? positionals.map(Number) : [250, 500, 1000, 2000, 4000];
assert(
  counts.every((count) => count > 0 && count % FILES_PER_PACKAGE === 0),
  `Counts are multiples of ${FILES_PER_PACKAGE}.`,
);
console.log(
  `Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}; the median of ${values.runs} runs\n`,
);
console.log("| Java files | kB | Seconds | Fastest to slowest | ms per file |\n| --: | --: | --: | --: | --: |");
const scratch = mkdtempSync(join(tmpdir(), "polymapper-bench-"));
try {
  for (const count of counts) {
    const sources = join(scratch, `java-${count}`);
    const kilobytes = Math.round(writeSources(sources, count) / 1000);
    const times = Array.from({ length: Number(values.runs) }, () => secondsFor(sources, join(scratch, "out"), count));
    times.sort((a, b) => a - b);
    const median = times[times.length >> 1];
    const spread = `${times[0].toFixed(2)} to ${times.at(-1).toFixed(2)}`;
    console.log(
      `| ${count} | ${kilobytes} | ${median.toFixed(2)} | ${spread} | ${((median / count) * 1000).toFixed(2)} |`,
    );
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
