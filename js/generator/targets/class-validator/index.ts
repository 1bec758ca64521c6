// One file of classes with class-validator's and class-transformer's decorators, as Infobip's extension writes it.
import type { ClassModel } from "../../model/model.js";
import { freeName } from "../../model/names.js";
import { MessageFiles } from "../constraints/message-files.js";
import { ConstraintReader } from "../constraints/reader.js";
import type { Target } from "../target.js";
import { Imports } from "../typescript/imports.js";
import { Declarations, enumOf } from "./declarations.js";
import { familiesOf } from "./family.js";
import { inOrder } from "./order.js";
import type { Output } from "./output.js";
import { SUPPORT, type SupportName } from "./support.js";
import { chooserOf } from "./transformers.js";
import { COMMON_MESSAGES } from "./validators.js";

export const classValidatorTarget: Target = (model, context) => {
  const classes = model.types.filter((type) => type.kind === "class");
  const names = new Set([...model.types.map(({ name }) => name), ...classes.flatMap(({ union }) => union?.name ?? [])]);
  const imports = new Imports(names);
  const declared = new Set<ClassModel>();
  const supports = new Set<SupportName>();
  let usesTransformer = false;
  const output: Output = {
    ...context,
    imports,
    declared,
    families: familiesOf(model),
    reader: new ConstraintReader(context),
    messages: new MessageFiles(Object.entries(COMMON_MESSAGES)),
    transformer(name) {
      usesTransformer = true;
      return imports.named("class-transformer", name);
    },
    validator: (name) => imports.named("class-validator", name),
    support(name) {
      supports.add(name);
      return imports.named(`./${name}.js`, name);
    },
    chooser: (base) => freeName(`classOf${base.name}`, (name) => names.has(name)),
  };

  const declarations = new Declarations(classes, output);
  const parts = model.types.filter((type) => type.kind === "enum").map(enumOf);
  for (const each of inOrder(classes, output.families)) {
    parts.push(...declarations.of(each), ...chooserOf(each, output));
    declared.add(each);
  }
  // class-transformer's @Type calls Reflect.getMetadata, whether the compiler emits metadata or not.
  const head = `${usesTransformer ? 'import "reflect-metadata";\n' : ""}${imports.print()}`.trimEnd();
  return [
    { path: "index.ts", text: `${[...(head ? [head] : []), ...parts].join("\n\n") || "export {};"}\n` },
    ...[...supports].map((name) => ({ path: `${name}.ts`, text: SUPPORT[name] })),
    ...output.messages.files(),
    ...output.reader.files(),
  ];
};
