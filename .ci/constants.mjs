// Puts the value of each numeric constant in its place. esbuild does so only for a file without imports, and a user's
// bundler may make variables of the others, which a hot loop would have to load and check.
import { readFileSync } from "node:fs";
import { transform } from "esbuild";

const tsconfigRaw = readFileSync("tsconfig.json", "utf8");
const DECLARATION = /^(export )?const ([A-Z][A-Z\d_]*) = ([\w\s+*/<|()-]+);$/gm;

/** Turns a source into JavaScript. A constant counts if it is made of numbers and of the file's earlier constants. */
export async function withConstantsInPlace(source) {
  const define = {};
  const code = source.replace(DECLARATION, (declaration, exported, name, expression) => {
    const numbers = expression.replace(/\b[A-Za-z]\w*/g, (word) => define[word] ?? word);
    const value = /\b[A-Za-z]/.test(numbers) ? undefined : new Function(`return ${numbers}`)();
    if (typeof value !== "number") return declaration;
    define[name] = String(value);
    return exported ? `const $${name} = ${define[name]}; export { $${name} as ${name} };` : "";
  });
  return (await transform(code, { loader: "ts", target: "es2022", tsconfigRaw, define })).code;
}
