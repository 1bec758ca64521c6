// The two files through which the user translates messages. They are written once, and are the user's from then on.
import type { OutputFile } from "../target.js";
import { call, data, literal, object, print, wrap, type Code } from "../typescript/code.js";
import type { Imports } from "../typescript/imports.js";
import type { Attributes } from "./uses.js";

const LOCALIZATION = `// This file is yours to edit: the generator writes it only when it is missing.

/** Translations by the original text, such as \`["must not be null", "darf nicht null sein"]\`. */
const translations = new Map<string, string>([]);

/** Every validation message passes through here when a violation is found. \`values\` fill the names in braces. */
export function localize(message: string, values: Record<string, unknown> = {}): string {
  const template = translations.get(message) ?? message;
  return template.replace(/\\{(\\w+)\\}/g, (whole, name: string) => (name in values ? String(values[name]) : whole));
}
`;

export class MessageFiles {
  readonly #common: readonly (readonly [string, Code])[];
  #usesCommon = false;
  #usesLocalize = false;

  /** `common` has all entries that the target may ever use, since the file cannot be added to later. */
  constructor(common: readonly (readonly [string, Code])[]) {
    this.#common = common;
  }

  /** The name of the object of default messages. */
  common(imports: Imports): string {
    this.#usesCommon = true;
    return imports.named("./CommonValidationMessages.js", "CommonValidationMessages");
  }

  /** A function that translates `message` when it is called, so that the language may change at run time. */
  localized(imports: Imports, message: string, values: Attributes = {}): Code {
    this.#usesLocalize = true;
    // A message that is a key stands for a text that may name any of the values.
    const named = Object.entries(values).filter(
      ([name]) => /^\{[^{}]*\}$/.test(message) || message.includes(`{${name}}`),
    );
    const rest = named.length > 0 ? [data(Object.fromEntries(named))] : [];
    return wrap("() => ", call(imports.named("./Localization.js", "localize"), literal(message), ...rest));
  }

  files(): OutputFile[] {
    const common = `// This file is yours to edit: the generator writes it only when it is missing.
import { localize } from "./Localization.js";

${print(wrap("export const CommonValidationMessages = ", object(this.#common, true), ";"))}
`;
    return [
      ...(this.#usesCommon ? [{ path: "CommonValidationMessages.ts", text: common, keep: true }] : []),
      ...(this.#usesCommon || this.#usesLocalize ? [{ path: "Localization.ts", text: LOCALIZATION, keep: true }] : []),
    ];
  }
}
