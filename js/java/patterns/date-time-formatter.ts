// A `@JsonFormat` pattern on a java.time class, for which Jackson makes a `DateTimeFormatter`.
import { JsonMappingError } from "../../errors/errors.js";
import { quote } from "../../errors/wording.js";
import type { Features } from "../../model/features.js";
import type { FormatOptions } from "../../model/options.js";
import type { OffsetDateTime } from "../calendar.js";
import type { Zone } from "../zones.js";
import { Fields, parseSteps, printSteps, ZONE } from "./fields.js";
import { withFastPaths } from "./layouts.js";
import { readBackCheck } from "./read-back.js";
import { resolve, type Resolved } from "./resolve.js";
import { needsOf, stepsOf } from "./steps.js";
import { timeZoneOf, type TextFormat } from "./syntax.js";

/** How a class meets a pattern. `zone` is the format's `timezone`. */
export interface Patterned<V> {
  /** Starts the label of errors: "a date". */
  readonly noun: string;
  /** The pattern of the text that the program holds, in UTC and without a fraction. */
  readonly iso?: string;
  /** The set of fields that a value has. */
  readonly fieldsIn: (zone: Zone | undefined) => number;
  /** A moment that has the value's fields. */
  readonly toMoment: (value: V, zone: Zone | undefined) => OffsetDateTime;
  readonly from: (resolved: Resolved) => V | undefined;
}

export function dateTimeFormatter<V>(
  { noun, iso, fieldsIn, toMoment, from }: Patterned<V>,
  format: FormatOptions,
  features: Pick<Features, "acceptCaseInsensitiveValues">,
): TextFormat<V> {
  const pattern = quote(format.pattern ?? "");
  const zone = format.timezone ? timeZoneOf(format.timezone) : undefined;
  const available = fieldsIn(zone) | (zone ? 1 << ZONE : 0);
  const ignoresCase = format.acceptCaseInsensitiveValues ?? features.acceptCaseInsensitiveValues;
  const steps = stepsOf({ format, ignoresCase, zone, available });
  const isStrict = format.lenient === false;
  const fields = new Fields();

  const parse = (text: string): V | undefined => {
    fields.present = 0;
    fields.zone = zone;
    const resolved = parseSteps(steps, text, 0, fields) === text.length ? resolve(fields, isStrict) : undefined;
    return resolved && from(resolved);
  };
  // Such a pattern may still be good for reading, so it is no fault of the model.
  const refuse = (): never => {
    const advice = available === 0 ? " Give the format a timezone." : "";
    throw new JsonMappingError(
      `The pattern ${pattern} has a field that ${noun} lacks, so it cannot be written.${advice}`,
    );
  };
  const isUtc = !zone || (zone.isFixed && zone.offsetAtSecond(0) === 0);
  const isPrintable = (needsOf(steps) & ~available) === 0;
  const strictness =
    isStrict && /^[^Gu]*y[^Gu]*$/.test(pattern) ? " (with lenient: false, Java needs u for a year)" : "";
  const checked = readBackCheck(format.pattern ?? "", needsOf(steps));
  const print = (value: V): string => {
    const moment = toMoment(value, zone);
    const text = printSteps(steps, moment, zone);
    const back = parse(text);
    return checked(moment, text, back === undefined ? undefined : toMoment(back, zone));
  };
  return {
    label: `${noun} in the pattern ${pattern}${strictness}`,
    parse,
    format: isPrintable ? print : refuse,
    accelerate: iso && isUtc ? (read, write) => withFastPaths(format, iso, read, write) : undefined,
  };
}
