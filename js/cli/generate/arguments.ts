// The command line of `polymapper generate`.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { UsageError } from "../../generator/diagnostics.js";
import type { Job } from "../../generator/job.js";
import { oneOf, parseOptions } from "../options.js";
import { CONFIG_FILE, jobFor, readConfig, type JobSettings } from "./config.js";

export const GENERATE_HELP = `Usage: polymapper generate <folder, .java file or sources jar>... --out <folder> [options]
       polymapper generate [--config <file>] [options]

Writes TypeScript models that read and write what Jackson does with the Java sources.

  -o, --out <folder>       Where index.ts and the models go.
      --target <name>      polymapper (default) or class-validator.
      --long <type>        number (default; beyond 2^53 is an error) or bigint.
      --non-null           What Java marks or proves not null loses null from its type.
      --mapper <class>     The class that sets up the mapper to follow, perhaps with #member; or none.
      --jackson <version>  2 or 3. Default: what the build file or the imports show.
      --import-extension <ending>  js (default), ts (for type stripping and Deno) or none.
      --include <pattern>  Generate only these types and what they use, such as com.acme.api.**.
      --exclude <pattern>  Generate these types only where another uses them.
      --validators <folder>  Where the TypeScript validators of custom constraints are.
      --encoding <name>    Of Java files without a byte order mark. Default: utf-8.
      --fail-on-warnings   Write nothing if there is a warning.
  -v, --verbose            List every warning, not one example of each cause.
  -c, --config <file>      Run the jobs of this file. Default: ${CONFIG_FILE}.
      --check              Write nothing, and fail if the output is stale.
  -w, --watch              Generate again whenever a source changes.
  -h, --help               Show this.

Exit status: 0 done; 1 errors in the sources, or stale output; 2 a wrong command or config.`;

const OPTIONS = {
  out: { type: "string", short: "o" },
  target: { type: "string" },
  long: { type: "string" },
  "non-null": { type: "boolean" },
  mapper: { type: "string" },
  jackson: { type: "string" },
  "import-extension": { type: "string" },
  verbose: { type: "boolean", short: "v" },
  include: { type: "string", multiple: true },
  exclude: { type: "string", multiple: true },
  validators: { type: "string", multiple: true },
  encoding: { type: "string" },
  "fail-on-warnings": { type: "boolean" },
  config: { type: "string", short: "c" },
  check: { type: "boolean" },
  watch: { type: "boolean", short: "w" },
  help: { type: "boolean", short: "h" },
} as const;

export interface Invocation {
  readonly mode: "write" | "check" | "watch";
  readonly verbose: boolean;
  readonly configFile?: string;
  /** Reads the config anew at each call. */
  jobs(): Job[];
}

/** `undefined` asks for the help text. */
export function invocationOf(args: string[]): Invocation | undefined {
  const { values, positionals: sources } = parseOptions("generate", OPTIONS, args);
  if (values.help) return undefined;
  if (values.check && values.watch) throw new UsageError("--check runs once and --watch keeps running. Choose one.");
  const mode = values.check ? "check" : values.watch ? "watch" : "write";
  const verbose = values.verbose ?? false;
  const jackson = oneOf("jackson", values.jackson, ["2", "3"]);
  const given: Partial<JobSettings> = {
    target: oneOf("target", values.target, ["polymapper", "class-validator"]),
    long: oneOf("long", values.long, ["number", "bigint"]),
    nonNull: values["non-null"],
    mapper: values.mapper,
    jackson: jackson && Number(jackson),
    importExtension: oneOf("import-extension", values["import-extension"], ["js", "ts", "none"]),
    include: values.include,
    exclude: values.exclude,
    validators: values.validators?.map((path) => resolve(path)),
    encoding: values.encoding,
    failOnWarnings: values["fail-on-warnings"],
  };
  const overrides: Partial<JobSettings> = Object.fromEntries(
    Object.entries(given).filter(([, value]) => value !== undefined),
  );

  const { out, config } = values;
  if (sources.length > 0 || out !== undefined) {
    if (config !== undefined)
      throw new UsageError("A config names its own sources and output. Leave out --config, or those.");
    if (!out || sources.length === 0)
      throw new UsageError("Name both ends: polymapper generate src/main/java --out src/model");
    return { mode, verbose, jobs: () => [jobFor({ ...overrides, sources, out })] };
  }
  const configFile = resolve(config ?? CONFIG_FILE);
  if (!existsSync(configFile)) {
    throw new UsageError(
      `There is no ${config ?? CONFIG_FILE}. Write one, or run: polymapper generate src/main/java --out src/model`,
    );
  }
  return { mode, verbose, configFile, jobs: () => readConfig(configFile, overrides) };
}
