// The input of a scan, as it lies in memory.
import { MAX_SHORT_TEXT, shortText, textView, type TextView } from "./text.js";

export const NO_UNITS = 0;

export class Input {
  /** Both start with the input. */
  readonly bytes: Uint8Array;
  readonly text: TextView;
  /** Where a string's UTF-16 starts in them, if the input has one byte for each unit: see assembly/tokens/units.ts. */
  units = NO_UNITS;

  constructor(buffer: ArrayBuffer, offset: number) {
    this.bytes = new Uint8Array(buffer, offset);
    this.text = textView(buffer, offset);
  }

  putBytes(input: Uint8Array): void {
    this.units = NO_UNITS;
    this.bytes.set(input);
  }

  /** Only where text views have `ucs2Write`. */
  putUnits(input: string, at: number): void {
    this.units = at;
    this.text.ucs2Write?.(input, at, 2 * input.length);
  }

  /** The input between two offsets. */
  slice(start: number, end: number): string {
    const { text, units } = this;
    return units === NO_UNITS ? text.utf8Slice(start, end) : text.ucs2Slice(units + 2 * start, units + 2 * end);
  }

  /** `slice`, for what is known to be ASCII. */
  ascii(start: number, end: number): string {
    return this.asciiOrMore(start, end).slice(0, end - start);
  }

  /** The same, but the string may go on with the bytes after `end`. */
  protected asciiOrMore(start: number, end: number): string {
    return end - start > MAX_SHORT_TEXT ? this.text.latin1Slice(start, end) : shortText(this.bytes, start, end - start);
  }

  /** Whether the byte at `at` continues a character. */
  isInsideCharacter(at: number): boolean {
    const { bytes, units } = this;
    if (units === NO_UNITS) return (bytes[at] & 0xc0) === 0x80;
    // The high bytes of two units tell a surrogate pair.
    const high = units + 2 * at + 1;
    return (bytes[high] & 0xfc) === 0xdc && (bytes[high - 2] & 0xfc) === 0xd8;
  }
}
