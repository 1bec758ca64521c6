import type { Features } from "../model/features.js";
import type { Direction, Edge, Plan } from "../plan/plan.js";
import type { Demands } from "./constraints.js";
import type { Schema } from "./schema.js";

/** A type id that stands among an object's properties. */
export interface TypeProperty {
  readonly name: string;
  readonly ids: Schema;
  readonly required: boolean;
  /** Set if only a property of the object's own writes the id: all ids of the hierarchy. */
  readonly ofAnyVariant?: Schema;
}

/** The describer, as the modules that it calls see it. */
export interface Describing {
  readonly direction: Direction;
  readonly features: Features;
  /** The values of one use of a type, with `null` if that is among them. */
  edge(edge: Edge, demands: Demands): Schema;
  /** `typeProperties` are those of the hierarchies that led here. */
  plan(plan: Plan, demands: Demands, typeProperties?: readonly TypeProperty[]): Schema;
}
