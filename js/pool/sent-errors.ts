// An error loses its class and its fields between threads, so it is taken apart and put together again.
import { ANCESTRY } from "../errors/ancestry.js";
import * as errors from "../errors/errors.js";
import { describeThrown } from "../errors/wording.js";
import { wordsOf } from "../stream/advice.js";

type Failure = errors.JsonProcessingError;

/** Bounds a chain of causes, which may be a cycle. */
const MAX_CAUSE_DEPTH = 8;

export interface SentError {
  /** The ancestors of one of our errors. Any other has a `clone`, with its built-in class and its stack. */
  readonly family?: readonly string[];
  readonly clone?: unknown;
  readonly name: string;
  /** For one of ours, without its advice and its place. */
  readonly message: string;
  readonly advice?: string;
  readonly fields: Record<string, unknown>;
  /** The fields that are errors in turn, such as `cause`, or lists of them. */
  readonly nested: Record<string, SentError | SentError[]>;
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

const isError = (value: unknown): value is Error => value instanceof Error;

export function takeApart(error: Error, depth = 0): SentError {
  const family = Reflect.get(error, ANCESTRY) as string[] | undefined;
  const fields: Record<string, unknown> = {};
  const nested: SentError["nested"] = {};
  // These may not be enumerable: a DOMException has its code from a getter, and an AggregateError has errors.
  for (const key of new Set([...Object.keys(error), ...["cause", "code", "errors"].filter((name) => name in error)])) {
    const value: unknown = Reflect.get(error, key);
    const isErrors = Array.isArray(value) && value.length > 0 && value.every(isError);
    if (depth === MAX_CAUSE_DEPTH || !(isErrors || isError(value))) fields[key] = sendable(value);
    else
      nested[key] = isErrors ? value.map((each) => takeApart(each, depth + 1)) : takeApart(value as Error, depth + 1);
  }
  const name = String(error.name);
  if (!family) return { clone: sendable(error), name, message: String(error.message), fields, nested };
  const [message, advice] = wordsOf(error as Failure);
  // A subclass may have issues of its own kind, from a getter that the other thread lacks.
  if (!Object.hasOwn(errors, name)) fields.issues = sendable((error as Failure).issues);
  return { family, name, message, advice, fields, nested };
}

function fieldsOf({ fields, nested }: SentError): Record<string, unknown> {
  const inner = Object.entries(nested).map(([key, sent]) => [
    key,
    Array.isArray(sent) ? sent.map(revive) : revive(sent),
  ]);
  return { ...fields, ...Object.fromEntries(inner) };
}

function revive(sent: SentError): Error {
  const { family, clone, name, message } = sent;
  if (family) return putTogether(sent);
  const error = isError(clone) ? clone : new Error(message);
  for (const [key, value] of Object.entries({ name, message, ...fieldsOf(sent) })) {
    if (Reflect.get(error, key) === value) continue;
    const enumerable = !["name", "message", "cause", "errors"].includes(key);
    Object.defineProperty(error, key, { value, enumerable, writable: true, configurable: true });
  }
  return error;
}

/** For one of our errors. `linesBefore` turns a line of a parcel into one of the stream. */
export function putTogether(sent: SentError, linesBefore = 0): Failure {
  const { family = [], name, message, advice } = sent;
  const moved = (line: number | undefined): number | undefined => line && line + linesBefore;
  const fields = fieldsOf(sent) as Partial<Pick<Failure, "line" | "cause" | "issues">>;
  const known = family.findLast((ancestor) => Object.hasOwn(errors, ancestor)) as keyof typeof errors;
  const { cause: _, ...own } = { ...fields, line: moved(fields.line) };
  if (own.issues) own.issues = own.issues.map((issue) => (issue.line ? { ...issue, line: moved(issue.line) } : issue));
  const error = new (errors[known] as typeof errors.JsonProcessingError)(message, { ...fields, ...own, advice });
  // A class of another entry point, or of the user's.
  if (name !== known) Object.defineProperties(error, { name: { value: name }, [ANCESTRY]: { value: family } });
  return Object.assign(error, own);
}
