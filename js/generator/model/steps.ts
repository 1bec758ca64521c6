// The plainest steps that have the effect of a term, or of a choice.
import { isPure, nodesWithin, type Steps, type Term } from "./code.js";

const OPPOSITES = new Map(Object.entries({ "===": "!==", "!==": "===", "==": "!=", "!=": "==" }));

export function not(term: Term): Term {
  if (term.op === "literal") return { ...term, value: !term.value };
  const negation: Term = { op: "operator", name: "!", parts: [term] };
  if (term.op !== "operator") return negation;
  const opposite = OPPOSITES.get(term.name);
  return term.name === "!" ? term.parts[0] : opposite ? { ...term, name: opposite } : negation;
}

/** The steps of a function that is made only to be called at once. */
export function inlined(term: Term | undefined): Steps | undefined {
  return term?.op === "call" && term.routine.name === undefined && term.parts.length === 0
    ? term.routine.steps
    : undefined;
}

/** What is left of a term whose value is not used. */
export function evaluation(term: Term): Steps {
  if (isPure(term)) return [];
  const steps = inlined(term);
  if (steps && !nodesWithin(steps).some(({ op }) => op === "return")) return steps;
  if (term.op === "assert") return evaluation(term.parts[0]);
  if (term.op === "operator" && term.name === "?:") {
    return [branch(term.parts[0], evaluation(term.parts[1]), evaluation(term.parts[2]))].flat();
  }
  return term.op === "support" && term.name === "raise"
    ? [{ op: "throw", term: term.parts[0] }]
    : [{ op: "evaluate", term }];
}

export function branch(term: Term, body: Steps, other: Steps): Steps {
  if (term.op === "literal") return term.value ? body : other;
  if (body.length > 0) return [{ op: "if", term, body, other }];
  return other.length > 0 ? [{ op: "if", term: not(term), body: other, other: [] }] : evaluation(term);
}
