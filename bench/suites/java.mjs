// Models that are generated from Java, against the other ways to get checked values out of the same bytes.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { ObjectMapper, presets } from "polymapper";
import { classValidatorReader } from "../contenders/class-validator.mjs";
import { BASELINES, readingRace, withTextAndWriting } from "../contenders/lineup.mjs";
import { ajvReader, typeBoxReader } from "../contenders/validators.mjs";
import { zodReader, zodSchemaOf } from "../contenders/zod.mjs";
import { drawChart } from "../harness/chart.mjs";
import { assertSameData, assertSameInstances } from "../harness/compare.mjs";
import { race } from "../harness/race.mjs";
import { formatSize, printContenders, speedup } from "../harness/report.mjs";
import { javaModels } from "../workloads/generated.mjs";

/** What a Kafka consumer gets from one poll, by default. */
const BATCH_SIZE = 500;
const BATCHES = "polymapper, `readAll`";
const [CONVERTING, ZOD_ALONE] = ["`convertValue`, against zod", "zod, on parsed values"];
const LIBRARIES = {
  Ajv: ajvReader,
  TypeBox: typeBoxReader,
  zod: zodReader,
  "class-transformer, class-validator": classValidatorReader,
};
const READERS = ["polymapper", BATCHES, "polymapper, no codegen", "pure-JS mapper", ...Object.keys(LIBRARIES)];
const ROWS = {
  ...Object.fromEntries(READERS.map((name) => [name, "JSON.parse"])),
  ...BASELINES,
  [CONVERTING]: ZOD_ALONE,
};

/** Each contender has to refuse what the others do: a wrong kind of value, and a wrong text where that has a form. */
function assertRefuses(contender, read, document) {
  const wrongValues = Object.keys(document).map((name) => [name, [[1]]]);
  const wrongTexts = Object.entries(document).filter(([, value]) =>
    /^\d{4}-\d\d-|^[\da-f]{8}-|^[A-Z]{4,}$/.test(value),
  );
  for (const [name, value] of [...wrongValues, ...wrongTexts.map(([key]) => [key, "wrong"])])
    assert.throws(
      () => read(JSON.stringify({ ...document, [name]: value })),
      Error,
      `${contender} takes a wrong ${name}.`,
    );
}

export function prepare(name) {
  const workload = javaModels[name]();
  const { model, property, texts } = workload;
  const lineup = readingRace(workload);
  const { inputs, tasks, reader, values } = lineup;
  const parsed = tasks["JSON.parse"]();
  assertRefuses("polymapper", (text) => reader.readValue(text), parsed[0]);
  for (const [library, readerFor] of Object.entries(LIBRARIES)) {
    const read = readerFor(model().schema);
    tasks[library] = () => inputs.map((bytes) => read(bytes.toString()));
    assertSameData(library, tasks[library](), parsed, property);
    assertRefuses(library, read, parsed[0]);
  }

  const batches = Array.from({ length: Math.ceil(texts.length / BATCH_SIZE) }, (_, index) =>
    inputs.slice(index * BATCH_SIZE, (index + 1) * BATCH_SIZE),
  );
  tasks[BATCHES] = () => batches.map((batch) => reader.readAll(batch));
  assertSameInstances(BATCHES, tasks[BATCHES]().flat(), values);

  const { type, schema } = model();
  const [mapper, checker] = [new ObjectMapper(presets.springBoot), zodSchemaOf(schema)];
  tasks[CONVERTING] = () => parsed.map((value) => mapper.convertValue(value, type));
  tasks[ZOD_ALONE] = () => parsed.map((value) => checker.parse(value));
  assertSameInstances(CONVERTING, tasks[CONVERTING](), values);
  return withTextAndWriting(lineup);
}

export function run(options) {
  const results = Object.keys(javaModels).map((name) => ({ name, ...race(import.meta.url, name, options.time) }));
  printContenders(results, ROWS, options);
  if (!options.chart) return;
  const groups = results.map((result) => ({
    name: result.name,
    note: formatSize(result),
    values: READERS.map((contender) => speedup(result, contender, "JSON.parse").median),
  }));
  const title = "Reading bytes into models generated from Java: times as fast as JSON.parse alone";
  const series = READERS.map((name) => name.replaceAll("`", ""));
  writeFileSync(options.chart, drawChart({ title, subtitle: options.machine, series, groups }));
  console.log(`\nThe chart is in ${options.chart}.`);
}
