import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

/** 2 KiB, with room for the string's own header and for the noise of measuring. The documents are ten times that. */
const MAX_BYTES = 2048 + 512;
/** What the engine compiles or frees of its own accord between two readings would count as the strings'. */
const FLAGS = ["--expose-gc", "--single-threaded", "--no-flush-bytecode"];

test("a kept string holds at most 2 KiB of its document alive", () => {
  const script = fileURLToPath(new URL("retention.mjs", import.meta.url));
  const held = Object.entries<number>(JSON.parse(execFileSync(process.execPath, [...FLAGS, script]).toString()));
  expect(held.length).toBeGreaterThan(0);
  // A string that seems to hold nothing, not even itself, has not been measured.
  expect(held.filter(([, bytes]) => !(bytes > 0 && bytes <= MAX_BYTES))).toStrictEqual([]);
});
