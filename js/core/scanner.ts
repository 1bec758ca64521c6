// Gets an input into the core and has it scanned, whatever has to be loaded or enlarged first.
import * as L from "../../assembly/layout.js";
import { MAX_BYTES_PER_UNIT } from "./ascii.js";
import type { CachedTable, CacheHandle } from "./cache.js";
import { makeRoomForBlock, MAX_OPEN_PARTS, workspaceFor, type Workspace } from "./memory.js";
import { NO_UNITS, type Scan } from "./scan.js";
import { lowOf } from "./slots.js";
import { encodeLosslessly, hasLoneSurrogate, WRITES_UNITS } from "./text.js";

/** A longer string is encoded first, to learn its size: room for its worst case would be a waste. */
const MAX_DIRECT_STRING = 1 << 21;
/** The units of a longer one would take room that its slots may need. */
const MAX_UNITS = 1 << 26;

/** Buffer decodes Latin-1 as fast as ASCII. The web has only Windows-1252 under that name. */
const HOST_FLAGS = WRITES_UNITS ? L.SCAN_KEEPS_LATIN1 : 0;

/** The fields of a workspace that a part moves on, and that are put back after it. */
const TOPS_START = L.WORK_SLOTS_TOP / 4;
const TOPS_END = L.WORK_CHUNK_COUNT / 4 + 1;

/** Returns the size in UTF-8. */
function putString({ text, bytes }: Scan, json: string): number {
  const size = text.utf8Write(json, 0, json.length * MAX_BYTES_PER_UNIT);
  if (size !== json.length && hasLoneSurrogate(json)) bytes.set(encodeLosslessly(json));
  return size;
}

/** The spans go after the input and the byte that ends it. Returns the index of the first of their `count` words. */
function reserveSpans({ words, address, regions }: Workspace, size: number, count: number): number {
  const start = (regions.input + size + 4) & -4;
  words[L.WORK_SPANS / 4] = address + start;
  words[L.WORK_SPANS_END / 4] = address + start + 4 * count;
  return start / 4;
}

/** Documents that are scanned as the spans of one input. */
export class Messages {
  /** With a 0 byte after each, so that no token runs on into the next. */
  readonly length: number;

  constructor(
    readonly parts: readonly Uint8Array[],
    size: number,
  ) {
    this.length = size + parts.length;
  }

  put(work: Workspace): void {
    const { parts } = this;
    const {
      words,
      scan: { bytes },
    } = work;
    let span = reserveSpans(work, this.length, (parts.length * L.SPAN_SIZE) / 4);
    for (let index = 0, at = 0; index < parts.length; index++, span += L.SPAN_SIZE / 4) {
      bytes.set(parts[index], at);
      words[span + L.SPAN_START / 4] = at;
      words[span + L.SPAN_END / 4] = at += parts[index].length;
      bytes[at++] = 0;
    }
  }
}

/** The cache stays in the core for as long as its scanner lives. */
export class Scanner {
  constructor(readonly cache: CacheHandle) {}

  /** `scan` for bytes. Nearly every read meets no obstacle, and this much is small enough for the engine to inline. */
  scanBytes(table: CachedTable, bytes: Uint8Array, flags: number): Workspace {
    const size = bytes.length;
    const work = this.cache.core?.idleWorkspace();
    if (work === undefined || size > work.inputCapacity) return this.scan(table, bytes, flags);
    work.scan.putBytes(bytes);
    return this.#run(table, work, size, flags) === L.STATUS_OK ? work.open() : this.scan(table, bytes, flags);
  }

  /** The same for a string. */
  scanString(table: CachedTable, text: string, flags: number): Workspace {
    const size = text.length;
    const work = WRITES_UNITS ? this.cache.core?.idleWorkspace() : undefined;
    if (work === undefined || size > work.unitCapacity || size > MAX_UNITS) return this.scan(table, text, flags);
    work.scan.putUnits(text, work.unitsOffset);
    return this.#run(table, work, size, flags | L.SCAN_UNITS) === L.STATUS_OK
      ? work.open()
      : this.scan(table, text, flags);
  }

  /** Returns a STATUS_*. */
  #run(table: CachedTable, work: Workspace, size: number, flags: number): number {
    const { cache } = this;
    const { core } = work;
    work.scan.end = size;
    core.isBusy = true;
    const status = core.scan(cache.address, table.key, work.address, size, flags | HOST_FLAGS);
    if (cache.hasGrown === true && status === L.STATUS_OK) cache.trim();
    core.isBusy = false;
    return status;
  }

  /** `flags` are SCAN_*. Returns the workspace open, with its items filled. Each turn removes one obstacle. */
  scan(table: CachedTable, given: string | Uint8Array | Messages, flags: number, spans?: ArrayLike<number>): Workspace {
    const { cache } = this;
    const asUnits = typeof given === "string" && WRITES_UNITS && given.length <= MAX_UNITS;
    const input =
      typeof given === "string" && !asUnits && given.length > MAX_DIRECT_STRING ? encodeLosslessly(given) : given;
    const room = typeof input === "string" && !asUnits ? input.length * MAX_BYTES_PER_UNIT : input.length;
    // Not `instanceof`, which would walk all of a Buffer's prototypes for each read.
    const messages = typeof input !== "string" && "parts" in input ? input : undefined;
    const spanBytes = messages ? messages.parts.length * L.SPAN_SIZE : spans ? 4 * spans.length : 0;
    for (let minSlotBytes = 0; ;) {
      const work = workspaceFor(room + spanBytes, minSlotBytes, asUnits);
      const { core, scan } = work;
      if (cache.core !== core) {
        core.isBusy = true;
        const hasEntered = cache.enter(core, this);
        core.isBusy = false;
        if (!hasEntered) continue;
      }

      let size = room;
      scan.units = NO_UNITS;
      if (messages) messages.put(work);
      else if (typeof input !== "string") scan.putBytes(input as Uint8Array);
      else if (asUnits) scan.putUnits(input, work.unitsOffset);
      else size = putString(scan, input);
      if (spans) work.words.set(spans, reserveSpans(work, size, spans.length));

      const status = this.#run(table, work, size, asUnits ? flags | L.SCAN_UNITS : flags);
      if (status === L.STATUS_OK) return work.open();
      core.isBusy = true;
      const lacksBlock = status === L.STATUS_NO_BLOCK || (status === L.STATUS_NOT_CACHED && cache.load(table) === 0);
      core.isBusy = false;
      if (lacksBlock) makeRoomForBlock(core, cache.refusedSize);
      else if (status === L.STATUS_FULL) minSlotBytes = 2 * work.regions.slotBytes;
    }
  }

  /**
   * Scans the deferred token in `slot` where it stands, and gives its item to `use`. Where there is no room for that,
   * or `scan` is a copy, it gives what `otherwise` does.
   */
  scanPart<T>(table: CachedTable, scan: Scan, slot: number, use: (item: number) => T, otherwise: () => T): T {
    const { cache } = this;
    const work = scan.workspace;
    if (!work || cache.core !== work.core || work.core.isBusy || work.openParts === MAX_OPEN_PARTS) return otherwise();
    const { core, words, address, regions } = work;
    const tops = words.slice(TOPS_START, TOPS_END);
    const item = (words[L.WORK_SLOTS_TOP / 4] - address - regions.slots) / L.SLOT_SIZE;
    const firstChunk = words[L.WORK_CHUNK_COUNT / 4];
    const run = (): number =>
      core.exports.scanPart(cache.address, table.key, address, scan.offsets[slot], lowOf(scan, slot));
    work.openParts++;
    try {
      core.isBusy = true;
      let status = run();
      if (status === L.STATUS_NOT_CACHED && cache.load(table) !== 0) status = run();
      if (cache.hasGrown) cache.trim();
      core.isBusy = false;
      if (status !== L.STATUS_OK) return otherwise();
      scan.decodeChunks(firstChunk);
      return use(item);
    } finally {
      words.set(tops, TOPS_START);
      work.openParts--;
    }
  }
}
