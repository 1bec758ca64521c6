// What JSON.parse forgets: each value's place and spelling, and the members that a later one of their name hides.

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\]]|[^ \t\r\n,:{}[\]]+/g;
const KINDS = { '"': "string", "{": "object", "[": "array", t: "boolean", f: "boolean", n: "null" };

/**
 * Only for text that JSON.parse has accepted. A node is `{ kind, at, text, path }`, with `value` for a scalar,
 * `items` for an array, and `members`, as pairs of nodes, for an object.
 */
export function parseTree(text) {
  const tokens = text.matchAll(TOKEN);
  const extremes = { maxDepth: 0, maxNumberLength: 0, maxStringLength: 0 };
  const note = (limit, size) => (extremes[limit] = Math.max(extremes[limit], size));
  let end = 0;

  function next(path) {
    const { 0: token, index: at } = tokens.next().value;
    end = at + token.length;
    if (token === "}" || token === "]") return undefined;
    const node = { kind: KINDS[token[0]] ?? "number", at, path, text: token };
    if (node.kind === "array") {
      node.items = [];
      for (let item; (item = next([...path, node.items.length]));) node.items.push(item);
    } else if (node.kind === "object") {
      node.members = [];
      for (let name; (name = next(path));) node.members.push([name, next((name.path = [...path, name.value]))]);
    } else {
      node.value = JSON.parse(token);
      if (node.kind === "number") note("maxNumberLength", token.length);
      if (node.kind === "string") note("maxStringLength", node.value.length);
      return node;
    }
    note("maxDepth", path.length + 1);
    node.text = text.slice(at, end);
    return node;
  }
  return { root: next([]), extremes };
}

/** The line and the column of an offset, from 1. */
export function positionOf(text, at) {
  const lines = text.slice(0, at).split(/\r\n?|\n/);
  return { line: lines.length, column: lines.at(-1).length + 1 };
}
