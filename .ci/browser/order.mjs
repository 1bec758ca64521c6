// Moves a minified module's top-level statements at random, and keeps the moves that make it compress better.
// gzip looks back only 32 kB, and a near match costs fewer bits than a far one.
import { deflateRawSync } from "node:zlib";
import { statementsOf } from "./statements.mjs";

/** Neighbours have much in common, so statements move in runs of at least this many characters. */
const MIN_PIECE_SIZE = 500;
const ATTEMPTS = 3000;
const QUICK_LEVEL = 4;

/** Statements that run code also keep their order among themselves, since one may change what another reads. */
function prerequisitesOf(statement, statements) {
  const { uses, runsCode } = statement;
  const earlier = statements.slice(0, statements.indexOf(statement));
  return earlier.filter((other) => !other.isHoisted && (uses.has(other) || (runsCode && other.runsCode)));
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
