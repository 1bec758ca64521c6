// A `switch`, as a chain of `if`s.
import type { Expression, Switch } from "../java/syntax.js";
import type { Label, Steps, Term, Typed } from "../model/code.js";
import { assigned, checked } from "./conversions.js";
import { expression } from "./expressions.js";
import { joined, type Facts } from "./flow.js";
import { block, valueIn, type Frame } from "./frame.js";
import type { Binding } from "./frame.js";
import { enumConstant, meaningOf } from "./names.js";
import { equality } from "./operators.js";
import { alternatives, declaration, endsAbruptly, statements } from "./statements.js";
import { literal, logical } from "./terms.js";
import { labelled } from "./tidy.js";
import { OPEN } from "./types.js";

/** No Java variable can have this name, which the printer makes `subject` of. */
const SUBJECT = "#subject";

/** `isExhaustive` is for an expression, where the compiler has made sure that a case applies. */
export function switchSteps({ subject: source, cases }: Switch, outer: Frame, isExhaustive: boolean): Steps {
  const { flow } = outer;
  const label: Label = { name: "cases" };
  const paths: Facts[] = [];
  const onBreak = (): Steps => (paths.push(flow.facts), [{ op: "break", label }]);
  const frame = block(outer, { onBreak });
  const given = expression(source, frame);
  const takesNull = cases.some(({ labels }) => labels.some(({ text }) => text === "null"));
  const start = declaration(SUBJECT, OPEN, takesNull ? given : checked(given), frame);

  const matches = (written: Expression): Term => {
    const subject = valueIn(meaningOf([SUBJECT], frame) as Binding);
    const { kind, declaration: constants } = subject.type;
    const name = written.kind === "name" && kind === "enum" ? written.parts.at(-1) : undefined;
    const value: Typed = constants && name ? enumConstant(constants, name) : expression(written, frame);
    return equality(subject, value.type.kind === "null" ? value : assigned(value, subject.type), frame).term;
  };
  // A case that falls through is followed by the statements of the next.
  const from = (index: number): Steps =>
    statements(
      cases.slice(index).flatMap(({ body }) => body),
      block(frame),
    );
  const fallback = cases.findIndex(({ isDefault }) => isDefault);
  const chain = (index: number): Steps => {
    if (index === cases.length) return fallback < 0 ? [] : from(fallback);
    if (index === fallback) return chain(index + 1);
    // Labels without statements between them are one case.
    let last = index;
    while (cases[last].body.length === 0 && last + 1 < cases.length && last + 1 !== fallback) last++;
    if (isExhaustive && fallback < 0 && last === cases.length - 1) return from(last);
    const labels = cases.slice(index, last + 1).flatMap((each) => each.labels);
    const test = labels.reduce((all, each) => logical("||", all, matches(each)), literal(false));
    return frame.world.nested(() =>
      alternatives(
        test,
        frame,
        () => from(last),
        () => chain(last + 1),
      ),
    );
  };
  const steps = chain(0);
  if (!endsAbruptly(steps)) paths.push(flow.facts);
  flow.facts = joined(paths);
  return [...start, ...labelled(label, steps)];
}
