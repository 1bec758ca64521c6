// Trades the one-letter names of a minified module's variables, so that similar code is spelled alike and gzip finds
// longer matches. A minifier hands out letters in the order of declaration, whatever the variables are for.
import { minify } from "terser";
import { minifySync } from "vite";
import { nodesOf, parse } from "./syntax.mjs";

const LETTERS = [...Buffer.from("etnriaoscludfp")];
/** For each pass, the lengths of the substrings whose repeats it counts. A change gets the search out of a rut. */
const PASSES = [
  [5, 8],
  [5, 8],
  [4, 7],
  [5, 8],
  [3, 6, 9],
  [3, 6, 9],
];
/** n equal substrings cost about as much as n to this power different ones. */
const REPEAT_EXPONENT = 0.8;
const HASH_BITS = 22;

/** Each variable of one letter, with the places where it stands and the variables that need another letter. */
async function variablesOf(code) {
  const { ast } = await minify(code, {
    module: true,
    compress: false,
    mangle: false,
    format: { ast: true, code: false },
  });
  ast.figure_out_scope({ module: true });
  const scopes = [];
  ast.walk({
    _visit(node, descend) {
      scopes.push(...[node, node.block_scope].filter((scope) => scope?.variables));
      descend?.call(node);
    },
  });
  const keys = new Set(nodesOf(parse("bundle.js", code)).flatMap(({ shorthand, start }) => (shorthand ? [start] : [])));
  const variables = new Map();
  for (const definition of scopes.flatMap((scope) => [...scope.variables.values()])) {
    if (definition.name.length > 1) continue;
    const places = [...new Set([...definition.orig, ...definition.references].map(({ start }) => start.pos))];
    // In `{ a }` the letter names a property as well.
    const isFixed = definition.scope === ast || places.some((at) => keys.has(at));
    variables.set(definition, { places, isFixed, rivals: new Set() });
  }
  for (const scope of scopes) {
    const among = (definitions) => [...definitions].flatMap((definition) => variables.get(definition) ?? []);
    const own = among(scope.variables.values());
    for (const rival of [...own, ...among(scope.enclosed)]) {
      for (const variable of own) {
        variable.rivals.add(rival);
        rival.rivals.add(variable);
      }
    }
  }
  return [...variables.values()];
}

/** A function that changes one of the bytes, and returns by how much that makes them harder to compress. */
function editorOf(bytes, spans) {
  const counts = new Int32Array(2 ** HASH_BITS);
  const steps = Float64Array.from(bytes, (_, count) => (count + 1) ** REPEAT_EXPONENT - count ** REPEAT_EXPONENT);
  const hashOf = (start, span) => {
    let hash = span;
    for (let at = start; at < start + span; at++) hash = Math.imul(hash ^ bytes[at], 0x9e3779b1) + 1;
    return hash >>> (32 - HASH_BITS);
  };
  for (const span of spans) for (let start = 0; start < bytes.length; start++) counts[hashOf(start, span)]++;
  return (at, byte) => {
    let change = 0;
    for (const span of spans) for (let i = at - span + 1; i <= at; i++) change -= steps[--counts[hashOf(i, span)]];
    bytes[at] = byte;
    for (const span of spans) for (let i = at - span + 1; i <= at; i++) change += steps[counts[hashOf(i, span)]++];
    return change;
  };
}

/** `code` has to be ASCII. */
export async function tradeLetters(code) {
  const bytes = Buffer.from(code);
  const letterOf = ({ places }) => bytes[places[0]];

  /** The variable takes the other letter, its rivals that had that one take its letter, and so on. */
  function tryTrade(edit, variable, wanted) {
    const own = letterOf(variable);
    const traders = new Set([variable]);
    for (const { isFixed, rivals } of traders) {
      if (isFixed) return;
      for (const rival of rivals) if (letterOf(rival) === own || letterOf(rival) === wanted) traders.add(rival);
    }
    const places = [...traders].flatMap((trader) => trader.places);
    const trade = () => places.reduce((change, at) => change + edit(at, own + wanted - bytes[at]), 0);
    if (trade() >= 0) trade();
  }

  const variables = await variablesOf(code);
  for (const spans of PASSES) {
    const edit = editorOf(bytes, spans);
    for (const variable of variables) {
      for (const letter of LETTERS) if (letter !== letterOf(variable)) tryTrade(edit, variable, letter);
    }
  }
  // A mangler forgets the old names, so it gives the same text for both only if each name still means what it did.
  const [before, after] = [code, bytes.toString()].map(
    (text) => minifySync("bundle.js", text, { module: true, compress: false }).code,
  );
  if (before !== after) throw new Error("Trading the variables' letters has changed the meaning of the bundle.");
  return bytes.toString();
}
