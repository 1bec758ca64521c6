// The manual stays true: each ```ts block compiles under `strict` and runs as a module of its own, and links resolve.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { compile, ROOT } from "./compiler.js";
import { Workspace } from "./generator/workspace.js";
import { FENCE, pages, readmeModel } from "./manual.js";

describe.each([false, true])("examples with experimentalDecorators: %s", (experimentalDecorators) => {
  const blocks = pages
    .filter((page) => page.experimentalDecorators === experimentalDecorators)
    .flatMap((page) => page.blocks);
  const workspace = new Workspace(Object.fromEntries(blocks.map(({ module, code }) => [`src/${module}.ts`, code])));
  let errors: string[];
  beforeAll(() => {
    if (!experimentalDecorators) workspace.write(readmeModel("src/README/model"));
    errors = compile(workspace.folder, { experimentalDecorators, rewriteRelativeImportExtensions: true });
  });

  test("compile", () => expect(errors).toEqual([]));

  // An example checks its own results with node:assert.
  test.for(blocks.map(({ place, module }) => [place, module]))("%s runs", async ([, module]) => {
    const log = vi.spyOn(console, "log").mockReturnValue();
    process.chdir(workspace.folder);
    onTestFinished(() => (process.chdir(ROOT), log.mockRestore()));
    await expect(workspace.load(`${module}.js`)).resolves.toBeDefined();
  });
});

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(text: string): string[] {
  return [...text.replace(FENCE, "").matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

test.for(pages)("the links of $path lead somewhere", ({ path, text }) => {
  const prose = text.replace(FENCE, "").replace(/`[^`\n]*`/g, "code");
  const links = [...prose.matchAll(/]\(([^)\s]+)\)/g)].map(([, link]) => link).filter((link) => !/^\w+:/.test(link));
  const broken = links.filter((link) => {
    const [file, anchor] = link.split("#");
    const target = file ? join(ROOT, dirname(path), file) : join(ROOT, path);
    return !existsSync(target) || (anchor !== undefined && !anchorsOf(readFileSync(target, "utf8")).includes(anchor));
  });
  expect(broken).toEqual([]);
});

test("the README links every page", () => {
  const [readme, ...manual] = pages;
  expect(manual.map(({ path }) => path).filter((path) => !readme.text.includes(`](${path})`))).toEqual([]);
});
