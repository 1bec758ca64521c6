// Runs write operations where code may not be generated, and for the values that generated code leaves.
import { COMMA, DOT, OPEN_BRACKET, ZERO } from "../core/ascii.js";
import { enclose, writeAscii, writeByte, writeBytes, type Output, type Write } from "../core/output.js";
import { writeInteger, writeNumber } from "../core/print.js";
import { spellingIn } from "../types/spellings.js";
import { tooDeep, within } from "./write-failure.js";
import type { Part, Store, WriteProgram } from "./write-operations.js";

/** Writes a number that `holder` has under `key` as it was read. */
export function writeHeldNumber(out: Output, at: number, value: number, holder: object, key: string | number): number {
  const spelling = spellingIn(holder, key, value);
  if (spelling === undefined) return writeNumber(out, at, value);
  if (typeof spelling === "string") return writeAscii(out, at, spelling);
  // `toFixed` gives the same for a whole number, at several times the cost.
  if (!Number.isInteger(value)) return writeAscii(out, at, value.toFixed(spelling));
  const point = writeInteger(out, at, value);
  out.bytes[point] = DOT;
  for (let place = 1; place <= spelling; place++) out.bytes[point + place] = ZERO;
  return point + 1 + spelling;
}

/** The members of an object, without its braces. */
export function writeParts(out: Output, start: number, instance: object, parts: readonly Part[]): number {
  let at = start;
  let index = 0;
  try {
    for (; index < parts.length; index++) {
      const part = parts[index];
      if (part.kind === "constant") at = writeBytes(out, at, part.bytes);
      else if (part.kind === "call") at = part.write(out, at, part.get(instance));
      else {
        const value = part.get(instance);
        const isOmitted =
          part.isOmitted?.(value) ?? (value === undefined ? part.omitsUndefined : value === null && part.omitsNull);
        if (isOmitted) continue;
        at = writeBytes(out, at, part.label);
        at =
          typeof value === "number" && part.store.keepsSpelling
            ? writeHeldNumber(out, at, value, instance, part.noteKey)
            : part.store.general(out, at, value);
      }
    }
  } catch (thrown) {
    throw within(thrown, instance, parts[index].name);
  }
  return at;
}

export function writeObject(
  out: Output,
  start: number,
  instance: object,
  parts: readonly Part[],
  opener: number,
): number {
  if (out.depth-- === 0) throw tooDeep();
  const end = writeParts(out, start, instance, parts);
  out.depth++;
  return enclose(out, start, end, opener);
}

export function writeElements(
  out: Output,
  start: number,
  elements: readonly unknown[],
  { general, keepsSpelling }: Pick<Store, "general" | "keepsSpelling">,
  container: object = elements,
): number {
  if (out.depth-- === 0) throw tooDeep();
  let at = start;
  let index = 0;
  try {
    for (; index < elements.length; index++) {
      const value = elements[index];
      at = writeByte(out, at, COMMA);
      at =
        typeof value === "number" && keepsSpelling
          ? writeHeldNumber(out, at, value, container, index)
          : general(out, at, value);
    }
  } catch (thrown) {
    throw within(thrown, container, index);
  }
  out.depth++;
  return enclose(out, start, at, OPEN_BRACKET);
}

export function interpretWrite(program: WriteProgram): Write {
  switch (program.kind) {
    case "object": {
      const { parts, opener, otherwise } = program;
      return (out, at, value) =>
        value?.constructor === program.class
          ? writeObject(out, at, value as object, parts, opener)
          : otherwise(out, at, value);
    }
    case "array": {
      const { element, otherwise } = program;
      return (out, at, value) =>
        Array.isArray(value) ? writeElements(out, at, value, element) : otherwise(out, at, value);
    }
    case "call":
      return program.write;
  }
}
