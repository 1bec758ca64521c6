// A generated model that is like those of real services, against the fastest other ways to check the same bytes.
import { pick } from "polymapper";
import { forEachMessage, MESSAGE_ROWS, messagesRace } from "../contenders/messages.mjs";
import { pureReader } from "../contenders/pure-js.mjs";
import { ajvReader, typeBoxReader } from "../contenders/validators.mjs";
import { assertSameData, assertSameInstances } from "../harness/compare.mjs";
import { race } from "../harness/race.mjs";
import { printContenders } from "../harness/report.mjs";
import { OPTIONS, service } from "../workloads/service.mjs";

const PICKING = "polymapper, `pick` of three strings";
const VALIDATORS = { Ajv: ajvReader, TypeBox: typeBoxReader };
const RIVALS = { "pure-JS mapper": pureReader, ...VALIDATORS };
const ROWS = {
  ...MESSAGE_ROWS,
  ...Object.fromEntries([PICKING, ...Object.keys(RIVALS)].map((name) => [name, "JSON.parse"])),
};

export function prepare() {
  const { messages: given, load } = service();
  const roots = new Map(given.map(({ root }) => [root.java, root]));
  const messages = given.map(({ root, text }) => ({ typeName: root.java, bytes: Buffer.from(text), source: text }));
  const { inputs, tasks, mapper, classes, values, written } = messagesRace(messages, load, OPTIONS);
  assertSameData(
    "polymapper, writing",
    written,
    given.map(({ keeps }) => keeps),
  );

  for (const [name, readerFor] of Object.entries(RIVALS)) {
    const own = load();
    const readers = forEachMessage(messages, (root) => readerFor(roots.get(root).schema(own)));
    tasks[name] = () => inputs.map((bytes, index) => readers[index](bytes.toString()));
    if (name in VALIDATORS) assertSameData(name, tasks[name](), tasks["JSON.parse"]());
    else assertSameInstances(name, tasks[name](), values);
  }

  const selectionOf = (root) => Object.fromEntries(roots.get(root).strings.map((key) => [key, true]));
  const pickers = forEachMessage(messages, (root) => mapper.readerFor(pick(classes[root], selectionOf(root))));
  tasks[PICKING] = () => inputs.map((bytes, index) => pickers[index].readValue(bytes));
  const wanted = given.map(({ root, keeps }) => Object.fromEntries(root.strings.map((key) => [key, keeps[key]])));
  assertSameData(PICKING, tasks[PICKING](), wanted);
  return { inputs, tasks };
}

export function run(options) {
  printContenders([{ name: "a service", ...race(import.meta.url, "service", options.time) }], ROWS, options);
}
