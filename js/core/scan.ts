// What a scan leaves behind, as the facade sees it: in the core's memory, or in a copy from another thread.
import * as L from "../../assembly/layout.js";
import type { Edge, Plan } from "../plan/plan.js";
import { Document } from "./document.js";
import type { LearnedKeys } from "./keys.js";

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
  /** The mapper's `includeSourceInLocation` option. */
  readonly includesSource: boolean;
  /** The plans that `readToken` is reading by at present. The plan of the root does not lead to them. */
  readonly tokenPlans: readonly Plan[];
  /** Reads the deferred token in a slot as a type. */
  readToken(scan: Scan, slot: number, edge: Edge): unknown;
  /** The same as an untyped value, for a resolver to look at. It leaves the objects within it in `scan.previews`. */
  previewToken(scan: Scan, slot: number): unknown;
}

const CHUNK_WORDS = L.CHUNK_SIZE / 4;

export class Scan extends Document {
  /** The decoded chunks of the arenas. */
  chunks: string[] = ["", ""];
  /** The slots. */
  readonly i32: Int32Array;
  readonly f64: Float64Array;
  readonly i64: BigInt64Array;
  readonly offsets: Int32Array;
  readonly chunkTable: Int32Array;
  /** Where the UTF-16 arena starts in `bytes`. */
  readonly wide: number;
  /** The `Workspace` that it lies in. Undefined for a copy. */
  workspace: { readonly openParts: number } | undefined = undefined;
  /** Set while values or errors are made. */
  reader: TokenReader | undefined = undefined;
  /** With it, the plan and the slot of the whole document, and what annotations keep until that has been made. */
  root: Plan | undefined = undefined;
  item = 0;
  state: Map<symbol, unknown> | undefined = undefined;

  /** `base` is the address that the input had in the core: less that, an address is an offset into `bytes`. */
  constructor(
    buffer: ArrayBuffer,
    address: number,
    regions: ScanRegions,
    readonly base: number,
    readonly keys: LearnedKeys,
  ) {
    super(buffer, address + regions.input);
    this.i32 = new Int32Array(buffer, address + regions.slots);
    this.f64 = new Float64Array(buffer, address + regions.slots);
    this.i64 = new BigInt64Array(buffer, address + regions.slots);
    this.offsets = new Int32Array(buffer, address + regions.offsets);
    this.chunkTable = new Int32Array(buffer, address + regions.chunks);
    this.wide = regions.wide - regions.input;
  }

  decodeChunks(): void {
    const { chunkTable, base } = this;
    const start = chunkTable[L.CHUNK_START / 4] - base;
    const end = chunkTable[L.CHUNK_END / 4] - base;
    this.chunks[0] = start === end ? "" : this.asciiOrMore(start, end);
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
        start === end ? "" : start < this.wide ? this.asciiOrMore(start, end) : this.text.ucs2Slice(start, end);
    }
  }
}

/** `item` is the slot of an item, and `field` an ITEM_*. */
export function fieldOf(scan: Scan, item: number, field: number): number {
  return scan.i32[item * 2 + (field >> 2)];
}
