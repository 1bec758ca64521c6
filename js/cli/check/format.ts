// Tells how values lie in an input, from its first bytes. The report says what was decided.
import type { ObjectReader } from "polymapper";
import { Decoder } from "../../stream/decoder.js";

export const FORMATS = ["lines", "array", "document"] as const;
export type Format = (typeof FORMATS)[number];

/** An input whose first line is longer than this is taken for lines. */
const MAX_HEAD_SIZE = 1024 * 1024;
/** How many lines have a say when the first is no whole value. */
const SAMPLE_LINES = 20;
const LINES_EXTENSION = /\.(ndjson|jsonl)$/i;
/** `["id", {…}]` is a value with its type id, since no array of one type has these two elements. */
const WRAPPER_ARRAY = /^\[\s*"(\\.|[^"\\])*"\s*,\s*[[{]/;
/** An array that has been cut too early to tell it from a wrapper. */
const OPEN_ARRAY = /^\[\s*("(\\.|[^"\\])*("\s*(,\s*)?)?)?$/;

function isWholeValue(line: string): boolean {
  try {
    JSON.parse(line);
    return true;
  } catch {
    return false;
  }
}

/** `undefined` asks for more of the input. It asks as little as it can, so that a live pipe is checked as it flows. */
function formatOf(text: string, isWhole: boolean, isLast: boolean, reader: ObjectReader<unknown>): Format | undefined {
  if (!isLast && OPEN_ARRAY.test(text)) return undefined;
  if (text.startsWith("[") && !WRAPPER_ARRAY.test(text) && !reader.tryReadValue("[]").ok) return "array";

  const ended = text.split(/[\r\n]+/, SAMPLE_LINES + 1);
  const [first, ...others] = (isWhole ? ended : ended.slice(0, -1)).filter((line) => line.trim() !== "");
  if (first !== undefined && isWholeValue(first)) return "lines";
  if (!isLast && ended.length <= SAMPLE_LINES) return undefined;
  if (first === undefined) return isWhole ? "document" : "lines";
  // Either a document goes on in the next line, or the first of many values is damaged.
  return 2 * others.filter(isWholeValue).length > others.length ? "lines" : "document";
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
