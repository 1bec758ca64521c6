// Reads one file, or standard input, against the model.
import { accessSync, constants, createReadStream, statSync } from "node:fs";
import { JsonParseError, JsonProcessingError, StreamConstraintsError } from "polymapper";
import { UsageError } from "../../generator/diagnostics.js";
import { withFormatAdvice } from "../../stream/advice.js";
import { detectFormat } from "./format.js";
import type { Format, Layout } from "./layout.js";
import type { Model } from "./load-model.js";

export const STANDARD_INPUT = "-";
/** More than the core can address, whatever limit the mapper has. */
const MAX_DOCUMENT_SIZE = 2 ** 31;
const GZIP_MARK = Buffer.from([0x1f, 0x8b]);

export interface InputResult {
  readonly file: string;
  format: Format;
  bytes: number;
  valid: number;
  invalid: number;
}

export interface Observer {
  /** After each chunk. */
  progress(result: InputResult): void;
  value(value: unknown): void;
  /** `bytes` are those of the bad value, where it has any. Reading waits for the promise. */
  fault(file: string, error: JsonProcessingError, bytes?: Uint8Array): Promise<void> | undefined;
}

/** Refuses what cannot be read before anything is printed. A pipe has no size. */
export function sizeOf(file: string): number | undefined {
  if (file === STANDARD_INPUT) return undefined;
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats) throw new UsageError(`There is no file ${file}.`);
  if (stats.isDirectory()) throw new UsageError(`${file} is a folder. Name the files in it.`);
  accessSync(file, constants.R_OK);
  return stats.isFile() ? stats.size : undefined;
}

async function whole(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > MAX_DOCUMENT_SIZE) throw new StreamConstraintsError("The input is too long to be read as one document.");
    parts.push(chunk);
  }
  return Buffer.concat(parts);
}

function readDocument(reader: Model["reader"], bytes: Uint8Array): unknown {
  const result = reader.tryReadValue(bytes);
  if (!result.ok) throw withFormatAdvice(result.error, bytes);
  return result.value;
}

export async function checkInput(
  path: string,
  { format: given, path: steps }: Layout,
  { reader }: Model,
  observer: Observer,
): Promise<InputResult> {
  const file = path === STANDARD_INPUT ? "<stdin>" : path;
  const result: InputResult = { file, format: given ?? "document", bytes: 0, valid: 0, invalid: 0 };
  const stream = path === STANDARD_INPUT ? process.stdin : createReadStream(path);
  async function* counted(): AsyncGenerator<Uint8Array> {
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      if (result.bytes === 0 && GZIP_MARK.equals(chunk.subarray(0, GZIP_MARK.length)))
        throw new JsonParseError("The input is compressed. Pipe it through gunzip.");
      result.bytes += chunk.length;
      yield chunk;
      observer.progress(result);
    }
  }
  const accept = (values: readonly unknown[]): void => {
    result.valid += values.length;
    for (const value of values) observer.value(value);
  };
  const onError = (error: JsonProcessingError, rejected?: { bytes: Uint8Array }): unknown => {
    result.invalid++;
    return observer.fault(file, error, rejected?.bytes);
  };

  try {
    const { format, chunks } = given
      ? { format: given, chunks: counted() }
      : await detectFormat(path, counted(), reader);
    result.format = format;
    if (format === "document") accept([readDocument(reader, await whole(chunks))]);
    else for await (const values of reader.readBatches(chunks, { format, path: steps, onError })) accept(values);
  } catch (error) {
    if (!(error instanceof JsonProcessingError)) throw error;
    await onError(error);
  } finally {
    stream.destroy();
  }
  return result;
}
