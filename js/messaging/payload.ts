// Finds the JSON in a message's value, and gives the reader's result the meaning that it has in Spring.
import { TAB } from "../core/ascii.js";
import { decodeUtf8 } from "../core/text.js";
import { JsonParseError, MismatchedInputError, type JsonProcessingError } from "../errors/errors.js";
import type { JsonInput, ReadResult } from "../index.js";
import { toBytes } from "../read/encoding.js";

/** A Schema Registry's serializer puts a zero byte and a schema id of four bytes before the JSON. */
const FRAME_SIZE = 5;
/** The second byte of a unit of UTF-32BE is the character's plane. */
const LAST_PLANE_IN_USE = 3;

const NULL_LITERAL = /^[ \t\n\r]*null[ \t\n\r]*$/;

/** JSON in big-endian UTF-16 or UTF-32 starts with a zero as well. No JSON starts with a character below the tab. */
function isFramed(bytes: Uint8Array): boolean {
  if (bytes[0] !== 0 || bytes.length < FRAME_SIZE || bytes[1] >= TAB) return false;
  return !(bytes[1] === 0 && bytes[4] === 0 && bytes[5] <= LAST_PLANE_IN_USE && bytes.length % 4 === 0);
}

function framedBytesOf(value: JsonInput): Uint8Array | undefined {
  if (typeof value === "string") return undefined;
  const bytes = value instanceof Uint8Array ? value : toBytes(value);
  return isFramed(bytes) ? bytes : undefined;
}

export function payloadOf(value: JsonInput): JsonInput {
  return framedBytesOf(value)?.subarray(FRAME_SIZE) ?? value;
}

function isNullLiteral(json: JsonInput): boolean {
  return NULL_LITERAL.test(typeof json === "string" ? json : decodeUtf8(toBytes(json)));
}

/** What it comes to that the reader has refused the payload of `value`. Jackson reads `null` as any type. */
export function afterRefusal(value: JsonInput, error: JsonProcessingError): ReadResult<null> {
  if (error instanceof MismatchedInputError && error.path.length === 0 && isNullLiteral(payloadOf(value))) {
    return { ok: true, value: null };
  }
  const framed = error instanceof JsonParseError ? framedBytesOf(value) : undefined;
  if (!framed || /^\s*[[{"]/.test(decodeUtf8(framed.subarray(FRAME_SIZE)))) return { ok: false, error };
  const schemaId = new DataView(framed.buffer, framed.byteOffset).getUint32(1);
  const message =
    `The value has a Schema Registry frame with the schema id ${schemaId}, but no JSON follows it. ` +
    "It may be Avro or Protobuf.";
  return { ok: false, error: new JsonParseError(message, { cause: error }) };
}
