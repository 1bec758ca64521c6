// Makes instances straight from values that are parsed already.
import { emitParsedChoice, emitParsedObject } from "../compile/emit-parsed.js";
import {
  budget,
  interpretParsed,
  interpretParsedChoice,
  interpretParsedObject,
  parsedChoiceOf,
  parsedObjectOf,
  REFUSING,
  type ParsedCell,
  type ParsedCompiler,
} from "../compile/parsed.js";
import { ungrouped, type Step } from "../compile/read-operations.js";
import type { Features } from "../model/features.js";
import { NO_VALUE } from "../model/node.js";
import type { Plan } from "../plan/plan.js";
import type { Materializer } from "./materializer.js";

/** Generated code tries one id after the other, so more than this many are looked up in a map. */
const MAX_COMPARED_IDS = 12;
const EMPTY = {};
/** A larger value goes through JSON, whose size has a limit. */
const MAX_CHECKED_VALUES = 1 << 24;

/** Only slots have the input's order. It cannot matter if at most one of the steps that depend on it has anything to do. */
function unlessOrderMatters(cell: ParsedCell, steps: readonly Step[]): ParsedCell {
  const countIn = (value: Record<string, unknown>): number =>
    steps.filter((step) => step.kind === "call" || value[step.name] !== undefined).length;
  return {
    check: (value, depth, hidden) => cell.check(value, depth, hidden) && countIn(value as Record<string, unknown>) <= 1,
    build: (value, hidden) => cell.build(value, hidden),
  };
}

export class Converter implements ParsedCompiler {
  readonly #cells = new WeakMap<Plan, ParsedCell>();

  constructor(
    readonly features: Features,
    readonly materializer: Materializer,
    readonly codegen: boolean,
  ) {}

  cellOf(plan: Plan): ParsedCell {
    const known = this.#cells.get(plan);
    if (known) return known;
    const compiled = (): ParsedCell => Object.assign(cell, this.#compile(plan));
    const cell: ParsedCell = {
      check: (value, depth, hidden) => compiled().check(value, depth, hidden),
      build: (value, hidden) => compiled().build(value, hidden),
    };
    this.#cells.set(plan, cell);
    return cell;
  }

  #compile(plan: Plan): ParsedCell {
    // Writing would change the order of maps.
    if (this.features.orderMapEntriesByKeys) return REFUSING;
    const program = this.materializer.programOf(plan);
    if (program.kind === "object") {
      const object = parsedObjectOf(this, { ...program, steps: ungrouped(program.steps) });
      if (!object) return REFUSING;
      const cell = (this.codegen && emitParsedObject(this, object)) || interpretParsedObject(this, object);
      const group = program.steps.find((step) => step.kind === "call" && step.parts);
      return group ? unlessOrderMatters(cell, ungrouped([group])) : cell;
    }
    const choice = plan.kind === "hierarchy" && parsedChoiceOf(this, plan);
    if (!choice) return interpretParsed(this, program);
    return (
      (this.codegen && choice.cases.size <= MAX_COMPARED_IDS && emitParsedChoice(plan.label, choice)) ||
      interpretParsedChoice(choice)
    );
  }
}

/** NO_VALUE if the value has to go through JSON: to be coerced, or for its error. */
export function convertParsed(cell: ParsedCell, value: unknown, maxDepth: number): unknown {
  // What has been added to Object.prototype would pass for a property of every object.
  for (const _ in EMPTY) return NO_VALUE;
  budget.left = MAX_CHECKED_VALUES;
  try {
    return value !== null && cell.check(value, maxDepth, undefined) ? cell.build(value) : NO_VALUE;
  } catch {
    return NO_VALUE;
  }
}
