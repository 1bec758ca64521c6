// `t.oneOf`: each member has a kind of JSON value to itself.
import { InvalidDefinitionError } from "../errors/errors.js";
import type { JsonShape, Node } from "../model/node.js";
import { shapesOf } from "./classes.js";
import { NO_CONTEXT, type Planning } from "./context.js";
import { expectationOf } from "./expectation.js";
import type { Edge, Plan, ShapesPlan } from "./plan.js";

/** Literals differ by their values, so together they are one member. */
function joinLiterals(members: readonly Node[]): readonly Node[] {
  const constants = members.flatMap((member) => (member.kind === "enum" && member.literal ? member.constants : []));
  if (constants.length < 2) return members;
  return [
    { kind: "enum", constants, literal: true },
    ...members.filter((member) => member.kind !== "enum" || !member.literal),
  ];
}

/** A type with several spellings, such as a date, is read only in the one that it is written in. */
function asWritten(edge: Edge): Edge {
  const { plan } = edge;
  return (plan.kind === "shapes" && plan.written && plan.cases[plan.written]) || edge;
}

/** The core takes a string case with a spelling for the whole type, and would read the other cases as that type too. */
function withoutSpelling(edge: Edge): Edge {
  const { plan } = edge;
  return plan.kind === "convert" && plan.spelling ? { ...edge, plan: { ...plan, spelling: undefined } } : edge;
}

/** `shapesOf`, which takes each class and hierarchy for an object, though some stand in JSON as arrays. */
function kindsOf(planning: Planning, plan: Plan): readonly JsonShape[] {
  planning.finish(plan);
  if (plan.kind === "convert") return kindsOf(planning, asWritten(plan.inner).plan);
  const isArray =
    plan.kind === "object"
      ? (plan.reading?.record.elements ?? plan.writing?.isArray)
      : plan.kind === "hierarchy" && plan.placement === "wrapperArray";
  return isArray ? ["array"] : shapesOf(planning, plan);
}

export function planOneOf(planning: Planning, members: readonly Node[]): ShapesPlan {
  const plan = { kind: "shapes", label: "", cases: {} as { [shape in JsonShape]?: Edge } } satisfies ShapesPlan;
  planning.later(plan, () => {
    const labels = joinLiterals([...new Set(members)]).map((member) => {
      const edge = planning.edge(member, NO_CONTEXT);
      if (edge.nullable || edge.optional) {
        throw new InvalidDefinitionError(
          "A member of t.oneOf cannot allow null or absence. Put t.nullable or t.optional around the t.oneOf.",
        );
      }
      const shapes = new Set(kindsOf(planning, asWritten(edge).plan));
      const chosen = withoutSpelling(asWritten(edge));
      for (const shape of shapes) {
        if (plan.cases[shape]) {
          throw new InvalidDefinitionError(
            `Two members of a t.oneOf are both a JSON ${shape}, so reading could not tell them apart. For objects, use t.union.`,
          );
        }
        plan.cases[shape] = chosen;
      }
      return expectationOf(edge.plan);
    });
    plan.label = labels.join(" or ");
  });
  return plan;
}
