import type { Value } from "./syntax.js";

const ESCAPES: Readonly<Record<string, string>> = { b: "\b", t: "\t", n: "\n", f: "\f", r: "\r", s: " ", "\n": "" };

function unescape(text: string): string {
  return text.replace(
    /\\(?:u+([\da-fA-F]{4})|([0-3][0-7]{2}|[0-7]{1,2})|([^]))/g,
    (_, hex: string | undefined, octal: string | undefined, other: string) => {
      if (hex !== undefined) return String.fromCharCode(parseInt(hex, 16));
      return octal === undefined ? (ESCAPES[other] ?? other) : String.fromCharCode(parseInt(octal, 8));
    },
  );
}

/** A text block loses the indentation that its lines and its closing delimiter share. */
function textBlock(text: string): string {
  const lines = text.slice(text.indexOf("\n") + 1, -3).split("\n");
  const significant = lines.filter((line, index) => line.trim() !== "" || index === lines.length - 1);
  const margin = Math.min(...significant.map((line) => line.length - line.trimStart().length));
  return lines.map((line) => line.slice(margin).trimEnd()).join("\n");
}

function integer(text: string): Value {
  const digits = text.replace(/[_lL]/g, "").replace(/^0(?=\d)/, "0o");
  if (!/^(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.test(digits)) return { kind: "unknown", text };
  const isLong = /l$/i.test(text);
  return { kind: isLong ? "long" : "int", value: BigInt.asIntN(isLong ? 64 : 32, BigInt(digits)) };
}

/** The value of a literal, by the grammar's name for it. */
export function literalValue(nodeType: string, text: string): Value | undefined {
  if (nodeType.endsWith("_integer_literal")) return integer(text);
  switch (nodeType) {
    case "decimal_floating_point_literal":
      return { kind: /f$/i.test(text) ? "float" : "double", value: Number(text.replace(/[_fd]/gi, "")) };
    case "true":
    case "false":
      return { kind: "boolean", value: nodeType === "true" };
    case "null_literal":
      return { kind: "null" };
    case "character_literal":
      return { kind: "char", value: unescape(text.slice(1, -1)) };
    case "string_literal":
      return { kind: "string", value: unescape(text.startsWith('"""') ? textBlock(text) : text.slice(1, -1)) };
    default:
      return undefined;
  }
}
