// Javadoc as JSDoc: the same words, with Markdown for the markup that editors would show raw.
import type { Annotation } from "../../java/syntax.js";

const MARKUP: readonly (readonly [RegExp, string])[] = [
  [/<pre>\s*\{@code[ \t]*\n?([^]*?)\s*\}\s*<\/pre>/g, "```\n$1\n```"],
  [/\{@code\s+((?:[^{}]|\{[^{}]*\})*)\}/g, "`$1`"],
  [/\{@literal\s+([^{}]*)\}/g, "$1"],
  [/\{@inheritDoc\}/g, ""],
  [/\{@link(?:plain)?\s+#?([^\s{}#]*)#?/g, "{@link $1."],
  [/(\{@link [^\s{}]*)\.(?=[\s}])/g, "$1"],
  [/<\/?(?:code|tt)>/g, "`"],
  [/\s*<p>\s*/g, "\n\n"],
  [/<\/p>/g, ""],
];

const ENTITIES: Readonly<Record<string, string>> = { lt: "<", gt: ">", amp: "&", quot: '"', nbsp: " " };

/** Only printable ASCII: Javadoc has no other reason to use a number. */
function decodeEntity(entity: string, name: string): string {
  const code = Number(name.replace(/^#/, "0"));
  return code >= 0x20 && code < 0x7f ? String.fromCharCode(code) : (ENTITIES[name] ?? entity);
}

/**
 * The comment's lines at `depth`, each with its line end; nothing for an absent or empty comment. Editors
 * strike out what has the tag `@deprecated`, so Java's annotation becomes that.
 */
export function docComment(javadoc = "", depth = 0, annotations: readonly Annotation[] = []): string {
  const bare = javadoc.replace(/^\/\*\*+|\*+\/$/g, "").replace(/^[ \t]*(?:\*+ ?)?/gm, "");
  const words = MARKUP.reduce((result, [pattern, replacement]) => result.replace(pattern, replacement), bare)
    .replace(/&(lt|gt|amp|quot|nbsp|#\d+|#x[\da-f]+);/gi, decodeEntity)
    // Removing markup can join a star and a slash.
    .replaceAll("*/", "*\\/")
    .trim();
  const isDeprecated = annotations.some(({ name }) => /^(java\.lang\.)?Deprecated$/.test(name));
  const text = isDeprecated && !/^\s*@deprecated\b/m.test(words) ? `${words}\n@deprecated`.trim() : words;
  if (text === "") return "";
  const margin = "  ".repeat(depth);
  if (!text.includes("\n")) return `${margin}/** ${text} */\n`;
  const lines = text.split("\n").map((line) => `${margin} * ${line}`.trimEnd());
  return `${margin}/**\n${lines.join("\n")}\n${margin} */\n`;
}
