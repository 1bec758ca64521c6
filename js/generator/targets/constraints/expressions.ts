// Constraints as calls of polymapper/validation and of the user's validators.
import { call, data, object, type Code } from "../typescript/code.js";
import type { Imports } from "../typescript/imports.js";
import type { BuiltInUse, CustomUse, Use } from "./uses.js";

export const VALIDATION_MODULE = "polymapper/validation";

export interface Spelling {
  readonly imports: Imports;
  /** How the file names an export of polymapper/validation. */
  builtIn(name: string): string;
  message(use: BuiltInUse | CustomUse): Code | undefined;
}

/** `callee(...args, { options })`, without the braces if there is no option. */
export function callWith(
  callee: string,
  args: readonly Code[],
  options: readonly (readonly [string, Code | undefined])[],
): Code {
  return call(callee, ...args, ...(options.some(([, value]) => value !== undefined) ? [object(options)] : []));
}

export function expressionOf(use: Use, spelling: Spelling): Code {
  if (use.kind === "Valid") return call(spelling.builtIn("Valid"));
  if ("uses" in use) return call(spelling.builtIn(use.kind), ...use.uses.map((inner) => expressionOf(inner, spelling)));
  if (use.kind === "unchecked")
    return callWith(spelling.builtIn("Unchecked"), [data(use.name)], [["groups", use.groups && data(use.groups)]]);
  const callee =
    use.kind === "custom"
      ? spelling.imports.named(use.validator.module, use.validator.export)
      : spelling.builtIn(use.name);
  const own = use.kind === "builtIn" ? Object.entries(use.options) : [];
  return callWith(callee, use.args.map(data), [
    ...own.map(([name, value]) => [name, data(value)] as const),
    ["groups", use.groups && data(use.groups)],
    ["message", spelling.message(use)],
  ]);
}
