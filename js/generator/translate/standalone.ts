// Code that needs no instance of the model: constants, an enum's values and its creator, and resolvers.
import type { Program } from "../java/program.js";
import type { EnumConstant, Expression, Field, Method, TypeDeclaration } from "../java/syntax.js";
import type { Routine, Term, Typed, Variable } from "../model/code.js";
import type { JavaType } from "../model/java-type.js";
import type { ValueType } from "../model/model.js";
import { callOn, inlinedResult } from "./calls.js";
import { constantInstance } from "./constants.js";
import { assigned, checked, zeroOf } from "./conversions.js";
import { argument, expression, fromUntyped } from "./expressions.js";
import { valueTypeOf } from "./fields.js";
import { World, type Instance } from "./frame.js";
import { invoke } from "./functions.js";
import { initialValue } from "./instances.js";
import { resolve } from "./names.js";
import { objectFrom } from "./objects.js";
import { attempt, refuse, Refusal } from "./refusal.js";
import { valueOf, type MadeObject } from "./run.js";
import { bind, literal, orElse, read, support, termOf } from "./terms.js";
import { tidied } from "./tidy.js";
import { ANY, declaredType, heldType, isPrimitive, nonNull, nullable, STRING, typeOf } from "./types.js";

/** A function that gives each program one world of its own. */
function worlds(isForDefaults: boolean): (program: Program) => World {
  const made = new WeakMap<Program, World>();
  return (program) => {
    const world = made.get(program) ?? new World(program.evaluator.index, { isForDefaults });
    made.set(program, world);
    return world;
  };
}

const [worldOf, defaultsWorldOf] = [worlds(false), worlds(true)];

/** What code has given. An enum constant is its name, a class its declaration, and an `Optional` its content. */
export interface Known {
  readonly value: unknown;
  readonly type: JavaType;
}

export function known(translate: () => Typed): Known | Refusal {
  return attempt(() => {
    const { term, type } = translate();
    return { type, value: (valueOf(term) ?? refuse("code that throws")).value };
  });
}

/** The value of a default. One of a class in the sources is a `MadeObject`. */
export function constantOf(source: Expression, owner: TypeDeclaration, program: Program): Known | Refusal {
  return known(() => expression(source, defaultsWorldOf(program).frame(owner)));
}

/** The values of the fields of the object that a constructor or a factory without parameters makes. */
export function fieldsAfter(method: Method, program: Program): ReadonlyMap<Field, Known> | Refusal {
  const made = known(() => objectFrom(method, defaultsWorldOf(program).frame(method.owner)));
  return made instanceof Refusal ? made : ((made.value as MadeObject).fields ?? new Map());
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

/** A function of one parameter that runs the method. `spread` makes the method's arguments of that. */
function functionOf(
  { method, self }: { readonly method: Method; readonly self?: Instance },
  parameter: Variable,
  world: World,
  finish: (result: Typed) => Typed,
  spread: (value: Typed) => Typed[] = (value) => [value],
): Routine {
  const result = finish(inlinedResult({ method, self, args: spread(read(parameter)) }, world.frame(method.owner)));
  return { parameters: [parameter], steps: tidied([{ op: "return", term: result.term }]), result: result.type };
}

/** The property of a JSON object that a creator's parameter gets. An absent primitive is zero. */
function propertyOf(json: Typed, name: string, type: JavaType): Typed {
  const object = checked(fromUntyped(json, typeOf("map")) as Typed);
  const entry = { term: support("entryOf", object.term, literal(name)), type: ANY };
  const value =
    type.kind === "any" ? entry : (fromUntyped(entry, nullable(type)) ?? refuse(`the type of the property ${name}`));
  return isPrimitive(type) ? { term: orElse(value.term, zeroOf(type)), type } : value;
}

export interface EnumCreator {
  /** What the JSON is read as. */
  readonly type: ValueType;
  readonly routine: Routine;
}

/**
 * `names` are those of the properties that the parameters get, unless the only one gets the whole value. `twins` has
 * the constant that the model keeps for each that it leaves out.
 */
export function enumCreatorOf(
  method: Method,
  names: readonly string[] | undefined,
  twins: ReadonlyMap<string, string>,
  long: "number" | "bigint",
  program: Program,
): EnumCreator | Refusal {
  const world = worldOf(program);
  return attempt(() => {
    const types = method.parameters.map(({ type }) => resolve(type, world.frame(method.owner)));
    if (types.length !== (names?.length ?? 1)) refuse("its parameters");
    // The mapper calls no creator for null.
    const declared = nonNull(names ? ANY : types[0]);
    const type = valueTypeOf({ ...declared, boxed: true }, () => undefined) ?? refuse("the type of its parameter");
    const parameter = {
      name: names ? "json" : method.parameters[0].name,
      type: heldType(declared, type, long),
      mutable: false,
    };
    const own = declaredType(method.owner);
    const finish = (result: Typed): Typed => {
      const constant = assigned(result, nullable(own));
      if (twins.size === 0) return constant;
      const table = termOf(twins, typeOf("map", STRING, own)) as Term;
      return bind([constant], ({ term }) => ({ ...constant, term: support("getOrDefault", table, term, term) }));
    };
    const spread =
      names && ((json: Typed): Typed[] => names.map((name, index) => propertyOf(json, name, types[index])));
    return { type, routine: functionOf({ method }, parameter, world, finish, spread) };
  });
}

/** A method of `declaration` that gives the class for a JSON object. */
export function resolverOf(declaration: TypeDeclaration, method: Method, program: Program): Routine | Refusal {
  const world = worldOf(program);
  const self: Instance = {
    kind: "instance",
    declaration,
    isExact: true,
    read: (field) => (field.modifiers.has("final") ? initialValue(field, world) : refuse(`the field ${field.name}`)),
    value: () => refuse("the resolver as a value"),
  };
  const json = { name: method.parameters[0].name, type: typeOf("json"), mutable: false };
  const finish = (result: Typed): Typed => checked(assigned(result, nullable(typeOf("class"))));
  return attempt(() => functionOf({ method, self }, json, world, finish));
}
