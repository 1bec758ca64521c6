// Gets an input into the core and has it scanned, whatever has to be loaded or enlarged first.
import * as L from "../../assembly/layout.js";
import { MAX_BYTES_PER_UNIT } from "./ascii.js";
import type { CacheHandle } from "./cache.js";
import { retire, workspaceFor, type Workspace } from "./memory.js";
import { NO_UNITS, type Scan } from "./scan.js";
import type { Tables } from "./tables.js";
import { encodeLosslessly, hasLoneSurrogate, WRITES_UNITS } from "./text.js";

/** A longer string is encoded first, to learn its size: room for its worst case would be a waste. */
const MAX_DIRECT_STRING = 1 << 21;
/** The units of a longer one would take room that its slots may need. */
const MAX_UNITS = 1 << 26;

/** An entry of the type cache. Its key is unique across mappers. */
export interface CachedType {
  readonly key: number;
  tables(): Tables;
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
  constructor(readonly cache: CacheHandle) {}

  /** `flags` are SCAN_*. Returns the workspace open, with its items filled. Each turn removes one obstacle. */
  scan(type: CachedType, given: string | Uint8Array, flags: number, spans?: readonly number[]): Workspace {
    const { cache } = this;
    const asUnits = typeof given === "string" && WRITES_UNITS && given.length <= MAX_UNITS;
    const input =
      typeof given === "string" && !asUnits && given.length > MAX_DIRECT_STRING ? encodeLosslessly(given) : given;
    const room = typeof input === "string" && !asUnits ? input.length * MAX_BYTES_PER_UNIT : input.length;
    for (let minSlotBytes = 0; ;) {
      const work = workspaceFor(spans ? room + 4 * spans.length : room, minSlotBytes, asUnits);
      const { core, scan } = work;
      if (cache.core !== core && !cache.enter(core, this)) continue;

      let size = room;
      scan.units = asUnits ? work.regions.units - work.regions.input : NO_UNITS;
      if (typeof input !== "string") scan.bytes.set(input);
      else if (asUnits) scan.text.ucs2Write?.(input, scan.units, 2 * size);
      else size = putString(scan, input);
      if (spans) putSpans(work, size, spans);
      scan.end = size;

      let status: number;
      try {
        status = core.scan(cache.address, type.key, work.address, size, asUnits ? flags | L.SCAN_UNITS : flags);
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
