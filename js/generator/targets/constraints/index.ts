import { DEFAULT_MESSAGES } from "../../../validation/messages.js";
import type { JobContext } from "../../job.js";
import type { ClassModel, Member } from "../../model/model.js";
import type { OutputFile } from "../target.js";
import { access, literal, type Code } from "../typescript/code.js";
import type { Imports } from "../typescript/imports.js";
import { expressionOf, VALIDATION_MODULE, type Spelling } from "./expressions.js";
import { MessageFiles } from "./message-files.js";
import { ConstraintReader } from "./reader.js";
import type { Use } from "./uses.js";

/** The `constraints` options of the default target. The files that use them lie at the top of the output folder. */
export interface Constraints {
  ofMember(member: Member, imports: Imports): Code[];
  ofClass(model: ClassModel, imports: Imports): Code[];
  /** What the expressions given so far import from the output folder. */
  files(): OutputFile[];
}

export function constraintsFor(context: JobContext): Constraints {
  const reader = new ConstraintReader(context);
  const messages = new MessageFiles(
    Object.entries(DEFAULT_MESSAGES).map(([key, text]) => [key, `() => localize(${literal(text)})`]),
  );
  const spell = (uses: readonly Use[], imports: Imports): Code[] => {
    const spelling: Spelling = {
      imports,
      builtIn: (name) => imports.named(VALIDATION_MODULE, name),
      message: (use) => {
        // A built-in constraint fills in its attributes itself. A validator may not have told the library its own.
        if (use.message !== undefined)
          return messages.localized(imports, use.message, use.kind === "custom" ? use.attributes : {});
        return use.kind === "builtIn" ? access(messages.common(imports), use.messageKey) : undefined;
      },
    };
    return uses.map((use) => expressionOf(use, spelling));
  };
  return {
    ofMember: (member, imports) => spell(reader.ofMember(member), imports),
    ofClass: (model, imports) => spell(reader.ofClass(model), imports),
    files: () => [...messages.files(), ...reader.files()],
  };
}
