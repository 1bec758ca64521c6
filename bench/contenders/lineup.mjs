// The contenders on a workload, with their results compared. It runs in Node and in browsers.
import { ObjectMapper } from "polymapper";
import { assertSameData, assertSameInstances } from "../harness/compare.mjs";
import { inferSchema } from "../workloads/schema.mjs";
import { toType } from "./polymapper.mjs";
import { pureReader } from "./pure-js.mjs";

// Each runtime converts between text and bytes in its own fastest way.
const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];
const toBytes = globalThis.Buffer ? (text) => Buffer.from(text) : (text) => encoder.encode(text);
const toText = globalThis.Buffer ? (bytes) => bytes.toString() : (bytes) => decoder.decode(bytes);

/** The rows of a report: each contender, and the one whose speed it is a multiple of. */
export const BASELINES = {
  polymapper: "JSON.parse",
  "polymapper, no codegen": "JSON.parse",
  "pure-JS mapper": "JSON.parse",
  "polymapper, from a string": "JSON.parse, from a string",
  "polymapper, writing": "JSON.stringify",
};

/**
 * Tasks that read `texts` from bytes. `model()` gives a `schema`, and polymapper's `type` unless it follows from that.
 * Each contender calls it for classes of its own, so that none changes what the engine has learnt about another's.
 */
export function readingRace({ texts, model, expected, property }) {
  const inputs = texts.map(toBytes);
  const newType = () => {
    const { schema, type = toType(schema) } = model();
    return type;
  };
  const type = newType();
  const reader = new ObjectMapper({ codegen: true }).readerFor(type);
  const interpreted = new ObjectMapper({ codegen: false }).readerFor(newType());
  const pure = pureReader(model().schema);
  const tasks = {
    "JSON.parse": () => inputs.map((bytes) => JSON.parse(toText(bytes))),
    polymapper: () => inputs.map((bytes) => reader.readValue(bytes)),
    "polymapper, no codegen": () => inputs.map((bytes) => interpreted.readValue(bytes)),
    "pure-JS mapper": () => inputs.map((bytes) => pure(toText(bytes))),
  };
  const values = tasks.polymapper();
  assertSameData("polymapper", values, expected, property);
  for (const task of ["polymapper, no codegen", "pure-JS mapper"]) assertSameInstances(task, tasks[task](), values);
  return { inputs, tasks, type, reader, values };
}

export function workloadRace({ documents, property }) {
  const texts = documents.map((document) => JSON.stringify(document));
  const model = () => ({ schema: inferSchema(documents, property) });
  return readingRace({ texts, model, expected: texts.map((text) => JSON.parse(text)), property });
}

/** Adds strings as input, and writing, to the tasks of a `readingRace`. */
export function withTextAndWriting({ inputs, tasks, type, reader, values }) {
  const texts = inputs.map(toText);
  const parsed = tasks["JSON.parse"]();
  const writer = new ObjectMapper({ codegen: true }).writerFor(type);
  Object.assign(tasks, {
    "JSON.parse, from a string": () => texts.map((text) => JSON.parse(text)),
    "polymapper, from a string": () => texts.map((text) => reader.readValue(text)),
    "JSON.stringify": () => parsed.map((document) => toBytes(JSON.stringify(document))),
    "polymapper, writing": () => values.map((value) => writer.writeValueAsBytes(value)),
  });
  assertSameInstances("polymapper, from a string", tasks["polymapper, from a string"](), values);
  const written = tasks["polymapper, writing"]().map((bytes) => JSON.parse(decoder.decode(bytes)));
  assertSameData("polymapper, writing", written, parsed);
  return { inputs, tasks };
}

/** All tasks on a workload. `libraries` are functions from a schema to a reader of text. */
export function fullRace(workload, libraries = {}) {
  const { documents, property } = workload;
  const lineup = workloadRace(workload);
  const { inputs, tasks } = lineup;
  for (const [name, readerFor] of Object.entries(libraries)) {
    const read = readerFor(inferSchema(documents, property));
    tasks[name] = () => inputs.map((bytes) => read(toText(bytes)));
    assertSameData(name, tasks[name](), tasks["JSON.parse"](), property);
  }
  return withTextAndWriting(lineup);
}
