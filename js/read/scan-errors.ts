// Turns the core's code and offset into an error.
import * as L from "../../assembly/layout.js";
import type { Workspace } from "../core/memory.js";
import {
  IgnoredPropertyError,
  InvalidTypeIdError,
  MismatchedInputError,
  StreamConstraintsError,
  UnrecognizedPropertyError,
  type JsonProcessingError,
} from "../errors.js";
import type { Limits } from "../limits.js";
import { expectationOf } from "../plan/expectation.js";
import type { HierarchyPlan, ObjectPlan, Plan } from "../plan/plan.js";
import { listOf, quote, suggestion } from "../wording.js";
import { describeToken, locate, scalarAt } from "./source.js";
import { syntaxError } from "./syntax-errors.js";

const LIMITS: Record<number, [keyof Limits, string]> = {
  [L.ERROR_DEPTH]: ["maxDepth", "The nesting is deeper"],
  [L.ERROR_NUMBER_LENGTH]: ["maxNumberLength", "A number is longer"],
  [L.ERROR_STRING_LENGTH]: ["maxStringLength", "A string is longer"],
};

export function mismatchError(work: Workspace, at: number, plan: Plan): MismatchedInputError {
  return new MismatchedInputError(
    `Expected ${expectationOf(plan)}, but found ${describeToken(work, at)}.`,
    locate(work, at),
  );
}

function propertyError(work: Workspace, code: number, at: number, plan: ObjectPlan): JsonProcessingError {
  const propertyName = scalarAt(work, at);
  const knownPropertyIds = plan.reading.record.inputs.filter((input) => "slot" in input).map(({ name }) => name);
  const details = { ...locate(work, at), propertyName, knownPropertyIds };
  const name = quote(propertyName);
  if (code === L.ERROR_IGNORED_PROPERTY) {
    return new IgnoredPropertyError(
      `The property ${name} is ignored by ${plan.label}, and failOnIgnoredProperties is on.`,
      details,
    );
  }
  const advice = suggestion(propertyName, knownPropertyIds) || " Declare it, or turn failOnUnknownProperties off.";
  return new UnrecognizedPropertyError(
    `Unknown property ${name} for ${plan.label}; known properties: ${listOf(knownPropertyIds)}.${advice}`,
    details,
  );
}

function knownIdsOf({ variants, choices }: HierarchyPlan): string[] {
  const foreign = [...choices].filter(([, choice]) => choice === "fail").map(([id]) => id);
  return [...variants.flatMap(({ ids, edge }) => (edge.plan.kind === "unusable" ? [] : ids)), ...foreign];
}

function describeMissingId(work: Workspace, at: number, plan: HierarchyPlan, known: string): string {
  const { label, placement, property } = plan;
  const found = describeToken(work, at);
  if (placement === "external")
    return `The value for ${label} has no type id: the property ${quote(property)} must stand beside it, with one of ${known}.`;
  if (placement === "wrapperObject")
    return `Expected an object whose one property names the type, for ${label}, but found ${found} without one; known ids: ${known}.`;
  if (placement === "wrapperArray")
    return `Expected an array of a type id and a value, for ${label}, but found ${found} without one; known ids: ${known}.`;
  if (found !== "an object") return `Expected an object for ${label}, but found ${found}.`;
  if (placement === "presentProperty")
    return `The object has none of the properties that decide the subtype of ${label}: ${known}.`;
  if (placement === "property")
    return `Missing type id for ${label}: the object needs the property ${quote(property)}, with one of ${known}.`;
  const telling = [...plan.fingerprints].filter(([, owners]) => owners.length === 1).map(([name]) => name);
  return `The subtype of ${label} cannot be deduced from this object's properties. Each of these would decide it: ${listOf(telling)}.`;
}

function hierarchyError(
  work: Workspace,
  code: number,
  at: number,
  plan: HierarchyPlan,
  owner: ObjectPlan[],
): JsonProcessingError {
  const place = locate(work, at);
  if (plan.isRootWrapper) {
    return new MismatchedInputError(
      `Expected an object whose one property is ${plan.label}, but found ${describeToken(work, at)}.`,
      place,
    );
  }
  if (code === L.ERROR_WRAPPER) {
    return new MismatchedInputError(
      `The wrapper for ${plan.label} must hold one type id and one value, but ${describeToken(work, at)} follows them.`,
      place,
    );
  }
  if (code === L.ERROR_MISSING_EXTERNAL_VALUE) {
    const name =
      owner.flatMap(({ reading }) => reading.record.externals).find((link) => link.plan === plan)?.name ?? "";
    const path = [...(place.path ?? []).slice(0, -1), name];
    return new MismatchedInputError(
      `The type id ${quote(plan.property)} is there, but its value ${quote(name)} is missing.`,
      { ...place, path },
    );
  }

  const knownTypeIds = knownIdsOf(plan);
  const known = listOf(knownTypeIds);
  if (code === L.ERROR_MISSING_TYPE_ID) {
    return new InvalidTypeIdError(describeMissingId(work, at, plan, known), { ...place, typeId: null, knownTypeIds });
  }
  const typeId = scalarAt(work, at);
  // The fault is the polymorphic value's, as in Jackson; the line and column are the id's.
  const details = { ...place, path: place.path?.slice(0, -1), typeId, knownTypeIds };
  if (plan.choices.has(typeId))
    return new InvalidTypeIdError(`The type id ${quote(typeId)} names a class that is no ${plan.label}.`, details);
  const advice = suggestion(typeId, knownTypeIds) || " Register the subtype, or give the hierarchy a default.";
  return new InvalidTypeIdError(
    `Unknown type id ${quote(typeId)} for ${plan.label}; known ids: ${known}.${advice}`,
    details,
  );
}

/** `plans` are those of the tables that the scan ran on. */
export function scanError(work: Workspace, code: number, plans: readonly Plan[], limits: Limits): JsonProcessingError {
  const at = work.i32[(work.address + L.WORK_ERROR_AT) / 4];
  if (code in LIMITS) {
    const [limit, words] = LIMITS[code];
    return new StreamConstraintsError(`${words} than limits.${limit} (${limits[limit]}) allows.`, locate(work, at));
  }
  if (code < L.ERROR_MISMATCH) return syntaxError(work, code, at);
  const plan = plans[work.i32[(work.i32[(work.address + L.WORK_ERROR_NODE) / 4] + L.NODE_PLAN) / 4]];
  if (code === L.ERROR_MISMATCH) return mismatchError(work, at, plan);
  if (plan.kind === "object") return propertyError(work, code, at, plan);
  return hierarchyError(
    work,
    code,
    at,
    plan as HierarchyPlan,
    plans.filter((candidate) => candidate.kind === "object"),
  );
}
