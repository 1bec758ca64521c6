// Lowers a plan to the operations that read it.
import { TAG_NULL } from "../../assembly/layout.js";
import type { AfterRead, CallProgram, Load, ReadProgram } from "../compile/read-operations.js";
import type { Scan, TokenReader } from "../core/scan.js";
import { highOf, type Read } from "../core/slots.js";
import { SHAPES } from "../core/tables.js";
import { InvalidDefinitionError, InvalidTypeIdError } from "../errors/errors.js";
import { describeThrown, describeValue } from "../errors/wording.js";
import { isClass, NO_VALUE } from "../model/node.js";
import { isExactPlan, type Edge, type Plan, type ResolverPlan, type ScalarPlan } from "../plan/plan.js";
import { enumReader, keyReader, scalarReader } from "./coercion.js";
import type { Materializing } from "./context.js";
import { conversionFailure, convertsNull } from "./conversions.js";
import { noteConverted, noteElements, noteEntries, unheld } from "./held-numbers.js";
import { lowerObject } from "./objects.js";
import { mismatchError } from "./scan-errors.js";
import { locateSlot, offsetOf } from "./source.js";
import type { Class } from "../model/type.js";
import { UntypedBuilder } from "./untyped.js";

function resolverReader(plan: ResolverPlan, { features }: Materializing): Read {
  const failure = (reason: string, scan: Scan, slot: number, more: { cause?: unknown }): Error =>
    new InvalidTypeIdError(`The resolver of ${plan.label} ${reason}`, {
      ...locateSlot(scan, slot),
      ...more,
      typeId: null,
      knownTypeIds: [],
    });
  const resolve = (json: Record<string, unknown>, scan: Scan, slot: number): Class => {
    let target: unknown;
    try {
      target = plan.resolve(json);
    } catch (cause) {
      throw failure(`failed: ${describeThrown(cause)}`, scan, slot, { cause });
    }
    if (isClass(target)) return target;
    throw failure(`found no subtype: it gave ${describeValue(target)}.`, scan, slot, {});
  };
  return (scan, slot) => {
    if (highOf(scan, slot) === TAG_NULL) return NO_VALUE;
    const reader = scan.reader as TokenReader;
    const outer = scan.previews;
    try {
      const json = reader.previewToken(scan, slot);
      if (features.acceptEmptyStringAsNullObject && typeof json === "string" && json.trim() === "") return NO_VALUE;
      if (typeof json !== "object" || Array.isArray(json)) throw mismatchError(scan, offsetOf(scan, slot), plan);
      return reader.readToken(scan, slot, plan.planFor(resolve(json as Record<string, unknown>, scan, slot)));
    } finally {
      scan.previews = outer;
    }
  };
}

function untypedReader({ features, codegen }: Materializing, { isExact, isUnheld }: ScalarPlan): Read {
  const builder = new UntypedBuilder(isExact ? features : undefined, codegen);
  return isUnheld ? builder.readUnheld : builder.read;
}

export function lowerRead(materializing: Materializing, plan: Plan): ReadProgram {
  const call = (read: Read): CallProgram => ({ kind: "call", plan, read });
  /** Leaves what counts as `null` to the use of this plan. */
  const passing = (edge: Edge): Load => materializing.loadOf({ ...unheld(edge), nulls: "skip" });
  const ifExact = ({ plan }: Edge, note: AfterRead): AfterRead | undefined => (isExactPlan(plan) ? note : undefined);
  switch (plan.kind) {
    case "scalar":
      if (plan.name !== "unknown") return call(scalarReader(plan, materializing));
      return call(untypedReader(materializing, plan));
    case "enum":
      return call(enumReader(plan, materializing));
    case "array":
      return {
        kind: "array",
        container: plan.container,
        element: materializing.loadOf(plan.element),
        after: ifExact(plan.element, noteElements),
      };
    case "map":
      return {
        kind: "map",
        container: plan.container,
        readKey: keyReader(plan.key, materializing),
        value: materializing.loadOf(plan.value),
        after: ifExact(plan.value, noteEntries),
      };
    case "object":
      return lowerObject(materializing, plan);
    case "hierarchy":
      return { kind: "choice", plan, cases: plan.variants.map(({ edge }) => materializing.loadOf(unheld(edge))) };
    case "shapes":
      return { kind: "choice", plan, cases: SHAPES.map((shape) => plan.cases[shape] && passing(plan.cases[shape])) };
    case "convert": {
      const input = convertsNull(plan) ? materializing.loadOf(unheld(plan.inner)) : passing(plan.inner);
      return {
        kind: "convert",
        input,
        convert: plan.convert,
        failure: conversionFailure(plan),
        after: ifExact(plan.inner, noteConverted),
      };
    }
    case "resolver":
      return call(resolverReader(plan, materializing));
    case "unusable":
      return call((scan, slot) => {
        if (highOf(scan, slot) === TAG_NULL) return NO_VALUE;
        throw new InvalidDefinitionError(plan.reason, locateSlot(scan, slot));
      });
  }
}
