// Makes the function that builds the untyped objects of one shape.
import type { Shape } from "../core/keys.js";
import { commaSeparated, js, Scope } from "./code.js";

/** For an ordinary shape. Undefined where the host forbids generating code. */
export function emitShape({ keys }: Shape): Shape["build"] {
  const members = keys.map((key) => js`${key}: source.nextValue(scan)`);
  return new Scope().compile("read", "Shape", js`source, scan`, js`return { ${commaSeparated(members)} };`);
}
