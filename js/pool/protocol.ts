// What the calling thread and the workers say to each other.
import type { MessagePort } from "node:worker_threads";
import type { CacheSettings } from "../core/cache.js";
import type { ScanRegions } from "../core/scan.js";
import type { Framing } from "../stream/framer.js";
import type { SentError } from "./sent-errors.js";

/** The `workerData` of each worker. */
export interface Setup {
  readonly cache: CacheSettings;
}

/** A buffer that goes to a worker with the input, and comes back with the results, to be used again. */
export interface Parcel {
  readonly buffer: ArrayBuffer;
  /** The size of the input at its start, or the input itself if that is text. */
  readonly input: number | string;
  /** SCAN_* */
  readonly flags: number;
  readonly spans?: Int32Array;
}

export interface ScanTask extends Parcel {
  readonly key: number;
  /** In shared memory, so that sending them costs nothing. */
  readonly tables: SharedArrayBuffer;
}

/** A copy of a scan. `buffer` is a larger one if the task's had no room. */
export interface Records {
  readonly buffer: ArrayBuffer;
  readonly regions: ScanRegions;
  /** Where the copy of the worker's learned keys starts. */
  readonly keys: number;
  readonly base: number;
  readonly inputSize: number;
}

export interface MapTask extends Parcel, Framing {
  readonly url: string;
  /** How many elements came before. Lines count from the parcel's start, since nobody has counted the earlier ones. */
  readonly before: number;
  readonly stopsAtFault: boolean;
}

export interface SentFault {
  readonly error: SentError;
  readonly line: number;
  readonly bytes: Uint8Array;
}

export interface Handled {
  readonly buffer: ArrayBuffer;
  /** A port with one message, the result of `handle`. It has none if there was no value to call `handle` with. */
  readonly result: MessagePort;
  readonly faults: SentFault[];
  readonly count: number;
}

export type Reply<T> = T | { readonly failure: SentError };
