// ISO 8601 text, as java.time reads and writes it. A parser gives `undefined` for text that Java refuses.
import {
  dateOf,
  MAX_INSTANT_YEAR,
  timeOf,
  type CalendarDate,
  type ClockTime,
  type DateTime,
  type OffsetDateTime,
} from "./calendar.js";
import {
  COLON,
  digitsAt,
  DOT,
  fractionAt,
  fractionDigits,
  isDigit,
  MINUS,
  NANO_DIGITS,
  onesOf,
  pad,
  PLUS,
  tensOf,
  twoDigitsAt,
  UPPER_T,
} from "../types/digits.js";

/**
 * Java has three ways to write a time. All drop a fraction of zero.
 * - `formatter`: always seconds, and the fraction without trailing zeros.
 * - `instant`: always seconds, and the fraction in groups of three digits.
 * - `toString`: the same groups, and no seconds when nothing follows the minutes.
 */
export type TimeStyle = "formatter" | "instant" | "toString";

// Patterns for text that is valid and as Java writes it. They leave 29 February, years beyond 9999 and the rarest
// offsets to the parsers.
export const CANONICAL_MONTH_AND_DAY =
  "(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)";
export const CANONICAL_MINUTE = "(?:[01]\\d|2[0-3]):[0-5]\\d";
export const CANONICAL_OFFSET = "(?:Z|[-+](?!00:00)(?:0\\d|1[0-7]):[0-5]\\d)";
export const FORMATTER_FRACTION = "(?:\\.\\d{0,8}[1-9])?";
export const INSTANT_FRACTION = "(?:\\.(?:\\d{3}){1,3}(?<!000))?";
export const canonicalDate = (): string => `\\d{4}-${CANONICAL_MONTH_AND_DAY}`;
export const canonicalTime = (fraction: string): string => `${CANONICAL_MINUTE}:[0-5]\\d${fraction}`;
export const canonicalDateTime = (fraction: string): string => `${canonicalDate()}T${canonicalTime(fraction)}`;

export const MAX_OFFSET = 64_800;

const LOWER_Z = 0x7a;
const CASE_BIT = 0x20;
const DATE_SIZE = 10;
const MAX_YEAR_DIGITS = 10;

/** Four digits; or more after a plus; or as many or more after a minus. */
function parseYearOfDate(text: string, end: number): number | undefined {
  const sign = text.charCodeAt(0);
  const isSigned = sign === MINUS || sign === PLUS;
  const fits = isSigned ? end - 1 >= (sign === PLUS ? 5 : 4) && end - 1 <= MAX_YEAR_DIGITS : end === 4;
  const size = fits ? digitsAt(text, isSigned ? 1 : 0, end) : -1;
  return sign === MINUS ? (size > 0 ? -size : undefined) : size >= 0 ? size : undefined;
}

export function parseDate(text: string, end = text.length, maxYear?: number): CalendarDate | undefined {
  if (end < DATE_SIZE || text.charCodeAt(end - 6) !== MINUS || text.charCodeAt(end - 3) !== MINUS) return undefined;
  return dateOf(parseYearOfDate(text, end - 6), twoDigitsAt(text, end - 5), twoDigitsAt(text, end - 2), maxYear);
}

/** `HH:mm`, and then perhaps `:ss`, and then perhaps a point with up to nine digits. */
export function parseTime(text: string, start = 0, end = text.length): ClockTime | undefined {
  const size = end - start;
  if (size < 5 || text.charCodeAt(start + 2) !== COLON) return undefined;
  if (size > 5 && (size < 8 || text.charCodeAt(start + 5) !== COLON)) return undefined;
  if (size > 8 && text.charCodeAt(start + 8) !== DOT) return undefined;
  const second = size > 5 ? twoDigitsAt(text, start + 6) : 0;
  const nano = size > 8 ? fractionAt(text, start + 9, end) : 0;
  return timeOf(twoDigitsAt(text, start), twoDigitsAt(text, start + 3), second, nano);
}

/** Where the `T` stands between a date and a time, or -1. */
export function separatorOf(text: string): number {
  return text.length > DATE_SIZE && text.charCodeAt(DATE_SIZE) === UPPER_T ? DATE_SIZE : text.search(/T/i);
}

export function parseDateTime(text: string, end = text.length): DateTime | undefined {
  const at = separatorOf(text);
  const date = parseDate(text, at);
  const time = date && parseTime(text, at + 1, end);
  return date && time && { date, time };
}

/** The seconds of an offset in any spelling of `ZoneOffset.of`: `Z`, `+2`, `+02`, `+0230`, `+02:30:15`. */
export function parseOffset(text: string, start = 0): number | undefined {
  const size = text.length - start;
  if (size < 2) return size === 1 && text[start] === "Z" ? 0 : undefined;
  const sign = text.charCodeAt(start);
  const hasColons = size > 3 && text.charCodeAt(start + 3) === COLON;
  const step = hasColons ? 3 : 2;
  const hasSeconds = size === 3 + 2 * step;
  const hasMinutes = hasSeconds || size === 3 + step;
  if ((sign !== PLUS && sign !== MINUS) || (size > 3 && !hasMinutes)) return undefined;
  if (hasSeconds && hasColons && text.charCodeAt(start + 6) !== COLON) return undefined;
  const hours = size === 2 ? digitsAt(text, start + 1, start + 2) : twoDigitsAt(text, start + 1);
  const minutes = hasMinutes ? twoDigitsAt(text, start + 1 + step) : 0;
  const seconds = hasSeconds ? twoDigitsAt(text, start + 1 + 2 * step) : 0;
  const total = hours * 3600 + minutes * 60 + seconds;
  if ((hours | minutes | seconds) < 0 || minutes > 59 || seconds > 59 || total > MAX_OFFSET) return undefined;
  return sign === MINUS ? 0 - total : total;
}

/** Where the offset starts that follows a time: at the last character that is no digit or colon. */
export function startOfOffset(text: string): number {
  let at = text.length - 1;
  for (let code; at > 0 && (isDigit((code = text.charCodeAt(at))) || code === COLON);) at--;
  return at;
}

/** After a time, `z` is an offset too, but `+2` and `+023015` are not. */
export function parseOffsetAfterTime(text: string, start: number): number | undefined {
  const size = text.length - start;
  if (size === 1) return (text.charCodeAt(start) | CASE_BIT) === LOWER_Z ? 0 : undefined;
  return size === 2 || size === 7 ? undefined : parseOffset(text, start);
}

/** Within the years of an `Instant`. */
export function parseMoment(text: string): OffsetDateTime | undefined {
  const at = separatorOf(text);
  const date = parseDate(text, at, MAX_INSTANT_YEAR);
  if (!date) return undefined;
  const end = startOfOffset(text);
  const time = parseTime(text, at + 1, end);
  const offset = parseOffsetAfterTime(text, end);
  return time && offset !== undefined ? { date, time, offset } : undefined;
}

/** At least four digits, and a sign only when it is negative. */
export function formatYear(year: number): string {
  return (year < 0 ? "-" : "") + pad(Math.abs(year), 4);
}

function hasFourDigits(year: number): boolean {
  return year >= 0 && year <= 9999;
}

export function formatDate({ year, month, day }: CalendarDate): string {
  if (!hasFourDigits(year)) return `${year > 0 ? "+" : ""}${formatYear(year)}-${pad(month)}-${pad(day)}`;
  const century = (year / 100) | 0;
  // prettier-ignore
  return String.fromCharCode(
    tensOf(century), onesOf(century), tensOf(year), onesOf(year), MINUS,
    tensOf(month), onesOf(month), MINUS, tensOf(day), onesOf(day),
  );
}

/** The point and the digits after it, without the zeros at the end that fill a group of `groupSize`. */
export function formatFraction(nano: number, groupSize: 1 | 3 = 1): string {
  if (nano === 0) return "";
  let count = NANO_DIGITS;
  let rest = nano | 0;
  for (; rest % 1000 === 0; count -= 3) rest = (rest / 1000) | 0;
  if (groupSize === 1) for (; rest % 10 === 0; count--) rest = (rest / 10) | 0;
  return `.${fractionDigits(nano, count)}`;
}

export function formatTime({ hour, minute, second, nano }: ClockTime, style: TimeStyle): string {
  // prettier-ignore
  const text = String.fromCharCode(
    tensOf(hour), onesOf(hour), COLON, tensOf(minute), onesOf(minute), COLON, tensOf(second), onesOf(second),
  );
  if (nano === 0) return style === "toString" && second === 0 ? text.slice(0, 5) : text;
  return text + formatFraction(nano, style === "formatter" ? 1 : 3);
}

export function formatDateTime({ date, time }: DateTime, style: TimeStyle): string {
  const { year, month, day } = date;
  if (!hasFourDigits(year) || style === "toString") return `${formatDate(date)}T${formatTime(time, style)}`;
  // One string in place of three and their two joints.
  const { hour, minute, second, nano } = time;
  const century = (year / 100) | 0;
  // prettier-ignore
  const text = String.fromCharCode(
    tensOf(century), onesOf(century), tensOf(year), onesOf(year), MINUS,
    tensOf(month), onesOf(month), MINUS, tensOf(day), onesOf(day), UPPER_T,
    tensOf(hour), onesOf(hour), COLON, tensOf(minute), onesOf(minute), COLON, tensOf(second), onesOf(second),
  );
  return nano === 0 ? text : text + formatFraction(nano, style === "formatter" ? 1 : 3);
}

/** The sign, hours and minutes of an offset. Its seconds are cut off. */
export function formatOffsetMinutes(offset: number, separator: string): string {
  const minutes = (Math.abs(offset) / 60) | 0;
  return (offset <= -60 ? "-" : "+") + pad((minutes / 60) | 0) + separator + pad(minutes % 60);
}

export function formatOffset(offset: number, separator = ":"): string {
  if (offset === 0) return "Z";
  const size = Math.abs(offset);
  const text = formatOffsetMinutes(size, separator) + (size % 60 === 0 ? "" : separator + pad(size % 60));
  return offset < 0 ? `-${text.slice(1)}` : text;
}
