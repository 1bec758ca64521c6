// Words for what is not JSON. The usual causes are named, since "unexpected character" helps nobody.
import * as L from "../../assembly/layout.js";
import { NO_UNITS } from "../core/input.js";
import type { Scan } from "../core/scan.js";
import { JsonEOFError, JsonParseError, MismatchedInputError, type JsonProcessingError } from "../errors/errors.js";
import { quote } from "../errors/wording.js";
import type { SyntaxFeatures } from "../model/syntax.js";
import { locateUnresolved, moveBy, offsetOf, scalarAt, textBetween, walk } from "./source.js";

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

/** By the format that was chosen. */
const TRAILING_ADVICE: Record<string, string> = {
  document: 'Use readValues with format: "values", or turn failOnTrailingTokens off',
  lines: 'A line break is missing. For values with no line break between them, use format: "values"',
  array: "A comma is missing",
};

const SEVERAL_LINES_ADVICE =
  'Or it may not have one value on each line. An array needs format: "array", with path if it is inside an object, and indented values need format: "values".';

const hex = (value: number, digits: number): string => value.toString(16).toUpperCase().padStart(digits, "0");

function encodingFault({ bytes }: Scan, at: number): string {
  const byte = bytes[at];
  if (byte === 0xed && (bytes[at + 1] & 0xe0) === 0xa0) return LONE_SURROGATE;
  return `The byte 0x${hex(byte, 2)} is not valid UTF-8. The input may be in Latin-1 or Windows-1252: decode it with that charset, and pass the string.`;
}

/** The last character before `at` that is no white space, or "" at the start of the document. */
function characterBefore({ bytes, start }: Scan, at: number): string {
  while (at > start && bytes[at - 1] <= 0x20) at--;
  return at > start ? String.fromCharCode(bytes[at - 1]) : "";
}

/** Names the format for an input that starts so, if it is one that frames its JSON. */
export function framedFormatAdvice(start: string, remedy = "Use"): string | undefined {
  if (/^(data|event|id|retry)?:/.test(start))
    return `The input looks like Server-Sent Events. ${remedy} format: "sse".`;
  if (!start.startsWith("\x1e")) return undefined;
  return `The record separator U+001E marks a JSON text sequence (RFC 7464). ${remedy} format: "json-seq".`;
}

const remedyFor = (scan: Scan): string => (scan.stream ? "Use" : "Use readValues with");

/** `undefined` where the format is not in doubt. */
function formatOf(scan: Scan): string | undefined {
  const format = scan.stream?.format ?? "document";
  return ["document", "lines", "values"].includes(format) ? format : undefined;
}

function knownCause(scan: Scan, code: number, at: number, rest: string): string | undefined {
  if (/^(\/[/*]|#)/.test(rest)) return "JSON has no comments. Remove the comment before reading.";
  if (rest.startsWith("'")) return "JSON has no single quotes: strings and names need double quotes.";
  // One character outside ASCII in the bundle would make the engine keep all of its source as UTF-16.
  if (/^[\u2018-\u201e]/.test(rest))
    return "JSON has no typographic quotes: strings and names need straight double quotes.";
  if (/^[}\]]/.test(rest) && characterBefore(scan, at) === ",")
    return `JSON has no trailing comma. Remove the comma before ${rest[0]}.`;
  if (/^<[!?a-z]/i.test(rest))
    return "The input is HTML or XML, not JSON. The server may have answered with an error page.";
  if (/^\p{Cs}/u.test(rest)) return LONE_SURROGATE;
  if (rest.startsWith("\ufffd") && scan.bytes[at] !== 0xef && scan.units === NO_UNITS) return encodingFault(scan, at);
  if (rest.startsWith("\ufeff")) return "A byte order mark may stand only at the very start of the input.";
  if (at === scan.start && (scan.bytes[at] | (scan.bytes[at + 1] << 8)) === GZIP_MAGIC)
    return "The input is compressed with gzip. Decompress it first.";
  if (code !== L.ERROR_EXPECTED_VALUE) return undefined;
  const advice = formatOf(scan) && !characterBefore(scan, at) && framedFormatAdvice(rest, remedyFor(scan));
  if (advice) return advice;
  if (/^(NaN|Infinity)\b/.test(rest)) return 'JSON has no NaN or Infinity. Jackson writes them in quotes, as in "NaN".';
  if (rest.startsWith("[object ") || rest.startsWith("object Object]"))
    return "The input is an object that was turned into a string, not JSON.";
  return undefined;
}

function describeFault(scan: Scan, code: number, at: number, rest: string): string {
  const byte = scan.bytes[at];
  if (code === L.ERROR_UTF8) return encodingFault(scan, at);
  if (code === L.ERROR_ESCAPE) {
    const escape = textBetween(scan, at, moveBy(scan, at, rest[1] === "u" ? 6 : 2, scan.end));
    return `${quote(escape)} is no escape. A backslash itself is written as two.`;
  }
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

/** The one of SyntaxFeatures that would have allowed the token at `at`. */
function optionFor(scan: Scan, code: number, at: number, rest: string): keyof SyntaxFeatures | undefined {
  if (code === L.ERROR_CONTROL_CHARACTER) return "allowUnescapedControlChars";
  if (code === L.ERROR_ESCAPE) return rest[1] === "u" ? undefined : "allowBackslashEscapingAnyCharacter";
  if (code === L.ERROR_UTF8) return undefined;
  if (/^\/[/*]/.test(rest)) return "allowJavaComments";
  if (rest[0] === "#") return "allowYamlComments";
  if (rest[0] === "\x1e") return "allowRsControlChar";
  const before = characterBefore(scan, at);
  if (/^[}\]]/.test(rest) && before === ",") return "allowTrailingComma";
  const isName = code === L.ERROR_EXPECTED_NAME;
  if (!isName && code !== L.ERROR_EXPECTED_VALUE && code !== L.ERROR_NUMBER) return undefined;
  if (rest[0] === "'") return "allowSingleQuotes";
  if (isName) return /^[\p{ID_Continue}$@*+-]/u.test(rest) ? "allowUnquotedFieldNames" : undefined;
  if (rest[0] === "," && before) return "allowMissingValues";
  if (/^(NaN|[-+]?Infinity|[-+]INF)\b/.test(rest)) return "allowNonNumericNumbers";
  if (/^\+\.?\d/.test(rest)) return "allowLeadingPlusSignForNumbers";
  if (/^-?0\d/.test(rest)) return "allowLeadingZerosForNumbers";
  if (/^-?\.\d/.test(rest)) return "allowLeadingDecimalPointForNumbers";
  return /^-?\d+\.(?![\d.])/.test(rest) ? "allowTrailingDecimalPointForNumbers" : undefined;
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
  const place = locateUnresolved(scan, at);
  // lenient.ts shortens a comment without an end to its two first characters.
  if (rest === "/*" || isCutOff(code, rest, remaining)) {
    if (remaining === 0 && code === L.ERROR_EXPECTED_VALUE && walk(scan, at).length === 0) {
      return new MismatchedInputError("The input is empty: there is no JSON value to read.", place);
    }
    return new JsonEOFError("The input ends unexpectedly, in the middle of a value. It may have been cut off.", {
      ...place,
      advice: scan.stream?.format === "lines" ? SEVERAL_LINES_ADVICE : undefined,
    });
  }
  if (code === L.ERROR_TRAILING && /^([{["\d-]|true|false|null)/.test(rest)) {
    const advice = TRAILING_ADVICE[scan.stream?.format ?? "document"] ?? "An item holds only one";
    return new MismatchedInputError("Another value follows the first.", { ...place, advice: `${advice}.` });
  }
  const option = optionFor(scan, code, at, rest);
  const advice = option && `The option ${option} allows it.`;
  return new JsonParseError(describeFault(scan, code, at, rest), { ...place, advice });
}

/** For `strictDuplicateDetection`: a pass of its own, so that the scan pays nothing for it. */
export function requireUniqueNames(scan: Scan, rootSlot: number): void {
  if (!/[{[]/.test(String.fromCharCode(scan.bytes[offsetOf(scan, rootSlot)]))) return;
  walk(scan, scan.end, (frame, at) => {
    const name = scalarAt(scan, at);
    if ((frame.names ??= new Set()).has(name)) {
      throw new JsonParseError(
        `The name ${quote(name)} stands twice in one object, and strictDuplicateDetection is on.`,
        locateUnresolved(scan, at),
      );
    }
    frame.names.add(name);
  });
}
