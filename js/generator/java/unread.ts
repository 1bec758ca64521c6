// What lies among the sources and is not read: code in other languages, and compiled classes.
import { extname } from "node:path";
import { counted, UsageError, type Cause, type Diagnostics } from "../diagnostics.js";
import { ARCHIVE, readArchive } from "./archives.js";
import { BUILD_FOLDER, COMMENT_OR_LITERAL, LANGUAGES, type FoundFiles, type NamedSource } from "./sources.js";

const UNREAD: Cause = { title: "Sources that are not read", cost: "untyped" };

const PACKAGE = /^\s*package\s+([\p{ID_Continue}.]+)/mu;
const DECLARED_NAME = /\b(?:class|interface|object|trait|enum)\s+(\p{Lu}\p{ID_Continue}*)/gu;
const SPRING_SETTINGS = /[\\/]application\.(properties|ya?ml)$/;

function languageOf(file: string): string | undefined {
  return LANGUAGES.get(extname(file));
}

/** Why a source that the job names gives no Java, and what to do about that. */
function emptiness({ root, files, classCount }: NamedSource): [problem: string, remedy: string] {
  const language = files.map(languageOf).find(Boolean);
  if (language) {
    const remedy = "Declare the classes in Java, or write the model by hand with defineClass.";
    return [`There is no .java file in ${root}, and its ${language} is not read.`, remedy];
  }
  if (classCount === 0) return [`There is no .java file in ${root}.`, "Name a folder or a jar of Java sources."];
  const remedy = "Name the library's sources jar, which Maven publishes under the classifier sources.";
  return [`${root} has compiled classes, which are not read, so values of their types are kept as t.json.`, remedy];
}

/** Throws if there is no Java at all. */
export function reportUnread({ named, java, others, packed, textOf }: FoundFiles, diagnostics: Diagnostics): void {
  const empty = named.filter(({ files }) => !files.some((file) => file.endsWith(".java")));
  if (java.length === 0) throw new UsageError(empty.map((source) => emptiness(source).join(" ")).join("\n"));
  const warn = (file: string, problem: string, remedy: string): void =>
    diagnostics.warn({ file, line: 1, column: 1 }, problem, remedy, UNREAD);
  for (const source of empty) if (!source.files.some(languageOf)) warn(source.root, ...emptiness(source));
  for (const language of LANGUAGES.values()) {
    const files = others.filter((file) => languageOf(file) === language);
    if (files.length === 0) continue;
    warn(
      files[0],
      `${language} is not read, and the sources have ${counted(files.length, "file")} of it. Its classes get no model, values of their types are kept as t.json, and a mapper that it sets up is not followed.`,
      "Add a Java class with the same JSON for each that you need, or name only the folders of Java.",
    );
  }
  for (const file of packed.keys()) {
    if (SPRING_SETTINGS.test(file) && textOf(file).includes("jackson"))
      warn(file, "Spring's settings are not read from an archive.", "Unpack it, and name the folder of its sources.");
  }
}

/** For each qualified name of a type that is not read: where it is, as a sentence. */
function homes({ named, others, textOf }: FoundFiles): Map<string, string> {
  const found = new Map<string, string>();
  for (const file of others.filter(languageOf)) {
    const code = textOf(file).replace(COMMENT_OR_LITERAL, " ");
    const prefix = PACKAGE.exec(code)?.[1].concat(".") ?? "";
    for (const [, name] of code.matchAll(DECLARED_NAME))
      found.set(
        prefix + name,
        `It is declared in ${file}, and ${languageOf(file)} is not read: add it as a Java class.`,
      );
  }
  const jars = named.flatMap(({ root, files }) =>
    (ARCHIVE.test(root) ? [root] : files).filter(
      (file) => ARCHIVE.test(file) && !BUILD_FOLDER.test(file.slice(root.length)),
    ),
  );
  for (const jar of jars) {
    for (const name of namesIn(jar)) {
      const [, path, ending] = /^(.*)\.(class|java)$/.exec(name) ?? [];
      const type = path?.replace(/[/$]/g, ".");
      if (ending === "java") found.set(type, `It is declared in ${jar}: name that file among the sources.`);
      else if (ending && !found.has(type))
        found.set(type, `It is compiled in ${jar}, and classes are not read: add that library's sources jar.`);
    }
  }
  return found;
}

/** An archive that the job does not name may be anything. */
function namesIn(jar: string): readonly string[] {
  try {
    return readArchive(jar).names;
  } catch (error) {
    if (error instanceof UsageError) return [];
    throw error;
  }
}

/** Gives a function that says where a type lies unread. It opens files only when it is first called. */
export function unreadTypes(files: FoundFiles): (name: string) => string | undefined {
  let known: Map<string, string> | undefined;
  return (name) => {
    if (!known) {
      known = homes(files);
      // A name stays simple if its type is of the same package, or comes through a wildcard.
      for (const [qualified, home] of new Map(known)) known.set(qualified.slice(qualified.lastIndexOf(".") + 1), home);
    }
    return known.get(name);
  };
}
