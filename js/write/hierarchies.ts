// Type ids, in every placement but the external one, which is the owner's to write.
import { COMMA, OPEN_BRACE, OPEN_BRACKET } from "../core/ascii.js";
import type { HierarchyPlan, Plan, Variant } from "../plan/plan.js";
import { isInline } from "../plan/unwrapping.js";
import { writeName } from "./labels.js";
import { tooDeep, within } from "../compile/write-failure.js";
import { enclose, writeByte, type Write } from "../core/output.js";
import { writeString } from "../core/print.js";
import type { Serializing, TypeProperty } from "./context.js";
import { idsOf } from "./type-ids.js";
import { variantChooser } from "./variants.js";

export function wrapped(id: string, opener: number, write: Write): Write {
  return (out, start, value) => {
    if (out.depth-- === 0) throw tooDeep();
    const at =
      opener === OPEN_BRACE
        ? writeName(out, start, id)
        : writeByte(out, writeString(out, writeByte(out, start, COMMA), id), COMMA);
    let end: number;
    try {
      end = write(out, at, value);
    } catch (thrown) {
      // The wrapper is no container of the value's, so it stands for itself in the search for a cycle.
      throw within(thrown, {}, opener === OPEN_BRACE ? id : 1);
    }
    out.depth++;
    return enclose(out, start, end, opener);
  };
}

/** A value that is no object has no room for a type property, so Jackson wraps it in an array. */
export function writerWithIds(serializing: Serializing, plan: Plan, ids: readonly TypeProperty[]): Write {
  const writeAlone: Write = (out, at, value) => serializing.cellOf(plan).write(out, at, value);
  if (ids.length === 0) return writeAlone;
  if (plan.kind === "object" && !plan.writing.isArray) return serializing.objectWriter(plan, ids);
  if (plan.kind === "hierarchy" && isInline(plan)) return hierarchyWriter(serializing, plan, ids);
  return ids.reduceRight(
    (write, { id, position }) => (position === "first" ? wrapped(id, OPEN_BRACKET, write) : write),
    writeAlone,
  );
}

function openerOf({ placement }: HierarchyPlan): number {
  return placement === "wrapperObject" ? OPEN_BRACE : OPEN_BRACKET;
}

function variantWriter(
  serializing: Serializing,
  plan: HierarchyPlan,
  variant: Variant,
  outer: readonly TypeProperty[],
): Write {
  const { edge, ids } = variant;
  if (isInline(plan) || ids.length === 0) return writerWithIds(serializing, edge.plan, idsOf(plan, variant, outer));
  return wrapped(ids[0], openerOf(plan), serializing.edgeWriter(edge));
}

/** `outer` are the type properties of the levels above. */
export function hierarchyWriter(serializing: Serializing, plan: HierarchyPlan, outer: readonly TypeProperty[]): Write {
  if (plan.isRootWrapper) return variantWriter(serializing, plan, plan.variants[0], outer);
  const choose = variantChooser(plan);
  const writers = new Map<Variant, Write>();
  return (out, at, value) => {
    const variant = choose(value);
    if (value === null)
      return wrapped(variant.ids[0], openerOf(plan), serializing.edgeWriter(variant.edge))(out, at, value);
    let write = writers.get(variant);
    if (!write) writers.set(variant, (write = variantWriter(serializing, plan, variant, outer)));
    return write(out, at, value);
  };
}
