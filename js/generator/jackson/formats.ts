// `@JsonFormat` to the `format` option.
import { formatFault } from "../../java/formats.js";
import type { FormatOptions } from "../../model/options.js";
import { CAUSES } from "../causes.js";
import { choice, constantNames, text } from "../java/annotations.js";
import type { Annotation } from "../java/syntax.js";
import { isTemporal } from "../model/library-types.js";
import type { ScalarName, ValueShape } from "../model/model.js";
import { jackson, optBoolean, unknownValue } from "./annotations.js";
import type { Context, Obstacle } from "./context.js";
import { writesAsString } from "./conversions.js";
import { cannotHonour } from "./honoured.js";

const SHAPES = ["STRING", "NUMBER", "NUMBER_INT", "NUMBER_FLOAT", "ARRAY", "OBJECT"] as const;

const FEATURES = new Map<string, keyof FormatOptions>([
  ["ACCEPT_SINGLE_VALUE_AS_ARRAY", "acceptSingleValueAsArray"],
  ["ACCEPT_CASE_INSENSITIVE_PROPERTIES", "acceptCaseInsensitiveProperties"],
  ["ACCEPT_CASE_INSENSITIVE_VALUES", "acceptCaseInsensitiveValues"],
  ["READ_DATE_TIMESTAMPS_AS_NANOSECONDS", "readDateTimestampsAsNanoseconds"],
  ["WRITE_DATE_TIMESTAMPS_AS_NANOSECONDS", "writeDateTimestampsAsNanoseconds"],
  ["ADJUST_DATES_TO_CONTEXT_TIME_ZONE", "adjustDatesToContextTimeZone"],
]);

function stated(annotation: Annotation | undefined, attribute: string): string | undefined {
  const value = text(annotation, attribute);
  return value === "##default" ? undefined : value;
}

export function valueFormat(annotation: Annotation | undefined): FormatOptions {
  return {
    shape: SHAPES.find((shape) => shape === choice(annotation, "shape")?.replace("POJO", "OBJECT")),
    pattern: stated(annotation, "pattern"),
    timezone: stated(annotation, "timezone"),
    locale: stated(annotation, "locale"),
    lenient: optBoolean(annotation, "lenient"),
  };
}

/** Whether a `Date` needs the type that knows patterns and time zones. */
export function isPatterned(annotations: readonly Annotation[]): boolean {
  const { pattern, timezone } = valueFormat(jackson(annotations, "JsonFormat"));
  return (pattern ?? timezone) !== undefined;
}

/** Why the property's format cannot be applied to a value of this type, if so. */
export function formatObstacle(
  annotations: readonly Annotation[],
  type: ValueShape,
  ofMapper?: FormatOptions,
): Obstacle | undefined {
  const annotation = jackson(annotations, "JsonFormat");
  if (!annotation || type.kind !== "scalar" || !isTemporal(type.name)) return undefined;
  const { position } = annotation;
  const unknown = unknownValue(annotation);
  if (unknown) return { position, problem: `The value of ${unknown} is not in the sources.`, cause: CAUSES.outside };
  // With a format of the mapper's, the two have been tried together.
  const fault = ofMapper ? undefined : formatFault(type.name, valueFormat(annotation));
  return fault === undefined ? undefined : { position, problem: fault.replace(/\.?$/, "."), cause: CAUSES.unfollowed };
}

/** Jackson writes such a time in milliseconds, and reads it back as seconds. The mapper reads what it writes. */
export function checkTimestampUnit(
  annotations: readonly Annotation[],
  name: ScalarName,
  { diagnostics, setup }: Context,
): void {
  if (setup.features.get("readDateTimestampsAsNanoseconds") === false) return;
  const annotation = jackson(annotations, "JsonFormat");
  if (!annotation || choice(annotation, "shape") !== "NUMBER_INT" || !/^(instant|(offset|zoned)DateTime)$/.test(name))
    return;
  const features = [...constantNames(annotation, "with"), ...constantNames(annotation, "without")];
  if (features.includes("READ_DATE_TIMESTAMPS_AS_NANOSECONDS")) return;
  diagnostics.warn(
    annotation.position,
    "With shape NUMBER_INT this time is written and read in milliseconds. A number that looks like seconds, as Jackson reads it, is refused.",
    "If no input is in seconds, give the mapper readDateTimestampsAsNanoseconds: false.",
  );
}

export function formatOf(annotations: readonly Annotation[], context: Context): FormatOptions | undefined {
  const annotation = jackson(annotations, "JsonFormat");
  const features = ["with", "without"].flatMap((attribute) =>
    constantNames(annotation, attribute).flatMap((feature) => {
      const option = FEATURES.get(feature);
      if (annotation && !option) cannotHonour(annotation, `@JsonFormat(${attribute} = ${feature})`, context);
      return option ? [[option, attribute === "with"]] : [];
    }),
  );
  const format = {
    ...Object.fromEntries(features),
    ...valueFormat(annotation),
    ...(writesAsString(annotations) && { shape: "STRING" }),
  };
  return Object.values(format).some((value) => value !== undefined) ? format : undefined;
}

/** The part of a format that is about a list itself, and so holds even if its elements are kept whole. */
export function listFormatOf(annotations: readonly Annotation[], context: Context): FormatOptions | undefined {
  const acceptSingleValueAsArray = formatOf(annotations, context)?.acceptSingleValueAsArray;
  return acceptSingleValueAsArray === undefined ? undefined : { acceptSingleValueAsArray };
}
