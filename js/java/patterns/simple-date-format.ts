// A `@JsonFormat` pattern on a `java.util.Date`, for which Jackson makes a `SimpleDateFormat`. That is far more
// forgiving than `DateTimeFormatter`: a number has any width, a missing field is that of 1970-01-01T00:00, and text
// after the pattern's end is ignored.
import { quote } from "../../errors/wording.js";
import type { FormatOptions } from "../../model/options.js";
import { offsetOfZoneName } from "../../types/date.js";
import { epochDayOf, momentOf, SECONDS_PER_DAY, type OffsetDateTime } from "../calendar.js";
import { digitsAt, endOfDigits, MINUS, pad } from "../../types/digits.js";
import { formatOffsetMinutes } from "../iso.js";
import { NANOS_PER_MILLI } from "../spans.js";
import { offsetOfLocal, type Zone } from "../zones.js";
import * as F from "./fields.js";
import { fieldOf, Fields, NO_MATCH, parseSteps, printSteps, type Step } from "./fields.js";
import { localTimeReader } from "./layouts.js";
import { readBackCheck } from "./read-back.js";
import { needsOf } from "./steps.js";
import {
  badPattern,
  dayNames,
  hasAt,
  monthNames,
  requireEnglish,
  requireNamedById,
  tokensOf,
  unsupportedLetters,
  type TextFormat,
  type Token,
} from "./syntax.js";

const SUPPORTED = "G y M L d D E u a H k K h m s S X Z z";
const MAX_INT = 0x7fffffff;
const SPACE = 0x20;
const TAB = 0x09;
/** A year of two digits is at most so many years ago. */
const YEARS_BACK = 80;
/** Not a `ChronoField`: it marks a year that had two digits. */
const SHORT_YEAR = F.YEAR;

/** The date and time of epoch milliseconds on the clocks of a zone. */
export function momentOfDate(milliseconds: number, zone: Zone): OffsetDateTime {
  const seconds = Math.floor(milliseconds / 1000);
  const offset = zone.offsetAtSecond(seconds);
  return momentOf(0, seconds + offset, (milliseconds - seconds * 1000) * NANOS_PER_MILLI, offset) as OffsetDateTime;
}

/** The epoch milliseconds of a local time, as `Calendar` has them. */
export function fromLocal(milliseconds: number, zone: Zone): number {
  return milliseconds - offsetOfLocal(zone, Math.floor(milliseconds / 1000), "later") * 1000;
}

function skipSpaces(text: string, at: number): number {
  while (at < text.length && (text.charCodeAt(at) === SPACE || text.charCodeAt(at) === TAB)) at++;
  return at;
}

function numberFieldOf(token: Token | undefined): number | undefined {
  if (token?.kind !== "letters" || /^(?:MMM|LLL)/.test(token.text)) return undefined;
  const [letter] = token.text;
  return letter === "S" ? F.NANO : letter === "u" ? F.DAY_OF_WEEK : F.commonFieldOf(letter);
}

/** Only a number that another follows directly keeps to its width. `S` counts milliseconds, and is no fraction. */
function numberStep(field: number, count: number, keepsWidth: boolean): Step {
  const scale = field === F.NANO ? NANOS_PER_MILLI : 1;
  const mayBeShortYear = field === F.YEAR_OF_ERA && count <= 2;
  const parse: Step["parse"] = (text, at, fields) => {
    const first = skipSpaces(text, at);
    const start = first < text.length && text.charCodeAt(first) === MINUS ? first + 1 : first;
    const end = Math.min(endOfDigits(text, start), keepsWidth ? at + count : text.length);
    const size = digitsAt(text, start, end);
    if (end <= start || size > MAX_INT) return NO_MATCH;
    fields.set(field, (start === first ? size : 0 - size) * scale);
    if (mayBeShortYear && start === first && end - start === 2) fields.set(SHORT_YEAR, size);
    return end;
  };
  const print: Step["print"] =
    mayBeShortYear && count === 2
      ? (moment) => pad(fieldOf(field, moment) % 100)
      : (moment) => pad(fieldOf(field, moment) / scale, count);
  return { needs: 1 << field, parse, print };
}

/** Either length of a word is read, in any case. `first` is the value of the first word. */
function wordStep(field: number, wordsOf: (isFull: boolean) => string[], first: number, count: number): Step {
  const printed = wordsOf(count >= 4);
  const known = [...wordsOf(true), ...wordsOf(false)].map((word) => word.toLowerCase());
  const longest = Math.max(...known.map((word) => word.length));
  const parse: Step["parse"] = (text, at, fields) => {
    const found = text.slice(at, at + longest).toLowerCase();
    const index = known.findIndex((word) => found.startsWith(word));
    if (index < 0) return NO_MATCH;
    fields.set(field, first + (index % printed.length));
    return at + known[index].length;
  };
  return { needs: 1 << field, parse, print: (moment) => printed[fieldOf(field, moment) - first] };
}

/** `pattern` has groups for the sign, the hours and the minutes. Without them, it has matched a zone's name. */
function offsetStep(pattern: RegExp, print: Step["print"]): Step {
  const parse: Step["parse"] = (text, at, fields) => {
    pattern.lastIndex = skipSpaces(text, at);
    const match = pattern.exec(text);
    if (!match) return NO_MATCH;
    const [found, sign, hours, minutes = "0"] = match;
    const size = sign ? Number(hours) * 3600 + Number(minutes) * 60 : offsetOfZoneName(found === "Z" ? "UTC" : found);
    if (size === undefined) return NO_MATCH;
    fields.set(F.OFFSET, sign === "-" ? 0 - size : size);
    return pattern.lastIndex;
  };
  return { needs: 1 << F.OFFSET, parse, print };
}

function isoOffsetStep(count: number): Step {
  const colon = count === 3 ? ":" : "";
  const pattern = new RegExp(`Z|([-+])([01]\\d|2[0-3])${count === 1 ? "" : `${colon}([0-5]\\d)`}`, "y");
  const size = count === 1 ? 3 : undefined;
  return offsetStep(pattern, ({ offset }) => (offset === 0 ? "Z" : formatOffsetMinutes(offset, colon).slice(0, size)));
}

/** `+0200`, `GMT+2:00` or a name. */
function anyZoneStep(print: Step["print"]): Step {
  const pattern =
    /(?:GMT(?=[-+]\d\d?:)|(?=[-+]\d{4}))([-+])([01]\d|2[0-3]|\d(?=:)):?([0-5]\d)|(?!GMT[-+])[a-z]{3,4}(?![a-z])/iy;
  return offsetStep(pattern, print);
}

function letterStep(letters: string, format: FormatOptions, zone: Zone): Step {
  const [letter] = letters;
  const count = letters.length;
  if ("MLEaGz".includes(letter)) requireEnglish(format, letters);
  if (letter === "M" || letter === "L") return wordStep(F.MONTH, monthNames, 1, count);
  if (letter === "E") return wordStep(F.DAY_OF_WEEK, dayNames, 1, count);
  if (letter === "a") return wordStep(F.AM_PM, () => ["AM", "PM"], 0, count);
  if (letter === "G") return wordStep(F.ERA, () => ["BC", "AD"], 0, count);
  if (letter === "X" && count <= 3) return isoOffsetStep(count);
  if (letter === "Z") return anyZoneStep(({ offset }) => formatOffsetMinutes(offset, ""));
  if (letter !== "z" || count > 3) return unsupportedLetters(format, letters, SUPPORTED);
  requireNamedById(format, zone);
  return anyZoneStep(() => zone.id);
}

function literalStep(literal: string): Step {
  return {
    needs: 0,
    parse: (text, at) => (hasAt(text, at, literal, false) ? at + literal.length : NO_MATCH),
    print: () => literal,
  };
}

/** Java writes other digits in these languages, or another calendar. */
function requireAsciiDigits(format: FormatOptions): void {
  const others =
    /^(?:(?:ar|as|bn|ccp|ckb|dz|fa|ff|ks|lrc|mai|mni|mr|my|mzn|ne|pa|ps|sa|sat|sd|th|ur|uz)(?![a-z])|ja.JP.JP)/i;
  if (others.test(format.locale ?? ""))
    badPattern(format, `is not supported in the locale ${quote(format.locale ?? "")}`);
}

function stepsOf(format: FormatOptions, zone: Zone): Step[] {
  requireAsciiDigits(format);
  const tokens = tokensOf(format);
  const steps = tokens.map((token, index) => {
    const field = numberFieldOf(token);
    if (field !== undefined)
      return numberStep(field, token.text.length, numberFieldOf(tokens[index + 1]) !== undefined);
    return token.kind === "letters" ? letterStep(token.text, format, zone) : literalStep(token.text);
  });
  // In these cases `Calendar` decides by the weeks of a locale, or by the order in which fields were set.
  const count = (...fields: number[]): number =>
    fields.filter((field) => steps.some(({ needs }) => needs === 1 << field)).length;
  if (count(F.DAY, F.DAY_OF_YEAR) > 1 || count(F.DAY_OF_YEAR, F.MONTH) > 1)
    badPattern(format, "has both a month's day and D, the day of the year. A month's day is d");
  if (count(F.DAY_OF_WEEK) > count(F.DAY, F.DAY_OF_YEAR)) badPattern(format, "has a day of the week without its date");
  if (count(F.HOUR, F.CLOCK_HOUR, F.HOUR_OF_AM_PM, F.CLOCK_HOUR_OF_AM_PM) > 1)
    badPattern(format, "has two kinds of hour");
  return steps;
}

function hourIn(fields: Fields): number {
  const clockHour = fields.get(F.CLOCK_HOUR);
  if (fields.has(F.HOUR) || fields.has(F.CLOCK_HOUR)) return fields.get(F.HOUR, clockHour === 24 ? 0 : clockHour);
  const hour = fields.get(F.CLOCK_HOUR_OF_AM_PM, 12);
  return fields.get(F.AM_PM, 0) * 12 + fields.get(F.HOUR_OF_AM_PM, hour === 12 ? 0 : hour);
}

/** What a field has too much is carried into the next. */
function millisecondsIn(fields: Fields, zone: Zone): number {
  const yearOfEra = fields.get(F.YEAR_OF_ERA, 1970);
  const months = (fields.get(F.ERA, 1) === 1 ? yearOfEra : 1 - yearOfEra) * 12 + fields.get(F.MONTH, 1) - 1;
  const year = Math.floor(months / 12);
  const days = epochDayOf({
    year,
    month: months - year * 12 + 1,
    day: fields.get(F.DAY, fields.get(F.DAY_OF_YEAR, 1)),
  });
  const seconds =
    days * SECONDS_PER_DAY + hourIn(fields) * 3600 + fields.get(F.MINUTE, 0) * 60 + fields.get(F.SECOND, 0);
  const local = seconds * 1000 + fields.get(F.NANO, 0) / NANOS_PER_MILLI;
  return fields.has(F.OFFSET) ? local - fields.get(F.OFFSET) * 1000 : fromLocal(local, zone);
}

/** Of epoch milliseconds, which may lie outside the range of a `Date`. */
export function simpleDateFormat(format: FormatOptions, zone: Zone): TextFormat<number> {
  const steps = stepsOf(format, zone);
  const fields = new Fields();
  const centuryStart = new Date();
  centuryStart.setUTCFullYear(centuryStart.getUTCFullYear() - YEARS_BACK);

  const inCentury = (): number => {
    const first = centuryStart.getUTCFullYear();
    const year = Math.floor(first / 100) * 100 + fields.get(SHORT_YEAR);
    fields.set(F.YEAR_OF_ERA, year);
    const isTooEarly = year === first ? millisecondsIn(fields, zone) < centuryStart.getTime() : year < first;
    return isTooEarly ? year + 100 : year;
  };
  const hasCarried = (milliseconds: number): boolean => {
    const offset = fields.get(F.OFFSET);
    const moment = momentOfDate(milliseconds, fields.has(F.OFFSET) ? { ...zone, offsetAtSecond: () => offset } : zone);
    return !moment || !fields.agreeWith(moment, ~(1 << SHORT_YEAR));
  };
  // Only the general way refuses a time that the clocks skipped.
  const quickly = zone.isFixed || format.lenient !== false ? localTimeReader(format) : undefined;
  const parse = (text: string): number | undefined => {
    const local = quickly?.(text);
    if (local !== undefined) return fromLocal(local, zone);
    fields.present = 0;
    if (parseSteps(steps, text, 0, fields) === NO_MATCH) return undefined;
    if (fields.has(SHORT_YEAR)) fields.set(F.YEAR_OF_ERA, inCentury());
    const milliseconds = millisecondsIn(fields, zone);
    return format.lenient === false && hasCarried(milliseconds) ? undefined : milliseconds;
  };
  const checked = readBackCheck(format.pattern ?? "", needsOf(steps));
  const print = (milliseconds: number): string => {
    const moment = momentOfDate(milliseconds, zone);
    const text = printSteps(steps, moment, zone);
    const back = parse(text);
    return checked(moment, text, back === undefined ? undefined : momentOfDate(back, zone));
  };
  return {
    label: `a date in the pattern ${quote(format.pattern ?? "")}`,
    parse,
    format: print,
  };
}
