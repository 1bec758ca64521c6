// Says what code is left out, and why.
import type { Cause } from "../../diagnostics.js";
import { classChainOf } from "../../java/inheritance.js";
import { assignedWithin, namesWithin } from "../../java/walk.js";
import { isLibraryClass } from "../../model/library-classes.js";
import { holdsFallback, type ClassModel } from "../../model/model.js";
import type { Context } from "../context.js";
import { CONVERTER, nameOf, UNTRANSLATED } from "../untranslated.js";
import type { Failure, Translation } from "./classes.js";
import { markedMethod, type Sources } from "./sources.js";

const UNCHECKED: Cause = { title: "Checks that are not translated", cost: "unchecked" };
const COMPUTED: Cause = { title: "Computed properties that hold only what the input has", cost: "minor" };

const SET_IT = "Set it yourself where it must be written, or mark the getter @JsonIgnore.";

/** Whether the code is about a value that has no type, which has its own report. */
function concernsFallback(
  { member, statement, method }: Failure,
  { members }: ClassModel,
  { setters }: Translation,
): boolean {
  const names = namesWithin(statement ? [statement] : []);
  return members.some(
    (each) =>
      holdsFallback(each.type) &&
      (each.key === member?.key || names.has(each.key) || setters.get(each.key)?.method === method),
  );
}

/** `translation` is absent for a class that Jackson never creates. */
export function reportGaps(
  model: ClassModel,
  sources: Sources,
  translation: Translation | undefined,
  context: Context,
): void {
  const value = !model.value && !model.abstract ? markedMethod(sources, "JsonValue", 0) : undefined;
  if (value && !(translation?.value && context.job.target === "polymapper")) {
    const problem = `Java computes the @JsonValue of ${model.declaration.name}, in a way that is not translated.`;
    return context.keepWhole(model.declaration, value.position, problem);
  }
  const seen = new Set<unknown>();
  for (const failure of translation?.failures ?? []) {
    const { reason, method, position, statement, member, isComputed } = failure;
    // Code that only needs what other code would have set has the same cause.
    const isKnown = seen.has(reason) || seen.has(statement ?? method);
    seen.add(reason).add(statement ?? method);
    if ((isKnown && !isComputed) || concernsFallback(failure, model, translation as Translation)) continue;
    // The members of a library's class hold what the input has for them, which is what its constructor would get.
    if (
      statement?.kind === "super" &&
      isLibraryClass(classChainOf(model.declaration).at(-1)) &&
      reason.message.startsWith("the constructor of")
    )
      continue;
    const because = `because of ${reason.message}`;
    if (isComputed) {
      const problem = `${nameOf(method)} is not translated ${because}, so "${member?.key}" holds only what the input has for it.`;
      context.diagnostics.warn(position, problem, SET_IT, COMPUTED);
    } else if (statement && assignedWithin([statement]).size === 0) {
      context.diagnostics.warn(position, `A statement is left out ${because}.`, CONVERTER, UNCHECKED);
    } else {
      const what = statement ? "An assignment" : nameOf(method);
      context.diagnostics.warn(
        position,
        `${what} is left out ${because}: values are kept as they are.`,
        CONVERTER,
        UNTRANSLATED,
      );
    }
  }
}

/** For a target that has no place for code. */
export function reportUnapplied({ creators, setters, getters }: Translation, { diagnostics }: Context): void {
  const mutators = [...creators.values(), ...setters.values()].filter(({ isPlain }) => !isPlain);
  for (const { method } of [...mutators, ...getters.values()]) {
    const problem = `${nameOf(method)} does more than store or return a value, and this target does not run that code.`;
    diagnostics.warn(method.position, problem, 'The target "polymapper" translates it.', UNTRANSLATED);
  }
}
