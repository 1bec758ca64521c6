import { readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { isArchiveTop } from "./archives.js";

/** Values by key. Keys are in lower case, since Lombok ignores their case. Only a list has more than one value. */
export type LombokConfig = ReadonlyMap<string, readonly string[]>;

/** The content of the files that come from archives. */
type Packed = ReadonlyMap<string, Uint8Array>;

const IMPORT = /^import\s+(.+)$/;
const SETTING = /^(?:clear\s+([\w.]+)|([\w.]+)\s*([+-]?)=\s*(.*))$/;

/** The file's lines, after those of the files that it imports. `seen` gets every path, present or not. */
function linesOf(file: string, seen: Set<string>, packed: Packed): string[] {
  if (seen.has(file)) return [];
  seen.add(file);
  if (!packed.has(file) && !statSync(file, { throwIfNoEntry: false })?.isFile()) return [];
  const lines = new TextDecoder()
    .decode(packed.get(file) ?? readFileSync(file))
    .split(/[\r\n]+/)
    .map((line) => line.trim());
  const imported = lines.flatMap((line) => IMPORT.exec(line)?.[1] ?? []);
  return [...imported.flatMap((path) => linesOf(resolve(dirname(file), path), seen, packed)), ...lines];
}

/** Finds the settings for a folder: its `lombok.config` on top of those of the folders above. */
export class LombokConfigs {
  /** Every path that was looked at. */
  readonly files = new Set<string>();
  readonly #known = new Map<string, LombokConfig>();
  readonly #packed: Packed;
  readonly #defaults: LombokConfig;

  /** `copies` is what the build's version of Lombok does with Jackson's annotations on a field, if that is known. */
  constructor(packed: Packed = new Map(), copies?: boolean) {
    this.#defaults = new Map(copies === undefined ? [] : [["lombok.copyjacksonannotationstoaccessors", [`${copies}`]]]);
    this.#packed = packed;
  }

  of(folder: string): LombokConfig {
    const cached = this.#known.get(folder);
    if (cached) return cached;
    const seen = new Set<string>();
    const lines = linesOf(join(folder, "lombok.config"), seen, this.#packed);
    for (const file of seen) this.files.add(file);
    const isTop =
      dirname(folder) === folder ||
      isArchiveTop(folder) ||
      lines.some((line) => /^config\.stopBubbling\s*=\s*true/i.test(line));
    const config = new Map(isTop ? this.#defaults : this.of(dirname(folder)));
    for (const line of lines) {
      const [, cleared, name, operator, value] = SETTING.exec(line) ?? [];
      if (cleared) config.delete(cleared.toLowerCase());
      if (!name) continue;
      const others = (config.get(name.toLowerCase()) ?? []).filter((each) => each !== value);
      config.set(name.toLowerCase(), operator === "-" ? others : operator === "+" ? [...others, value] : [value]);
    }
    this.#known.set(folder, config);
    return config;
  }
}
