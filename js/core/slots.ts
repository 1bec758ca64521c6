// Reads the slots that the core has filled. See assembly/layout.ts.
import { CHUNK_BITS, CHUNK_LIMIT, TAG_FIRST } from "../../assembly/layout.js";
import type { Scan } from "./scan.js";

/**
 * Makes the value in a slot. A plan's reader gives NO_VALUE for `null` and for what counts as that, and an edge's
 * reader gives it for a `null` that is to be skipped.
 */
export type Read = (scan: Scan, slot: number) => unknown;

export function lowOf(scan: Scan, slot: number): number {
  return scan.i32[slot * 2];
}

export function highOf(scan: Scan, slot: number): number {
  return scan.i32[slot * 2 + 1];
}

export function stringOf(scan: Scan, slot: number): string {
  const high = highOf(scan, slot);
  return scan.chunks[high >> CHUNK_BITS].substring(high & (CHUNK_LIMIT - 1), lowOf(scan, slot));
}

/** The string in a slot, or else the slot's tag. */
export function stringOrTag(scan: Scan, slot: number): string | number {
  const high = scan.i32[slot * 2 + 1];
  // Spelled out, because the engine would rather inline this into a caller than `stringOf` into this.
  return high < TAG_FIRST
    ? scan.chunks[high >> CHUNK_BITS].substring(high & (CHUNK_LIMIT - 1), scan.i32[slot * 2])
    : high;
}
