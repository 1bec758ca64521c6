// A user's project: Java sources, a config, and the command's output.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll } from "vitest";

const root = join(import.meta.dirname, "../..");
const folders: string[] = [];

afterAll(() => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

export function fixture(path: string): string {
  return join(import.meta.dirname, path);
}

export class Project {
  /** Inside the package, so that the output finds it by its name. */
  readonly #folder = mkdtempSync(join(root, "build", "constraints-"));

  constructor(files: Record<string, string> = {}) {
    folders.push(this.#folder);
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
    const args = [join(root, "dist/cli/main.js"), "generate", "--verbose", "--config", "config.json"];
    const { status, stderr } = spawnSync(process.execPath, args, { cwd: this.#folder, encoding: "utf8" });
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
    const { status, stdout } = spawnSync(join(root, "node_modules/.bin/tsc"), ["-p", this.#folder], {
      encoding: "utf8",
    });
    if (status !== 0) throw new Error(`The output does not compile:\n${stdout}`);
    return import(pathToFileURL(join(this.#folder, "dist/index.js")).href);
  }
}
