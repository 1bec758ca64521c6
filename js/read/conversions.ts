// Runs user code on a value that has been read, and gives what it throws a place.
import type { Scan } from "../core/scan.js";
import {
  InputCoercionError,
  InvalidFormatError,
  JsonMappingError,
  JsonProcessingError,
  MismatchedInputError,
  ValueInstantiationError,
} from "../errors/errors.js";
import type { ConvertPlan } from "../plan/plan.js";
import { describeThrown } from "../errors/wording.js";
import { describeToken, locateSlot, offsetOf } from "./source.js";

export function instantiationError(label: string, cause: unknown, scan: Scan, slot: number): ValueInstantiationError {
  return new ValueInstantiationError(`${label} cannot be created: ${describeThrown(cause)}`, {
    ...locateSlot(scan, slot),
    cause,
  });
}

export function conversionError(cause: unknown, scan: Scan, slot: number): JsonMappingError {
  const details = { ...locateSlot(scan, slot), cause };
  // One of our own errors that has no place yet is a converter's finished verdict.
  if (cause instanceof JsonMappingError && cause.line === undefined && cause.path.length === 0) {
    const type = [InputCoercionError, InvalidFormatError, MismatchedInputError].find(
      (candidate) => cause instanceof candidate,
    );
    return new (type ?? JsonMappingError)(cause.originalMessage, details);
  }
  if (!(cause instanceof JsonProcessingError))
    return new InvalidFormatError(
      `Cannot convert ${describeToken(scan, offsetOf(scan, slot))}: ${describeThrown(cause)}`,
      details,
    );
  // The converter has read JSON in turn, such as that inside a string. The path goes on in there, and only that read
  // knows what may be quoted.
  const start = "Cannot convert the value: ";
  const { path = [], line, column } = details;
  const error = new InvalidFormatError(start + describeThrown(cause), { ...details, path: [...path, ...cause.path] });
  error.issues = cause.issues.map((issue) => ({
    path: [...path, ...issue.path],
    message: start + describeThrown(issue),
    line,
    column,
  }));
  return error;
}

/** Makes the error for what a conversion throws. */
export function conversionFailure({ instantiates }: ConvertPlan): (cause: unknown, scan: Scan, slot: number) => Error {
  return instantiates === undefined
    ? conversionError
    : (cause, scan, slot) => instantiationError(instantiates, cause, scan, slot);
}

export function applyConversion(plan: ConvertPlan, json: unknown, scan: Scan, slot: number): unknown {
  try {
    return plan.convert(json as never);
  } catch (cause) {
    throw conversionFailure(plan)(cause, scan, slot);
  }
}

/** Whether a `null` goes through the conversion. It does not reach a creator, or a converter whose type has none. */
export function convertsNull({ inner, instantiates }: ConvertPlan): boolean {
  if (instantiates !== undefined || (inner.plan.kind === "scalar" && inner.plan.name === "unknown")) return false;
  return inner.nulls === "allow" || inner.nulls === "zero";
}
