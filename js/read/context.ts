import type { Load } from "../compile/read-operations.js";
import type { Scan } from "../core/scan.js";
import type { Edge } from "../plan/plan.js";
import type { ScalarRules } from "./coercion.js";

/** The materializer, as the modules that lower a plan see it. */
export interface Materializing extends ScalarRules {
  /** The operation that makes the value of a use of a plan. */
  loadOf(edge: Edge): Load;
  /** The empty value for `AS_EMPTY`, or the zero of a primitive; NO_VALUE if there is none. */
  emptyOf(edge: Edge, scan: Scan, slot: number): unknown;
}
