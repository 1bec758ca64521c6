// Prints, for each way to keep a piece of a document, the bytes that one such piece holds alive. It needs --expose-gc.
import { ObjectMapper, t } from "polymapper";
import { MapperPool } from "polymapper/pool";

const DOCUMENTS = 100;
const ITEMS = 600;
const MIDDLE = ITEMS / 2;

const mapper = new ObjectMapper();
const interpreted = new ObjectMapper({ codegen: false });
const pool = new MapperPool(mapper, { threads: 1 });
const Strings = t.array(t.string);

/** Long enough for the engine to make a slice of its parent, and different in each document. */
const items = (n, spell) => Array.from({ length: ITEMS }, (_, index) => spell(`1${n}0${index}`.padEnd(40, "7")));
const array = (n, spell = (text) => `"${text}"`) => `[${items(n, spell)}]`;
const object = (n) => `{${items(n, (text) => `"k${text}":"${text}"`)}}`;
const lines = (n) => items(n, (text) => `"${text}"`).join("\n");
const long = (n) => `"${items(n, String).join(" ")}"`;
const firstBatch = async (batches) => {
  for await (const batch of batches) return batch;
};

const WAYS = {
  "a string": (n) => mapper.readValue(Buffer.from(array(n)), Strings)[MIDDLE],
  "a string, from a string": (n) => mapper.readValue(array(n), Strings)[MIDDLE],
  "a string, by the interpreter": (n) => interpreted.readValue(array(n), Strings)[MIDDLE],
  "a string outside ASCII": (n) =>
    mapper.readValue(
      array(n, (text) => `"日${text}"`),
      Strings,
    )[MIDDLE],
  "a string with escapes": (n) =>
    mapper.readValue(
      array(n, (text) => `"\\n${text}"`),
      Strings,
    )[MIDDLE],
  "a string after a long one": (n) => mapper.readValue(`[${long(n)},"${"x".repeat(20)}${n}"]`, Strings)[1],
  "a string before a long one": (n) => mapper.readValue(`["${"x".repeat(20)}${n}",${long(n)}]`, Strings)[0],
  "a number read as a string": (n) => mapper.readValue(array(n, String), Strings)[MIDDLE],
  "a decimal": (n) => mapper.readValue(array(n, String), t.array(t.decimal))[MIDDLE],
  "a key of a map": (n) => [...mapper.readValue(object(n), t.map(t.string, t.string)).keys()][MIDDLE],
  "a string of an untyped value": (n) => mapper.readValue(array(n), t.unknown)[MIDDLE],
  "a string of a stream": async (n) => (await firstBatch(mapper.readBatches(lines(n), t.string)))[MIDDLE],
  "a string from a pool": async (n) => (await pool.readValue(array(n), Strings))[MIDDLE],
  "the message about a long string": (n) => mapper.tryReadValue(long(n), t.boolean).error.message,
  "the message about a long number": (n) => mapper.tryReadValue(array(n, String), t.array(t.int)).error.message,
};

function used() {
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

const results = {};
for (const [way, keep] of Object.entries(WAYS)) {
  const kept = [];
  for (let n = 0; n < DOCUMENTS; n++) kept.push(await keep(n));
  // What goes away with the strings is theirs; compiled code and caches stay.
  used();
  const before = used();
  kept.fill(undefined);
  results[way] = Math.round((before - used()) / kept.length);
}
await pool.close();
console.log(JSON.stringify(results));
