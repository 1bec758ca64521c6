// The threads: starts them, bounds what they are given, and lends the buffers that go to and fro.
import { createRequire } from "node:module";
import { Piscina } from "piscina";
import { InvalidDefinitionError, JsonProcessingError } from "../errors/errors.js";
import { describeThrown } from "../errors/wording.js";
import type { Handled, MapTask, Parcel, Records, Reply, ScanTask, Setup } from "./protocol.js";
import { roomFor } from "./records.js";
import { putTogether } from "./sent-errors.js";

/** One to work on, and one that is ready for when that is done. */
const TASKS_PER_THREAD = 2;
/** A fresh buffer costs a page fault for each 4 KiB, so those up to this size are kept. */
const MAX_KEPT_BUFFER = 16 * 1024 * 1024;

interface Tasks {
  scan: [ScanTask, Records];
  map: [MapTask, Handled];
}

export class Workers {
  /** How many tasks one stream may have open, and how many all calls of `readValue` together. */
  readonly capacity: number;
  readonly #piscina: Piscina;
  readonly #spareBuffers: ArrayBuffer[] = [];
  readonly #open = new Set<Promise<unknown>>();
  #closing: Promise<void> | undefined;

  constructor(threads: number, setup: Setup) {
    this.capacity = threads * TASKS_PER_THREAD;
    this.#piscina = new Piscina({
      filename: createRequire(import.meta.url).resolve("../esm/pool-worker.js"),
      minThreads: threads,
      maxThreads: threads,
      workerData: setup,
      recordTiming: false,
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

  async run<Name extends keyof Tasks>(name: Name, task: Tasks[Name][0]): Promise<Tasks[Name][1]> {
    let reply: Reply<Tasks[Name][1]>;
    try {
      reply = await this.#piscina.run(task, { name, transferList: [task.buffer] as never });
    } catch (cause) {
      // On Node 20 a DataCloneError arrives as an empty object.
      const reason =
        cause instanceof Error ? cause.message : "its result cannot be cloned, or it threw what is no error";
      throw new JsonProcessingError(`A worker failed: ${reason}`, { cause });
    }
    if ("failure" in reply) throw putTogether(reply.failure);
    return reply;
  }

  close(): Promise<void> {
    return (this.#closing ??= Promise.allSettled(this.#open).then(() => this.#piscina.destroy()));
  }
}
