// Takes chunks from whatever gives them, and lets go of it.
import { MismatchedInputError } from "../errors/errors.js";
import { toBytes, type JsonInput } from "../read/encoding.js";
import { describeValue } from "../errors/wording.js";
import type { Signal } from "./options.js";

interface Step {
  readonly done?: boolean;
  readonly value?: JsonInput;
}

/** A `ReadableStream`. Not every browser makes it iterable. */
interface WebStream {
  getReader(): { read(): Promise<Step>; cancel(reason?: unknown): Promise<void>; releaseLock(): void };
}

/** All of the input, or its chunks, cut anywhere. A Node stream is an async iterable. */
export type JsonSource = JsonInput | WebStream | AsyncIterable<JsonInput> | Iterable<JsonInput>;

/** A larger chunk is taken in pieces, so that its values die young, and its text and slots stay in the CPU's cache. */
const PIECE_SIZE = 64 * 1024;

interface Chunks {
  next(): Step | Promise<Step>;
  return?(): unknown;
}

/** One line that is no JSON, and that has a file's extension or a folder's separator. */
function isFileName(text: string): boolean {
  return /^[^\n\r"'{[#]{1,4096}$/.test(text) && /\.(?!e\d)[a-z]\w*$|(?<!\/)[/\\]\w/i.test(text);
}

function chunksOf(source: JsonSource, signal: Signal | undefined): Chunks {
  const given = Object(source) as Partial<WebStream & AsyncIterable<JsonInput> & Iterable<JsonInput>>;
  if (given.getReader) {
    const reader = given.getReader();
    return {
      next: () => reader.read(),
      return: () => reader.cancel(signal?.reason).finally(() => reader.releaseLock()),
    };
  }
  if (typeof source === "string" && isFileName(source)) {
    throw new MismatchedInputError("The source looks like the name of a file or a URL, but a string is read as JSON.", {
      advice: "Pass a stream, such as createReadStream(name) or a response's body.",
    });
  }
  if (typeof source === "string" || "byteLength" in given) return [source as JsonInput].values();
  const chunks = given[Symbol.asyncIterator]?.() ?? given[Symbol.iterator]?.();
  if (chunks) return chunks;
  throw new MismatchedInputError(
    `The source must be bytes, text, a stream or an iterable of chunks, but is ${describeValue(source)}.`,
  );
}

/** It opens the source only for the first chunk, but releases it also before that. */
export class Source {
  readonly #given: JsonSource;
  readonly #signal: Signal | undefined;
  #chunks: Chunks | undefined;
  #isReleased = false;
  #rest: Uint8Array | string = "";
  /** Set while the source is being waited for. */
  #stopWaiting: ((step: Step) => void) | undefined;

  constructor(given: JsonSource, signal: Signal | undefined) {
    this.#given = given;
    this.#signal = signal;
    if (signal?.aborted) void this.release();
    else signal?.addEventListener("abort", this.release);
  }

  #open(): Chunks {
    return (this.#chunks ??= chunksOf(this.#given, this.#signal));
  }

  /** The next piece, which is not empty; undefined at the end. */
  async next(): Promise<Uint8Array | string | undefined> {
    this.#signal?.throwIfAborted();
    while (this.#rest.length === 0) {
      const { done, value } = await new Promise<Step>((resolve, reject) => {
        this.#stopWaiting = resolve;
        Promise.resolve((!this.#isReleased && this.#open().next()) || { done: true }).then(resolve, reject);
      });
      this.#stopWaiting = undefined;
      this.#signal?.throwIfAborted();
      if (done) return undefined;
      this.#rest = typeof value === "string" ? value : toBytes(value);
    }
    const rest = this.#rest;
    this.#rest = typeof rest === "string" ? rest.slice(PIECE_SIZE) : rest.subarray(PIECE_SIZE);
    return typeof rest === "string" ? rest.slice(0, PIECE_SIZE) : rest.subarray(0, PIECE_SIZE);
  }

  /** It never fails: what the source throws as it closes would hide why the loop ended. */
  readonly release = async (): Promise<void> => {
    const stopWaiting = this.#stopWaiting;
    if (this.#isReleased) return;
    this.#isReleased = true;
    this.#signal?.removeEventListener("abort", this.release);
    stopWaiting?.({ done: true });
    const closing = (async (): Promise<unknown> => {
      // A Node stream's iterator closes it only between chunks, and only once it has started.
      const stream = this.#given as { readableEnded?: boolean; destroy?: () => void };
      if (stream.readableEnded === false && (stopWaiting || !this.#chunks || this.#signal?.aborted)) stream.destroy?.();
      return this.#open().return?.();
    })().catch(() => {});
    // An iterator that is busy closes only when its chunk comes, which may be never.
    if (!stopWaiting) await closing;
  };
}

/** A generator that is left before it has started runs no `finally`, so the source is released here. */
export function releasing<T>(source: Source, loop: AsyncGenerator<T, void>): AsyncGenerator<T, void> {
  for (const name of ["return", "throw"] as const) {
    const leave = loop[name].bind(loop);
    loop[name] = (value: undefined) => leave(value).finally(source.release);
  }
  return loop;
}
