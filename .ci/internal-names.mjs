// Finds the property names that the browser bundle may shorten, because nothing outside it can see or supply them.
//
// A name is internal if a class or a type of ours declares it, and none of these holds:
// - a type that users or other copies of the library see has it;
// - a type assertion has it, which is how the sources describe foreign objects;
// - a string equals it, or generated code has it, so that it may be looked up by its text;
// - the core imports or exports it;
// - JavaScript or the web has it, which the minifier knows.
import { readFileSync } from "node:fs";
import { parseSync } from "vite";

/** The types of what copies of the library, and the java and validation entries, pass to each other. */
const SHARED_TYPES = ["Node", "Metadata"];
const MEMBERS = new Set(["TSPropertySignature", "TSMethodSignature", "PropertyDefinition", "MethodDefinition"]);

/** Every syntax node from `root` down. */
function nodesOf(root, found = []) {
  if (root.type) found.push(root);
  for (const child of Object.values(root)) if (typeof child === "object" && child !== null) nodesOf(child, found);
  return found;
}

const parse = (file) => parseSync(file, readFileSync(file, "utf8")).program;
const identifiersOf = (root) => nodesOf(root).flatMap((node) => (node.type === "Identifier" ? [node.name] : []));

function membersOf(root) {
  return nodesOf(root).flatMap((node) => {
    if (node.type === "TSParameterProperty") return [(node.parameter.left ?? node.parameter).name];
    return MEMBERS.has(node.type) && !node.computed && node.key.type === "Identifier" ? [node.key.name] : [];
  });
}

function textsOf(node) {
  if (node.type === "Literal") return [node.value];
  if (node.type === "TemplateElement") return [node.value.cooked];
  if (node.type !== "TaggedTemplateExpression") return [];
  return node.quasi.quasis.flatMap(({ value }) => value.raw.match(/\w+/g) ?? []);
}

/** The members of the named declarations, and of all that they mention. Declarations with one name count as one. */
function reachableMembers(declarationFiles, roots) {
  const declarations = declarationFiles
    .flatMap((file) => parse(file).body)
    .map((statement) => statement.declaration ?? statement)
    .flatMap((declaration) => declaration.declarations ?? [declaration]);
  const reached = new Set(roots);
  const members = [];
  for (const name of reached) {
    for (const declaration of declarations.filter(({ id }) => id?.name === name)) {
      for (const mentioned of identifiersOf(declaration)) reached.add(mentioned);
      members.push(...membersOf(declaration));
    }
  }
  return members;
}

/**
 * `sources` are the bundle's TypeScript files, `declarationFiles` theirs and those of the files that hold only types,
 * `entry` is the entry's declaration file, `exported` its values, and `code` the bundle before it is minified.
 */
export function internalNames({ sources, declarationFiles, entry, exported, code, wasm }) {
  const programs = sources.map(parse);
  const core = new WebAssembly.Module(wasm);
  const reserved = new Set([
    ...reachableMembers(declarationFiles, [...identifiersOf(parse(entry)), ...exported, ...SHARED_TYPES]),
    ...nodesOf(programs).flatMap((node) => (node.type === "TSAsExpression" ? membersOf(node.typeAnnotation) : [])),
    ...nodesOf(parseSync("bundle.js", code).program).flatMap(textsOf),
    ...WebAssembly.Module.exports(core).map(({ name }) => name),
    ...WebAssembly.Module.imports(core).flatMap(({ module, name }) => [module, name]),
  ]);
  const declared = membersOf([programs, declarationFiles.map(parse)]);
  return [...new Set(declared)].filter((name) => !reserved.has(name));
}
