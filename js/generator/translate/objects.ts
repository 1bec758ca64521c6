// Objects of the sources' classes that are made while generating, because a default such as `new Size(7)` is one.
import { effectsOf } from "../java/effects.js";
import { classChainOf, isStatic } from "../java/inheritance.js";
import type { Expression, Field, Method, TypeDeclaration } from "../java/syntax.js";
import type { Step, Steps, Typed, Variable } from "../model/code.js";
import { construction, inlined } from "./calls.js";
import { initializing, variablesFor } from "./constants.js";
import type { Frame, Instance } from "./frame.js";
import { attempt, Refusal, refuse } from "./refusal.js";
import { statements } from "./statements.js";
import { read } from "./terms.js";
import { declaredType } from "./types.js";

/** Whether `new` without arguments gives what the class's TypeScript constructor gives. */
function isBlank({ constructors: [only, ...others] }: TypeDeclaration): boolean {
  return others.length === 0 && only?.parameters.length === 0 && effectsOf(only).unread.length === 0;
}

/** The term runs the steps that `create` gives with a variable for each field, and gives an object with their values. */
function objectMadeBy(
  declaration: TypeDeclaration,
  caller: Frame,
  create: (self: Instance, frame: Frame) => Steps,
): Typed {
  const type = declaredType(declaration);
  const chain = classChainOf(declaration).toReversed();
  if (chain[0].superclass) refuse(`the superclass of ${chain[0].name}`);
  const fields = chain.flatMap((each) => each.fields).filter((field) => !isStatic(field));
  const [variables, declarations] = variablesFor(fields, caller.world);
  const target = (field: Field): Variable => variables.get(field) ?? refuse(`the field ${field.name}`);
  const self: Instance = {
    kind: "instance",
    declaration,
    isExact: true,
    target,
    read: (field, { flow }) => flow.read(target(field)),
    value: () => refuse(`the ${declaration.name} as a value`),
  };
  const frame: Frame = { ...caller, onGap: undefined };
  const initializers = fields.flatMap((field): Steps => {
    const steps = attempt(() =>
      statements(initializing(field), { ...frame, owner: field.owner, self, locals: new Map() }),
    );
    // A value that cannot be worked out is in the way only of a constructor that uses its field.
    if (steps instanceof Refusal) variables.delete(field);
    return steps instanceof Refusal ? [] : steps;
  });
  if (variables.size === 0) refuse(`new ${declaration.name}`);
  const body = create(self, frame);
  const held = [...variables].map(([field, variable]) => ({ field, type: variable.type }));
  const parts = [...variables.values()].map((variable) => read(variable).term);
  const result: Step = { op: "return", term: { op: "instance", declaration, fields: held, parts } };
  const routine = { parameters: [], steps: [...declarations, ...initializers, ...body, result], result: type };
  return { term: { op: "call", routine, parts: [] }, type };
}

export function newObject(declaration: TypeDeclaration, args: readonly Expression[], caller: Frame): Typed {
  if (args.length > 0 || !isBlank(declaration))
    return objectMadeBy(declaration, caller, (self, frame) => construction(self, args, frame));
  return { term: { op: "instance", declaration, fields: [], parts: [] }, type: declaredType(declaration) };
}

/** The object that a constructor or a factory without parameters makes. */
export function objectFrom(method: Method, caller: Frame): Typed {
  return objectMadeBy(method.owner, caller, (self, frame) =>
    method.kind === "constructor"
      ? inlined({ method, self, args: [] }, frame)
      : inlined({ method, args: [] }, frame, self),
  );
}
