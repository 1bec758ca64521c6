// Finds a header in whichever shape a broker's client gives them.
import { decodeUtf8 } from "../core/text.js";
import { MismatchedInputError } from "../errors/errors.js";
import { describeValue } from "../errors/wording.js";

type HeaderValue = string | Uint8Array | null | undefined;
/** A list of values is a header that the message has several times. A list of numbers is the bytes of one. */
type HeaderValues = HeaderValue | readonly HeaderValue[] | readonly number[];
type HeaderRecord = { readonly [name: string]: HeaderValues };

/**
 * A message's headers: an object (KafkaJS, amqplib, and Confluent's promise API), a list of objects (Confluent's
 * callback API), pairs of name and value (NATS, or a `Map`), or the `Headers` of a request.
 */
export type MessageHeaders = HeaderRecord | Iterable<HeaderRecord | readonly [string, HeaderValues]>;

function requireObject(headers: unknown): void {
  if (typeof headers !== "object" || headers === null) {
    throw new MismatchedInputError(`Expected a message's headers, but got ${describeValue(headers)}.`);
  }
}

/** The web's `Headers` has its names in lower case, and joins the values of one name. */
function webValuesOf(headers: Iterable<unknown>, name: string): HeaderValues {
  const lower = name.toLowerCase();
  for (const [key, value] of headers as Iterable<[string, string]>) if (key === lower) return value.split(", ");
  return undefined;
}

function valuesOf(headers: MessageHeaders, name: string): HeaderValues {
  requireObject(headers);
  // The sender chooses the names, so only a symbol can tell the shapes apart.
  if (!(Symbol.iterator in headers)) return Object.hasOwn(headers, name) ? headers[name] : undefined;
  if (Reflect.get(headers, Symbol.toStringTag) === "Headers") return webValuesOf(headers, name);
  let found: HeaderValues;
  for (const entry of headers) {
    requireObject(entry);
    if (Array.isArray(entry)) {
      if (entry[0] === name) found = entry[1];
    } else if (Object.hasOwn(entry, name)) found = (entry as HeaderRecord)[name];
  }
  return found;
}

function lastOf(values: readonly unknown[]): unknown {
  const isBytes = values.length > 0 && values.every((value) => typeof value === "number");
  return isBytes ? Uint8Array.from(values) : values.at(-1);
}

/**
 * The text of the last header of this name. As in Spring, one whose value is null counts as none. Confluent's client
 * gives such a value as no bytes.
 */
export function lastHeader(headers: MessageHeaders | null | undefined, name: string): string | undefined {
  if (headers === null || headers === undefined) return undefined;
  const values = valuesOf(headers, name);
  const value: unknown = Array.isArray(values) ? lastOf(values) : values;
  if (value === null || value === undefined) return undefined;
  if (typeof value === "string") return value;
  if (ArrayBuffer.isView(value))
    return decodeUtf8(new Uint8Array(value.buffer, value.byteOffset, value.byteLength)) || undefined;
  throw new MismatchedInputError(`The header ${name} must be text or bytes, but is ${describeValue(value)}.`);
}
