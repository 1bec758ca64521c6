// Looks at the input's own text again: for tokens that the core left, and to say where a failure is.
// Everything here reads only what the core has already checked.
import {
  BACKSLASH,
  CARRIAGE_RETURN,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COMMA,
  LINE_FEED,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
} from "../ascii.js";
import type { Workspace } from "../core/memory.js";
import type { ErrorDetails, PathStep } from "../errors.js";
import { quote, shorten } from "../wording.js";

const EXCERPT_RADIUS = 24;

const ESCAPES: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

export function inputEnd(work: Workspace): number {
  return work.input + work.inputSize;
}

/** Where a slot's value starts. */
export function placeOf(work: Workspace, slot: number): number {
  return work.i32[work.places + slot];
}

/** The text between two addresses, with the lone surrogates that a string input may have had. */
export function textBetween(work: Workspace, start: number, end: number): string {
  const text = work.text.utf8Slice(start, end);
  if (!text.includes("\ufffd")) return text;
  const { bytes } = work;
  let exact = "";
  let from = start;
  for (let at = start; at + 2 < end; at++) {
    if (bytes[at] !== 0xed || bytes[at + 1] < 0xa0) continue;
    const unit = 0xd000 | ((bytes[at + 1] & 0x3f) << 6) | (bytes[at + 2] & 0x3f);
    exact += work.text.utf8Slice(from, at) + String.fromCharCode(unit);
    from = at + 3;
  }
  return exact + work.text.utf8Slice(from, end);
}

/** The address of the closing quote of the string at `start`, or the end of the input. */
function closingQuote(work: Workspace, start: number): number {
  const { bytes } = work;
  const end = inputEnd(work);
  let at = start + 1;
  while (at < end && bytes[at] !== QUOTE) at += bytes[at] === BACKSLASH ? 2 : 1;
  return Math.min(at, end);
}

/** The value of the string at `at`, or the text of the number or literal there. */
export function scalarAt(work: Workspace, at: number): string {
  if (work.bytes[at] !== QUOTE) {
    let end = at;
    while (/[\w.+-]/.test(String.fromCharCode(work.bytes[end]))) end++;
    return work.text.latin1Slice(at, end);
  }
  return textBetween(work, at + 1, closingQuote(work, at)).replace(/\\(u[\da-fA-F]{4}|.)/g, (_, escape: string) =>
    escape.length > 1 ? String.fromCharCode(Number.parseInt(escape.slice(1), 16)) : (ESCAPES[escape] ?? escape),
  );
}

/** Completes "found …". */
export function describeToken(work: Workspace, at: number): string {
  const byte = work.bytes[at];
  if (byte === OPEN_BRACE) return "an object";
  if (byte === OPEN_BRACKET) return "an array";
  const text = scalarAt(work, at);
  if (byte === QUOTE) return `the string ${quote(text)}`;
  return /^[a-z]/.test(text) ? text : `the number ${shorten(text)}`;
}

/** An open container: the index of its present element, or where the name of its present member starts (or 0). */
export interface Frame {
  readonly isObject: boolean;
  position: number;
  names?: Set<string>;
}

/** Follows the structure up to `end`, and returns the containers that are open there. */
export function walk(work: Workspace, end: number, onName?: (frame: Frame, at: number) => void): Frame[] {
  const { bytes } = work;
  const frames: Frame[] = [];
  for (let at = work.input; at < end; at++) {
    const byte = bytes[at];
    const frame = frames[frames.length - 1] as Frame | undefined;
    if (byte === QUOTE) {
      if (frame?.isObject && frame.position === 0) {
        frame.position = at;
        onName?.(frame, at);
      }
      at = closingQuote(work, at);
    } else if (byte === OPEN_BRACE || byte === OPEN_BRACKET)
      frames.push({ isObject: byte === OPEN_BRACE, position: 0 });
    else if (byte === COMMA && frame) frame.position = frame.isObject ? 0 : frame.position + 1;
    // What follows the root value has not been checked.
    else if ((byte === CLOSE_BRACE || byte === CLOSE_BRACKET) && frames.pop() && frames.length === 0) break;
  }
  return frames;
}

function lineAndColumn(work: Workspace, at: number): { line: number; column: number; lineStart: number } {
  const { bytes } = work;
  let line = 1;
  let lineStart = work.input;
  let column = 1;
  for (let i = work.input; i < at; i++) {
    const byte = bytes[i];
    if (byte === LINE_FEED || (byte === CARRIAGE_RETURN && bytes[i + 1] !== LINE_FEED)) {
      line++;
      lineStart = i + 1;
      column = 1;
    } else if ((byte & 0xc0) !== 0x80) {
      // The first byte of each character counts, and one beyond the basic plane is two units.
      column += byte >= 0xf0 ? 2 : 1;
    }
  }
  return { line, column, lineStart };
}

function excerptAt(work: Workspace, at: number, lineStart: number): string {
  const { bytes } = work;
  const isInsideCharacter = (address: number): boolean => (bytes[address] & 0xc0) === 0x80;
  let start = Math.max(lineStart, at - EXCERPT_RADIUS);
  while (start < at && isInsideCharacter(start)) start++;
  let end = Math.min(inputEnd(work), at + EXCERPT_RADIUS);
  while (end > at + 1 && isInsideCharacter(end)) end--;
  const [text, ...moreLines] = work.text.utf8Slice(start, end).split(/[\r\n]/);
  const isCut = end < inputEnd(work) && moreLines.length === 0;
  // Control characters would reach terminals and logs.
  return `${start > lineStart ? "…" : ""}${text.replace(/[\p{Cc}\u2028\u2029]/gu, " ").trim()}${isCut ? "…" : ""}`;
}

/** The place of the token at `at`. `extra` is a step that the input lacks, such as a missing property. */
export function locate(work: Workspace, at: number, extra?: PathStep): ErrorDetails {
  if (work.origin) return locate(work.origin.workspace, work.origin.at + at - work.input, extra);
  // A name at `at` is part of the path.
  const frames = walk(work, work.bytes[at] === QUOTE ? at + 1 : at);
  const path = frames.flatMap(({ isObject, position }): PathStep[] =>
    isObject ? (position ? [scalarAt(work, position)] : []) : [position],
  );
  if (extra !== undefined) path.push(extra);
  if (work.isSynthetic) return { path };
  const { line, column, lineStart } = lineAndColumn(work, at);
  return { path, line, column, excerpt: excerptAt(work, at, lineStart) };
}

export function locateSlot(work: Workspace, slot: number, extra?: PathStep): ErrorDetails {
  return locate(work, placeOf(work, slot), extra);
}
