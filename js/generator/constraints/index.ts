import type { ClassModel, Member } from "../model.js";
import type { OutputFile, TargetContext } from "../target.js";
import type { Code } from "../typescript/code.js";
import type { Imports } from "../typescript/imports.js";

/** The `constraints` options of the default target. The files that use them lie at the top of the output folder. */
export interface Constraints {
  ofMember(member: Member, imports: Imports): Code[];
  ofClass(model: ClassModel, imports: Imports): Code[];
  /** What the expressions given so far import from the output folder. */
  files(): OutputFile[];
}

export function constraintsFor(_context: TargetContext): Constraints {
  return { ofMember: () => [], ofClass: () => [], files: () => [] };
}
