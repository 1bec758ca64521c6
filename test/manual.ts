// The ```ts blocks of the manual, as modules. Each page has a folder, in which a block that starts with a comment such
// as `// model.ts` has that name, so that the page's other blocks and the tests can import it.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { transformSync } from "esbuild";
import { ROOT } from "./compiler.js";
import { javaFile, Workspace } from "./generator/workspace.js";

export const FENCE = /^( *)```(\w*)\n([\s\S]*?)^\1```$/gm;

export interface Block {
  readonly place: string;
  /** Its path without an extension. */
  readonly module: string;
  readonly code: string;
}

function pageOf(path: string) {
  const text = readFileSync(join(ROOT, path), "utf8");
  const blocks = [...text.matchAll(FENCE)]
    .filter((match) => match[2] === "ts")
    .map(({ index, 3: code }): Block => {
      const line = text.slice(0, index).split("\n").length;
      const name = /^\/\/ ([\w-]+)\.ts\n/.exec(code)?.[1] ?? `line-${line}`;
      // The padding makes the compiler's line numbers those of the page.
      return { place: `${path}:${line}`, module: `${basename(path, ".md")}/${name}`, code: "\n".repeat(line) + code };
    });
  // NestJS has no other kind.
  const experimentalDecorators = blocks.some(({ code }) => code.includes('from "@nestjs/'));
  return { path, text, blocks, experimentalDecorators };
}

/** The README comes first. */
export const pages = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)]
  .filter((path) => path.endsWith(".md"))
  .map(pageOf);

/** The files that the README's command generates from its Java block, which has left out the imports, under `folder`. */
export function readmeModel(folder: string): Record<string, string> {
  const source = [...pages[0].text.matchAll(FENCE)].find((match) => match[2] === "java")?.[3] as string;
  const command = /^npx polymapper (generate .*)$/m.exec(pages[0].text)?.[1] as string;
  const workspace = new Workspace({ "src/main/java/Payment.java": javaFile(source) });
  const { status, stderr } = workspace.run(...command.split(" "));
  if (status !== 0) throw new Error(stderr);
  const output = join(workspace.folder, "src/model");
  return Object.fromEntries(
    readdirSync(output).map((name) => [`${folder}/${name}`, readFileSync(join(output, name), "utf8")]),
  );
}

/** Gives a function that imports the page's named blocks. Their types are checked by docs.test.ts. */
export function modulesOf(path: string): (name: string) => Promise<any> {
  const { blocks, experimentalDecorators } = pageOf(path);
  const tsconfigRaw = { compilerOptions: { experimentalDecorators } };
  const compiled = blocks.map(({ module, code }) => [
    `dist/${basename(module)}.js`,
    transformSync(code, { loader: "ts", target: "es2022", tsconfigRaw }).code,
  ]);
  const { folder } = new Workspace(Object.fromEntries(compiled));
  return (name) => import(pathToFileURL(join(folder, "dist", `${name}.js`)).href);
}
