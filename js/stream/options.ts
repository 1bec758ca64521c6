import type { CallOptions } from "../codec/options.js";
import { InvalidDefinitionError, type JsonProcessingError, type PathStep } from "../errors/errors.js";
import { checkOptions } from "../model/check.js";

/** An item of a stream that could not be read, for a dead-letter queue. */
export interface Rejected {
  /** The line where it starts, from 1. */
  readonly line: number;
  /** Its bytes without what frames them, to keep. Text and UTF-16 come as UTF-8. */
  readonly bytes: Uint8Array;
}

/** An `AbortSignal`, named by its members so that no DOM or Node types are needed. */
export interface Signal {
  readonly aborted: boolean;
  readonly reason?: unknown;
  throwIfAborted(): void;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
}

export const STREAM_FORMATS = ["lines", "array", "values", "sse", "json-seq"] as const;

export interface StreamOptions extends CallOptions {
  /**
   * `"lines"` (the default): a value on each line. `"array"`: the elements of one array. `"values"`: values with any
   * white space between them, or none. `"sse"`: the data of Server-Sent Events. `"json-seq"`: RFC 7464.
   */
  readonly format?: (typeof STREAM_FORMATS)[number];
  /** For `"array"`: the names and indexes that lead to the array, such as `["page", "items"]`. */
  readonly path?: readonly PathStep[];
  /** Takes each bad value, and the stream goes on. A promise that it returns is awaited, and what it throws ends it. */
  readonly onError?: (error: JsonProcessingError, rejected: Rejected) => unknown;
  /** Releases the source at once, and makes the loop throw the signal's reason. */
  readonly signal?: Signal;
}

function checkSignal(signal: Partial<Signal> | null, where: string): void {
  if (!signal?.throwIfAborted) throw new InvalidDefinitionError(`${where} must be an AbortSignal.`);
}

const isStep = (step: unknown): boolean => typeof step === "string" || (Number.isInteger(step) && Number(step) >= 0);

export function checkStreamOptions(options: StreamOptions): void {
  const checkPath = (path: unknown, where: string): void => {
    if (!Array.isArray(path) || !path.every(isStep))
      throw new InvalidDefinitionError(`${where} must be a list of names and indexes, such as ["page", "items"].`);
    if (options.format !== "array") throw new InvalidDefinitionError(`${where} needs format: "array".`);
  };
  const rules = {
    format: STREAM_FORMATS,
    path: checkPath,
    onError: "function",
    signal: checkSignal,
    view: "any",
  } as const;
  checkOptions(options, rules, "A stream's options");
}

/** A stream leaves out what `only` passes over. */
export type Streamed<T> = Exclude<T, undefined>;
