// Where a property's value lives, judging by what its accessors do.
import type { Diagnostics, Position } from "../diagnostics.js";
import { effectsOf, fieldStoring, returned, returnedField } from "../java/bodies.js";
import type { Method } from "../java/syntax.js";
import type { Constant, ValueType } from "../model.js";
import type { Accessor } from "./accessors.js";
import type { Initials } from "./initial.js";
import type { Introspection, Sides } from "./introspection.js";

/** A `field` need not exist in Java: a property that is read has to be kept somewhere. */
export type Backing =
  | { readonly kind: "field"; readonly name: string }
  | { readonly kind: "constant"; readonly value: Constant }
  | { readonly kind: "abstract" | "computed" };

export function warnNotRun(method: Method, position: Position, diagnostics: Diagnostics): void {
  const name =
    method.kind === "constructor" ? `The constructor of ${method.name}` : `${method.owner.name}.${method.name}`;
  diagnostics.warn(
    position,
    `${name} does more than store or return a value, and that code is not run: values are kept as they are.`,
    'If JSON depends on it, give the class a converter under "mappings" in the config.',
  );
}

function storedField(mutator: Accessor, diagnostics: Diagnostics): string | undefined {
  if (mutator.role === "field") return mutator.member.name;
  if (mutator.role === "parameter") return fieldStoring(effectsOf(mutator.creator), mutator.index);
  const effects = effectsOf(mutator.member);
  const isPlain = [...effects.stored.values()].every((origin) => origin.kind === "argument" && !origin.orElse);
  if (effects.unread.length > 0 || !isPlain) warnNotRun(mutator.member, mutator.member.position, diagnostics);
  return fieldStoring(effects, 0);
}

export function backingOf(
  { read, write, main }: Sides,
  type: ValueType,
  owner: Introspection,
  initials: Initials,
  diagnostics: Diagnostics,
): Backing {
  const stored = read && storedField(read.primary, diagnostics);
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
  if (value) return { kind: "constant", value };
  if (read || namesake !== undefined) {
    warnNotRun(getter, getter.position, diagnostics);
    return kept;
  }
  diagnostics.warn(
    getter.position,
    `Java computes ${getter.owner.name}.${getter.name}(), so "${main.name}" holds only what the input has for it.`,
    "Set it yourself where it must be written, or mark the getter @JsonIgnore.",
  );
  return { kind: "computed" };
}
