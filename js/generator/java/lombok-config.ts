import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** Values by key. Keys are in lower case, since Lombok ignores their case. Only a list has more than one value. */
export type LombokConfig = ReadonlyMap<string, readonly string[]>;

/** Finds the settings for a folder: its `lombok.config` on top of those of the folders above. */
export function lombokConfigs(): (folder: string) => LombokConfig {
  const known = new Map<string, LombokConfig>();
  const configOf = (folder: string): LombokConfig => {
    const cached = known.get(folder);
    if (cached) return cached;
    const file = join(folder, "lombok.config");
    const text = existsSync(file) ? readFileSync(file, "utf8") : "";
    const isTop = dirname(folder) === folder || /^\s*config\.stopBubbling\s*=\s*true/im.test(text);
    const config = new Map(isTop ? [] : configOf(dirname(folder)));
    for (const [, key, operator, value] of text.matchAll(/^\s*([\w.]+)\s*([+-]?)=[ \t]*(\S*)/gm)) {
      const others = (config.get(key.toLowerCase()) ?? []).filter((each) => each !== value);
      config.set(key.toLowerCase(), operator === "-" ? others : operator === "+" ? [...others, value] : [value]);
    }
    known.set(folder, config);
    return config;
  };
  return configOf;
}
