// Serves the page and the package's browser files, on loopback only.
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";

const LOOPBACK = "127.0.0.1";
const PAGE = new URL("page/", import.meta.url);
const BUNDLES = new URL("../../dist/esm/", import.meta.url);
const CONTENT_TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript" };
/** 'unsafe-eval' is for the mapper with `codegen: true`. */
const POLICY = "default-src 'self'; img-src data:; script-src 'self' 'unsafe-eval'";

const FILES = new Map([
  ...readdirSync(PAGE).map((name) => [`/${name}`, new URL(name, PAGE)]),
  ["/", new URL("index.html", PAGE)],
  ...readdirSync(BUNDLES).map((name) => [`/polymapper/${name}`, new URL(name, BUNDLES)]),
]);

async function respond({ url }, response) {
  const file = FILES.get(url.split("?")[0]);
  const body = file && (await readFile(file).catch(() => undefined));
  if (!body) return void response.writeHead(404).end("Not found");
  const type = `${CONTENT_TYPES[extname(file.pathname)]}; charset=utf-8`;
  response.writeHead(200, { "content-type": type, "content-security-policy": POLICY }).end(body);
}

/** Port 0 is any free one. */
export async function startPlayground(port) {
  const server = createServer(respond);
  await once(server.listen(port, LOOPBACK), "listening");
  return { server, url: `http://${LOOPBACK}:${server.address().port}/` };
}
