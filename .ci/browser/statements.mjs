// What the top-level statements of a minified module need from each other while it loads.
import { identifiersAmong, nodesOf, parse } from "./syntax.mjs";

const isFunction = ({ type }) => /Function/.test(type);
const runsLater = (node) => isFunction(node) || (node.type === "PropertyDefinition" && !node.static);
const isCollection = ({ callee }) => /^(Weak)?(Map|Set)$/.test(callee.name);
const isCall = (node) => /Call|Tagged|Static/.test(node.type) || (node.type === "NewExpression" && !isCollection(node));

/**
 * A statement `uses` those that it reads, and if it runs code, all that it can reach. Names are compared as text, which
 * can only find too much.
 */
export function statementsOf(code) {
  const { body } = parse("bundle.js", code);
  const statements = body.map((node) => {
    const isHoisted = isFunction(node) || node.type === "ExportNamedDeclaration";
    const evaluated = isHoisted ? [] : nodesOf(node.declarations?.map(({ init }) => init) ?? node, runsLater);
    return {
      node,
      // The last statement may lack its semicolon.
      text: code.slice(node.start, node.end) + (node === body.at(-1) && !isFunction(node) ? ";" : ""),
      isHoisted,
      runsCode: evaluated.some(isCall),
      declared: identifiersAmong(nodesOf((node.declarations ?? [node]).map(({ id }) => id))),
      read: identifiersAmong(evaluated),
      mentioned: [...new Set(identifiersAmong(nodesOf(node)))],
    };
  });
  const declarers = new Map(statements.flatMap((statement) => statement.declared.map((name) => [name, statement])));
  const declarersOf = (names) => names.flatMap((name) => declarers.get(name) ?? []);
  for (const statement of statements) {
    const uses = (statement.uses = new Set(statement.runsCode ? [statement] : declarersOf(statement.read)));
    if (statement.runsCode) for (const { mentioned } of uses) for (const used of declarersOf(mentioned)) uses.add(used);
  }
  return statements;
}
