// Tells how values lie in an input, from its first bytes. The report says what was decided.
import type { ObjectReader } from "polymapper";
import { Decoder } from "../../stream/decoder.js";
import { isWholeValue, type Format } from "./layout.js";

/** An input whose first line is longer than this is taken for lines. */
const MAX_HEAD_SIZE = 1024 * 1024;
/** How many lines have a say when the first is no whole value. */
const SAMPLE_LINES = 20;
const LINES_EXTENSION = /\.(ndjson|jsonl)$/i;
/** `["id", {…}]` is a value with its type id, since no array of one type has these two elements. */
const WRAPPER_ARRAY = /^\[\s*"(\\.|[^"\\])*"\s*,\s*[[{]/;
/** An array that has been cut too early to tell it from a wrapper. */
const OPEN_ARRAY = /^\[\s*("(\\.|[^"\\])*("\s*(,\s*)?)?)?$/;
const EVENT_FIELD = /^(data|event|id|retry)?:/;
const STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?/g;
/** Outside strings: the end of an object or an array, and at once the start of another. */
const SEAM = /[}\]]\s*[{[]/;
/** A seam in such a line is a missing comma. */
const INDENTED_LINE = /^[ \t].*/gm;

/** `undefined` asks for more of the input. It asks as little as it can, so that a live pipe is checked as it flows. */
function formatOf(text: string, isWhole: boolean, isLast: boolean, reader: ObjectReader<unknown>): Format | undefined {
  if (text.startsWith("\x1e")) return "json-seq";
  // Without any data it may as well be YAML, which must not pass as a stream of no values.
  if (EVENT_FIELD.test(text)) return /^data: *\S/m.test(text) ? "sse" : isLast ? "document" : undefined;
  if (!isLast && OPEN_ARRAY.test(text)) return undefined;
  if (text.startsWith("[") && !WRAPPER_ARRAY.test(text) && !reader.tryReadValue("[]").ok) return "array";

  const ended = text.split(/[\r\n]+/, SAMPLE_LINES + 1);
  const [first, ...others] = (isWhole ? ended : ended.slice(0, -1)).filter((line) => line.trim() !== "");
  if (first !== undefined && isWholeValue(first)) return "lines";
  if (SEAM.test(ended[0].replace(STRING, '""'))) return "values";
  // Either a value goes on in the next line, or the first of many lines is damaged.
  const areLines = 2 * others.filter(isWholeValue).length > others.length;
  if (areLines) return isLast || ended.length > SAMPLE_LINES ? "lines" : undefined;
  if (SEAM.test(text.replace(STRING, '""').replace(INDENTED_LINE, "-"))) return "values";
  if (!isLast) return undefined;
  return first === undefined && !isWhole ? "lines" : "document";
}

/** Gives the format, and the chunks again from their start. */
export async function detectFormat(
  file: string,
  chunks: AsyncGenerator<Uint8Array>,
  reader: ObjectReader<unknown>,
): Promise<{ format: Format; chunks: AsyncIterable<Uint8Array> }> {
  if (LINES_EXTENSION.test(file)) return { format: "lines", chunks };
  const head: Uint8Array[] = [];
  const decoder = new Decoder();
  let text = "";
  let format: Format | undefined;
  for (let size = 0; !format;) {
    const { done = false, value } = await chunks.next();
    if (!done) head.push(value);
    size += done ? 0 : value.length;
    // Only the structure matters, which is ASCII.
    text = (text + Buffer.from(decoder.decode(done ? undefined : value)).toString("latin1")).trimStart();
    format = formatOf(text, done, done || size >= MAX_HEAD_SIZE, reader);
  }
  async function* replay(): AsyncGenerator<Uint8Array> {
    yield* head;
    yield* chunks;
  }
  return { format, chunks: replay() };
}
