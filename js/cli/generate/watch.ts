// Polls rather than subscribing: file events are lost on network and container mounts, and when editors save by renaming.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const INTERVAL_MS = 300;

/** Text that changes when a source or a validator at or below `path` does. */
function stateOf(path: string): string {
  try {
    const stats = statSync(path);
    if (!stats.isDirectory()) return `${path} ${stats.mtimeMs} ${stats.size}`;
    const entries = readdirSync(path, { withFileTypes: true }).filter(
      ({ name }) => !name.startsWith(".") && name !== "node_modules",
    );
    const watched = entries.filter((entry) => entry.isDirectory() || /\.(java|[cm]?ts|config)$/.test(entry.name));
    return watched
      .map(({ name }) => stateOf(join(path, name)))
      .filter(Boolean)
      .join("\n");
  } catch {
    // It is being replaced, or is gone. The run that follows says so if that matters.
    return "";
  }
}

/**
 * Calls `run` now and after each change, for ever. `paths` may change with each run. The state is taken before a run,
 * so that an edit during one is not missed.
 */
export async function watch(paths: () => readonly string[], run: () => void): Promise<never> {
  for (let seen: string | undefined; ; await sleep(INTERVAL_MS)) {
    const state = paths().map(stateOf).join("\n");
    if (state !== seen) run();
    seen = state;
  }
}
