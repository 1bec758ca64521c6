// The names of untyped objects as bytes. Most come again and again, and in the same order.
import { COLON, COMMA } from "../core/ascii.js";
import { SLACK, WORD_SIZE, wordsOf, writeByte, type Output } from "../core/output.js";
import { writeStringNow } from "../core/print.js";

const MAX_LABELS = 4096;

/** Writes `,"name":`. */
export function writeName(out: Output, at: number, name: string): number {
  return writeByte(out, writeStringNow(out, writeByte(out, at, COMMA), name), COLON);
}

class Label {
  /** The label that came after this one last time. */
  next: Label = this;

  /** `words` are its `size` bytes. */
  constructor(
    readonly name: string | undefined,
    readonly size: number,
    readonly words: readonly number[],
  ) {}
}

export class Labels {
  readonly #known = new Map<string, Label>();
  #last = new Label(undefined, 0, []);

  /** `writeName`, for the key of a plain object. */
  write(out: Output, at: number, name: string): number {
    let label: Label | undefined = this.#last.next;
    if (label.name !== name) {
      if ((label = this.#known.get(name)) === undefined) return this.#learn(out, at, name);
      this.#last.next = label;
    }
    const { words, size } = (this.#last = label);
    out.reserve(at);
    const { view } = out;
    for (let word = 0; word < words.length; word++) view.setFloat64(at + word * WORD_SIZE, words[word], true);
    return at + size;
  }

  #learn(out: Output, at: number, name: string): number {
    const end = writeName(out, at, name);
    if (end - at > SLACK || this.#known.size === MAX_LABELS) return end;
    this.#known.set(name, new Label(name, end - at, wordsOf(out.bytes.subarray(at, end))));
    return end;
  }
}
