// One job, from Java sources to the text of its files: parse and link, apply Jackson's rules, print.
import { CAUSES } from "./causes.js";
import { withCounts } from "./cures.js";
import { Diagnostics, UsageError, type Diagnostic } from "./diagnostics.js";
import { buildModel, type Obstacles } from "./jackson/build.js";
import { withLibraries } from "./jackson/libraries.js";
import { applyMixIns } from "./jackson/mix-ins.js";
import { applyOtherLibrary } from "./jackson/other-libraries.js";
import { quotesLongs } from "./jackson/registered.js";
import type { JavaParser } from "./java/parser.js";
import { loadProgram, type Program } from "./java/program.js";
import type { Job } from "./job.js";
import { holdsFallback, type Model, type ValueType } from "./model/model.js";
import { checkPlans } from "./plan-check.js";
import { readBuild, type Build } from "./service/project/build.js";
import { ProjectFiles } from "./service/project/files.js";
import { readSetup, type Setup } from "./service/setup.js";
import { classValidatorTarget } from "./targets/class-validator/index.js";
import { withImportExtension } from "./targets/import-extension.js";
import { polymapperTarget } from "./targets/polymapper/index.js";
import type { OutputFile, Target } from "./targets/target.js";
import { evaluatorFor } from "./translate/evaluator.js";

const TARGETS: Readonly<Record<Job["target"], Target>> = {
  polymapper: polymapperTarget,
  "class-validator": classValidatorTarget,
};

export interface Generated {
  readonly diagnostics: readonly Diagnostic[];
  readonly typeCount: number;
  readonly propertyCount: number;
  /** The properties that are `t.json` for want of a type. */
  readonly fallbackCount: number;
  readonly leftOut: Model["leftOut"];
  /** Which mapper of the service was followed. */
  readonly summary: string;
  /** The build files and resources that the job has looked for. */
  readonly projectFiles: readonly string[];
  /** Absent if the job failed. */
  readonly files?: readonly OutputFile[];
}

interface Attempt {
  readonly model: Model;
  readonly diagnostics: Diagnostics;
  readonly files?: readonly OutputFile[];
}

/** Tries again while it finds types that it must give up on. Each attempt finds all that it can, so there are few. */
function settle(program: Program, setup: Setup, job: Job, earlier: readonly Diagnostic[]): Attempt {
  const obstacles: Obstacles = new Map();
  for (;;) {
    const [count, diagnostics] = [obstacles.size, new Diagnostics(earlier)];
    const model = buildModel(program, setup, { job, diagnostics }, obstacles);
    if (obstacles.size > count) continue;
    if (diagnostics.hasErrors) return { model, diagnostics };
    const files = TARGETS[job.target](model, { job, diagnostics });
    if (job.target === "polymapper") checkPlans(model, files, diagnostics, obstacles);
    if (obstacles.size === count) return { model, diagnostics, files };
  }
}

/** Each property counts in the class that declares it. */
function propertyTypes({ types }: Model): ValueType[] {
  return types.flatMap((model) => {
    if (model.kind === "enum" || (model.isWrapper && model.value) || model.declaration.kind === "interface") return [];
    const own = model.members.filter(({ settings, inherited }) => settings && !inherited);
    return [...own, ...(model.anySetter ? [model.anySetter] : [])].map(({ type }) => type);
  });
}

/** The sources as the service's mapper sees them. There is no set-up if they have errors. */
function load(
  job: Job,
  parser: JavaParser,
  project: ProjectFiles,
  diagnostics: Diagnostics,
): { program: Program; setup?: Setup } {
  let build: Build = { variables: new Map() };
  const lombokCopies = (folders: readonly string[]): boolean | undefined =>
    (build = readBuild(folders, project)).lombokCopies;
  const ofSources = loadProgram(job, parser, evaluatorFor, lombokCopies, diagnostics);
  if (diagnostics.hasErrors) return { program: ofSources };
  const setup = readSetup(ofSources, job, build, project, diagnostics);
  const program = withLibraries(ofSources, setup, job, parser);
  applyOtherLibrary(program, setup, diagnostics);
  applyMixIns(program, setup);
  return { program, setup };
}

export function generate(given: Job, parser: JavaParser): Generated {
  const ofSources = new Diagnostics();
  const project = new ProjectFiles(ofSources);
  const { program, setup } = load(given, parser, project, ofSources);
  const projectFiles = project.watched();
  if (!setup || ofSources.hasErrors)
    return {
      diagnostics: ofSources.list(),
      typeCount: 0,
      propertyCount: 0,
      fallbackCount: 0,
      leftOut: [],
      summary: "",
      projectFiles,
    };
  const job: Job = {
    ...given,
    visibility: setup.visibility,
    long: given.target === "polymapper" && quotesLongs(setup) ? given.quotedLong : given.long,
  };
  const { model, diagnostics, files } = settle(program, setup, job, ofSources.list());
  for (const fault of program.unreadable) {
    // A fault that a model has run into is an error already, and stays one.
    diagnostics.add(model.types.length > 0 ? { ...fault, severity: "warning", cause: CAUSES.unreadable } : fault);
  }
  // An empty model would only wipe out the earlier output.
  if (model.types.length === 0 && !diagnostics.hasErrors) {
    const advice = model.leftOut.length > 0 ? ` If ${model.leftOut[0]} is a model, name it with --include.` : "";
    throw new UsageError(`There is no type to generate in ${job.sources.join(", ")}.${advice}`);
  }
  const found = diagnostics.list();
  const hasFailed = diagnostics.hasErrors || (job.failOnWarnings && found.length > 0);
  const properties = propertyTypes(model);
  return {
    diagnostics: withCounts(found, properties),
    typeCount: model.types.length,
    propertyCount: properties.length,
    fallbackCount: properties.filter(holdsFallback).length,
    leftOut: model.leftOut,
    summary:
      job.long === given.long ? setup.summary : `${setup.summary} It writes longs as text, so a long is a bigint.`,
    projectFiles,
    files: hasFailed || !files ? undefined : withImportExtension(files, job),
  };
}
