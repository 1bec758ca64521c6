// What the command prints. Results go to standard output, and faults to standard error.
import { relative } from "node:path";
import { UsageError } from "../generator/diagnostics.js";

export const EXIT = { done: 0, failed: 1, misused: 2 } as const;

/** What would steer a terminal, as JSON escapes it. So JSON stays what it is. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function shownPath(path: string): string {
  const short = relative(process.cwd(), path) || ".";
  return printable(short.length < path.length ? short : path);
}

/** Prints a fault that the user can mend, such as a folder that may not be written. Any other is a bug, and is thrown. */
export function printFailure(error: unknown): number {
  if (!(error instanceof UsageError || (error instanceof Error && "syscall" in error))) throw error;
  console.error(`polymapper: ${error.message.split("\n").map(printable).join("\n")}`);
  return EXIT.misused;
}
