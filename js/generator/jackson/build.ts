import { CAUSES } from "../causes.js";
import type { Position } from "../diagnostics.js";
import { lineageOf } from "../java/inheritance.js";
import type { Program } from "../java/program.js";
import type { TypeDeclaration } from "../java/syntax.js";
import type { JobContext } from "../job.js";
import type { ClassBody, ClassModel, EnumModel, Model, TypeModel } from "../model/model.js";
import type { Setup } from "../service/setup.js";
import { followBodies } from "./bodies/follow.js";
import type { Sources } from "./bodies/sources.js";
import { classBodyOf } from "./class-body.js";
import type { Context, Obstacle } from "./context.js";
import { finished, revise } from "./drafts.js";
import { enumModelOf } from "./enums.js";
import { usesInfobip } from "./infobip.js";
import { assignNames } from "./naming.js";
import { declaredObstacle } from "./obstacles.js";
import { ensureReadable } from "./readable.js";
import { rootsOf, typeMatcher } from "./roots.js";
import { withInjectedFields } from "./runtime-annotations.js";
import { addTypeIds } from "./type-ids.js";
import { isReplaced } from "./types.js";
import { addUnions } from "./unions.js";
import { needsWrapper, withOtherProperties, wrapperBodyOf } from "./wrappers.js";

/** The types that an earlier attempt at the model gave up on. */
export type Obstacles = Map<TypeDeclaration, Obstacle>;

export function addObstacle(
  obstacles: Obstacles,
  declaration: TypeDeclaration,
  position: Position,
  problem: string,
): void {
  if (obstacles.has(declaration)) return;
  obstacles.set(declaration, { position, problem, cause: CAUSES.unfollowed, mappingKey: declaration.qualifiedName });
}

/** Models the root types, and every type that they reach. If it adds to `obstacles`, the model is of no use. */
export function buildModel(program: Program, setup: Setup, target: JobContext, obstacles: Obstacles): Model {
  const models = new Map<TypeDeclaration, TypeModel>();
  const complete = new Set<TypeDeclaration>();
  const sources = new Map<TypeDeclaration, Sources>();
  const pending: Parameters<Context["whenComplete"]>[0][] = [];
  const subjects: TypeDeclaration[] = [];
  const open = new Set<TypeDeclaration>();
  // Those found on the way count only from the next attempt on, so that this one has a single view of each type.
  const earlier = new Map(obstacles);
  const known = new Map<TypeDeclaration, Obstacle | undefined>();
  const remembered = <M extends TypeModel>(declaration: TypeDeclaration, make: () => M): M => {
    if (!models.has(declaration)) models.set(declaration, make());
    return models.get(declaration) as M;
  };
  const asSubject = <T>(
    declaration: TypeDeclaration,
    make: (declaration: TypeDeclaration, context: Context) => T,
  ): T => {
    subjects.push(declaration);
    const made = make(declaration, context);
    subjects.pop();
    return made;
  };
  const bodyOf = (declaration: TypeDeclaration): ClassBody => {
    if (needsWrapper(declaration, context)) return asSubject(declaration, wrapperBodyOf);
    const { sources: behind, ...declared } = asSubject(declaration, classBodyOf);
    sources.set(declaration, behind);
    const body = withInjectedFields(declared, declaration, context);
    return open.has(declaration) ? withOtherProperties(body, declaration) : body;
  };
  const context: Context = {
    ...target,
    program,
    setup,
    jackson: setup.jackson,
    withInfobip: program.declarations.some(usesInfobip),
    isExcluded: typeMatcher(target.job.exclude),
    subject: () => subjects[subjects.length - 1],
    keepWhole: (declaration, position, problem) => addObstacle(obstacles, declaration, position, problem),
    whenComplete: (task) => void pending.push(task),
    keepOtherProperties: () => void open.add(context.subject()),
    obstacleOf: (declaration) => {
      if (!known.has(declaration)) known.set(declaration, declaredObstacle(declaration, context));
      return known.get(declaration) ?? earlier.get(declaration);
    },
    enumModel: (declaration): EnumModel => {
      // A table of subtypes may need the constants of an enum whose JSON is unknown. That model is not output.
      if (context.obstacleOf(declaration)) return asSubject(declaration, enumModelOf);
      return remembered(declaration, () => asSubject(declaration, enumModelOf));
    },
    classModel: (declaration): ClassModel =>
      remembered(declaration, () => ({ kind: "class", name: declaration.name, declaration }) as ClassModel),
    completeModel: (declaration): ClassModel => {
      const model = context.classModel(declaration);
      if (!complete.has(declaration)) revise(model, bodyOf(declaration));
      complete.add(declaration);
      return model;
    },
  };
  const add = (declaration: TypeDeclaration): TypeModel =>
    declaration.kind === "enum" && !context.obstacleOf(declaration)
      ? context.enumModel(declaration)
      : context.classModel(declaration);

  const { roots, nonModels } = rootsOf(context);
  roots.forEach(add);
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
  [...program.declarations, ...models.keys()].forEach(place);
  const types = [...ordered];
  const hasMapper = target.job.target === "polymapper";
  const byDeclaration = new Map(types.map((model) => [model.declaration, model]));
  addUnions(byDeclaration, assignNames(types, target.job.rename), hasMapper);
  followBodies(types, sources, context);
  ensureReadable(types, context);
  // A task may add others.
  for (const task of pending) task((declaration) => [models.get(declaration)].find((each) => each?.kind === "class"));
  if (hasMapper) addTypeIds(types);
  const leftOut = nonModels.filter((each) => !models.has(each)).map(({ qualifiedName }) => qualifiedName);
  return finished({ mapperOptions: setup.options, leftOut, types });
}
