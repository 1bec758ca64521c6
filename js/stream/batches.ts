// From a source to batches. A bundler makes a chunk of this file and of the framers behind it.
import { BINDING, type Bound } from "../codec/codec.js";
import { readBatch, type Batch } from "./batch.js";
import { Feed } from "./feed.js";
import type { StreamOptions } from "./options.js";
import type { Source } from "./source.js";

/** `first` is the piece that the source has already been asked for. */
export async function* scanPieces(
  reader: Bound,
  first: ReturnType<Source["next"]>,
  source: Source,
  options: StreamOptions,
): AsyncGenerator<Batch, void> {
  const feed = new Feed(options, reader[BINDING]().codec.settings);
  for (let before = 0, piece = first; ; piece = source.next()) {
    feed.push(await piece);
    for (let segment; (segment = feed.framer.take());) {
      const batch = readBatch(reader[BINDING](), segment, feed.flags, before, !options.onError);
      before += batch.count;
      yield batch;
    }
    if (feed.isAtEnd) return;
  }
}
