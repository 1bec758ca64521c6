// What a scan leaves behind, as the facade sees it: in the core's memory, or in a copy from another thread.
import * as L from "../../assembly/layout.js";
import type { Edge, Plan } from "../plan/plan.js";
import type { LearnedKeys } from "./keys.js";
import type { Workspace } from "./memory.js";
import { MAX_SHORT_TEXT, shortText, textView, type TextView } from "./text.js";

/** Offsets from some address. The arenas lie after the input, and the ASCII one before the UTF-16 one. */
export interface ScanRegions {
  readonly input: number;
  readonly wide: number;
  readonly chunks: number;
  readonly slots: number;
  readonly offsets: number;
}

/** The mapper whose read a scan is, as the functions see it that mappers share. */
export interface TokenReader {
  /** The mapper's `inject` option. */
  readonly injectables: Readonly<Record<string, unknown>>;
  /** Its `includeSourceInLocation`. */
  readonly includesSource: boolean;
  /** The plans that `readToken` has read by. The plan of the root does not lead to them. */
  readonly tokenPlans: ReadonlySet<Plan>;
  /** Reads the deferred token in a slot as a type. */
  readToken(scan: Scan, slot: number, edge: Edge): unknown;
  /** The same as an untyped value, for a resolver to look at. An object within it is made only once. */
  previewToken<T>(scan: Scan, slot: number, use: (json: unknown) => T): T;
}

/** An open container: the index of its present element, or where the name of its present member starts (or 0, where none can). */
export interface Frame {
  readonly isObject: boolean;
  position: number;
  /** The name at `position`, once it has been decoded. */
  name?: string;
  names?: Set<string>;
}

/** How a document stands at the start of a token. */
export interface Checkpoint {
  readonly at: number;
  readonly frames: readonly Frame[];
  readonly line: number;
  readonly column: number;
  readonly lineStart: number;
}

const CHUNK_WORDS = L.CHUNK_SIZE / 4;

export const NO_INDEX = -1;
export const NO_UNITS = 0;

export class Scan {
  /** The decoded chunks of the arenas. */
  chunks: string[] = ["", ""];
  /** The slots. */
  readonly i32: Int32Array;
  readonly f64: Float64Array;
  readonly i64: BigInt64Array;
  readonly offsets: Int32Array;
  readonly chunkTable: Int32Array;
  /** These three start with the input. */
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly text: TextView;
  /** Where the UTF-16 arena starts in them. */
  readonly wide: number;
  /** Where the UTF-16 of a string starts in them, if the input has one byte for each unit: see assembly/units.ts. */
  units = NO_UNITS;
  /** Undefined for a copy. */
  workspace: Workspace | undefined = undefined;
  /** Set while values or errors are made. */
  reader: TokenReader | undefined = undefined;
  /** With it, the plan and the slot of the whole document, and what annotations keep until that has been made. */
  root: Plan | undefined = undefined;
  item = 0;
  state: Map<symbol, unknown> | undefined = undefined;
  /** The objects of an open `previewToken`, by their offsets in the whole input. */
  previews: Map<number, unknown> | undefined = undefined;

  // The rest is for errors. The document that is being read: its part of `bytes`, and where it starts in its stream.
  start = 0;
  end = 0;
  line = 1;
  column = 1;
  /** Its index, if the stream is one array. */
  index = NO_INDEX;
  /** For an item of a stream: its format, and the path that leads to its array. */
  stream: { readonly format: string; readonly path?: readonly (string | number)[] } | undefined = undefined;
  /** If the input was rewritten as strict JSON: the user's own text, and the offset in it of an offset here. */
  original: ((at: number) => readonly [Scan, number]) | undefined = undefined;
  /** For the part of another read's input that a resolver has found the class for: where errors are to point. */
  origin: { readonly scan: Scan; readonly at: number } | undefined = undefined;
  /** While many errors are located: what has been worked out for earlier ones, by ascending offset. */
  checkpoints: Checkpoint[] | undefined = undefined;
  /** The input was never text, so errors have no line and column. */
  isSynthetic = false;

  /** `base` is the address that the input had in the core: less that, an address is an offset into `bytes`. */
  constructor(
    buffer: ArrayBuffer,
    address: number,
    regions: ScanRegions,
    readonly base: number,
    readonly keys: LearnedKeys,
  ) {
    this.i32 = new Int32Array(buffer, address + regions.slots);
    this.f64 = new Float64Array(buffer, address + regions.slots);
    this.i64 = new BigInt64Array(buffer, address + regions.slots);
    this.offsets = new Int32Array(buffer, address + regions.offsets);
    this.chunkTable = new Int32Array(buffer, address + regions.chunks);
    this.bytes = new Uint8Array(buffer, address + regions.input);
    this.view = new DataView(buffer, address + regions.input);
    this.text = textView(buffer, address + regions.input);
    this.wide = regions.wide - regions.input;
  }

  putBytes(input: Uint8Array): void {
    this.units = NO_UNITS;
    this.bytes.set(input);
  }

  /** Only where text views have `ucs2Write`. */
  putUnits(input: string, at: number): void {
    this.units = at;
    this.text.ucs2Write?.(input, at, 2 * input.length);
  }

  decodeChunks(): void {
    const { chunkTable, base } = this;
    const start = chunkTable[L.CHUNK_START / 4] - base;
    const end = chunkTable[L.CHUNK_END / 4] - base;
    this.chunks[0] = start === end ? "" : this.#decodeAscii(start, end);
    // Most messages have no other text. An empty string is never in the UTF-16 arena.
    const wide = L.FIRST_WIDE_CHUNK * CHUNK_WORDS;
    const hasWideText = chunkTable[wide + L.CHUNK_START / 4] !== chunkTable[wide + L.CHUNK_END / 4];
    if (hasWideText || chunkTable[wide + CHUNK_WORDS] !== 0) this.decodeChunksFrom(L.FIRST_WIDE_CHUNK);
  }

  decodeChunksFrom(first: number): void {
    const { chunkTable, base } = this;
    for (let index = first, entry = first * CHUNK_WORDS; chunkTable[entry] !== 0; index++, entry += CHUNK_WORDS) {
      const start = chunkTable[entry + L.CHUNK_START / 4] - base;
      const end = chunkTable[entry + L.CHUNK_END / 4] - base;
      this.chunks[index] =
        start === end ? "" : start < this.wide ? this.#decodeAscii(start, end) : this.text.ucs2Slice(start, end);
    }
  }

  #decodeAscii(start: number, end: number): string {
    return end - start > MAX_SHORT_TEXT ? this.text.latin1Slice(start, end) : shortText(this.bytes, start, end - start);
  }

  /** The input between two offsets. */
  slice(start: number, end: number): string {
    const { text, units } = this;
    return units === NO_UNITS ? text.utf8Slice(start, end) : text.ucs2Slice(units + 2 * start, units + 2 * end);
  }

  /** Whether the byte at `at` continues a character. */
  isInsideCharacter(at: number): boolean {
    const { bytes, units } = this;
    if (units === NO_UNITS) return (bytes[at] & 0xc0) === 0x80;
    // The high bytes of two units tell a surrogate pair.
    const high = units + 2 * at + 1;
    return (bytes[high] & 0xfc) === 0xdc && (bytes[high - 2] & 0xfc) === 0xd8;
  }

  /** Undoes what a stream or a nested read has set. */
  forgetDocument(): void {
    this.start = 0;
    this.line = this.column = 1;
    this.index = NO_INDEX;
    this.isSynthetic = false;
    this.origin = this.previews = this.stream = this.original = undefined;
  }
}

/** `item` is the slot of an item, and `field` an ITEM_*. */
export function fieldOf(scan: Scan, item: number, field: number): number {
  return scan.i32[item * 2 + (field >> 2)];
}
