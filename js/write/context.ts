import type { Store, WriteCell } from "../compile/write-operations.js";
import type { Features } from "../model/features.js";
import type { Edge, ObjectPlan, Plan } from "../plan/plan.js";
import type { Write } from "../core/output.js";

/** A type property that a hierarchy adds to the object of its subtype. */
export interface TypeProperty {
  readonly name: string;
  readonly id: string;
  readonly position: "first" | "last";
  /** Whether another id would be read as the same subtype, so that the object may keep the one that it came with. */
  readonly accepts: (json: unknown) => boolean;
}

/** The serializer, as the modules that it calls see it. */
export interface Serializing {
  readonly features: Features;
  /** What annotations keep while one document is written. */
  state: Map<symbol, unknown> | undefined;
  cellOf(plan: Plan): WriteCell;
  /** The operation that writes a use of a plan. */
  storeOf(edge: Edge): Store;
  /** Adds the edge's rules for `null` and `undefined` to its plan's writer. */
  edgeWriter(edge: Edge): Write;
  /** Writes an object with these type properties among its own. */
  objectWriter(plan: ObjectPlan, ids: readonly TypeProperty[]): Write;
  /** Writes a value by what it is, for `t.unknown` and for a value without a type. */
  readonly writeUntyped: Write;
}

declare module "../plan/plan.js" {
  interface Lowering {
    /** Changes the plan's writer. */
    write?(write: Write, serializing: Serializing): Write;
  }
}
