// Gets an input into the core and has it scanned, whatever has to be loaded or enlarged first.
import * as L from "../../assembly/layout.js";
import { MAX_BYTES_PER_UNIT } from "./ascii.js";
import type { CachedTable, CacheHandle } from "./cache.js";
import { NO_UNITS } from "./input.js";
import { makeRoomForBlock, MAX_OPEN_PARTS, workspaceFor, type Workspace } from "./memory.js";
import type { Scan } from "./scan.js";
import { lowOf } from "./slots.js";
import { encodeLosslessly, hasLoneSurrogate, WRITES_UNITS } from "./text.js";

export const NO_PART = -1;

/** A longer string is encoded first, to learn its size: room for its worst case would be a waste. */
const MAX_DIRECT_STRING = 1 << 21;
/** The units of a longer one would take room that its slots may need. */
const MAX_UNITS = 1 << 26;

/**
 * Node encodes ASCII three times as fast as it copies the units, and other text three times as slowly. Nothing cheap
 * tells which a string is, so after a long one that was not ASCII, this many go in as units.
 */
const STRINGS_AS_UNITS = 32;
const MIN_SIZE_FOR_UNITS = 1024;

/** Slots that outgrow both of these are mostly those of absent properties, so the next scan packs its records. */
const MAX_UNPACKED_RATIO = 16;
const MIN_PACKED_SLOT_BYTES = 4 << 20;

/** Buffer decodes Latin-1 as fast as ASCII. The web has only Windows-1252 under that name. */
const HOST_FLAGS = WRITES_UNITS ? L.SCAN_KEEPS_LATIN1 : 0;

/** Returns the size in UTF-8. */
function putString(scan: Scan, json: string): number {
  const { text, bytes } = scan;
  scan.units = NO_UNITS;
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
  #stringsAsUnits = 0;

  constructor(readonly cache: CacheHandle) {}

  /**
   * `scan` for one document of bytes, where nothing has to be loaded or enlarged. Else it gives undefined.
   * Nearly every read is such, and this much is small enough for the engine to inline.
   */
  tryBytes(key: number, bytes: Uint8Array, flags: number): Workspace | undefined {
    const size = bytes.length;
    const work = this.cache.core?.idleWorkspace();
    if (work === undefined || size > work.inputCapacity) return undefined;
    work.scan.putBytes(bytes);
    return this.#try(key, work, size, flags);
  }

  /** The same for a string. */
  tryString(key: number, text: string, flags: number): Workspace | undefined {
    const size = text.length;
    const work = this.cache.core?.idleWorkspace();
    if (work === undefined || size > MAX_DIRECT_STRING) return undefined;
    if (this.#stringsAsUnits === 0 && size * MAX_BYTES_PER_UNIT <= work.inputCapacity) {
      const encodedSize = putString(work.scan, text);
      if (WRITES_UNITS && encodedSize !== size && size >= MIN_SIZE_FOR_UNITS) this.#stringsAsUnits = STRINGS_AS_UNITS;
      return this.#try(key, work, encodedSize, flags);
    }
    if (!WRITES_UNITS || size > work.unitCapacity) return undefined;
    if (this.#stringsAsUnits > 0) this.#stringsAsUnits--;
    work.scan.putUnits(text, work.unitsOffset);
    return this.#try(key, work, size, flags | L.SCAN_UNITS);
  }

  #try(key: number, work: Workspace, size: number, flags: number): Workspace | undefined {
    return this.#run(key, work, size, flags) === L.STATUS_OK ? work.open() : undefined;
  }

  /** Returns a STATUS_*. */
  #run(key: number, work: Workspace, size: number, flags: number): number {
    const { cache } = this;
    const { core } = work;
    work.scan.end = size;
    core.isBusy = true;
    const status = core.scan(cache.address, key, work.address, size, flags | HOST_FLAGS);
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

      const status = this.#run(table.key, work, size, asUnits ? flags | L.SCAN_UNITS : flags);
      if (status === L.STATUS_OK) return work.open();
      core.isBusy = true;
      const lacksBlock = status === L.STATUS_NO_BLOCK || (status === L.STATUS_NOT_CACHED && cache.load(table) === 0);
      core.isBusy = false;
      if (lacksBlock) makeRoomForBlock(core, cache.refusedSize);
      else if (status === L.STATUS_STALE_KEYS) core.refreshKeys();
      else if (status === L.STATUS_FULL) {
        const isWasteful = work.regions.slotBytes > Math.max(MAX_UNPACKED_RATIO * size, MIN_PACKED_SLOT_BYTES);
        if (isWasteful && !(flags & L.SCAN_PACKS)) flags |= L.SCAN_PACKS;
        else minSlotBytes = 2 * work.regions.slotBytes;
      }
    }
  }

  /**
   * Scans the deferred token in `slot` where it stands, and gives its item, which lasts until `closePart`. It gives NO_PART
   * where there is no room for that, or `scan` is a copy.
   */
  openPart(table: CachedTable, scan: Scan, slot: number): number {
    const { cache } = this;
    const work = scan.workspace as Workspace | undefined;
    if (!work || cache.core !== work.core || work.core.isBusy || work.openParts === MAX_OPEN_PARTS) return NO_PART;
    const { core, words, address, regions } = work;
    const item = (words[L.WORK_SLOTS_TOP / 4] - address - regions.slots) / L.SLOT_SIZE;
    const firstChunk = words[L.WORK_CHUNK_COUNT / 4];
    const start = scan.offsets[slot];
    const end = lowOf(scan, slot);
    work.enterPart();
    core.isBusy = true;
    let status = core.scanPart(cache.address, table.key, address, start, end);
    if (status === L.STATUS_NOT_CACHED && cache.load(table) !== 0)
      status = core.scanPart(cache.address, table.key, address, start, end);
    if (cache.hasGrown) cache.trim();
    core.isBusy = false;
    if (status !== L.STATUS_OK) return (work.leavePart(), NO_PART);
    scan.decodeChunksFrom(firstChunk);
    return item;
  }

  closePart(scan: Scan): void {
    (scan.workspace as Workspace).leavePart();
  }
}
