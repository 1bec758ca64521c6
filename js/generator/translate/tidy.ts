// Takes out of translated code what has no effect, and what a person would not have written.
import {
  isPure,
  nodesWithin,
  withBlocks,
  type Label,
  type Step,
  type Steps,
  type Term,
  type Variable,
} from "../model/code.js";
import { not } from "./terms.js";

/** The steps of a function that is made only to be called at once. */
function inlined(term: Term | undefined): Steps | undefined {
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

function withoutLastBreak(steps: Steps, label: Label): Steps {
  const isExit = (step: Step | undefined): boolean => step?.op === "break" && step.label === label;
  const index = steps.findIndex(
    (step, at) =>
      step.op === "if" && (at === steps.length - 1 || (isExit(step.body.at(-1)) && step.other.length === 0)),
  );
  const step = steps[index];
  if (step?.op !== "if") return isExit(steps.at(-1)) ? steps.slice(0, -1) : steps;
  const [body, other] = [step.body, [...step.other, ...steps.slice(index + 1)]].map((each) =>
    withoutLastBreak(each, label),
  );
  return [...steps.slice(0, index), ...branch(step.term, body, other)];
}

/** Steps that `label` may leave early. Where an `else` can say that, it does. */
export function labelled(label: Label, steps: Steps): Steps {
  const body = withoutLastBreak(steps, label);
  const isUsed = nodesWithin(body).some((node) => node.op === "break" && node.label === label);
  return isUsed ? [{ op: "block", label, body }] : body;
}

/** The steps without the local variables that nothing reads. */
export function withoutUnread(steps: Steps): Steps {
  for (let current = steps; ;) {
    const nodes = nodesWithin(current);
    const unread = new Set<Variable>(nodes.flatMap((node) => (node.op === "declare" ? [node.variable] : [])));
    for (const node of nodes) if (node.op === "variable") unread.delete(node.variable);
    let isChanged = false;
    const drop = (list: Steps): Steps =>
      list.flatMap((step) => {
        if ((step.op !== "declare" && step.op !== "assign") || !unread.has(step.variable)) {
          const inner = withBlocks(step, drop);
          return inner.op === "if" ? branch(inner.term, inner.body, inner.other) : [inner];
        }
        isChanged = true;
        return step.term ? evaluation(step.term) : [];
      });
    current = drop(current);
    if (!isChanged) return current;
  }
}

/** The steps of a function. */
export function tidied(steps: Steps): Steps {
  const flatten = (list: Steps): Steps =>
    list.flatMap((step) => (step.op === "return" && inlined(step.term)) || [withBlocks(step, flatten)]);
  const last = steps.at(-1);
  return withoutUnread(flatten(last?.op === "return" && !last.term ? steps.slice(0, -1) : steps));
}
