// A folder in which a user runs the built command.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { TypeLike } from "polymapper";
import { runCommand } from "../command.mjs";
import { ROOT } from "../compiler.js";
import { newFolder } from "../scratch.js";

export { ROOT };
export { COMMAND } from "../command.mjs";

/** The output has to pass whatever checks its user has turned on. */
const COMPILER_OPTIONS = {
  strict: true,
  noImplicitOverride: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
  module: "nodenext",
  target: "es2022",
  skipLibCheck: true,
  types: [],
  rootDir: "src",
  outDir: "out",
};

const IMPORTS = `com.fasterxml.jackson.annotation.* com.fasterxml.jackson.annotation.JsonSubTypes.Type
  com.fasterxml.jackson.annotation.JsonTypeInfo.* com.fasterxml.jackson.databind.* com.fasterxml.jackson.databind.annotation.*
  jakarta.validation.constraints.* java.math.* java.time.* java.util.* lombok.* lombok.experimental.* lombok.extern.jackson.*`;

export type Files = Record<string, string | Uint8Array>;
export type Exports = Record<string, TypeLike>;

export interface Outcome {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** A Java file with the usual imports, which take only its first line. */
export function javaFile(body: string, packageName = "p"): string {
  const imports = IMPORTS.split(/\s+/).map((name) => `import ${name};`);
  return `package ${packageName}; ${imports.join(" ")} import static com.fasterxml.jackson.annotation.JsonProperty.Access.*;\n${body}\n`;
}

export class Workspace {
  readonly folder = newFolder();

  constructor(files: Files = {}) {
    this.write(files);
  }

  write(files: Files): void {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(join(this.folder, path)), { recursive: true });
      writeFileSync(join(this.folder, path), content);
    }
  }

  /** The files below `path`, by their paths from there. */
  read(path: string): Record<string, string> {
    const folder = join(this.folder, path);
    const names = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }).toSorted() : [];
    const files = names.filter((name) => statSync(join(folder, name)).isFile());
    return Object.fromEntries(files.map((name) => [name, readFileSync(join(folder, name), "utf8")]));
  }

  run(...args: string[]): Outcome {
    return runCommand(this.folder, args);
  }

  /** Runs these jobs, which must succeed, and gives their warnings. */
  generate(...jobs: object[]): string {
    this.write({ "polymapper.config.json": JSON.stringify({ jobs }) });
    const { status, stderr } = this.run("generate", "--verbose");
    if (status !== 0) throw new Error(stderr);
    return stderr;
  }

  /** Compiles everything in `src`. */
  compile(): void {
    this.write({ "tsconfig.json": JSON.stringify({ compilerOptions: COMPILER_OPTIONS, include: ["src"] }) });
    const { status, stdout } = spawnSync(join(ROOT, "node_modules/.bin/tsc"), ["-p", this.folder], {
      encoding: "utf8",
    });
    if (status !== 0) throw new Error(`The output does not compile:\n${stdout}`);
  }

  /** The exports of a compiled file of `src`. */
  load<T = Exports>(path: string): Promise<T> {
    return import(pathToFileURL(join(this.folder, "out", path)).href);
  }
}
