// Makes the values of one segment.
import { ITEM_END, ITEM_NEXT, ITEM_ORDINAL, ITEM_START } from "../../assembly/layout.js";
import type { Binding } from "../codec/codec.js";
import { fieldOf, type Scan } from "../core/scan.js";
import { JsonEOFError, JsonParseError, type JsonProcessingError } from "../errors/errors.js";
import type { Plan } from "../plan/plan.js";
import { typed } from "../errors/typed.js";
import { pointErrorsAt } from "../read/lenient.js";
import { tooLongError } from "../read/scan-errors.js";
import { locate } from "../read/source.js";
import { withFormatAdvice } from "./advice.js";
import type { Framing, Segment } from "./framer.js";
import { strictSegment } from "./lenient.js";
import type { Rejected } from "./options.js";

export interface Fault extends Rejected {
  bytes: Uint8Array;
  readonly error: JsonProcessingError;
  /** How many of the batch's values come before it. */
  readonly position: number;
}

export interface Batch {
  readonly values: unknown[];
  readonly faults: Fault[];
  /** The lines, or the elements, that the segment has. */
  readonly count: number;
}

/** `before` is how many lines or elements the stream had before this segment. */
export interface BatchPlace extends Framing {
  readonly before: number;
}

export function refuseTooLong({ bytes, positions }: Segment, before: number, maxLength: number): Batch {
  const [line, column] = positions ?? [before + 1, 1];
  const error = tooLongError(maxLength, { line, column });
  // A line counts when its end comes.
  return {
    values: [],
    faults: [{ error, line, bytes: bytes.subarray(0, maxLength), position: 0 }],
    count: positions ? 1 : 0,
  };
}

/** Copies the faults' bytes out of the scan, into one buffer: allocating one costs as much as the rest of an error. */
function keepBytes(faults: Fault[]): void {
  const all = new Uint8Array(faults.reduce((size, { bytes }) => size + bytes.length, 0));
  let end = 0;
  for (const fault of faults) {
    all.set(fault.bytes, end);
    fault.bytes = all.subarray(end, (end += fault.bytes.length));
  }
}

/** Whether `undefined` stands for a subtype that `only` has passed over. */
function isFilter(plan: Plan): boolean {
  if (plan.kind === "hierarchy" && plan.isRootWrapper) return isFilter(plan.variants[0].edge.plan);
  return plan.kind === "convert" && (plan.filters === true || isFilter(plan.inner.plan));
}

/** With `stopsAtFault`, no constructor runs for what follows a bad value. */
function buildItems({ codec, root }: Binding, scan: Scan, place: BatchPlace, stopsAtFault: boolean): Batch {
  const { engine } = codec;
  const { before, stream, positions, refusals, originals } = place;
  const { syntax, limits } = codec.settings;
  const filters = isFilter(root.plan);
  const values: unknown[] = [];
  const faults: Fault[] = [];
  scan.decodeChunks();
  scan.stream = stream;
  let item = 0;
  for (let next; (next = fieldOf(scan, item, ITEM_NEXT)) !== 0; item = next) {
    const ordinal = fieldOf(scan, item, ITEM_ORDINAL);
    scan.start = fieldOf(scan, item, ITEM_START);
    scan.end = fieldOf(scan, item, ITEM_END);
    if (positions) {
      if (stream.path) scan.index = before + ordinal;
      scan.line = positions[2 * ordinal];
      scan.column = positions[2 * ordinal + 1];
    } else scan.line = before + ordinal + 1;
    const original = originals?.[ordinal];
    if (original && syntax) pointErrorsAt(scan, original, syntax);
    let error;
    try {
      // A throw costs as much as several good messages, so the scan's own faults do without.
      const refusal = refusals?.[ordinal];
      if ((original?.length ?? scan.end - scan.start) > limits.maxDocumentLength)
        error = tooLongError(limits.maxDocumentLength, scan);
      else if (refusal)
        error = new (refusal.isCutOff ? JsonEOFError : JsonParseError)(refusal.message, locate(scan, scan.start));
      else error = engine.faultOf(root, scan, item);
      const value = error ? undefined : codec.checked(engine.valueOf(root, scan, item));
      if (!error && (value !== undefined || !filters)) values.push(value);
    } catch (thrown) {
      error = typed(thrown);
    }
    if (!error) continue;
    const { line, start, end } = scan;
    // A module's check sees the value, not the input.
    if (error.line === undefined) Reflect.set(error, "line", line);
    const bytes = (original ?? scan.bytes.subarray(start, end)).subarray(0, limits.maxDocumentLength);
    if (line === 1 && !stream.path) error = withFormatAdvice(error, bytes);
    faults.push({ error, line, bytes, position: values.length });
    if (stopsAtFault) break;
  }
  if (faults.length > 0) keepBytes(faults);
  return { values, faults, count: fieldOf(scan, item, ITEM_ORDINAL) };
}

export function buildBatch(binding: Binding, scan: Scan, place: BatchPlace, stopsAtFault: boolean): Batch {
  const { stackTraces } = binding.codec.engine;
  // The limit cannot be set where the intrinsics are frozen.
  stackTraces.areOff = !stopsAtFault && Reflect.set(Error, "stackTraceLimit", Error.stackTraceLimit);
  try {
    return buildItems(binding, scan, place, stopsAtFault);
  } finally {
    stackTraces.areOff = false;
    scan.forgetDocument();
  }
}

/** One call into the core. */
export function readBatch(
  binding: Binding,
  segment: Segment,
  flags: number,
  before: number,
  stopsAtFault: boolean,
): Batch {
  const { codec, root } = binding;
  if (segment.isTooLong) return refuseTooLong(segment, before, codec.settings.limits.maxDocumentLength);
  let work;
  try {
    const { bytes, ...framing } = strictSegment(segment, codec.settings.syntax);
    work = codec.engine.scanner.scan(root.type, bytes, flags, framing.spans);
    return buildBatch(binding, work.scan, { ...framing, before }, stopsAtFault);
  } catch (error) {
    throw typed(error);
  } finally {
    work?.close();
  }
}
