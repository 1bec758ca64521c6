// Compares the contenders' results. It runs in browsers too, so it does without node:assert.

const CONTEXT = 60;

/** A value as text, with keys sorted and `undefined` properties left out. */
function outline(value, withClasses, dropped) {
  if (typeof value === "bigint") return String(value);
  if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : JSON.stringify(value);
  if (Array.isArray(value)) return `[${Array.from(value, (item) => String(outline(item, withClasses)))}]`;
  const entries = (value instanceof Map ? [...value] : Object.entries(value))
    .filter(([key, item]) => key !== dropped && item !== undefined)
    .map(([key, item]) => `${JSON.stringify(key)}:${outline(item, withClasses)}`);
  return `${withClasses ? Object.getPrototypeOf(value).constructor.name : ""}{${entries.sort()}}`;
}

function assertSame(contender, actual, expected, describe) {
  if (actual.length !== expected.length) {
    throw new Error(`${contender} gives ${actual.length} values instead of ${expected.length}.`);
  }
  expected.forEach((value, index) => {
    const [found, wanted] = [String(describe(actual[index])), String(describe(value))];
    if (found === wanted) return;
    let at = 0;
    while (found[at] === wanted[at]) at++;
    const near = (text) => text.slice(Math.max(0, at - CONTEXT), at + CONTEXT);
    throw new Error(`${contender} disagrees on document ${index}:\n  ${near(found)}\ninstead of\n  ${near(wanted)}`);
  });
}

/** Two lists have the same data. The root's type property does not count: instances express it by their class. */
export function assertSameData(contender, actual, expected, typeProperty) {
  assertSame(contender, actual, expected, (value) => outline(value, false, typeProperty));
}

/** Two lists have the same data, in classes of the same names. */
export function assertSameInstances(contender, actual, expected) {
  assertSame(contender, actual, expected, (value) => outline(value, true));
}
