// Turns plans into the functions that write values.
import { InvalidDefinitionError, JsonMappingError } from "../errors/errors.js";
import type { Features } from "../model/features.js";
import { nodeOf, type Node } from "../model/node.js";
import { t } from "../model/t.js";
import type { TypeLike } from "../model/type.js";
import { isBuiltIn } from "../plan/builtins.js";
import type { Edge, ObjectPlan, Plan } from "../plan/plan.js";
import { describeValue } from "../errors/wording.js";
import {
  arrayWriter,
  mapWriter,
  naturalOrder,
  untypedName,
  writeElements,
  writeMap,
  type EntryRules,
} from "./containers.js";
import { Failure, misfit, toError } from "./failure.js";
import { generateArrayWriter, generateObjectWriter } from "./generate.js";
import { hierarchyWriter, writerWithIds } from "./hierarchies.js";
import { isPlainObject } from "./inclusion.js";
import { indent } from "./indent.js";
import { enumJson, scalarWriter, writeConstant } from "./leaves.js";
import { exactWriter, objectWriter, partsOf } from "./objects.js";
import { returnOutput, takeOutput, writeAscii, type Output, type Write } from "./output.js";
import type { Cell, Serializing, TypeProperty } from "./context.js";
import { classOf } from "./variants.js";

export class Serializer implements Serializing {
  readonly #cells = new WeakMap<Plan, Cell>();
  readonly #edgeWriters = new WeakMap<Edge, Write>();
  readonly #typeWriters = new WeakMap<object, Write>();
  readonly #untypedEntries: EntryRules;

  constructor(
    readonly features: Features,
    readonly maxDepth: number,
    readonly codegen: boolean,
    readonly edgeOf: (node: Node) => Edge,
  ) {
    this.#untypedEntries = {
      nameOf: untypedName,
      isOmitted: (value) => value === undefined,
      write: this.writeUntyped,
      compare: features.orderMapEntriesByKeys ? naturalOrder : undefined,
    };
  }

  /** Writes a whole document, and lets `finish` take the result out of the buffer. */
  document<T>(write: Write, value: unknown, finish: (out: Output, size: number) => T): T {
    const out = takeOutput();
    try {
      out.depth = this.maxDepth;
      const size = write(out, 0, value);
      return finish(out, this.features.indentOutput ? indent(out.bytes.slice(0, size), out) : size);
    } catch (thrown) {
      throw toError(thrown);
    } finally {
      returnOutput(out);
    }
  }

  cellOf(plan: Plan): Cell {
    const known = this.#cells.get(plan);
    if (known) return known;
    const cell: Cell = { write: (out, at, value) => (cell.write = this.#compile(plan))(out, at, value) };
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
    const write: Write = (out, at, value) => {
      if ((value !== null && value !== undefined) || passesNull || (plan.kind === "hierarchy" && plan.isRootWrapper))
        return cell.write(out, at, value);
      if (value === null ? nullable : boxed || (optional && nullable)) return writeAscii(out, at, "null");
      throw misfit(
        plan,
        value,
        value === null ? " Only t.nullable allows null." : " Only a t.optional property may be undefined.",
      );
    };
    this.#edgeWriters.set(edge, write);
    return write;
  }

  objectWriter(plan: ObjectPlan, ids: readonly TypeProperty[]): Write {
    const parts = partsOf(this, plan, ids);
    const general = objectWriter(plan, exactWriter(plan, parts), (subclass) => writerWithIds(this, subclass, ids));
    return (this.codegen && parts.length > 0 && generateObjectWriter(this, plan, parts, general)) || general;
  }

  readonly writeUntyped: Write = (out, at, value) => {
    if (typeof value === "string" || typeof value === "number" || typeof value === "boolean")
      return writeConstant(out, at, value);
    if (value === null || typeof value === "bigint") return writeAscii(out, at, String(value));
    if (typeof value !== "object") throw new Failure(JsonMappingError, `JSON has nothing for ${describeValue(value)}.`);
    if (isPlainObject(value) || isBuiltIn(value, "Map")) return writeMap(out, at, value, this.#untypedEntries);
    if (Array.isArray(value) || isBuiltIn(value, "Set"))
      return writeElements(out, at, value as Iterable<unknown>, this.writeUntyped);
    const type: TypeLike | undefined = isBuiltIn(value, "Date")
      ? t.date
      : isBuiltIn(value, "Uint8Array")
        ? t.bytes
        : classOf(value);
    if (!type) throw new Failure(InvalidDefinitionError, `Cannot write ${describeValue(value)}: it has no class.`);
    let write = this.#typeWriters.get(type);
    if (!write) this.#typeWriters.set(type, (write = this.edgeWriter(this.edgeOf(nodeOf(type, "A value")))));
    return write(out, at, value);
  };

  #compile(plan: Plan): Write {
    switch (plan.kind) {
      case "scalar":
        return plan.name === "unknown" ? this.writeUntyped : scalarWriter(plan, plan.name);
      case "enum": {
        const jsonOf = enumJson(plan);
        return (out, at, value) => writeConstant(out, at, jsonOf(value));
      }
      case "array": {
        const general = arrayWriter(this, plan);
        return (this.codegen && generateArrayWriter(this, plan, general)) || general;
      }
      case "map":
        return mapWriter(this, plan);
      case "object":
        return this.objectWriter(plan, []);
      case "hierarchy":
        return hierarchyWriter(this, plan, []);
      case "convert": {
        const write = this.edgeWriter(plan.inner);
        return (out, at, value) => write(out, at, plan.convert(value as never));
      }
      default:
        throw new InvalidDefinitionError(`A plan of the kind ${plan.kind} is only for reading.`);
    }
  }
}
