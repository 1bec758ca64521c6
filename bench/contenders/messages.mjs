// polymapper's ways to read and write messages that each have a type of their own, with their results compared.
import { ObjectMapper } from "polymapper";
import { assertSameInstances } from "../harness/compare.mjs";

export const BATCHES = "polymapper, `readAll`";
/** The rows of a report: each contender, and the one whose speed it is a multiple of. */
export const MESSAGE_ROWS = {
  polymapper: "JSON.parse",
  [BATCHES]: "JSON.parse",
  "polymapper, no codegen": "JSON.parse",
  "polymapper, from a string": "JSON.parse, from a string",
  "polymapper, writing": "JSON.stringify",
};

/** `make(typeName)` once for each type, and then in the order of the messages. */
export function forEachMessage(messages, make) {
  const made = new Map([...new Set(messages.map(({ typeName }) => typeName))].map((name) => [name, make(name)]));
  return messages.map(({ typeName }) => made.get(typeName));
}

/** A message has its `typeName`, its `bytes` and, for errors, its `source`. `load` gives the model with new classes. */
export function messagesRace(messages, load, options) {
  const inputs = messages.map(({ bytes }) => bytes);
  const texts = inputs.map(String);
  const [classes, otherClasses] = [load(), load()];
  const [mapper, interpreter] = [new ObjectMapper(options), new ObjectMapper({ ...options, codegen: false })];
  const readers = forEachMessage(messages, (name) => mapper.readerFor(classes[name]));
  const writers = forEachMessage(messages, (name) => mapper.writerFor(classes[name]));
  const interpreted = forEachMessage(messages, (name) => interpreter.readerFor(otherClasses[name]));
  const values = inputs.map((bytes, index) => {
    const { value, error } = readers[index].tryReadValue(bytes);
    if (error) throw new Error(`${messages[index].source} cannot be read: ${error.message}`);
    return value;
  });
  const written = values.map((value, index) => JSON.parse(writers[index].writeValueAsString(value)));
  const batches = [...new Set(readers)].map((reader) => [reader, inputs.filter((_, at) => readers[at] === reader)]);
  const tasks = {
    "JSON.parse": () => inputs.map((bytes) => JSON.parse(bytes.toString())),
    polymapper: () => inputs.map((bytes, index) => readers[index].readValue(bytes)),
    [BATCHES]: () => batches.map(([reader, batch]) => reader.readAll(batch)),
    "polymapper, no codegen": () => inputs.map((bytes, index) => interpreted[index].readValue(bytes)),
    "JSON.parse, from a string": () => texts.map((text) => JSON.parse(text)),
    "polymapper, from a string": () => texts.map((text, index) => readers[index].readValue(text)),
    "JSON.stringify": () => written.map((document) => Buffer.from(JSON.stringify(document))),
    "polymapper, writing": () => values.map((value, index) => writers[index].writeValueAsBytes(value)),
  };
  for (const task of ["polymapper, no codegen", "polymapper, from a string"])
    assertSameInstances(task, tasks[task](), values);
  const byType = batches.flatMap(([reader]) => values.filter((_, at) => readers[at] === reader));
  assertSameInstances(BATCHES, tasks[BATCHES]().flat(), byType);
  return { inputs, tasks, mapper, classes, values, written };
}
