// Turns plans into the functions that make values out of slots.
import { TAG_FIRST, TAG_NULL } from "../../assembly/layout.js";
import type { Scan } from "../core/scan.js";
import { SHAPES } from "../core/tables.js";
import { InvalidDefinitionError, InvalidFormatError, InvalidNullError, InvalidTypeIdError } from "../errors/errors.js";
import type { Features } from "../model/features.js";
import { isClass, NO_VALUE } from "../model/node.js";
import { expectationOf } from "../plan/expectation.js";
import type { ConvertPlan, Edge, Plan, Primitive, ResolverPlan } from "../plan/plan.js";
import { describeThrown, describeValue } from "../errors/wording.js";
import { arrayReader, mapReader } from "./containers.js";
import { applyConversion, convertsNull } from "./conversions.js";
import { generateArrayReader, generateHierarchyReader, generateObjectReader } from "./generate.js";
import type { Cell, Materializing } from "./context.js";
import { NO_RECORD, objectSteps } from "./objects.js";
import { enumReader, readUnknown, scalarReader } from "./scalars.js";
import { mismatchError } from "./scan-errors.js";
import { highOf, lowOf, type Read } from "./slots.js";
import { describeToken, locateSlot, placeOf } from "./source.js";
import { tabulateArrayReader, tabulateObjectReader } from "./tabulate.js";

const EMPTY_SCALARS: Record<Primitive, unknown> = {
  string: "",
  boolean: false,
  number: 0,
  javaDouble: 0,
  int: 0,
  long: 0,
  bigint: 0n,
  decimal: "0",
  unknown: NO_VALUE,
};

function nullError({ plan, nulls, primitive }: Edge, scan: Scan, slot: number): Error {
  const found = describeToken(scan, placeOf(scan, slot));
  const start = `Expected ${expectationOf(plan)}, but found ${found}`;
  const place = locateSlot(scan, slot);
  const advice =
    nulls !== "forbid" ? "" : primitive ? " failOnNullForPrimitives is on." : " Only t.nullable allows null.";
  if (found === "null") return new InvalidNullError(`${start}.${advice}`, place);
  return new (nulls === "fail" ? InvalidNullError : InvalidFormatError)(
    `${start}, which reads as null.${advice}`,
    place,
  );
}

export class Materializer implements Materializing {
  readonly #cells = new WeakMap<Plan, Cell>();
  readonly #edgeReaders = new WeakMap<Edge, Read>();

  constructor(
    readonly features: Features,
    readonly maxNumberLength: number,
    readonly codegen: boolean,
    readonly reread: Materializing["reread"],
  ) {}

  cellOf(plan: Plan): Cell {
    const known = this.#cells.get(plan);
    if (known) return known;
    const cell: Cell = { read: (scan, slot) => (cell.read = this.#compile(plan))(scan, slot) };
    this.#cells.set(plan, cell);
    return cell;
  }

  nullReader(edge: Edge): Read {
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

  edgeReader(edge: Edge): Read {
    const known = this.#edgeReaders.get(edge);
    if (known) return known;
    const cell = this.cellOf(edge.plan);
    const ifNull = this.nullReader(edge);
    const read: Read = (scan, slot) => {
      const value = cell.read(scan, slot);
      return value === NO_VALUE ? ifNull(scan, slot) : value;
    };
    this.#edgeReaders.set(edge, read);
    return read;
  }

  emptyOf({ plan, primitive, boxed }: Edge, scan: Scan, slot: number): unknown {
    if (boxed) return null;
    switch (plan.kind) {
      case "scalar":
        // The one primitive that is a string is Java's char.
        return primitive && plan.name === "string" ? "\0" : EMPTY_SCALARS[plan.name];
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
        return objectSteps(this, plan).build(scan, slot, NO_RECORD);
      default:
        return NO_VALUE;
    }
  }

  #compile(plan: Plan): Read {
    const { codegen } = this;
    switch (plan.kind) {
      case "scalar":
        return scalarReader(plan, this);
      case "enum":
        return enumReader(plan, this);
      case "array":
        return (
          (codegen && generateArrayReader(this, plan)) || tabulateArrayReader(this, plan) || arrayReader(this, plan)
        );
      case "map":
        return mapReader(this, plan);
      case "object": {
        const steps = objectSteps(this, plan);
        return (codegen && generateObjectReader(this, plan, steps)) || tabulateObjectReader(this, plan, steps);
      }
      case "hierarchy":
        return (
          (codegen && generateHierarchyReader(this, plan)) || this.#choiceReader(plan.variants.map(({ edge }) => edge))
        );
      case "shapes": {
        const cells = SHAPES.map((shape) => plan.cases[shape] && this.cellOf(plan.cases[shape].plan));
        return (scan, slot) =>
          highOf(scan, slot) >= TAG_FIRST ? NO_VALUE : cells[highOf(scan, slot)]?.read(scan, lowOf(scan, slot));
      }
      case "convert":
        return this.#conversionReader(plan);
      case "resolver":
        return this.#resolverReader(plan);
      case "unusable":
        return (scan, slot) => {
          if (highOf(scan, slot) === TAG_NULL) return NO_VALUE;
          throw new InvalidDefinitionError(plan.reason, locateSlot(scan, slot));
        };
    }
  }

  #choiceReader(edges: readonly Edge[]): Read {
    const readers = edges.map((edge) => this.edgeReader(edge));
    return (scan, slot) =>
      highOf(scan, slot) >= TAG_FIRST ? NO_VALUE : readers[highOf(scan, slot)](scan, lowOf(scan, slot));
  }

  #conversionReader(plan: ConvertPlan): Read {
    const inner = convertsNull(plan) ? { read: this.edgeReader(plan.inner) } : this.cellOf(plan.inner.plan);
    return (scan, slot) => {
      const json = inner.read(scan, slot);
      return json === NO_VALUE ? json : applyConversion(plan, json, scan, slot);
    };
  }

  #resolverReader(plan: ResolverPlan): Read {
    const failure = (reason: string, scan: Scan, slot: number, more: { cause?: unknown }): Error =>
      new InvalidTypeIdError(`The resolver of ${plan.label} ${reason}`, {
        ...locateSlot(scan, slot),
        ...more,
        typeId: null,
        knownTypeIds: [],
      });
    return (scan, slot) => {
      const json = readUnknown(scan, slot);
      if (json === NO_VALUE) return json;
      if (typeof json !== "object" || Array.isArray(json)) throw mismatchError(scan, placeOf(scan, slot), plan);
      let target: unknown;
      try {
        target = plan.resolve(json as Record<string, unknown>);
      } catch (cause) {
        throw failure(`failed: ${describeThrown(cause)}`, scan, slot, { cause });
      }
      if (!isClass(target)) throw failure(`found no subtype: it gave ${describeValue(target)}.`, scan, slot, {});
      return this.reread(scan, slot, plan.planFor(target));
    };
  }
}
