// The other ways in, on the model that is like those of real services.
import { ObjectMapper, t } from "polymapper";
import { MessageDeserializer } from "polymapper/messaging";
import { MapperPool } from "polymapper/pool";
import { validationModule } from "polymapper/validation";
import { toType } from "../contenders/polymapper.mjs";
import { assertSameData } from "../harness/compare.mjs";
import { race } from "../harness/race.mjs";
import { formatRatio, printTable, speedup } from "../harness/report.mjs";
import { withStandardDecorators } from "../workloads/declarations.mjs";
import { memoized } from "../workloads/schema.mjs";
import { OPTIONS, service } from "../workloads/service.mjs";

const BASELINE = "JSON.parse";
/** A stream has the messages this many times, which is some megabytes. */
const REPEATS = 40;
const CHUNK_SIZE = 64 * 1024;

/** The same model, as classes with standard decorators. A time is a plain string there. */
const decorated = () =>
  memoized((schema, visit) => {
    const each = (entries) => entries.map(([key, inner]) => [key, visit(inner)]);
    if (schema.kind === "class") return withStandardDecorators(schema.Class.name, each(schema.fields));
    if (schema.kind === "union") return { ...schema, members: each(schema.members) };
    if (schema.inner) return { ...schema, inner: visit(schema.inner) };
    return { kind: { integer: "number", enum: "string", pattern: "string" }[schema.kind] ?? schema.kind };
  });

function calls({ messages, load }) {
  const inputs = messages.map(({ text }) => Buffer.from(text));
  const reading = (mapper, typeOf) => {
    const readers = messages.map(({ root }) => mapper.readerFor(typeOf(root)));
    return () => inputs.map((bytes, index) => readers[index].readValue(bytes));
  };
  const [classes, mapper] = [load(), new ObjectMapper(OPTIONS)];
  const typeMappings = Object.fromEntries(messages.map(({ root: { java } }) => [`service.${java}`, classes[java]]));
  const deserializer = new MessageDeserializer(mapper, { typeMappings });
  const records = inputs.map((value, index) => ({
    value,
    headers: { __TypeId__: Buffer.from(`service.${messages[index].root.java}`) },
  }));
  const [validated, redeclare] = [load(), decorated()];
  const validating = new ObjectMapper(OPTIONS).registerModule(validationModule());
  const tasks = {
    "`readValue`": reading(mapper, ({ java }) => classes[java]),
    "`deserialize`, by a type header": () =>
      records.map(({ value, headers }) => deserializer.deserialize(value, headers)),
    "`tryDeserializeAll`": () => deserializer.tryDeserializeAll(records).map(({ value }) => value),
    "`readValue`, with validation": reading(validating, ({ java }) => validated[java]),
    "`readValue`, standard decorators": reading(mapper, (root) => toType(redeclare(root.schema(classes)))),
  };
  const expected = messages.map(({ keeps }) => keeps);
  for (const [name, run] of Object.entries(tasks)) assertSameData(name, run().map(keptOf(mapper)), expected, "type");
  return { inputs, tasks: { [BASELINE]: () => inputs.map((bytes) => JSON.parse(bytes.toString())), ...tasks } };
}

const keptOf = (mapper) => (value) => JSON.parse(mapper.writeValueAsString(value));

/** Each line names its root, in a wrapper object. */
async function streams({ messages, load }) {
  const [classes, mapper] = [load(), new ObjectMapper(OPTIONS)];
  const subtypes = Object.fromEntries(messages.map(({ root: { java } }) => [java, classes[java]]));
  const type = t.union({ include: "WRAPPER_OBJECT", subtypes });
  const lines = messages.map(({ root, text }) => `{"${root.java}":${text}}\n`);
  const bytes = Buffer.from(lines.join("").repeat(REPEATS));
  const chunks = Array.from({ length: Math.ceil(bytes.length / CHUNK_SIZE) }, (_, index) =>
    bytes.subarray(index * CHUNK_SIZE, (index + 1) * CHUNK_SIZE),
  );
  const counting = (open, sizeOf) => async () => {
    let count = 0;
    for await (const item of open()) count += sizeOf(item);
    if (count !== REPEATS * messages.length) throw new Error(`A stream has given ${count} values.`);
  };
  function* parsedChunks() {
    const decoder = new TextDecoder();
    let rest = "";
    for (const chunk of chunks) {
      const texts = (rest + decoder.decode(chunk, { stream: true })).split("\n");
      rest = texts.pop();
      yield texts.map((text) => JSON.parse(text));
    }
  }
  const pool = new MapperPool(mapper, { threads: 1 });
  const expected = messages.map(({ keeps }) => keeps);
  for (const reader of [mapper, pool]) {
    const values = [];
    for await (const batch of reader.readBatches(lines, type)) values.push(...batch);
    assertSameData("A stream", values.map(keptOf(mapper)), expected, "type");
  }
  const lengthOf = (batch) => batch.length;
  const tasks = {
    [BASELINE]: counting(parsedChunks, lengthOf),
    "`readValues`": counting(
      () => mapper.readValues(chunks, type),
      () => 1,
    ),
    "`readBatches`": counting(() => mapper.readBatches(chunks, type), lengthOf),
    "`pool.readBatches`, one worker": counting(() => pool.readBatches(chunks, type), lengthOf),
  };
  return { inputs: [bytes], tasks, isAsync: true };
}

export function prepare(name) {
  return { calls, streams }[name](service());
}

export function run(options) {
  const rows = ["calls", "streams"].flatMap((name) => {
    const result = race(import.meta.url, name, options.time);
    const ways = Object.keys(result.samples).filter((way) => way !== BASELINE);
    return ways.map((way) => [way, formatRatio(speedup(result, way, BASELINE), options)]);
  });
  printTable("Times as fast as `JSON.parse` alone, which for a stream includes cutting it into lines.", [
    ["", "a service"],
    ...rows,
  ]);
}
