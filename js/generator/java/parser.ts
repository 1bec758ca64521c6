import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { Language, Parser, type Node, type Tree } from "web-tree-sitter";
import type { Diagnostics, Position } from "../diagnostics.js";
import { isCompact, isTopLevel, parseUnit } from "./parse-declarations.js";
import { TermParser } from "./parse-terms.js";
import { COMMENT_OR_LITERAL } from "./sources.js";
import { partsOf } from "./syntax-nodes.js";
import type { CompilationUnit, TypeRef } from "./syntax.js";

const EXCERPT_LENGTH = 40;

/** The innermost node of the first fault: the parser wraps much that is sound into an error around it. */
function firstFault(root: Node): Node {
  let node = root;
  for (let next; (next = node.children.find((child) => child.hasError || child.isMissing));) node = next;
  return node;
}

const SURROGATE = /[\ud800-\udfff]/g;

/** The grammar refuses a character beyond U+FFFF in a string, such as an emoji, but takes its escapes. */
function withSurrogatesEscaped(text: string): string {
  if (text.search(SURROGATE) < 0) return text;
  return text.replace(COMMENT_OR_LITERAL, (token) =>
    token.startsWith('"') ? token.replace(SURROGATE, (unit) => `\\u${unit.charCodeAt(0).toString(16)}`) : token,
  );
}

export class JavaParser {
  readonly #parser: Parser;

  private constructor(parser: Parser) {
    this.#parser = parser;
  }

  /** The build puts the grammar beside the bundle. */
  static async load(): Promise<JavaParser> {
    const unpack = (name: string): Buffer => gunzipSync(readFileSync(new URL(`${name}.wasm.gz`, import.meta.url)));
    await Parser.init({ wasmBinary: unpack("web-tree-sitter") });
    const grammar = await Language.load(unpack("java"));
    return new JavaParser(new Parser().setLanguage(grammar));
  }

  /** The file's declarations, or `undefined` after a syntax error. */
  parse(text: string, file: string, diagnostics: Diagnostics): CompilationUnit | undefined {
    return this.#withTree(withSurrogatesEscaped(text), (root) => {
      const fault = root.hasError
        ? firstFault(root)
        : partsOf(root).find((node) => !isTopLevel(node) && !isCompact(root));
      if (!fault) return parseUnit(root, file);
      const excerpt = JSON.stringify(fault.text.split("\n", 1)[0].slice(0, EXCERPT_LENGTH));
      diagnostics.error(
        new TermParser(file).position(fault),
        fault.isMissing ? `Syntax error: ${JSON.stringify(fault.type)} is missing.` : `Syntax error at ${excerpt}.`,
        "Correct it, so that the file compiles as Java 25.",
      );
      return undefined;
    });
  }

  /** A type as the config spells it, or `undefined` if it is none. It is taken to stand at `position`. */
  parseType(text: string, position: Position): TypeRef | undefined {
    return this.#withTree(`class Holder { ${text} field; }`, (root) => {
      const type = root.hasError
        ? undefined
        : root.descendantsOfType("field_declaration")[0]?.childForFieldName("type");
      const terms = new TermParser(position.file);
      terms.position = (): Position => position;
      return type?.text === text.trim() ? terms.type(type) : undefined;
    });
  }

  /** A tree lives in the parser's own memory, which no collector frees. */
  #withTree<T>(text: string, use: (root: Node) => T): T {
    const tree = this.#parser.parse(text) as Tree;
    try {
      return use(tree.rootNode);
    } finally {
      tree.delete();
    }
  }
}
