// The declaration of a class. An interface becomes an abstract class, so that it is a value too.
import type { Routine } from "../../model/code.js";
import { isInterface, type ClassModel, type ClassType } from "../../model/model.js";
import { key, print } from "../typescript/code.js";
import { docComment } from "../typescript/doc.js";
import { staticType, typeArguments, typeParameterList } from "../typescript/values.js";
import { BodyText } from "./body-text.js";
import { constructorText, isDeclaredHere, presentKeys } from "./constructors.js";
import type { FileScope } from "./file-scope.js";
import { memberLines, narrowingLines, type ModelOf } from "./member-text.js";
import { identityLines } from "./type-id-text.js";

/** The translated getters and setters, but for those that the class inherits as they are. */
function methodTexts(model: ClassModel, scope: FileScope, scratch: FileScope): string[] {
  const textOf = (name: string, routine: Routine, where: FileScope): string => {
    const isGetter = routine.parameters.length === 0;
    // An override may give null where this one does not.
    const result =
      isGetter && model.declaration.subtypes.length > 0 ? { ...routine.result, nullable: true } : routine.result;
    return new BodyText(routine.steps, where, { present: presentKeys(model) }).method(key(name), {
      ...routine,
      result,
    });
  };
  return [...(model.methods ?? [])].flatMap(([name, routine]) => {
    let above = model.superclass?.model;
    while (above && !above.methods?.has(name)) above = above.superclass?.model;
    const inherited = above?.methods?.get(name);
    if (inherited && textOf(name, inherited, scratch) === textOf(name, routine, scratch)) return [];
    return [print(`${inherited ? "override " : ""}${textOf(name, routine, scope)}`, 1)];
  });
}

/**
 * The method that the library calls when it first needs the class's definition. It hides the class's name with a
 * constant, because esbuild renames a class that names itself, and logs would then show `_Order`.
 */
function defineMethodText({ name, superclass }: ClassModel, definition: string): string {
  return `  static ${superclass ? "override " : ""}"~define"(): void {\n    const ${name} = this;\n${definition}\n  }`;
}

/** `instanceof` may ask about an interface before that has been defined. */
function hasInstanceText(model: ClassModel, scope: FileScope): string | undefined {
  if (!isInterface(model) || model.superclass) return undefined;
  const head = `static [${scope.imports.global("Symbol")}.hasInstance](value: unknown): boolean`;
  return `  ${head} {\n    return ${scope.library("isInstance")}(this, value);\n  }`;
}

/**
 * An instance may meet `JSON.stringify` before its class has been defined, so the topmost class has the method itself.
 * Its computed name keeps it out of the class's type, so that `keyof` and object literals see only the properties.
 */
function toJsonText(model: ClassModel, scope: FileScope): string | undefined {
  const inherits = model.superclass !== undefined && !isInterface(model.superclass.model);
  if (inherits || isInterface(model) || model.members.some(({ key: name }) => name === "toJSON")) return undefined;
  const options = scope.optionsModule ? `, ${scope.imports.named(scope.optionsModule, "mapperOptions")}` : "";
  return `  ["toJSON" as string](): unknown {\n    return ${scope.library("toJsonValue")}(this${options});\n  }`;
}

/** `define` prints the `defineClass` call at a depth of indentation. */
export function classText(
  model: ClassModel,
  modelOf: ModelOf,
  scope: FileScope,
  scratch: FileScope,
  define: (depth: number) => string,
): string {
  const supertype = ({ model: named, args }: ClassType, use: "type" | "value"): string =>
    scope.name(named, use) + typeArguments(args.map((arg) => staticType(arg, scope)));
  const heritage = [
    ...(model.superclass ? [` extends ${supertype(model.superclass, "value")}`] : []),
    ...(model.interfaces.length > 0
      ? [` implements ${model.interfaces.map((each) => supertype(each, "type")).join(", ")}`]
      : []),
  ].join("");
  const members = model.members.flatMap((member) => {
    const lines = isDeclaredHere(member, model)
      ? memberLines(member, model, modelOf, scope)
      : narrowingLines(member, model, scope, scratch);
    const annotations = member.sites.flatMap((site) => site.annotations);
    const text = docComment(member.doc, 1, annotations) + lines.map((line) => `  ${line}`).join("\n");
    return lines.length === 0 ? [] : [{ text, isGetter: member.storage.kind === "getter" }];
  });
  const [fields, getters] = [false, true].map((kind) =>
    members.filter(({ isGetter }) => isGetter === kind).map(({ text }) => text),
  );
  const body = [
    [...identityLines(model).map((line) => `  ${line}`), ...fields].join("\n"),
    constructorText(model, scope),
    ...getters,
    ...methodTexts(model, scope, scratch),
    toJsonText(model, scope),
    hasInstanceText(model, scope),
    defineMethodText(model, define(2)),
  ]
    .filter(Boolean)
    .join("\n\n");
  // The components have their own comments.
  const { doc, kind } = model.declaration;
  const summary = kind === "record" ? doc?.replace(/^[ \t]*\*?[ \t]*@param\s+[^<][^]*?(?=^[\s*]*@|\*\/)/gm, "") : doc;
  const rest = `${heritage} {\n${body}\n}`;
  const head = `export ${model.abstract ? "abstract " : ""}class ${model.name}${typeParameterList(model, rest)}`;
  return docComment(summary, 0, model.declaration.annotations) + head + rest;
}
