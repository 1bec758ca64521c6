// What the service's mapper does with the values of one type: its serializers, its date format and its time zone.
import { formatFault } from "../../java/formats.js";
import type { FormatOptions } from "../../model/options.js";
import { CAUSES } from "../causes.js";
import type { Position } from "../diagnostics.js";
import { lineageOf, outsideSupertypes, rawName } from "../java/inheritance.js";
import type { TypeDeclaration, TypeRef } from "../java/syntax.js";
import { CONTAINERS, isTemporal, SCALARS } from "../model/library-types.js";
import type { ScalarName } from "../model/model.js";
import { codecFor } from "../service/codecs.js";
import { NUMBER_TYPES } from "../service/features.js";
import type { Codec, CustomCode, Zone } from "../service/settings.js";
import type { Setup } from "../service/setup.js";
import type { Context, Obstacle } from "./context.js";

/** The library's type, and those of its supertypes for which services register a serializer. */
function libraryLineage(name: string): string[] {
  const container = CONTAINERS.get(name) ?? "";
  if (name.includes(".") && NUMBER_TYPES.includes(name)) return [name, "java.lang.Number"];
  if (name.startsWith("java.sql.")) return [name, "java.util.Date"];
  if (/map/i.test(container)) return [name, "java.util.Map"];
  if (/list|set/i.test(container))
    return [name, container === "list" ? "java.util.List" : "java.util.Set", "java.util.Collection"];
  return SCALARS.has(name) && name.startsWith("java.time.")
    ? [name, "java.time.temporal.Temporal", "java.time.temporal.TemporalAccessor"]
    : [name];
}

function codecOf(type: TypeRef, setup: Setup): Codec | undefined {
  return codecFor(setup, libraryLineage(rawName(type)));
}

/** The custom code that the mapper has for a type of a library, or for an array. */
export function registeredFor(type: TypeRef, { setup }: Context): CustomCode[] {
  const { custom } = codecOf(type, setup) ?? {};
  return custom ? [custom] : [];
}

/** The same for a class of the sources. A serializer of Jackson's own, such as `ToStringSerializer`, is custom code for it too. */
export function registeredForClass(declaration: TypeDeclaration, { setup }: Context): CustomCode[] {
  if (setup.writers.size + setup.readers.size === 0) return [];
  const names = [
    ...lineageOf(declaration).map(({ qualifiedName }) => qualifiedName),
    ...outsideSupertypes(declaration).map(({ name }) => name),
    ...(declaration.kind === "enum" ? ["java.lang.Enum"] : []),
  ];
  const { custom } = codecFor(setup, names) ?? {};
  return custom ? [custom] : [];
}

/** Whether the mapper writes a `long` as text, which services do for ids that a double cannot hold. */
export function quotesLongs(setup: Setup): boolean {
  return [["long"], libraryLineage("java.lang.Long")].some(
    (names) => codecFor(setup, names)?.format?.shape === "STRING",
  );
}

function obstacle({ position, problem = "" }: { position: Position; problem?: string }, mappingKey?: string): Obstacle {
  return { position, problem, cause: CAUSES.unfollowed, mappingKey };
}

function isUtc(zone: Zone | undefined): boolean {
  return zone === undefined || (typeof zone === "string" && /^((Etc\/)?(UTC|GMT)([-+]0+(:?00)?)?|Z)$/.test(zone));
}

/** `own` is the property's format, and `given` that of a serializer. */
function dateFormatOf(own: FormatOptions, given: FormatOptions, setup: Setup): FormatOptions | Obstacle {
  const general = (own.pattern ?? given.pattern) ? undefined : setup.dateFormat;
  const asksForText =
    (own.shape ?? given.shape) === "STRING" || Boolean(own.timezone ?? own.locale ?? own.pattern ?? given.pattern);
  const isNumber =
    (own.shape ?? given.shape)?.startsWith("NUMBER") || (!asksForText && setup.features.get("writeDatesAsTimestamps"));
  if (general && !("pattern" in general)) return isNumber ? given : obstacle(general, general.name);
  const pattern = own.pattern ? undefined : (given.pattern ?? general?.pattern);
  const zone = own.timezone
    ? undefined
    : ((own.pattern ? undefined : given.timezone) ?? setup.timeZone ?? general?.timeZone);
  // An ISO date names its offset, so only a pattern needs the zone.
  if (typeof zone === "object" && (own.pattern ?? pattern)) return obstacle(zone);
  const timezone = typeof zone === "string" && !isUtc(zone) ? zone : undefined;
  return { ...given, pattern, timezone, shape: isNumber && (pattern ?? timezone) ? "NUMBER" : given.shape };
}

function momentFormatOf(
  name: ScalarName,
  own: FormatOptions,
  given: FormatOptions,
  { timeZone }: Setup,
): FormatOptions | Obstacle {
  if (timeZone === undefined) return given;
  if ((own.pattern ?? given.pattern) && !(own.timezone ?? given.timezone))
    return typeof timeZone === "object" ? obstacle(timeZone) : { ...given, timezone: timeZone };
  // The service writes such a time on the clock of its zone, and the value stays there.
  return name === "instant" || isUtc(timeZone) ? given : { ...given, adjustDatesToContextTimeZone: false };
}

/** What the mapper adds to `own`, the format of a property, for a value of this type. */
export function mapperFormatOf(
  type: TypeRef,
  name: ScalarName,
  own: FormatOptions,
  { setup }: Context,
): FormatOptions | Obstacle | undefined {
  const codec = codecOf(type, setup);
  const given = codec?.format ?? {};
  // Without a pattern, a `java.sql.Date` is its `toString()`, whatever the mapper's format is.
  if (rawName(type) === "java.sql.Date" && !(own.pattern ?? given.pattern)) return undefined;
  const isMoment = /^(instant|(offset|zoned)DateTime)$/.test(name);
  const found =
    name === "date" ? dateFormatOf(own, given, setup) : isMoment ? momentFormatOf(name, own, given, setup) : given;
  if ("problem" in found) return found;
  const hasWords = /MMM|LLL|[EGaz]/.test((own.pattern ?? found.pattern ?? "").replace(/'[^']*'/g, ""));
  const entries = Object.entries({ ...found, locale: hasWords ? (found.locale ?? setup.locale) : undefined });
  const format: FormatOptions = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  if (Object.keys(format).length === 0 || /^(string|uuid|object|jsonNode)$/.test(name)) return undefined;
  const stated = Object.fromEntries(Object.entries(own).filter(([, value]) => value !== undefined));
  const fault = isTemporal(name)
    ? (formatFault(name, { ...format, ...stated }) ?? formatFault(name, format))
    : undefined;
  const position = (codec?.format && codec.position) ?? setup.dateFormat?.position ?? type.position;
  return fault === undefined
    ? format
    : obstacle(
        { position, problem: `The mapper's format cannot be followed. ${fault.replace(/\.?$/, ".")}` },
        rawName(type),
      );
}
