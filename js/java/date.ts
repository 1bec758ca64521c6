// `java.util.Date` with a pattern or a time zone, whose code `t.date` leaves out of the main entry.
import { SPELLING_EPOCH_MILLISECONDS, SPELLING_ZONED_MILLISECONDS } from "../../assembly/layout.js";
import { quote } from "../errors/wording.js";
import type { Features } from "../model/features.js";
import { NO_VALUE, typeOf, type Node } from "../model/node.js";
import type { FormatOptions } from "../model/options.js";
import type { Type } from "../model/type.js";
import { convert, isNumericShape, scalar, trim } from "../types/conversion.js";
import { dateNode, dateShapes, fromMilliseconds, millisecondsOf, parseStandardDate } from "../types/date.js";
import { unreadable } from "./convert.js";
import { fractionDigits } from "../types/digits.js";
import { formatDateTime, formatOffsetMinutes } from "./iso.js";
import { fromLocal, momentOfDate, simpleDateFormat } from "./patterns/simple-date-format.js";
import { timeZoneOf } from "./patterns/syntax.js";
import type { Zone } from "./zones.js";

const SECONDS_FROM_1900_TO_1970 = 2_208_988_800;
/** A winter and a summer, at least one of which has standard time: 1 January and 1 July 2037. */
const LATE_SECONDS = [2_114_380_800, 2_130_019_200];

/** `TimeZone` has no history before 1900, and takes the latest standard time for it. */
function withoutEarlyHistory(zone: Zone): Zone {
  const offsetAtSecond = (second: number): number =>
    second < -SECONDS_FROM_1900_TO_1970
      ? Math.min(...LATE_SECONDS.map(zone.offsetAtSecond))
      : zone.offsetAtSecond(second);
  return zone.isFixed ? zone : { ...zone, offsetAtSecond };
}

function patternedText(format: FormatOptions, zone: Zone): [label: string, node: Node] {
  const { label, parse, format: print } = simpleDateFormat(format, zone);
  const read = (input: string): unknown => {
    const text = trim(input);
    return text === "" ? NO_VALUE : fromMilliseconds(parse(text) ?? unreadable(label, quote(input)));
  };
  return [label, convert(scalar("string"), read, (date: unknown) => print(millisecondsOf(date)))];
}

/** ISO text on the clocks of the zone, which is also that of a text without an offset. */
function zonedText(format: FormatOptions, zone: Zone, { writeUtcAsOffset }: Features): [label: string, node: Node] {
  const rules = { lenient: format.lenient, fromLocal: (local: number) => fromLocal(local, zone) };
  // The text has no place for an offset's seconds, which some zones had until 1972.
  const inWholeMinutes = { ...zone, offsetAtSecond: (at: number) => Math.trunc(zone.offsetAtSecond(at) / 60) * 60 };
  const write = (date: unknown): string => {
    const { date: day, time, offset } = momentOfDate(millisecondsOf(date), inWholeMinutes);
    const seconds = formatDateTime({ date: day, time: { ...time, nano: 0 } }, "formatter");
    return `${seconds}.${fractionDigits(time.nano, 3)}${offset === 0 && !writeUtcAsOffset ? "Z" : formatOffsetMinutes(offset, ":")}`;
  };
  const read = (text: string): unknown => parseStandardDate(text, rules);
  return [
    "an ISO date",
    convert(scalar("string"), read, write, { spelling: SPELLING_ZONED_MILLISECONDS, schema: { format: "date-time" } }),
  ];
}

function choose(features: Features, format: FormatOptions): Node {
  if (!format.pattern && !format.timezone) return dateNode(features, format);
  const zone = withoutEarlyHistory(timeZoneOf(format.timezone || "UTC"));
  const [label, string] = format.pattern ? patternedText(format, zone) : zonedText(format, zone, features);
  return dateShapes(`${label} or epoch milliseconds`, string, isNumericShape(format.shape));
}

/** A `java.util.Date`: `t.date`, but its property's `format` may have a `pattern` and a `timezone`. */
export const date: Type<Date> = /* @__PURE__ */ typeOf({ kind: "configured", choose, className: "java.util.Date" });

/** A time of day is not cut off: it shows that the day began in another zone than UTC. */
function formatSqlDate(value: unknown): string {
  return new Date(millisecondsOf(value)).toISOString().replace("T00:00:00.000Z", "");
}

function chooseForSql(features: Features, format: FormatOptions): Node {
  const node = choose(features, format);
  if (format.pattern || format.timezone || node.kind !== "shapes") return node;
  const read = (text: string): unknown => parseStandardDate(text, { lenient: format.lenient });
  const string = convert(scalar("string"), read, formatSqlDate, { spelling: SPELLING_EPOCH_MILLISECONDS });
  return dateShapes(node.label, string, node.written === node.cases.number);
}

/** A `java.sql.Date`: like `date`, but its text is the day alone, as in `"2031-03-04"`. */
export const sqlDate: Type<Date> = /* @__PURE__ */ typeOf({
  kind: "configured",
  choose: chooseForSql,
  className: "java.sql.Date",
});
