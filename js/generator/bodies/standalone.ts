// Code that needs no instance of the model: constants, an enum's values and its creator, and resolvers.
import type { Program } from "../java/program.js";
import type { EnumConstant, Expression, Field, Method, TypeDeclaration } from "../java/syntax.js";
import type { ValueType } from "../model.js";
import { callOn, inlinedResult } from "./calls.js";
import type { Routine, Typed, Variable } from "./code.js";
import { constantInstance } from "./constants.js";
import { assigned, checked } from "./conversions.js";
import { argument, expression } from "./expressions.js";
import { valueTypeOf } from "./fields.js";
import { World, type Instance } from "./frame.js";
import { invoke } from "./functions.js";
import { initialValue } from "./instances.js";
import { resolve } from "./names.js";
import { attempt, refuse, type Refusal } from "./refusal.js";
import { valueOf } from "./run.js";
import { tidied } from "./tidy.js";
import { declaredType, heldType, nonNull, nullable, typeOf, type JavaType } from "./types.js";

const worlds = new WeakMap<Program, World>();

function worldOf(program: Program): World {
  const world = worlds.get(program) ?? new World(program.evaluator.index);
  worlds.set(program, world);
  return world;
}

/** What code has given. An enum constant is its name, a class its declaration, and an `Optional` its content. */
export interface Known {
  readonly value: unknown;
  readonly type: JavaType;
}

function known(translate: () => Typed): Known | Refusal {
  return attempt(() => {
    const { term, type } = translate();
    return { type, value: (valueOf(term) ?? refuse("code that throws")).value };
  });
}

export function constantOf(source: Expression, owner: TypeDeclaration, program: Program): Known | Refusal {
  return known(() => expression(source, worldOf(program).frame(owner)));
}

/** What the members of an enum give for one of its constants. */
export class EnumValues {
  readonly #world: World;
  readonly #instance: Instance;

  constructor(declaration: TypeDeclaration, { name }: EnumConstant, program: Program) {
    this.#world = worldOf(program);
    this.#instance = constantInstance(declaration, name, this.#world);
  }

  call(name: string): Known | Refusal {
    return known(() => callOn(this.#instance, name, [], this.#world.frame(this.#instance.declaration)));
  }

  of(member: Field | Method): Known | Refusal {
    if (member.kind !== "field") return this.call(member.name);
    return known(() => this.#instance.read(member, this.#world.frame(member.owner)));
  }

  /** `source` is a lambda or a method reference that stands in `owner`. */
  applied(source: Expression, owner: TypeDeclaration): Known | Refusal {
    return known(() => invoke(argument(source, this.#world.frame(owner)), [this.#instance.value()]));
  }
}

function functionOf(
  method: Method,
  type: JavaType,
  world: World,
  finish: (result: Typed) => Typed,
  self?: Instance,
): Routine {
  const { name } = method.parameters[0];
  const parameter: Variable = { name, type, mutable: false };
  const result = finish(inlinedResult({ method, self, args: [parameter] }, world.frame(method.owner)));
  return { parameters: [parameter], steps: tidied([{ op: "return", term: result.term }]), result: result.type };
}

export interface EnumCreator {
  /** What the JSON is read as. */
  readonly type: ValueType;
  readonly routine: Routine;
}

export function enumCreatorOf(method: Method, long: "number" | "bigint", program: Program): EnumCreator | Refusal {
  const world = worldOf(program);
  return attempt(() => {
    if (method.parameters.length !== 1) refuse("its parameters");
    // The mapper calls no creator for null.
    const declared = nonNull(resolve(method.parameters[0].type, world.frame(method.owner)));
    const type = valueTypeOf({ ...declared, boxed: true }, () => undefined) ?? refuse("the type of its parameter");
    const finish = (result: Typed): Typed => assigned(result, nullable(declaredType(method.owner)));
    return { type, routine: functionOf(method, heldType(declared, type, long), world, finish) };
  });
}

/** The `resolve` of an Infobip resolver, which gives the class for a JSON object. */
export function resolverOf(declaration: TypeDeclaration, method: Method, program: Program): Routine | Refusal {
  const world = worldOf(program);
  const read = (field: Field): Typed =>
    field.modifiers.has("final") ? initialValue(field, world) : refuse(`the field ${field.name}`);
  const self: Instance = {
    kind: "instance",
    declaration,
    isExact: true,
    read,
    value: () => refuse("the resolver as a value"),
  };
  return attempt(() =>
    functionOf(method, typeOf("json"), world, (result) => checked(assigned(result, nullable(typeOf("class")))), self),
  );
}
