// Keeps several segments of a stream with the workers, and gives their results in order.
import type { Settings } from "../codec/options.js";
import { Feed } from "../stream/feed.js";
import type { Segment } from "../stream/framer.js";
import type { StreamOptions } from "../stream/options.js";
import type { Source } from "../stream/source.js";

/** A task costs the calling thread as much as building the values of some 30 KiB, so chunks are gathered to this. */
const TASK_SIZE = 512 * 1024;
/** A source that is slow waits no longer than this for its bytes to be sent. */
const LINGER_MILLISECONDS = 4;

/** A promise whose result can be asked for without waiting. `get` is there once it has settled. */
interface Watched<T> {
  get?: () => T;
}

export interface PipelineSettings extends StreamOptions {
  readonly mapper: Settings;
  readonly maxTasks: number;
}

/** `start` must copy the segment's bytes before it returns. The caller releases the source. */
export async function* pipeline<T>(
  source: Source,
  settings: PipelineSettings,
  start: (segment: Segment, flags: number) => Promise<T>,
): AsyncGenerator<T, void> {
  const { signal, maxTasks } = settings;
  const feed = new Feed(settings, settings.mapper);
  const { framer } = feed;
  const tasks: Watched<T>[] = [];
  let reading: Watched<string | Uint8Array | undefined> | undefined;
  /** A failure of the source or of the array, which comes after the results before it. */
  let failure: { error: unknown } | undefined;
  let linger: ReturnType<typeof setTimeout> | undefined;
  let isOverdue = false;
  let resume: (() => void) | undefined;
  const wake = (): void => resume?.();

  function watch<V>(promise: Promise<V>): Watched<V> {
    const watched: Watched<V> = {};
    const fail = (error: unknown) => (): never => {
      throw error;
    };
    promise.then((value) => () => value, fail).then((get) => ((watched.get = get), wake()));
    return watched;
  }

  function startTasks(): void {
    while (tasks.length < maxTasks && (isOverdue || feed.isAtEnd || failure || framer.heldSize >= TASK_SIZE)) {
      clearTimeout(linger);
      linger = undefined;
      const segment = framer.take();
      isOverdue &&= segment !== undefined;
      if (!segment) return;
      tasks.push(watch(start(segment, feed.flags)));
    }
  }

  function advance(): void {
    const piece = reading?.get;
    if (piece) reading = undefined;
    try {
      if (piece) feed.push(piece());
    } catch (error) {
      failure ??= { error };
    }
    try {
      startTasks();
    } catch (error) {
      failure ??= { error };
    }
    if (piece) linger ??= setTimeout(() => ((isOverdue = true), wake()), LINGER_MILLISECONDS);
    if (!feed.isAtEnd && !failure && tasks.length < maxTasks) reading ??= watch(source.next());
  }

  signal?.addEventListener("abort", wake);
  try {
    for (;;) {
      signal?.throwIfAborted();
      advance();
      const result = tasks[0]?.get;
      if (result) yield (tasks.shift(), result());
      else if ((reading && !failure) || tasks.length > 0) await new Promise<void>((resolve) => (resume = resolve));
      else break;
    }
    if (failure) throw failure.error;
  } finally {
    clearTimeout(linger);
    signal?.removeEventListener("abort", wake);
  }
}
