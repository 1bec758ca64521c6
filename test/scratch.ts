// The folder for the files of one run of the tests. It is inside the package, so that its code finds that by its name.
import { mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";

export default function setup(): () => void {
  const folder = mkdtempSync(join(import.meta.dirname, "../build/scratch-"));
  process.env.POLYMAPPER_SCRATCH = folder;
  return () => rmSync(folder, { recursive: true, force: true });
}

export function newFolder(): string {
  return mkdtempSync(join(process.env.POLYMAPPER_SCRATCH as string, "project-"));
}
