// Shorter spellings that a minifier cannot know to be safe. They are for our sources, which never ask whether a field
// exists before it is assigned, and construct only classes.
import { statementsOf } from "./statements.mjs";
import { nodesOf, parse } from "./syntax.mjs";

export function withoutBareFields(code) {
  const isBare = ({ type, key, value }) => type === "PropertyDefinition" && key.type === "Identifier" && !value;
  const fields = nodesOf(parse("bundle.js", code)).filter(isBare);
  return fields.reduceRight((text, { start, end }) => text.slice(0, start) + text.slice(end), code);
}

function needsKeyword(node) {
  const isBound = ({ type, name }) => type === "ThisExpression" || type === "MetaProperty" || name === "arguments";
  return node.async || node.generator || nodesOf(node).some(isBound);
}

function arrowOf(code, { id, params, body }) {
  const list = code.slice(id.end, body.start);
  const head = params.length === 1 && params[0].type === "Identifier" ? params[0].name : list;
  const result = body.body[0]?.type === "ReturnStatement" && body.body[0].argument;
  const text = result && code.slice(result.start, result.end);
  const isAmbiguous = result && (result.type === "SequenceExpression" || text.startsWith("{"));
  return `var ${id.name}=${head}=>${isAmbiguous ? `(${text})` : text || code.slice(body.start, body.end)};`;
}

/** A top-level function becomes an arrow, unless an earlier statement counts on its being hoisted. */
export function withArrows(code) {
  const usedSoFar = new Set();
  const texts = statementsOf(code).map((statement) => {
    const { node, text, uses } = statement;
    for (const used of uses) usedSoFar.add(used);
    const stays = node.type !== "FunctionDeclaration" || usedSoFar.has(statement) || needsKeyword(node);
    return stays ? text : arrowOf(code, node);
  });
  const declares = (text) => text?.startsWith("var ");
  return texts
    .map((text, index) => {
      if (!declares(text)) return text;
      const declarators = text.slice(declares(texts[index - 1]) ? "var ".length : 0, -1);
      return declarators + (declares(texts[index + 1]) ? "," : ";");
    })
    .join("");
}
