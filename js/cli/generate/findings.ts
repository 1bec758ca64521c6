// The report of a run. It fits a screen unless the user asks for everything.
import { compareText, COSTS, type Diagnostic } from "../../generator/diagnostics.js";
import { printable, shownPath } from "../report.js";

/** So many findings are shown in full, at two lines each. */
const EXAMPLES = 6;

/** Of those, so many may go to the remedies that would mend the most, whatever their causes are. */
const BEST_CURES = 4;

function gainOf({ properties, cause }: Diagnostic): string {
  if (properties === undefined) return "";
  return ` That would ${cause.cost === "untyped" ? "type" : "correct"} ${properties} propert${properties === 1 ? "y" : "ies"}.`;
}

/** In the form that editors and build tools turn into links. */
function linesOf(diagnostic: Diagnostic): string {
  const {
    severity,
    position: { file, line, column },
    problem,
    remedy,
  } = diagnostic;
  return `${shownPath(file)}:${line}:${column}: ${severity}: ${printable(problem)}\n    ${printable(remedy)}${gainOf(diagnostic)}`;
}

/** A finding that may change or lose the type of a value concerns at least one property. */
function weightOf({ severity, cause, properties }: Diagnostic): number {
  if (severity === "error") return Number.MAX_SAFE_INTEGER;
  return cause.cost === "wrong" || cause.cost === "untyped" ? (properties ?? 1) : 0;
}

/** By cause, in the order of what the best remedy of each would mend. Then by cost, and by how often it was found. */
function groupsOf(diagnostics: readonly Diagnostic[]): Diagnostic[][] {
  const groups = new Map<string, Diagnostic[]>();
  for (const each of diagnostics.toSorted((a, b) => weightOf(b) - weightOf(a)))
    (groups.get(each.cause.title) ?? groups.set(each.cause.title, []).get(each.cause.title))?.push(each);
  const rank = ({ cause }: Diagnostic): number => COSTS.indexOf(cause.cost);
  return [...groups.values()].toSorted(
    (a, b) =>
      weightOf(b[0]) - weightOf(a[0]) ||
      rank(a[0]) - rank(b[0]) ||
      b.length - a.length ||
      compareText(a[0].cause.title, b[0].cause.title),
  );
}

/** Each error must be mended before anything is written, so errors may take up all the examples. */
function examplesOf(groups: readonly (readonly Diagnostic[])[]): Set<Diagnostic> {
  const all = groups.flat().toSorted((a, b) => weightOf(b) - weightOf(a));
  const cures = new Map<string, Diagnostic>();
  for (const each of all) if ((each.properties ?? 0) > 1 && !cures.has(each.remedy)) cures.set(each.remedy, each);
  const errors = all.filter(({ severity }) => severity === "error");
  const wanted = new Set([...errors, ...[...cures.values()].slice(0, BEST_CURES), ...groups.map(([first]) => first)]);
  return new Set([...wanted].slice(0, EXAMPLES));
}

export function printFindings(diagnostics: readonly Diagnostic[], verbose: boolean): void {
  const groups = groupsOf(diagnostics);
  if (verbose || diagnostics.length <= EXAMPLES) {
    for (const each of groups.flat()) console.error(linesOf(each));
    return;
  }
  const examples = examplesOf(groups);
  for (const group of groups) {
    const shown = group.filter((each) => examples.has(each));
    const lead = shown.length === 0 ? "" : shown.length < group.length ? ", such as:" : ":";
    console.error([`${group[0].cause.title} (${group.length})${lead}`, ...shown.map(linesOf)].join("\n"));
  }
  console.error(`Run with --verbose to see all ${diagnostics.length}.`);
}
