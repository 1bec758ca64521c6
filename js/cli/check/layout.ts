// How the command line says where the values of an input lie.
import type { PathStep } from "polymapper";
import { UsageError } from "../../generator/diagnostics.js";

export const FORMATS = ["lines", "array", "document", "values", "sse", "json-seq"] as const;

export type Format = (typeof FORMATS)[number];

/** What the command line says about how the values lie. */
export interface Layout {
  readonly format: Format | undefined;
  readonly path: readonly PathStep[] | undefined;
}

/** `page.items`, `pages[0].items`, or as errors print it, `$["a.b"].items`. */
export function parsePath(text: string): PathStep[] {
  const step = /(?:^|\.)([^.[\]]+)|\.?\[(\d+|"(?:[^"\\]|\\.)*")\]/gy;
  const rest = text.replace(/^\$(?=[.[]|$)/, "");
  const steps = [...rest.matchAll(step)];
  if (steps.map(([whole]) => whole).join("") !== rest || steps.some(([, , json]) => json && !isWholeValue(json)))
    throw new UsageError(`--path is like page.items or pages[0]["a.b"], not "${text}".`);
  return steps.map(([, name, json]) => name ?? (JSON.parse(json) as PathStep));
}

/** The library's advice names its own options. What it quotes of the input has its quotes escaped, and so stays. */
export function inCommandWords(message: string): string {
  return message
    .replace(/readValues with (format: "[\w-]+")(, or turn failOnTrailingTokens off)?/, "$1")
    .replace(/(format: "array",? with) path/g, "$1 --path")
    .replace(/format: "([\w-]+)"/g, "--format $1");
}

export function isWholeValue(line: string): boolean {
  try {
    JSON.parse(line);
    return true;
  } catch {
    return false;
  }
}
