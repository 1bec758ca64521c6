// Reads the slots that the core has filled. See assembly/layout.ts.
import { CHUNK_BITS, CHUNK_LIMIT, TAG_FIRST } from "../../assembly/layout.js";
import type { Workspace } from "../core/memory.js";

/**
 * Makes the value in a slot. A plan's reader gives NO_VALUE for `null` and for what counts as that, and an edge's
 * reader gives it for a `null` that is to be skipped.
 */
export type Read = (work: Workspace, slot: number) => unknown;

export function lowOf(work: Workspace, slot: number): number {
  return work.i32[slot * 2];
}

export function highOf(work: Workspace, slot: number): number {
  return work.i32[slot * 2 + 1];
}

export function stringOf(work: Workspace, slot: number): string {
  const high = highOf(work, slot);
  return work.chunks[high >> CHUNK_BITS].substring(high & (CHUNK_LIMIT - 1), lowOf(work, slot));
}

/** The string in a slot, or else the slot's tag. */
export function stringOrTag(work: Workspace, slot: number): string | number {
  const high = highOf(work, slot);
  return high < TAG_FIRST ? stringOf(work, slot) : high;
}
