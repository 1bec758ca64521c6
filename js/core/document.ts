// The document of an input that is being read, and where it is from. Errors take their places from this.
import { Input } from "./input.js";

export const NO_INDEX = -1;

/** An open container: the index of its present element, or where the name of its present member starts (or 0, where none can). */
export interface Frame {
  readonly isObject: boolean;
  position: number;
  /** The name at `position`, once it has been decoded. */
  name?: string;
  names?: Set<string>;
}

/** How a document stands at the start of a token. */
export interface Checkpoint {
  readonly at: number;
  readonly frames: readonly Frame[];
  readonly line: number;
  readonly column: number;
  readonly lineStart: number;
}

interface Origin<Whole> {
  readonly scan: Whole;
  readonly at: number;
}

export class Document extends Input {
  /** Its part of `bytes`, and where it starts in its stream. */
  start = 0;
  end = 0;
  line = 1;
  column = 1;
  /** Its index, if the stream is one array. */
  index = NO_INDEX;
  /** For an item of a stream: its format, and the path that leads to its array. */
  stream: { readonly format: string; readonly path?: readonly (string | number)[] } | undefined = undefined;
  /** If the input was rewritten as strict JSON: the user's own text, and the offset in it of an offset here. */
  original: ((at: number) => readonly [this, number]) | undefined = undefined;
  /** For the part of another read's input that a resolver has found the class for: where errors are to point. */
  origin: Origin<this> | undefined = undefined;
  /** While many errors are located: what has been worked out for earlier ones, by ascending offset. */
  checkpoints: Checkpoint[] | undefined = undefined;
  /** The input was never text, so errors have no line and column. */
  isSynthetic = false;
  /** The objects that a resolver has been shown, by their offsets in the whole input. None is made twice. */
  previews: Map<number, unknown> | undefined = undefined;

  /** Undoes what a stream or a nested read has set. */
  forgetDocument(): void {
    this.start = 0;
    this.line = this.column = 1;
    this.index = NO_INDEX;
    this.isSynthetic = false;
    this.origin = this.previews = this.stream = this.original = undefined;
  }
}
