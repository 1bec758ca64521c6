// The letters of `DateTimeFormatter`, as the steps that parse and print them.
import { quote } from "../../errors/wording.js";
import type { FormatOptions } from "../../model/options.js";
import {
  digitsAt,
  endOfDigits,
  fractionDigits,
  MINUS,
  NANO_DIGITS,
  NANOS_OF_LAST_DIGIT,
  pad,
  PLUS,
} from "../../types/digits.js";
import { formatOffset, formatOffsetMinutes } from "../iso.js";
import { parseZone, type Zone } from "../zones.js";
import * as F from "./fields.js";
import { fieldOf, NO_MATCH, parseSteps, printSteps, type Step } from "./fields.js";
import {
  badPattern,
  dayNames,
  hasAt,
  monthNames,
  requireEnglish,
  requireNamedById,
  tokensOf,
  unsupportedLetters,
  type Token,
} from "./syntax.js";

export interface StepSettings {
  readonly format: FormatOptions;
  readonly ignoresCase: boolean;
  readonly zone: Zone | undefined;
  /** The set of fields that a value has. An optional section that needs another is not printed. */
  readonly available: number;
}

const SUPPORTED = "G u y Q q M L d D E a H k K h m s S n X x Z O VV z";
const DIGITS_OF_A_LONG = 19;
/** `yy` is a year of this century. */
const CENTURY = 2000;

function numberFieldOf(letter: string): number | undefined {
  const own: Record<string, number> = { u: F.YEAR, Q: F.QUARTER, q: F.QUARTER, S: F.NANO, n: F.NANO };
  return own[letter] ?? F.commonFieldOf(letter);
}

interface Digits {
  readonly field: number;
  readonly min: number;
  readonly max: number;
  /** `plus` asks for one before more than `min` digits. */
  readonly sign: "none" | "minus" | "plus";
}

function digitsOf({ kind, text }: Token): Digits | undefined {
  const [letter] = text;
  const count = text.length;
  const field = kind === "letters" ? numberFieldOf(letter) : undefined;
  if (field === undefined || count > (letter === "S" ? NANO_DIGITS : DIGITS_OF_A_LONG)) return undefined;
  const open = { field, min: count, max: DIGITS_OF_A_LONG };
  if (letter === "S" || (count === 2 && !"nD".includes(letter))) return { ...open, max: count, sign: "none" };
  if (letter === "n") return { ...open, sign: "none" };
  if (letter === "u" || letter === "y") return { ...open, sign: count < 4 ? "minus" : "plus" };
  if (count === 1) return { ...open, sign: "minus" };
  return letter === "D" && count <= 3 ? { ...open, max: 3, sign: "none" } : undefined;
}

/** The digits that a number of open width leaves to the fixed ones that follow it directly, as in `yyyyMMdd`. */
function reservedFrom(tokens: readonly Token[], start: number): number {
  let reserved = 0;
  for (let index = start; index < tokens.length; index++) {
    const digits = digitsOf(tokens[index]);
    if (!digits) break;
    if (digits.min !== digits.max) return 0;
    reserved += digits.max;
  }
  return reserved;
}

/** The field is `base` and the number times `scale`. */
function fixedStep({ field, max }: Digits, base: number, scale: number, print: Step["print"]): Step {
  const parse: Step["parse"] = (text, at, fields) => {
    const number = at + max <= text.length ? digitsAt(text, at, at + max) : NO_MATCH;
    return number >= 0 && fields.add(field, base + number * scale) ? at + max : NO_MATCH;
  };
  return { needs: 1 << field, parse, print };
}

function numberStep(letter: string, digits: Digits, reserved: number): Step {
  const { field, min, max, sign } = digits;
  if (letter === "S")
    return fixedStep(digits, 0, NANOS_OF_LAST_DIGIT[max], ({ time }) => fractionDigits(time.nano, max));
  if (max === 2 && field <= F.YEAR)
    return fixedStep(digits, CENTURY, 1, (moment) => pad(Math.abs(fieldOf(field, moment)) % 100));
  const print: Step["print"] = (moment) => {
    const value = fieldOf(field, moment);
    const text = pad(Math.abs(value), min);
    return value < 0 ? `-${text}` : sign === "plus" && text.length > min ? `+${text}` : text;
  };
  if (min === max) return fixedStep(digits, 0, 1, print);

  const parse: Step["parse"] = (text, at, fields) => {
    const first = at < text.length ? text.charCodeAt(at) : 0;
    const isNegative = first === MINUS && sign !== "none";
    const hasPlus = first === PLUS && sign === "plus";
    const start = isNegative || hasPlus ? at + 1 : at;
    const found = endOfDigits(text, start) - start;
    const count = Math.max(min, Math.min(found - reserved, max));
    if (found < min || (sign === "plus" && !isNegative && hasPlus !== count > min)) return NO_MATCH;
    const size = digitsAt(text, start, start + count);
    return !(isNegative && size === 0) && fields.add(field, isNegative ? -size : size) ? start + count : NO_MATCH;
  };
  return { needs: 1 << field, parse, print };
}

function literalStep(literal: string, ignoresCase: boolean): Step {
  const code = literal.charCodeAt(0);
  const parse: Step["parse"] =
    literal.length === 1 && !ignoresCase
      ? (text, at) => (at < text.length && text.charCodeAt(at) === code ? at + 1 : NO_MATCH)
      : (text, at) => (hasAt(text, at, literal, ignoresCase) ? at + literal.length : NO_MATCH);
  return { needs: 0, parse, print: () => literal };
}

/** `first` is the value of the first word. */
function wordStep(field: number, words: readonly string[], first: number, ignoresCase: boolean): Step {
  const parse: Step["parse"] = (text, at, fields) => {
    const index = words.findIndex((word) => hasAt(text, at, word, ignoresCase));
    return index >= 0 && fields.add(field, first + index) ? at + words[index].length : NO_MATCH;
  };
  return { needs: 1 << field, parse, print: (moment) => words[fieldOf(field, moment) - first] };
}

function wordsOf(letters: string): [field: number, words: string[], first: number] | undefined {
  const isFull = letters.length === 4;
  if (/^(?:M{3,4}|L{3,4})$/.test(letters)) return [F.MONTH, monthNames(isFull), 1];
  if (/^E{1,4}$/.test(letters)) return [F.DAY_OF_WEEK, dayNames(isFull), 1];
  if (/^G{1,4}$/.test(letters)) return [F.ERA, isFull ? ["Before Christ", "Anno Domini"] : ["BC", "AD"], 0];
  if (/^(?:QQQ|qqq)$/.test(letters)) return [F.QUARTER, ["Q1", "Q2", "Q3", "Q4"], 1];
  return letters === "a" ? [F.AM_PM, ["AM", "PM"], 0] : undefined;
}

/** `form` has groups for the sign, the hours, the minutes and the seconds. `zero` is what stands for no offset. */
function offsetStep(form: string, zero: string, print: (offset: number) => string, ignoresCase: boolean): Step {
  const pattern = new RegExp(form, ignoresCase ? "yi" : "y");
  const parse: Step["parse"] = (text, at, fields) => {
    if (zero !== "" && hasAt(text, at, zero, ignoresCase)) return fields.add(F.OFFSET, 0) ? at + zero.length : NO_MATCH;
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (!match) return NO_MATCH;
    const part = (digits = ""): number => digitsAt(digits, 0, digits.length);
    const size = part(match[2]) * 3600 + part(match[3]) * 60 + part(match[4]);
    return fields.add(F.OFFSET, match[1] === "-" ? 0 - size : size) ? pattern.lastIndex : NO_MATCH;
  };
  return { needs: 1 << F.OFFSET, parse, print: ({ offset }) => print(offset) };
}

/** `X` to `XXXXX`: `+02`, `+0200`, `+02:00`, and the last two with any seconds. */
function isoOffsetStep(count: number, zero: string, ignoresCase: boolean): Step {
  const colon = count === 3 || count === 5 ? ":" : "";
  const sixtieth = `(?:${colon}([0-5]\\d))`;
  const form = `([-+])([01]\\d|2[0-3])${sixtieth}${count === 1 ? "?" : count > 3 ? `${sixtieth}?` : ""}`;
  const print = (offset: number): string => {
    if (Math.abs(offset) < (count > 3 ? 1 : 60)) return zero;
    const text = count > 3 ? formatOffset(offset, colon) : formatOffsetMinutes(offset, colon);
    return count === 1 && text.endsWith("00") ? text.slice(0, 3) : text;
  };
  return offsetStep(form, zero, print, ignoresCase);
}

/** `GMT+2`, or in full `GMT+02:00`. */
function gmtOffsetStep(isFull: boolean, ignoresCase: boolean): Step {
  const form = `GMT(?:([-+])(\\d\\d${isFull ? "" : "?"})(?::(\\d\\d)(?::(\\d\\d))?)${isFull ? "" : "?"}|(?![-+]))`;
  const print = (offset: number): string => {
    const text = offset === 0 ? "" : formatOffset(offset);
    return `GMT${isFull ? text : text.replace(/^(.)0/, "$1").replace(/:00$/, "")}`;
  };
  return offsetStep(form, "", print, ignoresCase);
}

function zoneStep(): Step {
  const pattern = /(?:UTC|GMT|UT)?[-+]\d\d:\d\d(?::\d\d)?|[A-Z][\w/+-]{0,63}/y;
  const parse: Step["parse"] = (text, at, fields) => {
    pattern.lastIndex = at;
    fields.zone = parseZone(pattern.exec(text)?.[0] ?? "");
    return fields.zone ? pattern.lastIndex : NO_MATCH;
  };
  return { needs: 1 << F.ZONE, parse, print: ({ offset }, zone) => zone?.id ?? formatOffset(offset) };
}

function letterStep(letters: string, { format, ignoresCase, zone }: StepSettings): Step {
  const count = letters.length;
  const words = wordsOf(letters);
  if (words || /^(?:O|OOOO|ZZZZ|z{1,3})$/.test(letters)) requireEnglish(format, letters);
  if (words) return wordStep(...words, ignoresCase);
  if (/^(?:X{1,5}|ZZZZZ)$/.test(letters)) return isoOffsetStep(count, "Z", ignoresCase);
  if (/^x{1,5}$/.test(letters))
    return isoOffsetStep(count, count === 1 ? "+00" : count % 2 === 0 ? "+0000" : "+00:00", ignoresCase);
  if (/^Z{1,3}$/.test(letters)) return isoOffsetStep(2, "+0000", ignoresCase);
  if (/^(?:O|OOOO|ZZZZ)$/.test(letters)) return gmtOffsetStep(count === 4, ignoresCase);
  if (!/^(?:VV|z{1,3})$/.test(letters)) return unsupportedLetters(format, letters, SUPPORTED);
  if (letters !== "VV") requireNamedById(format, zone);
  return zoneStep();
}

export function needsOf(steps: readonly Step[]): number {
  return steps.reduce((needs, step) => needs | step.needs, 0);
}

function optionalStep(steps: readonly Step[], available: number): Step {
  const parse: Step["parse"] = (text, at, fields) => {
    const { present, zone } = fields;
    const end = parseSteps(steps, text, at, fields);
    if (end !== NO_MATCH) return end;
    fields.present = present;
    fields.zone = zone;
    return at;
  };
  const printed = (needsOf(steps) & ~available) === 0 ? steps : [];
  return { needs: 0, parse, print: (moment, zone) => printSteps(printed, moment, zone) };
}

/** @throws {InvalidDefinitionError} for a pattern that Java refuses, or that cannot be followed exactly. */
export function stepsOf(settings: StepSettings): Step[] {
  const { format, ignoresCase, available } = settings;
  const tokens = tokensOf(format);
  let steps: Step[] = [];
  const outer: Step[][] = [];
  const closeSection = (): void => {
    const section = optionalStep(steps, available);
    steps = outer.pop() ?? badPattern(format, "has a ] without its [");
    steps.push(section);
  };
  tokens.forEach((token, index) => {
    const { kind, text } = token;
    const digits = digitsOf(token);
    if (digits) steps.push(numberStep(text[0], digits, reservedFrom(tokens, index + 1)));
    else if (kind === "letters") steps.push(letterStep(text, settings));
    else if (kind === "quoted" || !"[]{}#".includes(text)) steps.push(literalStep(text, ignoresCase));
    else if (text === "]") closeSection();
    else if (text !== "[") badPattern(format, `has ${quote(text)}, which Java reserves. Put it in single quotes`);
    else {
      outer.push(steps);
      steps = [];
    }
  });
  while (outer.length > 0) closeSection();
  return steps;
}
