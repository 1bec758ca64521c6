// The second tier: one generated function for each class and array. Each writes the values that plainly fit their
// type, and hands every other value to the closures, so no rule is stated here.
import { COMMA, OPEN_BRACE, OPEN_BRACKET } from "../core/ascii.js";
import { js, Scope, type Code } from "../compile/code.js";
import type { ArrayPlan, Edge, ObjectPlan } from "../plan/plan.js";
import { tooDeep, within } from "./failure.js";
import { WRITERS } from "./leaves.js";
import type { Part } from "./objects.js";
import { enclose, SLACK, type Write } from "./output.js";
import type { Serializing } from "./context.js";

const PARAMETERS = js`out, start, container`;
const encodeAscii = (text: string): Uint8Array => Uint8Array.from(text, (char) => char.charCodeAt(0));

/** Stores fixed bytes four at a time; what the last store writes beyond them is overwritten by what follows. */
function constant(...pieces: Uint8Array[]): Code {
  const bytes = pieces.flatMap((piece) => [...piece]);
  const words = new DataView(Uint8Array.of(...bytes, 0, 0, 0).buffer);
  const stores = Array.from(
    { length: Math.ceil(bytes.length / 4) },
    (_, word) => js`view.setInt32(at + ${word * 4}, ${words.getInt32(word * 4, true)}, true);`,
  );
  const end = bytes.length + 4 > SLACK ? js`at + ${bytes.length}` : js`at`;
  return js`if (${end} > out.limit) out.grow(${end});\nview = out.view;\n${stores}\nat += ${bytes.length};`;
}

/** `if (…) { … } else` for each case that needs no closure. `lead` is what stands before the value. */
function plainCases(
  serializing: Serializing,
  scope: Scope,
  { plan, nullable, boxed }: Edge,
  lead: Uint8Array,
  writesNull: boolean,
): Code[] {
  const fixed = (test: Code, text: string): Code => js`if (${test}) { ${constant(lead, encodeAscii(text))} } else`;
  const called = (test: Code, write: Code): Code =>
    js`if (${test}) { ${constant(lead)} at = ${write}(out, at, value); } else`;
  const cases: Code[] = [];
  if (plan.kind !== "scalar") {
    const isPresent = js`value !== undefined && value !== null`;
    cases.push(called(isPresent, js`${scope.use(serializing.cellOf(plan), "cell")}.write`));
  } else if (plan.name === "boolean" && !plan.quoted) {
    cases.push(fixed(js`value === true`, "true"), fixed(js`value === false`, "false"));
  } else if (!plan.quoted) {
    const isNumber = js`typeof value === "number"`;
    const tests = {
      string: js`typeof value === "string"`,
      number: isNumber,
      javaDouble: isNumber,
      int: js`${isNumber} && (value | 0) === value`,
      long: js`Number.isSafeInteger(value)`,
    };
    const name = plan.name as keyof typeof tests;
    if (name in tests) cases.push(called(tests[name], scope.use(WRITERS[name], "write")));
  }
  if (nullable && !boxed && writesNull && plan.kind !== "convert") cases.push(fixed(js`value === null`, "null"));
  return cases;
}

function statementsFor(serializing: Serializing, scope: Scope, part: Part): Code {
  const { property, label } = part;
  if (part.constant) return constant(part.constant);
  const get = property?.isDirect ? js`container[${property.key}]` : js`${scope.use(part.get, "get")}(container)`;
  const general = js`at = ${scope.use(part.write, "part")}(out, at, value);`;
  if (!property || !label || property.include === "NON_EMPTY" || property.include === "NON_DEFAULT")
    return js`value = ${get};\n${general}`;
  const { edge, include } = property;
  const cases = plainCases(serializing, scope, edge, label, include === "ALWAYS");
  return js`value = ${get};\n${cases}\n${edge.optional && !edge.boxed ? js`if (value !== undefined)` : js``} ${general}`;
}

function container(scope: Scope, body: Code, step: Code, opener: number): Code {
  return js`if (out.depth-- === 0) throw ${scope.use(tooDeep, "tooDeep")}();
    let at = start, step = 0, value, view;
    try {
      ${body}
    } catch (thrown) { throw ${scope.use(within, "within")}(thrown, container, ${step}); }
    out.depth++;
    return ${scope.use(enclose, "enclose")}(out, start, at, ${opener});`;
}

/** `general` takes every value that is not exactly of the class. */
export function generateObjectWriter(
  serializing: Serializing,
  plan: ObjectPlan,
  parts: readonly Part[],
  general: Write,
): Write | undefined {
  const scope = new Scope();
  const body = parts.map((part, index) => js`step = ${index};\n${statementsFor(serializing, scope, part)}`);
  const names = scope.use(
    parts.map(({ name }) => name),
    "names",
  );
  const guard = js`if (container?.constructor !== ${scope.use(plan.class ?? Object, "Class")}) return ${scope.use(general, "general")}(out, start, container);`;
  return scope.compile(
    "write",
    plan.label,
    PARAMETERS,
    js`${guard}\n${container(scope, js`${body}`, js`${names}[step]`, OPEN_BRACE)}`,
  );
}

export function generateArrayWriter(serializing: Serializing, plan: ArrayPlan, general: Write): Write | undefined {
  if (plan.container !== "array") return undefined;
  const scope = new Scope();
  const comma = Uint8Array.of(COMMA);
  const loop = js`for (; step < container.length; step++) {
      value = container[step];
      ${plainCases(serializing, scope, plan.element, comma, true)}
      { ${constant(comma)} at = ${scope.use(serializing.edgeWriter(plan.element), "element")}(out, at, value); }
    }`;
  const guard = js`if (!Array.isArray(container)) return ${scope.use(general, "general")}(out, start, container);`;
  return scope.compile("write", "Array", PARAMETERS, js`${guard}\n${container(scope, loop, js`step`, OPEN_BRACKET)}`);
}
