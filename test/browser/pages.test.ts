import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build as esbuild } from "esbuild";
import { build as vite } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { application } from "../toolchains/application.js";
import { serve } from "./chromium.mjs";
import { inChromium } from "./support.js";

const ROOT = join(import.meta.dirname, "../..");
const BUILD = join(ROOT, "dist/esm");
const LIBRARY = "/polymapper/browser.js";
const PAGES = join(import.meta.dirname, "pages");
const STRICT = "script-src 'self' 'wasm-unsafe-eval'";

const EXPECTED = {
  areInstances: true,
  fields: ["Zoë 😀", 2.2250738585072014e-308, "12345678901234567890"],
  written:
    '[{"kind":"card","cents":5,"holder":"Zoë 😀","fee":2.2250738585072014e-308},' +
    '{"kind":"cash","cents":0,"serial":12345678901234567890}]',
  error: [true, "InvalidTypeIdError", [0], 2, ["card", "cash"]],
  shortened: true,
};

const html = (scripts: string) => `<!doctype html><script src="/violations.js"></script>${scripts}`;
const imports = (library: string) =>
  `import * as library from "${library}"; import { scenario } from "./scenario.js";\n`;
const FROM_WORKER = `globalThis.outcome = new Promise((resolve, reject) => {
  const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
  worker.onmessage = ({ data }) => resolve(data);
  worker.onerror = ({ message }) => reject(new Error(message));
});`;

const FILES = {
  "/index.html": html('<script type="module" src="/main.js"></script>'),
  ...Object.fromEntries(readdirSync(BUILD).map((name) => [`/polymapper/${name}`, readFileSync(join(BUILD, name))])),
  "/core.wasm": readFileSync(join(ROOT, "dist/core.wasm")),
  "/scenario.js": readFileSync(join(PAGES, "scenario.js")),
  "/violations.js": readFileSync(join(PAGES, "violations.js")),
};

const SCENARIO = { "scenario.js": String(FILES["/scenario.js"]) };

inChromium("the bundle in a page", (newPage) => {
  /** What the page's scripts leave in `outcome`, and what its policy has refused. */
  async function visit(files: object, policy = "") {
    const site = await serve({ ...FILES, ...files }, { "content-security-policy": `img-src 'none'; ${policy}` });
    onTestFinished(site.close);
    const page = await newPage();
    const errors: Error[] = [];
    page.on("pageerror", (error) => errors.push(error));
    await page.goto(`${site.origin}/index.html`);
    expect(errors).toEqual([]);
    return { outcome: await page.evaluate("outcome"), violations: await page.evaluate("violationsSoFar()") };
  }

  const direct = (library: string, options = {}) => ({
    "/main.js": `${imports(library)}globalThis.outcome = scenario(library, ${JSON.stringify(options)});`,
  });
  const CLEAN = { outcome: EXPECTED, violations: [] };

  test.each([{}, { codegen: true }])("with %j it runs from a plain script tag", async (options) => {
    const page = html(`<script type="module">${direct(LIBRARY, options)["/main.js"]}</script>`);
    expect(await visit({ "/index.html": page })).toEqual(CLEAN);
  });

  test("runs in a Web Worker", async () => {
    const worker = `${imports(LIBRARY)}postMessage(scenario(library));`;
    expect(await visit({ "/main.js": FROM_WORKER, "/worker.js": worker }, STRICT)).toEqual(CLEAN);
  });

  test.each([{}, { codegen: false }])("with %j it violates no strict policy", async (options) => {
    expect(await visit(direct(LIBRARY, options), STRICT)).toEqual(CLEAN);
  });

  test("with codegen it is reported once under a strict policy, and then interprets", async () => {
    expect(await visit(direct(LIBRARY, { codegen: true }), STRICT)).toEqual({
      outcome: EXPECTED,
      violations: ["script-src eval"],
    });
  });

  test("where WebAssembly is forbidden, the error names the directive", async () => {
    const main = `${imports(LIBRARY)}
      const { error } = new library.ObjectMapper().tryReadValue("1", library.t.int);
      globalThis.outcome = [error.name, error.message];`;
    expect(await visit({ "/main.js": main }, "script-src 'self'")).toEqual({
      outcome: ["InvalidDefinitionError", expect.stringContaining("allow 'wasm-unsafe-eval'")],
      violations: ["script-src wasm-eval"],
    });
  });

  test("takes the core as a compiled module", async () => {
    const main = `${imports(LIBRARY)}
      globalThis.outcome = WebAssembly.compileStreaming(fetch("/core.wasm")).then((core) => {
        library.useCoreModule(core);
        WebAssembly.Module = new Proxy(WebAssembly.Module, { construct: () => { throw new Error("compiled again"); } });
        return scenario(library);
      });`;
    expect(await visit({ "/main.js": main }, STRICT)).toEqual(CLEAN);
  });

  test("reads a response's body as it arrives, and goes on after a bad line", async () => {
    let resolve: () => void;
    const firstIsRead = new Promise<void>((settle) => (resolve = settle));
    const bytes = Buffer.from('{"name":"first"}\n{"name":[]}\n{"name":"😀"}\n');
    const insideEmoji = bytes.length - 5;
    const files = {
      // The rest is sent only when the page has said that it has the first value.
      "/lines": async function* () {
        yield bytes.subarray(0, insideEmoji);
        await firstIsRead;
        yield bytes.subarray(insideEmoji);
      },
      "/read": () => (resolve(), []),
      "/main.js": `import { ObjectMapper, t } from "${LIBRARY}";
        globalThis.outcome = fetch("/lines").then(async ({ body }) => {
          const seen = [];
          const onError = ({ name, line }) => seen.push([name, line]);
          for await (const { name } of new ObjectMapper().readValues(body, t.object({ name: t.string }), { onError })) {
            seen.push(name);
            await fetch("/read");
          }
          return seen;
        });`,
    };
    const outcome = ["first", ["MismatchedInputError", 2], "😀"];
    expect(await visit(files, STRICT)).toEqual({ outcome, violations: [] });
  });

  test("runs when esbuild has bundled and minified it", async () => {
    const folder = application({ ...SCENARIO, "main.js": direct("polymapper")["/main.js"] });
    const entryPoints = [join(folder, "main.js")];
    const { outputFiles } = await esbuild({ entryPoints, bundle: true, minify: true, write: false });
    // A classic script is decoded as its page is, here as Windows-1252.
    const files = { "/index.html": html('<script src="/main.js"></script>'), "/main.js": outputFiles[0].text };
    expect(await visit(files, STRICT)).toEqual(CLEAN);
  });

  test.each([
    ["a page", { "main.js": direct("polymapper")["/main.js"] }],
    ["a worker", { "main.js": FROM_WORKER, "worker.js": `${imports("polymapper")}postMessage(scenario(library));` }],
  ])("runs in %s that Vite has built", async (_, sources) => {
    const root = application({ ...SCENARIO, "index.html": FILES["/index.html"], ...sources });
    const { output }: any = await vite({ root, logLevel: "error", build: { write: false } });
    const files = Object.fromEntries(output.map((file: any) => [`/${file.fileName}`, file.code ?? file.source]));
    expect(await visit(files, STRICT)).toEqual(CLEAN);
  });
});
