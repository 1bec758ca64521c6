// The threads: starts them, bounds what they are given, and lends the buffers that go to and fro.
import { createRequire } from "node:module";
import { Piscina } from "piscina";
import { InvalidDefinitionError, JsonProcessingError } from "../errors/errors.js";
import { describeThrown } from "../errors/wording.js";
import type { Signal } from "../stream/options.js";
import type { Handled, MapTask, Parcel, Records, Reply, ScanTask, Setup } from "./protocol.js";
import { roomFor } from "./records.js";
import { putTogether } from "./sent-errors.js";

/** One to work on, and one that is ready for when that is done. */
const TASKS_PER_THREAD = 2;
/** A fresh buffer costs a page fault for each 4 KiB, so those up to this size are kept. */
const MAX_KEPT_BUFFER = 16 * 1024 * 1024;
/** A timer that is set to more fires at once. */
const MAX_TIMEOUT = 2 ** 31 - 1;

export class Workers {
  /** How many tasks one stream may have open, and how many all calls of `readValue` together. */
  readonly capacity: number;
  readonly #piscina: Piscina;
  readonly #spareBuffers: ArrayBuffer[] = [];
  readonly #open = new Set<Promise<unknown>>();
  /** The tasks of `map` that are under way, each with the signal of its stream. */
  readonly #handling = new Map<AbortController, Signal | undefined>();
  #closing: Promise<void> | undefined;

  constructor(threads: number, setup: Setup) {
    this.capacity = threads * TASKS_PER_THREAD;
    this.#piscina = new Piscina({
      filename: createRequire(import.meta.url).resolve("../esm/pool-worker.js"),
      minThreads: threads,
      maxThreads: threads,
      workerData: setup,
      recordTiming: false,
      // A stream waits for its oldest task.
      stricterFIFO: true,
      // A worker that blocks between tasks would stall the timers and sockets of a task module.
      atomics: "disabled",
    });
    // No task is lost with an idle worker, and it is replaced.
    this.#piscina.on("error", (error) => process.emitWarning(`An idle worker failed: ${describeThrown(error)}`));
  }

  /** Runs `work` unless the pool is closed, and keeps `close` waiting for it. */
  accept<T>(work: () => Promise<T>): Promise<T> {
    if (this.#closing) return Promise.reject(new InvalidDefinitionError("The pool is closed."));
    const promise = work();
    const forget = (): boolean => this.#open.delete(promise);
    this.#open.add(promise);
    promise.then(forget, forget);
    return promise;
  }

  /** A copy, so that the caller's buffer is never detached. */
  parcelOf(input: string | Uint8Array): Pick<Parcel, "buffer" | "input"> {
    const spare = this.#spareBuffers.pop() ?? roomFor(0);
    if (typeof input === "string") return { buffer: spare, input };
    const buffer = spare.byteLength >= input.length ? spare : roomFor(input.length);
    new Uint8Array(buffer).set(input);
    return { buffer, input: input.length };
  }

  recycle(buffer: ArrayBuffer): void {
    if (buffer.byteLength > MAX_KEPT_BUFFER || this.#spareBuffers.length >= this.capacity) return;
    this.#spareBuffers.push(buffer);
  }

  /** A scan always ends soon, so it is never worth a worker to stop it. */
  scan(task: ScanTask): Promise<Records> {
    return this.#run("scan", task);
  }

  /** The user's function may never end. `signal`, or the time limit of `close`, ends the worker that runs it. */
  async map(task: MapTask, signal: Signal | undefined): Promise<Handled> {
    signal?.throwIfAborted();
    const controller = new AbortController();
    this.#handling.set(controller, signal);
    // A listener is added only once, however many tasks share the signal.
    signal?.addEventListener("abort", this.#endAborted);
    try {
      return await this.#run("map", task, controller.signal);
    } finally {
      this.#handling.delete(controller);
      if (![...this.#handling.values()].includes(signal)) signal?.removeEventListener("abort", this.#endAborted);
    }
  }

  readonly #endAborted = (): void => {
    for (const [controller, signal] of this.#handling) if (signal?.aborted) controller.abort(signal.reason);
  };

  async #run<T extends object>(name: "scan" | "map", task: Parcel, signal?: AbortSignal): Promise<T> {
    let reply: Reply<T>;
    try {
      reply = await this.#piscina.run(task, { name, signal, transferList: [task.buffer] as never });
    } catch (cause) {
      signal?.throwIfAborted();
      throw new JsonProcessingError(`A worker failed: ${describeThrown(cause)}`, { cause });
    }
    if ("failure" in reply) throw putTogether(reply.failure);
    return reply;
  }

  /** A later call with a shorter `timeout` hurries an earlier one. */
  close(timeout: number): Promise<void> {
    const giveUp = (): void => {
      const error = new JsonProcessingError(`The pool was closed, and handle did not finish within ${timeout} ms.`);
      for (const controller of this.#handling.keys()) controller.abort(error);
    };
    const timer = timeout <= MAX_TIMEOUT ? setTimeout(giveUp, timeout) : undefined;
    this.#closing ??= Promise.allSettled(this.#open).then(() => this.#piscina.destroy());
    return this.#closing.finally(() => clearTimeout(timer));
  }
}
