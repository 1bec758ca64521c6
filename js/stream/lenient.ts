// Lenient syntax in a stream. The items are found first, as in strict JSON, and then each is rewritten by itself.
import { SPAN_END, SPAN_SIZE, SPAN_START } from "../../assembly/layout.js";
import { CARRIAGE_RETURN, LINE_FEED } from "../core/ascii.js";
import { InvalidDefinitionError } from "../errors/errors.js";
import type { SyntaxFeatures } from "../model/syntax.js";
import { Rewriter } from "../read/lenient.js";
import { isLineEnd, type Framing, type Segment } from "./framer.js";

/** Refuses the options under which a format would find the wrong end of an item. */
export function checkFramable({ format, path }: Framing["stream"], syntax: SyntaxFeatures): void {
  if (format === "lines" || format === "sse") return;
  const refused: (keyof SyntaxFeatures)[] = ["allowJavaComments", "allowYamlComments", "allowSingleQuotes"];
  if (format === "values") refused.push("allowRsControlChar", "allowUnescapedControlChars");
  if (format === "array") refused.push("allowRsControlChar", "allowMissingValues");
  if (path?.length) refused.push("allowUnquotedFieldNames");
  const name = refused.find((each) => syntax[each]);
  if (!name) return;
  throw new InvalidDefinitionError(
    `A stream with format: "${format}" cannot tell where its values end while ${name} is on. Use a mapper without it, or read the input as one document.`,
  );
}

function linesOf(bytes: Uint8Array): Uint8Array[] {
  const lines = [];
  for (let at = 0; at < bytes.length;) {
    const start = at;
    while (at < bytes.length && !isLineEnd(bytes[at])) at++;
    lines.push(bytes.subarray(start, at));
    at += bytes[at] === CARRIAGE_RETURN && bytes[at + 1] === LINE_FEED ? 2 : 1;
  }
  return lines;
}

/** The segment in strict syntax. Its `originals` are a copy, which stays valid when the framer gets more input. */
export function strictSegment(segment: Segment, syntax: SyntaxFeatures | undefined): Segment {
  if (!syntax) return segment;
  // A pool's own mapper has framed it, but the reader of its task may allow more.
  checkFramable(segment.stream, syntax);
  const bytes = segment.bytes.slice();
  const spans = segment.spans?.slice();
  const originals = spans ? [] : linesOf(bytes);
  const rewriter = new Rewriter(syntax);
  for (const line of originals) rewriter.add(line).put(LINE_FEED);
  for (let span = 0; spans && span < spans.length; span += SPAN_SIZE / 4) {
    const [start, end] = [span + SPAN_START / 4, span + SPAN_END / 4];
    const original = bytes.subarray(spans[start], spans[end]);
    originals.push(original);
    spans[start] = rewriter.size;
    spans[end] = rewriter.add(original).size;
  }
  return { ...segment, bytes: rewriter.bytes, spans, originals };
}
