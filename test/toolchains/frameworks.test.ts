// The README's example and a model with decorators, built by Vite and by Next.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { describe, expect, test } from "vitest";
import { runNode } from "../compiler.js";
import { pages, readmeModel } from "../manual.js";
import { application, DECORATED, requireTool, TOOLS, tsconfig } from "./application.js";

process.env.NEXT_TELEMETRY_DISABLED = "1";
const next = requireTool("next");

const README = { code: pages[0].blocks[0].code, output: "12.50 4242\ntrue" };

describe("Vite", () => {
  /** The page's script has nothing that Node lacks. test/browser runs what Vite builds in Chromium. */
  async function buildAndRun(code: string, experimentalDecorators: boolean, files = {}): Promise<string> {
    const root = application({
      "index.html": '<script type="module" src="/main.ts"></script>',
      "main.ts": code,
      ...files,
      "tsconfig.json": tsconfig(experimentalDecorators),
    });
    const options = { modulePreload: false, rolldownOptions: { output: { entryFileNames: "main.js" } } };
    await build({ root, logLevel: "error", build: options });
    return runNode(root, "dist/main.js").trim();
  }

  test("runs the README's example", async () => {
    expect(await buildAndRun(README.code, false, readmeModel("model"))).toBe(README.output);
  });

  test("runs decorators with experimentalDecorators", async () => {
    expect(await buildAndRun(DECORATED.code, true)).toBe(DECORATED.output);
  });

  test("fails without it, as the manual says", async () => {
    await expect(buildAndRun(DECORATED.code, false)).rejects.toThrow("SyntaxError: Invalid or unexpected token");
  });
});

test.skipIf(!next).each([false, true])("Next runs both, with experimentalDecorators: %s", (isLegacy) => {
  const model = DECORATED.code.replace("console.log(", "export const written = (");
  const page = (head: string) =>
    `${head} import { written } from "../decorated"; export default () => <p>{written}</p>;`;
  // Minifying React takes a quarter of a build, so only one of the two does it.
  const config = {
    typescript: { ignoreBuildErrors: true },
    turbopack: { root: TOOLS },
    experimental: { turbopackMinify: !isLegacy },
  };
  // Next finds its own packages in a folder above the project.
  const folder = application(
    {
      "next.config.js": `export default ${JSON.stringify(config)};`,
      "tsconfig.json": tsconfig(isLegacy),
      "app/decorated.ts": model,
      "app/readme/example.ts": README.code,
      ...readmeModel("app/readme/model"),
      "app/readme/page.jsx": 'import "./example"; export default () => <p />;',
      "app/layout.jsx": "export default ({ children }) => <html><body>{children}</body></html>;",
      "app/server/page.jsx": page(""),
      "app/client/page.jsx": page('"use client";'),
    },
    join(TOOLS, "build"),
  );
  expect(runNode(folder, join(next as string, "dist/bin/next"), "build")).toContain(README.output);
  for (const name of ["server", "client"]) {
    const html = readFileSync(join(folder, `.next/server/app/${name}.html`), "utf8");
    expect(html.replaceAll("&quot;", '"')).toContain(`<p>${DECORATED.output}</p>`);
  }
});
