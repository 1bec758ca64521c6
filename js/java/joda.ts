// Joda-Time's classes whose JSON differs from that of their namesakes in java.time: they count in milliseconds.
import type { Type } from "../model/type.js";
import { fractionDigits } from "../types/digits.js";
import { dateOf, timeOf, within, type ClockTime, type DateTime } from "./calendar.js";
import { formatDate, formatTime, parseDateTime, parseTime } from "./iso.js";
import { NANOS_PER_MILLI } from "./spans.js";
import { integerOf, temporalType } from "./temporal.js";

const JODA = "org.joda.time";

function inMilliseconds(time: ClockTime | undefined): ClockTime | undefined {
  return time && time.nano % NANOS_PER_MILLI === 0 ? time : undefined;
}

function timeText(time: ClockTime): string {
  return `${formatTime({ ...time, nano: 0 }, "formatter")}.${fractionDigits(time.nano, 3)}`;
}

function timeFromItems([hour, minute, second, milli = 0, ...rest]: readonly unknown[]): ClockTime | undefined {
  return rest.length === 0 && within(milli, 0, 999) ? timeOf(hour, minute, second, milli * NANOS_PER_MILLI) : undefined;
}

function timeItems({ hour, minute, second, nano }: ClockTime): number[] {
  return [hour, minute, second, nano / NANOS_PER_MILLI];
}

/** Joda's `LocalTime`: `"15:00:00.000"`. Also read from `[15,0,0,0]`. */
export const jodaLocalTime: Type<string> = /* @__PURE__ */ temporalType<ClockTime>({
  package: JODA,
  name: "LocalTime",
  label: 'a valid time such as "15:00:00.000"',
  parse: (text) => inMilliseconds(parseTime(text)),
  format: timeText,
  array: () => ({ read: timeFromItems, write: timeItems }),
});

/** Joda's `LocalDateTime`: `"2031-03-04T15:00:00.000"`. Also read from `[2031,3,4,15,0,0,0]`. */
export const jodaLocalDateTime: Type<string> = /* @__PURE__ */ temporalType<DateTime>({
  package: JODA,
  name: "LocalDateTime",
  label: 'a valid date and time without an offset, such as "2031-03-04T15:00:00.000"',
  parse: (text) => {
    const value = parseDateTime(text);
    return inMilliseconds(value?.time) && value;
  },
  format: ({ date, time }) => `${formatDate(date)}T${timeText(time)}`,
  array: () => ({
    read: ([year, month, day, ...rest]) => {
      const [date, time] = [dateOf(year, month, day), timeFromItems(rest)];
      return date && time && { date, time };
    },
    write: ({ date, time }) => [date.year, date.month, date.day, ...timeItems(time)],
  }),
});

function safe(milliseconds: number | undefined): number | undefined {
  return Number.isSafeInteger(milliseconds) ? milliseconds : undefined;
}

function parseMilliseconds(text: string): number | undefined {
  const [, sign, seconds, fraction = ""] = /^PT(-?)(\d+)(?:\.(\d{1,3}))?S$/i.exec(text) ?? [];
  return safe(Number(`${sign}${seconds}${fraction.padEnd(3, "0")}`));
}

function formatMilliseconds(milliseconds: number): string {
  const digits = String(Math.abs(milliseconds)).padStart(4, "0");
  const fraction = digits.endsWith("000") ? "" : `.${digits.slice(-3)}`;
  return `PT${milliseconds < 0 ? "-" : ""}${digits.slice(0, -3)}${fraction}S`;
}

/** Joda's `Duration`: `"PT90.500S"`. Also read from milliseconds. */
export const jodaDuration: Type<string> = /* @__PURE__ */ temporalType<number>({
  package: JODA,
  name: "Duration",
  label: 'a duration in seconds, such as "PT90.500S"',
  parse: parseMilliseconds,
  format: formatMilliseconds,
  number: () => ({ read: (text) => safe(integerOf(text)), write: String }),
  prefersTimestamp: (features) => features.writeDurationsAsTimestamps,
});
