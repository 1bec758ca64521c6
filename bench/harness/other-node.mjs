// Gets another Node from npm when one is asked for. It is no dependency, since it is large and fits one platform.
import { execSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const IS_WINDOWS = process.platform === "win32";
const PACKAGE = `node-${IS_WINDOWS ? "win" : process.platform}-${process.arch}`;

/** The path of the program. `version` is "latest" or digits and dots. Each is installed once, into build/. */
export function installNode(version) {
  const folder = fileURLToPath(new URL(`../../build/node-${version}`, import.meta.url));
  const program = join(folder, "node_modules", PACKAGE, "bin", IS_WINDOWS ? "node.exe" : "node");
  if (!existsSync(program)) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(
      join(folder, "package.json"),
      JSON.stringify({ private: true, dependencies: { [PACKAGE]: version } }),
    );
    // Under `npm run`, only --prefix keeps npm away from the project's own node_modules.
    execSync("npm install --prefix . --ignore-scripts --no-audit --no-fund", { cwd: folder, stdio: ["ignore", 2, 2] });
  }
  return program;
}
