import { spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import type { Readable } from "node:stream";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { ROOT } from "../compiler.js";
import { requireTool } from "./application.js";

const workerd = requireTool("workerd");
const CONTROL = 3;

test.skipIf(!workerd)("the example answers in workerd", async () => {
  await build({
    absWorkingDir: ROOT,
    entryPoints: ["examples/workerd/worker.js"],
    bundle: true,
    format: "esm",
    external: ["polymapper/core.wasm"],
    outdir: "build/workerd",
  });
  const program: string = createRequire(import.meta.url)(workerd as string).default;
  const args = ["serve", "examples/workerd/config.capnp", "--socket-addr=http=127.0.0.1:0", `--control-fd=${CONTROL}`];
  const server = spawn(program, args, { cwd: ROOT, stdio: ["ignore", "inherit", "inherit", "pipe"] });
  onTestFinished(() => void server.kill("SIGKILL"));
  const [report] = await once(server.stdio[CONTROL] as Readable, "data");

  async function post(body: string) {
    const response = await fetch(`http://127.0.0.1:${JSON.parse(report).port}`, { method: "POST", body });
    return [response.status, await response.text()] as const;
  }
  expect(await post('{"id":9007199254740993,"cents":[250,1000]}')).toEqual([
    200,
    '{"id":9007199254740993,"total":1250}',
  ]);
  const [status, answer] = await post('{"id":1,"cents":[1,"é"]}');
  expect([status, JSON.parse(answer)]).toMatchObject([400, { issues: [{ path: ["cents", 1] }] }]);
});
