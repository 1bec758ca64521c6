// What Java does and JavaScript does otherwise. The generator runs these functions to evaluate constants, and copies
// those that a model needs into its output. So this file imports nothing, and a blank line parts only its declarations.

/** An error that has the simple name of a Java exception. */
export function exception(name: string, message?: string | null): Error {
  return Object.assign(new Error(message ?? name), { name });
}

export function isException(error: unknown, ...names: string[]): boolean {
  return error instanceof Error && names.includes(error.name);
}

export function raise(error: unknown): never {
  throw error;
}

export function requireNonNull<T>(value: T | null | undefined, message?: string | null): T {
  if (value === null || value === undefined) throw exception("NullPointerException", message ?? "a value is null");
  return value;
}

/** A copy for an immutable collection, which holds no null. */
export function copyOf<T = never>(items: Iterable<T> | null): NonNullable<T>[] {
  const copy = Array.from(requireNonNull(items));
  for (const item of copy) requireNonNull(item, "an element is null");
  return copy as NonNullable<T>[];
}

export function copyOfMap<K = never, V = never>(entries: Iterable<readonly [K | null, V | null]> | null): Map<K, V> {
  const copy = new Map<K, V>();
  for (const [given, value] of requireNonNull(entries)) {
    const key = requireNonNull(given, "a key is null");
    if (copy.has(key)) throw exception("IllegalArgumentException", "duplicate key");
    copy.set(key, requireNonNull(value));
  }
  return copy;
}

export function setOf<T>(items: T[]): Set<NonNullable<T>> {
  const set = new Set(copyOf(items));
  if (set.size < items.length) throw exception("IllegalArgumentException", "duplicate element");
  return set;
}

/** `Collectors.toMap`. */
export function toMap<T, K, V>(items: T[], keyOf: (item: T) => K, valueOf: (item: T) => V | null): Map<K, V> {
  const map = new Map<K, V>();
  for (const item of items) {
    const [key, value] = [keyOf(item), requireNonNull(valueOf(item))];
    if (map.has(key)) throw exception("IllegalStateException", `Duplicate key ${String(key)}`);
    map.set(key, value);
  }
  return map;
}

/** The items in the natural order of their keys. */
export function sortedBy<T>(items: Iterable<T>, keyOf: (item: T) => string | number | bigint): T[] {
  const keyed = Array.from(items, (item) => ({ item, key: keyOf(item) }));
  return keyed.sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0)).map(({ item }) => item);
}

export function addAll<T>(target: T[] | Set<T>, items: Iterable<T>): void {
  for (const item of Array.from(items)) {
    if (Array.isArray(target)) target.push(item);
    else target.add(item);
  }
}

export function putAll<K, V>(target: Map<K, V>, entries: Map<K, V>): void {
  for (const [key, value] of entries) target.set(key, value);
}

export function getOrDefault<V, O>(map: ReadonlyMap<unknown, V>, key: unknown, other: O): V | O {
  return map.has(key) ? (map.get(key) as V) : other;
}

/** Whether a collection has the element, or a map the key. */
export function contains(items: unknown[] | { has(item: never): boolean }, item: unknown): boolean {
  return Array.isArray(items) ? items.includes(item) : items.has(item as never);
}

/** A stream's `findFirst`, after a filter. */
export function findFirst<T>(items: T[], test: (item: T) => boolean = () => true): NonNullable<T> | null {
  for (const item of items) if (test(item)) return requireNonNull(item as NonNullable<T>);
  return null;
}

/** An element of a list, or a character of a string. `failure` names the exception. */
export function elementAt<T>(items: ArrayLike<T>, index: number, failure: string): T {
  if (index >= 0 && index < items.length) return items[index] as T;
  throw exception(failure, `Index ${index} out of bounds for length ${items.length}`);
}

/** An enum's `valueOf`. */
export function constantNamed<T extends string>(constants: T[], name: string): T {
  if (constants.includes(name as T)) return name as T;
  throw exception("IllegalArgumentException", `No enum constant ${name}`);
}

/** A property of a JSON object. */
export function entryOf(object: Record<string, unknown>, name: string): unknown {
  return Object.hasOwn(object, name) ? object[name] : null;
}

/** Whether untyped JSON is of the Java type `String`, `Boolean`, `Integer`, `Number`, `List` or `Map`. */
export function isInstance(value: unknown, type: string): boolean {
  if (value === null || value === undefined) return false;
  if (typeof value === "string" || typeof value === "boolean") return typeof value === type.toLowerCase();
  if (Array.isArray(value)) return type === "List";
  if (type === "Integer") return typeof value === "number" && (value | 0) === value;
  const isObject = typeof value === "object" && [null, Object.prototype].includes(Object.getPrototypeOf(value));
  return type === (isObject ? "Map" : "Number");
}

export function cast<T>(value: unknown, type: string): T {
  if (value === null || value === undefined || isInstance(value, type)) return (value ?? null) as T;
  throw exception("ClassCastException", `The value cannot be cast to ${type}`);
}

export function nonZero<T extends number | bigint>(divisor: T): T {
  if (divisor === 0 || divisor === 0n) throw exception("ArithmeticException", "/ by zero");
  return divisor;
}

/** The result of `Math.addExact` and its like. */
export function exact(value: bigint, bits: number): bigint {
  if (BigInt.asIntN(bits, value) !== value) throw exception("ArithmeticException", "integer overflow");
  return value;
}

export function doubleToInt(value: number): number {
  return Math.min(Math.max(value, -(2 ** 31)), 2 ** 31 - 1) | 0;
}

export function doubleToLong(value: number): bigint {
  if (value >= 2 ** 63) return 2n ** 63n - 1n;
  return Number.isNaN(value) ? 0n : BigInt(Math.trunc(Math.max(value, -(2 ** 63))));
}

/** A `long` for a model that holds it in a number. */
export function longToNumber(value: bigint): number {
  if (Number.isSafeInteger(Number(value))) return Number(value);
  throw new RangeError(`${value} does not fit a number. Generate the model with --long bigint.`);
}

/** A `float` as a model holds it: the number with the fewest digits that rounds to it. */
export function shortestFloat(value: number): number {
  for (let digits = 1; digits <= 9 && value !== 0; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) return rounded;
  }
  return value;
}

export function compare<T extends number | bigint>(a: T, b: T): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** `Integer.parseInt` and `Long.parseLong`, which take the digits of any script. */
export function parseInteger(text: string | null, bits: number): bigint {
  const ascii = text?.replace(/(?![0-9\u{10000}-\u{10ffff}])\p{Nd}/gu, (digit) => {
    let zero = digit.charCodeAt(0);
    while (/\p{Nd}/u.test(String.fromCharCode(zero - 1))) zero--;
    return String((digit.charCodeAt(0) - zero) % 10);
  });
  const [, sign, digits] = /^([-+]?)0*(\d{1,19})$/.exec(ascii ?? "") ?? [];
  const value = digits === undefined ? undefined : BigInt(`${sign}${digits}`);
  if (value !== undefined && BigInt.asIntN(bits, value) === value) return value;
  throw exception("NumberFormatException", `For input string: ${JSON.stringify(text?.slice(0, 40) ?? null)}`);
}

export function doubleText(value: number | null): string {
  if (value === null || !Number.isFinite(value)) return String(value);
  const size = Math.abs(value);
  if (size === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  if (size >= 1e-3 && size < 1e7) return Number.isInteger(value) ? `${value}.0` : String(value);
  const text = value.toExponential();
  return (text.includes(".") ? text : value.toExponential(1)).replace(/e\+?/, "E");
}

/** `String.valueOf`, for untyped JSON and for lists. */
export function textOf(value: unknown): string {
  if (typeof value === "number" && !Number.isInteger(value)) return doubleText(value);
  if (Array.isArray(value)) return `[${value.map(textOf).join(", ")}]`;
  if (!isInstance(value, "Map")) return String(value ?? null);
  const entries = Object.entries(value as object).map(([name, item]) => `${name}=${textOf(item)}`);
  return `{${entries.join(", ")}}`;
}

export function join(separator: string, items: Iterable<string | null>): string {
  return Array.from(items, String).join(separator);
}

export function isWhitespace(unit: string): boolean {
  const code = unit.charCodeAt(0);
  return (code >= 0x1c && code <= 0x1f) || /[^\S\u00a0\u2007\u202f\ufeff]/.test(unit);
}

export function strip(text: string, isSpace: (unit: string) => boolean = isWhitespace): string {
  let [start, end] = [0, text.length];
  while (start < end && isSpace(text.charAt(start))) start++;
  while (start < end && isSpace(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}

export function trim(text: string): string {
  return strip(text, (unit) => unit <= " ");
}

export function isBlank(text: string | null): boolean {
  return text === null || strip(text) === "";
}

/** `Character.toUpperCase`, which never gives two characters for one. */
export function upperCaseOf(character: string): string {
  const [upper, code] = [character.toUpperCase(), character.charCodeAt(0)];
  if (upper.length === character.length) return upper;
  // Of those that JavaScript makes two of, only Greek letters with an iota below have a capital of their own.
  const step = /[\u1f80-\u1f87\u1f90-\u1f97\u1fa0-\u1fa7]/.test(character)
    ? 8
    : /[\u1fb3\u1fc3\u1ff3]/.test(character)
      ? 9
      : 0;
  return step === 0 ? character : String.fromCharCode(code + step);
}

export function append(parts: string[], text: string): string[] {
  parts.push(text);
  return parts;
}

export function equalsIgnoreCase(text: string, other: string | null): boolean {
  const fold = (character: string): string | undefined => [...upperCaseOf(character).toLowerCase()][0];
  if (other === null || text.length !== other.length) return false;
  return text === other || Array.from(text, fold).join("") === Array.from(other, fold).join("");
}

export function compareText(a: string, b: string): number {
  for (let index = 0; index < a.length && index < b.length; index++) {
    if (a[index] !== b[index]) return a.charCodeAt(index) - b.charCodeAt(index);
  }
  return a.length - b.length;
}

export function substring(text: string, begin: number, end: number = text.length): string {
  if (begin >= 0 && begin <= end && end <= text.length) return text.slice(begin, end);
  throw exception("StringIndexOutOfBoundsException", `begin ${begin}, end ${end}, length ${text.length}`);
}

export function replace(text: string, target: string, replacement: string): string {
  return text.replaceAll(target, () => replacement);
}

export function repeat(text: string, count: number): string {
  if (count < 0) throw exception("IllegalArgumentException", `count is negative: ${count}`);
  return text.repeat(count);
}

/** `String.split`, for a separator that is never empty. */
export function split(text: string, separator: string | RegExp, limit: number = 0): string[] {
  const parts = text.split(separator);
  if (limit > 0 && parts.length > limit)
    return [...parts.slice(0, limit - 1), parts.slice(limit - 1).join(`${separator}`)];
  if (limit === 0 && parts.length > 1) while (parts.at(-1) === "") parts.pop();
  return parts;
}

/** The unscaled value and the scale of a `BigDecimal`. */
export function decimalParts(decimal: string): [bigint, number] {
  const [digits = "", exponent = "0"] = decimal.split(/e/i);
  const [whole = "", fraction = ""] = digits.split(".");
  return [BigInt(whole + fraction), fraction.length - Number(exponent)];
}

/** As `BigDecimal.toString` spells it. */
export function decimalOf(unscaled: bigint, scale: number): string {
  const [sign, digits] = unscaled < 0n ? ["-", String(-unscaled)] : ["", String(unscaled)];
  const exponent = digits.length - 1 - scale;
  if (scale === 0) return sign + digits;
  if (scale > 0 && exponent >= -6) {
    const padded = digits.padStart(scale + 1, "0");
    return `${sign}${padded.slice(0, -scale)}.${padded.slice(-scale)}`;
  }
  return `${sign}${digits[0]}${digits.length > 1 ? "." : ""}${digits.slice(1)}E${exponent < 0 ? "" : "+"}${exponent}`;
}

/** A few bytes of input, such as `1e999999999`, must not ask for a number of that length. */
export function powerOfTen(exponent: number): bigint {
  if (exponent > 10_000) throw new RangeError("The scales of two decimals are more than 10,000 digits apart.");
  return 10n ** BigInt(exponent);
}

export function addDecimals(a: string, b: string, sign: bigint = 1n): string {
  const [[x, xScale], [y, yScale]] = [decimalParts(a), decimalParts(b)];
  const scale = Math.max(xScale, yScale);
  return decimalOf(x * powerOfTen(scale - xScale) + sign * y * powerOfTen(scale - yScale), scale);
}

export function multiplyDecimals(a: string, b: string): string {
  const [[x, xScale], [y, yScale]] = [decimalParts(a), decimalParts(b)];
  return decimalOf(x * y, xScale + yScale);
}

export function compareDecimals(a: string, b: string): number {
  const [[x, xScale], [y, yScale]] = [decimalParts(a), decimalParts(b)];
  if (x * y <= 0n) return compare(x, y);
  const magnitude = compare(String(x).length - xScale, String(y).length - yScale);
  return magnitude === 0 ? compare(decimalParts(addDecimals(a, b, -1n))[0], 0n) : x < 0n ? -magnitude : magnitude;
}

/** `BigDecimal.divide` to a scale. `mode` names a `RoundingMode`. */
export function divideDecimals(a: string, b: string, scale: number, mode: string): string {
  const [[x, xScale], [y, yScale]] = [decimalParts(a), decimalParts(b)];
  const shift = scale + yScale - xScale;
  const dividend = (x < 0n ? -x : x) * powerOfTen(Math.max(shift, 0));
  const divisor = nonZero(y < 0n ? -y : y) * powerOfTen(Math.max(-shift, 0));
  const [quotient, remainder, isNegative] = [dividend / divisor, dividend % divisor, x < 0n !== y < 0n];
  if (remainder > 0n && mode === "UNNECESSARY") throw exception("ArithmeticException", "Rounding necessary");
  const half = compare(2n * remainder, divisor);
  const isAway = mode.startsWith("HALF_")
    ? half > 0 || (half === 0 && (mode === "HALF_UP" || (mode === "HALF_EVEN" && quotient % 2n === 1n)))
    : remainder > 0n && (mode === "UP" || mode === (isNegative ? "FLOOR" : "CEILING"));
  return decimalOf((quotient + (isAway ? 1n : 0n)) * (isNegative ? -1n : 1n), scale);
}

/** Where the ISO text of a date, a time or both stands on the time line, in nanoseconds from 1970. */
export function epochNanos(iso: string): bigint {
  const [, year = "1970", month = "1", day = "1"] = /^([-+]?\d+)-(\d\d)-(\d\d)/.exec(iso) ?? [];
  const [, time = "0", fraction = "", sign, offset = "0"] =
    /(?:^|T)(\d\d:[\d:]+)(?:\.(\d+))?(?:([-+])([\d:]+))?/.exec(iso) ?? [];
  const secondsOf = (clock: string): number =>
    clock.split(":").reduce((sum, part, index) => sum + Number(part) * 60 ** (2 - index), 0);
  // The calendar repeats every 400 years, and a Date holds fewer years than Java's types do.
  const cycles = Math.floor(Number(year) / 400) - 5;
  const days = Date.UTC(Number(year) - cycles * 400, Number(month) - 1, Number(day)) / 86_400_000 + cycles * 146_097;
  const seconds = BigInt(days) * 86_400n + BigInt(secondsOf(time) + (sign === "-" ? 1 : -1) * secondsOf(offset));
  return seconds * 1_000_000_000n + BigInt(fraction.padEnd(9, "0"));
}

/** As `Duration.toString` spells a number of milliseconds that is not negative. */
export function durationText(millis: bigint): string {
  const [hours, minutes, seconds] = [millis / 3_600_000n, (millis / 60_000n) % 60n, Number(millis % 60_000n) / 1000];
  return `PT${hours ? `${hours}H` : ""}${minutes ? `${minutes}M` : ""}${seconds || !millis ? `${seconds}S` : ""}`;
}
