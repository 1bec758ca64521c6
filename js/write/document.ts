// One document from start to end: a buffer, the writer, the gaps that it has left, and the layout.
import { toError } from "../compile/write-failure.js";
import { returnOutput, takeOutput, type Output, type Write } from "../core/output.js";
import { indent } from "./indent.js";

export const asString = (out: Output, size: number): string => out.text.utf8Slice(0, size);
export const asBytes = (out: Output, size: number): Uint8Array<ArrayBuffer> => out.bytes.slice(0, size);

/** Writes a whole document, and lets `finish` take the result out of the buffer. */
export function writeDocument<T>(
  write: Write,
  value: unknown,
  finish: (out: Output, size: number) => T,
  maxDepth: number,
  indents: boolean,
): T {
  const out = takeOutput();
  try {
    out.begin(maxDepth);
    const size = out.fillGaps(write(out, 0, value));
    return finish(out, indents ? indent(out.bytes.slice(0, size), out) : size);
  } catch (thrown) {
    throw toError(thrown);
  } finally {
    returnOutput(out);
  }
}
