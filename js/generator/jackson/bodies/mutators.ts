// The code that Jackson runs to read: creators, setters and builders.
import type { Position } from "../../diagnostics.js";
import { instanceFields, isStatic } from "../../java/inheritance.js";
import type { Field, Method, Statement } from "../../java/syntax.js";
import { assignedWithin } from "../../java/walk.js";
import {
  nodesWithin,
  variableOf,
  type Node,
  type Step,
  type Steps,
  type Term,
  type Variable,
} from "../../model/code.js";
import { isNullConstant, type Member } from "../../model/model.js";
import { inlined } from "../../translate/calls.js";
import type { Fields } from "../../translate/fields.js";
import { isPresent } from "../../translate/flow.js";
import type { Binding, Frame, Instance } from "../../translate/frame.js";
import { memberType } from "../../translate/instances.js";
import { resolve } from "../../translate/names.js";
import { attempt, Refusal, refuse } from "../../translate/refusal.js";
import { endsAbruptly } from "../../translate/statements.js";
import { isClosed, isNullLiteral, read } from "../../translate/terms.js";
import { withoutUnread } from "../../translate/tidy.js";

/** Code that is left out. */
export interface Gap {
  readonly reason: Refusal;
  readonly method: Method;
  readonly position: Position;
  readonly statement?: Statement;
}

/** A value from the input, and the member that Jackson's property has for it. */
export interface Input {
  readonly variable: Variable;
  readonly member?: Member;
}

export interface Mutation {
  readonly inputs: readonly Input[];
  readonly steps: Steps;
  readonly gaps: readonly Gap[];
  /** Whether the member is not null afterwards. */
  leavesPresent(member: Member): boolean;
}

/** The variable for a parameter of `method` that gets a value of the member's type. */
export function inputFor(method: Method, index: number, type: Member["type"], { world }: Fields): Variable {
  const { name, type: written } = method.parameters[index];
  const declared = resolve(written, { ...world.frame(method.owner), methods: [method] });
  const held = memberType(declared, type, world);
  // Jackson passes an empty Optional for null.
  const given = held.kind === "optional" ? { ...held, nullable: false } : held;
  const mutable = assignedWithin(method.body ?? []).has(name) && given.nullable === held.nullable;
  return { name, type: given, mutable };
}

function assigns(steps: Steps, variable: Variable): boolean {
  return nodesWithin(steps).some((node) => node.op === "assign" && node.variable === variable);
}

export function assignment(variable: Variable, term: Term, mayBeNull: boolean): Step {
  return { op: "assign", variable, term, mayBeNull };
}

export interface Task {
  /** What a report names. */
  readonly method: Method;
  readonly inputs: readonly Input[];
  /** The members that are not null at the start. */
  readonly present?: readonly Variable[];
  /** The inputs are in their members already. */
  readonly isInPlace?: boolean;
  translate(frame: Frame): Steps;
}

/**
 * Refuses steps that demand a value of what is null for every input. Java's code works, so the null stands for
 * something that the model lacks, or that its type forbids.
 */
export function unlessDoomed(steps: Steps): Steps {
  const terms = steps.flatMap((step) => ("term" in step && step.term ? [step.term] : []));
  const isDoomed = nodesWithin(terms).some(
    (node) => node.op === "support" && node.name === "requireNonNull" && isNullLiteral(node.parts[0]),
  );
  return isDoomed ? refuse("a value that is always null here") : steps;
}

/** The fields that neither a property nor one of the inputs sets, and that may differ from one instance to the next. */
function hiddenFields(fields: Fields, inputs: readonly Input[]): Field[] {
  const members = fields.model.members.filter(
    (member) => member.settings ?? inputs.some((input) => input.member === member),
  );
  const held = new Set(members.map((member) => fields.fieldOf(member)));
  const all = [...instanceFields(fields.model.declaration).values()];
  return all.filter((field) => !held.has(field) && !(field.modifiers.has("final") && field.initializer));
}

function translated(task: Task, fields: Fields, skipsCopies: boolean): Mutation {
  const { method, inputs } = task;
  const gaps: Gap[] = [];
  const onGap = (reason: Refusal, statement: Statement): void =>
    void gaps.push({ reason, method, position: statement.position, statement });
  const frame: Frame = { ...fields.world.frame(method.owner), onGap };
  const { flow } = frame;
  flow.skipsCopies = skipsCopies;
  for (const variable of task.present ?? []) flow.trust(variable);
  const result = attempt(() => unlessDoomed(task.translate(frame)));
  const isWhole = !(result instanceof Refusal);
  if (!isWhole) gaps.splice(0, gaps.length, { reason: result, method, position: method.position });
  for (const [variable, reason] of flow.unknown) {
    const field = fields.fieldBehind(variable);
    if (field) fields.lost.set(field, reason);
  }
  if (!isWhole) for (const field of fields.kept) fields.lost.set(field, result);
  // A factory that is left out may give any instance, such as a constant, so nothing says what its hidden fields hold.
  if (!isWhole && isStatic(method)) for (const field of hiddenFields(fields, inputs)) fields.lost.set(field, result);
  if (!isWhole) flow.facts = new Map();

  // What Java keeps elsewhere, or in a way that is not known, stays in the property's own member as it came.
  const steps = isWhole ? result : [];
  const asGiven = inputs.flatMap(({ variable, member }) => {
    const field = member && fields.fieldOf(member);
    const target = member && fields.variableOf(member);
    if (!target || (field && (gaps.length === 0 || assigns(steps, target)) && !fields.lost.has(field))) return [];
    if (field && gaps.length > 0 && !fields.lost.has(field) && !task.isInPlace) fields.lost.set(field, gaps[0].reason);
    flow.assign(target, read(variable));
    return task.isInPlace ? [] : [assignment(target, read(variable).term, variable.type.nullable)];
  });
  const leavesPresent = (member: Member): boolean => {
    const variable = member.storage.kind === "field" ? fields.variableOf(member) : undefined;
    // An Optional that is there may still be empty, which is null here.
    if (!variable || variable.type.kind === "optional") return false;
    return endsAbruptly(steps) || isPresent(flow.facts, variable);
  };
  return { inputs, gaps, steps: withoutUnread([...asGiven, ...steps]), leavesPresent };
}

/** What a step stores, if it only passes an input or a constant on. `orElse` replaces a null input. */
export interface Store {
  readonly key: string;
  readonly input?: Input;
  readonly orElse?: boolean;
}

/** `undefined` if the steps do more than store. */
export function storesOf({ steps, inputs }: Mutation): Store[] | undefined {
  const sources = new Map(inputs.map((input) => [input.variable, input]));
  const stores: Store[] = [];
  for (const step of steps) {
    if ((step.op !== "assign" && step.op !== "declare") || !step.term) return undefined;
    const { variable, term } = step;
    const orElse = term.op === "operator" && term.name === "??" && isClosed(term.parts[1]);
    const input = sources.get(variableOf(orElse ? term.parts[0] : term) as Variable);
    if (step.op === "declare" && input && !orElse) sources.set(variable, input);
    else if (variable.isMember && (input || isClosed(term))) stores.push({ key: variable.name, input, orElse });
    else return undefined;
  }
  return stores;
}

/** Translates the task. What Jackson hands over is new, so code that `isPlain` but for its copies needs no copies. */
export function mutationOf(
  task: Task,
  fields: Fields,
  isPlain: (mutation: Mutation) => boolean,
): Mutation & { readonly isPlain: boolean } {
  const bare = translated(task, fields, true);
  if (isPlain(bare)) return { ...bare, isPlain: true };
  // The second no longer tries to set a field that the first has found to be lost.
  const full = translated(task, fields, false);
  return { ...full, gaps: [...bare.gaps, ...full.gaps], isPlain: false };
}

/** The steps of a constructor, of a factory, or of a method of `self`. */
export function running(method: Method, self: Instance, args: readonly (Binding | Variable)[], frame: Frame): Steps {
  return isStatic(method) ? inlined({ method, args }, frame, self) : inlined({ method, self, args }, frame);
}

/** The members that start with a value. */
export function initiallyPresent(fields: Fields): Variable[] {
  return [...fields.model.members, ...fields.holders]
    .filter(({ storage }) => storage.kind === "field" && !isNullConstant(storage.initial))
    .map((member) => fields.variableOf(member));
}

/** `undefined` if the steps do not touch the member, or assign it on some paths only. */
function assignsFirst(steps: Steps, key: string): boolean | undefined {
  const touches = (roots: readonly Node[]): boolean =>
    nodesWithin(roots).some(
      (node) => node.op === "this" || ("variable" in node && node.variable.isMember && node.variable.name === key),
    );
  for (const step of steps) {
    if (step.op === "throw" || (step.op === "assign" && step.variable.isMember && step.variable.name === key))
      return !touches([step.term]);
    if (step.op === "if" && !touches([step.term])) {
      const sides = [step.body, step.other].map((side) => assignsFirst(side, key));
      if (sides.includes(false)) return false;
      if (sides.every(Boolean)) return true;
    } else if (touches([step])) return false;
  }
  return undefined;
}

/** The keys of the members whose earlier value the steps never need. */
export function overwritten(steps: Steps): Set<string> {
  const keys = nodesWithin(steps).flatMap((node) =>
    node.op === "assign" && node.variable.isMember ? [node.variable.name] : [],
  );
  return new Set([...new Set(keys)].filter((key) => assignsFirst(steps, key)));
}

/** Gives the members the values that they have when Java's constructor starts, where the steps need those. */
export function resets(keys: Iterable<string>, steps: Steps, fields: Fields): Steps {
  const [wanted, needless] = [new Set(keys), overwritten(steps)];
  return fields.model.members.flatMap((member) => {
    const { key, storage } = member;
    const field = fields.fieldOf(member);
    if (storage.kind !== "field" || !field || fields.lost.has(field) || !wanted.has(key) || needless.has(key))
      return [];
    const term: Term = { op: "default", constant: storage.initial, parts: [] };
    return [assignment(fields.variableOf(member), term, isNullConstant(storage.initial))];
  });
}
