// Runs a workload's race in Chromium.
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { serve } from "../../test/browser/chromium.mjs";

/** Only an isolated page has a fine clock. */
const ISOLATION = { "cross-origin-opener-policy": "same-origin", "cross-origin-embedder-policy": "require-corp" };

const SCRIPT = `
import { fullRace } from "../contenders/lineup.mjs";
import { measure } from "./measure.mjs";

export async function race(milliseconds) {
  if (!crossOriginIsolated) throw new Error("The page is not isolated, so its clock is too coarse.");
  const workload = await (await fetch("/workload.json")).json();
  return measure(fullRace(workload), milliseconds);
}`;

/** Each race gets a new context, and so a process of its own. */
export async function raceInBrowser(browser, workload, milliseconds) {
  const stdin = { contents: SCRIPT, resolveDir: fileURLToPath(new URL(".", import.meta.url)) };
  const { outputFiles } = await build({ stdin, bundle: true, format: "esm", platform: "browser", write: false });
  const files = {
    "/index.html": "<!doctype html>",
    "/race.js": outputFiles[0].text,
    "/workload.json": JSON.stringify(workload),
  };
  const server = await serve(files, ISOLATION);
  const page = await browser.newPage();
  try {
    await page.goto(`${server.origin}/index.html`);
    return await page.evaluate(async (time) => (await import("/race.js")).race(time), milliseconds);
  } finally {
    await page.close();
    server.close();
  }
}
