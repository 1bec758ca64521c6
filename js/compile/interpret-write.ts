// Runs write operations where code may not be generated, and for the values that generated code leaves.
import { COMMA, OPEN_BRACKET } from "../core/ascii.js";
import { enclose, writeByte, writeBytes, type Output, type Write } from "../core/output.js";
import { tooDeep, within } from "./write-failure.js";
import type { Part, WriteProgram } from "./write-operations.js";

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
        if (!isOmitted) at = part.store.general(out, writeBytes(out, at, part.label), value);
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
  write: Write,
  container: object = elements,
): number {
  if (out.depth-- === 0) throw tooDeep();
  let at = start;
  let index = 0;
  try {
    for (; index < elements.length; index++) at = write(out, writeByte(out, at, COMMA), elements[index]);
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
        Array.isArray(value) ? writeElements(out, at, value, element.general) : otherwise(out, at, value);
    }
    case "call":
      return program.write;
  }
}
