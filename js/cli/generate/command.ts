// `polymapper generate`.
import { join } from "node:path";
import { counted } from "../../generator/diagnostics.js";
import { generate } from "../../generator/generate.js";
import { JavaParser } from "../../generator/java/parser.js";
import type { Job } from "../../generator/job.js";
import { applyChanges, changesFor, type Changes } from "../../generator/output.js";
import { GENERATE_HELP, invocationOf, type Invocation } from "./arguments.js";
import { printFindings } from "./findings.js";
import { EXIT, printable, printFailure, shownPath } from "../report.js";
import { watch } from "./watch.js";

/** Whether the output is up to date. */
function check({ write, remove }: Changes, out: string): boolean {
  const stale = [...write.map(({ path }) => path), ...remove];
  for (const path of stale) console.error(`${shownPath(join(out, path))} is stale.`);
  if (stale.length === 0) console.log(`${shownPath(out)} is up to date.`);
  else console.error("Run polymapper generate without --check.");
  return stale.length === 0;
}

/** No job writes unless all succeed. `looked` gets the files beside the sources on which the output depends. */
function runOnce(invocation: Invocation, parser: JavaParser, looked = new Set<string>()): number {
  const results = invocation.jobs().map((job) => ({ job, ...generate(job, parser) }));
  for (const path of results.flatMap(({ projectFiles }) => projectFiles)) looked.add(path);
  const diagnostics = results.flatMap((result) => result.diagnostics);
  printFindings(diagnostics, invocation.verbose);
  if (results.some(({ files }) => !files)) {
    const errors = diagnostics.filter(({ severity }) => severity === "error").length;
    console.error(
      `${counted(errors, "error")} and ${counted(diagnostics.length - errors, "warning")}. Nothing was written.`,
    );
    return EXIT.failed;
  }
  const plans = results.map(({ job: { out }, files = [], ...counts }) => ({
    out,
    ...counts,
    changes: changesFor(files, out),
  }));
  if (invocation.mode === "check")
    return plans.filter(({ changes, out }) => !check(changes, out)).length > 0 ? EXIT.failed : EXIT.done;
  for (const { out, typeCount, propertyCount, fallbackCount, leftOut, summary, changes } of plans) {
    applyChanges(changes, out);
    const changed = changes.write.length + changes.remove.length;
    console.log(`Generated ${counted(typeCount, "type")} in ${shownPath(out)} (${counted(changed, "file")} changed).`);
    const names = invocation.verbose
      ? leftOut.map((name) => `\n  ${printable(name)}`).join("")
      : ` ${leftOut.length}. --verbose lists them.`;
    if (leftOut.length > 0) console.log(`Classes that are left out as no models:${names}`);
    if (fallbackCount > 0)
      console.log(`Kept as t.json for want of a type: ${fallbackCount} of ${propertyCount} properties.`);
    console.log(printable(summary));
  }
  return EXIT.done;
}

function inputsOf({ sources, validators, customConstraints }: Job): string[] {
  return [...sources, ...validators, ...[...customConstraints.values()].map(({ file }) => file)];
}

function watchedPaths(invocation: Invocation): string[] {
  const config = invocation.configFile === undefined ? [] : [invocation.configFile];
  try {
    return [...config, ...invocation.jobs().flatMap(inputsOf)];
  } catch {
    // The run reports a broken config, and only mending that can help.
    return config;
  }
}

/** Gives the exit status. */
export async function run(args: string[]): Promise<number> {
  const invocation = invocationOf(args);
  if (!invocation) {
    console.log(GENERATE_HELP);
    return EXIT.done;
  }
  const parser = await JavaParser.load();
  if (invocation.mode !== "watch") return runOnce(invocation, parser);
  const looked = new Set<string>();
  return watch(
    () => [...watchedPaths(invocation), ...looked],
    () => {
      try {
        runOnce(invocation, parser, looked);
      } catch (error) {
        printFailure(error);
      }
      console.log("Watching for changes.");
    },
  );
}
