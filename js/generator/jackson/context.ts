import type { Program } from "../java/program.js";
import type { TypeDeclaration } from "../java/syntax.js";
import type { ClassModel, EnumModel } from "../model.js";
import type { TargetContext } from "../target.js";

/** What the rules need while a model is being built. Asking for a type's model adds that type to the output. */
export interface Context extends TargetContext {
  readonly program: Program;
  /** Whether any source imports the Infobip extension, whose module is then taken to be registered. */
  readonly withInfobip: boolean;
  /** Only its `declaration` may be read yet, since classes refer to each other. */
  classModel(declaration: TypeDeclaration): ClassModel;
  /** With its body. Only a subtype may ask for this, which rules out a cycle. */
  completeModel(declaration: TypeDeclaration): ClassModel;
  enumModel(declaration: TypeDeclaration): EnumModel;
  isExcluded(declaration: TypeDeclaration): boolean;
}
