// Finds the property names that the browser bundle may shorten, because nothing outside it can see or supply them.
//
// A name is internal if a class or a type of ours declares it, and none of these holds:
// - a type that users or other copies of the library see has it;
// - a type assertion has it, which is how the sources describe foreign objects;
// - a string equals it, or generated code has it, so that it may be looked up by its text;
// - the core imports or exports it;
// - JavaScript has it, or one of the web's APIs that the sources use.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { identifiersAmong, nodesOf, parse } from "./syntax.mjs";

/** The types of what copies of the library, and the java and validation entries, pass to each other. */
const SHARED_TYPES = ["Node", "Metadata"];
const MEMBERS = new Set(["TSPropertySignature", "TSMethodSignature", "PropertyDefinition", "MethodDefinition"]);

const parseFile = (file) => parse(file, readFileSync(file, "utf8"));
const identifiersOf = (root) => identifiersAmong(nodesOf(root));

function membersOf(root) {
  return nodesOf(root).flatMap((node) => {
    if (node.type === "TSParameterProperty") return [(node.parameter.left ?? node.parameter).name];
    return MEMBERS.has(node.type) && !node.computed && node.key.type === "Identifier" ? [node.key.name] : [];
  });
}

/** The names that stand for other declarations, which those of members and parameters do not. */
function mentionsOf(declaration) {
  const references = ({ typeName, exprName, qualifier, superClass, expression }) =>
    typeName ?? exprName ?? qualifier ?? superClass ?? expression;
  const nodes = nodesOf(declaration);
  const parameters = nodes.filter(({ type }) => type === "TSTypeParameter").map(({ name }) => name.name);
  return identifiersOf(nodes.map(references)).filter((name) => !parameters.includes(name));
}

function textsOf(node) {
  if (node.type === "Literal") return [node.value];
  if (node.type === "TemplateElement") return [node.value.cooked];
  if (node.type !== "TaggedTemplateExpression") return [];
  return node.quasi.quasis.flatMap(({ value }) => value.raw.match(/\w+/g) ?? []);
}

function declarationsOf(program) {
  return program.body
    .map((statement) => statement.declaration ?? statement)
    .flatMap((declaration) => declaration.declarations ?? [declaration])
    .filter(({ id }) => id?.name);
}

/** The members of the named declarations, and of all that they mention. A name not declared in its file may be any. */
function reachableMembers(programs, roots) {
  const homes = new Map(programs.map(declarationsOf).flatMap((file) => file.map((declaration) => [declaration, file])));
  const named = (name, among) => [...among].filter(({ id }) => id.name === name);
  const reached = new Set(roots.flatMap((name) => named(name, homes.keys())));
  for (const declaration of reached) {
    for (const name of mentionsOf(declaration)) {
      const near = named(name, homes.get(declaration));
      for (const other of near.length > 0 ? near : named(name, homes.keys())) reached.add(other);
    }
  }
  return membersOf([...reached]);
}

/** All members in the language, and in the web's APIs that the sources name, with their option and result types. */
function builtInMembers(programs) {
  const compiler = createRequire(createRequire(import.meta.url).resolve("typescript/package.json"));
  const folder = join(
    compiler.resolve(`@typescript/typescript-${process.platform}-${process.arch}/package.json`),
    "../lib",
  );
  const language = readdirSync(folder).filter((name) => /^lib\.(es(5|20)|decorators)(?!.*intl)/.test(name));
  const web = declarationsOf(parseFile(join(folder, "lib.dom.d.ts")));
  const ours = new Set(programs.flatMap(declarationsOf).map(({ id }) => id.name));
  const mentioned = new Set(identifiersOf(programs));
  const apis = web
    .map(({ id }) => id.name)
    .filter((name) => /^[A-Z]/.test(name) && mentioned.has(name) && !ours.has(name));
  return membersOf([
    language.map((name) => parseFile(join(folder, name))),
    web.filter(({ id }) => apis.some((name) => id.name.startsWith(name))),
  ]);
}

/**
 * `sources` are the bundle's TypeScript files, `declarationFiles` theirs and those of the files that hold only types,
 * `entry` is the entry's declaration file, `exported` its values, and `code` the bundle before it is minified.
 */
export function internalNames({ sources, declarationFiles, entry, exported, code, wasm }) {
  const programs = sources.map(parseFile);
  const declarations = declarationFiles.map(parseFile);
  const core = new WebAssembly.Module(wasm);
  const reserved = new Set([
    ...reachableMembers(declarations, [...identifiersOf(parseFile(entry)), ...exported, ...SHARED_TYPES]),
    ...nodesOf(programs).flatMap((node) => (node.type === "TSAsExpression" ? membersOf(node.typeAnnotation) : [])),
    ...nodesOf(parse("bundle.js", code)).flatMap(textsOf),
    ...builtInMembers([...programs, ...declarations]),
    ...WebAssembly.Module.exports(core).map(({ name }) => name),
    ...WebAssembly.Module.imports(core).flatMap(({ module, name }) => [module, name]),
  ]);
  const declared = membersOf([programs, declarations]);
  return [...new Set(declared)].filter((name) => !reserved.has(name));
}
