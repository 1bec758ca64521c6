// Turns plans into the functions that write values.
import { InvalidDefinitionError } from "../errors/errors.js";
import type { Features } from "../model/features.js";
import { nodeOf, type Node } from "../model/node.js";
import { isExactPlan, type Edge, type Lowered, type ObjectPlan, type Plan } from "../plan/plan.js";
import { lowerArray, mapWriter } from "./containers.js";
import { misfit } from "../compile/write-failure.js";
import { emitWrite } from "../compile/emit-write.js";
import { interpretWrite, writeHeldNumber } from "../compile/interpret-write.js";
import type { Store, WriteCell, WriteProgram } from "../compile/write-operations.js";
import { CONVERTED_KEY } from "../types/spellings.js";
import { hierarchyWriter, writerWithIds } from "./hierarchies.js";
import { writeDocument } from "./document.js";
import { enumJson, formOf, scalarWriter, writeConstant } from "./leaves.js";
import { lowerObject } from "./objects.js";
import { oneOfWriter } from "./one-of.js";
import { writeLiteral, type Output, type Write } from "../core/output.js";
import type { Serializing, TypeProperty } from "./context.js";
import { UntypedWriter } from "./untyped.js";
import { nullMembers } from "./variants.js";

export class Serializer implements Serializing {
  state: Serializing["state"] = undefined;
  readonly #cells = new WeakMap<Plan, WriteCell>();
  readonly #edgeWriters = new WeakMap<Edge, Write>();
  readonly writeUntyped: Write;

  constructor(
    readonly features: Features,
    readonly maxDepth: number,
    readonly codegen: boolean,
    readonly edgeOf: (node: Node) => Edge,
  ) {
    this.writeUntyped = new UntypedWriter(features, (type) => this.edgeWriter(edgeOf(nodeOf(type, "A value")))).write;
  }

  /** Writes a whole document, and lets `finish` take the result out of the buffer. */
  document<T>(write: Write, value: unknown, finish: (out: Output, size: number) => T): T {
    // A getter may write another document in the middle of this one.
    const outer = this.state;
    this.state = undefined;
    try {
      return writeDocument(write, value, finish, this.maxDepth, this.features.indentOutput);
    } finally {
      this.state = outer;
    }
  }

  cellOf(plan: Plan): WriteCell {
    const known = this.#cells.get(plan);
    if (known) return known;
    const cell: WriteCell = {
      write: (out, at, value) => (cell.write = this.#compile(plan, this.#lower(plan)))(out, at, value),
    };
    this.#cells.set(plan, cell);
    return cell;
  }

  edgeWriter(edge: Edge): Write {
    const known = this.#edgeWriters.get(edge);
    if (known) return known;
    const { plan, nullable, optional, boxed } = edge;
    const cell = this.cellOf(plan);
    // A conversion to a nullable type may have made the null itself, so it gets to see it.
    const passesNull = !nullable && plan.kind === "convert" && plan.inner.nullable;
    // A union with a nullable member gets the null too, since it has to write the id.
    const hasNullMember = !nullable && nullMembers(plan).length > 0;
    const write: Write = (out, at, value) => {
      if (
        (value !== null && value !== undefined) ||
        passesNull ||
        (hasNullMember && value === null) ||
        (plan.kind === "hierarchy" && plan.isRootWrapper)
      )
        return cell.write(out, at, value);
      if (value === null ? nullable : boxed || (optional && nullable)) return writeLiteral(out, at, null);
      throw misfit(
        plan,
        value,
        value === null ? " Only t.nullable allows null." : " Only a t.optional property may be undefined.",
      );
    };
    this.#edgeWriters.set(edge, write);
    return write;
  }

  storeOf(edge: Edge): Store {
    const { plan, nullable } = edge;
    return {
      form: formOf(plan),
      cell: this.cellOf(plan),
      keepsNull: nullable,
      general: this.edgeWriter(edge),
      keepsSpelling: isExactPlan(plan),
    };
  }

  objectWriter(plan: ObjectPlan, ids: readonly TypeProperty[]): Write {
    return this.#compile(plan, this.#lowerObject(plan, ids));
  }

  #compile(plan: Plan, program: WriteProgram): Write {
    let compiled = (this.codegen && emitWrite(program)) || interpretWrite(program);
    for (const { write } of (plan as Lowered).lowerings ?? []) compiled = write?.(compiled, this) ?? compiled;
    return compiled;
  }

  #lowerObject(plan: ObjectPlan, ids: readonly TypeProperty[]): WriteProgram {
    return lowerObject(this, plan, ids, (subclass) => writerWithIds(this, subclass, ids));
  }

  #lower(plan: Plan): WriteProgram {
    const call = (write: Write): WriteProgram => ({ kind: "call", write });
    switch (plan.kind) {
      case "scalar":
        return call(plan.name === "unknown" ? this.writeUntyped : scalarWriter(plan, plan.name));
      case "enum": {
        const jsonOf = enumJson(plan);
        return call((out, at, value) => writeConstant(out, at, jsonOf(value)));
      }
      case "array":
        return lowerArray(this, plan);
      case "map":
        return call(mapWriter(this, plan));
      case "object":
        return this.#lowerObject(plan, []);
      case "hierarchy":
        return call(hierarchyWriter(this, plan, []));
      case "shapes":
        return call(oneOfWriter(this, plan));
      case "convert": {
        const write = this.edgeWriter(plan.inner);
        if (!isExactPlan(plan.inner.plan))
          return call((out, at, value) => write(out, at, plan.convert(value as never)));
        return call((out, at, value) => {
          const json = plan.convert(value as never);
          const isHeld = typeof json === "number" && typeof value === "object" && value !== null;
          return isHeld ? writeHeldNumber(out, at, json, value, CONVERTED_KEY) : write(out, at, json);
        });
      }
      default:
        throw new InvalidDefinitionError(`A plan of the kind ${plan.kind} is only for reading.`);
    }
  }
}
