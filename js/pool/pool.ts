/// <reference lib="esnext.disposable" preserve="true" />
import { ReadStream } from "node:fs";
import { availableParallelism } from "node:os";
import { pathToFileURL } from "node:url";
import { receiveMessageOnPort } from "node:worker_threads";
import { SPAN_SIZE } from "../../assembly/layout.js";
import { BINDING, type Binding, type Bound } from "../codec/codec.js";
import { InvalidDefinitionError } from "../errors/errors.js";
import type { ObjectMapper } from "../mapper/mapper.js";
import type { CallOptions, Settings } from "../codec/options.js";
import { checkOptions, checkPositive } from "../model/check.js";
import { t } from "../types/t.js";
import type { Infer, TypeLike } from "../model/type.js";
import { toBytes, type JsonInput } from "../read/encoding.js";
import { typed } from "../errors/typed.js";
import { strictDocument } from "../read/lenient.js";
import { buildBatch, refuseTooLong, type Batch } from "../stream/batch.js";
import type { Segment } from "../stream/framer.js";
import { strictSegment } from "../stream/lenient.js";
import { checkStreamOptions, type Streamed, type StreamOptions } from "../stream/options.js";
import { deliver } from "../stream/reading.js";
import { releasing, Source, type JsonSource } from "../stream/source.js";
import { describeValue } from "../errors/wording.js";
import { Gate } from "./gate.js";
import { pipeline } from "./pipeline.js";
import type { Handled, Records } from "./protocol.js";
import { unpack } from "./records.js";
import { putTogether } from "./sent-errors.js";
import { sharedTablesOf } from "./shared-tables.js";
import { Workers } from "./workers.js";

export interface PoolOptions {
  /** Default: one fewer than the machine has cores, and at least one. */
  readonly threads?: number;
}

/** piscina's own default. */
const CLOSE_TIMEOUT = 30_000;
/** The size of a file stream's chunks unless its maker has chosen one, and the size that the pool asks for instead. */
const DEFAULT_CHUNK_SIZE = 64 * 1024;
const FILE_CHUNK_SIZE = 1024 * 1024;

/**
 * A file stream reads one chunk ahead, and only between turns of the event loop. While the calling thread builds one
 * task's objects, that is an eighth of the next task, and it would then wait for each of the other chunks in turn.
 */
function enlargeChunks(source: JsonSource): void {
  if (!(source instanceof ReadStream) || source.readableHighWaterMark !== DEFAULT_CHUNK_SIZE) return;
  // Asking for more than the high-water mark raises it. An empty buffer has nothing that this could take.
  if (source.readableLength === 0) source.read(FILE_CHUNK_SIZE);
}

function checkTimeout(value: unknown, where: string): void {
  if (typeof value !== "number" || !(value >= 0))
    throw new InvalidDefinitionError(`${where} must be a number of milliseconds, but is ${describeValue(value)}.`);
}

/** Makes a segment's batch once its turn has come. `before` is how many lines or elements came before it. */
type Finish = (before: number) => Batch;

/**
 * Takes work off the calling thread, on piscina. An idle pool does not keep the process alive.
 * @example const pool = new MapperPool(mapper, { threads: 2 }); await pool.readValue(bytes, Payment);
 */
export class MapperPool {
  readonly #mapper: ObjectMapper;
  readonly #workers: Workers;
  readonly #gate: Gate;
  readonly #settings: Settings;

  /** @throws {InvalidDefinitionError} for an unknown option or a wrong value. */
  constructor(mapper: ObjectMapper, options: PoolOptions = {}) {
    checkOptions(options, { threads: checkPositive }, "MapperPool");
    const binding = (mapper?.readerFor?.(t.unknown) as Partial<Bound> | undefined)?.[BINDING]?.();
    if (!binding)
      throw new InvalidDefinitionError("MapperPool needs an ObjectMapper of its own version of polymapper.");
    const { engine, settings } = binding.codec;
    const threads = options.threads ?? Math.max(1, availableParallelism() - 1);
    this.#mapper = mapper;
    this.#settings = settings;
    this.#workers = new Workers(threads, { cache: engine.scanner.cache.settings });
    this.#gate = new Gate(this.#workers.capacity);
  }

  /** `mapper.readValue`, with the scan in a worker. The caller may reuse the bytes of `input` at once. */
  readValue<X extends TypeLike>(input: JsonInput, type: X, options?: CallOptions): Promise<Infer<X>> {
    return this.#workers.accept(async () => {
      // The caller's bytes need a copy only if the read has to wait, or if errors of lenient syntax will point into them.
      const isNeededLater = this.#gate.isFull || this.#settings.syntax !== undefined;
      const kept = isNeededLater && typeof input !== "string" ? new Uint8Array(toBytes(input)) : input;
      return this.#gate.pass(() => this.#read(kept, type, options));
    }) as Promise<Infer<X>>;
  }

  async #read(given: JsonInput, type: TypeLike, options: CallOptions | undefined): Promise<unknown> {
    const binding = this.#readerFor(type, options)[BINDING]();
    const { codec, root } = binding;
    const input = codec.engine.normalize(given);
    const { syntax, limits } = codec.settings;
    const strict = syntax && strictDocument(input, syntax, limits.maxDocumentLength);
    const records = await this.#scan(binding, strict?.bytes ?? input, codec.engine.flagsFor(input));
    try {
      const scan = unpack(records);
      strict?.pointErrors(scan);
      return codec.checked(codec.engine.documentOf(root, scan));
    } catch (error) {
      throw typed(error);
    } finally {
      this.#workers.recycle(records.buffer);
    }
  }

  /** `mapper.readBatches`, with the scans in the workers. The calling thread only builds the objects. */
  readBatches<X extends TypeLike>(
    source: JsonSource,
    type: X,
    options: StreamOptions = {},
  ): AsyncGenerator<Streamed<Infer<X>>[], void> {
    checkStreamOptions(options);
    const reader = this.#readerFor(type, { view: options.view });
    const opened = new Source(source, options.signal);
    const batches = this.#batches(source, opened, options, async (segment, flags) => {
      const binding = reader[BINDING]();
      const { bytes, ...framing } = strictSegment(segment, this.#settings.syntax);
      const records = await this.#scan(binding, bytes, flags, framing.spans);
      return (before) => {
        const batch = buildBatch(binding, unpack(records), { ...framing, before }, !options.onError);
        this.#workers.recycle(records.buffer);
        return batch;
      };
    });
    return releasing(opened, deliver(batches, options, false)) as AsyncGenerator<Streamed<Infer<X>>[], void>;
  }

  /**
   * Reads and handles the values inside the workers, and gives the result of each batch, in order. The module at
   * `task`, a URL or a path, exports `reader` and `handle(values)`. Results must survive `structuredClone`.
   */
  map<Result = unknown>(
    source: JsonSource,
    task: string | { readonly href: string },
    options: StreamOptions = {},
  ): AsyncGenerator<Result, void> {
    checkStreamOptions(options);
    if (options.view !== undefined)
      throw new InvalidDefinitionError("map takes no view. Give it to the task's reader: readerFor(type, { view }).");
    const location = typeof task === "string" ? task : task?.href;
    if (typeof location !== "string") {
      throw new InvalidDefinitionError(`map needs the URL or path of a module, but got ${describeValue(task)}.`);
    }
    const url = /^(file|data):/.test(location) ? location : pathToFileURL(location).href;
    const opened = new Source(source, options.signal);
    const batches = this.#batches(source, opened, options, async ({ bytes, ...framing }, flags, elementsBefore) => {
      const settings = { ...framing, url, flags, before: elementsBefore, stopsAtFault: !options.onError };
      const handled = await this.#workers.map({ ...this.#workers.parcelOf(bytes), ...settings }, options.signal);
      this.#workers.recycle(handled.buffer);
      const sent = receiveMessageOnPort(handled.result);
      handled.result.close();
      return (before) => batchOf(handled, sent ? [sent.message] : [], framing.spans ? 0 : before);
    });
    return releasing(opened, each(deliver(batches, options, false))) as AsyncGenerator<Result, void>;
  }

  /**
   * Lets the tasks that have been accepted finish, and ends the workers. Later ones are refused. A task of `map` that
   * has not finished after `timeout` milliseconds is ended, and rejected. Default: 30,000.
   */
  close(options: { readonly timeout?: number } = {}): Promise<void> {
    // As a listener, such as for SIGTERM, it is given what is no object of options.
    const given = Object.getPrototypeOf(options ?? 0) === Object.prototype ? options : {};
    checkOptions(given, { timeout: checkTimeout }, "close");
    return this.#workers.close(given.timeout ?? CLOSE_TIMEOUT);
  }

  /** `close`, for `await using`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #readerFor(type: TypeLike, options: CallOptions | undefined): Bound {
    return this.#mapper.readerFor(type, options) as unknown as Bound;
  }

  #scan({ root: { type } }: Binding, input: string | Uint8Array, flags: number, spans?: Int32Array): Promise<Records> {
    const tables = sharedTablesOf(type);
    return this.#workers.scan({ ...this.#workers.parcelOf(input), flags, spans, key: type.key, tables });
  }

  async *#batches(
    given: JsonSource,
    source: Source,
    options: StreamOptions,
    start: (segment: Segment, flags: number, elementsBefore: number) => Promise<Finish>,
  ): AsyncGenerator<Batch, void> {
    const mapper = this.#settings;
    const maxLength = mapper.limits.maxDocumentLength;
    let elements = 0;
    const finishes = pipeline(source, { ...options, mapper, maxTasks: this.#workers.capacity }, (segment, flags) => {
      const elementsBefore = elements;
      elements += (segment.spans?.length ?? 0) / (SPAN_SIZE / 4);
      if (!segment.isTooLong) return this.#workers.accept(() => start(segment, flags, elementsBefore));
      return Promise.resolve<Finish>((before) => refuseTooLong(segment, before, maxLength));
    });
    let before = 0;
    try {
      enlargeChunks(given);
      for await (const finish of finishes) {
        const batch = finish(before);
        before += batch.count;
        yield batch;
      }
    } finally {
      await source.release();
    }
  }
}

/** A worker's answer as a batch, whose one value is the result. Its faults come after it. */
function batchOf({ faults, count }: Handled, results: unknown[], linesBefore: number): Batch {
  return {
    values: results,
    faults: faults.map(({ error, line, bytes }) => ({
      error: putTogether(error, linesBefore),
      line: line + linesBefore,
      bytes,
      position: results.length,
    })),
    count,
  };
}

async function* each(batches: AsyncIterable<unknown[]>): AsyncGenerator<unknown, void> {
  for await (const [result] of batches) yield result;
}
