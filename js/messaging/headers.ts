// Finds a header in whichever shape a broker's client gives them.
import { MismatchedInputError } from "../errors/errors.js";
import { describeValue } from "../errors/wording.js";

type HeaderValue = string | Uint8Array | null | undefined;
/** A list is a header that the message has several times. */
type HeaderValues = HeaderValue | readonly HeaderValue[];
type HeaderRecord = { readonly [name: string]: HeaderValues };

/**
 * A message's headers: an object (KafkaJS, and Confluent's promise API), a list of objects (Confluent's callback
 * API), or pairs of name and value (NATS, or a `Map`).
 */
export type MessageHeaders = HeaderRecord | Iterable<HeaderRecord | readonly [string, HeaderValues]>;

/** Java's `new String(bytes, UTF_8)` keeps a byte order mark too. */
const decoder = /* @__PURE__ */ new TextDecoder("utf-8", { ignoreBOM: true });

function requireObject(headers: unknown): void {
  if (typeof headers !== "object" || headers === null) {
    throw new MismatchedInputError(`Expected a message's headers, but got ${describeValue(headers)}.`);
  }
}

function valuesOf(headers: MessageHeaders, name: string): HeaderValues {
  requireObject(headers);
  // The sender chooses the names, so only a symbol can tell the shapes apart.
  if (!(Symbol.iterator in headers)) return headers[name];
  let found: HeaderValues;
  for (const entry of headers) {
    requireObject(entry);
    if (Array.isArray(entry)) {
      if (entry[0] === name) found = entry[1];
    } else if (name in entry) found = (entry as HeaderRecord)[name];
  }
  return found;
}

/** The text of the last header of this name. As in Spring, one whose value is null counts as none. */
export function lastHeader(headers: MessageHeaders | null | undefined, name: string): string | undefined {
  if (headers === null || headers === undefined) return undefined;
  const values = valuesOf(headers, name);
  const value: unknown = Array.isArray(values) ? values.at(-1) : values;
  if (value === null || value === undefined) return undefined;
  if (typeof value === "string") return value;
  if (ArrayBuffer.isView(value)) return decoder.decode(value as Uint8Array);
  throw new MismatchedInputError(`The header ${name} must be text or bytes, but is ${describeValue(value)}.`);
}
