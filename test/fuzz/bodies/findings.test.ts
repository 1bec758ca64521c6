// What the fuzzer of method bodies has found, each in its smallest form. The JDK says what is right.
import { expect, test } from "vitest";
import { requireProgram } from "../../requirements.js";
import { PARAMETERS } from "./programs.mjs";
import { compare, inputsFor } from "./round.mjs";

const FINDINGS = [
  // The elements of an immutable list are not null, to the compiler too.
  ["List<String>", "List<String> result = List.of(s, t); return result;"],
  ["List<String>", "return List.copyOf(xs).stream().filter(x -> x.equals(t)).toList();"],
  // Of two overloads that take a char, the one for int is the closer.
  ["String", "return Help.tag(c);"],
  // The compiler refuses a default for what is never null.
  ["String", 'return Optional.of(b ? "a" : "ab").orElseGet(() -> s);'],
  // The compiler refuses to compare an array literal with null.
  ["boolean", "return null != List.of(s.trim(), t);"],
  // A copy of what is known to be null has no elements to take a type from.
  [
    "int",
    "if (xs != null) return 1; for (String x : List.copyOf(xs).stream().sorted().toList()) return x.length(); return 0;",
  ],
  // A constant keeps the sign of its zero.
  ["double", "return -0.0;"],
  // The elements of an empty list have no type.
  ["int", "int sum = i; for (String x : Collections.<String>emptyList()) sum += x.indexOf(c); return sum;"],
];

/** These use a value that is always null, so they are reported and not translated. Their output must still compile. */
const REPORTED = [
  // The compiler knows that a variable is null where its default is computed.
  ["String", 'return Optional.ofNullable(s).orElseGet(() -> s.split(",")[0]);'],
];

const javac = requireProgram("javac", "Install a JDK, 17 or later.");

test.skipIf(!javac)("each finding is translated, and agrees with Java", { timeout: 120_000 }, async () => {
  const components = PARAMETERS.map(([type, name]) => `${type} ${name}`).join(", ");
  const programs = [...FINDINGS, ...REPORTED].map(
    ([type, body], at) => `record P${at}(${components}) { public ${type} getResult() { ${body} } }`,
  );
  const tally: Record<string, number> = {};
  expect(await compare(programs, inputsFor(1, 0), javac, tally)).toEqual([]);
  expect(tally.programs).toBe(FINDINGS.length);
});
