// What the patterns of `DateTimeFormatter` and `SimpleDateFormat` share: runs of letters, quotes, words and zones.
import { InvalidDefinitionError } from "../../errors/errors.js";
import { quote } from "../../errors/wording.js";
import type { FormatOptions } from "../../model/options.js";
import { MONTH_NAMES } from "../../types/date.js";
import { formatOffset, parseOffset } from "../iso.js";
import { parseZone, type Zone } from "../zones.js";

/** A run of one letter, or one unquoted sign, or quoted text. */
export interface Token {
  readonly text: string;
  readonly kind: "letters" | "sign" | "quoted";
}

export type ReadText = (text: string) => unknown;
export type WriteText = (value: unknown) => unknown;

/** The text of a property under its `format`. `parse` gives `undefined` for text that does not fit. */
export interface TextFormat<V> {
  /** Completes "Expected …". */
  readonly label: string;
  readonly parse: (text: string) => V | undefined;
  readonly format: (value: V) => string;
  /** Gives faster functions with the same results, for reading a text and for writing the program's. */
  readonly accelerate?: (read: ReadText, write: WriteText) => [ReadText, WriteText];
}

export function badPattern({ pattern = "" }: FormatOptions, fault: string): never {
  throw new InvalidDefinitionError(`The pattern ${quote(pattern)} ${fault}.`);
}

export function unsupportedLetters(format: FormatOptions, letters: string, supported: string): never {
  const advice =
    letters[0] === "Y" ? "Y is the year of the week; y is that of the day" : "Put other text in single quotes";
  return badPattern(format, `has ${quote(letters)}, which is not supported. The letters are ${supported}. ${advice}`);
}

export function tokensOf(format: FormatOptions): Token[] {
  return Array.from(
    (format.pattern ?? "").matchAll(/([A-Za-z])\1*|''(?!')|'(?:[^']|'')*'(?!')|[^]/g),
    ([text, letter]) => {
      if (text === "'") return badPattern(format, "has a quote that is not closed");
      if (text[0] !== "'") return { text, kind: letter ? "letters" : "sign" };
      return { text: text.slice(1, -1).replaceAll("''", "'") || "'", kind: "quoted" };
    },
  );
}

/** Other languages' words change with the JDK, and with the host's `Intl`. */
export function requireEnglish(format: FormatOptions, letters: string): void {
  const { locale } = format;
  if (!locale || /^en(?:[-_]US)?$/i.test(locale)) return;
  badPattern(format, `has words (${letters}), which are supported in the locale "en" only, not in ${quote(locale)}`);
}

function wordsOf(all: string, isFull: boolean): string[] {
  return all.split(" ").map((word) => (isFull ? word : word.slice(0, 3)));
}

export function monthNames(isFull: boolean): string[] {
  return wordsOf(MONTH_NAMES, isFull);
}

export function dayNames(isFull: boolean): string[] {
  return wordsOf("Monday Tuesday Wednesday Thursday Friday Saturday Sunday", isFull);
}

export function hasAt(text: string, at: number, word: string, ignoresCase: boolean): boolean {
  if (text.startsWith(word, at)) return true;
  return ignoresCase && text.slice(at, at + word.length).toLowerCase() === word.toLowerCase();
}

/** The old ids of `TimeZone` that `ZoneId` lacks, as far as their names say what they mean. */
const SHORT_IDS: Readonly<Record<string, string | undefined>> = {
  EST: "-05:00",
  MST: "-07:00",
  HST: "-10:00",
  CST: "America/Chicago",
  PST: "America/Los_Angeles",
  ECT: "Europe/Paris",
  IST: "Asia/Kolkata",
  CTT: "Asia/Shanghai",
  JST: "Asia/Tokyo",
  AET: "Australia/Sydney",
  BET: "America/Sao_Paulo",
};

/** `TimeZone.getTimeZone`, which takes `GMT+8` and `GMT+530`, and takes what it does not know for GMT. */
export function timeZoneOf(id: string): Zone {
  const [, sign, hours, minutes = "00"] = /^GMT([-+])(\d\d??)(?::?(\d\d))?$/.exec(id) ?? [];
  const offset = sign ? parseOffset(sign + hours.padStart(2, "0") + minutes) : undefined;
  const isOnlyZoneId = /^(?:UTC?[-+]|GMT[-+]|[-+]|UT$)/.test(id);
  const name = offset === undefined ? (isOnlyZoneId ? "" : id) : offset === 0 ? "GMT" : `GMT${formatOffset(offset)}`;
  const zone = parseZone(Object.hasOwn(SHORT_IDS, name) ? (SHORT_IDS[name] as string) : name);
  if (zone) return zone;
  throw new InvalidDefinitionError(
    `The timezone ${quote(id)} is not known. Use a region such as "Europe/Paris", "UTC", or an offset such as "GMT+8". Java reads any other as GMT.`,
  );
}

/** Only the zones whose short name is their id have one here. */
export function requireNamedById(format: FormatOptions, zone: Zone | undefined): void {
  if (!zone || (zone.isFixed && /^(?:UTC|GMT|Z)/.test(zone.id))) return;
  badPattern(
    format,
    "has a zone's name (z), which is supported only if the timezone is UTC, GMT or an offset. Use XXX",
  );
}
