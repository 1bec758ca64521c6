// Finds and starts the system's Chromium, and serves it pages on loopback. For the tests and the benchmarks.
import { once } from "node:events";
import { createServer } from "node:http";
import { extname } from "node:path";
import { Readable } from "node:stream";
import { findProgram, isProgram } from "../programs.mjs";

export const INSTALL_HINT =
  "Install it (on Debian: apt-get install chromium), or set POLYMAPPER_CHROMIUM to the path of a Chromium or Chrome.";

const LOOPBACK = "127.0.0.1";
const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"];
const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  `--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE ${LOOPBACK}`,
];
/** Without a charset, so that nothing comes to depend on one. */
const CONTENT_TYPES = { ".html": "text/html", ".js": "text/javascript", ".wasm": "application/wasm" };

/** The path of the browser, or undefined. */
export function findChromium() {
  const chosen = process.env.POLYMAPPER_CHROMIUM;
  if (chosen) return isProgram(chosen) ? chosen : undefined;
  return NAMES.map(findProgram).find(Boolean);
}

/** A headless Playwright browser, which the caller closes. */
export async function launchChromium(executablePath = findChromium()) {
  if (!executablePath) throw new Error(`Chromium was not found. ${INSTALL_HINT}`);
  const { chromium } = await import("playwright-core");
  return chromium.launch({ executablePath, args: FLAGS });
}

/** Serves `files` by their paths, each with `headers`. A file is text, bytes, or a function that yields its chunks. */
export async function serve(files, headers = {}) {
  const server = createServer(({ url }, response) => {
    if (!Object.hasOwn(files, url)) return void response.writeHead(404).end();
    response.writeHead(200, { "content-type": CONTENT_TYPES[extname(url)] ?? "application/json", ...headers });
    const file = files[url];
    if (typeof file === "function") Readable.from(file()).pipe(response);
    else response.end(file);
  });
  await once(server.listen(0, LOOPBACK), "listening");
  return {
    origin: `http://${LOOPBACK}:${server.address().port}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
