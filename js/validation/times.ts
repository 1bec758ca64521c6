// Constraints on a `Date`, or on the ISO text of a java.time type. The present is as wide as the type: a whole day for
// a date, and a whole year for a year.
import { epochNanoOf, momentOfEpochNano, atOffset, nanoOfDay, type OffsetDateTime } from "../java/calendar.js";
import { parseDate, parseDateTime, parseTime } from "../java/iso.js";
import { parseMonthDay, parseYear, parseYearMonth } from "../java/local-times.js";
import { parseOffsetTime, parseZonedDateTime } from "../java/offset-times.js";
import { parseZone } from "../java/zones.js";
import { builtIn, unexpectedType } from "./built-in.js";
import type { Constraint, ConstraintContext, ConstraintOptions } from "./constraint.js";
import type { MessageKey } from "./messages.js";

/** Never `undefined`: `validate` has checked the clock and the zone, and every `Date` lies within Java's years. */
function localNow({ now, timeZone }: ConstraintContext): OffsetDateTime {
  const utc = momentOfEpochNano(BigInt(now.getTime()) * 1_000_000n)!;
  const offset =
    timeZone === undefined ? Math.round(now.getTimezoneOffset() * -60) : parseZone(timeZone)!.offsetAt(utc);
  return atOffset(utc, offset)!;
}

/** Below 0 for the past, and above 0 for the future. */
function compareText(text: string, now: OffsetDateTime): number | bigint | undefined {
  const moment = parseZonedDateTime(text);
  if (moment) return epochNanoOf(moment, moment.offset) - epochNanoOf(now, now.offset);
  const dateTime = parseDateTime(text);
  if (dateTime) return epochNanoOf(dateTime) - epochNanoOf(now);
  const offsetTime = parseOffsetTime(text);
  if (offsetTime) return nanoOfDay(offsetTime.time, offsetTime.offset) - nanoOfDay(now.time, now.offset);
  const time = parseTime(text);
  if (time) return nanoOfDay(time) - nanoOfDay(now.time);

  const { year, month, day } = now.date;
  const date = parseDate(text);
  if (date) return date.year - year || date.month - month || date.day - day;
  const monthDay = parseMonthDay(text);
  if (monthDay) return monthDay.month - month || monthDay.day - day;
  const yearMonth = parseYearMonth(text);
  if (yearMonth) return yearMonth.year - year || yearMonth.month - month;
  const yearAlone = parseYear(text);
  return yearAlone && yearAlone.year - year;
}

/** NaN for an invalid `Date` and for text that is no date, which are neither past nor future. */
function compareToNow(value: unknown, context: ConstraintContext): number {
  if (value instanceof Date) return value.getTime() - context.now.getTime();
  if (typeof value !== "string") return unexpectedType("a Date, or a date or time as ISO text", value);
  return Number(compareText(value, localNow(context)));
}

function timed(
  key: MessageKey,
  accepts: (order: number) => boolean,
  options: ConstraintOptions | undefined,
): Constraint {
  return builtIn(key, options, { isValid: (value, context) => accepts(compareToNow(value, context)) });
}

/** Before the present. */
export function Past(options?: ConstraintOptions): Constraint {
  return timed("Past", (order) => order < 0, options);
}

/** Not after the present. */
export function PastOrPresent(options?: ConstraintOptions): Constraint {
  return timed("PastOrPresent", (order) => order <= 0, options);
}

/** After the present. */
export function Future(options?: ConstraintOptions): Constraint {
  return timed("Future", (order) => order > 0, options);
}

/** Not before the present. */
export function FutureOrPresent(options?: ConstraintOptions): Constraint {
  return timed("FutureOrPresent", (order) => order >= 0, options);
}
