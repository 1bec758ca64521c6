// Looks at the input's own text again: for tokens that the core left, and to say where a failure is.
// Everything here reads only what the core has already checked.
import {
  BACKSLASH,
  CARRIAGE_RETURN,
  CASE_BIT,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COMMA,
  LINE_FEED,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
} from "../core/ascii.js";
import { NO_INDEX, type Checkpoint, type Frame } from "../core/document.js";
import { NO_UNITS } from "../core/input.js";
import type { Scan } from "../core/scan.js";
import type { ErrorDetails, PathStep } from "../errors/errors.js";
import { HIDDEN } from "../errors/secrets.js";
import { boundedPath, quote, shorten } from "../errors/wording.js";
import { secrecyAt, secrecyOf } from "../plan/write-only.js";
import { DOT, isDigit, MINUS, PLUS } from "../types/digits.js";
import { lowOf } from "../core/slots.js";

const LOWER_A = 0x61;
const LOWER_Z = 0x7a;
const UNDERSCORE = 0x5f;

const EXCERPT_RADIUS = 24;
const MAX_CHARACTER_SIZE = 4;
const CHECKPOINT_DISTANCE = 256;

/** More than a message shows, even of escapes. */
const MAX_DESCRIBED_SIZE = 400;
/** An escape that the end cuts short, or else a whole one to keep, so that its second backslash starts none. */
const CUT_ESCAPE = /\\(?:u.{0,3})?$|(\\.)/g;

/** Where a slot's value starts. */
export function offsetOf(scan: Scan, slot: number): number {
  return scan.offsets[slot] - scan.base;
}

/** Where the value starts in the whole input, if `scan` has only a copy of one part of that. */
export function wholeOffsetOf(scan: Scan, slot: number): number {
  let at = offsetOf(scan, slot);
  for (let { origin } = scan; origin; { origin } = origin.scan) at += origin.at;
  return at;
}

/** Where the token in a slot ends. */
export function tokenEndOf(scan: Scan, slot: number): number {
  return lowOf(scan, slot) - scan.base;
}

/** The text between two offsets, with the lone surrogates that a string input may have had. */
export function textBetween(scan: Scan, start: number, end: number): string {
  const text = scan.slice(start, end);
  if (!text.includes("\ufffd")) return text;
  const { bytes } = scan;
  let exact = "";
  let from = start;
  for (let at = start; at + 2 < end; at++) {
    if (bytes[at] !== 0xed || (bytes[at + 1] & 0xe0) !== 0xa0 || !scan.isInsideCharacter(at + 2)) continue;
    const unit = 0xd000 | ((bytes[at + 1] & 0x3f) << 6) | (bytes[at + 2] & 0x3f);
    exact += scan.slice(from, at) + String.fromCharCode(unit);
    from = at + 3;
  }
  return exact + scan.slice(from, end);
}

/** The offset of the closing quote of the string at `start`, or `end`. */
function closingQuote({ bytes }: Scan, start: number, end: number): number {
  let at = start + 1;
  while (at < end && bytes[at] !== QUOTE) at += bytes[at] === BACKSLASH ? 2 : 1;
  return Math.min(at, end);
}

/** Whether a literal may have this byte, or a number apart from its point. */
export function isWordByte(byte: number): boolean {
  const isLetter = (byte | CASE_BIT) >= LOWER_A && (byte | CASE_BIT) <= LOWER_Z;
  return isLetter || isDigit(byte) || byte === UNDERSCORE || byte === PLUS || byte === MINUS;
}

/** The value of the string at `at`, or the text of the number or literal there, from its first `maxSize` bytes. */
export function scalarAt(scan: Scan, at: number, maxSize = scan.end): string {
  const { bytes } = scan;
  let end = at;
  if (bytes[at] !== QUOTE) {
    // In a stream, the next document may follow without a gap.
    while (end < scan.end && (isWordByte(bytes[end]) || bytes[end] === DOT)) end++;
    return scan.ascii(at, end);
  }
  const limit = Math.min(scan.end, at + maxSize);
  while (++end < limit && bytes[end] !== BACKSLASH && bytes[end] < 0x80)
    if (bytes[end] === QUOTE) return scan.ascii(at + 1, end);
  const text = textBetween(scan, at + 1, closingQuote(scan, at, limit));
  try {
    return text.includes("\\") ? (JSON.parse(`"${text.replace(CUT_ESCAPE, "$1")}"`) as string) : text;
  } catch {
    // It is the faulty token itself.
    return text;
  }
}

/** Completes "found …". */
export function describeToken(scan: Scan, at: number): string {
  const byte = scan.bytes[at];
  if (byte === OPEN_BRACE) return "an object";
  if (byte === OPEN_BRACKET) return "an array";
  const text = scalarAt(scan, at, MAX_DESCRIBED_SIZE);
  if (byte === QUOTE) return `the string ${quote(text)}`;
  return /^[a-z]/.test(text) ? text : `the number ${shorten(text)}`;
}

/** Follows the structure up to `end`, and returns the containers that are open there. */
export function walk(scan: Scan, end: number, onName?: (frame: Frame, at: number) => void, from?: Checkpoint): Frame[] {
  const { bytes } = scan;
  const frames = from?.frames.map((open) => ({ ...open })) ?? [];
  let frame = frames.at(-1);
  for (let at = from?.at ?? scan.start; at < end; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      if (frame?.isObject && frame.position === 0) {
        frame.position = at;
        frame.name = undefined;
        onName?.(frame, at);
      }
      at = closingQuote(scan, at, end);
    } else if (byte === OPEN_BRACE || byte === OPEN_BRACKET)
      frames.push((frame = { isObject: byte === OPEN_BRACE, position: 0 }));
    else if (byte === COMMA && frame) frame.position = frame.isObject ? 0 : frame.position + 1;
    else if ((byte === CLOSE_BRACE || byte === CLOSE_BRACKET) && frames.pop()) {
      // What follows the root value has not been checked.
      if (!(frame = frames.at(-1))) break;
    }
  }
  return frames;
}

/** For columns: the first byte of each character counts, and one beyond the basic plane is two units. */
export function unitsStartedBy(byte: number): number {
  return (byte & 0xc0) === 0x80 ? 0 : byte >= 0xf0 ? 2 : 1;
}

function lineAndColumn(scan: Scan, at: number, from?: Checkpoint): Omit<Checkpoint, "at" | "frames"> {
  const { bytes } = scan;
  let { line, column } = from ?? scan;
  let lineStart = from?.lineStart ?? scan.start;
  for (let i = from?.at ?? scan.start; i < at; i++) {
    const byte = bytes[i];
    // As a signed byte, only ASCII is above the line ends.
    if ((byte << 24) >> 24 > CARRIAGE_RETURN) column++;
    else if (byte === LINE_FEED || (byte === CARRIAGE_RETURN && bytes[i + 1] !== LINE_FEED)) {
      line++;
      lineStart = i + 1;
      column = 1;
    } else column += scan.units === NO_UNITS ? unitsStartedBy(byte) : 1;
  }
  return { line, column, lineStart };
}

/** The offset `count` characters from `at` towards `bound`. Messages count these, so as not to depend on the input's form. */
export function moveBy(scan: Scan, at: number, count: number, bound: number): number {
  const step = bound < at ? -1 : 1;
  // Invalid UTF-8 may continue a character without end.
  for (let room = count * MAX_CHARACTER_SIZE; count > 0 && room > 0 && at !== bound; room--) {
    if (!scan.isInsideCharacter((at += step))) count--;
  }
  return at;
}

/** Where the string or the word at `at` ends, which may be malformed. Of a container, only the opener counts. */
function tokenEnd(scan: Scan, at: number): number {
  const limit = Math.min(scan.end, at + MAX_DESCRIBED_SIZE);
  if (scan.bytes[at] === QUOTE) return Math.min(closingQuote(scan, at, limit) + 1, limit);
  let end = at;
  while (end < limit && !/[\s",:[\]{}]/.test(String.fromCharCode(Math.min(scan.bytes[end], 0x7f)))) end++;
  return Math.min(Math.max(end, at + 1), scan.end);
}

/** A container and `null` give nothing away. */
function secretAt(scan: Scan, at: number): string | undefined {
  if (scan.bytes[at] === QUOTE) return scalarAt(scan, at, MAX_DESCRIBED_SIZE);
  const text = scan.slice(at, tokenEnd(scan, at));
  return /^(?:null|[,:[\]{}])$/.test(text) ? undefined : text;
}

function excerptAt(scan: Scan, at: number, lineStart: number, [first, last]: readonly number[]): string {
  const { bytes } = scan;
  const start = moveBy(scan, at, EXCERPT_RADIUS, first);
  const end = moveBy(scan, at, EXCERPT_RADIUS, last);
  let lineEnd = start;
  while (lineEnd < end && bytes[lineEnd] !== LINE_FEED && bytes[lineEnd] !== CARRIAGE_RETURN) lineEnd++;
  // Control characters and lone surrogates would reach terminals and logs.
  const text = textBetween(scan, start, lineEnd).replace(/[\p{Cc}\p{Cs}\u2028\u2029]/gu, " ");
  return `${start > lineStart ? "…" : ""}${text.trim()}${end < scan.end && lineEnd === end ? "…" : ""}`;
}

/** How many of the checkpoints are not after `at`. */
function rankAmong(checkpoints: readonly Checkpoint[], at: number): number {
  let [low, high] = [0, checkpoints.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (checkpoints[middle].at <= at) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** It goes on from the nearest earlier one, so that many errors in one document do not take quadratic time. */
function checkpointAt(scan: Scan, at: number): Checkpoint {
  const { checkpoints = [] } = scan;
  const rank = rankAmong(checkpoints, at);
  const from: Checkpoint | undefined = checkpoints[rank - 1];
  const checkpoint = { at, frames: walk(scan, at, undefined, from), ...lineAndColumn(scan, at, from) };
  if (at - (from?.at ?? scan.start) > CHECKPOINT_DISTANCE) checkpoints.splice(rank, 0, checkpoint);
  return checkpoint;
}

/** An element of a stream's array has a path of its own. */
export function pathToDocument({ index, stream }: Scan): PathStep[] {
  return index === NO_INDEX ? [] : [...(stream?.path ?? []), index];
}

/** The place of the token at `at`. `extra` is a step that the input lacks, such as a missing property. */
export function locate(scan: Scan, at: number, extra?: PathStep, isResolved = true): ErrorDetails {
  if (scan.origin) return locate(scan.origin.scan, scan.origin.at + at, extra, isResolved);
  const checkpoint = checkpointAt(scan, at);
  const path = pathToDocument(scan);
  for (const frame of checkpoint.frames) {
    const { isObject, position } = frame;
    // An object that is between members is the innermost. A name at `at` is part of the path.
    if (!isObject) path.push(position);
    else if (position !== 0) path.push((frame.name ??= scalarAt(scan, position)));
    else if (scan.bytes[at] === QUOTE) path.push(scalarAt(scan, at));
  }
  if (extra !== undefined) path.push(extra);
  const { reader, root } = scan;
  const plans = root && reader ? [root, ...new Set(reader.tokenPlans)] : [];
  const frame = checkpoint.frames.at(-1);
  const isValue = extra === undefined && !(frame?.isObject && frame.position === 0 && scan.bytes[at] === QUOTE);
  const steps = boundedPath(path);
  const secrecies = plans.map((plan) => secrecyAt(plan, steps));
  const isSecret = secrecies.includes("write-only") || (!isResolved && secrecies.includes("unknown"));
  const place = { path, ...(isSecret && isValue && { secret: secretAt(scan, at) }) };
  if (scan.isSynthetic) return place;
  const [own, offset] = scan.original?.(at) ?? [scan, at];
  const { line, column, lineStart } = own === scan ? checkpoint : checkpointAt(own, offset);
  if (!reader?.includesSource) return { ...place, line, column };
  if (secrecies.some((secrecy) => secrecy !== "none")) return { ...place, line, column, excerpt: HIDDEN };
  // Any neighbour may be a secret where the model may have one, so only the token itself is shown.
  const bounds = plans.some((plan) => secrecyOf(plan) !== "none")
    ? [offset, tokenEnd(own, offset)]
    : [lineStart, own.end];
  return { ...place, line, column, excerpt: excerptAt(own, offset, lineStart, bounds) };
}

/** `locate`, for a fault that is found before any resolver has named a class. So what is under one may be a secret. */
export function locateUnresolved(scan: Scan, at: number): ErrorDetails {
  return locate(scan, at, undefined, false);
}

export function locateSlot(scan: Scan, slot: number, extra?: PathStep): ErrorDetails {
  return locate(scan, offsetOf(scan, slot), extra);
}
