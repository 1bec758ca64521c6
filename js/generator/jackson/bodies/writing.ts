// Translates the getters of one class.
import type { Method } from "../../java/syntax.js";
import { variableOf, type Routine, type Term, type Typed } from "../../model/code.js";
import type { JavaType } from "../../model/java-type.js";
import type { Member, ValueType } from "../../model/model.js";
import { resultOf } from "../../translate/calls.js";
import { assigned } from "../../translate/conversions.js";
import type { Fields } from "../../translate/fields.js";
import { memberType } from "../../translate/instances.js";
import { copied } from "../../translate/library/collections.js";
import { resolve } from "../../translate/names.js";
import { refuse } from "../../translate/refusal.js";
import { folded, isNullLiteral } from "../../translate/terms.js";
import { tidied } from "../../translate/tidy.js";
import { describe, isIntegral, isNumeric } from "../../translate/types.js";
import { unlessDoomed } from "./mutators.js";

/** `isSelfContained` refuses a method that needs more than JSON gives an instance. */
export function resultOfGetter(method: Method, fields: Fields, isSelfContained: boolean): Typed {
  const self = fields.self(isSelfContained);
  const frame = fields.world.frame(method.owner, self);
  frame.flow.skipsCopies = isSelfContained
    ? false
    : !method.body?.some(({ kind }) => kind !== "return" && kind !== "if");
  const result = folded(resultOf({ method, self, args: [] }, frame));
  return result.type.shared ? copied(result) : result;
}

export function returnType(method: Method, { world }: Fields): JavaType {
  return resolve(method.type, { ...world.frame(method.owner), methods: [method] });
}

/** A function that gives `result` as a value of the model's type, with the JSON that Java would write for it. */
export function getterOf(result: Typed, type: ValueType, declared: readonly JavaType[], { world }: Fields): Routine {
  const isUnwrapped = result.type.kind === "optional" && type.kind !== "optional";
  const value = isUnwrapped ? { term: result.term, type: { ...result.type.args[0], nullable: true } } : result;
  const options = [...declared, value.type].map((each) => memberType(each, type, world));
  const target = options.find(({ kind }) => kind !== "opaque") ?? options[0];
  const isSpelledAlike = (each: JavaType): boolean => isIntegral(each) && each.kind !== "char";
  if (
    isNumeric(value.type) &&
    value.type.kind !== target.kind &&
    !(isSpelledAlike(value.type) && isSpelledAlike(target))
  ) {
    refuse(`${describe(value.type)} as ${describe(target)}`);
  }
  const { term, type: actual } = assigned(value, target);
  const steps = unlessDoomed(tidied([{ op: "return", term }]));
  if (steps[0].op === "throw") refuse("code that always throws");
  return { parameters: [], steps, result: actual };
}

function isMemberValue(term: Term, key: string): boolean {
  const variable = variableOf(
    term.op === "operator" && term.name === "??" && isNullLiteral(term.parts[1]) ? term.parts[0] : term,
  );
  if (variable) return variable.isMember === true && variable.name === key;
  return term.op === "support" && term.name === "requireNonNull" && isMemberValue(term.parts[0], key);
}

/** Whether the getter gives what the member holds. */
export function givesMember({ steps }: Routine, { key }: Pick<Member, "key">): boolean {
  const [first, second] = steps;
  const test = first.op === "if" && first.term.op === "operator" && first.term.name === "==" ? first : undefined;
  const [early] = test?.body ?? [];
  // The same with a statement: null for null, and else the value.
  const passesNull =
    test && early.op === "return" && isNullLiteral(early.term as Term) && isMemberValue(test.term.parts[0], key);
  const last = passesNull ? (test.other.at(0) ?? second) : first;
  return last.op === "return" && isMemberValue(last.term as Term, key);
}

/** Whether the function gives a collection that is empty, whatever the instance holds. */
export function givesNothing({ term }: Typed): boolean {
  return isNullLiteral(term) || (term.op === "new" && term.parts.length === 0);
}
