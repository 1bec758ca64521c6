// The example of a Vite page, copied into an application of its own.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { createServer } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { ROOT, run, runNode } from "../compiler.js";
import { application } from "../toolchains/application.js";
import { inChromium } from "./support.js";

inChromium("the orders example", (newPage) => {
  test("compiles, shows each event, and sends an edited copy back", async () => {
    const root = application({});
    cpSync(join(ROOT, "examples/orders"), root, { recursive: true });
    runNode(root, "node_modules/polymapper/dist/cli/main.js", "generate", "java", "--out", "model", "--non-null");
    run(root, join(ROOT, "node_modules/.bin/tsc"), ["--noEmit", "--strict", "--module", "nodenext", "page.ts"]);

    const server = await createServer({ root, logLevel: "error", server: { port: 0 } });
    onTestFinished(() => server.close());
    await server.listen();
    const url = server.resolvedUrls!.local[0];
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);

    const page = await newPage();
    await page.goto(url);
    await page.click("text=Fewer");
    expect(await page.textContent("[role=alert]")).toBe("An order needs at least one article.");

    await page.click("text=More");
    await page.waitForSelector("text=Ordered 2 × Teapot");
    expect((await page.locator("li").allTextContents()).slice(1)).toEqual(["Paid 24.90 EUR", "Arrives on 2031-03-04"]);
    const [stored] = await (await fetch(`${url}api/events`)).json();
    expect(stored).toEqual({ kind: "placed", article: "Teapot", count: 2 });
  });
});
