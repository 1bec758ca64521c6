// Decides when a program for reading gets generated code.
import { TAG_FIRST } from "../../assembly/layout.js";
import { highOf, type Read } from "../core/slots.js";
import { emitRead } from "./emit-read.js";
import { interpretRead } from "./interpret-read.js";
import type { ReadProgram } from "./read-operations.js";

/** `replace` is told of a faster function, which its caller may use from then on. */
export type BackEnd = (program: ReadProgram, replace?: (faster: Read) => void) => Read;

/** Generating the code of a large model costs as much as interpreting several times so many values. */
const HOT_VALUES = 10_000;

export const emitAtOnce: BackEnd = (program) => emitRead(program) ?? interpretRead(program);

/**
 * A process that reads little should not wait for generated code. All programs change over at the same time, because
 * generated code that has first called an interpreted function is never inlined with the one that replaces it.
 */
export function emitWhenHot(): BackEnd {
  let valueCount = 0;
  return (program, replace) => {
    // A model that is written by hand is small, so its code costs little.
    if (program.kind === "object" && !program.plan.isPure) valueCount = HOT_VALUES;
    if (valueCount >= HOT_VALUES || program.kind === "call") return emitAtOnce(program);
    const interpreted = interpretRead(program);
    const hasElements = program.kind === "array" || program.kind === "map";
    let emitted: Read | undefined;
    return (scan, slot) => {
      if (emitted !== undefined) return emitted(scan, slot);
      const high = highOf(scan, slot);
      valueCount += hasElements && high < TAG_FIRST ? 1 + high : 1;
      if (valueCount < HOT_VALUES) return interpreted(scan, slot);
      emitted = emitRead(program) ?? interpreted;
      replace?.(emitted);
      return emitted(scan, slot);
    };
  };
}
