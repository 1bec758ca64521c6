// Reads the slots that the core has filled. See assembly/layout.ts.
import { CHUNK_BITS, CHUNK_LIMIT } from "../../assembly/layout.js";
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

/** It calls no helper, because the engine would rather inline this into a caller than those into this. */
export function stringOf({ i32, chunks }: Scan, slot: number): string {
  const high = i32[slot * 2 + 1];
  return chunks[high >> CHUNK_BITS].substring(high & (CHUNK_LIMIT - 1), i32[slot * 2]);
}
