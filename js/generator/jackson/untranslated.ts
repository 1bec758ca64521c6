// The words that the reports of code which is left out share.
import type { Cause } from "../diagnostics.js";
import type { Method } from "../java/syntax.js";

export const UNTRANSLATED: Cause = { title: "Code that is not translated, and may change values", cost: "wrong" };

export const CONVERTER = 'If JSON depends on it, give the class a converter under "mappings" in the config.';

export function nameOf({ kind, name, owner }: Method): string {
  return kind === "constructor" ? `The constructor of ${name}` : `${owner.name}.${name}`;
}
