// A mapper's handle on its type cache in the core. It outlives any one instance of the core.
import * as L from "../../assembly/layout.js";
import { makeRoomForBlock, type Core, type Resident } from "./memory.js";

/** A table as if it started at address 0. */
export interface Encoding {
  readonly bytes: Uint8Array;
  /** The offsets of the words that hold addresses. */
  readonly pointers: Iterable<number>;
  /** The offsets of the name tables, which the core has to index. */
  readonly nameTables: Iterable<number>;
}

/** An entry of the type cache. No other table on the thread has its key. */
export interface CachedTable {
  readonly key: number;
  encode(): Encoding;
  /** A table that this one links to. */
  linked(key: number): CachedTable;
}

export interface TypeCacheStats {
  /** The types whose tables are resident. */
  readonly size: number;
  readonly capacity: number;
  /** Reads that found each type that they reached resident, and reads that had to load one. */
  readonly hits: number;
  readonly misses: number;
  readonly evictions: number;
}

export interface CacheSettings {
  readonly capacity: number;
  readonly maxDepth: number;
  readonly maxNumberLength: number;
  readonly maxStringLength: number;
}

/**
 * The garbage collector reports a discarded mapper only between tasks, so a loop that makes mappers would pile up
 * their caches. Beyond this many, the one that has been idle longest leaves; it reloads if it is used again.
 */
const MAX_RESIDENT_MAPPERS = 512;
const MAX_INT = 0x7fffffff;

let discarded: FinalizationRegistry<CacheHandle> | undefined;
/** A closure made in `enter` would keep the first core's memory alive for as long as the registry. */
const leave = (handle: CacheHandle): void => handle.leave();

/** @internal */
export class CacheHandle implements Resident {
  core: Core | undefined = undefined;
  address = 0;
  /** What earlier residences have counted. */
  #past = { hits: 0, misses: 0, evictions: 0 };
  #hitsAtLastSweep = 0;
  readonly #resident = new Map<number, CachedTable>();
  /** Whether a table has been loaded since the last `trim`. */
  hasGrown = false;
  /** The size of the last table for which there was no block. */
  refusedSize = 0;

  constructor(readonly settings: CacheSettings) {}

  /** Moves into `core`, to stay until `owner` is collected. False if the core had to make room first. */
  enter(core: Core, owner: object): boolean {
    this.leave();
    if (core.residents.size >= MAX_RESIDENT_MAPPERS) CacheHandle.#evictIdle(core);
    const address = core.exports.openMapper();
    if (address === 0) return (makeRoomForBlock(core, 0), false);

    const memory = new DataView(core.exports.memory.buffer, address);
    const set = (field: number, value: number): void => memory.setInt32(field, Math.min(value, MAX_INT), true);
    const { settings } = this;
    set(L.MAPPER_CACHE_CAPACITY, settings.capacity);
    set(L.MAPPER_MAX_DEPTH, settings.maxDepth);
    set(L.MAPPER_MAX_NUMBER_LENGTH, settings.maxNumberLength);
    set(L.MAPPER_MAX_STRING_LENGTH, settings.maxStringLength);
    this.core = core;
    this.address = address;
    core.residents.set(address, this);
    (discarded ??= new FinalizationRegistry(leave)).register(owner, this, this);
    return true;
  }

  /** A second chance: a mapper that has had hits since it was last looked at goes to the back of the line. */
  static #evictIdle(core: Core): void {
    for (const handle of core.residents.values() as Iterable<CacheHandle>) {
      const { hits } = handle.stats();
      if (hits === handle.#hitsAtLastSweep) return handle.leave();
      handle.#hitsAtLastSweep = hits;
      core.residents.delete(handle.address);
      core.residents.set(handle.address, handle);
    }
  }

  leave(): void {
    if (!this.core) return;
    this.#past = this.stats();
    this.core.exports.closeMapper(this.address);
    this.core.residents.delete(this.address);
    this.#resident.clear();
    this.core = undefined;
    discarded?.unregister(this);
  }

  /** Makes a table resident, and returns its address; 0 if there is no block for it. */
  load(table: CachedTable): number {
    const { exports } = this.core as Core;
    const { bytes, pointers, nameTables } = table.encode();
    const address = exports.insertTable(this.address, table.key, bytes.length);
    if (address === 0) return ((this.refusedSize = bytes.length), 0);
    const { buffer } = exports.memory;
    new Uint8Array(buffer).set(bytes, address);
    const words = new Int32Array(buffer, address);
    for (const field of pointers) words[field / 4] += address;
    for (const names of nameTables) exports.indexNames(address + names);
    this.#resident.set(table.key, table);
    this.hasGrown = true;
    return address;
  }

  loadLinked(owner: number, key: number): number {
    return this.load((this.#resident.get(owner) as CachedTable).linked(key));
  }

  /** Brings the cache back within its bounds, after a scan. */
  trim(): void {
    this.hasGrown = false;
    for (let key; (key = this.core?.exports.evictTable(this.address));) this.#resident.delete(key);
  }

  stats(): TypeCacheStats {
    const memory = this.core && new DataView(this.core.exports.memory.buffer, this.address);
    const counted = (field: number): number => memory?.getFloat64(field, true) ?? 0;
    return {
      size: memory?.getInt32(L.MAPPER_CACHE_SIZE, true) ?? 0,
      capacity: this.settings.capacity,
      hits: this.#past.hits + counted(L.MAPPER_HITS),
      misses: this.#past.misses + counted(L.MAPPER_MISSES),
      evictions: this.#past.evictions + counted(L.MAPPER_EVICTIONS),
    };
  }
}
