// Jackson's numeric form of instants and durations: seconds, with nanoseconds after the point.
import { NANOS_PER_SECOND } from "./calendar.js";
import { parseDecimal, wholeDigits } from "./decimal.js";
import { pad } from "./iso.js";

const DIGITS_OF_A_LONG = 19;

/** The nanoseconds in a number of seconds. Digits beyond the ninth are cut off. */
export function parseSeconds(text: string): bigint | undefined {
  const decimal = parseDecimal(text);
  if (!decimal) return undefined;
  const length = wholeDigits(decimal) + 9;
  if (decimal.digits === "0" || length <= 0) return 0n;
  if (wholeDigits(decimal) > DIGITS_OF_A_LONG) return undefined;
  const size = BigInt(decimal.digits.slice(0, length).padEnd(length, "0"));
  return decimal.negative ? -size : size;
}

export function formatSeconds(nanos: bigint): string {
  if (nanos === 0n) return "0.0";
  const size = nanos < 0n ? -nanos : nanos;
  return `${nanos < 0n ? "-" : ""}${size / NANOS_PER_SECOND}.${pad(size % NANOS_PER_SECOND, 9)}`;
}
