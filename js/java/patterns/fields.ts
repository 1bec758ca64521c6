// The fields that pattern letters stand for, as in Java's `ChronoField`.
import { epochDayOf, type OffsetDateTime } from "../calendar.js";
import type { Zone } from "../zones.js";

export const ERA = 0;
export const YEAR_OF_ERA = 1;
export const YEAR = 2;
export const QUARTER = 3;
export const MONTH = 4;
export const DAY = 5;
export const DAY_OF_YEAR = 6;
export const DAY_OF_WEEK = 7;
export const AM_PM = 8;
export const HOUR = 9;
/** From 1 to 24. */
export const CLOCK_HOUR = 10;
/** From 0 to 11. */
export const HOUR_OF_AM_PM = 11;
/** From 1 to 12. */
export const CLOCK_HOUR_OF_AM_PM = 12;
export const MINUTE = 13;
export const SECOND = 14;
export const NANO = 15;
export const OFFSET = 16;
export const ZONE = 17;

// Sets of fields, with a bit for each.
export const YEAR_FIELDS = 0b111;
export const YEAR_MONTH_FIELDS = 0b1_1111;
export const MONTH_FIELDS = 0b1_1000;
export const MONTH_DAY_FIELDS = 0b11_0000;
export const DATE_FIELDS = 0b1111_1111;
export const TIME_FIELDS = 0b1111_1111_0000_0000;

/** The letters that are the same number in both kinds of pattern. */
export function commonFieldOf(letter: string): number | undefined {
  const date = { y: YEAR_OF_ERA, M: MONTH, L: MONTH, d: DAY, D: DAY_OF_YEAR };
  const time = { H: HOUR, k: CLOCK_HOUR, K: HOUR_OF_AM_PM, h: CLOCK_HOUR_OF_AM_PM, m: MINUTE, s: SECOND };
  return ({ ...date, ...time } as Record<string, number | undefined>)[letter];
}

export function fieldOf(field: number, { date, time, offset }: OffsetDateTime): number {
  switch (field) {
    case ERA:
      return date.year > 0 ? 1 : 0;
    case YEAR_OF_ERA:
      return date.year > 0 ? date.year : 1 - date.year;
    case YEAR:
      return date.year;
    case QUARTER:
      return Math.ceil(date.month / 3);
    case MONTH:
      return date.month;
    case DAY:
      return date.day;
    case DAY_OF_YEAR:
      return epochDayOf(date) - epochDayOf({ year: date.year, month: 1, day: 1 }) + 1;
    case DAY_OF_WEEK: {
      // Monday is 1, and 1970 began on a Thursday.
      const days = epochDayOf(date) + 3;
      return days - Math.floor(days / 7) * 7 + 1;
    }
    case AM_PM:
      return time.hour < 12 ? 0 : 1;
    case HOUR:
      return time.hour;
    case CLOCK_HOUR:
      return time.hour || 24;
    case HOUR_OF_AM_PM:
      return time.hour % 12;
    case CLOCK_HOUR_OF_AM_PM:
      return time.hour % 12 || 12;
    case MINUTE:
      return time.minute;
    case SECOND:
      return time.second;
    case NANO:
      return time.nano;
    default:
      return offset;
  }
}

/** What a text has said so far. Each pattern reuses one, since no other code runs while it parses. */
export class Fields {
  /** A bit for each field that has a value. */
  present = 0;
  zone: Zone | undefined = undefined;
  readonly #values = Array<number>(ZONE).fill(0);

  has(field: number): boolean {
    return (this.present & (1 << field)) !== 0;
  }

  get(field: number, ifAbsent = NaN): number {
    return this.has(field) ? this.#values[field] : ifAbsent;
  }

  set(field: number, value: number): void {
    this.present |= 1 << field;
    this.#values[field] = value;
  }

  /** False if the field has another value already. */
  add(field: number, value: number): boolean {
    if (this.has(field)) return this.#values[field] === value;
    this.set(field, value);
    return true;
  }

  /** Whether those of the fields in `set` that have a value have that of `moment`. */
  agreeWith(moment: OffsetDateTime, set: number): boolean {
    for (let left = this.present & set, field = 0; left !== 0; left >>>= 1, field++)
      if ((left & 1) !== 0 && this.#values[field] !== fieldOf(field, moment)) return false;
    return true;
  }
}

/** What a step's `parse` gives for text that does not fit. */
export const NO_MATCH = -1;

/** One part of a pattern. */
export interface Step {
  /** The set of fields that it prints. */
  readonly needs: number;
  /** Returns where the next step goes on. */
  readonly parse: (text: string, at: number, fields: Fields) => number;
  readonly print: (moment: OffsetDateTime, zone: Zone | undefined) => string;
}

export function parseSteps(steps: readonly Step[], text: string, start: number, fields: Fields): number {
  let at = start;
  for (let index = 0; index < steps.length && at !== NO_MATCH; index++) at = steps[index].parse(text, at, fields);
  return at;
}

export function printSteps(steps: readonly Step[], moment: OffsetDateTime, zone: Zone | undefined): string {
  let text = "";
  for (const step of steps) text += step.print(moment, zone);
  return text;
}
