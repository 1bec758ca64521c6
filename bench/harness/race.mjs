import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const CHILD = fileURLToPath(new URL("child.mjs", import.meta.url));

/** Runs a case of a suite in a process of its own, so that it inherits no other's compiled code or heap. */
export function race(suite, name, milliseconds, node = process.execPath) {
  const { status, stdout, error } = spawnSync(node, [CHILD, suite, name, String(milliseconds)], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  if (status !== 0) throw new Error(`The race on ${name} failed.`, { cause: error });
  return JSON.parse(stdout);
}
