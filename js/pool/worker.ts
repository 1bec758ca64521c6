// The two tasks that run in a worker.
import { MessageChannel, type MessagePort } from "node:worker_threads";
import { move, transferableSymbol, valueSymbol, workerData } from "piscina";
import { BINDING, type Bound } from "../codec/codec.js";
import { CacheHandle } from "../core/cache.js";
import { Scanner } from "../core/scanner.js";
import { encodeLosslessly } from "../core/text.js";
import { InvalidDefinitionError, JsonProcessingError } from "../errors/errors.js";
import { typed } from "../errors/typed.js";
import { readBatch } from "../stream/batch.js";
import { describeThrown } from "../errors/wording.js";
import type { Handled, MapTask, Parcel, Records, Reply, ScanTask, Setup } from "./protocol.js";
import { pack } from "./records.js";
import { takeApart } from "./sent-errors.js";
import { sharedTable } from "./shared-tables.js";

interface TaskModule {
  readonly reader: Bound;
  readonly handle: (values: unknown[]) => unknown;
}

function withBuffer<T extends { buffer: ArrayBuffer }>(reply: T, ...others: MessagePort[]): T {
  return move({ [transferableSymbol]: [reply.buffer, ...others] as never, [valueSymbol]: reply }) as unknown as T;
}

/** Always UTF-8, since records carry no units back. */
function inputOf({ buffer, input }: Parcel): Uint8Array {
  return typeof input === "string" ? encodeLosslessly(input) : new Uint8Array(buffer, 0, input);
}

let scanner: Scanner | undefined;

export function scan(task: ScanTask): Reply<Records> {
  const { key, tables, flags, spans, buffer } = task;
  // This file is a bundle with a core of its own, so the caller's keys meet no others.
  scanner ??= new Scanner(new CacheHandle((workerData as Setup).cache));
  let work;
  try {
    work = scanner.scan(sharedTable(tables, key), inputOf(task), flags, spans);
    return withBuffer(pack(work, buffer));
  } catch (error) {
    return { failure: takeApart(typed(error)) };
  } finally {
    work?.close();
  }
}

async function load(url: string): Promise<TaskModule> {
  let module: Partial<TaskModule> & { default?: Partial<TaskModule> };
  try {
    module = await import(url);
  } catch (cause) {
    throw new InvalidDefinitionError(`The task module ${url} cannot be loaded: ${describeThrown(cause)}`, { cause });
  }
  // A CommonJS module's exports may show only under `default`.
  const { reader = module.default?.reader, handle = module.default?.handle } = module;
  if (reader?.[BINDING] && typeof handle === "function") return { reader, handle };
  throw new InvalidDefinitionError(
    `The task module ${url} must export a function "handle", and as "reader" the result of mapper.readerFor(type), ` +
      "from the same version of polymapper as the pool.",
  );
}

const modules = new Map<string, TaskModule>();

/** A result that cannot be cloned fails here, with its reason. In the reply it would end the worker without one. */
function portWith(results: unknown[]): MessagePort {
  const { port1, port2 } = new MessageChannel();
  try {
    for (const result of results) port1.postMessage(result, []);
    return port2;
  } catch (cause) {
    throw new JsonProcessingError(`A worker failed: its result cannot be cloned: ${describeThrown(cause)}`, { cause });
  } finally {
    port1.close();
  }
}

/** A worker's output goes through the calling thread, one write at a time, and is lost if the worker ends before. */
async function flushOutput(): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) {
    if (stream.writableLength > 0) await new Promise((resolve) => stream.write("", resolve));
  }
}

async function handleBatch(task: MapTask): Promise<Handled> {
  const { url, flags, before, stopsAtFault, buffer } = task;
  if (!modules.has(url)) modules.set(url, await load(url));
  const { reader, handle } = modules.get(url) as TaskModule;
  const bytes = inputOf(task) as Uint8Array;
  const { values, faults, count } = readBatch(reader[BINDING](), { ...task, bytes }, flags, before, stopsAtFault);
  return {
    buffer,
    result: portWith(values.length > 0 ? [await handle(values)] : []),
    faults: faults.map(({ error, line, bytes: raw }) => ({ error: takeApart(error), line, bytes: raw })),
    count,
  };
}

export async function map(task: MapTask): Promise<Reply<Handled>> {
  try {
    const handled = await handleBatch(task);
    return withBuffer(handled, handled.result);
  } catch (cause) {
    const isOurs = cause instanceof JsonProcessingError;
    const error = isOurs ? cause : new JsonProcessingError(`handle failed: ${describeThrown(cause)}`, { cause });
    return { failure: takeApart(error) };
  } finally {
    await flushOutput();
  }
}
