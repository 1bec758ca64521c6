// Words for what is not JSON. The usual causes are named, since "unexpected character" helps nobody.
import * as L from "../../assembly/layout.js";
import { NO_INDEX, NO_UNITS, type Scan } from "../core/scan.js";
import { JsonEOFError, JsonParseError, MismatchedInputError, type JsonProcessingError } from "../errors/errors.js";
import { quote } from "../errors/wording.js";
import { locate, moveBy, offsetOf, scalarAt, walk } from "./source.js";

const LOOKAHEAD = 64;
const LONE_SURROGATE = "Half of a character, a lone surrogate, is not valid UTF-8 or UTF-16.";
const GZIP_MAGIC = 0x8b1f;

const EXPECTED: Record<number, string> = {
  [L.ERROR_EXPECTED_VALUE]: "a value",
  [L.ERROR_EXPECTED_NAME]: "a property name in double quotes",
  [L.ERROR_EXPECTED_COLON]: "a colon after the property name",
  [L.ERROR_EXPECTED_OBJECT_END]: "a comma or }",
  [L.ERROR_EXPECTED_ARRAY_END]: "a comma or ]",
  [L.ERROR_TRAILING]: "the end of the input",
};

const hex = (value: number, digits: number): string => value.toString(16).toUpperCase().padStart(digits, "0");

function encodingFault({ bytes }: Scan, at: number): string {
  const byte = bytes[at];
  if (byte === 0xed && (bytes[at + 1] & 0xe0) === 0xa0) return LONE_SURROGATE;
  return `The byte 0x${hex(byte, 2)} is not valid UTF-8. The input may be in Latin-1 or Windows-1252: decode it with that charset, and pass the string.`;
}

function followsComma(scan: Scan, at: number): boolean {
  let before = at - 1;
  while (before > scan.start && scan.bytes[before] <= 0x20) before--;
  return before >= scan.start && String.fromCharCode(scan.bytes[before]) === ",";
}

function knownCause(scan: Scan, code: number, at: number, rest: string): string | undefined {
  if (/^(\/[/*]|#)/.test(rest)) return "JSON has no comments. Remove the comment before reading.";
  if (rest.startsWith("'")) return "JSON has no single quotes: strings and names need double quotes.";
  // One character outside ASCII in the bundle would make the engine keep all of its source as UTF-16.
  if (/^[\u2018-\u201e]/.test(rest))
    return "JSON has no typographic quotes: strings and names need straight double quotes.";
  if (/^[}\]]/.test(rest) && followsComma(scan, at))
    return `JSON has no trailing comma. Remove the comma before ${rest[0]}.`;
  if (/^<[!?a-z]/i.test(rest))
    return "The input is HTML or XML, not JSON. The server may have answered with an error page.";
  if (/^\p{Cs}/u.test(rest)) return LONE_SURROGATE;
  if (rest.startsWith("\ufffd") && scan.bytes[at] !== 0xef && scan.units === NO_UNITS) return encodingFault(scan, at);
  if (rest.startsWith("\ufeff")) return "A byte order mark may stand only at the very start of the input.";
  if (at === scan.start && (scan.bytes[at] | (scan.bytes[at + 1] << 8)) === GZIP_MAGIC)
    return "The input is compressed with gzip. Decompress it first.";
  if (code !== L.ERROR_EXPECTED_VALUE) return undefined;
  if (/^(NaN|Infinity)\b/.test(rest)) return 'JSON has no NaN or Infinity. Jackson writes them in quotes, as in "NaN".';
  if (rest.startsWith("[object ") || rest.startsWith("object Object]"))
    return "The input is an object that was turned into a string, not JSON.";
  return undefined;
}

function describeFault(scan: Scan, code: number, at: number, rest: string): string {
  const byte = scan.bytes[at];
  if (code === L.ERROR_UTF8) return encodingFault(scan, at);
  if (code === L.ERROR_ESCAPE)
    return `${quote(rest.slice(0, rest[1] === "u" ? 6 : 2))} is no escape. A backslash itself is written as two.`;
  if (code === L.ERROR_CONTROL_CHARACTER) {
    if (byte === 0x0a || byte === 0x0d)
      return "A string has a line break in it. Close the string, or write the break as \\n.";
    return `A string has the control character U+${hex(byte, 4)} in it. Write it as \\u${hex(byte, 4)}.`;
  }
  if (code === L.ERROR_NUMBER) {
    return `${quote(scalarAt(scan, at))} is no JSON number: that has digits on both sides of its point and after its exponent, and no leading zero.`;
  }
  const [word = ""] = /^[\p{L}\p{N}_$]+|^./su.exec(rest) ?? [];
  const found = /^[\p{C}\p{Z}]/u.test(word) ? `the character U+${hex(word.codePointAt(0) ?? 0, 4)}` : quote(word);
  return knownCause(scan, code, at, rest) ?? `Expected ${EXPECTED[code]}, but found ${found}.`;
}

/** Whether the input ends inside the token at `at`, which more input might have completed. */
function isCutOff(code: number, rest: string, remaining: number): boolean {
  if (remaining > LOOKAHEAD) return false;
  if (code === L.ERROR_EXPECTED_VALUE) return ["true", "false", "null"].some((literal) => literal.startsWith(rest));
  if (code === L.ERROR_NUMBER) return /^-?$|^-?(0|[1-9]\d*)(\.|(\.\d+)?e[-+]?)$/i.test(rest);
  if (code === L.ERROR_ESCAPE) return /^\\(u[\da-f]{0,3})?$/i.test(rest);
  return rest === "" || (code === L.ERROR_UTF8 && rest === "\ufffd");
}

export function syntaxError(scan: Scan, code: number, at: number): JsonProcessingError {
  const remaining = scan.end - at;
  const rest = scan.slice(at, moveBy(scan, at, LOOKAHEAD, scan.end));
  const place = locate(scan, at);
  if (isCutOff(code, rest, remaining)) {
    if (remaining === 0 && code === L.ERROR_EXPECTED_VALUE && walk(scan, at).length === 0) {
      return new MismatchedInputError("The input is empty: there is no JSON value to read.", place);
    }
    const advice = scan.isLine
      ? ', or the input may not have one value on each line. An array needs format: "array"'
      : "";
    return new JsonEOFError(
      `The input ends unexpectedly, in the middle of a value. It may have been cut off${advice}.`,
      place,
    );
  }
  if (code === L.ERROR_TRAILING && /^([{["\d-]|true|false|null)/.test(rest)) {
    const isInStream = scan.isLine || scan.index !== NO_INDEX;
    const advice = isInStream
      ? "A line break or a comma is missing"
      : "Use readValues, or turn failOnTrailingTokens off";
    return new MismatchedInputError(`Another value follows the first. ${advice}.`, place);
  }
  return new JsonParseError(describeFault(scan, code, at, rest), place);
}

/** For `strictDuplicateDetection`: a pass of its own, so that the scan pays nothing for it. */
export function requireUniqueNames(scan: Scan, rootSlot: number): void {
  if (!/[{[]/.test(String.fromCharCode(scan.bytes[offsetOf(scan, rootSlot)]))) return;
  walk(scan, scan.end, (frame, at) => {
    const name = scalarAt(scan, at);
    if ((frame.names ??= new Set()).has(name)) {
      throw new JsonParseError(
        `The name ${quote(name)} stands twice in one object, and strictDuplicateDetection is on.`,
        locate(scan, at),
      );
    }
    frame.names.add(name);
  });
}
