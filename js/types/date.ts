// `t.date`, as conversions from the JSON that it may have: that of Jackson's `StdDateFormat`.
import { SPELLING_EPOCH_MILLISECONDS } from "../../assembly/layout.js";
import { InvalidDefinitionError } from "../errors/errors.js";
import { describeValue } from "../errors/wording.js";
import type { Features } from "../model/features.js";
import { PATTERN_ON_PLAIN_DATE } from "../model/formats.js";
import { NO_VALUE, type Node } from "../model/node.js";
import type { FormatOptions } from "../model/options.js";
import { isBuiltIn } from "../model/values.js";
import { convert, isNumericShape, scalar, trim } from "./conversion.js";
import { COLON, DOT, MINUS, onesOf, tensOf, UPPER_T, UPPER_Z, ZERO } from "./digits.js";

const ISO_DATE =
  /^(\d{4}|[+-]\d{4,6})-(\d\d)-(\d\d)(?:T(\d\d):(\d\d)(?::(\d\d))?(?:\.(\d+))?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i;
/** The forms that services write, whose fields stand at fixed places. Every month has these days. */
const CANONICAL_DATE =
  /^[1-9]\d{3}-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])(?:T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{3})?(?:Z|\+00:?00)?)?$/;
/** A mail's date may have a comment after its zone. */
const RFC_1123_DATE =
  /^(?:Sun|Mon|Tues?|Wed(?:nes)?|Thu(?:rs)?|Fri|Sat(?:ur)?)(?:day)?, +(\d\d?) ([a-z]{3,9}) +(\d{4,6}) +(\d\d?):(\d\d?):(\d\d?) +([a-z]{3,4}|GMT[+-]\d\d?:\d\d|[+-]\d{4})(?: \(.*\))?$/i;

export const MONTH_NAMES = "January February March April May June July August September October November December";

/** The hours of the zone names that mean one thing to Java. */
// prettier-ignore
const ZONE_HOURS: Readonly<Record<string, number | undefined>> = {
  UTC: 0, GMT: 0, EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7, HST: -10,
  CET: 1, CEST: 2, EET: 2, EEST: 3, HKT: 8, JST: 9, KST: 9, AEST: 10, AEDT: 11,
};

const MILLISECONDS_PER_DAY = 86_400_000;
const MAX_MILLISECONDS = 8.64e15;
const DAYS_PER_400_YEARS = 146_097;

/** How text that does not say all is understood. */
export interface DateRules {
  /** If true, February 30 is a day of March. If false, even 24:00 is refused. */
  readonly lenient: boolean | undefined;
  /** The instant of a local time, both in milliseconds. */
  readonly fromLocal?: (milliseconds: number) => number;
}

export function fromMilliseconds(milliseconds: number): Date {
  if (Math.abs(milliseconds) <= MAX_MILLISECONDS) return new Date(milliseconds);
  throw new Error("it is outside the range of a Date");
}

export function millisecondsOf(value: unknown): number {
  if (!(value instanceof Date) && !isBuiltIn(value, "Date"))
    throw new Error(`expected a Date, but got ${describeValue(value)}`);
  const milliseconds = (value as Date).getTime();
  if (Number.isNaN(milliseconds)) throw new Error("it is outside the range of a Date");
  return milliseconds;
}

/** The seconds east of Greenwich of a zone name such as `GMT` or `PST`, in any case. */
export function offsetOfZoneName(name: string): number | undefined {
  const hours = ZONE_HOURS[name.toUpperCase()];
  return hours && hours * 3600;
}

/** `Date.UTC` takes the years below 100 for the 1900s, and has no day outside a Date's range. The calendar repeats. */
function startOfMonth(year: number, month: number): number {
  const cycles = Math.floor(year / 400) - 5;
  return Date.UTC(year - cycles * 400, month - 1) + cycles * DAYS_PER_400_YEARS * MILLISECONDS_PER_DAY;
}

/** `fields` run from the year to the millisecond. `zone` is a name, an offset or nothing. */
function dateOf(fields: readonly number[], zone: string | undefined, { lenient, fromLocal }: DateRules): Date {
  const [year, month, day, hour, minute, second, millisecond] = fields;
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d?):?(\d\d)?$/.exec(zone ?? "") ?? [];
  const midnight = startOfMonth(year, month) + (day - 1) * MILLISECONDS_PER_DAY;
  const isDay = month >= 1 && month <= 12 && day >= 1 && midnight < startOfMonth(year, month + 1);
  // ISO 8601 has 24:00 and leap seconds, which both are the start of the next minute.
  const isEnd = hour === 24 ? minute + second + millisecond === 0 : hour < 24 && minute === 59 && second === 60;
  const isTime = (hour < 24 && minute < 60 && second < 60) || (isEnd && lenient !== false);
  if (!(lenient || (isDay && isTime)) || Number(hours) > 23 || Number(minutes) > 59)
    throw new Error("there is no such day or time");
  const local = midnight + ((hour * 60 + minute) * 60 + second) * 1000 + millisecond;
  if (zone === undefined) return fromMilliseconds(fromLocal ? fromLocal(local) : local);
  const offset = sign
    ? (sign === "-" ? -60 : 60) * (Number(hours) * 60 + Number(minutes))
    : offsetOfZoneName(/^z$/i.test(zone) ? "UTC" : zone);
  if (offset === undefined) throw new Error(`the zone name ${zone} is not known, or has several meanings`);
  return fromMilliseconds(local - offset * 1000);
}

function parseCanonicalDate(text: string): Date {
  const digit = (at: number): number => (at < text.length ? text.charCodeAt(at) - ZERO : 0);
  const pair = (at: number): number => digit(at) * 10 + digit(at + 1);
  const milliseconds = text.length > 22 && text[19] === "." ? pair(20) * 10 + digit(22) : 0;
  return new Date(Date.UTC(pair(0) * 100 + pair(2), pair(5) - 1, pair(8), pair(11), pair(14), pair(17), milliseconds));
}

function monthNamed(name: string): number {
  const names = MONTH_NAMES.toLowerCase().split(" ");
  return 1 + names.findIndex((month) => [month, month.slice(0, 3)].includes(name.toLowerCase()));
}

/** Not `Date.parse`, which takes February 30, and takes a time without a zone for local time. Jackson's is UTC. */
export function parseStandardDate(input: string, rules: DateRules): Date | typeof NO_VALUE {
  if (!rules.fromLocal && CANONICAL_DATE.test(input)) return parseCanonicalDate(input);
  const text = trim(input);
  const iso = ISO_DATE.exec(text);
  if (iso) {
    const fields = iso.slice(1, 7).map((field = "0") => Number(field));
    return dateOf([...fields, Number((iso[7] ?? "").slice(0, 3).padEnd(3, "0"))], iso[8], rules);
  }
  if (text === "" || text === "null") return NO_VALUE;
  if (/^-?\d+$/.test(text)) return fromMilliseconds(Number(text));
  const [, day, name = "", year, hour, minute, second, zone] = RFC_1123_DATE.exec(text) ?? [];
  const month = monthNamed(name);
  if (month > 0) return dateOf([year, month, day, hour, minute, second, 0].map(Number), zone, rules);
  throw new Error("a date is ISO text, such as 2031-03-04T05:06:07Z, RFC 1123 text, or epoch milliseconds");
}

/** What `toISOString` gives, which takes several times as long. */
function formatDate(value: unknown): string {
  const milliseconds = millisecondsOf(value);
  const date = value as Date;
  const year = date.getUTCFullYear();
  if (year < 0 || year > 9999) return new Date(milliseconds).toISOString();
  const century = (year / 100) | 0;
  const month = date.getUTCMonth() + 1;
  const day = date.getUTCDate();
  const ofDay = (milliseconds - Math.floor(milliseconds / MILLISECONDS_PER_DAY) * MILLISECONDS_PER_DAY) | 0;
  const hour = (ofDay / 3_600_000) | 0;
  const minute = ((ofDay / 60_000) | 0) % 60;
  const second = ((ofDay / 1000) | 0) % 60;
  // prettier-ignore
  return String.fromCharCode(
    tensOf(century), onesOf(century), tensOf(year), onesOf(year), MINUS, tensOf(month), onesOf(month), MINUS,
    tensOf(day), onesOf(day), UPPER_T, tensOf(hour), onesOf(hour), COLON, tensOf(minute), onesOf(minute), COLON,
    tensOf(second), onesOf(second), DOT, onesOf((ofDay / 100) | 0), tensOf(ofDay), onesOf(ofDay), UPPER_Z,
  );
}

/** A date that is also read from epoch milliseconds, and whose text is `string`'s. */
export function dateShapes(label: string, string: Node, isTimestamp: boolean): Node {
  const number = convert(scalar("long"), fromMilliseconds, millisecondsOf);
  return { kind: "shapes", label, cases: { string, number }, written: isTimestamp ? number : string };
}

export function dateNode(features: Features, format: FormatOptions): Node {
  if (format.pattern || format.timezone) throw new InvalidDefinitionError(PATTERN_ON_PLAIN_DATE);
  const rules: DateRules = { lenient: format.lenient };
  const string = convert(scalar("string"), (text: string) => parseStandardDate(text, rules), formatDate, {
    spelling: SPELLING_EPOCH_MILLISECONDS,
    schema: { format: "date-time" },
  });
  const asksForText = format.shape === "STRING" || Boolean(format.locale);
  const isTimestamp = isNumericShape(format.shape) || (!asksForText && features.writeDatesAsTimestamps);
  return dateShapes("an ISO date or epoch milliseconds", string, isTimestamp);
}
