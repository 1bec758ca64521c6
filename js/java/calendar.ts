// The ISO calendar over Java's range of years, which is far beyond that of `Date`.

export interface CalendarDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export interface ClockTime {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly nano: number;
}

export interface DateTime {
  readonly date: CalendarDate;
  readonly time: ClockTime;
}

/** `offset` is in seconds east of Greenwich. */
export interface OffsetDateTime extends DateTime {
  readonly offset: number;
}

export const MAX_YEAR = 999_999_999;
/** An `Instant` reaches one year further, so that every date with every offset is one. */
export const MAX_INSTANT_YEAR = MAX_YEAR + 1;
export const SECONDS_PER_DAY = 86_400;
export const NANOS_PER_SECOND = 1_000_000_000n;

const DAYS_PER_400_YEARS = 146_097;
const DAYS_FROM_MARCH_OF_YEAR_0_TO_1970 = 719_468;

export function within(value: unknown, min: number, max: number): value is number {
  return Number.isInteger(value) && (value as number) >= min && (value as number) <= max;
}

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

/** The date, if there is such a day. */
export function dateOf(year: unknown, month: unknown, day: unknown, maxYear = MAX_YEAR): CalendarDate | undefined {
  const exists = within(year, -maxYear, maxYear) && within(month, 1, 12) && within(day, 1, daysInMonth(year, month));
  return exists ? { year, month, day } : undefined;
}

/** The time, if a clock shows it. */
export function timeOf(hour: unknown, minute: unknown, second: unknown = 0, nano: unknown = 0): ClockTime | undefined {
  const exists = within(hour, 0, 23) && within(minute, 0, 59) && within(second, 0, 59) && within(nano, 0, 999_999_999);
  return exists ? { hour, minute, second, nano } : undefined;
}

// Counting years from March puts the leap day last, so the days before a month follow one line: (153 m + 2) / 5.
const daysBeforeYear = (year: number): number =>
  year * 365 + Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
const daysBeforeMonth = (monthFromMarch: number): number => Math.floor((153 * monthFromMarch + 2) / 5);

/** Days since 1970-01-01. */
export function epochDayOf({ year, month, day }: CalendarDate): number {
  const days = daysBeforeYear(month > 2 ? year : year - 1) + daysBeforeMonth((month + 9) % 12) + day - 1;
  return days - DAYS_FROM_MARCH_OF_YEAR_0_TO_1970;
}

export function dateOfEpochDay(epochDay: number, maxYear = MAX_YEAR): CalendarDate | undefined {
  if (!within(epochDay, -MAX_YEAR * 366, MAX_YEAR * 366)) return undefined;
  const days = epochDay + DAYS_FROM_MARCH_OF_YEAR_0_TO_1970;
  let year = Math.floor((days * 400) / DAYS_PER_400_YEARS) + 1;
  while (daysBeforeYear(year) > days) year--;
  const dayOfYear = days - daysBeforeYear(year);
  const monthFromMarch = Math.floor((5 * dayOfYear + 2) / 153);
  const month = monthFromMarch < 10 ? monthFromMarch + 3 : monthFromMarch - 9;
  if (month <= 2) year++;
  return Math.abs(year) > maxYear ? undefined : { year, month, day: dayOfYear - daysBeforeMonth(monthFromMarch) + 1 };
}

export function secondOfDay({ hour, minute, second }: ClockTime): number {
  return hour * 3600 + minute * 60 + second;
}

/** `second` is within the day. */
function timeOfSecond(second: number, nano: number): ClockTime {
  const minutes = (second / 60) | 0;
  return { hour: (minutes / 60) | 0, minute: minutes % 60, second: second - minutes * 60, nano };
}

/** The date and time `seconds` after the start of `epochDay`, within the years of an `Instant`. */
export function momentOf(epochDay: number, seconds: number, nano: number, offset: number): OffsetDateTime | undefined {
  const days = Math.floor(seconds / SECONDS_PER_DAY);
  const date = dateOfEpochDay(epochDay + days, MAX_INSTANT_YEAR);
  return date && { date, time: timeOfSecond(seconds - days * SECONDS_PER_DAY, nano), offset };
}

/** The same instant on the clocks of another offset. */
export function atOffset(moment: OffsetDateTime, offset: number): OffsetDateTime | undefined {
  if (moment.offset === offset) return moment;
  const { date, time } = moment;
  const seconds = secondOfDay(time) + offset - moment.offset;
  const isSameDay = seconds >= 0 && seconds < SECONDS_PER_DAY;
  return isSameDay
    ? { date, time: timeOfSecond(seconds, time.nano), offset }
    : momentOf(epochDayOf(date), seconds, time.nano, offset);
}

/** Seconds since 1970-01-01T00:00Z. They are exact for 280 million years either way. */
export function epochSecondOf({ date, time }: DateTime, offset = 0): number {
  return epochDayOf(date) * SECONDS_PER_DAY + secondOfDay(time) - offset;
}

/** Nanoseconds since midnight UTC, which may lie outside the day. */
export function nanoOfDay(time: ClockTime, offset = 0): bigint {
  return BigInt(secondOfDay(time) - offset) * NANOS_PER_SECOND + BigInt(time.nano);
}

/** Nanoseconds since 1970-01-01T00:00Z. */
export function epochNanoOf({ date, time }: DateTime, offset = 0): bigint {
  return BigInt(epochDayOf(date)) * BigInt(SECONDS_PER_DAY) * NANOS_PER_SECOND + nanoOfDay(time, offset);
}

export function momentOfEpochNano(epochNano: bigint): OffsetDateTime | undefined {
  const nano = ((epochNano % NANOS_PER_SECOND) + NANOS_PER_SECOND) % NANOS_PER_SECOND;
  const seconds = (epochNano - nano) / NANOS_PER_SECOND;
  const day = BigInt(SECONDS_PER_DAY);
  return momentOf(Number(seconds / day), Number(seconds % day), Number(nano), 0);
}
