// The report of a run. It fits a screen unless the user asks for everything.
import { compareText, COSTS, type Diagnostic } from "../../generator/diagnostics.js";
import { printable, shownPath } from "../report.js";

/** So many findings are shown in full, at two lines each. */
const EXAMPLES = 6;

/** In the form that editors and build tools turn into links. */
function linesOf({ severity, position: { file, line, column }, problem, remedy }: Diagnostic): string {
  return `${shownPath(file)}:${line}:${column}: ${severity}: ${printable(problem)}\n    ${printable(remedy)}`;
}

/** By cause: errors first, then by what the cause costs, and then by how often it was found. */
function groupsOf(diagnostics: readonly Diagnostic[]): Diagnostic[][] {
  const groups = new Map<string, Diagnostic[]>();
  for (const each of diagnostics)
    (groups.get(each.cause.title) ?? groups.set(each.cause.title, []).get(each.cause.title))?.push(each);
  const rank = ({ severity, cause }: Diagnostic): number => (severity === "error" ? -1 : COSTS.indexOf(cause.cost));
  return [...groups.values()].toSorted(
    (a, b) => rank(a[0]) - rank(b[0]) || b.length - a.length || compareText(a[0].cause.title, b[0].cause.title),
  );
}

export function printFindings(diagnostics: readonly Diagnostic[], verbose: boolean): void {
  const groups = groupsOf(diagnostics);
  if (verbose || diagnostics.length <= EXAMPLES) {
    for (const each of groups.flat()) console.error(linesOf(each));
    return;
  }
  let left = EXAMPLES;
  for (const group of groups) {
    // Each error must be mended before anything is written, so errors may take up all the examples.
    const shown = group.slice(0, group[0].severity === "error" ? left : Math.min(left, 1));
    left -= shown.length;
    const lead = shown.length === 0 ? "" : shown.length < group.length ? ", such as:" : ":";
    console.error([`${group[0].cause.title} (${group.length})${lead}`, ...shown.map(linesOf)].join("\n"));
  }
  console.error(`Run with --verbose to see all ${diagnostics.length}.`);
}
