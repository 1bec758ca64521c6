// The java.time classes without an offset.
import { SPELLING_DATE, SPELLING_DATE_TIME, SPELLING_TIME } from "../../assembly/layout.js";
import type { Type } from "../model/type.js";
import {
  dateOf,
  dateOfEpochDay,
  epochDayOf,
  secondOfDay,
  timeOf,
  within,
  type CalendarDate,
  type ClockTime,
  type DateTime,
} from "./calendar.js";
import { pad } from "../types/digits.js";
import {
  formatDate,
  formatDateTime,
  FORMATTER_FRACTION,
  formatTime,
  formatYear,
  parseDate,
  parseDateTime,
  parseTime,
  CANONICAL_MONTH_AND_DAY,
  canonicalDate,
  canonicalDateTime,
  canonicalTime,
} from "./iso.js";
import { dateTimeFormatter } from "./patterns/date-time-formatter.js";
import { DATE_FIELDS, MONTH_DAY_FIELDS, TIME_FIELDS, YEAR_FIELDS, YEAR_MONTH_FIELDS } from "./patterns/fields.js";
import { ANY_DATE, MIDNIGHT, type Resolved } from "./patterns/resolve.js";
import type { TextFormat } from "./patterns/syntax.js";
import { NANOS_PER_MILLI } from "./spans.js";
import { integerOf, refusePattern, refuseUnit, temporalType, withPatterns, type Settings } from "./temporal.js";

/** A year in which every day of a `MonthDay` exists. */
const LEAP_YEAR = 2000;

/** Jackson ignores a `Z`, so that it reads what JavaScript's `toISOString` writes, but no other offset. */
function parseDateTimeInUtc(text: string, { isLenient }: Settings): DateTime | undefined {
  return isLenient ? parseDateTime(text, text.length - (text.endsWith("Z") ? 1 : 0)) : undefined;
}

/**
 * The time in the items from `start` to `end`. Where milliseconds are read, a number too large for them is not.
 * @internal
 */
export function timeFromArray(
  items: readonly unknown[],
  start: number,
  end: number,
  { readsNanoseconds }: Settings,
): ClockTime | undefined {
  const count = end - start;
  if (count < 2 || count > 4) return undefined;
  const fraction = count > 3 ? items[start + 3] : 0;
  const nano = !readsNanoseconds && within(fraction, 0, 999) ? fraction * NANOS_PER_MILLI : fraction;
  return timeOf(items[start], items[start + 1], count > 2 ? items[start + 2] : 0, nano);
}

/** @internal */
export function withTime(
  items: unknown[],
  time: ClockTime,
  { readsNanoseconds, writesNanoseconds }: Settings,
): unknown[] {
  const { hour, minute, second, nano } = time;
  items.push(hour, minute);
  if (second > 0 || nano > 0) items.push(second);
  const fraction = writesNanoseconds ? nano : Math.floor(nano / NANOS_PER_MILLI);
  if (readsNanoseconds !== writesNanoseconds && within(fraction, 1, 999)) refuseUnit();
  if (nano > 0) items.push(fraction);
  return items;
}

function compareDates(a: CalendarDate, b: CalendarDate): number {
  return a.year - b.year || a.month - b.month || a.day - b.day;
}

function compareTimes(a: ClockTime, b: ClockTime): number {
  return secondOfDay(a) - secondOfDay(b) || a.nano - b.nano;
}

/**
 * The pattern of a class that is a date, or a part of one.
 * @internal
 */
export function datePattern(
  { format, features }: Settings,
  noun: string,
  fields: number,
  from: (resolved: Resolved) => CalendarDate | undefined,
  iso?: string,
): TextFormat<CalendarDate> {
  const toMoment = (date: CalendarDate) => ({ date, time: MIDNIGHT, offset: 0 });
  return dateTimeFormatter({ noun, iso, fieldsIn: () => fields, toMoment, from }, format, features);
}

/** `localDate`, for a property without a pattern. */
export const isoLocalDate: Type<string> = /* @__PURE__ */ temporalType<CalendarDate>({
  name: "LocalDate",
  label: 'a valid date such as "2031-03-04"',
  parse: parseDate,
  canonical: canonicalDate,
  spelling: SPELLING_DATE,
  schema: { format: "date" },
  parseOther: (text, settings) => parseDateTimeInUtc(text, settings)?.date,
  format: formatDate,
  patterned: refusePattern,
  number: ({ format, isLenient }) => {
    const read = (text: string): CalendarDate | undefined => dateOfEpochDay(integerOf(text) ?? NaN);
    if (format.shape === "NUMBER_INT") return { read, write: (date) => String(epochDayOf(date)) };
    return isLenient ? { read } : undefined;
  },
  array: () => ({
    read: (items) => (items.length === 3 ? dateOf(items[0], items[1], items[2]) : undefined),
    write: (date) => [date.year, date.month, date.day],
  }),
  compare: compareDates,
});

/** A `LocalDate`: `"2031-03-04"`. Also read from `[2031,3,4]` and from days since 1970. */
export const localDate: Type<string> = /* @__PURE__ */ withPatterns(isoLocalDate, (settings) =>
  datePattern(settings, "a date", DATE_FIELDS, ({ date }) => date, "uuuu-MM-dd"),
);

/** `localTime`, for a property without a pattern. */
export const isoLocalTime: Type<string> = /* @__PURE__ */ temporalType<ClockTime>({
  name: "LocalTime",
  label: 'a valid time such as "15:00:00"',
  parse: parseTime,
  canonical: () => canonicalTime(FORMATTER_FRACTION),
  spelling: SPELLING_TIME,
  schema: { pattern: "^\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?$" },
  parseOther: (text) => parseDateTime(text)?.time,
  format: (time) => formatTime(time, "formatter"),
  formatKey: (time) => formatTime(time, "toString"),
  patterned: refusePattern,
  array: (settings) => ({
    read: (items) => timeFromArray(items, 0, items.length, settings),
    write: (time) => withTime([], time, settings),
  }),
  compare: compareTimes,
});

/** A `LocalTime`: `"15:00:00"`. Also read from `[15,0]`, with seconds and nanoseconds or without. */
export const localTime: Type<string> = /* @__PURE__ */ withPatterns(isoLocalTime, ({ format, features }) =>
  dateTimeFormatter<ClockTime>(
    {
      noun: "a time",
      iso: "HH:mm:ss",
      fieldsIn: () => TIME_FIELDS,
      toMoment: (time) => ({ date: ANY_DATE, time, offset: 0 }),
      from: ({ time }) => time,
    },
    format,
    features,
  ),
);

/** `localDateTime`, for a property without a pattern. */
export const isoLocalDateTime: Type<string> = /* @__PURE__ */ temporalType<DateTime>({
  name: "LocalDateTime",
  label: 'a valid date and time without an offset, such as "2031-03-04T15:00:00"',
  parse: parseDateTime,
  canonical: () => canonicalDateTime(FORMATTER_FRACTION),
  spelling: SPELLING_DATE_TIME,
  schema: { pattern: "^[-+]?\\d{4,}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?$" },
  parseOther: parseDateTimeInUtc,
  format: (value) => formatDateTime(value, "formatter"),
  formatKey: (value) => formatDateTime(value, "toString"),
  patterned: refusePattern,
  array: (settings) => ({
    read: (items) => {
      const time = timeFromArray(items, 3, items.length, settings);
      const date = time && dateOf(items[0], items[1], items[2]);
      return date && time && { date, time };
    },
    write: ({ date, time }) => withTime([date.year, date.month, date.day], time, settings),
  }),
  compare: (a, b) => compareDates(a.date, b.date) || compareTimes(a.time, b.time),
});

/** A `LocalDateTime`: `"2031-03-04T15:00:00"`. Also read from `[2031,3,4,15,0]`. */
export const localDateTime: Type<string> = /* @__PURE__ */ withPatterns(isoLocalDateTime, ({ format, features }) =>
  dateTimeFormatter<DateTime>(
    {
      noun: "a local date and time",
      iso: "uuuu-MM-dd'T'HH:mm:ss",
      fieldsIn: () => DATE_FIELDS | TIME_FIELDS,
      toMoment: ({ date, time }) => ({ date, time, offset: 0 }),
      from: ({ date, time }) => date && time && { date, time },
    },
    format,
    features,
  ),
);

export function parseYear(text: string): CalendarDate | undefined {
  return dateOf(integerOf(text), 1, 1);
}

function formatWholeYear(date: CalendarDate): string {
  return String(date.year);
}

/** A `Year`: `"2031"`. Also read from `2031`. */
export const year: Type<string> = /* @__PURE__ */ temporalType<CalendarDate>({
  name: "Year",
  label: 'a year such as "2031"',
  parse: parseYear,
  canonical: () => "[1-9]\\d{0,8}",
  schema: { pattern: "^-?\\d+$" },
  format: formatWholeYear,
  patterned: (settings) => datePattern(settings, "a year", YEAR_FIELDS, (found) => dateOf(found.year, 1, 1)),
  number: () => ({ read: parseYear, write: formatWholeYear }),
  prefersTimestamp: (features) => features.writeYearsAsNumbers || features.writeDatesAsTimestamps,
  compare: compareDates,
});

export function parseYearMonth(text: string): CalendarDate | undefined {
  const match = /^([-+]?\d+)-(\d\d)$/.exec(text);
  return match ? dateOf(integerOf(match[1]), Number(match[2]), 1) : undefined;
}

/** A `YearMonth`: `"2031-03"`. Also read from `[2031,3]`. */
export const yearMonth: Type<string> = /* @__PURE__ */ temporalType<CalendarDate>({
  name: "YearMonth",
  label: 'a valid year and month such as "2031-03"',
  parse: parseYearMonth,
  canonical: () => "\\d{4}-(?:0[1-9]|1[0-2])",
  schema: { pattern: "^-?\\d{4,}-\\d\\d$" },
  format: (date) => `${formatYear(date.year)}-${pad(date.month)}`,
  patterned: (settings) =>
    datePattern(
      settings,
      "a year and month",
      YEAR_MONTH_FIELDS,
      (found) => dateOf(found.year, found.month, 1),
      "uuuu-MM",
    ),
  array: () => ({
    read: (items) => (items.length === 2 ? dateOf(items[0], items[1], 1) : undefined),
    write: (date) => [date.year, date.month],
  }),
  compare: compareDates,
});

export function parseMonthDay(text: string): CalendarDate | undefined {
  return text.length === 7 && text.startsWith("--") ? parseDate(LEAP_YEAR + text.slice(1)) : undefined;
}

/** A `MonthDay`: `"--03-04"`. Also read from `[3,4]`. */
export const monthDay: Type<string> = /* @__PURE__ */ temporalType<CalendarDate>({
  name: "MonthDay",
  label: 'a valid month and day such as "--03-04"',
  parse: parseMonthDay,
  canonical: () => `--${CANONICAL_MONTH_AND_DAY}`,
  schema: { pattern: "^--\\d\\d-\\d\\d$" },
  format: ({ month, day }) => `--${pad(month)}-${pad(day)}`,
  patterned: (settings) =>
    datePattern(settings, "a month and day", MONTH_DAY_FIELDS, ({ month, day }) => dateOf(LEAP_YEAR, month, day)),
  array: () => ({
    read: (items) => (items.length === 2 ? dateOf(LEAP_YEAR, items[0], items[1]) : undefined),
    write: ({ month, day }) => [month, day],
  }),
  prefersTimestamp: () => false,
  compare: compareDates,
});
