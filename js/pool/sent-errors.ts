// An error loses its class and its fields between threads, so it is taken apart and put together again.
import { ANCESTRY } from "../errors/ancestry.js";
import * as errors from "../errors/errors.js";
import { describeThrown } from "../errors/wording.js";

type Failure = errors.JsonProcessingError;

export interface SentError {
  readonly family: readonly string[];
  readonly name: string;
  readonly fields: Pick<Failure, "originalMessage" | "path" | "line" | "column" | "excerpt" | "cause">;
}

/** What cannot be cloned, such as a function, goes as words. */
function sendable(value: unknown): unknown {
  if (typeof value === "string" || typeof value === "number" || value === undefined) return value;
  try {
    return structuredClone(value);
  } catch {
    return describeThrown(value);
  }
}

export function takeApart(error: Failure): SentError {
  const keys = "cause" in error ? [...Object.keys(error), "cause"] : Object.keys(error);
  const fields = Object.fromEntries(keys.map((key) => [key, sendable(Reflect.get(error, key))]));
  return { family: Reflect.get(error, ANCESTRY) as string[], name: error.name, fields: fields as SentError["fields"] };
}

/** `linesBefore` turns a line of a parcel into one of the stream. */
export function putTogether({ family, name, fields }: SentError, linesBefore = 0): Failure {
  const known = family.findLast((ancestor) => Object.hasOwn(errors, ancestor)) as keyof typeof errors;
  const { cause: _, ...own } = { ...fields, line: fields.line && fields.line + linesBefore };
  const error = new (errors[known] as typeof errors.JsonProcessingError)(own.originalMessage, { ...fields, ...own });
  // A class of another entry point, or of the user's.
  if (name !== known) Object.defineProperties(error, { name: { value: name }, [ANCESTRY]: { value: family } });
  return Object.assign(error, own);
}
