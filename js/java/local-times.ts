// The java.time classes without an offset.
import { SPELLING_DATE, SPELLING_DATE_TIME, SPELLING_TIME } from "../../assembly/layout.js";
import type { Type } from "../model/type.js";
import {
  dateOf,
  dateOfEpochDay,
  epochDayOf,
  epochNanoOf,
  nanoOfDay,
  timeOf,
  type CalendarDate,
  type ClockTime,
  type DateTime,
} from "./calendar.js";
import {
  formatDate,
  formatDateTime,
  FORMATTER_FRACTION,
  formatTime,
  formatYear,
  pad,
  parseDate,
  parseDateTime,
  parseTime,
  USUAL_DATE,
  USUAL_TIME,
} from "./iso.js";
import { integerOf, temporalType } from "./temporal.js";

/** A year in which every day of a `MonthDay` exists. */
const LEAP_YEAR = 2000;

/** Jackson ignores a `Z`, so that it reads what JavaScript's `toISOString` writes, but no other offset. */
function parseDateTimeInUtc(text: string): DateTime | undefined {
  return parseDateTime(text.replace(/Z$/, ""));
}

export function timeFromArray(items: readonly unknown[]): ClockTime | undefined {
  return items.length > 4 ? undefined : timeOf(items[0], items[1], items[2], items[3]);
}

export function timeToArray({ hour, minute, second, nano }: ClockTime): number[] {
  return nano > 0 ? [hour, minute, second, nano] : second > 0 ? [hour, minute, second] : [hour, minute];
}

function dateToArray({ year, month, day }: CalendarDate): number[] {
  return [year, month, day];
}

function rankDate(date: CalendarDate): number[] {
  return [epochDayOf(date)];
}

/** A `LocalDate`: `"2031-03-04"`. Also read from `[2031,3,4]` and from days since 1970. */
export const localDate: Type<string> = /* @__PURE__ */ temporalType<CalendarDate>({
  label: 'a valid date such as "2031-03-04"',
  parse: parseDate,
  usual: [USUAL_DATE],
  spelling: SPELLING_DATE,
  parseLeniently: (text) => parseDateTimeInUtc(text)?.date,
  format: formatDate,
  fromNumber: (text) => dateOfEpochDay(integerOf(text) ?? NaN),
  fromArray: (items) => (items.length === 3 ? dateOf(items[0], items[1], items[2]) : undefined),
  toArray: dateToArray,
  rank: rankDate,
});

/** A `LocalTime`: `"15:00:00"`. Also read from `[15,0]`, with seconds and nanoseconds or without. */
export const localTime: Type<string> = /* @__PURE__ */ temporalType<ClockTime>({
  label: 'a valid time such as "15:00:00"',
  parse: parseTime,
  usual: [USUAL_TIME, FORMATTER_FRACTION],
  spelling: SPELLING_TIME,
  parseLeniently: (text) => parseDateTime(text)?.time,
  format: (time) => formatTime(time, "formatter"),
  formatKey: (time) => formatTime(time, "toString"),
  fromArray: timeFromArray,
  toArray: timeToArray,
  rank: (time) => [nanoOfDay(time)],
});

/** A `LocalDateTime`: `"2031-03-04T15:00:00"`. Also read from `[2031,3,4,15,0]`. */
export const localDateTime: Type<string> = /* @__PURE__ */ temporalType<DateTime>({
  label: 'a valid date and time without an offset, such as "2031-03-04T15:00:00"',
  parse: parseDateTime,
  usual: [USUAL_DATE, "T", USUAL_TIME, FORMATTER_FRACTION],
  spelling: SPELLING_DATE_TIME,
  parseLeniently: parseDateTimeInUtc,
  format: (value) => formatDateTime(value, "formatter"),
  formatKey: (value) => formatDateTime(value, "toString"),
  fromArray: (items) => {
    const date = dateOf(items[0], items[1], items[2]);
    const time = timeFromArray(items.slice(3));
    return date && time && { date, time };
  },
  toArray: ({ date, time }) => [...dateToArray(date), ...timeToArray(time)],
  rank: (value) => [epochNanoOf(value)],
});

export function parseYear(text: string): CalendarDate | undefined {
  return dateOf(integerOf(text), 1, 1);
}

/** A `Year`: `"2031"`. Also read from `2031`. */
export const year: Type<string> = /* @__PURE__ */ temporalType<CalendarDate>({
  label: 'a year such as "2031"',
  parse: parseYear,
  format: (date) => String(date.year),
  fromNumber: parseYear,
  toNumber: (date) => String(date.year),
  rank: rankDate,
});

export function parseYearMonth(text: string): CalendarDate | undefined {
  const match = /^([-+]?\d+)-(\d\d)$/.exec(text);
  return match ? dateOf(integerOf(match[1]), Number(match[2]), 1) : undefined;
}

/** A `YearMonth`: `"2031-03"`. Also read from `[2031,3]`. */
export const yearMonth: Type<string> = /* @__PURE__ */ temporalType<CalendarDate>({
  label: 'a valid year and month such as "2031-03"',
  parse: parseYearMonth,
  format: (date) => `${formatYear(date.year)}-${pad(date.month)}`,
  fromArray: (items) => (items.length === 2 ? dateOf(items[0], items[1], 1) : undefined),
  toArray: (date) => [date.year, date.month],
  rank: rankDate,
});

export function parseMonthDay(text: string): CalendarDate | undefined {
  return text.startsWith("--") ? parseDate(LEAP_YEAR + text.slice(1)) : undefined;
}

/** A `MonthDay`: `"--03-04"`. Also read from `[3,4]`. */
export const monthDay: Type<string> = /* @__PURE__ */ temporalType<CalendarDate>({
  label: 'a valid month and day such as "--03-04"',
  parse: parseMonthDay,
  format: ({ month, day }) => `--${pad(month)}-${pad(day)}`,
  fromArray: (items) => (items.length === 2 ? dateOf(LEAP_YEAR, items[0], items[1]) : undefined),
  rank: rankDate,
});
