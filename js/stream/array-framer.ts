// Finds the elements of one array, which may lie inside objects and arrays. It checks the containers on the way there,
// passes over their other members by quotes and brackets, and leaves each element to the scan.
import { END_OF_ELEMENT, END_OF_VALUE } from "../../assembly/frame/layout.js";
import { CLOSE_BRACE, CLOSE_BRACKET, COLON, COMMA, OPEN_BRACE, OPEN_BRACKET, QUOTE } from "../core/ascii.js";
import {
  JsonEOFError,
  JsonParseError,
  MismatchedInputError,
  StreamConstraintsError,
  type JsonProcessingError,
  type PathStep,
} from "../errors/errors.js";
import { listOf, quote, suggestion } from "../errors/wording.js";
import { formatAdvice } from "./advice.js";
import { isSpace, SpanFramer } from "./span-framer.js";

const BEFORE_CONTAINER = 0;
const AFTER_OPENING = 1;
const AFTER_COMMA = 2;
const AFTER_NAME = 3;
const AFTER_VALUE = 4;
const IN_NAME = 5;
const IN_VALUE = 6;

const AFTER_THE_END = 'The input goes on after the end of its value. A series of whole values is format: "values".';

/** In bytes. It is Jackson's limit. */
const MAX_NAME_SIZE = 50_000;
/** For the error when the path's name is not among them. */
const MAX_KEPT_NAMES = 100;

export class ArrayFramer extends SpanFramer {
  readonly #path: readonly PathStep[];
  #state = BEFORE_CONTAINER;
  /** The innermost open container is the one that this many steps of the path lead to. -1 outside all. */
  #level = -1;
  /** The deepest level that has been entered, the names that it has had, and the number of its elements. */
  #reached = -1;
  #names: string[] = [];
  #count = 0;
  #name = "";

  constructor(
    maxLength: number,
    path: readonly PathStep[],
    readonly allowsTrailingComma: boolean,
  ) {
    super(maxLength, { format: "array", path });
    this.#path = path;
  }

  protected follow(at: number, end: number): void {
    const { bytes } = this;
    while (at < end) {
      if (this.#state === IN_VALUE) {
        if ((at = this.find(END_OF_ELEMENT, at, end)) === end) break;
        // A stray brace spoils only its element.
        if (bytes[at] === CLOSE_BRACE && this.isOpen) at++;
        else {
          if (this.isOpen) this.close(at);
          this.#state = AFTER_VALUE;
        }
      } else if (this.#state === IN_NAME) {
        at = this.find(END_OF_VALUE, at, end);
        if (at - this.ready > MAX_NAME_SIZE)
          this.#fail(at, StreamConstraintsError, `A name is longer than ${MAX_NAME_SIZE} bytes.`);
        if (at < end) this.#endName(++at);
      } else if (isSpace(bytes[at]) || this.#takeToken(at, bytes[at])) at++;
    }
  }

  #fail(at: number, type: typeof JsonProcessingError, message: string, level = this.#level): never {
    this.countTo(at);
    throw this.errorHere(type, message, this.#path.slice(0, Math.max(level, 0)));
  }

  #endName(end: number): void {
    try {
      this.#name = JSON.parse(new TextDecoder().decode(this.bytes.subarray(this.ready, end))) as string;
    } catch {
      this.#fail(end, JsonParseError, "A property name is no JSON string.");
    }
    if (this.#names.length < MAX_KEPT_NAMES) this.#names.push(this.#name);
    this.isOpen = false;
    this.#state = AFTER_NAME;
  }

  /** A byte outside the names and the values. Returns false if it starts one, and so is still to be passed over. */
  #takeToken(at: number, byte: number): boolean {
    const state = this.#state;
    const level = this.#level;
    const step = level >= 0 && level < this.#path.length ? this.#path[level] : undefined;
    const isObject = typeof step === "string";
    const closer = isObject ? CLOSE_BRACE : CLOSE_BRACKET;
    if (state === BEFORE_CONTAINER) this.#enter(at, byte);
    else if (level < 0) this.#fail(at, JsonParseError, AFTER_THE_END);
    else if (state === AFTER_NAME) {
      if (byte !== COLON) this.#fail(at, JsonParseError, "Expected a colon after the property name.");
      if (this.#name === step && this.#reached > level)
        this.#fail(at, JsonParseError, `The name ${quote(step)} stands twice in one object.`);
      this.#state = this.#name === step ? BEFORE_CONTAINER : IN_VALUE;
    } else if (byte === closer) {
      if (state === AFTER_COMMA && !this.allowsTrailingComma)
        this.#fail(
          at,
          JsonParseError,
          `JSON has no trailing comma. Remove the comma before ${isObject ? "}" : "]"}, or turn allowTrailingComma on.`,
        );
      this.#leave(at, step);
    } else if (state === AFTER_VALUE) {
      if (byte !== COMMA) this.#fail(at, JsonParseError, `Expected a comma or ${isObject ? "}" : "]"}.`);
      this.#state = AFTER_COMMA;
    } else {
      if (isObject && byte !== QUOTE) this.#fail(at, JsonParseError, "Expected a property name in double quotes.");
      if (byte === COMMA) this.#fail(at, JsonParseError, "Expected a value, but found a comma.");
      if (isObject || step === undefined) this.open(at);
      const isOnPath = this.#reached === level && this.#count++ === step;
      this.#state = isObject ? IN_NAME : isOnPath ? BEFORE_CONTAINER : IN_VALUE;
      return false;
    }
    return true;
  }

  #enter(at: number, byte: number): void {
    const level = this.#level + 1;
    const opener = typeof this.#path[level] === "string" ? OPEN_BRACE : OPEN_BRACKET;
    if (byte !== opener) {
      const isContainer = byte === OPEN_BRACE || byte === OPEN_BRACKET;
      const advice = this.#path.length > 0 && (level > 0 || isContainer) ? "Check the path." : formatAdvice(byte);
      const message = `The ${level > 0 ? "value" : "input"} does not start with ${String.fromCharCode(opener)}.`;
      this.#fail(at, MismatchedInputError, `${message} ${advice}`, level);
    }
    this.#level = this.#reached = level;
    this.#names = [];
    this.#count = 0;
    this.#state = AFTER_OPENING;
  }

  #leave(at: number, step: PathStep | undefined): void {
    if (step !== undefined && this.#reached === this.#level) {
      const names = this.#names;
      const message =
        typeof step === "string"
          ? `The path's property ${quote(step)} is missing; the object has: ${listOf(names)}.${suggestion(step, names)}`
          : `The path's element ${step} is missing; the array has ${this.#count}.`;
      this.#fail(at, MismatchedInputError, message);
    }
    this.#level--;
    this.#state = AFTER_VALUE;
  }

  protected override isTooLong(): boolean {
    return this.#state === IN_VALUE && super.isTooLong();
  }

  protected finish(): void {
    if (this.#reached < 0) throw this.errorHere(MismatchedInputError, "The input is empty: there is no array to read.");
    if (this.#level < 0) return;
    const where = this.#reached < this.#path.length ? "before" : this.#level < this.#reached ? "after" : "inside";
    throw this.errorHere(JsonEOFError, `The input ends ${where} the array. It may have been cut off.`);
  }
}
