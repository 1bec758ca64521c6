import { lineageOf } from "../java/inheritance.js";
import type { Program } from "../java/program.js";
import type { TypeDeclaration } from "../java/syntax.js";
import type { ClassModel, EnumModel, Model, TypeModel } from "../model.js";
import type { TargetContext } from "../target.js";
import { classBodyOf } from "./class-body.js";
import type { Context } from "./context.js";
import { enumModelOf } from "./enums.js";
import { usesInfobip } from "./infobip.js";
import { assignNames } from "./naming.js";
import { rootsOf, typeMatcher } from "./roots.js";
import { isReplaced } from "./types.js";
import { addUnions } from "./unions.js";

/** Models the root types, and every type that they reach. */
export function buildModel(program: Program, target: TargetContext): Model {
  const models = new Map<TypeDeclaration, TypeModel>();
  const complete = new Set<TypeDeclaration>();
  const remembered = <M extends TypeModel>(declaration: TypeDeclaration, make: () => M): M => {
    if (!models.has(declaration)) models.set(declaration, make());
    return models.get(declaration) as M;
  };
  const context: Context = {
    ...target,
    program,
    withInfobip: program.declarations.some(usesInfobip),
    isExcluded: typeMatcher(target.job.exclude),
    enumModel: (declaration): EnumModel => remembered(declaration, () => enumModelOf(declaration, context)),
    classModel: (declaration): ClassModel =>
      remembered(declaration, () => ({ kind: "class", name: declaration.name, declaration }) as ClassModel),
    completeModel: (declaration): ClassModel => {
      const model = context.classModel(declaration);
      if (!complete.has(declaration)) Object.assign(model, classBodyOf(declaration, context));
      complete.add(declaration);
      return model;
    },
  };
  const add = (declaration: TypeDeclaration): TypeModel =>
    declaration.kind === "enum" ? context.enumModel(declaration) : context.classModel(declaration);

  rootsOf(context).forEach(add);
  // The loop also meets what its own steps add.
  for (const [declaration, model] of models) {
    if (model.kind === "enum") continue;
    context.completeModel(declaration);
    const permitted = declaration.modifiers.has("sealed") ? declaration.subtypes : [];
    permitted.filter((each) => !context.isExcluded(each) && !isReplaced(each, context)).forEach(add);
  }

  const ordered = new Set<TypeModel>();
  const place = (declaration: TypeDeclaration): void => {
    const model = models.get(declaration);
    if (!model || ordered.has(model)) return;
    lineageOf(declaration).slice(1).forEach(place);
    ordered.add(model);
  };
  program.declarations.forEach(place);
  const types = [...ordered];
  addUnions(new Map(types.map((model) => [model.declaration, model])), assignNames(types, target.job.rename));
  return { types };
}
