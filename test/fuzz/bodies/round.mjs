// Runs many programs with the JDK, and their translations through the mapper, and compares what they give.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { ObjectMapper } from "polymapper";
import { runCommand } from "../../command.mjs";
import { Random } from "../random.mjs";
import { COMMON, inputFor, PARAMETERS, programFor } from "./programs.mjs";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const INPUTS = 24;
const HEAD = "import java.math.*; import java.util.*; import java.util.stream.*;";
/** A JVM that ends so soon gains nothing from its second compiler or from parallel collection. */
const SHORT_LIVED = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"];
const COMPILER_OPTIONS = {
  strict: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  erasableSyntaxOnly: true,
  module: "nodenext",
  target: "es2022",
  skipLibCheck: true,
  types: [],
  rootDir: "src",
  outDir: "out",
};

/** Prints a line for each program and input: the result as `spelled` has it, or the exception. */
function driverFor(count, inputs) {
  return String.raw`${HEAD}
public class Driver {
  static Map<String, Integer> mapOf(Object... parts) {
    Map<String, Integer> map = new LinkedHashMap<>();
    for (int at = 0; at < parts.length; at += 2) map.put((String) parts[at], (Integer) parts[at + 1]);
    return map;
  }
  static Object[] arguments(${PARAMETERS.map(([type, name]) => `${type} ${name}`)}) { return new Object[] {${PARAMETERS.map(([, name]) => name)}}; }
  static String spelled(Object value) {
    if (value == null) return "null";
    if (value instanceof List<?> list) return list.stream().map(Driver::spelled).collect(Collectors.joining(" ", "[", "]"));
    if (value instanceof Double number) return "double " + Long.toUnsignedString(Double.doubleToLongBits(number));
    if (value instanceof Float number) return "float " + Integer.toUnsignedString(Float.floatToIntBits(number));
    String text = value instanceof Color color ? color.name() : value.toString();
    return text.chars().mapToObj(unit -> unit > 32 && unit < 127 ? "" + (char) unit : "<" + unit + ">").collect(Collectors.joining("", "'", "'"));
  }
  public static void main(String[] args) throws Exception {
    StringBuilder lines = new StringBuilder();
    for (int number = 0; number < ${count}; number++) {
      Class<?> type = Class.forName("P" + number);
      for (Object[] input : new Object[][] {${inputs.map(({ java }) => `arguments(${java})`)}}) {
        try {
          lines.append(spelled(type.getMethod("getResult").invoke(type.getDeclaredConstructors()[0].newInstance(input))));
        } catch (java.lang.reflect.InvocationTargetException thrown) {
          lines.append("throws " + thrown.getCause().getClass().getSimpleName());
        }
        lines.append("\n");
      }
    }
    System.out.print(lines);
  }
}`;
}

function spelled(value, type) {
  if (value === null) return "null";
  if (Array.isArray(value)) return `[${value.map((item) => spelled(item, "String")).join(" ")}]`;
  const canonical = Number.isNaN(value) ? NaN : value;
  if (type === "double") return `double ${new BigUint64Array(Float64Array.of(canonical).buffer)[0]}`;
  if (type === "float") return `float ${new Uint32Array(Float32Array.of(canonical).buffer)[0]}`;
  const text = Object.is(value, -0) ? "-0" : String(value);
  return `'${text.replace(/[^!-~]/g, (unit) => `<${unit.charCodeAt(0)}>`)}'`;
}

function outcomeOf(mapper, model, json, type) {
  try {
    return spelled(mapper.readValue(json, model).result, type);
  } catch (error) {
    return `throws ${(error.cause ?? error).name}`;
  }
}

/** Which exception a bad index gives depends on the class of the list. */
function generalized(outcome) {
  return outcome.replace(/^throws ArrayIndex/, "throws Index");
}

function run(command, args, cwd) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: "utf8", maxBuffer: 2 ** 28 });
  return { isOk: status === 0, stdout, output: stdout + stderr };
}

function mustRun(command, args, cwd) {
  const result = run(command, args, cwd);
  if (!result.isOk) throw new Error(`${command} failed:\n${result.output.slice(0, 4000)}`);
  return result;
}

/** The number of the program on each line that matches, by the pattern's first group. */
function byProgram(output, pattern) {
  return new Map([...output.matchAll(pattern)].map(([line, number]) => [Number(number), line]));
}

/** `programs` are the sources of classes P0, P1…. Gives the findings, and adds to the counts of `tally`. */
export async function compare(programs, inputs, javac, tally = {}) {
  const count = (what) => (tally[what] = (tally[what] ?? 0) + 1);
  mkdirSync(join(ROOT, "build"), { recursive: true });
  // Inside the package, so that the output finds it by its name.
  const folder = mkdtempSync(join(ROOT, "build", "bodies-"));
  try {
    mkdirSync(join(folder, "java"));
    const files = [...programs.map((source, number) => [`java/P${number}.java`, source]), ["java/Common.java", COMMON]];
    for (const [path, source] of files) writeFileSync(join(folder, path), `${HEAD}\n${source}\n`);
    writeFileSync(join(folder, "Driver.java"), driverFor(programs.length, inputs));
    writeFileSync(
      join(folder, "tsconfig.json"),
      JSON.stringify({ compilerOptions: COMPILER_OPTIONS, include: ["src"] }),
    );
    mustRun(
      javac,
      [
        ...SHORT_LIVED.map((flag) => `-J${flag}`),
        "-nowarn",
        "-d",
        "classes",
        "Driver.java",
        ...files.map(([path]) => path),
      ],
      folder,
    );
    const expected = mustRun(
      join(dirname(javac), "java"),
      [...SHORT_LIVED, "-Duser.language=en", "-cp", "classes", "Driver"],
      folder,
    ).stdout.split("\n");

    const generated = runCommand(folder, ["generate", "java", "--out", "src", "--long", "bigint", "--verbose"]);
    if (generated.status !== 0) throw new Error(`The generator failed:\n${generated.stderr.slice(0, 4000)}`);
    const refusals = byProgram(generated.stderr, /\bP(\d+)\.java:\d+:\d+: .*/g);
    const compiled = run(join(ROOT, "node_modules/.bin/tsc"), ["-p", "."], folder);
    const faults = byProgram(compiled.output, /\bP(\d+)\.ts\(.*/g);
    if (!compiled.isOk && faults.size === 0) throw new Error(compiled.output);
    const models = await import(pathToFileURL(join(folder, "out/index.js")));

    const mapper = new ObjectMapper();
    return programs.flatMap((source, number) => {
      if (faults.has(number)) return [{ source, problem: faults.get(number) }];
      count(
        refusals.has(number)
          ? `reported: ${refusals.get(number).replace(/.*because of ([^,:.]*).*/, "$1")}`
          : "programs",
      );
      if (refusals.has(number)) return [];
      const [, type] = /(\S+) getResult/.exec(source);
      for (const [index, { json }] of inputs.entries()) {
        const [java, actual] = [
          expected[number * inputs.length + index],
          outcomeOf(mapper, models[`P${number}`], json, type),
        ];
        count(java.startsWith("throws") ? "exceptions" : "values");
        // A null receiver throws before the arguments are worked out, and in Java after that.
        const isEarlier = actual === "throws NullPointerException" && java.startsWith("throws");
        if (generalized(actual) !== generalized(java) && !isEarlier)
          return [{ source, problem: `For ${json}, Java gives ${java}, and the translation ${actual}.` }];
      }
      return [];
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function inputsFor(seed, round) {
  const random = new Random("inputs", seed, round);
  return random.list(INPUTS, () => inputFor(random));
}

export function runRound(seed, round, size, javac, tally) {
  const programs = Array.from({ length: size }, (_, number) =>
    programFor(`P${number}`, new Random(seed, round, number)),
  );
  return compare(programs, inputsFor(seed, round), javac, tally);
}
