// The java.time classes that are amounts of time.
import { SPELLING_DURATION } from "../../assembly/layout.js";
import type { Type } from "../model/type.js";
import { NANOS_PER_SECOND, within } from "./calendar.js";
import { formatFraction, parseFraction } from "./iso.js";
import { formatSeconds, parseSeconds } from "./seconds.js";
import { temporalType } from "./temporal.js";

const DURATION =
  /^([-+]?)P(?!$)(?:([-+]?\d{1,30})D)?(?:T(?!$)(?:([-+]?\d{1,30})H)?(?:([-+]?\d{1,30})M)?(?:([-+]?)(\d{1,30})(?:[.,](\d{0,9}))?S)?)?$/i;
const PERIOD = /^([-+]?)P(?!$)(?:([-+]?\d+)Y)?(?:([-+]?\d+)M)?(?:([-+]?\d+)W)?(?:([-+]?\d+)D)?$/i;

/** A duration is held in nanoseconds, and its seconds must fit a long. */
function checked(nanos: bigint | undefined): bigint | undefined {
  const limit = NANOS_PER_SECOND << 63n;
  return nanos !== undefined && nanos >= -limit && nanos < limit ? nanos : undefined;
}

function parseDuration(text: string): bigint | undefined {
  const match = DURATION.exec(text);
  if (!match) return undefined;
  const [, sign, days = 0, hours = 0, minutes = 0, secondsSign, seconds = 0, fraction] = match;
  const last = BigInt(seconds) * NANOS_PER_SECOND + BigInt(parseFraction(fraction));
  const rest = ((BigInt(days) * 24n + BigInt(hours)) * 60n + BigInt(minutes)) * 60n * NANOS_PER_SECOND;
  const nanos = rest + (secondsSign === "-" ? -last : last);
  return checked(sign === "-" ? -nanos : nanos);
}

/** Java gives each part of a negative duration its own sign, and counts days as hours. */
function formatDuration(nanos: bigint): string {
  const sign = nanos < 0n ? "-" : "";
  const size = nanos < 0n ? -nanos : nanos;
  const seconds = size / NANOS_PER_SECOND;
  const part = (amount: string, unit: string): string => (amount === "0" ? "" : sign + amount + unit);
  const last = `${seconds % 60n}${formatFraction(size % NANOS_PER_SECOND)}`;
  return `PT${part(`${seconds / 3600n}`, "H") + part(`${(seconds / 60n) % 60n}`, "M") + part(last, "S") || "0S"}`;
}

/** A `Duration`: `"PT1H30M"`. Also read from seconds. */
export const duration: Type<string> = /* @__PURE__ */ temporalType<bigint>({
  label: 'a duration such as "PT1H30M"',
  parse: parseDuration,
  format: formatDuration,
  spelling: SPELLING_DURATION,
  fromNumber: (text) => checked(parseSeconds(text)),
  toNumber: formatSeconds,
  feature: "writeDurationsAsTimestamps",
  rank: (nanos) => [nanos],
});

/** Years, months and days. */
function parsePeriod(text: string): number[] | undefined {
  const match = PERIOD.exec(text);
  if (!match) return undefined;
  const [years, months, weeks, days] = match.slice(2).map((part = "0") => Number(part) * (match[1] === "-" ? -1 : 1));
  const parts = [years, months, weeks * 7 + days];
  return [...parts, weeks, days].every((part) => within(part, -0x80000000, 0x7fffffff)) ? parts : undefined;
}

/** A `Period`: `"P1Y2M3D"`. Weeks are read as days. */
export const period: Type<string> = /* @__PURE__ */ temporalType<number[]>({
  label: 'a period such as "P1Y2M3D"',
  parse: parsePeriod,
  format: (parts) => `P${parts.map((part, i) => (part === 0 ? "" : part + "YMD"[i])).join("") || "0D"}`,
});
