// One job, from Java sources to the text of its files: parse and link, apply Jackson's rules, print.
import { classValidatorTarget } from "./class-validator/index.js";
import { Diagnostics, UsageError, type Diagnostic } from "./diagnostics.js";
import { buildModel } from "./jackson/build.js";
import type { JavaParser } from "./java/parser.js";
import { loadProgram } from "./java/program.js";
import type { Job } from "./job.js";
import { polymapperTarget } from "./polymapper/index.js";
import type { OutputFile, Target } from "./target.js";

const TARGETS: Readonly<Record<Job["target"], Target>> = {
  polymapper: polymapperTarget,
  "class-validator": classValidatorTarget,
};

export interface Generated {
  readonly diagnostics: readonly Diagnostic[];
  readonly typeCount: number;
  /** Absent if the job failed. */
  readonly files?: readonly OutputFile[];
}

export function generate(job: Job, parser: JavaParser): Generated {
  const diagnostics = new Diagnostics();
  const program = loadProgram(job, parser, diagnostics);
  const model = program && buildModel(program, { job, diagnostics });
  // An empty model would only wipe out the earlier output.
  if (model?.types.length === 0 && diagnostics.list().length === 0)
    throw new UsageError(`There is no type to generate in ${job.sources.join(", ")}.`);
  const files = model && !diagnostics.hasErrors ? TARGETS[job.target](model, { job, diagnostics }) : undefined;
  const found = diagnostics.list();
  const hasFailed = diagnostics.hasErrors || (job.failOnWarnings && found.length > 0);
  return { diagnostics: found, typeCount: model?.types.length ?? 0, files: hasFailed ? undefined : files };
}
