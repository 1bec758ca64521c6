import { parseSync } from "vite";

/** The ESTree of a file, whose name tells its language. */
export function parse(name, text) {
  const { program, errors } = parseSync(name, text);
  if (errors.length > 0) throw new SyntaxError(`${name}: ${errors[0].message}`);
  return program;
}

/** Every syntax node from `root` down, except what lies inside the nodes that `isClosed` picks. */
export function nodesOf(root, isClosed = () => false, found = []) {
  if (root.type) found.push(root);
  if (isClosed(root)) return found;
  for (const key in root) if (typeof root[key] === "object" && root[key] !== null) nodesOf(root[key], isClosed, found);
  return found;
}

export const identifiersAmong = (nodes) => nodes.filter(({ type }) => type === "Identifier").map(({ name }) => name);
