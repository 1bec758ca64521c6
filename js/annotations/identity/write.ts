// Writes an instance in full the first time, and its id after that.
import { Failure } from "../../compile/write-failure.js";
import type { Write } from "../../core/output.js";
import { JsonMappingError } from "../../errors/errors.js";
import { quote } from "../../errors/wording.js";
import { isPlainObject } from "../../model/values.js";
import { expectationOf } from "../../plan/expectation.js";
import type { HierarchyPlan, Identity, Lowering, ObjectPlan } from "../../plan/plan.js";
import type { Serializing } from "../../write/context.js";
import { jsonOf } from "../../write/type-ids.js";
import { variantChooser } from "../../write/variants.js";

/** `nextNumber` counts from 1 in each scope of a document. */
export type IdMaker = (instance: object, nextNumber: () => number) => unknown;

interface Written {
  readonly instances: Map<unknown, { readonly id: unknown; isWritten: boolean }>;
  readonly counts: Map<unknown, number>;
  /** The instances' own ids that have been defined, by their scope. */
  readonly ownIds: Map<unknown, Set<string>>;
}

const WRITTEN: unique symbol = /* @__PURE__ */ Symbol.for("polymapper.writtenObjects");

function writtenOf(serializing: Serializing): Written {
  const state = (serializing.state ??= new Map());
  if (!state.has(WRITTEN)) state.set(WRITTEN, { instances: new Map(), counts: new Map(), ownIds: new Map() });
  return state.get(WRITTEN) as Written;
}

/** `takeId` is the getter of a generated id. That is the object's first property, so no other id comes between. */
export function definitionWriter(
  plan: ObjectPlan,
  { edge, alwaysAsId }: Identity,
  scope: unknown,
  makeId: IdMaker,
  isOwn: boolean,
): { lowering: Lowering; takeId: () => unknown } {
  let current: unknown;
  const takeId = (): unknown => {
    const id = current;
    current = undefined;
    return id;
  };
  const write = (writeWhole: Write, serializing: Serializing): Write => {
    const writeId = serializing.edgeWriter(edge);
    const nextNumber = (): number => {
      const { counts } = writtenOf(serializing);
      return counts.set(scope, (counts.get(scope) ?? 0) + 1).get(scope) as number;
    };
    const kind = expectationOf(edge.plan);
    const requireNew = (id: unknown): void => {
      const { ownIds } = writtenOf(serializing);
      const ids = ownIds.get(scope) ?? new Set();
      const json = jsonOf(edge.plan, id);
      // An object has no text to compare.
      if (typeof json === "object" || ids.size < ids.add(`${kind} ${String(json)}`).size)
        return void ownIds.set(scope, ids);
      const message = `Two instances have the object id ${quote(String(json))}, so the JSON could not be read. Use one instance, or give ${plan.label} a scope if the other is of another class.`;
      throw new Failure(JsonMappingError, message);
    };
    return (out, at, value) => {
      // Anything else goes on to the writer of its own class, or to its error.
      if ((value as object).constructor !== plan.class && !isPlainObject(value)) return writeWhole(out, at, value);
      const { instances } = writtenOf(serializing);
      const known = instances.get(value) ?? { id: makeId(value as object, nextNumber), isWritten: false };
      if (known.id === null || known.id === undefined)
        return alwaysAsId ? writeId(out, at, known.id) : writeWhole(out, at, value);
      instances.set(value, known);
      if (known.isWritten || alwaysAsId) return writeId(out, at, known.id);
      if (isOwn) requireNew(known.id);
      known.isWritten = true;
      current = known.id;
      return writeWhole(out, at, value);
    };
  };
  return { lowering: { write }, takeId };
}

/** An id stands without the type id of its object, and without a wrapper. */
export function repetitionWriter(plan: HierarchyPlan, alwaysAsId: boolean): Lowering {
  return {
    write(writeTyped, serializing) {
      const choose = variantChooser(plan);
      return (out, at, value) =>
        alwaysAsId || writtenOf(serializing).instances.get(value)?.isWritten
          ? serializing.cellOf(choose(value).edge.plan).write(out, at, value)
          : writeTyped(out, at, value);
    },
  };
}
