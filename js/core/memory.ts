// The thread's one instance of the core, and its memory: the type caches first, then a workspace for each open read.
//
// The memory never grows. That would detach every view of it, also those of open reads, and from then on V8 would check
// for that at each access to any typed array. A read that finds no room moves the thread to a new instance, and the open
// reads finish on the old one.
import * as L from "../../assembly/layout.js";
import { StreamConstraintsError } from "../errors/errors.js";
import { instantiateCore, type CoreExports } from "./instance.js";
import { unloadable } from "./load.js";
import { LearnedKeys } from "./keys.js";
import { Scan, type ScanRegions } from "./scan.js";
import { textView, type TextView } from "./text.js";

const KIB = 1024;
const MIB = 1024 * KIB;
const PAGE_SIZE = 64 * KIB;
/** Addresses stay positive as i32s. */
const MAX_MEMORY = 2048 * MIB - PAGE_SIZE;
/** An instance with more room than this for its workspaces is dropped when its read ends. */
const MAX_KEPT_MEMORY = 192 * MIB;
/** When the type caches of several mappers together need more, they all start again in a new instance. */
const MAX_BLOCKS = 128 * MIB;
const MIN_BLOCKS = 3 * MIB;
/** How many tokens within tokens a workspace reads in place. Each opens a chunk in both arenas. */
export const MAX_OPEN_PARTS = 1024;
const FIRST_TOP = L.WORK_SLOTS_TOP / 4;
const TOP_WORDS = (L.WORK_CHUNK_COUNT - L.WORK_SLOTS_TOP) / 4 + 1;
/** Up to this many chunks of text stay in their array until the next read. A small document needs no more. */
const MAX_KEPT_CHUNKS = 6;
const MIN_INPUT_CAPACITY = 4 * KIB;
const SLOT_BYTES_PER_INPUT_BYTE = 4;
/** A workspace for bytes has room for this many units, so that bytes and strings can take turns in it. */
const SPARE_UNITS = 256 * KIB;

/** V8 counts all of a memory as used, though only the pages in use are resident, and a larger one starts a collection. */
const FIRST_MEMORY = 7 * MIB;

/** What the next instance starts with. */
let firstBlocksLimit = MIN_BLOCKS;
let nextMemory = FIRST_MEMORY;

const aligned = (size: number): number => Math.ceil(size / 64) * 64;

/** The regions of one read. Its views stay valid while the read is open. */
export class Workspace {
  readonly scan: Scan;
  /** The WORK_* fields, and everything after them. */
  readonly words: Int32Array;
  /** Whether the memory is too large to keep. */
  readonly isHuge: boolean;
  /** These three repeat the numbers of `regions` that each read needs. `unitsOffset` counts from the input. */
  readonly inputCapacity: number;
  readonly unitCapacity: number;
  readonly unitsOffset: number;
  openParts = 0;
  /** For each open part, the WORK_* fields that it has moved on, as they were before it. */
  readonly #tops: number[] = [];

  constructor(
    readonly core: Core,
    readonly address: number,
    readonly regions: Regions,
  ) {
    const { buffer } = core.exports.memory;
    this.scan = new Scan(buffer, address, regions, address + regions.input, core.keys);
    this.words = new Int32Array(buffer, address);
    this.isHuge = buffer.byteLength - core.blocksLimit > MAX_KEPT_MEMORY;
    this.scan.workspace = this;
    this.inputCapacity = regions.inputCapacity;
    this.unitCapacity = regions.unitCapacity;
    this.unitsOffset = regions.units - regions.input;

    const set = (field: number, offset: number): number => (this.words[field / 4] = address + offset);
    set(L.WORK_INPUT, regions.input);
    set(L.WORK_ASCII, regions.ascii);
    set(L.WORK_WIDE, regions.wide);
    set(L.WORK_CHUNKS, regions.chunks);
    set(L.WORK_EXTENTS, regions.extents);
    set(L.WORK_SLOTS, regions.slots);
    set(L.WORK_SLOTS_END, regions.slots + regions.slotBytes);
    set(L.WORK_OFFSETS, regions.offsets);
    set(L.WORK_UNITS, regions.units);
  }

  open(): this {
    this.core.depth++;
    return this;
  }

  enterPart(): void {
    for (let word = 0, at = this.openParts++ * TOP_WORDS; word < TOP_WORDS; word++)
      this.#tops[at + word] = this.words[FIRST_TOP + word];
  }

  leavePart(): void {
    for (let word = 0, at = --this.openParts * TOP_WORDS; word < TOP_WORDS; word++)
      this.words[FIRST_TOP + word] = this.#tops[at + word];
  }

  close(): void {
    const { core, scan } = this;
    if (scan.chunks.length > MAX_KEPT_CHUNKS || scan.end >= L.CHUNK_LIMIT) scan.chunks = ["", ""];
    this.openParts = 0;
    scan.reader = scan.root = scan.state = undefined;
    if (--core.depth === 0 && this.isHuge === true) retire(core);
  }
}

/** Offsets from the start of a workspace. */
interface Regions extends ScanRegions {
  readonly inputCapacity: number;
  readonly slotBytes: number;
  readonly ascii: number;
  readonly extents: number;
  /** The UTF-16 of a string as input. */
  readonly units: number;
  readonly unitCapacity: number;
  readonly end: number;
}

function layOut(inputCapacity: number, slotBytes: number, hasUnits: boolean): Regions {
  let end = L.WORK_SIZE;
  const region = (size: number): number => {
    const start = end;
    end += aligned(size + L.PADDING);
    return start;
  };
  // A byte of input gives at most one unit of text, but a type id that is also a property is kept twice.
  const keptUnits = 2 * inputCapacity;
  const unitCapacity = hasUnits ? inputCapacity : Math.min(inputCapacity, SPARE_UNITS);
  return {
    inputCapacity,
    slotBytes,
    unitCapacity,
    input: region(inputCapacity),
    ascii: region(keptUnits),
    wide: region(2 * keptUnits),
    // Any two neighbouring chunks of an arena exceed the limit together.
    chunks: region((Math.ceil((6 * keptUnits) / L.CHUNK_LIMIT) + 4 + 2 * MAX_OPEN_PARTS) * L.CHUNK_SIZE),
    extents: region(((inputCapacity >>> L.EXTENT_BLOCK_BITS) + 1) * 8),
    units: region(2 * unitCapacity),
    slots: region(slotBytes),
    offsets: region(slotBytes / 2),
    end,
  };
}

/** What lives in an instance, and has to let go of it when it is replaced. */
export interface Resident {
  leave(): void;
  loadLinked(owner: number, key: number): number;
}

/** The regions of the window in which the core prints. `text` has all of it. */
interface Printer {
  readonly gaps: Int32Array;
  readonly units: Uint16Array;
  readonly bytes: Uint8Array;
  readonly result: Uint8Array;
  readonly text: TextView;
}

function printerOf({ memory: { buffer }, printAddress }: CoreExports): Printer {
  const address = printAddress();
  return {
    gaps: new Int32Array(buffer, address + L.PRINT_GAPS),
    units: new Uint16Array(buffer, address + L.PRINT_UNITS),
    bytes: new Uint8Array(buffer, address + L.PRINT_BYTES),
    result: new Uint8Array(buffer, address + L.PRINT_RESULT),
    text: textView(buffer, address),
  };
}

function newMemory(): CoreExports["memory"] {
  const size = Math.min(Math.max(nextMemory, 2 * firstBlocksLimit), MAX_MEMORY);
  if (nextMemory > MAX_KEPT_MEMORY) nextMemory = FIRST_MEMORY;
  try {
    return new WebAssembly.Memory({ initial: Math.ceil(size / PAGE_SIZE) });
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw unloadable(cause);
    throw new StreamConstraintsError("There is not enough memory to read this document.", { cause });
  }
}

export class Core {
  /** By their addresses. */
  readonly residents = new Map<number, Resident>();
  readonly exports: CoreExports = instantiateCore(newMemory(), (mapper, owner, key) =>
    (this.residents.get(mapper) as Resident).loadLinked(owner, key),
  );
  /** A function of `exports` would be looked up in a dictionary at each call. */
  readonly scan = this.exports.scan;
  readonly scanPart = this.exports.scanPart;
  readonly printDouble = this.exports.printDouble;
  readonly keys = new LearnedKeys(() => new Uint8Array(this.exports.memory.buffer, this.exports.keysAddress()));
  /** By depth of nesting. Those from `depth` on are idle. */
  readonly workspaces: Workspace[] = [];
  depth = 0;
  /** Set while its memory is changed, which runs no user code. Found set, it tells of a trap or a full stack on the way. */
  isBusy = false;
  blocksLimit = 0;
  #printer: Printer | undefined;

  constructor() {
    this.setBlocksLimit(firstBlocksLimit);
  }

  get printer(): Printer {
    return (this.#printer ??= printerOf(this.exports));
  }

  /** Undefined if the next read needs a new one, or a new core. */
  idleWorkspace(): Workspace | undefined {
    return this.isBusy === false && this.depth < this.workspaces.length ? this.workspaces[this.depth] : undefined;
  }

  get size(): number {
    return this.exports.memory.buffer.byteLength;
  }

  /** The slots of an open read refer to the learned keys, so they stay while there is one. */
  refreshKeys(): void {
    this.exports.refreshKeys(this.depth === 0);
    if (this.depth === 0) this.keys.forget();
  }

  /** Only while no read is open. */
  setBlocksLimit(limit: number): void {
    this.workspaces.length = 0;
    this.exports.setBlocksLimit((this.blocksLimit = limit));
  }
}

let current: Core | undefined;

export function currentCore(): Core {
  if (current?.isBusy) retire(current);
  return (current ??= new Core());
}

/** After a trap or a huge document, and when a nested read needs more room. The caches reload from their plans. */
function retire(core: Core): void {
  for (const resident of core.residents.values()) resident.leave();
  if (current === core) current = undefined;
}

/** Called when the allocator of the type caches has no block of this size. */
export function makeRoomForBlock(core: Core, size: number): void {
  const doubled = aligned(2 * (core.blocksLimit + size));
  const limit = core.blocksLimit < MAX_BLOCKS ? Math.min(doubled, MAX_BLOCKS) : doubled;
  const mayGrow = limit <= MAX_BLOCKS || core.residents.size <= 1;
  if (mayGrow && core.depth === 0 && limit < core.size) return core.setBlocksLimit(limit);
  firstBlocksLimit = mayGrow ? limit : MIN_BLOCKS;
  retire(core);
}

function createWorkspace(core: Core, inputSize: number, minSlotBytes: number, hasUnits: boolean): Workspace {
  const outer = core.workspaces[core.depth - 1] as Workspace | undefined;
  const address = outer ? outer.address + outer.regions.end : core.blocksLimit;
  // Some slack, so that documents that grow slowly do not lay it out again each time.
  const inputCapacity = Math.max(MIN_INPUT_CAPACITY, inputSize + Math.min(inputSize, MIB));
  const affordable = Math.floor((MAX_MEMORY - core.blocksLimit - layOut(inputCapacity, 0, hasUnits).end) / 1.5) - KIB;
  const slotBytes = aligned(
    Math.min(Math.max(inputCapacity * SLOT_BYTES_PER_INPUT_BYTE, 2 * minSlotBytes), affordable),
  );
  if (slotBytes < Math.max(minSlotBytes, KIB)) {
    throw new StreamConstraintsError("The document needs more than the 2 GiB that the core can address. Split it up.");
  }
  const regions = layOut(inputCapacity, slotBytes, hasUnits);
  if (address + regions.end > core.size) {
    // Twice as much serves reads that nest, and documents that grow, unless it would be too much to keep.
    const needed = core.blocksLimit + regions.end;
    nextMemory = Math.max(Math.min(2 * (address + regions.end), MAX_KEPT_MEMORY), needed + FIRST_MEMORY);
    firstBlocksLimit = core.blocksLimit;
    retire(core);
    return createWorkspace(currentCore(), inputSize, minSlotBytes, hasUnits);
  }
  core.workspaces.length = core.depth;
  return (core.workspaces[core.depth] = new Workspace(core, address, regions));
}

/** An idle workspace for this much input. It stays idle until it is opened. */
export function workspaceFor(inputSize: number, minSlotBytes: number, hasUnits: boolean): Workspace {
  const core = currentCore();
  const idle = core.idleWorkspace();
  if (idle !== undefined && minSlotBytes <= idle.regions.slotBytes) {
    if (inputSize <= (hasUnits ? idle.unitCapacity : idle.inputCapacity)) return idle;
  }
  return createWorkspace(core, inputSize, minSlotBytes, hasUnits);
}
