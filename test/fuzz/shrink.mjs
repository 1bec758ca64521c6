// Makes the document of a finding small enough to read.
import { Finding } from "./outcome.mjs";
import { parseTree } from "./tree.mjs";

const MILLISECONDS = 5000;
/** Below this size, every piece is tried. */
const SMALL_PIECE = 12;

const kindOf = (error) => (error instanceof Finding ? error.kind : error.name);
const endOf = (node) => node.at + node.text.length;

/** Valid JSON with one value in place of the root, or without one member or element; the outermost come first. */
function* simplerTrees(text) {
  let nodes;
  try {
    JSON.parse(text);
    nodes = [parseTree(text).root];
  } catch {
    return;
  }
  for (const node of nodes) {
    if (node.path.length > 0) yield node.text;
    const parts = node.members ?? node.items?.map((item) => [item, item]) ?? [];
    for (const [index, [first, value]] of parts.entries()) {
      const [before, after] = [parts[index - 1], parts[index + 1]];
      yield (
        text.slice(0, before ? endOf(before[1]) : first.at) + text.slice(!before && after ? after[0].at : endOf(value))
      );
      nodes.push(value);
    }
  }
}

function* withoutPieces(input) {
  for (let size = input.length >> 1; size > 0; size = size > SMALL_PIECE ? size >> 1 : size - 1) {
    for (let at = 0; at < input.length; at += size > SMALL_PIECE ? size : 1) {
      const parts = [input.slice(0, at), input.slice(at + size)];
      yield typeof input === "string" ? parts.join("") : Buffer.concat(parts);
    }
  }
}

/** The smallest `{ input, error }` that it finds in its time, with an error of the same kind. */
export function shrink(subject, input, error) {
  const deadline = performance.now() + MILLISECONDS;
  let smallest = { input, error };
  const improves = (candidate) => {
    try {
      subject.check(candidate);
      return false;
    } catch (another) {
      return kindOf(another) === kindOf(error) && Boolean((smallest = { input: candidate, error: another }));
    }
  };
  for (const simplify of typeof input === "string" ? [simplerTrees, withoutPieces] : [withoutPieces]) {
    // What has failed before an improvement is likely to fail after it, so the search goes on from there.
    for (let failures = 0, hasImproved = true; hasImproved;) {
      hasImproved = false;
      let index = 0;
      for (const candidate of simplify(smallest.input)) {
        if (performance.now() > deadline) return smallest;
        if (index++ < failures) continue;
        if ((hasImproved = improves(candidate))) break;
        failures++;
      }
    }
  }
  return smallest;
}
