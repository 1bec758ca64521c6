// Sets of characters as source text for a RegExp with the flag u.

/** `members` can stand between brackets. `matchers` are whole expressions for one character, for what cannot. */
export interface CharSet {
  readonly members: string;
  readonly matchers: readonly string[];
}

/** Java ignores the case of ASCII letters alone, unless it is told otherwise. */
export type Folding = "none" | "ascii" | "unicode";

const LAST_CASED = { none: -1, ascii: 0x7f, unicode: 0x1e943 };

const ESCAPED_SETS: { readonly [letter: string]: string } = {
  d: "\\d",
  w: "\\w",
  s: "\\t-\\r ",
  h: "\\t \\u00a0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000",
  v: "\\n-\\r\\u0085\\u2028\\u2029",
};

/** Java's own names. The POSIX classes have ASCII alone. */
const NAMED_SETS: { readonly [name: string]: string } = {
  Lower: "a-z",
  Upper: "A-Z",
  ASCII: "\\x00-\\x7f",
  Alpha: "a-zA-Z",
  Digit: "\\d",
  Alnum: "a-zA-Z\\d",
  Punct: "!-\\/:-@\\[-`{-~",
  Graph: "!-~",
  Print: " -~",
  Blank: "\\t ",
  Cntrl: "\\x00-\\x1f\\x7f",
  XDigit: "\\da-fA-F",
  Space: "\\t-\\r ",
  javaLowerCase: "\\p{Lowercase}",
  javaUpperCase: "\\p{Uppercase}",
  javaLetter: "\\p{L}",
  javaDigit: "\\p{Nd}",
  javaLetterOrDigit: "\\p{L}\\p{Nd}",
  javaAlphabetic: "\\p{Alphabetic}",
  IsAlphabetic: "\\p{Alphabetic}",
  IsIdeographic: "\\p{Ideographic}",
  IsLetter: "\\p{L}",
  IsDigit: "\\p{Nd}",
  IsLowercase: "\\p{Lowercase}",
  IsUppercase: "\\p{Uppercase}",
  IsPunctuation: "\\p{P}",
  IsControl: "\\p{Cc}",
  IsWhite_Space: "\\p{White_Space}",
  IsWhiteSpace: "\\p{White_Space}",
};

export function setOf(members: string): CharSet {
  return { members, matchers: [] };
}

export function union(a: CharSet, b: CharSet): CharSet {
  return { members: a.members + b.members, matchers: [...a.matchers, ...b.matchers] };
}

/** An expression for one character of the set. A lookahead never backtracks, so parts that overlap cost nothing. */
export function sourceOf({ members, matchers }: CharSet): string {
  const parts = members === "" ? matchers : [/^\\[dw]$/.test(members) ? members : `[${members}]`, ...matchers];
  return parts.length === 1 ? parts[0] : `(?:(?=${parts.join("|")})[^])`;
}

export function complement(set: CharSet): CharSet {
  return { members: "", matchers: [set.matchers.length === 0 ? `[^${set.members}]` : `(?:(?!${sourceOf(set)})[^])`] };
}

export function intersection(a: CharSet, b: CharSet): CharSet {
  return { members: "", matchers: [`(?:(?=${sourceOf(a)})${sourceOf(b)})`] };
}

/** Safe both inside brackets and outside. */
function spell(code: number): string {
  const char = String.fromCodePoint(code);
  if (/[$()*+./?[\\\]^{|}]/.test(char)) return `\\${char}`;
  return code >= 0x20 && code < 0x7f ? char : `\\u{${code.toString(16)}}`;
}

function spellRange(first: number, last: number): string {
  const [start, end] = [first, last].map((code) => (code === 0x2d ? "\\-" : spell(code)));
  return first === last ? start : `${start}-${end}`;
}

function otherCases(first: number, last: number, folding: Folding): number[] {
  const found = new Set<number>();
  for (let code = first; code <= Math.min(last, LAST_CASED[folding]); code++) {
    const char = String.fromCodePoint(code);
    for (const variant of [char.toLowerCase(), char.toUpperCase(), char.toUpperCase().toLowerCase()]) {
      const other = variant.codePointAt(0) ?? code;
      if (String.fromCodePoint(other) === variant && (other < first || other > last)) found.add(other);
    }
  }
  return [...found].toSorted((a, b) => a - b);
}

/** The other case is spelled out, because JavaScript's flag i can be neither partial nor for ASCII alone. */
export function rangeOf(first: number, last: number, folding: Folding): CharSet {
  const runs: [number, number][] = [];
  for (const code of otherCases(first, last, folding)) {
    const run = runs.at(-1);
    if (run?.[1] === code - 1) run[1] = code;
    else runs.push([code, code]);
  }
  return setOf(spellRange(first, last) + runs.map((run) => spellRange(...run)).join(""));
}

export function literalOf(code: number, folding: Folding): string {
  return otherCases(code, code, folding).length === 0 ? spell(code) : sourceOf(rangeOf(code, code, folding));
}

/** `\d`, `\S` and their like, by the letter. */
export function escapedSet(letter: string): CharSet | undefined {
  const lower = letter.toLowerCase();
  if (!Object.hasOwn(ESCAPED_SETS, lower)) return undefined;
  return letter === lower ? setOf(ESCAPED_SETS[lower]) : complement(setOf(ESCAPED_SETS[lower]));
}

function unicodeProperty(name: string): string | undefined {
  const category = /^(?:Is|gc=|general_category=)?([CLMNPSZ][a-zC]?)$/.exec(name)?.[1];
  const script = /^(?:Is|sc=|script=)(\w+)$/.exec(name)?.[1];
  const titled = script?.toLowerCase().replace(/(?<=^|_)[a-z]/g, (letter) => letter.toUpperCase());
  if (!category && !titled) return undefined;
  const members = `\\p{${category ?? `Script=${titled}`}}`;
  try {
    return new RegExp(members, "u").source;
  } catch {
    return undefined;
  }
}

/** `\p{name}`. Where case is ignored, a class of one case has all cases. */
export function namedSet(name: string, folding: Folding): CharSet | undefined {
  const members = Object.hasOwn(NAMED_SETS, name) ? NAMED_SETS[name] : unicodeProperty(name);
  if (members === undefined || folding === "none") return members === undefined ? undefined : setOf(members);
  if (name === "Lower" || name === "Upper") return setOf(NAMED_SETS.Alpha);
  return setOf(members.replace(/\{L[lut]\}/, "{LC}").replace(/\{(?:Lower|Upper)case\}/, "{Cased}"));
}
