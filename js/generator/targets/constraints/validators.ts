// Finds the user's TypeScript validators, and copies them into the output.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join, parse, resolve } from "node:path";
import { compareText } from "../../diagnostics.js";
import { annotationNamed, simpleName, text } from "../../java/annotations.js";
import type { Annotation } from "../../java/syntax.js";
import type { JobContext } from "../../job.js";
import type { OutputFile } from "../target.js";
import { Unsupported, type Validator } from "./uses.js";

const FOLDER = "validation";

/** Infobip's marker on the annotation's declaration. */
export function decoratorMarkOf({ declaration }: Annotation): Annotation | undefined {
  return annotationNamed(declaration?.annotations ?? [], "com.infobip.typescript.CustomTypeScriptDecorator");
}

function isFile(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
}

function filesBelow(folder: string): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names.toSorted(compareText).map((name) => join(folder, name));
}

export class Validators {
  readonly #context: JobContext;
  /** The source of each file in the output's folder, by its name there. */
  readonly #copies = new Map<string, { readonly source: string; readonly text: string }>();
  #candidates: string[] | undefined;

  constructor(context: JobContext) {
    this.#context = context;
  }

  isLinked(annotation: Annotation): boolean {
    return this.#context.job.customConstraints.has(annotation.name) || decoratorMarkOf(annotation) !== undefined;
  }

  /** For an annotation that is linked. It throws `Unsupported` if the validator is missing. */
  find(annotation: Annotation): Validator {
    const { job } = this.#context;
    const configured = job.customConstraints.get(annotation.name);
    const name = text(decoratorMarkOf(annotation), "typeScriptDecorator") ?? simpleName(annotation.name);
    this.#candidates ??= job.validators.flatMap(filesBelow);
    const file = configured?.file ?? this.#candidates.find((path) => basename(path) === `${name}.ts`);
    if (file !== undefined && isFile(file)) {
      this.#copy(file, annotation);
      const module = `./${FOLDER}/${basename(file).replace(/\.([cm]?)ts$/, ".$1js")}`;
      return { module, export: configured?.export ?? parse(file).name };
    }
    throw new Unsupported(
      `lacks its validator: there is no file ${file ?? `${name}.ts`}`,
      configured
        ? 'Write it, or correct its "file" under "customConstraints" in the config.'
        : `Write it with the export ${name}, in a folder that "validators" in the config lists.`,
    );
  }

  /** The files that a validator imports from its own folder come along, since it would not compile without them. */
  #copy(source: string, annotation: Annotation): void {
    const earlier = this.#copies.get(basename(source))?.source;
    if (earlier !== undefined) {
      if (earlier === source) return;
      const problem = `The validators ${earlier} and ${source} would be copied to the same place.`;
      return this.#context.diagnostics.error(annotation.position, problem, "Rename one of the files.");
    }
    const code = readFileSync(source, "utf8").replace(/^\ufeff/, "");
    this.#copies.set(basename(source), { source, text: code });
    for (const [, name] of code.matchAll(/\b(?:from|import)\s*["']\.\/([^"'/]+?)(?:\.[jt]s)?["']/g)) {
      const sibling = join(dirname(source), `${name}.ts`);
      if (isFile(sibling)) this.#copy(sibling, annotation);
    }
  }

  /** A validator that already lies in the output's folder is the user's own file, and must stay as it is. */
  files(): OutputFile[] {
    return [...this.#copies].map(([name, copy]) => ({
      path: `${FOLDER}/${name}`,
      text: copy.text,
      keep: resolve(this.#context.job.out, FOLDER, name) === copy.source,
    }));
  }
}
