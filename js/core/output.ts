// The buffer that JSON is written to. Writers take a position and return the next, so it stays in a register.
import { Gaps } from "./gaps.js";
import { textView, WRITES_UNITS, type TextView } from "./text.js";

/** After `reserve`, this many bytes may be written without another check: enough for any number or punctuation. */
export const SLACK = 64;
const FIRST_SIZE = 16 * 1024;
/** A larger buffer is not kept for the next write. */
const MAX_KEPT_SIZE = 16 * 1024 * 1024;

/** In a shorter document, filling gaps costs more than it saves. Chosen by the events and the webhooks of the benchmark. */
const MIN_SIZE_FOR_GAPS = 640;
const NEVER = Infinity;

export class Output {
  bytes!: Uint8Array<ArrayBuffer>;
  view!: DataView;
  text!: TextView;
  /** Up to here there are SLACK bytes of room. */
  limit = 0;
  /** How many more containers may open. */
  depth = 0;
  /** From this position on, strings and doubles are left to `gaps`. */
  gapsFrom = NEVER;
  readonly gaps = new Gaps();
  /** Whether a double beyond 2^53 gets the ROUNDED_MARK. */
  marksRounded = false;
  #other: Output | undefined;
  /** The best guess at the size of the next document. */
  #lastSize = 0;

  constructor() {
    this.#use(new Uint8Array(FIRST_SIZE));
  }

  #use(bytes: Uint8Array<ArrayBuffer>): void {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
    this.text = textView(bytes.buffer);
    this.limit = bytes.length - SLACK;
  }

  /** Starts a document, which has to end with `fillGaps`. */
  begin(maxDepth: number): void {
    this.depth = maxDepth;
    this.marksRounded = false;
    // Only Buffer copies the joined strings faster than a loop copies each.
    this.gapsFrom = !WRITES_UNITS ? NEVER : this.#lastSize < MIN_SIZE_FOR_GAPS ? MIN_SIZE_FOR_GAPS : 0;
  }

  /** Ends a document of which `size` bytes have been written, and returns its whole size. */
  fillGaps(size: number): number {
    if (this.gaps.count === 0) return (this.#lastSize = size);
    // The document moves to the other buffer, and the two change places.
    const target = (this.#other ??= new Output());
    const filled = this.gaps.fill(this.bytes.subarray(0, size), target);
    [this.bytes, target.bytes] = [target.bytes, this.bytes];
    [this.view, target.view] = [target.view, this.view];
    [this.text, target.text] = [target.text, this.text];
    [this.limit, target.limit] = [target.limit, this.limit];
    return (this.#lastSize = filled);
  }

  /** Makes room up to `end` and SLACK beyond. It replaces the views, so writers fetch them after each call. */
  reserve(end: number): void {
    if (end > this.limit) this.grow(end);
  }

  grow(end: number): void {
    // Gaps keep their strings on the engine's heap, where running out of room is no error but the end.
    if (end > MAX_KEPT_SIZE) this.gapsFrom = NEVER;
    const larger = new Uint8Array(Math.max(2 * this.bytes.length, end + 2 * SLACK));
    larger.set(this.bytes);
    this.#use(larger);
  }
}

/** Writes `value` at `at`, where there need not be any room yet. Returns the position after it. */
export type Write = (out: Output, at: number, value: unknown) => number;

let spare: Output | undefined;

/** A getter may write again in the middle of a write; that one gets a buffer of its own. */
export function takeOutput(): Output {
  const out = spare ?? new Output();
  spare = undefined;
  return out;
}

export function returnOutput(out: Output): void {
  if (out.gaps.count > 0) out.gaps.clear();
  if (out.bytes.length <= MAX_KEPT_SIZE && out.gaps.capacity <= MAX_KEPT_SIZE) spare = out;
}

/** A closing bracket or brace is this far from the opening one. */
const CLOSER_DISTANCE = 2;

export function writeByte(out: Output, at: number, byte: number): number {
  out.reserve(at);
  out.bytes[at] = byte;
  return at + 1;
}

export function writeBytes(out: Output, at: number, bytes: Uint8Array): number {
  out.reserve(at + bytes.length);
  const target = out.bytes;
  for (let i = 0; i < bytes.length; i++) target[at + i] = bytes[i];
  return at + bytes.length;
}

export const WORD_SIZE = 8;

/**
 * UTF-8 as little-endian doubles, which are stored faster than bytes. What the last one has too much is overwritten by what
 * follows. Only a NaN could lose its bits, and that would take a byte 0x7F or 0xFF after one from 0xF0 on, which UTF-8 never has.
 */
export function wordsOf(bytes: Uint8Array): number[] {
  const padded = new Uint8Array(bytes.length + WORD_SIZE);
  padded.set(bytes);
  const view = new DataView(padded.buffer);
  return Array.from({ length: Math.ceil(bytes.length / WORD_SIZE) }, (_, word) =>
    view.getFloat64(word * WORD_SIZE, true),
  );
}

/** `null`, `true` and `fals` as little-endian words. */
const NULL_WORD = 0x6c6c756e;
const TRUE_WORD = 0x65757274;
const FALS_WORD = 0x736c6166;
const LOWER_E = 0x65;

export function writeLiteral(out: Output, at: number, value: boolean | null): number {
  out.reserve(at);
  out.view.setInt32(at, value === null ? NULL_WORD : value ? TRUE_WORD : FALS_WORD, true);
  out.bytes[at + 4] = LOWER_E;
  return at + (value === false ? 5 : 4);
}

export function writeAscii(out: Output, at: number, text: string): number {
  out.reserve(at + text.length);
  const { bytes } = out;
  for (let i = 0; i < text.length; i++) bytes[at + i] = text.charCodeAt(i);
  return at + text.length;
}

/**
 * Every member and element is written with a comma before it, so no writer has to know whether it is the first. This
 * turns the first comma, at `start`, into the opening bracket, and adds the closing one.
 */
export function enclose(out: Output, start: number, end: number, opener: number): number {
  out.reserve(end);
  const last = end === start ? end + 1 : end;
  out.bytes[start] = opener;
  out.bytes[last] = opener + CLOSER_DISTANCE;
  return last + 1;
}
