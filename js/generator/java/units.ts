// Parses the files of a job. A bad file, or a second copy of one, costs only itself.
import { basename, relative } from "node:path";
import { CAUSES } from "../causes.js";
import { Diagnostics, type Diagnostic } from "../diagnostics.js";
import type { Job } from "../job.js";
import { expandModuleImports } from "./modules.js";
import type { JavaParser } from "./parser.js";
import { BUILD_FOLDER, readSource, type FoundFiles } from "./sources.js";
import type { CompilationUnit } from "./syntax.js";

const DECLARED_NAME = /\b(?:class|interface|enum|record)\s+([\p{Lu}$_][\p{ID_Continue}$]*)/gu;

export interface Sources {
  readonly units: readonly CompilationUnit[];
  /** The fault of each bad file, by the simple names of the types that it seems to declare. */
  readonly unreadable: ReadonlyMap<string, Diagnostic>;
}

/** Of files that declare the same type, the first outside a build's folder counts. */
function withoutCopies(
  units: readonly CompilationUnit[],
  { bytesOf }: FoundFiles,
  job: Job,
  diagnostics: Diagnostics,
): CompilationUnit[] {
  const isBuilt = ({ file }: CompilationUnit): boolean =>
    job.sources.some((root) => file.startsWith(root) && BUILD_FOLDER.test(relative(root, file)));
  const homes = new Map<string, CompilationUnit>();
  const copies = new Set<CompilationUnit>();
  for (const unit of [...units.filter((each) => !isBuilt(each)), ...units.filter(isBuilt)]) {
    const copy = unit.types.find(({ qualifiedName }) => homes.has(qualifiedName));
    if (!copy) {
      for (const { qualifiedName } of unit.types) homes.set(qualifiedName, unit);
      continue;
    }
    copies.add(unit);
    const { file } = homes.get(copy.qualifiedName) as CompilationUnit;
    if (isBuilt(unit) || Buffer.compare(bytesOf(file), bytesOf(unit.file)) === 0) continue;
    const problem = `${copy.qualifiedName} is also declared in ${file}, and only that file is used.`;
    diagnostics.warn(copy.position, problem, "Leave one of the two files out of the sources.", CAUSES.duplicate);
  }
  return units.filter((unit) => !copies.has(unit));
}

export function parseSources(files: FoundFiles, job: Job, parser: JavaParser, diagnostics: Diagnostics): Sources {
  const unreadable = new Map<string, Diagnostic>();
  const units = files.java.flatMap((file) => {
    const faults = new Diagnostics();
    const text = readSource(file, job.encoding, faults, files.bytesOf(file));
    const unit = text === undefined ? undefined : parser.parse(text, file, faults);
    if (unit) return [unit];
    const [fault] = faults.list();
    for (const [, name] of text?.matchAll(DECLARED_NAME) ?? []) if (!unreadable.has(name)) unreadable.set(name, fault);
    // The key with the path is no type's name. It keeps the fault of a file whose namesake is bad too.
    unreadable.set(basename(file, ".java"), fault).set(file, fault);
    return [];
  });
  expandModuleImports(units);
  return { units: withoutCopies(units, files, job, diagnostics), unreadable };
}
