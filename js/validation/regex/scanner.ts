// Reads the characters, escapes and bracketed classes of a Java regular expression.
import { InvalidDefinitionError } from "../../errors/errors.js";
import { quote } from "../../errors/wording.js";
import { complement, escapedSet, intersection, namedSet, rangeOf, union, type CharSet, type Folding } from "./sets.js";

const CONTROLS: { readonly [letter: string]: number } = { t: 9, n: 10, f: 12, r: 13, a: 7, e: 27 };

/** `\Q…\E` as single escapes, as Java expands it before it parses. */
function unquote(pattern: string): string {
  return pattern.replace(/\\Q([^]*?)(?:\\E|$)|\\[^]/g, (escape, quoted: string | undefined) =>
    quoted === undefined ? escape : Array.from(quoted, (char) => `\\x{${char.codePointAt(0)?.toString(16)}}`).join(""),
  );
}

export class Scanner {
  /** The letters of the flags that hold here, as in `(?ix)`. */
  flags: string;
  readonly #pattern: string;
  #rest: string;

  constructor(pattern: string, flags: string) {
    this.#pattern = pattern;
    this.#rest = unquote(pattern);
    this.flags = flags;
  }

  get folding(): Folding {
    return !this.flags.includes("i") ? "none" : this.flags.includes("u") ? "unicode" : "ascii";
  }

  /** `problem` completes "The pattern … ". */
  fail(problem: string): never {
    throw new InvalidDefinitionError(`The pattern ${quote(this.#pattern)} ${problem}.`);
  }

  unsupported(feature: string): never {
    this.fail(`uses ${feature}, which cannot be translated to JavaScript`);
  }

  /** `token` must start with `^`. */
  peek(token: RegExp): RegExpExecArray | null {
    if (this.flags.includes("x")) this.#rest = this.#rest.replace(/^(?:[\t-\r ]|#[^\n\r]*)+/, "");
    return token.exec(this.#rest);
  }

  take(token: RegExp): RegExpExecArray | null {
    const match = this.peek(token);
    if (match) this.#rest = this.#rest.slice(match[0].length);
    return match;
  }

  /** A character, plain or escaped, as its code point, or an escape that stands for a set. */
  character(): number | CharSet {
    const plain = this.take(/^[^\\]/u);
    if (plain) return plain[0].codePointAt(0) ?? 0;
    const code = this.#numericEscape();
    if (code !== undefined) return code <= 0x10ffff ? code : this.fail("has a code point beyond Unicode");
    const property = this.take(/^\\([pP])(?:\{([^}]*)\}|(\w))/);
    if (property) {
      const set = namedSet(property[2] ?? property[3], this.folding) ?? this.unsupported(`the class ${property[0]}`);
      return property[1] === "P" ? complement(set) : set;
    }
    const letter = this.take(/^\\([^])/u)?.[1] ?? this.fail("ends too early");
    if (!/[a-z\d]/i.test(letter)) return letter.codePointAt(0) ?? 0;
    if ("GNX".includes(letter)) this.unsupported(`\\${letter}`);
    return CONTROLS[letter] ?? escapedSet(letter) ?? this.fail(`has the unknown escape \\${letter}`);
  }

  #numericEscape(): number | undefined {
    const pair = this.take(/^\\u([dD][89abAB][\da-fA-F]{2})\\u([dD][c-fC-F][\da-fA-F]{2})/);
    if (pair) return String.fromCharCode(parseInt(pair[1], 16), parseInt(pair[2], 16)).codePointAt(0);
    const hex = this.take(/^\\(?:u([\da-fA-F]{4})|x([\da-fA-F]{2})|x\{([\da-fA-F]+)\})/);
    if (hex) return parseInt(hex[1] ?? hex[2] ?? hex[3], 16);
    const octal = this.take(/^\\0([0-3][0-7]{2}|[0-7]{1,2})/);
    if (octal) return parseInt(octal[1], 8);
    const control = this.take(/^\\c([^])/);
    return control ? control[1].charCodeAt(0) ^ 0x40 : undefined;
  }

  /** What follows `[`, with its `]`. A `^` negates all of it, as it has since Java 9. */
  bracketed(): CharSet {
    const negated = this.take(/^\^/);
    let set = this.#operand();
    while (this.take(/^&&/)) {
      if (this.peek(/^[\]&]/)) this.unsupported("&& with nothing after it");
      set = intersection(set, this.#operand());
    }
    this.take(/^\]/);
    return negated ? complement(set) : set;
  }

  /** The first item may be a `]`. */
  #operand(): CharSet {
    if (this.peek(/^&&/)) this.unsupported("&& with nothing before it");
    let set = this.#item();
    while (!this.peek(/^(?:\]|&&)/)) set = union(set, this.#item());
    return set;
  }

  #item(): CharSet {
    if (this.peek(/^$/)) this.fail("has a [ that is not closed");
    if (this.take(/^\[/)) return this.bracketed();
    const first = this.character();
    if (typeof first !== "number") return first;
    const last = this.take(/^-(?![[\]])/) ? this.character() : first;
    return typeof last === "number" && last >= first
      ? rangeOf(first, last, this.folding)
      : this.fail("has a wrong range");
  }
}
