// Follows docs/guide.md with its own files and its command, against a stand-in for the service.
import { execFile } from "node:child_process";
import { once } from "node:events";
import { createServer as createService } from "node:http";
import { join } from "node:path";
import { promisify } from "node:util";
import { createServer } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { ROOT, run, runNode } from "../compiler.js";
import { FENCE, pages } from "../manual.js";
import { application } from "../toolchains/application.js";
import { inChromium } from "./support.js";

const { text } = pages.find(({ path }) => path === "docs/guide.md")!;
const blocks = [...text.matchAll(FENCE)].map(([, , language, code]) => ({ language, code }));
const blockIn = (wanted: string) => blocks.find(({ language }) => language === wanted)!.code;

async function startService(): Promise<string> {
  const service = createService((_, response) => response.end(blockIn("json"))).listen(0, "127.0.0.1");
  onTestFinished(() => void service.close());
  await once(service, "listening");
  return `http://127.0.0.1:${(service.address() as any).port}`;
}

inChromium("the guide", (newPage) => {
  test("leads to a consumer and a page that show the service's events", async () => {
    const origin = await startService();
    const files = blocks.flatMap(({ code }) => {
      const path = /^(?:\/\/|#|<!--) (\S+)/.exec(code)?.[1];
      if (!path) return [];
      return [[path.startsWith("shop/") ? path : `client/${path}`, code.replace("http://localhost:8080", origin)]];
    });
    const root = join(application(Object.fromEntries(files)), "client");
    const command = blockIn("sh").trim().split(" ").slice(2);
    runNode(root, "../node_modules/polymapper/dist/cli/main.js", ...command);

    // Not every Node that runs the tests strips types, so the compiler does that, and checks them.
    const types = ["--types", "node", "--typeRoots", join(ROOT, "node_modules/@types")];
    const options = ["--strict", "--module", "nodenext", "--rewriteRelativeImportExtensions", "--erasableSyntaxOnly"];
    run(root, join(ROOT, "node_modules/.bin/tsc"), [...options, ...types, "--outDir", "out", "consumer.ts"]);
    const consumer = promisify(execFile)(process.execPath, ["out/consumer.js", `${origin}/api/events`], { cwd: root });
    expect((await consumer).stdout).toBe(blockIn("text"));

    const server = await createServer({ root, logLevel: "error", server: { host: "127.0.0.1", port: 0 } });
    onTestFinished(() => server.close());
    await server.listen();
    const page = await newPage();
    await page.goto(server.resolvedUrls!.local[0]);
    await page.waitForSelector("li");
    expect(await page.locator("li").allTextContents()).toEqual(blockIn("text").trim().split("\n"));
  });
});
