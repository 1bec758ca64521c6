// Reads a broker's batch. Its messages go into the core side by side, and one scan reads them all.
import { ITEM_END, ITEM_NEXT, ITEM_START, SCAN_KEEPS_BLANKS, SCAN_SPANS } from "../../assembly/layout.js";
import type { Workspace } from "../core/memory.js";
import { fieldOf } from "../core/scan.js";
import { Messages } from "../core/scanner.js";
import type { JsonProcessingError } from "../errors/errors.js";
import { typed } from "../errors/typed.js";
import type { ReadEngine } from "./engine.js";
import type { Root } from "./roots.js";

/** A larger batch takes several scans, so that its text and slots stay in the CPU's cache. */
const MAX_SCAN_SIZE = 1024 * 1024;
const NOTHING = /* @__PURE__ */ new Uint8Array(0);

/** Gives what `ifRead` or `ifFailed` makes of each message. One that is not plain UTF-8 is read by itself, in its turn. */
export function readMessages<R>(
  engine: ReadEngine,
  root: Root,
  messages: readonly unknown[],
  ifRead: (value: unknown) => R,
  ifFailed: (error: JsonProcessingError) => R,
): R[] {
  const results = Array<R>(messages.length);
  const flags = engine.flagsFor(NOTHING) | SCAN_SPANS | SCAN_KEEPS_BLANKS;
  for (let index = 0; index < messages.length;) {
    const parts: Uint8Array[] = [];
    let size = 0;
    for (let next = index; next < messages.length && size < MAX_SCAN_SIZE; next++) {
      const message = messages[next];
      // A large message may fail for its size, which must cost no other.
      const part = engine.isReady(message) && message.length < MAX_SCAN_SIZE ? message : NOTHING;
      parts.push(part);
      size += part.length;
    }

    let work: Workspace | undefined;
    try {
      if (size > 0) work = engine.scanner.scan(root.type, new Messages(parts, size), flags);
      work?.scan.decodeChunks();
    } catch {
      // Each message is then read by itself, which shows whose fault it is.
    }
    try {
      const scan = work?.scan;
      for (let part = 0, item = 0; part < parts.length; part++, index++) {
        let error: JsonProcessingError | undefined;
        try {
          if (scan && parts[part] !== NOTHING && !engine.needsRewriting(scan, item)) {
            scan.start = fieldOf(scan, item, ITEM_START);
            scan.end = fieldOf(scan, item, ITEM_END);
            error = engine.faultOf(root, scan, item);
            if (!error) results[index] = ifRead(engine.valueOf(root, scan, item));
          } else results[index] = ifRead(engine.read(root, messages[index]));
        } catch (thrown) {
          error = typed(thrown);
        }
        if (error) results[index] = ifFailed(error);
        if (scan) item = fieldOf(scan, item, ITEM_NEXT);
      }
    } finally {
      work?.scan.forgetDocument();
      work?.close();
    }
  }
  return results;
}
