// Runs user code on a value that has been read, and gives what it throws a place.
import type { Scan } from "../core/scan.js";
import {
  InputCoercionError,
  InvalidFormatError,
  JsonMappingError,
  MismatchedInputError,
  ValueInstantiationError,
} from "../errors/errors.js";
import type { ConvertPlan } from "../plan/plan.js";
import { describeThrown } from "../errors/wording.js";
import { describeToken, locateSlot, placeOf } from "./source.js";

export function instantiationError(label: string, cause: unknown, scan: Scan, slot: number): ValueInstantiationError {
  return new ValueInstantiationError(`${label} cannot be created: ${describeThrown(cause)}`, {
    ...locateSlot(scan, slot),
    cause,
  });
}

function conversionError(cause: unknown, scan: Scan, slot: number): JsonMappingError {
  const details = { ...locateSlot(scan, slot), cause };
  // One of our own errors that has no place yet is a converter's finished verdict.
  if (cause instanceof JsonMappingError && cause.line === undefined && cause.path.length === 0) {
    const type = [InputCoercionError, InvalidFormatError, MismatchedInputError].find(
      (candidate) => cause instanceof candidate,
    );
    return new (type ?? JsonMappingError)(cause.originalMessage, details);
  }
  return new InvalidFormatError(
    `Cannot convert ${describeToken(scan, placeOf(scan, slot))}: ${describeThrown(cause)}`,
    details,
  );
}

export function applyConversion(
  { convert, instantiates }: ConvertPlan,
  json: unknown,
  scan: Scan,
  slot: number,
): unknown {
  try {
    return convert(json as never);
  } catch (cause) {
    throw instantiates === undefined
      ? conversionError(cause, scan, slot)
      : instantiationError(instantiates, cause, scan, slot);
  }
}

/** Whether a `null` goes through the conversion. It does not reach a creator, or a converter whose type has none. */
export function convertsNull({ inner, instantiates }: ConvertPlan): boolean {
  if (instantiates !== undefined || (inner.plan.kind === "scalar" && inner.plan.name === "unknown")) return false;
  return inner.nulls === "allow" || inner.nulls === "zero";
}
