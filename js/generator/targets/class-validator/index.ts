// One file of classes with class-validator's and class-transformer's decorators, as Infobip's extension writes it.
import type { ClassModel } from "../../model/model.js";
import { freeName } from "../../model/names.js";
import { MessageFiles } from "../constraints/message-files.js";
import { ConstraintReader } from "../constraints/reader.js";
import type { Target } from "../target.js";
import { Imports } from "../typescript/imports.js";
import { Declarations, enumOf } from "./declarations.js";
import { familiesOf } from "../../model/family.js";
import { inOrder } from "./order.js";
import type { Output } from "./output.js";
import { OWN_DECORATORS, type OwnDecoratorName } from "./own-decorators.js";
import { chooserOf } from "./transformers.js";
import { COMMON_MESSAGES } from "./validators.js";

export const classValidatorTarget: Target = (model, context) => {
  const classes = model.types.filter((type) => type.kind === "class");
  const names = new Set([...model.types.map(({ name }) => name), ...classes.flatMap(({ union }) => union?.name ?? [])]);
  const imports = new Imports(names);
  const declared = new Set<ClassModel>();
  const ownDecorators = new Set<OwnDecoratorName>();
  let usesTransformer = false;
  const output: Output = {
    ...context,
    imports,
    declared,
    families: familiesOf(model.types),
    reader: new ConstraintReader(context),
    messages: new MessageFiles(Object.entries(COMMON_MESSAGES)),
    transformer(name) {
      usesTransformer = true;
      return imports.named("class-transformer", name);
    },
    validator: (name) => imports.named("class-validator", name),
    ownDecorator(name) {
      ownDecorators.add(name);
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
    ...[...ownDecorators].map((name) => ({ path: `${name}.ts`, text: OWN_DECORATORS[name] })),
    ...output.messages.files(),
    ...output.reader.files(),
  ];
};
