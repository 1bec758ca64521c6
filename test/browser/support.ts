import type { Browser, BrowserContext, Page } from "playwright-core";
import { afterAll, beforeAll, describe, onTestFinished } from "vitest";
import { reportMissing } from "../requirements.js";
import { findChromium, INSTALL_HINT, launchChromium } from "./chromium.mjs";

/** Runs a suite with a browser, or skips it aloud. A page is closed when its test ends. */
export function inChromium(name: string, suite: (newPage: () => Promise<Page>) => void) {
  const path = findChromium() ?? reportMissing(`Chromium (${name})`, INSTALL_HINT);
  describe.skipIf(!path)(name, () => {
    let browser: Browser;
    let context: BrowserContext;
    beforeAll(async () => {
      browser = await launchChromium(path);
      context = await browser.newContext();
    });
    afterAll(() => browser?.close());
    suite(async () => {
      const page = await context.newPage();
      onTestFinished(() => page.close());
      return page;
    });
  });
}
