// The objects that code reaches through values: enum constants, and instances of the model's classes.
import { isStatic } from "../java/inheritance.js";
import { instanceFields } from "../java/inheritance.js";
import type { Field, TypeDeclaration } from "../java/syntax.js";
import type { Typed } from "../model/code.js";
import { isConstant } from "../model/code.js";
import type { JavaType } from "../model/java-type.js";
import { isBox, type ClassModel, type Member, type ValueType } from "../model/model.js";
import { constantInstance, byConstant } from "./constants.js";
import { assigned, defined } from "./conversions.js";
import { expression } from "./expressions.js";
import type { Frame, Instance, World } from "./frame.js";
import { resolve } from "./names.js";
import { refuse } from "./refusal.js";
import { folded, property } from "./terms.js";
import { describe, heldType, refined } from "./types.js";

/** The member that holds a Java field. */
function memberHolding({ members, declaration }: ClassModel, field: Field): Member | undefined {
  if (instanceFields(declaration).get(field.name) !== field) return undefined;
  return members.find(({ storage }) => storage.kind === "field" && storage.javaName === field.name);
}

export function fieldType(field: Field, world: World): JavaType {
  return resolve(field.type, world.frame(field.owner));
}

export function memberType(declared: JavaType, type: ValueType, world: World): JavaType {
  const held = heldType(declared, type, world.models?.long ?? "bigint");
  return isBox(type) && held.kind === "opaque" ? { ...held, name: undefined } : held;
}

export function mentionsParameter(type: ValueType | undefined): boolean {
  if (!type) return false;
  const parts = [...("key" in type ? [type.key] : []), ...("element" in type ? [type.element] : [])];
  return type.kind === "parameter" || (type.kind === "class" ? type.args : parts).some(mentionsParameter);
}

/** What a field that nothing assigns has held from the start, if that is a constant. */
export function initialValue(field: Field, world: World): Typed {
  const declared = fieldType(field, world);
  const value =
    field.initializer && !isStatic(field) && expression(field.initializer, world.frame(field.owner), declared);
  const constant = value && folded(assigned(value, refined(declared, value.type)));
  return constant && isConstant(constant.term) ? constant : refuse(`the field ${field.name}`);
}

function objectInstance(value: Typed, declaration: TypeDeclaration, world: World): Instance {
  const read = (field: Field): Typed => {
    const model = world.models?.classOf(declaration);
    const member = model && memberHolding(model, field);
    if (!member && field.modifiers.has("final")) return initialValue(field, world);
    if (!member || mentionsParameter(member.type)) return refuse(`the field ${declaration.name}.${field.name}`);
    return defined({
      term: property(value.term, member.key),
      type: memberType(fieldType(field, world), member.type, world),
    });
  };
  return { kind: "instance", declaration, isExact: declaration.subtypes.length === 0, value: () => value, read };
}

/** `value` is an atom, and not null. */
export function instanceOf(value: Typed, world: World): Instance {
  const { term, type } = value;
  const declaration = type.declaration ?? refuse(`a member of ${describe(type)}`);
  if (term.op === "enum") return constantInstance(declaration, term.name, world);
  if (type.kind !== "enum") return objectInstance(value, declaration, world);
  const read = (field: Field, frame: Frame): Typed =>
    byConstant(value, field.name, world, (constant) => constant.read(field, frame));
  return { kind: "instance", declaration, isExact: false, value: () => value, read };
}
