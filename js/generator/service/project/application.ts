// Spring Boot's `application.properties` and `application.yml`, as they hold when a service starts without arguments.
import { dirname, join } from "node:path";
import { Pair, parseLines } from "dot-properties";
import { LineCounter, parseAllDocuments } from "yaml";
import type { Position } from "../../diagnostics.js";
import { lineIn, type ProjectFiles } from "./files.js";

export interface Property {
  /** As it is written. */
  readonly name: string;
  readonly value: string;
  readonly position: Position;
}

/** By `relaxed` names. */
type Document = Map<string, Property>;

/** The lowest precedence first. */
const EXTENSIONS = ["yaml", "yml", "properties"];
const PLACEHOLDER = /\$\{([^${}:]+)(?::([^${}]*))?\}/g;
const MAX_NESTING = 8;
const MAX_LENGTH = 10_000;

/** Spring takes `time-zone`, `timeZone` and `TIME_ZONE` for one name. */
export function relaxed(name: string): string {
  return name
    .replace(/\.?\[([^[\]]*)\]/g, ".$1")
    .replace(/[-_]/g, "")
    .toLowerCase();
}

function documentOf(properties: readonly Property[]): Document {
  return new Map(properties.map((property) => [relaxed(property.name), property]));
}

function parseProperties(text: string, file: string): Document[] {
  let line = 1;
  return text.split(/^[#!]---[ \t]*$/m).map((part) => {
    let counted = 0;
    const lineAt = (offset: number): number => {
      for (; counted < offset; counted++) if (part[counted] === "\n") line++;
      return line;
    };
    const pairs = parseLines(part, true).filter((node): node is Required<Pair> => node instanceof Pair);
    const found = pairs.map(({ key, value, range }) => ({
      name: key,
      value,
      position: lineIn(file, lineAt(range[0])),
    }));
    lineAt(part.length);
    return documentOf(found);
  });
}

function leavesOf(value: unknown, name: string, depth = 0): [string, string][] {
  if (depth > 100) throw new Error("it is nested too deeply, or holds itself");
  if (Array.isArray(value) && value.every((item) => typeof item === "string")) return [[name, value.join(",")]];
  if (typeof value !== "object" || value === null) return [[name, `${value ?? ""}`]];
  return Object.entries(value).flatMap(([key, inner]) => leavesOf(inner, name ? `${name}.${key}` : key, depth + 1));
}

function parseYaml(text: string, file: string): Document[] {
  const lineCounter = new LineCounter();
  // Every scalar stays text, since a zone such as +08:00 is no number.
  const documents = parseAllDocuments(text, { schema: "failsafe", merge: true, lineCounter, logLevel: "silent" });
  return documents.map((document) => {
    if (document.errors.length > 0) throw document.errors[0];
    const leaves = leavesOf(document.toJS(), "");
    if (leaves.some(([name, value]) => name === "" && value !== "")) throw new Error("it is no map of properties");
    return documentOf(
      leaves.map(([name, value]) => {
        const { range = document.range } = (document.getIn(name.split("."), true) ?? {}) as { range?: number[] };
        return { name, value, position: lineIn(file, lineCounter.linePos(range[0]).line) };
      }),
    );
  });
}

/** Whether a profile expression such as `dev | !cloud` holds. Parentheses are passed over. */
export function profileHolds(expression: string, active: readonly string[]): boolean {
  const holds = (term: string): boolean => active.includes(term.replace(/[!()\s]/g, "")) !== term.includes("!");
  return expression.split(/[,|]/).some((terms) => terms.split("&").every(holds));
}

export class Application {
  readonly profiles: readonly string[] = ["default"];
  readonly #files: ProjectFiles;
  readonly #variables: ReadonlyMap<string, string>;
  #properties: Document = new Map();

  /** `folder` has the resources, and `variables` are those of the build. */
  constructor(folder: string | undefined, files: ProjectFiles, variables: ReadonlyMap<string, string>) {
    this.#files = files;
    this.#variables = variables;
    if (folder === undefined) return;
    const named = (name: string): Document[] =>
      [folder, join(folder, "config")]
        .flatMap((each) =>
          files.existing(
            each,
            EXTENSIONS.map((extension) => `${name}.${extension}`),
          ),
        )
        .flatMap((file) => this.#read(file, folder, []));
    const general = named("application");
    this.#merge(general, []);
    const list = (name: string): string[] =>
      this.get(name)
        ?.split(",")
        .map((each) => each.trim())
        .filter(Boolean) ?? [];
    const chosen = [list("spring.profiles.active"), list("spring.profiles.default"), ["default"]].find(
      (each) => each.length > 0,
    );
    const profiles = [...list("spring.profiles.include"), ...(chosen ?? [])];
    this.profiles = profiles
      .flatMap((name) => [name, ...list(`spring.profiles.group.${name}`)])
      .filter((name) => /^[\w.-]{1,100}$/.test(name));
    this.#merge([...general, ...this.profiles.flatMap((name) => named(`application-${name}`))], this.profiles);
  }

  /** The value with its placeholders filled in, unless one of them has neither a value nor a default. */
  get(name: string): string | undefined {
    const property = this.#properties.get(relaxed(name));
    return property && this.resolve(property.value);
  }

  resolve(text: string): string | undefined {
    let result = text.trim();
    for (let round = 0; round < MAX_NESTING && result.length < MAX_LENGTH; round++) {
      result = result.replace(
        PLACEHOLDER,
        (whole, name: string, fallback?: string) =>
          this.#properties.get(relaxed(name))?.value.trim() ?? fallback ?? whole,
      );
    }
    return result.includes("${") ? undefined : result;
  }

  /** Those whose names start with `prefix` and a dot, by the relaxed rest of their names. */
  below(prefix: string): [string, Property][] {
    const start = `${relaxed(prefix)}.`;
    return [...this.#properties].flatMap(([name, property]) =>
      name.startsWith(start) ? [[name.slice(start.length), property]] : [],
    );
  }

  #merge(documents: readonly Document[], profiles: readonly string[]): void {
    const applies = (document: Document): boolean => {
      const condition = document.get("spring.config.activate.onprofile") ?? document.get("spring.profiles");
      if (document.has("spring.config.activate.oncloudplatform")) return false;
      return !condition?.value || (profiles.length > 0 && profileHolds(condition.value, profiles));
    };
    this.#properties = new Map(documents.filter(applies).flatMap((document) => [...document]));
  }

  /** The documents of a file, each followed by those that it imports. */
  #read(file: string, root: string, importers: readonly string[]): Document[] {
    if (importers.includes(file) || importers.length > MAX_NESTING) return [];
    const isYaml = !file.endsWith(".properties");
    const documents = this.#files.parsed(file, isYaml ? "utf-8" : "latin1", (text) => {
      // Maven fills in `@name@` before Spring sees the file, which is no valid YAML until then.
      const filled = text.replace(
        /(?<!\w)@([\w.-]+)@/g,
        (_, name: string) => this.#variables.get(name) ?? `\${${name}}`,
      );
      return isYaml ? parseYaml(filled, file) : parseProperties(filled, file);
    });
    return (documents ?? []).flatMap((document) => {
      const imported = (document.get("spring.config.import")?.value.split(",") ?? []).flatMap((location) => {
        const [, prefix, path] =
          /^(?:optional:)?(classpath:)?([\w./-]{1,200}\.(?:ya?ml|properties))$/.exec(location.trim()) ?? [];
        return path ? this.#files.existing(prefix ? root : dirname(file), [path]) : [];
      });
      const conditions = [...document].filter(([name]) => name.startsWith("spring.config.activate."));
      const inner = imported.flatMap((each) => this.#read(each, root, [...importers, file]));
      return [document, ...inner.map((each) => new Map([...conditions, ...each]))];
    });
  }
}
