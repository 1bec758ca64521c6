import type { Cause, Position } from "../diagnostics.js";
import type { Program } from "../java/program.js";
import type { TypeDeclaration } from "../java/syntax.js";
import type { JobContext } from "../job.js";
import type { ClassModel, EnumModel } from "../model/model.js";
import type { Setup } from "../service/setup.js";

/** Why a value cannot be given a type. */
export interface Obstacle {
  readonly position: Position;
  readonly problem: string;
  readonly cause: Cause;
  /** The key under "mappings" that would give it one. */
  readonly mappingKey?: string;
}

/** What the rules need while a model is being built. Asking for a type's model adds that type to the output. */
export interface Context extends JobContext {
  readonly program: Program;
  readonly setup: Setup;
  /** The major version of Jackson whose rules apply. */
  readonly jackson: 2 | 3;
  /** Whether any source imports the Infobip extension, whose module is then taken to be registered. */
  readonly withInfobip: boolean;
  /** Only its `declaration` may be read yet, since classes refer to each other. */
  classModel(declaration: TypeDeclaration): ClassModel;
  /** With its body. Only a subtype may ask for this, which rules out a cycle. */
  completeModel(declaration: TypeDeclaration): ClassModel;
  /** Runs `task` once every class has its members. `classOf` gives only the classes that the model has by then. */
  whenComplete(task: (classOf: (declaration: TypeDeclaration) => ClassModel | undefined) => void): void;
  enumModel(declaration: TypeDeclaration): EnumModel;
  isExcluded(declaration: TypeDeclaration): boolean;
  /** The type whose model is being made. */
  subject(): TypeDeclaration;
  /**
   * Gives up on a type: each of its uses is to be `t.json`. The model is then built anew, so the caller may go on
   * with any placeholder.
   */
  keepWhole(declaration: TypeDeclaration, position: Position, problem: string): void;
  /** Why the type is kept whole, if it is. */
  obstacleOf(declaration: TypeDeclaration): Obstacle | undefined;
  /** The subject has properties that cannot be known, so it is to keep all that it does not declare. */
  keepOtherProperties(): void;
}
