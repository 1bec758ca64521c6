// From a git URL, npm installs the development tools in a clone and builds there. That is too slow for every run.
import { cpSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { ROOT, run } from "../compiler.js";
import { Consumer, INSTALL_TIMEOUT, ROUND_TRIP, ROUND_TRIP_RESULT } from "./consumer.js";

const consumer = new Consumer();

test.runIf(process.env.POLYMAPPER_REQUIRE_ALL === "1")(
  "the package installs from a git URL",
  { timeout: INSTALL_TIMEOUT },
  () => {
    // A repository of the sources as they are now, committed or not.
    const repository = join(consumer.folder, "repository");
    const isSource = (path: string) => !["node_modules", "dist", "build", ".git"].includes(basename(path));
    cpSync(ROOT, repository, { recursive: true, filter: isSource });
    const author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
    for (const args of [["init"], ["add", "."], [...author, "commit", "-m", "Sources"]]) run(repository, "git", args);

    consumer.install(`git+${pathToFileURL(repository)}`);
    expect(consumer.evaluate("main.mjs", `import { ObjectMapper, t } from "polymapper";${ROUND_TRIP}`)).toEqual(
      ROUND_TRIP_RESULT,
    );
    expect(run(consumer.folder, join(consumer.folder, "node_modules/.bin/polymapper"), ["--help"])).toContain(
      "generate",
    );
  },
);
