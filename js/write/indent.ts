// Lays out finished JSON as Jackson's default pretty printer does. A pass of its own costs other writes nothing.
import { BACKSLASH, CLOSE_BRACE, CLOSE_BRACKET, COLON, COMMA, OPEN_BRACE, OPEN_BRACKET, QUOTE } from "../core/ascii.js";
import { writeAscii, writeByte, writeBytes, type Output } from "../core/output.js";

/** Deeper objects are indented no further. Else a small document that nests deeply would grow by hundreds of times. */
const MAX_LEVEL = 32;

/** Members go on lines of their own, and elements stay on their line. Returns the size of the result. */
export function indent(json: Uint8Array, out: Output): number {
  const openers: number[] = [];
  let level = 0;
  let at = 0;
  const put = (text: string): void => void (at = writeAscii(out, at, text));
  const newLine = (): string => `\n${"  ".repeat(Math.min(level, MAX_LEVEL))}`;
  for (let i = 0; i < json.length; i++) {
    const byte = json[i];
    if (byte === QUOTE) {
      const start = i++;
      while (json[i] !== QUOTE) i += json[i] === BACKSLASH ? 2 : 1;
      at = writeBytes(out, at, json.subarray(start, i + 1));
    } else if (byte === OPEN_BRACE || byte === OPEN_BRACKET) {
      const isEmpty = json[i + 1] === CLOSE_BRACE || json[i + 1] === CLOSE_BRACKET;
      openers.push(byte);
      if (byte === OPEN_BRACE) level++;
      put(byte === OPEN_BRACE ? `{${isEmpty ? "" : newLine()}` : `[${isEmpty ? "" : " "}`);
    } else if (byte === CLOSE_BRACE || byte === CLOSE_BRACKET) {
      if (openers.pop() === OPEN_BRACE) level--;
      put(byte === CLOSE_BRACKET ? " ]" : `${json[i - 1] === OPEN_BRACE ? " " : newLine()}}`);
    } else if (byte === COMMA) put(`,${openers.at(-1) === OPEN_BRACE ? newLine() : " "}`);
    else if (byte === COLON) put(" : ");
    else at = writeByte(out, at, byte);
  }
  return at;
}
