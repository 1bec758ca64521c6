import { dirname } from "node:path";
import { UsageError, type Diagnostics } from "../diagnostics.js";
import type { Job } from "../job.js";
import { Evaluator } from "./constants.js";
import { addImpliedMembers } from "./implied.js";
import { Linker } from "./link.js";
import { lombokConfigs } from "./lombok-config.js";
import { addLombokMembers } from "./lombok.js";
import { TypeIndex } from "./lookup.js";
import type { JavaParser } from "./parser.js";
import { matcherFor } from "./patterns.js";
import { findSources, readSource } from "./sources.js";
import type { TypeDeclaration, TypeRef } from "./syntax.js";

/** The sources of a job, linked. */
export interface Program {
  readonly declarations: readonly TypeDeclaration[];
  readonly evaluator: Evaluator;
  /** The job's mappings to Java types. */
  readonly substitutes: ReadonlyMap<string, TypeRef>;
}

/** `undefined` if a file cannot be read: its types would come back as a flood of unresolved ones. */
export function loadProgram(job: Job, parser: JavaParser, diagnostics: Diagnostics): Program | undefined {
  const units = findSources(job.sources).flatMap((file) => {
    const text = readSource(file, job.encoding, diagnostics);
    return text === undefined ? [] : (parser.parse(text, file, diagnostics) ?? []);
  });
  const index = new TypeIndex(units, new Set([...job.mappings.keys(), ...job.customConstraints.keys()]), diagnostics);
  if (diagnostics.hasErrors) return undefined;

  const evaluator = new Evaluator(index);
  const linker = new Linker(index, matcherFor(job.ignoreAnnotations));
  linker.linkAll(evaluator);
  const configOf = lombokConfigs();
  for (const declaration of index.declarations) {
    addLombokMembers(declaration, configOf(dirname(declaration.unit.file)));
    addImpliedMembers(declaration);
  }

  const substitutes = new Map<string, TypeRef>();
  for (const [name, mapping] of job.mappings) {
    if (typeof mapping !== "string") continue;
    const type = parser.parseType(mapping, { file: job.configFile ?? "", line: 1, column: 1 });
    if (!type) throw new UsageError(`The mapping for ${name} is ${JSON.stringify(mapping)}, which is not a Java type.`);
    linker.linkType(type);
    substitutes.set(name, type);
  }
  return { declarations: index.declarations, evaluator, substitutes };
}
