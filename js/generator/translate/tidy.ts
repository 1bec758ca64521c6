// Takes out of translated code what has no effect, and what a person would not have written.
import { nodesWithin, withBlocks, type Label, type Step, type Steps, type Variable } from "../model/code.js";
import { branch, evaluation, inlined } from "../model/steps.js";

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
