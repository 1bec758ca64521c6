// Finds the Java files, and turns their bytes into text.
import { isUtf8 } from "node:buffer";
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { compareText, UsageError, type Diagnostics } from "../diagnostics.js";
import { ARCHIVE, readArchive } from "./archives.js";

export const COMMENT_OR_LITERAL =
  /\/\/.*|\/\*[^]*?\*\/|"""(?:\\[^]|[^\\])*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g;

/** Where Maven, Gradle and IDEs put copies of the sources. */
export const BUILD_FOLDER = /(^|[\\/])(target|build|out|bin)[\\/]/;

/** The other languages of the JVM, by the ending of their files. */
export const LANGUAGES = new Map([
  [".kt", "Kotlin"],
  [".scala", "Scala"],
  [".groovy", "Groovy"],
]);

const CODE = `\\.java$|${[...LANGUAGES.keys()].map((ending) => `\\${ending}$`).join("|")}`;
const ON_DISK = new RegExp(`${CODE}|${ARCHIVE.source}`);
const IN_ARCHIVES = new RegExp(`${CODE}|(^|/)(lombok\\.config|application\\.(properties|ya?ml))$`);

/** Each file once, in an order that does not depend on the file system. */
export function filesBelow(roots: readonly string[], wanted: RegExp): string[] {
  const seen = new Set<string>();
  const visit = (path: string): string[] => {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats || (!stats.isDirectory() && !wanted.test(path))) return [];
    const real = realpathSync(path);
    if (seen.has(real)) return [];
    seen.add(real);
    if (!stats.isDirectory()) return [path];
    // Hidden files include the `._Order.java` that macOS leaves beside `Order.java`.
    const names = readdirSync(path).filter((name) => !name.startsWith(".") && name !== "node_modules");
    return names.toSorted(compareText).flatMap((name) => visit(join(path, name)));
  };
  return roots.flatMap(visit);
}

/** One entry of the job's `sources`. */
export interface NamedSource {
  readonly root: string;
  readonly files: readonly string[];
  /** Of the compiled classes in it, if it is an archive. */
  readonly classCount: number;
}

export interface FoundFiles {
  readonly named: readonly NamedSource[];
  /** Each once, though several sources may lead to it. */
  readonly java: readonly string[];
  /** Code in other languages, and the archives that lie in folders. */
  readonly others: readonly string[];
  /** The content of the files that come from archives. */
  readonly packed: ReadonlyMap<string, Uint8Array>;
  bytesOf(file: string): Uint8Array;
  /** For a file that is only searched. */
  textOf(file: string): string;
}

/** An archive counts as a folder if it is named. One that merely lies in a folder does not. */
export function findSources(roots: readonly string[]): FoundFiles {
  const missing = roots.find((root) => !existsSync(root));
  if (missing !== undefined) throw new UsageError(`${missing} does not exist. Name a folder of Java sources.`);
  const packed = new Map<string, Uint8Array>();
  const named = roots.map((root): NamedSource => {
    if (!ARCHIVE.test(root) || statSync(root).isDirectory())
      return { root, files: filesBelow([root], ON_DISK), classCount: 0 };
    const { names, files } = readArchive(root, IN_ARCHIVES);
    for (const [file, bytes] of files) packed.set(file, bytes);
    return { root, files: [...files.keys()], classCount: names.filter((name) => name.endsWith(".class")).length };
  });
  const byIdentity = new Map<string, string>();
  for (const file of named.flatMap(({ files }) => files)) {
    const identity = packed.has(file) ? file : realpathSync(file);
    if (!byIdentity.has(identity)) byIdentity.set(identity, file);
  }
  const all = [...byIdentity.values()];
  const bytesOf = (file: string): Uint8Array => packed.get(file) ?? readFileSync(file);
  return {
    named,
    java: all.filter((file) => file.endsWith(".java")),
    others: all.filter((file) => !file.endsWith(".java")),
    packed,
    bytesOf,
    textOf: (file) => new TextDecoder().decode(bytesOf(file)),
  };
}

/** A byte order mark decides. Without one, a zero byte can only be half of UTF-16's first character. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  const [first, second, third] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : undefined;
}

/** The file's text with `\n` for every line end, or `undefined` after an error. */
export function readSource(
  file: string,
  encoding: string,
  diagnostics: Diagnostics,
  bytes: Uint8Array = readFileSync(file),
): string | undefined {
  const decoder = new TextDecoder(markedEncoding(bytes) ?? encoding);
  const text = decoder.decode(bytes).replace(/\r\n?/g, "\n");
  const isUtf32 = decoder.encoding.startsWith("utf-16") && text.includes("\0");
  if (!isUtf32 && (decoder.encoding !== "utf-8" || isUtf8(bytes))) return withLettersUnescaped(text);
  // Comments in a legacy encoding are common, and change no model.
  if (!isUtf32 && !text.replace(COMMENT_OR_LITERAL, (token) => (token[0] === "/" ? "" : token)).includes("\uFFFD")) {
    return withLettersUnescaped(text);
  }
  const before = text.slice(0, Math.max(0, text.indexOf("\uFFFD"))).split("\n");
  diagnostics.error(
    { file, line: before.length, column: before[before.length - 1].length + 1 },
    isUtf32 ? "This file is UTF-32, or not text." : "This file is not UTF-8.",
    "Save it as UTF-8, or give the encoding that javac gets, such as --encoding windows-1252.",
  );
  return undefined;
}

/** Java allows `\u00e9` in names, and the grammar does not. It also skips a Ctrl-Z at the end of a file. */
function withLettersUnescaped(text: string): string {
  const body = text.endsWith("\x1a") ? text.slice(0, -1) : text;
  return body.replace(/\\\\|\\u+([\da-fA-F]{4})/g, (escape, digits: string | undefined) => {
    const letter = digits === undefined ? "" : String.fromCharCode(parseInt(digits, 16));
    return /\p{L}/u.test(letter) ? letter : escape;
  });
}
