// What the built-in constraints share.
import { InvalidDefinitionError } from "../errors/errors.js";
import type { Rules } from "../model/check.js";
import { describeValue } from "../errors/wording.js";
import {
  checkConstraintOptions,
  constraintOf,
  type Check,
  type Constraint,
  type ConstraintDefinition,
  type ConstraintOptions,
} from "./constraint.js";
import { DEFAULT_MESSAGES, type MessageKey } from "./messages.js";

interface BuiltIn extends Omit<ConstraintDefinition, "name" | "message">, Pick<Check, "pattern"> {
  /** The options that it has beside the common ones. */
  readonly own?: Rules<Record<string, unknown>>;
}

/** The constraint's name is `key` up to its dot. */
export function builtIn(key: MessageKey, options: ConstraintOptions = {}, { own, ...definition }: BuiltIn): Constraint {
  const [name] = key.split(".");
  checkConstraintOptions(name, options, own);
  return constraintOf({ ...definition, kind: "check", name, messageKey: key, message: DEFAULT_MESSAGES[key], options });
}

/** Java's `UnexpectedTypeException`: the fault is the model's, so it is no violation. */
export function unexpectedType(wanted: string, value: unknown): never {
  throw new InvalidDefinitionError(`It applies to ${wanted}, but the value is ${describeValue(value)}.`);
}

export function textOf(value: unknown): string {
  return typeof value === "string" ? value : unexpectedType("a string", value);
}

export function countOf(value: unknown, where: string): number {
  if (Number.isInteger(value) && (value as number) >= 0) return value as number;
  throw new InvalidDefinitionError(`${where} must be a whole number from 0, but is ${describeValue(value)}.`);
}
