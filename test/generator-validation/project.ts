// A user's project: Java sources, a config, and the command's output.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { runCommand } from "../command.mjs";
import { ROOT } from "../compiler.js";
import { newFolder } from "../scratch.js";

export function fixture(path: string): string {
  return join(import.meta.dirname, path);
}

export class Project {
  readonly #folder = newFolder();

  constructor(files: Record<string, string> = {}) {
    for (const [path, text] of Object.entries(files)) this.write(path, text);
  }

  write(path: string, text: string): void {
    mkdirSync(dirname(join(this.#folder, path)), { recursive: true });
    writeFileSync(join(this.#folder, path), text);
  }

  read(path: string): string | undefined {
    return existsSync(join(this.#folder, path)) ? readFileSync(join(this.#folder, path), "utf8") : undefined;
  }

  /** Writes to `model`, from `java` unless the job has other sources. */
  generate(job: object = {}): { status: number | null; stderr: string } {
    this.write("config.json", JSON.stringify({ jobs: [{ sources: ["java"], out: "model", ...job }] }));
    const { status, stderr } = runCommand(this.#folder, ["generate", "--verbose", "--config", "config.json"]);
    return { status, stderr };
  }

  /** Compiles the output strictly, and gives the exports of its index. */
  async load<T>(): Promise<Record<string, T>> {
    const compilerOptions = {
      strict: true,
      noImplicitOverride: true,
      noUnusedLocals: true,
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      module: "nodenext",
      target: "es2022",
      skipLibCheck: true,
      types: [],
      rootDir: "model",
      outDir: "dist",
    };
    this.write("tsconfig.json", JSON.stringify({ compilerOptions, include: ["model"] }));
    const { status, stdout } = spawnSync(join(ROOT, "node_modules/.bin/tsc"), ["-p", this.#folder], {
      encoding: "utf8",
    });
    if (status !== 0) throw new Error(`The output does not compile:\n${stdout}`);
    return import(pathToFileURL(join(this.#folder, "dist/index.js")).href);
  }
}
