import type { Scan } from "../core/scan.js";
import type { Edge, Plan } from "../plan/plan.js";
import type { ScalarRules } from "./scalars.js";
import type { Read } from "./slots.js";

/** A plan's reader. It is compiled at its first call, which is also what lets a model refer to itself. */
export interface Cell {
  read: Read;
}

/** The materializer, as the modules that it calls see it. */
export interface Materializing extends ScalarRules {
  readonly codegen: boolean;
  cellOf(plan: Plan): Cell;
  /** What the edge makes of a slot that counts as `null`. */
  nullReader(edge: Edge): Read;
  /** Adds what the edge makes of `null` to its plan's reader. */
  edgeReader(edge: Edge): Read;
  /** The empty value for `AS_EMPTY`, or the zero of a primitive; NO_VALUE if there is none. */
  emptyOf(edge: Edge, scan: Scan, slot: number): unknown;
  /** Reads the value in a slot again, as another type. */
  reread(scan: Scan, slot: number, edge: Edge): unknown;
}
