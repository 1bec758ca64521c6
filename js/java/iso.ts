// ISO 8601 text, as java.time reads and writes it. A parser gives `undefined` for text that Java refuses.
import { dateOf, timeOf, within, type CalendarDate, type ClockTime, type DateTime } from "./calendar.js";

/**
 * Java has three ways to write a time. All drop a fraction of zero.
 * - `formatter`: always seconds, and the fraction without trailing zeros.
 * - `instant`: always seconds, and the fraction in groups of three digits.
 * - `toString`: the same groups, and no seconds when nothing follows the minutes.
 */
export type TimeStyle = "formatter" | "instant" | "toString";

// Patterns for text that is valid and as Java writes it. They leave 29 February and years beyond 9999 to the parsers.
export const USUAL_DATE =
  "\\d{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)";
export const USUAL_TIME = "(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d";
export const FORMATTER_FRACTION = "(?:\\.\\d{0,8}[1-9])?";
export const INSTANT_FRACTION = "(?:\\.(?:\\d{3}){1,3}(?<!000))?";

const MAX_OFFSET = 18 * 3600;

export function pad(value: number | bigint, width = 2): string {
  return String(value).padStart(width, "0");
}

/** The nanoseconds of the digits after a point. */
export function parseFraction(digits = ""): number {
  return Number(digits.padEnd(9, "0"));
}

/** The point and the digits after it, without trailing zeros. */
export function formatFraction(nano: number | bigint): string {
  return `.${pad(nano, 9)}`.replace(/\.?0*$/, "");
}

export function parseDate(text: string): CalendarDate | undefined {
  const match = /^(\d{4}|\+\d{5,10}|-(?!0+-)\d{4,10})-(\d\d)-(\d\d)$/.exec(text);
  return match ? dateOf(Number(match[1]), Number(match[2]), Number(match[3])) : undefined;
}

/** At least four digits, and a sign only when it is negative. */
export function formatYear(year: number): string {
  return (year < 0 ? "-" : "") + pad(Math.abs(year), 4);
}

export function formatDate({ year, month, day }: CalendarDate): string {
  return `${year > 9999 ? "+" : ""}${formatYear(year)}-${pad(month)}-${pad(day)}`;
}

export function parseTime(text: string): ClockTime | undefined {
  const match = /^(\d\d):(\d\d)(?::(\d\d)(?:\.(\d{0,9}))?)?$/.exec(text);
  return match ? timeOf(Number(match[1]), Number(match[2]), Number(match[3] ?? 0), parseFraction(match[4])) : undefined;
}

export function formatTime({ hour, minute, second, nano }: ClockTime, style: TimeStyle): string {
  const start = `${pad(hour)}:${pad(minute)}`;
  if (nano === 0) return style === "toString" && second === 0 ? start : `${start}:${pad(second)}`;
  const fraction = style === "formatter" ? formatFraction(nano) : `.${pad(nano, 9)}`.replace(/(?:000){1,2}$/, "");
  return `${start}:${pad(second)}${fraction}`;
}

export function parseDateTime(text: string): DateTime | undefined {
  const at = text.search(/T/i);
  const date = at < 0 ? undefined : parseDate(text.slice(0, at));
  const time = date && parseTime(text.slice(at + 1));
  return date && time && { date, time };
}

export function formatDateTime({ date, time }: DateTime, style: TimeStyle): string {
  return `${formatDate(date)}T${formatTime(time, style)}`;
}

/** The seconds of an offset in any spelling of `ZoneOffset.of`: `Z`, `+2`, `+02`, `+0230`, `+02:30:15`. */
export function parseOffset(text: string): number | undefined {
  if (text === "Z") return 0;
  const match = /^([-+])(?:(\d)|(\d\d)(?:(:?)([0-5]\d)(?:\4([0-5]\d))?)?)$/.exec(text);
  if (!match) return undefined;
  const [, sign, digit, hours = digit, , minutes = 0, seconds = 0] = match;
  const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  return within(size, 0, MAX_OFFSET) ? (sign === "-" ? 0 - size : size) : undefined;
}

export function formatOffset(offset: number): string {
  if (offset === 0) return "Z";
  const size = Math.abs(offset);
  const seconds = size % 60 === 0 ? "" : `:${pad(size % 60)}`;
  return `${offset < 0 ? "-" : "+"}${pad(Math.floor(size / 3600))}:${pad(Math.floor(size / 60) % 60)}${seconds}`;
}

/** Cuts the offset off a time, or off a date with a time. `spelling` is the offset's text. */
export function splitOffset(text: string): { local: string; offset: number; spelling: string } | undefined {
  const match = /(?:Z|[-+]\d\d(?:\d\d|(?::\d\d){1,2})?)$/i.exec(text);
  const offset = match ? parseOffset(match[0].toUpperCase()) : undefined;
  return match && offset !== undefined ? { local: text.slice(0, match.index), offset, spelling: match[0] } : undefined;
}
