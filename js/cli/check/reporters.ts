// The two forms of the report. Each error is printed when it is found, so that no number of them fills the memory.
import type { JsonProcessingError } from "polymapper";
import { shorten } from "../../errors/wording.js";
import { counted } from "../../generator/diagnostics.js";
import { printable } from "../report.js";
import type { InputResult } from "./input.js";
import { inCommandWords } from "./layout.js";

export interface Summary {
  readonly files: readonly InputResult[];
  /** The most frequent first. */
  readonly subtypes: readonly (readonly [name: string, count: number])[];
  readonly valid: number;
  readonly invalid: number;
  readonly bytes: number;
  readonly seconds: number;
}

export interface Reporter {
  fault(file: string, error: JsonProcessingError, bytes: Uint8Array | undefined): string;
  summary(summary: Summary): string;
}

/** Enough for `shorten` to fill an excerpt. */
const EXCERPT_BYTES = 256;
const BYTES_PER_MEGABYTE = 1e6;
const FORMAT_NAMES = {
  lines: "a value on each line",
  array: "the elements of an array",
  document: "one document",
  values: "a series of values",
  sse: "Server-Sent Events",
  "json-seq": "a JSON text sequence",
};

export function megabytes(bytes: number): string {
  return `${(bytes / BYTES_PER_MEGABYTE).toFixed(bytes < BYTES_PER_MEGABYTE ? 3 : 1)} MB`;
}

/** A fault of the whole value, such as a broken constraint, stands at its start. */
function placeOf({ line = 1, column = 1, excerpt }: JsonProcessingError, bytes: Uint8Array | undefined) {
  const start = (): string | null =>
    bytes ? shorten(new TextDecoder().decode(bytes.subarray(0, EXCERPT_BYTES)).replace(/\s+/g, " ")) : null;
  return { line, column, excerpt: excerpt ?? start() };
}

export function textReporter(): Reporter {
  return {
    fault(file, error, bytes) {
      const { line, column, excerpt } = placeOf(error, bytes);
      // The message ends with the path, the position and the excerpt.
      const place = error.message.slice(error.originalMessage.length).replace(` (line ${line}, column ${column})`, "");
      const details = error.excerpt || error.path.length > 0 ? place : excerpt ? `\n${excerpt}` : "";
      const [first, ...rest] = (inCommandWords(error.originalMessage) + details)
        .split("\n")
        .map((each) => printable(each.trim()));
      return `${printable(file)}:${line}:${column}: ${[first, ...rest].join("\n    ")}\n`;
    },
    summary({ files, subtypes, valid, invalid, bytes, seconds }) {
      const width = String(valid).length + 2;
      const rate = `${megabytes(bytes / seconds)}/s, ${Math.round((valid + invalid) / seconds)} values/s`;
      const lines = [
        ...(invalid > 0 ? [""] : []),
        ...files.map(
          (each) =>
            `${each.file}: ${each.valid} valid, ${counted(each.invalid, "error")} (${FORMAT_NAMES[each.format]})`,
        ),
        ...subtypes.map(([name, count]) => `${String(count).padStart(width)}  ${name}`),
        ...(files.length > 1 ? [`${counted(files.length, "file")}: ${valid} valid, ${counted(invalid, "error")}`] : []),
        `${megabytes(bytes)} in ${seconds.toFixed(2)} s: ${rate}`,
      ];
      return `${lines.map(printable).join("\n")}\n`;
    },
  };
}

/** Scripts depend on these keys: add more, and change none. */
export function jsonReporter(): Reporter {
  const OPENING = '{"errors":[';
  let isFirst = true;
  return {
    fault(file, error, bytes) {
      const { name, path } = error;
      const message = inCommandWords(error.originalMessage);
      const before = isFirst ? OPENING : ",";
      isFirst = false;
      return `${before}\n${printable(JSON.stringify({ file, ...placeOf(error, bytes), name, message, path }))}`;
    },
    summary({ subtypes, ...summary }) {
      const rest = JSON.stringify({ ...summary, subtypes: Object.fromEntries(subtypes) });
      return `${isFirst ? OPENING : "\n"}],${printable(rest.slice(1))}\n`;
    },
  };
}
