// The java.time classes with an offset or a zone.
import { SPELLING_INSTANT, SPELLING_UTC_DATE_TIME } from "../../assembly/layout.js";
import { InvalidFormatError } from "../errors/errors.js";
import type { Type } from "../model/type.js";
import {
  atOffset,
  epochDayOf,
  epochSecondOf,
  MAX_YEAR,
  momentOf,
  secondOfDay,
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
  MAX_OFFSET,
  parseMoment,
  parseOffset,
  parseOffsetAfterTime,
  parseTime,
  separatorOf,
  startOfOffset,
  CANONICAL_MINUTE,
  CANONICAL_OFFSET,
  canonicalDateTime,
  type TimeStyle,
} from "./iso.js";
import { timeFromArray, withTime } from "./local-times.js";
import { dateTimeFormatter, type Patterned } from "./patterns/date-time-formatter.js";
import { DATE_FIELDS, OFFSET, TIME_FIELDS, ZONE } from "./patterns/fields.js";
import { ANY_DATE, type Resolved } from "./patterns/resolve.js";
import type { TextFormat } from "./patterns/syntax.js";
import {
  countOf,
  formatCount,
  formatSeconds,
  isInteger,
  NANOS,
  NANOS_PER_MILLI,
  parseCount,
  parseSeconds,
  spanOf,
  type Span,
} from "./spans.js";
import {
  refusePattern,
  refuseUnit,
  temporalType,
  withPatterns,
  type Settings,
  type Temporal,
  type Timestamp,
} from "./temporal.js";
import { offsetOfLocal, parseZone, type Zone } from "./zones.js";

type Moment = OffsetDateTime;

function formatMoment(moment: Moment, style: TimeStyle): string {
  return formatDateTime(moment, style) + formatOffset(moment.offset);
}

function inUtc(moment: Moment | undefined): Moment | undefined {
  return moment && atOffset(moment, 0);
}

function inZone(moment: Moment | undefined, zone: Zone | undefined): Moment | undefined {
  return moment && zone ? atOffset(moment, zone.offsetAt(moment)) : moment;
}

/** Only an `Instant` has the two outermost years. */
function ifDate(moment: Moment | undefined): Moment | undefined {
  return moment && Math.abs(moment.date.year) <= MAX_YEAR ? moment : undefined;
}

/** `OffsetDateTime.MIN` and `MAX` have no date in UTC, so Jackson keeps them as they are. */
function inUtcUnlessExtreme(moment: Moment | undefined): Moment | undefined {
  const utc = inUtc(moment);
  if (!utc || Math.abs(utc.date.year) <= MAX_YEAR) return utc;
  const extreme = atOffset(utc, utc.date.year < 0 ? MAX_OFFSET : -MAX_OFFSET);
  const limits = /^(?:-9+-01-01T00:00:00|\+9+-12-31T23:59:59\.9{9})$/;
  return extreme && limits.test(formatDateTime(extreme, "formatter")) ? extreme : undefined;
}

function sinceEpoch({ date, time, offset }: Moment): Span {
  return spanOf(epochDayOf(date), secondOfDay(time) - offset, time.nano);
}

function compareMoments(a: Moment, b: Moment): number {
  const left = sinceEpoch(a);
  const right = sinceEpoch(b);
  return left.days - right.days || left.second - right.second || left.nano - right.nano || a.offset - b.offset;
}

/** As seconds, these are the years 1973 to 2286. As milliseconds, they are the first months of 1970. */
const LIKELY_SECONDS = /^\d{9,10}$/;

/**
 * Only an integer can be milliseconds. Before 1970, seconds are no plain number: they count back, but their fraction
 * still counts forward.
 */
function parseTimestamp(text: string, { readsNanoseconds, followsWriting }: Settings): Moment | undefined {
  if (followsWriting && LIKELY_SECONDS.test(text)) {
    throw new InvalidFormatError(
      `This time is written in milliseconds, but ${text} looks like seconds. Set readDateTimestampsAsNanoseconds to false for milliseconds, or to true on the property for seconds.`,
    );
  }
  const span = isInteger(text)
    ? parseCount(text, readsNanoseconds ? NANOS : NANOS_PER_MILLI)
    : parseSeconds(text, true);
  return span && momentOf(span.days, span.second, span.nano, 0);
}

function formatTimestamp({ readsNanoseconds, writesNanoseconds }: Settings): Timestamp<Moment, string>["write"] {
  if (writesNanoseconds) return (moment) => formatSeconds(sinceEpoch(moment));
  return readsNanoseconds ? refuseUnit : (moment) => formatCount(countOf(sinceEpoch(moment), NANOS_PER_MILLI));
}

/** A point on the time line, which Jackson also reads from a number since 1970, quoted or not. */
function momentType(
  own: Omit<Temporal<Moment>, "parseOther" | "number" | "compare">,
  limit: (moment: Moment | undefined) => Moment | undefined,
): Type<string> {
  const read = (text: string, settings: Settings): Moment | undefined => limit(parseTimestamp(text, settings));
  return temporalType({
    ...own,
    parseOther: (text, settings) => (/^-?(?:\d{1,99}(?:\.\d*)?|\.\d+)$/.test(text) ? read(text, settings) : undefined),
    number: (settings) => ({ read: (text) => read(text, settings), write: formatTimestamp(settings) }),
    nanosecondsIn: (shape) => (shape === "NUMBER_INT" ? false : shape === "NUMBER_FLOAT" || undefined),
    compare: compareMoments,
  });
}

/** The offset in the text, which may be a zone id that is nothing else. */
function offsetIn({ offset, zone }: Resolved): number | undefined {
  if (Number.isNaN(offset)) return zone && parseOffset(zone.id);
  return Math.abs(offset) <= MAX_OFFSET ? offset : undefined;
}

/** An offset in the text wins over a zone. */
function momentIn(resolved: Resolved): Moment | undefined {
  const { date, time, zone } = resolved;
  if (!date || !time) return undefined;
  const isLocal = zone && Number.isNaN(resolved.offset);
  const offset = isLocal ? offsetOfLocal(zone, epochSecondOf({ date, time }), "earlier") : offsetIn(resolved);
  return offset === undefined ? undefined : { date, time, offset };
}

/** A `timezone` decides on which clock a moment is written. */
function momentPattern({ format, features }: Settings, own: Omit<Patterned<Moment>, "toMoment">): TextFormat<Moment> {
  const toMoment = (moment: Moment, zone: Zone | undefined): Moment => {
    const shown = ifDate(inZone(moment, zone));
    if (shown) return shown;
    throw new Error("its year is beyond those of a pattern");
  };
  return dateTimeFormatter({ ...own, toMoment, iso: "uuuu-MM-dd'T'HH:mm:ssX" }, format, features);
}

function momentFields(): number {
  return DATE_FIELDS | TIME_FIELDS | (1 << OFFSET);
}

/** Stricter than an `OffsetDateTime`: it needs seconds, and an offset other than zero needs its colon. */
function parseInstant(text: string): Moment | undefined {
  const moment = parseMoment(text);
  if (!moment) return undefined;
  const start = startOfOffset(text);
  const size = text.length - start;
  const hasSeconds = start - separatorOf(text) > "THH:mm".length;
  const hasWholeOffset = size === 1 || size >= "+HH:mm".length || (moment.offset === 0 && text[start] === "+");
  return hasSeconds && hasWholeOffset ? inUtc(moment) : undefined;
}

/** An `Instant` also reads a leap second, as the second before it, and 24:00, as the next midnight. */
function parseEndOfDay(text: string): Moment | undefined {
  if (/T23:59:60/i.test(text)) return parseInstant(text.replace(":59:60", ":59:59"));
  const start = parseInstant(text.replace(/T24(?=:00:00(?:\.0*)?[-+Z])/i, "T00"));
  return start && inUtc({ ...start, offset: -SECONDS_PER_DAY });
}

/** `instant`, for a property without a pattern. */
export const isoInstant: Type<string> = /* @__PURE__ */ momentType(
  {
    name: "Instant",
    label: 'a valid instant with seconds and an offset, such as "2031-03-04T05:06:07Z"',
    parse: (text) => parseInstant(text) ?? parseEndOfDay(text),
    canonical: () => `${canonicalDateTime(INSTANT_FRACTION)}Z`,
    spelling: SPELLING_INSTANT,
    schema: { format: "date-time" },
    format: (moment) => formatMoment(moment, "instant"),
    patterned: refusePattern,
  },
  (moment) => moment,
);

/** An `Instant`: `"2031-03-04T05:06:07.120Z"`, with nanoseconds. Also read from seconds since 1970. */
export const instant: Type<string> = /* @__PURE__ */ withPatterns(isoInstant, (settings) =>
  momentPattern(settings, {
    noun: "an instant",
    fieldsIn: (zone) => (zone ? momentFields() : 0),
    from: (resolved) => inUtc(momentIn(resolved)),
  }),
);

function canonicalMoment(isAdjusted: boolean): string {
  return canonicalDateTime(FORMATTER_FRACTION) + (isAdjusted ? "Z" : CANONICAL_OFFSET);
}

/** `offsetDateTime`, for a property without a pattern. */
export const isoOffsetDateTime: Type<string> = /* @__PURE__ */ momentType(
  {
    name: "OffsetDateTime",
    label: 'a valid date and time with an offset, such as "2031-03-04T05:06:07+02:00"',
    parse: (text) => ifDate(parseMoment(text)),
    canonical: canonicalMoment,
    spelling: SPELLING_UTC_DATE_TIME,
    schema: { format: "date-time" },
    format: (moment) => formatMoment(moment, "formatter"),
    formatKey: (moment) => formatMoment(moment, "toString"),
    patterned: refusePattern,
    adjust: inUtcUnlessExtreme,
  },
  inUtcUnlessExtreme,
);

/** An `OffsetDateTime`. It is moved to UTC when read, unless `adjustDatesToContextTimeZone` is off. */
export const offsetDateTime: Type<string> = /* @__PURE__ */ withPatterns(isoOffsetDateTime, (settings) =>
  momentPattern(settings, {
    noun: "a date and time with an offset",
    fieldsIn: momentFields,
    from: (resolved) => (offsetIn(resolved) === undefined ? undefined : momentIn(resolved)),
  }),
);

/** The offset fixes the instant, and the zone then decides on which clock it is shown. */
export function parseZonedDateTime(text: string): Moment | undefined {
  if (!text.endsWith("]")) return parseMoment(text);
  const at = text.indexOf("[");
  const moment = at < 0 ? undefined : ifDate(parseMoment(text.slice(0, at)));
  const zone = moment && parseZone(text.slice(at + 1, -1));
  return zone && inZone(moment, zone);
}

/** `zonedDateTime`, for a property without a pattern. */
export const isoZonedDateTime: Type<string> = /* @__PURE__ */ momentType(
  {
    name: "ZonedDateTime",
    label: 'a valid date and time with an offset, such as "2031-03-04T05:06:07+01:00[Europe/Paris]"',
    parse: (text) => ifDate(parseZonedDateTime(text)),
    canonical: canonicalMoment,
    spelling: SPELLING_UTC_DATE_TIME,
    schema: { format: "date-time" },
    format: (moment) => formatMoment(moment, "formatter"),
    patterned: refusePattern,
    adjust: (moment) => ifDate(inUtc(moment)),
  },
  ifDate,
);

/** A `ZonedDateTime`: as `offsetDateTime`, and a zone such as `[Europe/Paris]` may follow. Jackson writes no zone. */
export const zonedDateTime: Type<string> = /* @__PURE__ */ withPatterns(isoZonedDateTime, (settings) =>
  momentPattern(settings, {
    noun: "a date and time with a zone",
    fieldsIn: () => momentFields() | (1 << ZONE),
    from: (resolved) => ifDate(inZone(momentIn(resolved), resolved.zone)),
  }),
);

export interface OffsetTime {
  readonly time: ClockTime;
  readonly offset: number;
}

/** Here an offset needs its colon. */
export function parseOffsetTime(text: string): OffsetTime | undefined {
  const start = startOfOffset(text);
  const size = text.length - start;
  const offset = size === 1 || size >= "+HH:mm".length ? parseOffsetAfterTime(text, start) : undefined;
  const time = parseTime(text, 0, start);
  return time && offset !== undefined ? { time, offset } : undefined;
}

function offsetTimePattern({ format, features }: Settings): TextFormat<OffsetTime> {
  const toMoment = ({ time, offset }: OffsetTime, zone: Zone | undefined): Moment => {
    if (zone?.isFixed && zone.offsetAtSecond(0) !== offset) throw new Error(`its offset is not that of ${zone.id}`);
    return { date: ANY_DATE, time, offset };
  };
  const from = (resolved: Resolved): OffsetTime | undefined => {
    const offset = offsetIn(resolved);
    return resolved.time && offset !== undefined ? { time: resolved.time, offset } : undefined;
  };
  const fieldsIn = (): number => TIME_FIELDS | (1 << OFFSET);
  return dateTimeFormatter({ noun: "a time with an offset", fieldsIn, toMoment, from }, format, features);
}

/** An `OffsetTime`: `"15:00+02:00"`. Also read from `[15,0,"+02:00"]`. */
export const offsetTime: Type<string> = /* @__PURE__ */ temporalType<OffsetTime>({
  name: "OffsetTime",
  label: 'a valid time with an offset, such as "15:00+02:00"',
  parse: parseOffsetTime,
  canonical: () => `${CANONICAL_MINUTE}(?::(?!00[-+Z])[0-5]\\d${INSTANT_FRACTION})?${CANONICAL_OFFSET}`,
  schema: { pattern: "^\\d\\d:\\d\\d(:\\d\\d(\\.\\d+)?)?(Z|[-+]\\d\\d(:\\d\\d){1,2})$" },
  format: ({ time, offset }) => formatTime(time, "toString") + formatOffset(offset),
  patterned: offsetTimePattern,
  array: (settings) => ({
    read: (items) => {
      const last = items.at(-1);
      const offset = typeof last === "string" ? parseOffset(last) : undefined;
      const time = timeFromArray(items, 0, items.length - 1, settings);
      return time && offset !== undefined ? { time, offset } : undefined;
    },
    write: ({ time, offset }) => [...withTime([], time, settings), formatOffset(offset)],
    hasOffset: true,
  }),
  compare: (a, b) => compareMoments({ date: ANY_DATE, ...a }, { date: ANY_DATE, ...b }),
});

/** A `ZoneId`: `"Europe/Paris"`, `"UTC+02:00"` or an offset. The host's `Intl` must know the region. */
export const zoneId: Type<string> = /* @__PURE__ */ temporalType<string>({
  name: "ZoneId",
  label: 'a known time zone such as "Europe/Paris" or "+02:00"',
  parse: (text) => parseZone(text)?.id,
  format: (id) => id,
});

/** A `ZoneOffset`: `"+02:00"` or `"Z"`. */
export const zoneOffset: Type<string> = /* @__PURE__ */ temporalType<number>({
  name: "ZoneOffset",
  label: 'an offset such as "+02:00"',
  parse: parseOffset,
  canonical: () => CANONICAL_OFFSET,
  schema: { pattern: "^(Z|[-+]\\d\\d(:\\d\\d){1,2})$" },
  format: formatOffset,
  // Java sorts offsets in the order in which they see the same time of day: east first.
  compare: (a, b) => b - a,
});
