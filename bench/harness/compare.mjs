// Compares the contenders' results. It runs in browsers too, so it does without node:assert.

const MAX_SHOWN = 60;

const isObject = (value) => typeof value === "object" && value !== null;
const classOf = (value) => Object.getPrototypeOf(value).constructor.name;
const keysOf = (value) => (value instanceof Map ? [...value.keys()] : Object.keys(value));

function memberOf(value, key) {
  if (value instanceof Map) return value.get(key);
  return Object.hasOwn(value, key) ? value[key] : undefined;
}

function describe(value) {
  if (isObject(value)) return Array.isArray(value) ? `an array of ${value.length}` : `a ${classOf(value)}`;
  return typeof value === "string" ? JSON.stringify(value.slice(0, MAX_SHOWN)) : Object.is(value, -0) ? "-0" : value;
}

function isSameScalar(found, wanted) {
  const isNumeric = (value) => typeof value === "bigint" || typeof value === "number";
  if (Object.is(found, wanted)) return true;
  return typeof found !== typeof wanted && isNumeric(found) && isNumeric(wanted) && String(found) === String(wanted);
}

function isSameKind(found, wanted, withClasses) {
  if (Array.isArray(found) || Array.isArray(wanted))
    return Array.isArray(found) && Array.isArray(wanted) && found.length === wanted.length;
  return !withClasses || classOf(found) === classOf(wanted);
}

/** The first place where two values differ. The order of keys does not count, nor does a member that is `undefined`. */
function differenceOf(found, wanted, withClasses, dropped) {
  if (!isObject(found) || !isObject(wanted))
    return isSameScalar(found, wanted) ? undefined : { found, wanted, path: [] };
  if (!isSameKind(found, wanted, withClasses)) return { found, wanted, path: [] };
  const keys = Array.isArray(wanted)
    ? wanted.keys()
    : [...keysOf(wanted), ...keysOf(found).filter((key) => memberOf(wanted, key) === undefined)];
  for (const key of keys) {
    const difference = key !== dropped && differenceOf(memberOf(found, key), memberOf(wanted, key), withClasses);
    if (difference) return { ...difference, path: [key, ...difference.path] };
  }
  return undefined;
}

function assertSame(contender, actual, expected, withClasses, dropped) {
  if (actual.length !== expected.length) {
    throw new Error(`${contender} gives ${actual.length} values instead of ${expected.length}.`);
  }
  expected.forEach((value, index) => {
    const { found, wanted, path } = differenceOf(actual[index], value, withClasses, dropped) ?? {};
    if (!path) return;
    const place = `document ${index}, at ${["$", ...path].join(".")}`;
    throw new Error(`${contender} disagrees on ${place}: ${describe(found)} instead of ${describe(wanted)}.`);
  });
}

/** Two lists have the same data. The root's type property does not count: instances express it by their class. */
export function assertSameData(contender, actual, expected, typeProperty) {
  assertSame(contender, actual, expected, false, typeProperty);
}

/** Two lists have the same data, in classes of the same names. */
export function assertSameInstances(contender, actual, expected) {
  assertSame(contender, actual, expected, true);
}
