// Gets an input into the core and has it scanned, whatever has to be loaded or enlarged first.
import * as L from "../../assembly/layout.js";
import { MAX_BYTES_PER_UNIT } from "../ascii.js";
import type { CacheHandle } from "./cache.js";
import { retire, workspaceFor, type Workspace } from "./memory.js";
import { NO_UNITS, type Scan } from "./scan.js";
import type { Tables } from "./tables.js";
import { encodeLosslessly, hasLoneSurrogate } from "./text.js";

/** A longer string is encoded first, to learn its size: room for its worst case would be a waste. */
const MAX_DIRECT_STRING = 1 << 21;
/** A cache line, so that no vector straddles two. */
const UNITS_ALIGNMENT = 64;

/** An entry of the type cache. Its key is unique across mappers. */
export interface CachedType {
  readonly key: number;
  tables(): Tables;
}

/** A string's units go after the copy that the core makes of them. Returns the offset of the first. */
function putUnits({ scan, words }: Workspace, json: string): number {
  const units = (json.length + L.PADDING) & -UNITS_ALIGNMENT;
  scan.text.ucs2Write?.(json, units, 2 * json.length);
  words[L.WORK_UNITS / 4] = scan.base + units;
  return units;
}

/** Returns the size in UTF-8. */
function putString({ text, bytes }: Scan, json: string): number {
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
  readonly #maxDirectString: number;

  /** A string that may have more than `maxSize` bytes is encoded too, so that `scan.end` tells. */
  constructor(
    readonly cache: CacheHandle,
    maxSize = Infinity,
  ) {
    this.#maxDirectString = Math.floor(Math.min(MAX_DIRECT_STRING, maxSize / MAX_BYTES_PER_UNIT));
  }

  /** `flags` are SCAN_*. Returns the workspace open, with its items filled. Each turn removes one obstacle. */
  scan(type: CachedType, given: string | Uint8Array, flags: number, spans?: readonly number[]): Workspace {
    const { cache } = this;
    const input = typeof given === "string" && given.length > this.#maxDirectString ? encodeLosslessly(given) : given;
    const room = typeof input === "string" ? input.length * MAX_BYTES_PER_UNIT + L.PADDING : input.length;
    for (let minSlotBytes = 0; ;) {
      const work = workspaceFor(spans ? room + 4 * spans.length : room, minSlotBytes);
      const { core, scan } = work;
      if (cache.core !== core && !cache.enter(core, this)) continue;

      let size = input.length;
      if (!BROWSER_BUILD) scan.units = NO_UNITS;
      if (typeof input !== "string") scan.bytes.set(input);
      else if (BROWSER_BUILD || !scan.text.ucs2Write) size = putString(scan, input);
      else {
        scan.units = putUnits(work, input);
        flags |= L.SCAN_UNITS;
      }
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
