// Makes a date and a time of parsed fields, as Java's `ResolverStyle.SMART` and `STRICT` do.
import {
  dateOf,
  dateOfEpochDay,
  daysInMonth,
  epochDayOf,
  MAX_INSTANT_YEAR,
  timeOf,
  within,
  type CalendarDate,
  type ClockTime,
} from "../calendar.js";
import type { Zone } from "../zones.js";
import * as F from "./fields.js";
import type { Fields } from "./fields.js";

/** What a text amounts to. A number that it lacks is NaN. */
export interface Resolved {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly date: CalendarDate | undefined;
  readonly time: ClockTime | undefined;
  readonly offset: number;
  readonly zone: Zone | undefined;
}

export const ANY_DATE: CalendarDate = { year: 2000, month: 1, day: 1 };
export const MIDNIGHT: ClockTime = { hour: 0, minute: 0, second: 0, nano: 0 };

const isAbsentOrWithin = (fields: Fields, field: number, min: number, max: number): boolean =>
  !fields.has(field) || within(fields.get(field), min, max);

/** Strictly, a year of an era is no year without that era. */
function addYear(fields: Fields, isStrict: boolean): boolean {
  if (!fields.has(F.YEAR_OF_ERA) || (isStrict && !fields.has(F.ERA) && !fields.has(F.YEAR))) return true;
  const count = fields.get(F.YEAR_OF_ERA);
  const isCommonEra = fields.get(F.ERA, fields.get(F.YEAR, 1)) > 0;
  return within(count, 1, MAX_INSTANT_YEAR) && fields.add(F.YEAR, isCommonEra ? count : 1 - count);
}

function addHour(fields: Fields, isStrict: boolean): boolean {
  const first = isStrict ? 1 : 0;
  if (!isAbsentOrWithin(fields, F.CLOCK_HOUR, first, 24)) return false;
  if (fields.has(F.CLOCK_HOUR) && !fields.add(F.HOUR, fields.get(F.CLOCK_HOUR) % 24)) return false;
  if (!isAbsentOrWithin(fields, F.CLOCK_HOUR_OF_AM_PM, first, 12)) return false;
  if (fields.has(F.CLOCK_HOUR_OF_AM_PM) && !fields.add(F.HOUR_OF_AM_PM, fields.get(F.CLOCK_HOUR_OF_AM_PM) % 12))
    return false;
  if (!isAbsentOrWithin(fields, F.HOUR_OF_AM_PM, 0, 11)) return false;
  const hour = fields.get(F.AM_PM) * 12 + fields.get(F.HOUR_OF_AM_PM);
  return Number.isNaN(hour) || fields.add(F.HOUR, hour);
}

/** `null` is no date at all, and `undefined` one that does not exist. */
function dateIn(fields: Fields, isStrict: boolean): CalendarDate | null | undefined {
  if (!fields.has(F.YEAR)) return null;
  const year = fields.get(F.YEAR);
  if (fields.has(F.MONTH) && fields.has(F.DAY)) {
    const month = fields.get(F.MONTH);
    const day = fields.get(F.DAY);
    return dateOf(year, month, isStrict || day <= 28 || day > 31 ? day : Math.min(day, daysInMonth(year, month)));
  }
  if (!fields.has(F.DAY_OF_YEAR)) return null;
  const date = dateOfEpochDay(epochDayOf({ year, month: 1, day: fields.get(F.DAY_OF_YEAR) }));
  return date?.year === year &&
    fields.get(F.MONTH, date.month) === date.month &&
    fields.get(F.DAY, date.day) === date.day
    ? date
    : undefined;
}

/** As `dateIn`. The smaller fields may be missing, but none between two others. */
function timeIn(fields: Fields, isEndOfDay: boolean): ClockTime | null | undefined {
  const hasGap = fields.has(F.NANO)
    ? !fields.has(F.SECOND) || !fields.has(F.MINUTE)
    : fields.has(F.SECOND) && !fields.has(F.MINUTE);
  if (fields.has(F.HOUR) && hasGap) return null;
  const hour = isEndOfDay ? 0 : fields.get(F.HOUR, 0);
  const time = timeOf(hour, fields.get(F.MINUTE, 0), fields.get(F.SECOND, 0), fields.get(F.NANO, 0));
  return time && !fields.has(F.HOUR) ? null : time;
}

/** Undefined if a field is out of range, or contradicts another. */
export function resolve(fields: Fields, isStrict: boolean): Resolved | undefined {
  const hourForms = (1 << F.CLOCK_HOUR) | (1 << F.HOUR_OF_AM_PM) | (1 << F.CLOCK_HOUR_OF_AM_PM);
  if (!addYear(fields, isStrict) || ((fields.present & hourForms) !== 0 && !addHour(fields, isStrict)))
    return undefined;
  const isEndOfDay =
    !isStrict &&
    fields.get(F.HOUR, 0) === 24 &&
    fields.get(F.MINUTE, 0) + fields.get(F.SECOND, 0) + fields.get(F.NANO, 0) === 0;
  const written = dateIn(fields, isStrict);
  const time = timeIn(fields, isEndOfDay);
  if (written === undefined || time === undefined) return undefined;

  const dateChecks = written ? (1 << F.ERA) | (1 << F.QUARTER) | (1 << F.DAY_OF_YEAR) | (1 << F.DAY_OF_WEEK) : 0;
  const checks = dateChecks | (time ? (1 << F.AM_PM) | (1 << F.HOUR_OF_AM_PM) : 0);
  if ((fields.present & checks) !== 0) {
    if (!fields.agreeWith({ date: written ?? ANY_DATE, time: time ?? MIDNIGHT, offset: 0 }, checks)) return undefined;
  }
  const date = written && time && isEndOfDay ? dateOfEpochDay(epochDayOf(written) + 1) : (written ?? undefined);
  return {
    year: date ? date.year : fields.get(F.YEAR),
    month: date ? date.month : fields.get(F.MONTH),
    day: date ? date.day : fields.get(F.DAY),
    date,
    time: time ?? undefined,
    offset: fields.get(F.OFFSET),
    zone: fields.zone,
  };
}
