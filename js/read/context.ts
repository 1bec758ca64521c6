import type { Argument, Load, OnInstance, ReadProgram, Step } from "../compile/read-operations.js";
import type { Scan } from "../core/scan.js";
import type { Read } from "../core/slots.js";
import type { Edge } from "../plan/plan.js";
import type { ScalarRules } from "./coercion.js";

/** The materializer, as the modules that lower a plan see it. */
export interface Materializing extends ScalarRules {
  /** The operation that makes the value of a use of a plan. */
  loadOf(edge: Edge): Load;
  /** The empty value for `AS_EMPTY`, or the zero of a primitive; NO_VALUE if there is none. */
  emptyOf(edge: Edge, scan: Scan, slot: number): unknown;
  /** The emitter or an interpreter. */
  compile(program: ReadProgram): Read;
  readonly codegen: boolean;
}

declare module "../plan/plan.js" {
  interface Lowering {
    /** Changes the plan's whole program. */
    read?(program: ReadProgram, materializing: Materializing, plan: Plan): ReadProgram;
    /** Changes the step of each property that has this plan, or a container of it. */
    use?(step: Step): Step;

    // The others are for an object's plan.
    argument?(argument: Argument, index: number): Argument;
    step?(step: Step, property: ReadProperty, materializing: Materializing): Step;
    /** These two run around the steps, also in an update. */
    readonly before?: OnInstance;
    readonly after?: OnInstance;
    /** Runs when an update has found the instance for the object in `slot`, before anything is changed. */
    update?(scan: Scan, slot: number, instance: object, materializing: Materializing): void;
  }
}
