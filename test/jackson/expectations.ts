// Holds a mapper to what Jackson did in a recorded case.
import * as polymapper from "polymapper";
import { expect } from "vitest";
import type { Recorded } from "./recorded.js";

/** A Java field that is no part of JSON has no counterpart to compare. */
function expectValue(actual: unknown, recorded: unknown): void {
  if (recorded === null) return expect(actual ?? null).toBeNull();
  if (typeof recorded !== "object") return expect(typeof actual === "bigint" ? Number(actual) : actual).toBe(recorded);
  const { $class, ...fields } = recorded as Record<string, unknown>;
  if (typeof $class === "string") {
    expect((actual as object).constructor.name).toBe($class);
    const present = Object.keys(fields).filter((key) => key in (actual as object));
    return present.forEach((key) => expectValue((actual as Record<string, unknown>)[key], fields[key]));
  }
  if (Array.isArray(recorded) || "$map" in fields) {
    const [items, wanted] = [[...(actual as Iterable<unknown>)], (fields.$map ?? recorded) as unknown[]];
    expect(items).toHaveLength(wanted.length);
    return wanted.forEach((item, index) => expectValue(items[index], item));
  }
  if ("$any" in fields) expect(actual).toEqual(fields.$any);
  else if ("$bytes" in fields) expect(Buffer.from(actual as Uint8Array).toString("base64")).toBe(fields.$bytes);
  else if ("$enum" in fields) expect(actual).toBe(fields.$enum);
  else expect(String(actual)).toBe(fields.$bigint ?? fields.$decimal ?? fields.$double ?? fields.$date);
}

/** Jackson's catch-all and the extension's raw exceptions are met by any of ours, and our path may have more steps. */
function expectError(action: () => unknown, name: string, { path = [], knownTypeIds }: Recorded): void {
  const isVague = /^(JsonMapping|IllegalArgument|NullPointer)Exception$/.test(name);
  let error: unknown;
  try {
    action();
  } catch (thrown) {
    error = thrown;
  }
  const errorName = isVague ? "JsonProcessingError" : name.replace("Exception", "Error");
  expect(error).toBeInstanceOf(polymapper[errorName as keyof typeof polymapper]);
  if (isVague) return;
  const { path: steps, knownTypeIds: known } = error as polymapper.InvalidTypeIdError;
  const wanted = path.map(String);
  expect(steps.map(String).reduce((rest, step) => (step === rest[0] ? rest.slice(1) : rest), wanted)).toEqual([]);
  if (knownTypeIds) expect(known.toSorted()).toEqual(knownTypeIds.toSorted());
}

/** Reads the input and writes the value back. Gives the value, where there is one. */
export function expectRecorded(
  mapper: polymapper.ObjectMapper,
  input: string,
  type: polymapper.TypeLike,
  recorded: Recorded,
): unknown {
  if (recorded.error) return expectError(() => mapper.readValue(input, type), recorded.error, recorded);
  const value = mapper.readValue(input, type);
  expectValue(value, recorded.value);
  if (recorded.writeError) expectError(() => mapper.writeValueAsString(value, type), recorded.writeError, {});
  else expect(mapper.writeValueAsString(value, type)).toBe(recorded.written);
  return value;
}
