// The java.time classes with an offset or a zone.
import { SPELLING_INSTANT, SPELLING_UTC_DATE_TIME } from "../../assembly/layout.js";
import type { Type } from "../model/type.js";
import {
  atOffset,
  epochNanoOf,
  momentOfEpochNano,
  nanoOfDay,
  NANOS_PER_SECOND,
  SECONDS_PER_DAY,
  type ClockTime,
  type OffsetDateTime,
} from "./calendar.js";
import {
  formatDateTime,
  formatOffset,
  FORMATTER_FRACTION,
  formatTime,
  INSTANT_FRACTION,
  parseDateTime,
  parseOffset,
  parseTime,
  splitOffset,
  USUAL_DATE,
  USUAL_TIME,
  type TimeStyle,
} from "./iso.js";
import { timeFromArray, timeToArray } from "./local-times.js";
import { formatSeconds, parseSeconds } from "./seconds.js";
import { temporalType, type Temporal } from "./temporal.js";
import { parseZone } from "./zones.js";

function parseOffsetDateTime(text: string): OffsetDateTime | undefined {
  const parts = splitOffset(text);
  const local = parts && parseDateTime(parts.local);
  return parts && local && { ...local, offset: parts.offset };
}

function formatMoment(moment: OffsetDateTime, style: TimeStyle): string {
  return formatDateTime(moment, style) + formatOffset(moment.offset);
}

function inUtc(moment: OffsetDateTime | undefined): OffsetDateTime | undefined {
  return moment && atOffset(moment, 0);
}

// Before 1970, Jackson's timestamp is no plain number: its seconds count back, but its fraction still counts forward,
// so that -2.5 is one and a half seconds before the epoch.
function momentOfTimestamp(text: string): OffsetDateTime | undefined {
  const nanos = parseSeconds(text);
  if (nanos === undefined) return undefined;
  return momentOfEpochNano(nanos <= -NANOS_PER_SECOND ? nanos - 2n * (nanos % NANOS_PER_SECOND) : nanos);
}

function timestampOf(moment: OffsetDateTime): string {
  const nanos = epochNanoOf(moment, moment.offset);
  return formatSeconds(nanos < 0n ? nanos - 2n * BigInt(moment.time.nano) : nanos);
}

/** A point on the time line, which Jackson also reads from seconds since 1970, quoted or not. */
function momentType(
  own: Omit<Temporal<OffsetDateTime>, "parseLeniently" | "fromNumber" | "toNumber" | "rank">,
): Type<string> {
  return temporalType({
    ...own,
    parseLeniently: (text) => (/^(?:\d+|\d*\.\d+)$/.test(text) ? momentOfTimestamp(text) : undefined),
    fromNumber: momentOfTimestamp,
    toNumber: timestampOf,
    rank: (moment) => [epochNanoOf(moment, moment.offset), moment.offset],
  });
}

/** Stricter than an `OffsetDateTime`: it needs seconds, and an offset other than zero needs its colon. */
function parseInstant(text: string): OffsetDateTime | undefined {
  const isComplete = /T\d\d:\d\d:\d\d[.\d]*(?:Z|\+00|\+0000|[-+]\d\d:[\d:]+)$/i.test(text);
  return isComplete ? inUtc(parseOffsetDateTime(text)) : undefined;
}

/** An `Instant` also reads a leap second, as the second before it, and 24:00, as the next midnight. */
function parseEndOfDay(text: string): OffsetDateTime | undefined {
  if (/T23:59:60/i.test(text)) return parseInstant(text.replace(":59:60", ":59:59"));
  const start = parseInstant(text.replace(/T24(?=:00:00(?:\.0*)?[-+Z])/i, "T00"));
  return start && inUtc({ ...start, offset: -SECONDS_PER_DAY });
}

/** An `Instant`: `"2031-03-04T05:06:07.120Z"`, with nanoseconds. Also read from seconds since 1970. */
export const instant: Type<string> = /* @__PURE__ */ momentType({
  label: 'a valid instant with seconds and an offset, such as "2031-03-04T05:06:07Z"',
  parse: (text) => parseInstant(text) ?? parseEndOfDay(text),
  usual: [USUAL_DATE, "T", USUAL_TIME, INSTANT_FRACTION, "Z"],
  spelling: SPELLING_INSTANT,
  format: (moment) => formatMoment(moment, "instant"),
});

/** An `OffsetDateTime`. It is moved to UTC when read, unless `adjustDatesToContextTimeZone` is off. */
export const offsetDateTime: Type<string> = /* @__PURE__ */ momentType({
  label: 'a valid date and time with an offset, such as "2031-03-04T05:06:07+02:00"',
  parse: parseOffsetDateTime,
  usual: [USUAL_DATE, "T", USUAL_TIME, FORMATTER_FRACTION, "Z"],
  spelling: SPELLING_UTC_DATE_TIME,
  format: (moment) => formatMoment(moment, "formatter"),
  formatKey: (moment) => formatMoment(moment, "toString"),
  adjust: inUtc,
});

/** The offset fixes the instant, and the zone then decides on which clock it is shown. */
export function parseZonedDateTime(text: string): OffsetDateTime | undefined {
  const at = text.indexOf("[");
  if (at < 0) return parseOffsetDateTime(text);
  const moment = parseOffsetDateTime(text.slice(0, at));
  const zone = moment && text.endsWith("]") ? parseZone(text.slice(at + 1, -1)) : undefined;
  return moment && zone && atOffset(moment, zone.offsetAt(moment));
}

/** A `ZonedDateTime`: as `offsetDateTime`, and a zone such as `[Europe/Paris]` may follow. Jackson writes no zone. */
export const zonedDateTime: Type<string> = /* @__PURE__ */ momentType({
  label: 'a valid date and time with an offset, such as "2031-03-04T05:06:07+01:00[Europe/Paris]"',
  parse: parseZonedDateTime,
  usual: [USUAL_DATE, "T", USUAL_TIME, FORMATTER_FRACTION, "Z"],
  spelling: SPELLING_UTC_DATE_TIME,
  format: (moment) => formatMoment(moment, "formatter"),
  adjust: inUtc,
});

export interface OffsetTime {
  readonly time: ClockTime;
  readonly offset: number;
}

export function parseOffsetTime(text: string): OffsetTime | undefined {
  const parts = splitOffset(text);
  const time = parts && /z|:/i.test(parts.spelling) ? parseTime(parts.local) : undefined;
  return parts && time && { time, offset: parts.offset };
}

/** An `OffsetTime`: `"15:00+02:00"`. Also read from `[15,0,"+02:00"]`. */
export const offsetTime: Type<string> = /* @__PURE__ */ temporalType<OffsetTime>({
  label: 'a valid time with an offset, such as "15:00+02:00"',
  parse: parseOffsetTime,
  format: ({ time, offset }) => formatTime(time, "toString") + formatOffset(offset),
  fromArray: (items) => {
    const last = items.at(-1);
    const offset = typeof last === "string" ? parseOffset(last) : undefined;
    const time = timeFromArray(items.slice(0, -1));
    return time && offset !== undefined ? { time, offset } : undefined;
  },
  toArray: ({ time, offset }) => [...timeToArray(time), formatOffset(offset)],
  rank: ({ time, offset }) => [nanoOfDay(time, offset), offset],
});

/** A `ZoneId`: `"Europe/Paris"`, `"UTC+02:00"` or an offset. The host's `Intl` must know the region. */
export const zoneId: Type<string> = /* @__PURE__ */ temporalType<string>({
  label: 'a known time zone such as "Europe/Paris" or "+02:00"',
  parse: (text) => parseZone(text)?.id,
  format: (id) => id,
});

/** A `ZoneOffset`: `"+02:00"` or `"Z"`. */
export const zoneOffset: Type<string> = /* @__PURE__ */ temporalType<number>({
  label: 'an offset such as "+02:00"',
  parse: parseOffset,
  format: formatOffset,
  // Java sorts offsets in the order in which they see the same time of day: east first.
  rank: (offset) => [-offset],
});
