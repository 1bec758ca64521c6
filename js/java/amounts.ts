// The java.time classes that are amounts of time.
import { SPELLING_DURATION } from "../../assembly/layout.js";
import { InvalidDefinitionError } from "../errors/errors.js";
import { listOf, quote } from "../errors/wording.js";
import type { Type } from "../model/type.js";
import { SECONDS_PER_DAY, within } from "./calendar.js";
import { EXACT_DIGITS, fractionAt } from "../types/digits.js";
import { formatFraction } from "./iso.js";
import {
  countOf,
  formatCount,
  formatSeconds,
  isInteger,
  NANOS,
  NANOS_PER_DAY,
  NANOS_PER_MILLI,
  negated,
  parseCount,
  parseSeconds,
  spanOf,
  spanOfSeconds,
  type Span,
} from "./spans.js";
import { refuseUnit, temporalType, type Settings, type Timestamp } from "./temporal.js";

const DURATION =
  /^([-+]?)P(?!$)(?:([-+]?\d{1,30})D)?(?:T(?!$)(?:([-+]?\d{1,30})H)?(?:([-+]?\d{1,30})M)?(?:([-+]?\d{1,30})(?:[.,](\d{0,9}))?S)?)?$/i;
const PERIOD = /^([-+]?)P(?!$)(?:([-+]?\d+)Y)?(?:([-+]?\d+)M)?(?:([-+]?\d+)W)?(?:([-+]?\d+)D)?$/i;

function parseDuration(text: string): Span | undefined {
  const match = DURATION.exec(text);
  if (!match) return undefined;
  const [, sign, days = "0", hours = "0", minutes = "0", seconds = "0", fraction = ""] = match;
  const direction = sign === "-" ? -1 : 1;
  const nano = fractionAt(fraction, 0, fraction.length) * (seconds[0] === "-" ? -direction : direction);
  // An hour has fewer than four digits of seconds, and a day five.
  if (Math.max(days.length + 5, hours.length + 4, minutes.length + 2, seconds.length) <= EXACT_DIGITS) {
    const total = Number(days) * SECONDS_PER_DAY + Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
    return spanOf(0, total * direction, nano);
  }
  const total = ((BigInt(days) * 24n + BigInt(hours)) * 60n + BigInt(minutes)) * 60n + BigInt(seconds);
  return spanOfSeconds(total * BigInt(direction), nano);
}

/** Java gives each part of a negative duration its own sign, and counts days as hours. */
function formatDuration(span: Span): string {
  const sign = span.days < 0 ? "-" : "";
  const { days, second, nano } = sign ? negated(span) : span;
  const hours = days * 24 + Math.floor(second / 3600);
  const minutes = Math.floor(second / 60) % 60;
  let text = "PT";
  if (hours > 0) text += `${sign}${hours}H`;
  if (minutes > 0) text += `${sign}${minutes}M`;
  return second % 60 > 0 || nano > 0 || text === "PT" ? `${text}${sign}${second % 60}${formatFraction(nano)}S` : text;
}

/** The pattern of a duration is the `ChronoUnit` of its integers. */
function nanosOfUnit(pattern: string): number {
  const below = { NANOS: 1, MICROS: 1e3, MILLIS: NANOS_PER_MILLI, SECONDS: NANOS, MINUTES: 60 * NANOS };
  const units: Record<string, number> = {
    ...below,
    HOURS: 3600 * NANOS,
    HALF_DAYS: NANOS_PER_DAY / 2,
    DAYS: NANOS_PER_DAY,
  };
  if (Object.hasOwn(units, pattern)) return units[pattern];
  throw new InvalidDefinitionError(
    `The pattern of a duration is one of ${listOf(Object.keys(units))}, but this one is ${quote(pattern)}.`,
  );
}

/** Java rounds towards zero, but for units of a second or more it first rounds down to whole seconds. */
function formatInUnit(span: Span, unit: number): string {
  const counted = unit >= NANOS ? { ...span, nano: 0 } : span;
  return formatCount(span.days < 0 ? -countOf(negated(counted), unit) : countOf(counted, unit));
}

function durationNumber({ format, readsNanoseconds, writesNanoseconds }: Settings): Timestamp<Span, string> {
  const unit = format.pattern ? nanosOfUnit(format.pattern) : undefined;
  const readUnit = unit ?? (readsNanoseconds ? NANOS : NANOS_PER_MILLI);
  const writtenUnit = unit ?? (writesNanoseconds ? undefined : NANOS_PER_MILLI);
  return {
    read: (text) => (isInteger(text) ? parseCount(text, readUnit) : parseSeconds(text, false)),
    write: writtenUnit
      ? (span) => (writtenUnit === readUnit ? formatInUnit(span, writtenUnit) : refuseUnit())
      : (span) => (span.days < 0 ? `-${formatSeconds(negated(span))}` : formatSeconds(span)),
  };
}

/** A `Duration`: `"PT1H30M"`. Also read from seconds. */
export const duration: Type<string> = /* @__PURE__ */ temporalType<Span>({
  name: "Duration",
  label: 'a duration such as "PT1H30M"',
  parse: parseDuration,
  canonical: () =>
    "PT(?=\\d)(?:[1-9]\\d{0,8}H)?(?:(?:[1-5]\\d|[1-9])M)?(?:(?:[1-5]\\d|[1-9]|0(?=\\.))(?:\\.\\d{0,8}[1-9])?S)?",
  spelling: SPELLING_DURATION,
  schema: { pattern: "^PT(-?\\d+H)?(-?\\d+M)?(-?\\d+(\\.\\d+)?S)?$" },
  format: formatDuration,
  number: durationNumber,
  prefersTimestamp: (features) => features.writeDurationsAsTimestamps,
  compare: (a, b) => a.days - b.days || a.second - b.second || a.nano - b.nano,
});

/** Years, months and days. */
function parsePeriod(text: string): number[] | undefined {
  const match = PERIOD.exec(text);
  if (!match) return undefined;
  const [years, months, weeks, days] = match.slice(2).map((part = "0") => Number(part) * (match[1] === "-" ? -1 : 1));
  const parts = [years, months, weeks * 7 + days];
  return [...parts, weeks, days].every((part) => within(part, -0x80000000, 0x7fffffff)) ? parts : undefined;
}

/** A `Period`: `"P1Y2M3D"`. Weeks are read as days. */
export const period: Type<string> = /* @__PURE__ */ temporalType<number[]>({
  name: "Period",
  label: 'a period such as "P1Y2M3D"',
  parse: parsePeriod,
  canonical: () => "P0D|P(?!$)(?:-?[1-9]\\d{0,8}Y)?(?:-?[1-9]\\d{0,8}M)?(?:-?[1-9]\\d{0,8}D)?",
  schema: { pattern: "^P(-?\\d+Y)?(-?\\d+M)?(-?\\d+D)?$" },
  format: (parts) => `P${parts.map((part, i) => (part === 0 ? "" : part + "YMD"[i])).join("") || "0D"}`,
});
