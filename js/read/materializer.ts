// Turns plans into the functions that make values out of slots: each plan is lowered once, and then compiled.
import * as L from "../../assembly/layout.js";
import {
  LOAD_BIGINT,
  LOAD_BOOLEAN,
  LOAD_CONSTANT,
  LOAD_CONVERTED,
  LOAD_DATE,
  LOAD_DOUBLE,
  LOAD_INT,
  LOAD_NESTED,
  LOAD_STRING,
} from "../compile/forms.js";
import { interpretRecord, runLoad } from "../compile/interpret-read.js";
import type { Load, ReadCell, ReadProgram } from "../compile/read-operations.js";
import type { BackEnd } from "../compile/tiers.js";
import { NO_RECORD } from "../core/records.js";
import type { Scan } from "../core/scan.js";
import { highOf, lowOf, type Read } from "../core/slots.js";
import { spellingOf } from "../core/tables.js";
import { InvalidFormatError, InvalidNullError } from "../errors/errors.js";
import type { Features } from "../model/features.js";
import { NO_VALUE } from "../model/node.js";
import { expectationOf } from "../plan/expectation.js";
import { strictEdge, type Edge, type Lowered, type Plan } from "../plan/plan.js";
import { PRIMITIVES } from "../types/primitives.js";
import type { Materializing } from "./context.js";
import { applyConversion, convertsNull } from "./conversions.js";
import { lowerCrowded } from "./crowding.js";
import { lowerRead } from "./lower.js";
import { lowerObject } from "./objects.js";
import { describeToken, locateSlot, offsetOf } from "./source.js";

/** By KIND_*. */
const SCALAR_FORMS: Partial<Record<number, number>> = {
  [L.KIND_STRING]: LOAD_STRING,
  [L.KIND_DECIMAL]: LOAD_STRING,
  [L.KIND_DOUBLE]: LOAD_DOUBLE,
  [L.KIND_LONG]: LOAD_DOUBLE,
  [L.KIND_INT]: LOAD_INT,
  [L.KIND_BOOLEAN]: LOAD_BOOLEAN,
};

/** By SPELLING_*. */
const SPELLED_FORMS: Partial<Record<number, number>> = {
  [L.SPELLING_FLOAT]: LOAD_DOUBLE,
  [L.SPELLING_EPOCH_MILLISECONDS]: LOAD_DATE,
  [L.SPELLING_ZONED_MILLISECONDS]: LOAD_DATE,
  [L.SPELLING_LONG]: LOAD_BIGINT,
};

function formOf(plan: Plan): number {
  const spelling = spellingOf(plan);
  if (spelling) return SPELLED_FORMS[spelling] ?? LOAD_STRING;
  switch (plan.kind) {
    case "scalar":
      return SCALAR_FORMS[PRIMITIVES[plan.name].kind] ?? LOAD_NESTED;
    case "enum":
      return LOAD_CONSTANT;
    case "array":
    case "map":
    case "object":
    case "hierarchy":
      return LOAD_NESTED;
    default:
      return LOAD_CONVERTED;
  }
}

function nullError({ plan, nulls, primitive }: Edge, scan: Scan, slot: number): Error {
  const found = describeToken(scan, offsetOf(scan, slot));
  const start = `Expected ${expectationOf(plan)}, but found ${found}`;
  const advice =
    nulls !== "forbid" ? "" : primitive ? "failOnNullForPrimitives is on." : "Only t.nullable allows null.";
  const details = { ...locateSlot(scan, slot), advice };
  if (found === "null") return new InvalidNullError(`${start}.`, details);
  return new (nulls === "fail" ? InvalidNullError : InvalidFormatError)(`${start}, which reads as null.`, details);
}

export class Materializer implements Materializing {
  readonly #programs = new WeakMap<Plan, ReadProgram>();
  readonly #cells = new WeakMap<Plan, ReadCell>();

  /** `compile` is the emitter or an interpreter. */
  constructor(
    readonly features: Features,
    readonly maxNumberLength: number,
    readonly compile: BackEnd,
    readonly codegen: boolean,
  ) {}

  programOf(plan: Plan): ReadProgram {
    let program = this.#programs.get(plan);
    if (program) return program;
    program = lowerCrowded(this, plan) ?? lowerRead(this, plan);
    for (const { read } of (plan as Lowered).lowerings ?? []) program = read?.(program, this, plan) ?? program;
    this.#programs.set(plan, program);
    return program;
  }

  loadOf(edge: Edge): Load {
    const { plan, nulls } = edge;
    const cell = this.#cellOf(plan);
    const ifNull = this.#nullReader(edge);
    return {
      edge,
      form: formOf(plan),
      constants: plan.kind === "enum" ? plan.constants.map(({ value }) => value) : [],
      cell,
      // A conversion from a nullable type gets to see the `null`.
      keepsNull: nulls === "allow" && !(plan.kind === "convert" && convertsNull(plan)),
      skipsNull: nulls === "skip",
      ifNull,
      general: (scan, slot) => {
        const value = cell.read(scan, slot);
        return value === NO_VALUE ? ifNull(scan, slot) : value;
      },
    };
  }

  emptyOf({ plan, primitive, boxed }: Edge, scan: Scan, slot: number): unknown {
    if (boxed) return null;
    switch (plan.kind) {
      case "scalar":
        // The one primitive that is a string is Java's char.
        return primitive && plan.name === "string" ? "\0" : PRIMITIVES[plan.name].empty;
      case "array":
        return plan.container === "set" ? new Set() : [];
      case "map":
        return plan.container === "map" ? new Map() : {};
      case "convert": {
        const json = this.emptyOf({ ...plan.inner, primitive }, scan, slot);
        return json === NO_VALUE ? json : applyConversion(plan, json, scan, slot);
      }
      case "shapes": {
        const edge = plan.cases.object ?? plan.cases.string;
        return edge ? this.emptyOf({ ...edge, primitive }, scan, slot) : NO_VALUE;
      }
      case "object":
        return interpretRecord(lowerObject(this, plan))(scan, slot, NO_RECORD);
      case "hierarchy":
        return plan.untyped ? this.emptyOf(plan.untyped, scan, slot) : NO_VALUE;
      default:
        return NO_VALUE;
    }
  }

  #cellOf(plan: Plan): ReadCell {
    const known = this.#cells.get(plan);
    if (known) return known;
    const cell: ReadCell = { read: (scan, slot) => (cell.read = this.#readerOf(plan, cell))(scan, slot) };
    this.#cells.set(plan, cell);
    return cell;
  }

  /** A plan's operations are for the spellings that the core does not know. */
  #readerOf(plan: Plan, cell: ReadCell): Read {
    if (!spellingOf(plan)) return this.compile(this.programOf(plan), (faster) => (cell.read = faster));
    const read = this.compile(this.programOf(plan));
    const load = this.loadOf(strictEdge(plan));
    return (scan, slot) => {
      const high = highOf(scan, slot);
      if (high < L.TAG_FIRST) return runLoad(load, scan, slot, high);
      return read(scan, high === L.TAG_OTHER_SPELLING ? lowOf(scan, slot) : slot);
    };
  }

  #nullReader(edge: Edge): Read {
    if (edge.nulls === "allow") return () => null;
    if (edge.nulls === "skip") return () => NO_VALUE;
    return (scan, slot) => {
      const hasSubstitute = edge.nulls === "empty" || edge.nulls === "zero";
      const value = hasSubstitute ? this.emptyOf(edge, scan, slot) : NO_VALUE;
      if (value !== NO_VALUE) return value;
      if (hasSubstitute && edge.nullable) return null;
      throw nullError(edge, scan, slot);
    };
  }
}
