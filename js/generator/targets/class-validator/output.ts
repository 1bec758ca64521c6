// The state of index.ts while it is being written.
import type { Diagnostics } from "../../diagnostics.js";
import type { Job } from "../../job.js";
import type { ClassModel } from "../../model/model.js";
import type { MessageFiles } from "../constraints/message-files.js";
import type { ConstraintReader } from "../constraints/reader.js";
import type { Imports } from "../typescript/imports.js";
import type { Families } from "../../model/family.js";
import type { OwnDecoratorName } from "./own-decorators.js";

export interface Output {
  readonly job: Job;
  readonly diagnostics: Diagnostics;
  readonly imports: Imports;
  readonly families: Families;
  readonly reader: ConstraintReader;
  readonly messages: MessageFiles;
  /** The classes above the one in hand. A decorator runs at once, so it can name no other outside a function. */
  readonly declared: ReadonlySet<ClassModel>;
  /** An export of class-transformer. */
  transformer(name: string): string;
  /** An export of class-validator. */
  validator(name: string): string;
  /** A decorator that is written beside index.ts. */
  ownDecorator(name: OwnDecoratorName): string;
  /** The name of the function that chooses the class for a hierarchy's base. */
  chooser(base: ClassModel): string;
}

export const OTHER_TARGET = "Convert it in your own code, or use the default target.";
