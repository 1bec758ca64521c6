// `polymapper check`.
import { presets } from "polymapper";
import { compareText, counted, UsageError } from "../../generator/diagnostics.js";
import { oneOf, parseOptions } from "../options.js";
import { EXIT, printable } from "../report.js";
import { checkInput, sizeOf, STANDARD_INPUT, type InputResult } from "./input.js";
import { FORMATS, parsePath, type Layout } from "./layout.js";
import { loadModel, type Model } from "./load-model.js";
import { jsonReporter, megabytes, textReporter, type Reporter } from "./reporters.js";
import { OutputClosed, Terminal } from "./terminal.js";

const HELP = `Usage: polymapper check [<file>...] --model <module> --type <name> [options]

Reads JSON values against a model, and prints each error and the count per subtype.
Without a file, or for -, it reads standard input.

  -m, --model <module>  A JavaScript file that exports the type. If it exports an
                        ObjectMapper as "mapper", that one reads.
  -t, --type <name>     The export that each value must fit.
      --format <name>   lines (NDJSON), array (its elements are the values), document,
                        values (with any white space between them, or none),
                        sse (Server-Sent Events) or json-seq (RFC 7464).
                        Default: told from the start of each input.
      --path <path>     Where the array is inside the input, such as page.items.
      --preset <name>   The mapper's options: strict, springBoot or jackson3.
      --validate        Also check the model's constraints.
      --json            Print the report as one JSON object.
  -h, --help            Show this.

Exit status: 0 all values fit; 1 bad data; 2 a wrong command or model, or a file that cannot be read.`;

const OPTIONS = {
  model: { type: "string", short: "m" },
  type: { type: "string", short: "t" },
  format: { type: "string" },
  path: { type: "string" },
  preset: { type: "string" },
  validate: { type: "boolean" },
  json: { type: "boolean" },
  help: { type: "boolean", short: "h" },
} as const;

function progressText({ file, bytes, valid, invalid }: InputResult, size: number | undefined): string {
  const share = size ? ` (${Math.min(100, Math.floor((100 * bytes) / size))}%)` : "";
  return `${megabytes(bytes)}${share}, ${valid} valid, ${counted(invalid, "error")}: ${printable(file)}`;
}

/** Whether all values fit. */
async function checkAll(paths: readonly string[], layout: Layout, model: Model, reporter: Reporter): Promise<boolean> {
  const sizes = paths.map(sizeOf);
  const terminal = new Terminal();
  const files: InputResult[] = [];
  const counts = new Map<string, number>();
  const total = (key: "valid" | "invalid" | "bytes"): number => files.reduce((sum, file) => sum + file[key], 0);
  let isClean = true;
  const start = performance.now();
  try {
    for (const [index, path] of paths.entries()) {
      const result = await checkInput(path, layout, model, {
        progress: (sofar) => terminal.progress(() => progressText(sofar, sizes[index])),
        value(value) {
          const name = model.subtypeOf(value);
          counts.set(name, (counts.get(name) ?? 0) + 1);
        },
        fault(file, error, bytes) {
          isClean = false;
          return terminal.print(reporter.fault(file, error, bytes));
        },
      });
      files.push(result);
    }
    const seconds = (performance.now() - start) / 1000;
    const subtypes = [...counts].toSorted(([a, ofA], [b, ofB]) => ofB - ofA || compareText(a, b));
    const [valid, invalid, bytes] = [total("valid"), total("invalid"), total("bytes")];
    await terminal.print(reporter.summary({ valid, invalid, bytes, seconds, files, subtypes }));
  } catch (error) {
    // Nothing is printed before the status is certain.
    if (!(error instanceof OutputClosed)) throw error;
  } finally {
    terminal.clearProgress();
  }
  return isClean;
}

/** Gives the exit status. */
export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseOptions("check", OPTIONS, args);
  if (values.help) {
    console.log(HELP);
    return EXIT.done;
  }
  const steps = values.path === undefined ? undefined : parsePath(values.path);
  const format = oneOf("format", values.format, FORMATS) ?? (steps && "array");
  if (steps && format !== "array") throw new UsageError("--path leads to an array. Leave out --format.");
  const preset = oneOf("preset", values.preset, Object.keys(presets) as (keyof typeof presets)[]);
  if (values.model === undefined)
    throw new UsageError("Name the model: polymapper check events.ndjson --model dist/model/index.js --type Event");
  if (positionals.length === 0 && process.stdin.isTTY) throw new UsageError("Name a file, or pipe the input in.");
  if (positionals.filter((path) => path === STANDARD_INPUT).length > 1)
    throw new UsageError("Standard input can be read only once.");

  const model = await loadModel({ file: values.model, type: values.type, preset, validates: values.validate ?? false });
  const paths = positionals.length > 0 ? positionals : [STANDARD_INPUT];
  return (await checkAll(paths, { format, path: steps }, model, values.json ? jsonReporter() : textReporter()))
    ? EXIT.done
    : EXIT.failed;
}
