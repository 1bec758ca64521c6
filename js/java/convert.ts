// The errors that every Java type shares, and how it trims text.
import { InvalidFormatError, JsonMappingError } from "../errors/errors.js";
import { describeValue } from "../errors/wording.js";

/** `label` completes "Expected …", and `found` describes the input. */
export function unreadable(label: string, found: string): never {
  throw new InvalidFormatError(`Expected ${label}, but found ${found}.`);
}

export function unwritable(label: string, value: unknown): never {
  throw new JsonMappingError(`Expected ${label}, but the value is ${describeValue(value)}.`);
}

export { trim } from "../types/conversion.js";
