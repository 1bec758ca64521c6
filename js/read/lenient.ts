// One pass rewrites what the options of lenient syntax allow as strict JSON, and copies all else for the scan to
// refuse. So the core knows one syntax, and a mapper without these options never comes here.
import * as A from "../core/ascii.js";
import type { Scan } from "../core/scan.js";
import { encodeLosslessly, textView } from "../core/text.js";
import type { SyntaxFeatures } from "../model/syntax.js";
import { DOT, isDigit, PLUS } from "../types/digits.js";
import { tooLongError } from "./scan-errors.js";
import { isWordByte } from "./source.js";

const HASH = 0x23;
const APOSTROPHE = 0x27;
const ASTERISK = 0x2a;
const SLASH = 0x2f;

/** The scan refuses deeper input, at the latest when its stack is full. */
const MAX_DEPTH = 1 << 20;
/** Such as typographic quotes and no-break spaces. */
const FOREIGN_TO_NAMES = /[^\p{ASCII}\p{ID_Continue}\p{Sc}]/u;
const NON_NUMERIC = /^(NaN|[-+]?Infinity|[-+]INF)(?![\w.+-])/;
const NON_NUMERIC_SAMPLE = 10;
/**
 * Those become these strings, which Jackson and `t.number` read as numbers too. Their first character is escaped, and
 * that of the user's own such strings never is.
 */
const NON_NUMERIC_TEXT = /^(NaN|-?Infinity)$/;
const ESCAPED_INITIAL = /^\\u00(4e|49|2d)/i;
const ESCAPE_SIZE = 6;
const FIRST_CAPACITY = 64;

const escapeOf = (unit: number): string => `\\u${unit.toString(16).padStart(4, "0")}`;
const textAt = (input: Uint8Array, at: number, size: number): string =>
  String.fromCharCode(...input.subarray(at, at + size));

function isOneOf(byte: number, chars: string): boolean {
  for (let index = 0; index < chars.length; index++) if (chars.charCodeAt(index) === byte) return true;
  return false;
}

/** Collects the strict form of one document, or of several. */
export class Rewriter {
  size = 0;
  #bytes = new Uint8Array(FIRST_CAPACITY);
  /** For each byte, the offset in its document that it stands for. */
  #sources: Int32Array | undefined;

  constructor(
    readonly syntax: SyntaxFeatures,
    keepsSources = false,
  ) {
    if (keepsSources) this.#sources = new Int32Array(FIRST_CAPACITY);
  }

  get bytes(): Uint8Array {
    return this.#bytes.subarray(0, this.size);
  }

  sourceOf(at: number): number | undefined {
    return at < this.size ? this.#sources?.[at] : undefined;
  }

  put(byte: number, from = 0): void {
    if (this.size === this.#bytes.length) {
      const [bytes, sources] = [this.#bytes, this.#sources];
      (this.#bytes = new Uint8Array(2 * this.size)).set(bytes);
      if (sources) (this.#sources = new Int32Array(2 * this.size)).set(sources);
    }
    if (this.#sources) this.#sources[this.size] = from;
    this.#bytes[this.size++] = byte;
  }

  #write(text: string, from: number): void {
    for (const char of text) this.put(char.charCodeAt(0), from);
  }

  add(input: Uint8Array): this {
    const { syntax } = this;
    const openers: number[] = [];
    /** The last punctuation, or QUOTE after any value or name. */
    let last = 0;
    for (let at = 0; ;) {
      const blank = at;
      at = this.#skipBlank(input, at);
      if (at > blank) this.put(A.SPACE, blank);
      if (at === input.length) return this;
      const byte = input[at];
      const isInObject = openers.at(-1) === A.OPEN_BRACE;
      const isDue = last === A.COMMA || last === (isInObject ? A.COLON : A.OPEN_BRACKET);
      const isMissing = byte === A.COMMA ? isDue : byte === A.CLOSE_BRACKET && last === A.COMMA;
      if (isMissing && syntax.allowMissingValues && openers.length > 0) {
        this.#write("null", at);
        last = A.QUOTE;
      }
      const follows = last;
      last = A.QUOTE;
      if (byte === A.QUOTE || (byte === APOSTROPHE && syntax.allowSingleQuotes)) at = this.#string(input, at);
      else if (isOneOf(byte, "{[,:]}")) {
        const isTrailing =
          byte === A.COMMA &&
          follows === A.QUOTE &&
          syntax.allowTrailingComma &&
          isOneOf(input[this.#skipBlank(input, at + 1)], "]}");
        if (isOneOf(byte, "]}")) openers.pop();
        else if (!isTrailing) last = byte;
        if (isOneOf(byte, "{[") && openers.length < MAX_DEPTH) openers.push(byte);
        this.put(isTrailing ? A.SPACE : byte, at++);
      } else if (byte === SLASH && input[at + 1] === ASTERISK && syntax.allowJavaComments) {
        // It has no end, and the scan is to say that the input is cut off.
        this.#write("/*", at);
        return this;
      } else {
        const isName = isInObject && follows !== A.COLON;
        const end = !isName ? this.#word(input, at) : syntax.allowUnquotedFieldNames ? this.#name(input, at) : at;
        if (end > at) at = end;
        else this.put(byte, at++);
      }
    }
  }

  /** Passes over white space and whole comments. */
  #skipBlank(input: Uint8Array, at: number): number {
    const { allowJavaComments, allowYamlComments, allowRsControlChar } = this.syntax;
    for (; ; at++) {
      const byte = input[at];
      const second = byte === SLASH && allowJavaComments && input[at + 1];
      if (second === ASTERISK) {
        let end = at + 2;
        do end = input.indexOf(SLASH, end + 1);
        while (end > 0 && input[end - 1] !== ASTERISK);
        if (end < 0) return at;
        at = end;
      } else if (second === SLASH || (byte === HASH && allowYamlComments)) {
        while (at + 1 < input.length && !isOneOf(input[at + 1], "\n\r")) at++;
      } else if (!(byte <= A.SPACE && isOneOf(byte, allowRsControlChar ? " \n\r\t\x1e" : " \n\r\t"))) return at;
    }
  }

  #string(input: Uint8Array, at: number): number {
    const { allowBackslashEscapingAnyCharacter, allowSingleQuotes, allowUnescapedControlChars } = this.syntax;
    const closer = input[at];
    this.put(A.QUOTE, at++);
    const initial = input[at] === A.BACKSLASH && ESCAPED_INITIAL.exec(textAt(input, at, ESCAPE_SIZE));
    if (initial) {
      this.put(Number.parseInt(initial[1], 16), at);
      at += ESCAPE_SIZE;
    }
    for (; at < input.length && input[at] !== closer; at++) {
      let isAllowed = allowUnescapedControlChars;
      if (input[at] === A.BACKSLASH && at + 1 < input.length) {
        const next = input[++at];
        isAllowed = allowBackslashEscapingAnyCharacter || (next === APOSTROPHE && allowSingleQuotes);
        if (!isAllowed || isOneOf(next, '"\\/bfnrtu')) this.put(A.BACKSLASH, at - 1);
      } else if (input[at] === A.QUOTE) this.put(A.BACKSLASH, at);
      if (input[at] < A.SPACE && isAllowed) this.#write(escapeOf(input[at]), at);
      else this.put(input[at], at);
    }
    if (at < input.length) this.put(A.QUOTE, at++);
    return at;
  }

  #name(input: Uint8Array, start: number): number {
    let [end, isAscii] = [start, true];
    while (input[end] >= 0x80 || isWordByte(input[end]) || isOneOf(input[end], "$@#*"))
      isAscii = input[end++] < 0x80 && isAscii;
    const isName =
      end > start && (isAscii || !FOREIGN_TO_NAMES.test(new TextDecoder().decode(input.subarray(start, end))));
    if (isName) this.put(A.QUOTE, start);
    for (let at = start; at < end; at++) this.put(input[at], at);
    if (isName) this.put(A.QUOTE, end);
    return end;
  }

  /** A number or a literal. */
  #word(input: Uint8Array, at: number): number {
    const { syntax } = this;
    const copy = (): void => this.put(input[at], at++);
    const hasSign = isOneOf(input[at], "+-");
    if (syntax.allowNonNumericNumbers && isOneOf(input[at + +hasSign], "NI")) {
      const [word] = NON_NUMERIC.exec(textAt(input, at, NON_NUMERIC_SAMPLE)) ?? [];
      if (word) {
        const text = String(Number(word.replace("INF", "Infinity")));
        this.#write(`"${escapeOf(text.charCodeAt(0))}${text.slice(1)}"`, at);
        return at + word.length;
      }
    }
    const isPlus = input[at] === PLUS && (isDigit(input[at + 1]) || input[at + 1] === DOT);
    if (isPlus && syntax.allowLeadingPlusSignForNumbers) at++;
    else if (hasSign) copy();
    while (syntax.allowLeadingZerosForNumbers && input[at] === A.ZERO && isDigit(input[at + 1])) at++;
    const start = at;
    while (isDigit(input[at])) copy();
    if (input[at] === DOT) {
      const hasFraction = isDigit(input[at + 1]);
      if (at === start && hasFraction && syntax.allowLeadingDecimalPointForNumbers) this.put(A.ZERO, at);
      if (at > start && !hasFraction && input[at + 1] !== DOT && syntax.allowTrailingDecimalPointForNumbers) at++;
    }
    while (isWordByte(input[at]) || input[at] === DOT) copy();
    return at;
  }
}

/** The number that the string at `at` stands for, if it was written as one. An untyped value has no type to tell that. */
export function nonNumericAt({ bytes }: Scan, at: number, text: string): number | undefined {
  return bytes[at + 1] === A.BACKSLASH && NON_NUMERIC_TEXT.test(text) ? Number(text) : undefined;
}

/**
 * Makes the errors of the document that `scan` is at point into `input`, which it was rewritten from. The map of offsets
 * is made only for a failure, by rewriting the document again.
 */
export function pointErrorsAt(scan: Scan, input: Uint8Array, syntax: SyntaxFeatures): void {
  let own: Scan | undefined;
  let map: Rewriter | undefined;
  scan.original = (at) => {
    if (!own) {
      const bytes = new Uint8Array(input);
      const fields = { bytes, text: textView(bytes.buffer), start: 0, end: bytes.length, checkpoints: [] };
      own = Object.assign(Object.create(scan) as Scan, fields);
    }
    map ??= new Rewriter(syntax, true).add(input);
    return [own, map.sourceOf(at - scan.start) ?? input.length];
  };
}

/** A lone document as strict JSON, and what its scan must be given to before it is read. */
export function strictDocument(
  input: string | Uint8Array,
  syntax: SyntaxFeatures,
  maxLength: number,
): { readonly bytes: Uint8Array; pointErrors(scan: Scan): void } {
  const own = typeof input === "string" ? encodeLosslessly(input) : input;
  if (own.length > maxLength) throw tooLongError(maxLength, { line: 1, column: 1 });
  return { bytes: new Rewriter(syntax).add(own).bytes, pointErrors: (scan) => pointErrorsAt(scan, own, syntax) };
}
