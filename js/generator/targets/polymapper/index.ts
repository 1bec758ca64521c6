// The default target: classes with `defineClass`.
import { compareText } from "../../diagnostics.js";
import type { TypeDeclaration } from "../../java/syntax.js";
import { type ClassModel, type TypeModel } from "../../model/model.js";
import { identifierFor } from "../../model/names.js";
import { constraintsFor, type Constraints } from "../constraints/index.js";
import type { OutputFile, Target } from "../target.js";
import { key, literal } from "../typescript/code.js";
import { classText } from "./class-text.js";
import { definitionText } from "./definition.js";
import { enumText } from "./enum-text.js";
import { FileScope } from "./file-scope.js";
import { modulesOf, type Module } from "./layout.js";
import type { ModelOf } from "./member-text.js";
import { optionsOutput, type OptionsOutput } from "./options-file.js";
import { SUPPORT_MODULE, supportFiles } from "./support-file.js";
import { unionText } from "./union-text.js";

function typeText(
  model: TypeModel,
  modelOf: ModelOf,
  constraints: Constraints,
  scope: FileScope,
  scratch: FileScope,
): string {
  scope.declared.add(model);
  if (model.kind === "enum") return enumText(model, scope);
  const define = (depth: number): string => definitionText(model, constraints, scope, scratch, depth);
  const text = classText(model, modelOf, scope, scratch, define);
  return model.union ? `${text}\n\n${unionText(model, model.union, scope)}` : text;
}

function indexFile(modules: readonly Module[], names: ReadonlySet<string>, options: OptionsOutput): OutputFile {
  const lines = modules
    .toSorted((a, b) => compareText(a.name, b.name))
    .flatMap(({ name, types }) => {
      const from = `from ${literal(`./${name}.js`)};`;
      // A word that cannot name a class can still name an export.
      const reserved = types.filter(
        (model) => !names.has(model.declaration.name) && model.name === identifierFor(model.declaration.name),
      );
      return [
        `export * ${from}`,
        ...reserved.map((model) => `export { ${model.name} as ${key(model.declaration.name)} } ${from}`),
      ];
    });
  return { path: "index.ts", text: `${lines.join("\n")}\n\n${options.exported}\n` };
}

export const polymapperTarget: Target = ({ types, mapperOptions }, context) => {
  const classes = types.filter((model): model is ClassModel => model.kind === "class");
  const byDeclaration = new Map(classes.map((model) => [model.declaration, model]));
  const modelOf: ModelOf = (declaration) => byDeclaration.get(declaration);
  const everyType = new Map(types.map((model) => [model.declaration, model]));
  const typeOf = (declaration: TypeDeclaration): TypeModel | undefined => everyType.get(declaration);
  const options = optionsOutput(mapperOptions);
  const supportNames = new Set<string>();
  const names = new Set([...types.map(({ name }) => name), ...classes.flatMap(({ union }) => union?.name ?? [])]);
  const constraints = constraintsFor(context);
  const unplaced = (): FileScope => new FileScope(context.job, names, () => undefined, typeOf);
  const scratch = unplaced();

  // A first printing shows which types name which, and so decides the files.
  const modules = modulesOf(
    new Map(
      types.map((model) => {
        const scope = unplaced();
        typeText(model, modelOf, constraints, scope, scratch);
        return [model, scope.used];
      }),
    ),
  );
  const homes = new Map(modules.flatMap(({ name, types: own }) => own.map((model) => [model, name] as const)));
  const files = modules.map((module): OutputFile => {
    const scope = new FileScope(
      context.job,
      names,
      (model) => (homes.get(model) === module.name ? undefined : `./${homes.get(model)}.js`),
      typeOf,
      options.module,
    );
    const body = module.types.map((model) => typeText(model, modelOf, constraints, scope, scratch));
    for (const name of scope.imports.namesFrom(SUPPORT_MODULE)) supportNames.add(name);
    return {
      path: `${module.name}.ts`,
      text: `${[scope.imports.print(), ...body, ...scope.definitions.texts].join("\n\n")}\n`,
    };
  });
  return [
    ...files,
    ...supportFiles(supportNames),
    ...options.files,
    indexFile(modules, names, options),
    ...constraints.files(),
  ];
};
