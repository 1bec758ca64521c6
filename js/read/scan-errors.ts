// Turns the core's code and offset into an error.
import * as L from "../../assembly/layout.js";
import { QUOTE } from "../core/ascii.js";
import { fieldOf, type Scan } from "../core/scan.js";
import {
  IgnoredPropertyError,
  InvalidFormatError,
  InvalidTypeIdError,
  MismatchedInputError,
  StreamConstraintsError,
  UnrecognizedPropertyError,
  type JsonProcessingError,
} from "../errors/errors.js";
import type { Limits } from "../model/limits.js";
import { expectationOf } from "../plan/expectation.js";
import type { HierarchyPlan, ObjectPlan, Plan } from "../plan/plan.js";
import type { Subject, Table } from "../core/tables.js";
import { listOf, quote, shorten, suggestion } from "../errors/wording.js";
import { describeToken, locate, locateUnresolved, scalarAt } from "./source.js";
import { syntaxError } from "./syntax-errors.js";

const LIMITS: Record<number, [keyof Limits, string]> = {
  [L.ERROR_DEPTH]: ["maxDepth", "The nesting is deeper"],
  [L.ERROR_NUMBER_LENGTH]: ["maxNumberLength", "A number is longer"],
  [L.ERROR_STRING_LENGTH]: ["maxStringLength", "A string is longer"],
};

export function mismatchError(scan: Scan, at: number, plan: Plan): MismatchedInputError {
  // Jackson takes an empty string for a scalar that it cannot coerce.
  const isEmptyString = scan.bytes[at] === QUOTE && scan.bytes[at + 1] === QUOTE;
  return new (isEmptyString ? InvalidFormatError : MismatchedInputError)(
    `Expected ${expectationOf(plan)}, but found ${describeToken(scan, at)}.`,
    locate(scan, at),
  );
}

/** The names that a plan would have taken. A stream may repeat one fault very often, so the words are kept. */
interface Known {
  readonly names: readonly string[];
  readonly list: string;
  /** The last name that was not known, and the suggestion for it. */
  last?: readonly [string, string];
}

const knowledge = new WeakMap<Plan, Known>();

function namesOf(plan: ObjectPlan | HierarchyPlan): string[] {
  if (plan.kind === "object") return plan.reading.record.inputs.flatMap((input) => ("slot" in input ? input.name : []));
  const foreign = [...plan.choices].flatMap(([id, choice]) => (choice === "fail" ? id : []));
  return [...plan.variants.flatMap(({ ids, edge }) => (edge.plan.kind === "unusable" ? [] : ids)), ...foreign];
}

function knownTo(plan: ObjectPlan | HierarchyPlan): Known {
  const kept = knowledge.get(plan);
  if (kept) return kept;
  const names = Object.freeze(namesOf(plan));
  const known = { names, list: listOf(names) };
  knowledge.set(plan, known);
  return known;
}

function suggestionFor(found: string, known: Known): string {
  // A long name gets no suggestion, and is not to be kept.
  if (found !== shorten(found)) return "";
  if (known.last?.[0] !== found) known.last = [found, suggestion(found, known.names)];
  return known.last[1];
}

function propertyError(scan: Scan, code: number, at: number, plan: ObjectPlan): JsonProcessingError {
  const propertyName = scalarAt(scan, at);
  const known = knownTo(plan);
  const details = Object.assign(locate(scan, at), { propertyName, knownPropertyIds: known.names });
  const name = quote(propertyName);
  if (code === L.ERROR_IGNORED_PROPERTY) {
    const input = plan.reading.record.inputs.find((each) => each.name === propertyName);
    if (input && "reason" in input) return new MismatchedInputError(`The property ${name} ${input.reason}.`, details);
    return new IgnoredPropertyError(
      `The property ${name} is ignored by ${plan.label}, and failOnIgnoredProperties is on.`,
      details,
    );
  }
  const nearest = suggestionFor(propertyName, known);
  const { advice = nearest ? "" : "Declare it, or turn failOnUnknownProperties off." } = plan.reading;
  return new UnrecognizedPropertyError(
    `Unknown property ${name} for ${plan.label}; known properties: ${known.list}.${nearest}`,
    advice ? Object.assign(details, { advice }) : details,
  );
}

function describeMissingId(scan: Scan, at: number, plan: HierarchyPlan, known: string): string {
  const { label, placement, property } = plan;
  const found = describeToken(scan, at);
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

function hierarchyError(scan: Scan, code: number, at: number, plan: HierarchyPlan & Subject): JsonProcessingError {
  const place = locate(scan, at);
  if (plan.isRootWrapper) {
    return new MismatchedInputError(
      `Expected an object whose one property is ${plan.label}, but found ${describeToken(scan, at)}.`,
      place,
    );
  }
  if (code === L.ERROR_WRAPPER) {
    return new MismatchedInputError(
      `The wrapper for ${plan.label} must hold one type id and one value, but ${describeToken(scan, at)} follows them.`,
      place,
    );
  }
  if (code === L.ERROR_MISSING_EXTERNAL_VALUE) {
    const name = plan.valueName ?? "";
    const path = [...(place.path ?? []).slice(0, -1), name];
    return new MismatchedInputError(
      `The type id ${quote(plan.property)} is there, but its value ${quote(name)} is missing.`,
      { ...place, path, advice: "Turn failOnMissingExternalTypeIdProperty off to allow that." },
    );
  }

  const known = knownTo(plan);
  const knownTypeIds = known.names;
  if (code === L.ERROR_MISSING_TYPE_ID) {
    return new InvalidTypeIdError(
      describeMissingId(scan, at, plan, known.list),
      Object.assign(place, { typeId: null, knownTypeIds }),
    );
  }
  if (code === L.ERROR_MALFORMED_TYPE_ID) {
    return new InvalidTypeIdError(
      `Expected a type id for ${plan.label}, but found ${describeToken(scan, at)}; known ids: ${known.list}.`,
      Object.assign(place, { path: place.path?.slice(0, -1), typeId: null, knownTypeIds }),
    );
  }
  const typeId = scalarAt(scan, at);
  // The fault is the polymorphic value's, as in Jackson; the line and column are the id's.
  const details = Object.assign(place, { path: place.path?.slice(0, -1), typeId, knownTypeIds });
  if (plan.choices.has(typeId))
    return new InvalidTypeIdError(`The type id ${quote(typeId)} names a class that is no ${plan.label}.`, details);
  const nearest = suggestionFor(typeId, known);
  return new InvalidTypeIdError(
    `Unknown type id ${quote(typeId)} for ${plan.label}; known ids: ${known.list}.${nearest}`,
    nearest ? details : Object.assign(details, { advice: "Register the subtype, or give the hierarchy a default." }),
  );
}

/** `root` is the table that the scan started from. */
export function scanError(scan: Scan, item: number, root: Table, limits: Limits): JsonProcessingError {
  const code = fieldOf(scan, item, L.ITEM_STATUS);
  const at = fieldOf(scan, item, L.ITEM_ERROR_AT) - scan.base;
  if (code in LIMITS) {
    const [limit, words] = LIMITS[code];
    return new StreamConstraintsError(
      `${words} than limits.${limit} (${limits[limit]}) allows.`,
      locateUnresolved(scan, at),
    );
  }
  if (code < L.ERROR_MISMATCH) return syntaxError(scan, code, at);
  const plan = root.subjectOf(fieldOf(scan, item, L.ITEM_ERROR_PLAN));
  if (code === L.ERROR_MISMATCH) return mismatchError(scan, at, plan);
  if (code === L.ERROR_EXTRA_ELEMENT) {
    const count = (plan as ObjectPlan).reading.record.elements?.length;
    return new MismatchedInputError(
      `Expected at most ${count} elements, but ${describeToken(scan, at)} follows them.`,
      locate(scan, at),
    );
  }
  if (plan.kind === "object") return propertyError(scan, code, at, plan);
  return hierarchyError(scan, code, at, plan as HierarchyPlan);
}

export function tooLongError(limit: number, { line, column }: Pick<Scan, "line" | "column">): JsonProcessingError {
  const message = `The document is longer than limits.maxDocumentLength (${limit}) allows.`;
  return new StreamConstraintsError(message, { line, column });
}
