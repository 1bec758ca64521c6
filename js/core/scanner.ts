// Gets an input into the core and has it scanned, whatever has to be loaded or enlarged first.
import * as L from "../../assembly/layout.js";
import { MAX_BYTES_PER_UNIT } from "../ascii.js";
import type { CacheHandle } from "./cache.js";
import { retire, workspaceFor, type Workspace } from "./memory.js";
import type { Tables } from "./tables.js";
import { encodeLosslessly, hasLoneSurrogate } from "./text.js";

/** A longer string is encoded first, to learn its size: room for its worst case would be a waste. */
const MAX_DIRECT_STRING = 1 << 21;

/** An entry of the type cache. Its key is unique across mappers. */
export interface CachedType {
  readonly key: number;
  tables(): Tables;
}

/** Returns the size in UTF-8. The UTF-16 arena is idle until the scan, so the units pass through it. */
function putString({ scan, core }: Workspace, json: string): number {
  const { text, bytes, wide, base } = scan;
  if (!BROWSER_BUILD && text.ucs2Write) {
    return core.exports.transcode(base + wide, base + wide + text.ucs2Write(json, wide, 2 * json.length), base) - base;
  }
  const size = text.utf8Write(json, 0, json.length * MAX_BYTES_PER_UNIT);
  if (size !== json.length && hasLoneSurrogate(json)) bytes.set(encodeLosslessly(json));
  return size;
}

/** The spans go after the input and the byte that ends it. */
function putSpans({ words, address, regions }: Workspace, size: number, spans: readonly number[]): void {
  const start = (regions.input + size + 4) & -4;
  words.set(spans, start / 4);
  words[L.WORK_SPANS / 4] = address + start;
  words[L.WORK_SPANS_END / 4] = address + start + 4 * spans.length;
}

/** The cache stays in the core for as long as its scanner lives. */
export class Scanner {
  constructor(readonly cache: CacheHandle) {}

  /** `flags` are SCAN_*. Returns the workspace open, with its items filled. Each turn removes one obstacle. */
  scan(type: CachedType, given: string | Uint8Array, flags: number, spans?: readonly number[]): Workspace {
    const { cache } = this;
    const input = typeof given === "string" && given.length > MAX_DIRECT_STRING ? encodeLosslessly(given) : given;
    const room = typeof input === "string" ? input.length * MAX_BYTES_PER_UNIT : input.length;
    for (let minSlotBytes = 0; ;) {
      const work = workspaceFor(spans ? room + 4 * spans.length : room, minSlotBytes);
      const { core, scan } = work;
      if (cache.core !== core && !cache.enter(core, this)) continue;

      let size = room;
      if (typeof input === "string") size = putString(work, input);
      else scan.bytes.set(input);
      if (spans) putSpans(work, size, spans);
      scan.end = size;

      let status: number;
      try {
        status = core.scan(cache.address, type.key, work.address, size, flags);
      } catch (trap) {
        retire(core);
        throw trap;
      }
      if (status === L.STATUS_OK) return work.open();
      if (status === L.STATUS_NOT_CACHED) cache.load(core, type.key, type.tables());
      else minSlotBytes = 2 * work.regions.slotBytes;
    }
  }
}
