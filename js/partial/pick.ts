import { InvalidDefinitionError } from "../errors/errors.js";
import { describeValue, quote } from "../errors/wording.js";
import { intern, wrap } from "../model/intern.js";
import { nodeOf, typeOf } from "../model/node.js";
import type { Infer, Like, TypeLike } from "../model/type.js";
import { isPlainObject } from "../model/values.js";
import type { Lowering } from "../plan/plan.js";
import { partialNode } from "./partial-type.js";
import { projectionOf, projector } from "./project.js";
import type { AnySelection, Exactly, Picked, Selection } from "./selection.js";
import { trimEdge } from "./trim.js";

/** A copy, which later changes to the user's object do not reach. */
function checkedSelection(given: unknown, where: string): AnySelection {
  if (!isPlainObject(given))
    throw new InvalidDefinitionError(`${where} must be members such as { id: true }, but is ${describeValue(given)}.`);
  const entries = Object.entries(given).map(([key, inner]) => [
    key,
    inner === true || checkedSelection(inner, `What pick takes of ${quote(key)}, if not true,`),
  ]);
  return Object.fromEntries(entries) as AnySelection;
}

/**
 * A type that reads only some members of another, as plain objects. Each has the value that the instance would have.
 * The keys are those of members, and go through lists, sets, maps and `null`. What is passed over is checked for its
 * syntax only.
 * @example mapper.readValue(json, pick(Order, { id: true, lines: { count: true } }))
 * @throws {InvalidDefinitionError} on first use, for a key that is no member.
 */
export function pick<X extends TypeLike, const S extends Selection<Infer<X>>>(
  type: X,
  members: S & Exactly<Infer<X>, S>,
): Like<X, Picked<Infer<X>, S>> {
  const inner = nodeOf(type, "pick");
  const selection = checkedSelection(members, "The second argument of pick");
  const node = partialNode("pick", inner, (planning, whole, mayPassOver) => {
    const projection = projectionOf(planning, [whole.plan], selection);
    const read: Lowering["read"] = (program, { codegen }) =>
      program.kind === "convert" && codegen ? { ...program, convert: projector(projection, true) } : program;
    return {
      inner: mayPassOver ? trimEdge(planning, whole, selection) : whole,
      convert: projector(projection, false),
      lowerings: [{ read }],
    };
  });
  const interned = intern([inner, `pick ${JSON.stringify(selection)}`], node);
  const whole = inner.kind === "optional" ? wrap("optional", interned) : interned;
  return typeOf(whole) as Like<X, Picked<Infer<X>, S>>;
}
