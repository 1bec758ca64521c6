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

/** Java's `String.trim`, which drops control characters and keeps Unicode's other spaces. */
export function trim(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text.charCodeAt(start) <= 0x20) start++;
  while (start < end && text.charCodeAt(end - 1) <= 0x20) end--;
  return text.slice(start, end);
}
