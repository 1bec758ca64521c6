// The loops that users see.
import type { Bound } from "../codec/codec.js";
import type { Batch } from "./batch.js";
import { checkStreamOptions, type StreamOptions } from "./options.js";
import { releasing, Source, type JsonSource } from "./source.js";

async function* batchesOf(reader: Bound, source: Source, options: StreamOptions): AsyncGenerator<Batch, void> {
  try {
    // A page downloads the code for streams only now. The source is listened to meanwhile, or its events would be lost.
    const first = source.next();
    first.catch(() => {});
    const { scanPieces } = await import("./batches.js");
    yield* scanPieces(reader, first, source, options);
  } finally {
    await source.release();
  }
}

/**
 * Gives each batch's faults to `onError`, and its values to the caller. With `keepsOrder` the values are cut at each
 * fault; else the faults come first. Without a handler, the first fault is the last thing in its batch.
 */
export async function* deliver(
  batches: AsyncIterable<Batch>,
  { onError, signal }: StreamOptions,
  keepsOrder: boolean,
): AsyncGenerator<unknown[], void> {
  for await (const { values, faults } of batches) {
    let given = 0;
    for (const { error, line, bytes, position } of faults) {
      if ((keepsOrder || !onError) && position > given) yield values.slice(given, (given = position));
      signal?.throwIfAborted();
      if (!onError) throw error;
      const result = onError(error, { line, bytes });
      if (typeof result === "object") await result;
    }
    signal?.throwIfAborted();
    if (given < values.length) yield given === 0 ? values : values.slice(given);
    signal?.throwIfAborted();
  }
}

export function readBatches(reader: Bound, given: JsonSource, options: StreamOptions): AsyncGenerator<unknown[], void> {
  checkStreamOptions(options);
  const source = new Source(given, options.signal);
  return releasing(source, deliver(batchesOf(reader, source, options), options, false));
}

export function readValues(reader: Bound, given: JsonSource, options: StreamOptions): AsyncGenerator<unknown, void> {
  checkStreamOptions(options);
  const { signal } = options;
  const source = new Source(given, signal);
  let values: unknown[] = [];
  let at = 0;
  async function* each(): AsyncGenerator<unknown, void> {
    try {
      for await (values of deliver(batchesOf(reader, source, options), options, true)) {
        for (at = 0; at < values.length;) {
          signal?.throwIfAborted();
          yield values[at++];
        }
      }
    } finally {
      values = [];
    }
  }
  // Resuming a generator costs half as much as reading a small value, so a value that is ready bypasses it.
  const generator = releasing(source, each());
  const resume = generator.next.bind(generator);
  let waiting = 0;
  const settle = (): number => waiting--;
  generator.next = () => {
    if (waiting === 0 && at < values.length && !signal?.aborted)
      return Promise.resolve({ done: false, value: values[at++] });
    const step = resume();
    waiting++;
    step.then(settle, settle);
    return step;
  };
  return generator;
}
