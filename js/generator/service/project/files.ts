// Finds the build files and resources that belong to Java sources, and reads their text.
import { existsSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Diagnostics, Position } from "../../diagnostics.js";
import { readSource } from "../../java/sources.js";

export const GRADLE_SCRIPTS = ["build.gradle", "build.gradle.kts"];

/** `folder` and those above it, as far as the top of its repository. */
export function foldersAbove(folder: string): string[] {
  const isTop = dirname(folder) === folder || existsSync(join(folder, ".git"));
  return isTop ? [folder] : [folder, ...foldersAbove(dirname(folder))];
}

export function lineIn(file: string, line = 1): Position {
  return { file, line, column: 1 };
}

export class ProjectFiles {
  /** Every path that was looked at, whether a file is there or not. */
  readonly #paths = new Set<string>();
  readonly #diagnostics: Diagnostics;
  readonly #modules = new Map<string, string | undefined>();

  constructor(diagnostics: Diagnostics) {
    this.#diagnostics = diagnostics;
  }

  /** Each file that was looked for, in a folder that exists. */
  watched(): string[] {
    const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();
    return [...this.#paths].filter((path) => isFolder(dirname(path)) && !isFolder(path));
  }

  /** Those of the files that exist. */
  existing(folder: string, names: readonly string[]): string[] {
    const paths = names.map((name) => join(folder, name));
    for (const path of paths) this.#paths.add(path);
    return paths.filter((path) => existsSync(path) && statSync(path).isFile());
  }

  /** The nearest folder at or above this one that has a build file. */
  moduleOf(folder: string): string | undefined {
    if (!this.#modules.has(folder)) {
      const hasBuild = (each: string): boolean => this.existing(each, ["pom.xml", ...GRADLE_SCRIPTS]).length > 0;
      this.#modules.set(folder, foldersAbove(folder).find(hasBuild));
    }
    return this.#modules.get(folder);
  }

  /** The `resources` beside the `java` folder that holds this one, or else those of its module. */
  resourcesOf(folder: string): string | undefined {
    const module = this.moduleOf(folder);
    const above = foldersAbove(folder).filter((each) => module === undefined || each.startsWith(module));
    const beside = above.filter((each) => basename(each) === "java").map((each) => join(each, "../resources"));
    const tops = module === undefined ? above.filter((each) => basename(each) === "src").map(dirname) : [module];
    const usual = tops.flatMap((top) => [join(top, "src/main/resources"), join(top, "src/resources")]);
    return [...beside, ...usual].find((path) => existsSync(path));
  }

  /** What `parse` makes of the file's text. If it throws, the file is reported, and the result is `undefined`. */
  parsed<T>(file: string, encoding: string, parse: (text: string) => T): T | undefined {
    const text = readSource(file, encoding, this.#diagnostics);
    try {
      return text === undefined ? undefined : parse(text);
    } catch (error) {
      const { message, line, linePos } = error as Error & { line?: number; linePos?: { line: number }[] };
      // The message may quote the file, which can hold anything.
      const reason = message
        .split("\n", 1)[0]
        .replace(/\p{Cc}/gu, " ")
        .replace(/[:.]$/, "")
        .slice(0, 200);
      this.#diagnostics.error(
        lineIn(file, line ?? linePos?.[0].line),
        `${basename(file)} cannot be parsed: ${reason}.`,
        "It may set up the service's mapper, so correct it.",
      );
      return undefined;
    }
  }
}
