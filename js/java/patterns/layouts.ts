// Most patterns have nothing but digits and signs at fixed places, as `dd/MM/yyyy` has. Their text and the ISO text
// are then the same pieces in another order, and moving those is several times faster than parsing and printing.
import type { FormatOptions } from "../../model/options.js";
import { epochDayOf } from "../calendar.js";
import { digitsAt } from "../../types/digits.js";
import { tokensOf, type ReadText, type WriteText } from "./syntax.js";

/** Gives `undefined` for text that it leaves to the parser. */
type FastPath = (text: string) => string | undefined;

/** One entry for each character: that character, or a field's letter and the number of its digit, such as `M0`. */
type Layout = readonly string[];

/** In UTC, an offset is plain text. */
// prettier-ignore
const ZERO_OFFSETS: Readonly<Record<string, string | undefined>> = {
  X: "Z", XX: "Z", XXX: "Z", Z: "+0000", xx: "+0000", xxx: "+00:00",
};

const FIELDS = /^(?:yyyy|uuuu|MM|dd|HH|mm|ss|SSS)$/;
/** By its first digit. A day that not every month has is left to `dayCheck`. */
const VALID: Readonly<Record<string, string | undefined>> = {
  y0: "[1-9]\\d{3}",
  M0: "(?:0[1-9]|1[0-2])",
  d0: "(?:0[1-9]|[12]\\d|3[01])",
  H0: "(?:[01]\\d|2[0-3])",
  m0: "[0-5]\\d",
  s0: "[0-5]\\d",
};
/** No two digits of different fields are alike, so that a piece in the wrong place shows. */
const SAMPLE: Readonly<Record<string, string>> = { y: "2031", M: "04", d: "25", H: "16", m: "37", s: "48", S: "129" };

function layoutOf(format: FormatOptions): Layout | undefined {
  const layout: string[] = [];
  for (const { kind, text } of tokensOf(format)) {
    const literal = kind === "letters" ? ZERO_OFFSETS[text] : text;
    const letter = text[0] === "u" ? "y" : text[0];
    if (kind === "sign" && "[]".includes(text)) return undefined;
    if (literal !== undefined) layout.push(...literal.split(""));
    else if (!FIELDS.test(text) || layout.includes(`${letter}0`)) return undefined;
    else layout.push(...Array.from(text, (_, digit) => letter + digit));
  }
  return layout;
}

function dayCheck(layout: Layout): string {
  const day = layout.indexOf("d0");
  const month = layout.indexOf("M0");
  if (day < 0 || month < 0) return "";
  return `(?!(?=[^]{${day}}(?:29|3))(?:[^]{${month}}02|(?=[^]{${day}}31)[^]{${month}}(?:0[469]|11)))`;
}

/** `fraction` is an expression for the three digits of `SSS`. */
function validTextOf(layout: Layout, fraction: string): RegExp {
  const parts = layout.map((entry) => {
    if (entry.length === 1) return `\\u${entry.charCodeAt(0).toString(16).padStart(4, "0")}`;
    return entry === "S0" ? fraction : (VALID[entry] ?? "");
  });
  return new RegExp(`^${dayCheck(layout)}${parts.join("")}$`);
}

/** Takes the longest pieces that the two have in common. A digit that `from` lacks is zero. */
function rearrangement(from: Layout, to: Layout, fraction: string): FastPath {
  const pieces: { literal: string; start: number; end: number }[] = [{ literal: "", start: 0, end: 0 }];
  for (const entry of to) {
    const last = pieces[pieces.length - 1];
    const start = entry.length === 1 ? -1 : from.indexOf(entry);
    const isOpen = last.end > last.start;
    if (isOpen && from[last.end] === entry) last.end++;
    else {
      const next = isOpen ? { literal: "", start: 0, end: 0 } : last;
      if (start < 0) next.literal += entry.length === 1 ? entry : "0";
      else Object.assign(next, { start, end: start + 1 });
      if (isOpen) pieces.push(next);
    }
  }
  const valid = validTextOf(from, fraction);
  return (text) => {
    if (text.length !== from.length || !valid.test(text)) return undefined;
    let result = "";
    for (const { literal, start, end } of pieces) result += literal + text.substring(start, end);
    return result;
  };
}

/**
 * Whether a pattern's fields suit a type, and its strictness, does not depend on their values. So a fast path that
 * gives what `general` does for one text does so for all.
 */
function ifSameAs(general: ReadText, from: Layout, to: Layout, fraction: string): FastPath[] {
  const fastPath = rearrangement(from, to, fraction);
  const digitOf = (entry: string): string =>
    entry[0] === "S" && fraction === "000" ? "0" : SAMPLE[entry[0]][+entry[1]];
  const sample = from.map((entry) => (entry.length === 1 ? entry : digitOf(entry))).join("");
  try {
    return general(sample) === fastPath(sample) ? [fastPath] : [];
  } catch {
    return [];
  }
}

function firstOf<T>(fastPaths: readonly FastPath[], general: (text: T) => unknown): (text: T) => unknown {
  if (fastPaths.length === 0) return general;
  const [first, second] = fastPaths as (FastPath | undefined)[];
  return (text) => (typeof text === "string" ? (first?.(text) ?? second?.(text)) : undefined) ?? general(text);
}

/**
 * Puts fast paths before the general ways to read a pattern's text and to write the program's. `iso` is the pattern of
 * the latter, without a fraction. The format's timezone must be UTC, if it has one.
 */
export function withFastPaths(
  format: FormatOptions,
  iso: string,
  read: ReadText,
  write: WriteText,
): [ReadText, WriteText] {
  const layout = layoutOf(format);
  const whole = layoutOf({ pattern: iso });
  const fractional = layoutOf({ pattern: iso.replace("ss", "ss.SSS") });
  if (!layout || !whole || !fractional) return [read, write];
  // The program's text has no zeros at the end of its fraction.
  const reads = layout.includes("S0")
    ? [...ifSameAs(read, layout, fractional, "\\d\\d[1-9]"), ...ifSameAs(read, layout, whole, "000")]
    : ifSameAs(read, layout, whole, "");
  const writes = [...ifSameAs(write, whole, layout, ""), ...ifSameAs(write, fractional, layout, "\\d{3}")];
  return [firstOf(reads, read), firstOf(writes, write)];
}

/** For a `SimpleDateFormat` with a whole date and no offset: reads the milliseconds of a local time, as if in UTC. */
export function localTimeReader(format: FormatOptions): ((text: string) => number | undefined) | undefined {
  // A number there takes any digit that follows it.
  const suits = tokensOf(format).every(({ kind, text }) => (kind === "letters" ? /^[yMdHmsS]/ : /^\D+$/).test(text));
  const layout = suits ? layoutOf(format) : undefined;
  if (!layout) return undefined;
  const [year, month, day, hour, minute, second, milli] = Array.from("yMdHmsS", (letter) =>
    layout.indexOf(`${letter}0`),
  );
  if (Math.min(year, month, day) < 0) return undefined;
  const valid = validTextOf(layout, "\\d{3}");
  const at = (text: string, start: number, size = 2): number => (start < 0 ? 0 : digitsAt(text, start, start + size));
  return (text) => {
    if (!valid.test(text)) return undefined;
    const days = epochDayOf({ year: at(text, year, 4), month: at(text, month), day: at(text, day) });
    return (((days * 24 + at(text, hour)) * 60 + at(text, minute)) * 60 + at(text, second)) * 1000 + at(text, milli, 3);
  };
}
