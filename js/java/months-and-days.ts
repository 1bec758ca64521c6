// The enums of java.time. The program holds a constant's name.
import { enumNode } from "../model/enum.js";
import type { Features } from "../model/features.js";
import { typeOf, type Node } from "../model/node.js";
import type { FormatOptions } from "../model/options.js";
import type { Type } from "../model/type.js";
import { dateOf, type CalendarDate } from "./calendar.js";
import { datePattern } from "./local-times.js";
import { MONTH_FIELDS } from "./patterns/fields.js";
import { dayNames, monthNames } from "./patterns/syntax.js";
import { integerOf, temporalNode, temporalType, type Settings, type Temporal } from "./temporal.js";

// prettier-ignore
type Month =
  | "JANUARY" | "FEBRUARY" | "MARCH" | "APRIL" | "MAY" | "JUNE"
  | "JULY" | "AUGUST" | "SEPTEMBER" | "OCTOBER" | "NOVEMBER" | "DECEMBER";
type DayOfWeek = "MONDAY" | "TUESDAY" | "WEDNESDAY" | "THURSDAY" | "FRIDAY" | "SATURDAY" | "SUNDAY";

function constantsOf(words: readonly string[]): string[] {
  return words.map((word) => word.toUpperCase());
}

/** In Jackson 2 a month is an enum like any other. Jackson 3 treats it as a part of a date. */
function monthType(): Type<string> {
  const names = constantsOf(monthNames(true));
  const firstOf = (number: number): CalendarDate | undefined => dateOf(1, number, 1);
  const shiftIn = ({ features }: Settings): number => (features.oneBasedMonths ? 0 : 1);
  const fromNumber = (text: string, settings: Settings): CalendarDate | undefined =>
    firstOf((integerOf(text) ?? NaN) + shiftIn(settings));
  const temporal: Temporal<CalendarDate> = {
    name: "Month",
    label: 'a month such as "MARCH", or its number',
    parse: (text) => firstOf(names.indexOf(text) + 1),
    parseOther: fromNumber,
    format: (date) => names[date.month - 1],
    patterned: (settings) =>
      settings.features.writeMonthsAsNumbers
        ? datePattern(settings, "a month", MONTH_FIELDS, (found) => firstOf(found.month))
        : undefined,
    number: (settings) => ({
      read: (text) => fromNumber(text, settings),
      write: (date) => String(date.month - shiftIn(settings)),
    }),
    array: () => ({ read: (items) => (items.length === 1 ? dateOf(1, items[0], 1) : undefined) }),
    prefersTimestamp: (features) => features.writeMonthsAsNumbers,
    compare: (a, b) => a.month - b.month,
  };
  const choose = (features: Features, format: FormatOptions): Node =>
    features.oneBasedMonths || features.writeMonthsAsNumbers
      ? temporalNode(temporal, features, format)
      : enumNode(names);
  return temporalType(temporal, choose);
}

function dayOfWeekType(): Type<DayOfWeek> {
  return typeOf({ ...enumNode(constantsOf(dayNames(true))), className: "java.time.DayOfWeek" });
}

/** A `Month`: `"MARCH"`. Under `presets.jackson3` it is `3` in JSON. */
export const month = /* @__PURE__ */ monthType() as Type<Month>;

/** A `DayOfWeek`: `"MONDAY"`. */
export const dayOfWeek: Type<DayOfWeek> = /* @__PURE__ */ dayOfWeekType();
