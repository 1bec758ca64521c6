// The values of annotations' attributes. What has to be computed is translated and run, as any other code is.
import { memberNamed, type Evaluator } from "../java/constants.js";
import { bodyOf, type Place, type TypeIndex } from "../java/lookup.js";
import type { Expression, Field, TypeDeclaration, Value } from "../java/syntax.js";
import { emptyClass } from "../java/synthetic.js";
import { shortestFloat } from "../model/java-support.js";
import { expression } from "./expressions.js";
import { World } from "./frame.js";
import { Refusal } from "./refusal.js";
import { known, type Known } from "./standalone.js";

function valueFrom({ value, type: { kind, declaration } }: Known): Value | undefined {
  if (value === null) return kind === "optional" ? undefined : { kind: "null" };
  switch (kind) {
    case "string":
    case "char":
      return { kind, value: value as string };
    case "boolean":
      return { kind, value: value as boolean };
    case "byte":
    case "short":
    case "int":
    case "long":
      return { kind: kind === "long" ? kind : "int", value: BigInt(value as number | bigint) };
    case "float":
    case "double":
      return { kind, value: kind === "float" ? shortestFloat(value as number) : (value as number) };
    case "enum":
      return declaration && { kind, owner: declaration.qualifiedName, name: value as string, declaration };
    default:
      return undefined;
  }
}

/** Names at the top of a file mean what they would in the body of an empty class. */
function ownerAt({ unit, within }: Place): TypeDeclaration {
  return within ?? { ...emptyClass("?", { file: unit.file, line: 1, column: 1 }), unit };
}

export function evaluatorFor(index: TypeIndex): Evaluator {
  const world = new World(index);
  const open = new Set<Field>();

  const computed = (source: Expression, place: Place): Value | undefined => {
    const result = known(() => expression(source, world.frame(ownerAt(place))));
    return result instanceof Refusal ? undefined : valueFrom(result);
  };

  /** Code cannot compute with a class, an array or a constant of a library, but a name can stand for one. */
  const named = (parts: readonly string[], place: Place): Value | undefined => {
    const member = memberNamed(parts, place, index);
    if (member?.kind !== "field") return member;
    if (!member.initializer || open.has(member)) return undefined;
    open.add(member);
    const value = evaluate(member.initializer, bodyOf(member.owner));
    open.delete(member);
    return value.kind === "unknown" ? undefined : value;
  };

  const given = (source: Expression, place: Place): Value | undefined => {
    switch (source.kind) {
      case "literal":
        return source.value;
      case "class":
        return { kind: "class", type: source.type };
      case "annotation":
        return { kind: "annotation", annotation: source.annotation };
      case "array":
        return { kind: "array", items: source.items.map((item) => evaluate(item, place)) };
      case "name":
        return computed(source, place) ?? named(source.parts, place);
      default:
        return computed(source, place);
    }
  };

  const evaluate = (source: Expression, place: Place): Value =>
    given(source, place) ?? { kind: "unknown", text: source.text };

  return { index, evaluate };
}
