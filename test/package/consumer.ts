// An empty project outside the checkout, into which npm installs the package.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll } from "vitest";
import { run, runNode } from "../compiler.js";

export const INSTALL_TIMEOUT = 600_000;

export class Consumer {
  readonly folder = mkdtempSync(join(tmpdir(), "polymapper consumer "));

  constructor() {
    afterAll(() => rmSync(this.folder, { recursive: true, force: true }));
    this.write("package.json", '{ "private": true }');
  }

  write(path: string, text: string): void {
    mkdirSync(dirname(join(this.folder, path)), { recursive: true });
    writeFileSync(join(this.folder, path), text);
  }

  install(...specs: string[]): void {
    run(this.folder, "npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", ...specs], INSTALL_TIMEOUT);
  }

  /** Writes a script and runs it. Its last line of output is JSON. */
  evaluate(file: string, code: string): unknown {
    this.write(file, code);
    return JSON.parse(runNode(this.folder, file).trim().split("\n").at(-1) as string);
  }
}

/** A script that needs `ObjectMapper` and `t`, and prints ROUND_TRIP_RESULT. */
export const ROUND_TRIP = `
  const [mapper, type] = [new ObjectMapper(), t.object({ id: t.long })];
  console.log(mapper.writeValueAsString(mapper.readValue('{"id":"7"}', type), type));`;

export const ROUND_TRIP_RESULT = { id: 7 };
