// A pattern may drop a time's smallest or largest units, as `HH:mm` does. It may not turn the time into another one.
import { JsonMappingError } from "../../errors/errors.js";
import { quote } from "../../errors/wording.js";
import { atOffset, type OffsetDateTime } from "../calendar.js";
import * as F from "./fields.js";

/** From the largest to the smallest: each unit, and the fields that show it. */
const UNITS = [
  [F.YEAR, F.YEAR_OF_ERA],
  [F.MONTH, F.DAY_OF_YEAR],
  [F.DAY, F.DAY_OF_YEAR],
  [F.HOUR, F.CLOCK_HOUR, F.HOUR_OF_AM_PM, F.CLOCK_HOUR_OF_AM_PM],
  [F.MINUTE],
  [F.SECOND],
];

/** `back` is what `text`, which was written for `moment`, is read as. */
type Check = (moment: OffsetDateTime, text: string, back: OffsetDateTime | undefined) => string;

/** For a pattern that prints the set of fields `shown`. The check gives the text, unless that is another time. */
export function readBackCheck(pattern: string, shown: number): Check {
  const has = (field: number): boolean => (shown & (1 << field)) !== 0;
  const isShown = UNITS.map((fields) => fields.some(has));
  const units = UNITS.slice(isShown.indexOf(true), isShown.lastIndexOf(true) + 1).map(([unit]) => unit);
  // Only the offset tells apart the two hours that have the same text when the clocks go back.
  const kept = units.includes(F.YEAR) && units.includes(F.HOUR) ? [...units, F.OFFSET] : units;
  const movesBack = has(F.OFFSET) && units.includes(F.HOUR);
  return (moment, text, back) => {
    // A text that cannot be read does not turn into a wrong time.
    const found = back && movesBack ? atOffset(back, moment.offset) : back;
    if (!found || kept.every((field) => F.fieldOf(field, found) === F.fieldOf(field, moment))) return text;
    throw new JsonMappingError(`In the pattern ${quote(pattern)}, this time would be read back as another one.`, {
      advice: "The pattern may lack the century, the era, AM and PM, or the whole offset.",
    });
  };
}
