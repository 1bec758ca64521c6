// Where a property's value lives, judging by what its accessors do.
import { effectsOf, fieldStoring, returned, returnedField } from "../java/effects.js";
import { rawName } from "../java/inheritance.js";
import { clashes } from "../model/compatibility.js";
import type { Constant, ValueType } from "../model/model.js";
import type { Accessor } from "./accessors.js";
import type { Initials } from "./initial.js";
import type { Introspection, Sides } from "./introspection.js";
import type { TypeConverter } from "./types.js";

/** A `field` need not exist in Java: a property that is read has to be kept somewhere. */
export type Backing =
  | { readonly kind: "field"; readonly name: string }
  | { readonly kind: "constant"; readonly value: Constant }
  | { readonly kind: "abstract" | "computed" };

/** The field that gets the value of a property. */
export function storedField(mutator: Accessor): string | undefined {
  if (mutator.role === "field") return mutator.member.name;
  if (mutator.role === "parameter") return fieldStoring(effectsOf(mutator.creator), mutator.index);
  return fieldStoring(effectsOf(mutator.member), 0);
}

export function backingOf(
  { read, write, main }: Sides,
  type: ValueType,
  owner: Introspection,
  initials: Initials,
  types: TypeConverter,
): Backing {
  const stored = read && storedField(read.primary);
  const namesake = main.accessors.find(({ role }) => role === "field")?.member.name;
  const kept: Backing = { kind: "field", name: stored ?? namesake ?? main.implicitName };
  if (!write) return main.primary.role === "setter" && !main.primary.member.body ? { kind: "abstract" } : kept;
  if (write.primary.role !== "getter") return { kind: "field", name: write.primary.member.name };

  const getter = write.primary.member;
  if (!getter.body) return owner.abstract ? { kind: "abstract" } : kept;
  const name = returnedField(getter);
  if (name !== undefined) return { kind: "field", name };
  const expression = returned(getter);
  const value = expression && initials.of(expression, getter.owner, type);
  // A getter may have another type than what the property is read as, and its value must not be made to fit that.
  const isOtherType = (): boolean =>
    read !== undefined &&
    rawName(read.primary.type) !== rawName(write.primary.type) &&
    clashes(types.convert(write.primary.type), type);
  if (value && !isOtherType()) return { kind: "constant", value };
  return read || namesake !== undefined ? kept : { kind: "computed" };
}
