// A user's own model, on a folder of that user's messages.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { MESSAGE_ROWS, messagesRace } from "../contenders/messages.mjs";
import { race } from "../harness/race.mjs";
import { printContenders } from "../harness/report.mjs";
import { loaderOf } from "../workloads/load.mjs";

/** Each `.json` file is one message, and so is each line of an `.ndjson` or `.jsonl` file. */
function messagesIn(folder, typeName) {
  const messages = readdirSync(folder, { recursive: true })
    .filter((name) => /\.(json|ndjson|jsonl)$/i.test(name))
    .toSorted()
    .flatMap((name) => {
      const text = new TextDecoder().decode(readFileSync(join(folder, name)));
      if (/\.json$/i.test(name)) return { source: name, text };
      const lines = text.split("\n").map((line, index) => ({ source: `Line ${index + 1} of ${name}`, text: line }));
      return lines.filter((line) => line.text.trim() !== "");
    });
  if (messages.length === 0) throw new Error(`${folder} has no message in a .json, .ndjson or .jsonl file.`);
  return messages.map(({ source, text }) => ({ typeName, source, bytes: Buffer.from(text) }));
}

/** `given` is the JSON of the model's path, the type's name and the folder's path. */
export function prepare(given) {
  const { model, type, messages } = JSON.parse(given);
  const load = loaderOf(model);
  const exports = load();
  if (!Object.hasOwn(exports, type)) throw new Error(`${model} exports no ${type}.`);
  return messagesRace(messagesIn(messages, type), load, exports.mapperOptions);
}

export function run(options) {
  const result = race(import.meta.url, JSON.stringify(options.yours), options.time);
  printContenders([{ name: options.yours.type, ...result }], MESSAGE_ROWS, options);
}
