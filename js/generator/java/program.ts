import { dirname } from "node:path";
import { UsageError, type Diagnostic, type Diagnostics } from "../diagnostics.js";
import type { Job } from "../job.js";
import type { Evaluator } from "./constants.js";
import { addImpliedMembers } from "./implied.js";
import { typeOfDeclaration } from "./inheritance.js";
import { Linker } from "./link.js";
import { LombokConfigs, type LombokConfig } from "./lombok-config.js";
import { addFieldNames, addLombokMembers } from "./lombok.js";
import { TypeIndex } from "./lookup.js";
import { applyNullness } from "./nullness.js";
import type { JavaParser } from "./parser.js";
import { matcherFor } from "./patterns.js";
import { findSources } from "./sources.js";
import type { NamedType, TypeDeclaration, TypeRef } from "./syntax.js";
import { emptyClass } from "./synthetic.js";
import { parseSources } from "./units.js";
import { reportUnread, unreadTypes } from "./unread.js";
import { findValueTypes, implementValueTypes } from "./value-types.js";

/** The sources of a job, linked. */
export interface Program {
  readonly declarations: readonly TypeDeclaration[];
  readonly evaluator: Evaluator;
  /** The job's mappings to Java types. */
  readonly substitutes: ReadonlyMap<string, TypeRef>;
  lombokConfig(declaration: TypeDeclaration): LombokConfig;
  /** A file that cannot be read is an error only if a model uses it. Says whether `type` is from one. */
  reportIfUnreadable(type: NamedType, diagnostics: Diagnostics): boolean;
  /** What kept each such file from being read. */
  readonly unreadable: readonly Diagnostic[];
  /** Where a type that is not in the sources lies unread, and what to do about that. */
  whereUnread(typeName: string): string | undefined;
  /** A declaration without members for a subtype of `base` that the sources only name. */
  outsideSubtype(type: NamedType, base: TypeDeclaration | undefined): TypeDeclaration;
}

function emptySubtype({ name, position }: NamedType, base: TypeDeclaration | undefined): TypeDeclaration {
  const above = base && typeOfDeclaration(base);
  return {
    ...emptyClass(name, position),
    isOutside: true,
    superclass: base?.kind === "class" ? above : undefined,
    interfaces: above && base.kind === "interface" ? [above] : [],
  };
}

/** Annotations decide which members a class has, so linking needs their values, which `evaluatorFor` supplies. `lombokCopies` asks the build of the folders what its Lombok does by default. */
export function loadProgram(
  job: Job,
  parser: JavaParser,
  evaluatorFor: (index: TypeIndex) => Evaluator,
  lombokCopies: (folders: readonly string[]) => boolean | undefined,
  diagnostics: Diagnostics,
): Program {
  const files = findSources(job.sources);
  reportUnread(files, diagnostics);
  const { units, unreadable } = parseSources(files, job, parser, diagnostics);
  for (const { types } of units) types.forEach(addFieldNames);
  const index = new TypeIndex(units, new Set([...job.mappings.keys(), ...job.customConstraints.keys()]), diagnostics);
  const linker = new Linker(index, matcherFor(job.ignoreAnnotations));
  linker.linkNames();
  linker.evaluateAnnotations(evaluatorFor(index));
  const configs = new LombokConfigs(files.packed, lombokCopies([...new Set(units.map(({ file }) => dirname(file)))]));
  const lombokConfig = ({ unit }: TypeDeclaration): LombokConfig => configs.of(dirname(unit.file));
  const valueTypes = findValueTypes(index, linker.unresolved, diagnostics);
  // Annotations decide the names of generated classes, and may themselves name constants by those.
  if (valueTypes.length > 0) linker.evaluateAnnotations(evaluatorFor(index));
  implementValueTypes(valueTypes);
  for (const declaration of index.declarations) {
    applyNullness(declaration, index, job.nonNull);
    addLombokMembers(declaration, lombokConfig(declaration));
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
  const outside = new Map<string, TypeDeclaration>();
  return {
    declarations: index.declarations,
    evaluator: evaluatorFor(index),
    substitutes,
    lombokConfig,
    unreadable: [...new Set(unreadable.values())],
    reportIfUnreadable({ name }, report) {
      const fault = name
        .split(".")
        .map((part) => unreadable.get(part))
        .find(Boolean);
      if (fault) report.add(fault);
      return fault !== undefined;
    },
    whereUnread: unreadTypes(files),
    outsideSubtype(type, base) {
      if (!outside.has(type.name)) outside.set(type.name, emptySubtype(type, base));
      return outside.get(type.name) as TypeDeclaration;
    },
  };
}
