// Moves a minified module's top-level statements at random, and keeps the moves that make it compress better.
// gzip looks back only 32 kB, and a near match costs fewer bits than a far one.
import { deflateRawSync } from "node:zlib";
import { identifiersAmong, nodesOf, parse } from "./syntax.mjs";

/** Neighbours have much in common, so statements move in runs of at least this many characters. */
const MIN_PIECE_SIZE = 500;
const ATTEMPTS = 1500;
const QUICK_LEVEL = 4;

const isFunction = ({ type }) => /Function/.test(type);
const runsLater = (node) => isFunction(node) || (node.type === "PropertyDefinition" && !node.static);
const isCollection = ({ callee }) => /^(Weak)?(Map|Set)$/.test(callee.name);
const runsCode = (node) =>
  /Call|Tagged|Static/.test(node.type) || (node.type === "NewExpression" && !isCollection(node));

function statementsOf(code) {
  const { body } = parse("bundle.js", code);
  const statements = body.map((node) => ({
    // The last statement may lack its semicolon.
    text: code.slice(node.start, node.end) + (node === body.at(-1) ? ";" : ""),
    isHoisted: isFunction(node) || node.type === "ExportNamedDeclaration",
    declared: identifiersAmong(nodesOf((node.declarations ?? [node]).map(({ id }) => id))),
    mentioned: new Set(identifiersAmong(nodesOf(node))),
    // What is evaluated when the module loads.
    eager: nodesOf(node.declarations?.map(({ init }) => init) ?? node, runsLater),
  }));
  const declarers = new Map(statements.flatMap((statement) => statement.declared.map((name) => [name, statement])));
  for (const statement of statements) {
    const { isHoisted, eager, mentioned } = statement;
    const declarersOf = (names) => [...names].flatMap((name) => declarers.get(name) ?? []);
    statement.mentions = declarersOf(mentioned);
    statement.runsCode = !isHoisted && eager.some(runsCode);
    statement.reads = isHoisted ? [] : declarersOf(identifiersAmong(eager));
  }
  return statements;
}

/**
 * What has to be evaluated before a statement: what it reads, and if it runs code, all that it can reach and all else
 * that runs code. Names are compared as text, which can only find too much.
 */
function prerequisitesOf(statement, statements) {
  const needed = new Set(statement.runsCode ? [statement] : statement.reads);
  if (statement.runsCode) for (const { mentions } of needed) for (const other of mentions) needed.add(other);
  const earlier = statements.slice(0, statements.indexOf(statement));
  return earlier.filter((other) => !other.isHoisted && (needed.has(other) || (statement.runsCode && other.runsCode)));
}

function piecesOf(statements) {
  const pieces = [];
  for (const statement of statements) {
    if (!(pieces.at(-1)?.text.length < MIN_PIECE_SIZE)) pieces.push({ text: "", needs: new Set() });
    const piece = (statement.piece = pieces.at(-1));
    piece.text += statement.text;
    for (const other of prerequisitesOf(statement, statements)) piece.needs.add(other.piece);
  }
  return pieces;
}

function isValid(order) {
  const seen = new Set();
  return order.every((piece) => seen.add(piece) && [...piece.needs].every((other) => seen.has(other)));
}

const textOf = (order) => order.map(({ text }) => text).join("");
const sizeOf = (order) => deflateRawSync(textOf(order), { level: QUICK_LEVEL }).length;

export function reorderStatements(code) {
  let order = piecesOf(statementsOf(code));
  let best = sizeOf(order);
  // The Park-Miller generator, so that each build gives the same bytes.
  let seed = 1;
  const random = () => (seed = (seed * 48_271) % 0x7fff_ffff) / 0x7fff_ffff;
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const tried = [...order];
    const moved = tried.splice(random() * tried.length, 1 + (random() ** 2 * tried.length) / 6);
    tried.splice(random() * (tried.length + 1), 0, ...moved);
    const size = isValid(tried) ? sizeOf(tried) : Infinity;
    if (size < best) [order, best] = [tried, size];
  }
  return textOf(order);
}
