// Has the core print strings and doubles. A call for each would cost more than the printing, so a long document leaves
// gaps for them. Their strings are joined, which the engine copies in one native call, and the core fills many at once.
import * as L from "../../assembly/layout.js";
import { currentCore } from "./memory.js";
import { WRITES_UNITS } from "./text.js";

/** What gaps are left in. */
export interface Bytes {
  readonly bytes: Uint8Array;
  reserve(end: number): void;
}

const GAP_WORDS = L.GAP_SIZE / 4;
/** Below this many units, and below this many bytes, a loop costs less than a native call. */
const MIN_NATIVE_UNITS = 48;
const MIN_NATIVE_BYTES = 48;

function putUnits(text: string): void {
  const { printer } = currentCore();
  if (WRITES_UNITS && text.length >= MIN_NATIVE_UNITS) printer.text.ucs2Write?.(text, L.PRINT_UNITS, 2 * text.length);
  else for (let index = 0; index < text.length; index++) printer.units[index] = text.charCodeAt(index);
}

function takeResult(target: Bytes, at: number, size: number): number {
  const { result } = currentCore().printer;
  target.reserve(at + size);
  const { bytes } = target;
  if (size >= MIN_NATIVE_BYTES) bytes.set(result.subarray(0, size), at);
  else for (let index = 0; index < size; index++) bytes[at + index] = result[index];
  return at + size;
}

/** Prints what stands between a string's quotes at once. */
export function printText(target: Bytes, start: number, text: string): number {
  let at = start;
  for (let from = 0; from < text.length;) {
    let to = Math.min(from + L.PRINT_MAX_UNITS, text.length);
    // A surrogate pair stays together.
    if (to < text.length && (text.charCodeAt(to - 1) & 0xfc00) === 0xd800) to--;
    putUnits(text.slice(from, to));
    at = takeResult(target, at, currentCore().exports.printText(to - from));
    from = to;
  }
  return at;
}

/** Prints a finite double other than zero at once. `content` is a CONTENT_*. */
export function printDouble(target: Bytes, at: number, value: number, content: number): number {
  return takeResult(target, at, currentCore().printDouble(value, content === L.CONTENT_JAVA_DOUBLE ? 1 : 0));
}

/** Gaps that fit the core's window together, with the bytes between them. */
interface Run {
  readonly text: string;
  /** The index of the gap after its last. */
  readonly end: number;
}

export class Gaps {
  count = 0;
  #words = new Int32Array(0);
  #doubles = new Float64Array(this.#words.buffer);
  #runs: Run[] = [];
  // The open run: its text, and how far its units, its positions and its gaps may still go.
  #text = "";
  #unitsLeft = 0;
  #lastPosition = -1;
  #countLimit = 0;

  #openRun(position: number): void {
    if (this.count > 0) this.#runs.push({ text: this.#text, end: this.count });
    this.#text = "";
    this.#unitsLeft = L.PRINT_MAX_UNITS;
    this.#lastPosition = position + L.PRINT_MAX_BYTES;
    this.#countLimit = this.count + L.PRINT_MAX_GAPS;
    if (this.#countLimit * GAP_WORDS <= this.#words.length) return;
    const larger = new Int32Array(2 * this.#countLimit * GAP_WORDS);
    larger.set(this.#words);
    this.#words = larger;
    this.#doubles = new Float64Array(larger.buffer);
  }

  #add(position: number, content: number): number {
    if (position > this.#lastPosition || this.count === this.#countLimit || content > this.#unitsLeft)
      this.#openRun(position);
    const word = this.count * GAP_WORDS;
    this.#words[word + L.GAP_POSITION / 4] = position;
    this.#words[word + L.GAP_CONTENT / 4] = content;
    return this.count++;
  }

  /** `length` is the text's, and at most PRINT_MAX_UNITS. */
  addText(position: number, text: string, length: number): void {
    this.#add(position, length);
    this.#unitsLeft -= length;
    this.#text += text;
  }

  addDouble(position: number, value: number, content: number): void {
    const index = this.#add(position, content);
    this.#doubles[(index * L.GAP_SIZE + L.GAP_DOUBLE) / 8] = value;
  }

  /** Writes `source` to `target` with each gap filled, and returns the size of that. */
  fill(source: Uint8Array, target: Bytes): number {
    const { exports, printer } = currentCore();
    // An empty gap at the end takes the last bytes through the core too.
    this.#add(source.length, 0);
    this.#runs.push({ text: this.#text, end: this.count });
    const words = this.#words;
    let [at, copied, first] = [0, 0, 0];
    for (const { text, end } of this.#runs) {
      const lastPosition = words[(end - 1) * GAP_WORDS + L.GAP_POSITION / 4];
      const start = Math.max(copied, lastPosition - L.PRINT_MAX_BYTES);
      if (start > copied) {
        target.reserve(at + start - copied);
        target.bytes.set(source.subarray(copied, start), at);
        at += start - copied;
      }
      printer.bytes.set(lastPosition - start === source.length ? source : source.subarray(start, lastPosition));
      printer.gaps.set(words.subarray(first * GAP_WORDS, end * GAP_WORDS));
      putUnits(text);
      at = takeResult(target, at, exports.fillGaps(end - first, start));
      [copied, first] = [lastPosition, end];
    }
    return at;
  }

  /** The size of its memory. */
  get capacity(): number {
    return this.#words.byteLength;
  }

  clear(): void {
    this.count = 0;
    this.#runs.length = 0;
    this.#text = "";
    this.#lastPosition = -1;
  }
}
