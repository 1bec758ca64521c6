// `t.date`, as conversions from the JSON that it may have.
import { SPELLING_EPOCH_MILLISECONDS } from "../../assembly/layout.js";
import { describeValue } from "../errors/wording.js";
import type { Features } from "../model/features.js";
import { NO_VALUE, type Node } from "../model/node.js";
import type { FormatOptions } from "../model/options.js";
import { isBuiltIn } from "../model/values.js";
import { convert, scalar } from "./conversion.js";

const ISO_DATE =
  /^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:T(\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?(?:Z|([+-])(\d\d)(?::?(\d\d))?)?)?$/i;

function fromMilliseconds(milliseconds: number): Date {
  const date = new Date(milliseconds);
  if (Number.isNaN(date.getTime())) throw new Error("it is outside the range of a Date");
  return date;
}

/** Not `Date.parse`, which takes February 30, and takes a time without a zone for local time. Jackson's is UTC. */
function parseDate(text: string): Date | typeof NO_VALUE {
  const match = ISO_DATE.exec(text);
  if (!match) {
    if (text === "") return NO_VALUE;
    if (/^-?\d{9,}$/.test(text)) return fromMilliseconds(Number(text));
    throw new Error("a date is ISO text, such as 2031-03-04T05:06:07Z, or epoch milliseconds");
  }
  const field = (group: number): number => Number(match[group] ?? 0);
  const day = new Date(0);
  day.setUTCFullYear(field(1), field(2) - 1, field(3));
  const isReal =
    day.getUTCMonth() === field(2) - 1 &&
    field(4) < 24 &&
    field(5) < 60 &&
    field(6) < 60 &&
    field(9) < 24 &&
    field(10) < 60;
  if (!isReal) throw new Error("there is no such day or time");
  const offset = (match[8] === "-" ? -1 : 1) * (field(9) * 60 + field(10));
  const seconds = (field(4) * 60 + field(5) - offset) * 60 + field(6);
  return fromMilliseconds(day.getTime() + seconds * 1000 + Number((match[7] ?? "").slice(0, 3).padEnd(3, "0")));
}

function requireDate(value: unknown): Date {
  if (!isBuiltIn(value, "Date")) throw new Error(`expected a Date, but got ${describeValue(value)}`);
  return fromMilliseconds((value as Date).getTime());
}

export function dateNode(features: Features, format: FormatOptions): Node {
  const string = convert(
    scalar("string"),
    parseDate,
    (date) => requireDate(date).toISOString(),
    SPELLING_EPOCH_MILLISECONDS,
  );
  const number = convert(scalar("long"), fromMilliseconds, (date) => requireDate(date).getTime());
  const isTimestamp = format.shape ? format.shape === "NUMBER" : features.writeDatesAsTimestamps;
  return {
    kind: "shapes",
    label: "an ISO date or epoch milliseconds",
    cases: { string, number },
    written: isTimestamp ? number : string,
  };
}
