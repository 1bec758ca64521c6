import { InvalidDefinitionError, type JsonProcessingError } from "../errors/errors.js";
import { checkOptions } from "../model/check.js";

/** A line or an element that could not be read, for a dead-letter queue. */
export interface Rejected {
  /** The line where it starts, from 1. */
  readonly line: number;
  /** Its bytes without the line end, to keep. Text and UTF-16 come as UTF-8. */
  readonly bytes: Uint8Array;
}

/** An `AbortSignal`, named by its members so that no DOM or Node types are needed. */
export interface Signal {
  readonly aborted: boolean;
  throwIfAborted(): void;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
}

export interface StreamOptions {
  /** One value on each line (the default), or the elements of one array. */
  readonly format?: "lines" | "array";
  /** Takes each bad value, and the stream goes on. A promise that it returns is awaited, and what it throws ends it. */
  readonly onError?: (error: JsonProcessingError, rejected: Rejected) => unknown;
  /** Releases the source at once, and makes the loop throw the signal's reason. */
  readonly signal?: Signal;
}

function checkSignal(signal: Partial<Signal> | null, where: string): void {
  if (!signal?.throwIfAborted) throw new InvalidDefinitionError(`${where} must be an AbortSignal.`);
}

export function checkStreamOptions(options: StreamOptions): void {
  checkOptions(options, { format: ["lines", "array"], onError: "function", signal: checkSignal }, "A stream's options");
}
