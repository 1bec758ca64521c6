// The ways that skip work. Each must give what reading everything the long way gives.
import { only, pick, StreamConstraintsError } from "polymapper";
import { outcomeOf, requireSame, show } from "./outcome.mjs";
import { Random } from "./random.mjs";

/** The core's fast path checks no limits, so under this one it is off. */
export const WITHOUT_FAST_PATH = { limits: { maxStringLength: 2047 } };

export function checkLongWay(subject, input, expected) {
  const { limits, maxErrors = 1 } = subject.options;
  // The search for more faults would end at that limit.
  if (limits || (expected.error && maxErrors > 1 && input.length > WITHOUT_FAST_PATH.limits.maxStringLength)) return;
  const outcome = outcomeOf(() => subject.longWay.readValue(input));
  if (!(outcome.error instanceof StreamConstraintsError))
    requireSame("The fast path changes the outcome", expected.shown, outcome.shown);
}

const isStructured = (value) => typeof value === "object" && value !== null;

/** Chooses some members of `value`, and gives the selection with what it should read. It follows plain members only. */
function someOf(random, value, schema) {
  const [selection, wanted] = [{}, {}];
  const set = (object, key, to) => Object.defineProperty(object, key, { value: to, enumerable: true });
  for (const [name, inner, { key = name } = {}] of schema.fields.filter(() => random.chance(0.5))) {
    const isNested = inner.kind === "class" && !inner.generic && isStructured(value[key]) && random.chance(0.7);
    const [within, part] = isNested ? someOf(random, value[key], inner) : [true, value[key]];
    set(selection, key, within);
    set(wanted, key, part);
  }
  return [selection, wanted];
}

/** `value` is what the whole `input` has been read as. */
export function checkPartial(subject, input, value) {
  const { schema, type } = subject;
  if (!isStructured(value)) return;
  const random = new Random(String(input));
  const requireRead = (kind, partial, wanted) => {
    for (const { name, mapper } of subject.tiers) {
      const { shown } = outcomeOf(() => mapper.readValue(input, partial));
      requireSame(`${kind} by ${name} differs from the whole value`, shown, show(wanted));
    }
    subject.count(`with ${kind}`);
  };
  // A module would check the instance, and has none.
  if (schema.kind === "class" && !schema.generic && !subject.isValidated) {
    const [selection, wanted] = someOf(random, value, schema);
    requireRead("pick", pick(type, selection), wanted);
  }
  const classes = schema.kind === "union" ? schema.members.map(([, { Class, generic }]) => !generic && Class) : [];
  if (classes.length > 0 && classes.every(Boolean) && schema.placement !== "EXTERNAL_PROPERTY") {
    const asked = classes.filter(() => random.chance(0.5));
    requireRead("only", only(type, asked), asked.some((Class) => value instanceof Class) ? value : undefined);
  }
}
