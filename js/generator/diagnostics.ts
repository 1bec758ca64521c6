/** A place in a source file. Lines and columns count from 1. */
export interface Position {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/**
 * What a finding costs the user, the dearest first: values that may differ from Java's, JSON that has no type, input
 * that is accepted where Java refuses it, and the rest.
 */
export const COSTS = ["wrong", "untyped", "unchecked", "minor"] as const;
export type Cost = (typeof COSTS)[number];

/** The report groups findings by their cause. */
export interface Cause {
  readonly title: string;
  readonly cost: Cost;
  /** Findings with the same remedy are all mended by following it once. */
  readonly isCuredAtOnce?: boolean;
}

const ERROR: Cause = { title: "Errors", cost: "wrong" };
const OTHER: Cause = { title: "Other differences from Java", cost: "minor" };

export interface Diagnostic {
  readonly severity: "error" | "warning";
  readonly cause: Cause;
  readonly position: Position;
  /** What was found. */
  readonly problem: string;
  /** What to do about it. */
  readonly remedy: string;
  /** How many properties the remedy would type or correct, where that is known. */
  readonly properties?: number;
}

/** Collects everything that a run has to say. An inherited member is met once per subclass, but reported once. */
export class Diagnostics {
  readonly #found = new Map<string, Diagnostic>();

  constructor(earlier: readonly Diagnostic[] = []) {
    for (const diagnostic of earlier) this.add(diagnostic);
  }

  /** The output would be wrong, so nothing is written. */
  error(position: Position, problem: string, remedy: string): void {
    this.add({ severity: "error", cause: ERROR, position, problem, remedy });
  }

  /** The output is usable, but lacks something that the Java code does. */
  warn(position: Position, problem: string, remedy: string, cause = OTHER): void {
    this.add({ severity: "warning", cause, position, problem, remedy });
  }

  add(diagnostic: Diagnostic): void {
    // One mapping or one file serves all uses of a type, so only the first use is reported.
    const { cause, position } = diagnostic;
    const place = cause.cost === "untyped" || (cause.cost === "minor" && cause.isCuredAtOnce) ? undefined : position;
    const key = JSON.stringify([place, diagnostic.problem, diagnostic.remedy]);
    if (!this.#found.has(key)) this.#found.set(key, diagnostic);
  }

  get hasErrors(): boolean {
    return [...this.#found.values()].some(({ severity }) => severity === "error");
  }

  /** By file and line. */
  list(): Diagnostic[] {
    return [...this.#found.values()].toSorted(
      ({ position: a }, { position: b }) => compareText(a.file, b.file) || a.line - b.line || a.column - b.column,
    );
  }
}

/** An order that no locale changes, so that every machine gives the same bytes. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** A fault in the command line, the config or the folders they name. It has no place in a Java file. */
export class UsageError extends Error {}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
