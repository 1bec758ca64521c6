// A Gradle build is a program, so only what it spells out is read: plugins, coordinates, variables and the catalog.
import { parseLines } from "dot-properties";
import { parse as parseToml } from "smol-toml";
import { COMMENT_OR_LITERAL } from "../../java/sources.js";
import type { Artifact, Declared } from "./artifacts.js";
import { foldersAbove, GRADLE_SCRIPTS, type ProjectFiles } from "./files.js";

const SETTINGS = ["settings.gradle", "settings.gradle.kts"];
const PLUGIN = /\bid[ (]*["']([\w.-]+)["'][ )]*(?:\.?version[ (]*(?:["']([^"'\n]+)["']|([\w.]+)))?/g;
const COORDINATES = /["']([\w.-]+):([\w.-]+)(?::([^"':\n]+))?["']/g;
const NAMED_PARTS =
  /\bgroup *[:=] *["']([\w.-]+)["'], *name *[:=] *["']([\w.-]+)["'](?:, *version *[:=] *["']([^"'\n]+))?/g;
const VARIABLE = /\b(\w[\w.-]{0,80})(?:["']\] *=|["'],| *=) *["']([^"'\n]+)["']/g;

/** Without comments, and without the dependencies of tests. */
function mainCode(script: string): string {
  const code = script.replace(COMMENT_OR_LITERAL, (token) => (token.startsWith("/") ? " " : token));
  return code.replace(/^[ \t]*test[A-Z].*/gm, "");
}

function artifactsIn(code: string): Artifact[] {
  const plugins = [...code.matchAll(PLUGIN)].map(([, group, version, variable]): Artifact => {
    return { group, name: "plugin", version: version ?? (variable && `\${${variable}}`) };
  });
  const named = [...code.matchAll(COORDINATES), ...code.matchAll(NAMED_PARTS)];
  return [...plugins, ...named.map(([, group, name, version]) => ({ group, name, version }))];
}

function entriesOf(table: unknown): [string, unknown][] {
  return typeof table === "object" && table !== null ? Object.entries(table) : [];
}

/** The entries of a version catalog that `code` uses. */
function catalogued(text: string, code: string): Artifact[] {
  const { versions, libraries, plugins } = parseToml(text);
  const versionOf = (given: unknown): string | undefined => {
    const { ref, strictly, require, prefer } = Object.fromEntries(entriesOf(given));
    const version =
      ref === undefined ? (strictly ?? require ?? prefer ?? given) : new Map(entriesOf(versions)).get(`${ref}`);
    return typeof version === "string" ? version : undefined;
  };
  const used = (table: unknown, prefix: string): unknown[] =>
    entriesOf(table).flatMap(([alias, entry]) => (code.includes(prefix + alias.replace(/[-_]/g, ".")) ? [entry] : []));
  const partsOf = (entry: unknown): string[] => {
    const { id, module, group, name, version } = Object.fromEntries(entriesOf(entry));
    return (
      typeof entry === "string" ? entry : `${id ?? module ?? `${group}:${name}`}:${versionOf(version) ?? ""}`
    ).split(":");
  };
  return [
    ...used(plugins, "libs.plugins.")
      .map(partsOf)
      .map(([group, version]) => ({ group, name: "plugin", version })),
    ...used(libraries, "libs.")
      .map(partsOf)
      .map(([group, name = "", version]) => ({ group, name, version })),
  ];
}

export function readGradle(module: string, files: ProjectFiles): Declared {
  const above = foldersAbove(module);
  const top = above.findIndex((folder) => files.existing(folder, SETTINGS).length > 0);
  const folders = above.slice(0, Math.max(top, 0) + 1);
  const read = <T>(names: readonly string[], parse: (text: string) => T[]): T[] =>
    folders
      .flatMap((folder) => files.existing(folder, names))
      .flatMap((file) => files.parsed(file, "latin1", parse) ?? []);
  const code = read([...GRADLE_SCRIPTS, ...SETTINGS], (text) => [mainCode(text)]).join("\n");
  const properties = read(["gradle.properties"], (text) => parseLines(text).filter((line) => Array.isArray(line)));
  const assigned = [...code.matchAll(VARIABLE)].map(([, name, value]) => [name.replace(/^ext\./, ""), value]);
  return {
    artifacts: [...artifactsIn(code), ...read(["gradle/libs.versions.toml"], (text) => catalogued(text, code))],
    variables: new Map([...assigned, ...properties].toReversed().map(([name, value]) => [name, value.trim()])),
  };
}
