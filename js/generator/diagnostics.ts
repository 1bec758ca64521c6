/** A place in a source file. Lines and columns count from 1. */
export interface Position {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface Diagnostic {
  readonly severity: "error" | "warning";
  readonly position: Position;
  /** What was found. */
  readonly problem: string;
  /** What to do about it. */
  readonly remedy: string;
}

/** Collects everything that a run has to say. An inherited member is met once per subclass, but reported once. */
export class Diagnostics {
  readonly #found = new Map<string, Diagnostic>();

  /** The output would be wrong, so nothing is written. */
  error(position: Position, problem: string, remedy: string): void {
    this.#add({ severity: "error", position, problem, remedy });
  }

  /** The output is usable, but lacks something that the Java code does. */
  warn(position: Position, problem: string, remedy: string): void {
    this.#add({ severity: "warning", position, problem, remedy });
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

  #add(diagnostic: Diagnostic): void {
    this.#found.set(JSON.stringify(diagnostic), diagnostic);
  }
}

/** An order that no locale changes, so that every machine gives the same bytes. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** A fault in the command line, the config or the folders they name. It has no place in a Java file. */
export class UsageError extends Error {}
