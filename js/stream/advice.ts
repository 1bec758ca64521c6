// Names the right format when the wrong one was chosen.
import { MismatchedInputError, type JsonProcessingError } from "../errors/errors.js";
import { framedFormatAdvice } from "../read/syntax-errors.js";

const SAMPLE_SIZE = 1024;
const FOR_ARRAY = 'For the elements of an array, use format: "array"';
const FOR_VALUES = 'One value on each line is format: "lines", and any other series is format: "values".';

/** For an input that starts with `byte`, as its format does not. One byte is all that a chunk is sure to have. */
export function formatAdvice(byte: number): string {
  const char = String.fromCharCode(byte);
  if (char === "[") return `${FOR_ARRAY}.`;
  if (char === "{")
    return `It starts with an object. For an array inside it, use format: "array" with path. ${FOR_VALUES}`;
  if (char === "<") return "It looks like HTML or XML. The server may have answered with an error page.";
  if (char === "\x1f") return "It looks compressed with gzip. Decompress it first.";
  if (":deir".includes(char)) return 'Server-Sent Events are format: "sse".';
  return framedFormatAdvice(char) ?? FOR_VALUES;
}

/** What the error was made of: the words for an API's client, and the advice for the developer. */
export function wordsOf(error: JsonProcessingError): [message: string, advice: string] {
  const { originalMessage: whole } = error;
  const message = error.issues.find((issue) => whole.startsWith(`${issue.message} `))?.message ?? whole;
  return [message, whole.slice(message.length + 1)];
}

/** For the error of an input's first value, which may be what holds the values. */
export function withFormatAdvice(error: JsonProcessingError, bytes: Uint8Array): JsonProcessingError {
  const { path, originalMessage } = error;
  if (!(error instanceof MismatchedInputError) || path.length > 1) return error;
  const start = String.fromCharCode(...bytes.subarray(0, SAMPLE_SIZE));
  const isArray = path.length === 0 && originalMessage.includes("found an array");
  const holdsArray = /^(Unknown|Missing)/.test(originalMessage) && /^\s*{[^[]*:\s*\[\s*{/.test(start);
  if (!isArray && !holdsArray) return error;
  const advice = isArray ? `${FOR_ARRAY}.` : `${FOR_ARRAY}, with path if it is inside this object.`;
  const [message, earlier] = wordsOf(error);
  const details = { ...error, advice: earlier ? `${earlier} ${advice}` : advice };
  const advised = new (error.constructor as typeof JsonProcessingError)(message, details);
  if (Object.hasOwn(error, "issues")) advised.issues = error.issues;
  return advised;
}
