// Makes instances straight from values that are parsed already.
import { emitParsedObject } from "../compile/emit-parsed.js";
import { interpretParsedObject, parsedObjectOf } from "../compile/parsed-objects.js";
import {
  interpretParsed,
  REFUSING,
  running,
  type Convert,
  type Detour,
  type ParsedCell,
  type ParsedCompiler,
} from "../compile/parsed.js";
import type { Features } from "../model/features.js";
import { NO_VALUE } from "../model/node.js";
import type { Plan } from "../plan/plan.js";
import { reachablePlans } from "../plan/reach.js";
import type { Materializer } from "./materializer.js";

const EMPTY = {};
/** A larger value goes through JSON, whose size has a limit. */
const MAX_CONTAINERS = 1 << 22;

/** The parts of a value may then refer to each other, so none can be read by itself. */
function mayHaveObjectIds(root: Plan): boolean {
  try {
    return [...reachablePlans(root, () => true)].some((plan) => plan.kind === "object" && plan.identity);
  } catch {
    // A class that is planned on demand may be wrong, which is for the read that reaches it to report.
    return true;
  }
}

export class Converter implements ParsedCompiler {
  readonly #cells = new WeakMap<Plan, ParsedCell>();
  readonly features: Features;

  constructor(readonly materializer: Materializer) {
    this.features = materializer.features;
  }

  cellOf(plan: Plan): ParsedCell {
    const known = this.#cells.get(plan);
    if (known) return known;
    const cell: ParsedCell = {
      convert: (value, depth, hidden) => (cell.convert = this.#compile(plan))(value, depth, hidden),
    };
    this.#cells.set(plan, cell);
    return cell;
  }

  #compile(plan: Plan): Convert {
    const program = this.materializer.programOf(plan);
    if (program.kind !== "object") return interpretParsed(this, program);
    const object = parsedObjectOf(this, program);
    if (!object) return REFUSING;
    return (this.materializer.codegen && emitParsedObject(this, object)) || interpretParsedObject(this, object);
  }

  /** The function for whole values. It gives NO_VALUE for one that has to go through JSON, if only for its error. */
  forRoot(plan: Plan, maxDepth: number, detour: Detour): (value: unknown) => unknown {
    // Writing would change the order of maps.
    if (this.features.orderMapEntriesByKeys || mayHaveObjectIds(plan)) return () => NO_VALUE;
    const cell = this.cellOf(plan);
    return (value) => {
      // What has been added to Object.prototype would pass for a property of every object.
      for (const _ in EMPTY) return NO_VALUE;
      // The user's code may start another conversion.
      const { containersLeft, detour: outer } = running;
      running.containersLeft = MAX_CONTAINERS;
      running.detour = detour;
      try {
        return value === null ? NO_VALUE : cell.convert(value, maxDepth);
      } catch {
        return NO_VALUE;
      } finally {
        running.containersLeft = containersLeft;
        running.detour = outer;
      }
    };
  }
}
