import type { JobContext } from "../job.js";
import type { Model } from "../model/model.js";

export interface OutputFile {
  /** From the output folder, with forward slashes. */
  readonly path: string;
  /** Without the line that marks a file as generated: the writer adds that. */
  readonly text: string;
  /** The file is the user's to edit, so it is written only if it is absent, and never marked or removed. */
  readonly keep?: boolean;
}

/** Turns a model into files, and writes none itself. The same model must give the same text. */
export type Target = (model: Model, context: JobContext) => OutputFile[];
