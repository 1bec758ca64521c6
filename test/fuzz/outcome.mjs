// Outcomes of reads as text, so that any two can be compared, and shown where they part.
import { JsonProcessingError } from "polymapper";

export function tried(action) {
  try {
    return { value: action() };
  } catch {
    return undefined;
  }
}

/** Tells apart all that matters: classes, identity, -0, the order of a Map or a Set, and `undefined` from absent. */
export const show = (value) => showWithin(new Map(), value);

function showWithin(seen, value) {
  // The length makes a string unambiguous, at less cost than escapes.
  if (typeof value === "string") return `${value.length}"${value}"`;
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : String(value);
  if (seen.has(value)) return `#${seen.get(value)}`;
  seen.set(value, seen.size);
  const inner = (part) => showWithin(seen, part);
  if (value instanceof Date) return `Date(${value.getTime()})`;
  let text = Object.getPrototypeOf(value)?.constructor.name;
  if (value instanceof Uint8Array) return `${text}(${value.join()})`;
  text += "{";
  if (Symbol.iterator in value) for (const item of value) text += `${inner(item)},`;
  else for (const key of Object.keys(value).sort()) text += `${inner(key)}:${inner(value[key])},`;
  return `${text}}`;
}

/** An error without its words. */
export const describeError = ({ name, path, line, column, issues }) =>
  `${name} at ${JSON.stringify(path)} ${line}:${column}, with ${issues.length} issues`;

export class Finding extends Error {
  /** `kind` stays the same while a document is shrunk. */
  constructor(kind, details = "") {
    super(`${kind}\n${details}`);
    this.kind = kind;
  }
}

export function requireTyped(error, mayBlameModel = false) {
  // A trap or a slip of the facade's own is wrapped, but is a fault all the same.
  const isWrapped = error.cause instanceof WebAssembly.RuntimeError || error.message?.startsWith("Reading failed");
  if (
    !(error instanceof JsonProcessingError) ||
    isWrapped ||
    (error.name === "InvalidDefinitionError" && !mayBlameModel)
  )
    throw new Finding("An error is not about the input", `${error.stack}\n${error.cause?.stack ?? ""}`);
  return error;
}

/** `{ value, shown }` or `{ error, shown }`. */
export function outcomeOf(read, mayBlameModel) {
  let value;
  try {
    value = read();
  } catch (error) {
    const { name, message, issues } = requireTyped(error, mayBlameModel);
    return { error, shown: `${name}: ${message}${issues.length > 1 ? JSON.stringify(issues) : ""}` };
  }
  return { value, shown: show(value) };
}

const CONTEXT = 150;
const encodeControl = (character) => `\\u{${character.codePointAt(0).toString(16)}}`;

export function requireSame(kind, actual, expected = "nothing") {
  if (actual === expected) return;
  let at = 0;
  while (actual[at] === expected[at]) at++;
  const around = (text) =>
    (at > CONTEXT ? "…" : "") + text.slice(Math.max(0, at - CONTEXT), at + CONTEXT).replace(/\p{C}/gu, encodeControl);
  throw new Finding(kind, `  got:      ${around(actual)}\n  expected: ${around(expected)}`);
}
