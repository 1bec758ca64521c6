// Holds a mapper to what Jackson did in a recorded case.
import * as polymapper from "polymapper";
import { expect } from "vitest";
import type { Recorded } from "./recorded.js";

/** Untyped content as `JSON.parse` gives it. Its exact numbers are left to the text that is written. */
function rounded(value: unknown): unknown {
  if (typeof value === "bigint") return Number(value);
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(rounded);
  const isPlain = [null, Object.prototype].includes(Object.getPrototypeOf(value));
  if (!isPlain && !(value instanceof Map)) return Number(String(value));
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  return Object.fromEntries(entries.map(([key, item]) => [key, rounded(item)]));
}

/** A Java field that is no part of JSON has no counterpart to compare. `shared` has the instances with an `$id`. */
function expectValue(actual: unknown, recorded: unknown, shared = new Map<unknown, unknown>()): void {
  if (recorded === null) return expect(actual ?? null).toBeNull();
  if (typeof recorded !== "object") return expect(typeof actual === "bigint" ? Number(actual) : actual).toBe(recorded);
  const { $class, $id, ...fields } = recorded as Record<string, unknown>;
  if ("$ref" in fields) return expect(actual).toBe(shared.get(fields.$ref));
  if (typeof $class === "string") {
    shared.set($id, actual);
    expect((actual as object).constructor.name).toBe($class);
    const present = Object.keys(fields).filter((key) => key in (actual as object));
    return present.forEach((key) => expectValue((actual as Record<string, unknown>)[key], fields[key], shared));
  }
  if (Array.isArray(recorded) || "$map" in fields) {
    const items =
      Symbol.iterator in Object(actual) ? [...(actual as Iterable<unknown>)] : Object.entries(actual as object);
    const wanted = (fields.$map ?? recorded) as unknown[];
    expect(items).toHaveLength(wanted.length);
    return wanted.forEach((item, index) => expectValue(items[index], item, shared));
  }
  if ("$any" in fields) expect(rounded(actual)).toEqual(fields.$any);
  else if ("$bytes" in fields) expect(Buffer.from(actual as Uint8Array).toString("base64")).toBe(fields.$bytes);
  else if ("$enum" in fields) expect(actual).toBe(fields.$enum);
  else if (actual instanceof Date) expect(actual).toEqual(new Date(fields.$date as string));
  else expect(String(actual)).toBe(fields.$bigint ?? fields.$decimal ?? fields.$double ?? fields.$date);
}

const ERROR_NAMES: Readonly<Record<string, string>> = {
  StreamReadException: "JsonParseError",
  UnexpectedEndOfInputException: "JsonEOFError",
  UnresolvedForwardReference: "JsonMappingError",
};

/** Jackson's catch-all and the extension's raw exceptions are met by any of ours, and our path may have more steps. */
function expectError(action: () => unknown, name: string, { path = [], knownTypeIds }: Recorded): void {
  const isVague = /^(JsonMapping|Databind|IllegalArgument|NullPointer)Exception$/.test(name);
  let error: unknown;
  try {
    action();
  } catch (thrown) {
    error = thrown;
  }
  const errorName = isVague ? "JsonProcessingError" : (ERROR_NAMES[name] ?? name.replace("Exception", "Error"));
  expect(error).toBeInstanceOf(polymapper[errorName as keyof typeof polymapper]);
  if (isVague) return;
  const { path: steps, knownTypeIds: known } = error as polymapper.InvalidTypeIdError;
  const wanted = path.map(String);
  expect(steps.map(String).reduce((rest, step) => (step === rest[0] ? rest.slice(1) : rest), wanted)).toEqual([]);
  if (knownTypeIds) expect(known.toSorted()).toEqual(knownTypeIds.toSorted());
}

/** Where a case does more than `readValue` and `writeValueAsString`. */
export interface Calls {
  read?(): unknown;
  write?(value: unknown): string;
}

/** Reads the input and writes the value back. Gives the value, where there is one. */
export function expectRecorded(
  mapper: polymapper.ObjectMapper,
  input: string,
  type: polymapper.TypeLike,
  recorded: Recorded,
  { read = () => mapper.readValue(input, type), write = (value) => mapper.writeValueAsString(value, type) }: Calls = {},
): unknown {
  if (recorded.error) return expectError(read, recorded.error, recorded);
  const value = read();
  expectValue(value, recorded.value);
  if (recorded.writeError) expectError(() => write(value), recorded.writeError, {});
  else expect(write(value)).toBe(recorded.written);
  return value;
}
