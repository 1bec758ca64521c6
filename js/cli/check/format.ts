// Tells how values lie in an input, from its first bytes. The report says what was decided.
import type { ObjectReader, PathStep } from "polymapper";
import { UsageError } from "../../generator/diagnostics.js";
import { Decoder } from "../../stream/decoder.js";

export const FORMATS = ["lines", "array", "document", "values", "sse", "json-seq"] as const;
export type Format = (typeof FORMATS)[number];

/** What the command line says about how the values lie. */
export interface Layout {
  readonly format: Format | undefined;
  readonly path: readonly PathStep[] | undefined;
}

/** `page.items`, `pages[0].items`, or as errors print it, `$["a.b"].items`. */
export function parsePath(text: string): PathStep[] {
  const step = /(?:^|\.)([^.[\]]+)|\.?\[(\d+|"(?:[^"\\]|\\.)*")\]/gy;
  const rest = text.replace(/^\$(?=[.[]|$)/, "");
  const steps = [...rest.matchAll(step)];
  if (steps.map(([whole]) => whole).join("") !== rest || steps.some(([, , json]) => json && !isWholeValue(json)))
    throw new UsageError(`--path is like page.items or pages[0]["a.b"], not "${text}".`);
  return steps.map(([, name, json]) => name ?? (JSON.parse(json) as PathStep));
}

/** The library's advice names its own options. What it quotes of the input has its quotes escaped, and so stays. */
export function inCommandWords(message: string): string {
  return message
    .replace(/readValues with (format: "[\w-]+")(, or turn failOnTrailingTokens off)?/, "$1")
    .replace(/(format: "array",? with) path/g, "$1 --path")
    .replace(/format: "([\w-]+)"/g, "--format $1");
}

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
