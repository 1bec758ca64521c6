// Which types of the sources are generated for their own sake. What they refer to follows.
import { UsageError } from "../diagnostics.js";
import { classLiteral } from "../java/annotations.js";
import { outsideSupertypes } from "../java/inheritance.js";
import { builderAnnotation } from "../java/lombok.js";
import { enclosingTypes } from "../java/lookup.js";
import { matcherFor } from "../java/patterns.js";
import type { TypeDeclaration } from "../java/syntax.js";
import { isThrowable } from "../model/library-classes.js";
import { isSetupCode } from "../service/setup.js";
import { jackson } from "./annotations.js";
import type { Context } from "./context.js";
import { nonModelsAmong } from "./non-models.js";
import { isReplaced } from "./types.js";

/** Extending one of these makes a class part of the machinery around a model: a resolver, a serializer, a validator. */
const MACHINERY =
  /^(com\.fasterxml\.jackson\.|org\.codehaus\.jackson\.|com\.infobip\.typescript\.|com\.infobip\.jackson\..*(Resolver|Deserializer)$|ja(vax|karta)\.validation\.|java\.lang\.(Throwable|\w*Error)$)|Exception$/;

function isBuilder(declaration: TypeDeclaration): boolean {
  const { outer, annotations, name } = declaration;
  if (jackson(annotations, "JsonPOJOBuilder")) return true;
  if (!outer) return false;
  const named = classLiteral(jackson(outer.annotations, "JsonDeserialize"), "builder");
  const builds =
    builderAnnotation(outer) !== undefined || declaration.methods.some((method) => method.name === "build");
  return named?.declaration === declaration || (builds && /Builder(Impl)?$/.test(name));
}

/** An exception counts only if it `isNamed` by the job. */
function isData(declaration: TypeDeclaration, isNamed: boolean): boolean {
  if (declaration.kind === "annotation" || isBuilder(declaration)) return false;
  if (enclosingTypes(declaration).some(({ modifiers }) => modifiers.has("private"))) return false;
  if (isThrowable(declaration)) return isNamed;
  return !outsideSupertypes(declaration).some(({ name }) => MACHINERY.test(name));
}

/** A pattern that names a type also names those nested in it. */
export function typeMatcher(patterns: readonly string[]): (declaration: TypeDeclaration) => boolean {
  const matches = matcherFor(patterns);
  return (declaration) => enclosingTypes(declaration).some(({ qualifiedName }) => matches(qualifiedName));
}

export function rootsOf(context: Context): { roots: TypeDeclaration[]; nonModels: TypeDeclaration[] } {
  const { job, program } = context;
  const unmatched = job.include.find((pattern) => !program.declarations.some(typeMatcher([pattern])));
  if (unmatched !== undefined) {
    throw new UsageError(
      `No type in the sources matches "${unmatched}". Write a name or a pattern, such as com.acme.api.**.`,
    );
  }
  const isIncluded = typeMatcher(job.include);
  const isNamed = matcherFor(job.include.filter((pattern) => !pattern.includes("*")));
  const nonModels = nonModelsAmong(program.declarations, context);
  const wanted = program.declarations.filter((declaration) => {
    if ((job.include.length > 0 && !isIncluded(declaration)) || context.isExcluded(declaration)) return false;
    return (
      isData(declaration, isNamed(declaration.qualifiedName)) &&
      !isSetupCode(declaration, context.setup) &&
      !isReplaced(declaration, context)
    );
  });
  const isRoot = (declaration: TypeDeclaration): boolean =>
    !nonModels.has(declaration) || isNamed(declaration.qualifiedName);
  return { roots: wanted.filter(isRoot), nonModels: wanted.filter((each) => !isRoot(each)) };
}
