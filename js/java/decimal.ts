// Exact decimal numbers, as far as Java's BigDecimal is needed. No exponent is ever expanded, so 1e999999999 is cheap.

/** The value is `digits` × 10^-`scale`. `digits` has no leading zero, but for zero itself, which is never negative. */
export interface Decimal {
  readonly negative: boolean;
  readonly digits: string;
  readonly scale: number;
}

const MAX_SCALE = 0x7fffffff;

/** Reads what `new BigDecimal(text)` does. */
export function parseDecimal(text: string): Decimal | undefined {
  const match = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([-+]?\d+))?$/.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = "", exponent = "0"] = match;
  const digits = (whole + fraction).replace(/^0+(?=\d)/, "");
  const scale = fraction.length - Number(exponent);
  return Math.abs(scale) > MAX_SCALE ? undefined : { negative: sign === "-" && digits !== "0", digits, scale };
}

/** `BigDecimal.toString`. */
export function formatDecimal({ negative, digits, scale }: Decimal): string {
  const sign = negative ? "-" : "";
  const exponent = digits.length - 1 - scale;
  if (scale === 0) return sign + digits;
  if (scale > 0 && exponent >= -6) {
    const padded = digits.padStart(scale + 1, "0");
    return `${sign}${padded.slice(0, -scale)}.${padded.slice(-scale)}`;
  }
  const fraction = digits.length > 1 ? `.${digits.slice(1)}` : "";
  return `${sign}${digits[0]}${fraction}E${exponent < 0 ? "" : "+"}${exponent}`;
}

export function signOf({ negative, digits }: Decimal): number {
  return digits === "0" ? 0 : negative ? -1 : 1;
}

/** How many digits stand before the point: `precision() - scale()`. It is 0 or less for a value below one. */
export function wholeDigits({ digits, scale }: Decimal): number {
  return digits.length - scale;
}

/** `BigDecimal.compareTo`: 1.0 and 1.00 are equal. */
export function compareDecimals(a: Decimal, b: Decimal): number {
  const sign = signOf(a);
  if (sign === 0 || sign !== signOf(b)) return sign - signOf(b);
  if (wholeDigits(a) !== wholeDigits(b)) return sign * (wholeDigits(a) - wholeDigits(b));
  const left = a.digits.padEnd(b.digits.length, "0");
  const right = b.digits.padEnd(a.digits.length, "0");
  return left === right ? 0 : left < right ? -sign : sign;
}
