// Java's regular expressions as JavaScript's. The two look alike but differ in \s, the dot, $, classes, flags and
// more, so each construct is rewritten to mean what it does in Java, or is refused.
import { InvalidDefinitionError } from "../../errors/errors.js";
import { describeValue, listOf } from "../../errors/wording.js";
import { Scanner } from "./scanner.js";
import { literalOf, sourceOf } from "./sets.js";

/** Java's `Pattern.Flag`, less `CANON_EQ`. */
export type PatternFlag = "UNIX_LINES" | "CASE_INSENSITIVE" | "COMMENTS" | "MULTILINE" | "DOTALL" | "UNICODE_CASE";

const FLAG_LETTERS: Record<PatternFlag, string> = {
  UNIX_LINES: "d",
  CASE_INSENSITIVE: "i",
  COMMENTS: "x",
  MULTILINE: "m",
  DOTALL: "s",
  UNICODE_CASE: "u",
};

const LINE_ENDS = "\\n\\r\\u0085\\u2028\\u2029";
const NOT_INSIDE_CRLF = "(?!(?<=\\r)\\n)";

class Translator {
  readonly #scanner: Scanner;
  /** Only a back reference needs groups to capture. They are named, since atomic groups add captures between them. */
  readonly #captures: boolean;
  readonly #groupNames = new Map<string, number>();
  #groups = 0;
  #atomicGroups = 0;
  #lookbehinds = 0;
  /** The groups that have surely matched here. A reference to any other fails in Java, but matches in JavaScript. */
  #matched: readonly number[] = [];

  constructor(pattern: string, flags: string) {
    this.#scanner = new Scanner(pattern, flags);
    this.#captures = /\\[1-9k]/.test(pattern);
  }

  translate(): RegExp {
    // Where the whole input must match, the outermost anchors say nothing.
    if (!this.#scanner.flags.includes("m")) this.#scanner.take(/^\^(?![*+?{])/);
    const branches = this.#branches();
    if (!this.#scanner.peek(/^$/)) this.#scanner.fail("has a ) that was not opened");
    return new RegExp(branches.length > 1 ? `^(?:${branches.join("|")})$` : `^${branches[0]}$`, "u");
  }

  #branches(): string[] {
    const before = this.#matched;
    const branches = [this.#sequence()];
    while (this.#scanner.take(/^\|/)) {
      this.#matched = before;
      branches.push(this.#sequence());
    }
    if (branches.length > 1) this.#matched = before;
    return branches;
  }

  #sequence(): string {
    let source = "";
    while (!this.#scanner.take(/^\$$/) && !this.#scanner.peek(/^(?:[|)]|$)/)) {
      const flags = this.#scanner.take(/^\(\?([a-zA-Z]*)(?:-([a-zA-Z]*))?\)/);
      if (flags) this.#setFlags(flags);
      else source += this.#repeated();
    }
    return source;
  }

  #setFlags([, on, off = ""]: RegExpExecArray): void {
    const unknown = /[^dimsux]/.exec(on + off);
    if (unknown) this.#scanner.unsupported(`the flag (?${unknown[0]})`);
    this.#scanner.flags = [...(this.#scanner.flags + on)].filter((letter) => !off.includes(letter)).join("");
  }

  #repeated(): string {
    const before = this.#matched;
    const assertion = this.#assertion();
    const atom = assertion ?? this.#atom();
    const quantifier = this.#scanner.take(/^(?:[*+?]|\{(\d+)(?:,(\d*))?\})/);
    if (!quantifier) return atom;
    const [count, min, max] = quantifier;
    if (max && Number(max) < Number(min)) this.#scanner.fail(`has the wrong count ${count}`);
    if (count !== "+" && !Number(min)) this.#matched = before;
    // JavaScript repeats an assertion only inside a group.
    const repeated = (assertion ? `(?:${atom})` : atom) + count;
    const mode = this.#scanner.take(/^[?+]/)?.[0] ?? "";
    return mode === "+" ? this.#atomic(repeated) : repeated + mode;
  }

  /** A lookahead gives nothing back, and the reference then consumes what it matched. */
  #atomic(source: string): string {
    if (this.#lookbehinds > 0) this.#scanner.unsupported("an atomic group or a possessive quantifier in a lookbehind");
    const name = `a${++this.#atomicGroups}`;
    return `(?:(?=(?<${name}>${source}))\\k<${name}>)`;
  }

  #assertion(): string | undefined {
    if (this.#scanner.peek(/^\\b\{g\}/)) this.#scanner.unsupported("\\b{g}");
    const token = this.#scanner.take(/^(?:[$^]|\\[AzZbB]|\(\?<?[=!])/)?.[0];
    if (token === undefined || token === "\\b" || token === "\\B") return token;
    if (token.startsWith("(")) return this.#lookaround(token);
    const multiline = this.#scanner.flags.includes("m");
    const unix = this.#scanner.flags.includes("d");
    if (token === "\\z") return "$";
    if (token === "\\A" || (token === "^" && !multiline)) return "^";
    if (token === "^") return unix ? "(?<=^|\\n)(?!$)" : `(?<=^|[${LINE_ENDS}])${NOT_INSIDE_CRLF}(?!$)`;
    if (token === "$" && multiline) return unix ? "(?=\\n|$)" : `(?=[${LINE_ENDS}]|$)${NOT_INSIDE_CRLF}`;
    return unix ? "(?=\\n?$)" : `(?=(?:\\r\\n|[${LINE_ENDS}])?$)${NOT_INSIDE_CRLF}`;
  }

  #lookaround(open: string): string {
    const before = this.#matched;
    const behind = Number(open.includes("<"));
    this.#lookbehinds += behind;
    const body = this.#body();
    this.#lookbehinds -= behind;
    if (open !== "(?=") this.#matched = before;
    return `${open}${body})`;
  }

  #atom(): string {
    const scanner = this.#scanner;
    // Java lets a count stand where there is nothing to repeat.
    if (scanner.peek(/^\{\d+(?:,\d*)?\}/)) return "(?:)";
    const misplaced = scanner.peek(/^[*+?{]/);
    if (misplaced) scanner.fail(`has a ${misplaced[0]} that repeats nothing`);
    if (scanner.peek(/^\(/)) return this.#group();
    if (scanner.take(/^\[/)) return sourceOf(scanner.bracketed());
    if (scanner.take(/^\./))
      return scanner.flags.includes("s") ? "[^]" : `[^${scanner.flags.includes("d") ? "\\n" : LINE_ENDS}]`;
    if (scanner.take(/^\\R/)) return `(?:\\r\\n|[\\v\\f${LINE_ENDS}])`;
    if (scanner.peek(/^\\[1-9k]/)) return this.#reference();
    const character = scanner.character();
    return typeof character === "number" ? literalOf(character, scanner.folding) : sourceOf(character);
  }

  #group(): string {
    if (this.#scanner.take(/^\(\?>/)) return this.#atomic(this.#body());
    const flags = this.#scanner.take(/^\(\?([a-zA-Z]*)(?:-([a-zA-Z]*))?:/);
    if (flags) return `(?:${this.#body(flags)})`;
    const open =
      this.#scanner.take(/^\((?:\?<([a-zA-Z][a-zA-Z\d]*)>|(?!\?))/) ??
      this.#scanner.fail("has an unknown kind of group");
    const number = ++this.#groups;
    if (this.#groupNames.has(open[1])) this.#scanner.fail(`has two groups named ${open[1]}`);
    if (open[1]) this.#groupNames.set(open[1], number);
    const body = this.#body();
    this.#matched = [...this.#matched, number];
    return this.#captures ? `(?<g${number}>${body})` : `(?:${body})`;
  }

  /** The rest of a group. Flags that are set in it end with it. */
  #body(flags?: RegExpExecArray): string {
    const outer = this.#scanner.flags;
    if (flags) this.#setFlags(flags);
    const body = this.#branches().join("|");
    if (!this.#scanner.take(/^\)/)) this.#scanner.fail("has a ( that is not closed");
    this.#scanner.flags = outer;
    return body;
  }

  #reference(): string {
    const scanner = this.#scanner;
    const [, digit, name] = scanner.take(/^\\(?:(\d)|k<(\w+)>)/) ?? scanner.fail("has a \\k without a name");
    let number = digit ? Number(digit) : (this.#groupNames.get(name) ?? 0);
    // Java takes further digits for as long as there is such a group.
    while (digit && number * 10 + Number(scanner.peek(/^\d/)?.[0]) <= this.#groups) {
      number = number * 10 + Number(scanner.take(/^\d/)?.[0]);
    }
    if (!this.#matched.includes(number)) scanner.unsupported("a reference to a group that may not have matched");
    if (scanner.folding !== "none") scanner.unsupported("a back reference that ignores case");
    return `\\k<g${number}>`;
  }
}

/**
 * A `RegExp` that accepts the strings for which Java's `matches()` is true.
 * @throws {InvalidDefinitionError} for a pattern that is wrong, or that has no equal in JavaScript.
 */
export function translatePattern(pattern: string, flags: readonly string[] = []): RegExp {
  const letters = flags.map((flag) => {
    if (Object.hasOwn(FLAG_LETTERS, flag)) return FLAG_LETTERS[flag as PatternFlag];
    const known = listOf(Object.keys(FLAG_LETTERS));
    throw new InvalidDefinitionError(`A pattern's flag must be one of ${known}, but is ${describeValue(flag)}.`);
  });
  return new Translator(pattern, letters.join("")).translate();
}
