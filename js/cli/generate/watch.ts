// Polls rather than subscribing: file events are lost on network and container mounts, and when editors save by renaming.
import { statSync } from "node:fs";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { LombokConfigs } from "../../generator/java/lombok-config.js";
import { filesBelow } from "../../generator/java/sources.js";

const INTERVAL_MS = 300;

function inOrder(stamps: readonly string[]): string {
  return [...new Set(stamps)].filter(Boolean).toSorted().join("\n");
}

/** Text that changes when a source or a validator at or below `paths` does, or Lombok's config for one. */
function stateOf(paths: readonly string[]): string {
  try {
    const files = filesBelow(paths, /\.(java|kt|[cm]?ts)$/);
    const configs = new LombokConfigs();
    for (const file of files) configs.of(dirname(file));
    const stamps = [...paths, ...files, ...configs.files].map((path) => {
      const stats = statSync(path, { throwIfNoEntry: false });
      return stats?.isFile() ? `${path} ${stats.mtimeMs} ${stats.size}` : "";
    });
    return inOrder(stamps);
  } catch {
    // A file is being replaced, or is gone. The run that follows says so if that matters.
    return "";
  }
}

/**
 * Calls `run` now and after each change, for ever. `paths` may change with each run. The state is taken before a run,
 * so that an edit during one is not missed.
 */
export async function watch(paths: () => readonly string[], run: () => void): Promise<never> {
  for (let seen: string | undefined; ; await sleep(INTERVAL_MS)) {
    const before = paths();
    const state = stateOf(before);
    if (state === seen) continue;
    run();
    // A run finds the build files and resources, whose mere discovery is no change.
    const found = stateOf(paths().filter((path) => !before.includes(path)));
    seen = inOrder(`${state}\n${found}`.split("\n"));
  }
}
