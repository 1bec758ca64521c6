// The rival to beat, and a second opinion for the tests: JSON.parse, then one compiled function for each class.
// It checks types and presence. To be as fast as it can, it ignores unknown properties and coerces nothing, and it
// converts the parsed arrays in place.
import { memoized } from "../workloads/schema.mjs";

function fail(expected) {
  throw new Error(`expected ${expected}`);
}

/** A `switch` compares ids one by one, so beyond this many a Map is faster. */
const MAX_SWITCH_CASES = 8;

let functionCount = 0;

function compile(writeBody) {
  const values = [];
  const use = (value) => `v${values.includes(value) ? values.indexOf(value) : values.push(value) - 1}`;
  const body = writeBody(use);
  const constants = values.map((_, index) => `const v${index} = values[${index}];`).join("");
  // A name of its own keeps the engine from sharing type feedback between functions with the same text.
  return new Function("values", "fail", `${constants} return function map${functionCount++}(json, id) { ${body} };`)(
    values,
    fail,
  );
}

const REQUIRE_OBJECT = `if (typeof json !== "object" || json === null || Array.isArray(json)) fail("an object");`;

/** An expression for the mapped value of the variable `x`. */
function expression(schema, use) {
  switch (schema.kind) {
    case "unknown":
      return `x !== undefined ? x : fail("a value")`;
    case "nullable":
      return `x === null ? null : (${expression(schema.inner, use)})`;
    case "optional":
      return expression(schema.inner, use);
    case "string":
    case "number":
    case "boolean":
      return `typeof x === "${schema.kind}" ? x : fail("a ${schema.kind}")`;
    case "integer":
      return `Number.isSafeInteger(x) ? x : fail("an integer")`;
    case "decimal":
      // JSON.parse has rounded it already, which polymapper may not do.
      return `typeof x === "number" ? "" + x : fail("a decimal")`;
    case "enum":
      return `${schema.values.map((value) => `x === ${JSON.stringify(value)}`).join(" || ")} ? x : fail("a constant")`;
    case "pattern":
      return `typeof x === "string" && ${use(schema.pattern)}.test(x) ? x : fail("a formatted string")`;
    default:
      if (schema.placement === "EXTERNAL_PROPERTY")
        return `${use(functionFor(schema))}(x, json[${JSON.stringify(schema.property)}])`;
      return `${use(functionFor(schema))}(x)`;
  }
}

function assignment([name, schema], use) {
  const key = JSON.stringify(name);
  const isInherited = name in Object.prototype;
  const read = isInherited ? `Object.hasOwn(json, ${key}) ? json[${key}] : undefined` : `json[${key}]`;
  const value = expression(schema, use);
  const write = isInherited
    ? `Object.defineProperty(result, ${key}, { value: ${value}, writable: true, enumerable: true, configurable: true });`
    : `result[${key}] = ${value};`;
  return `x = ${read}; ${schema.kind === "optional" ? "if (x !== undefined) " : ""}${write}`;
}

function argument([name, schema], use) {
  const guard = schema.kind === "optional" ? "x === undefined ? x : " : "";
  return `(x = json[${JSON.stringify(name)}], ${guard}${expression(schema, use)})`;
}

function construction({ Class, fields, hasCreator }, use) {
  if (hasCreator) return `return new ${use(Class)}(${fields.map((field) => argument(field, use)).join(", ")});`;
  return `const result = new ${use(Class)}(); ${fields.map((field) => assignment(field, use)).join("\n")} return result;`;
}

/** Maps `json` as the member that `id` names. */
function dispatch(members, use) {
  if (members.length > MAX_SWITCH_CASES) {
    const byId = new Map(members.map(([id, member]) => [id, functionFor(member)]));
    return `const map = ${use(byId)}.get(id); return map === undefined ? fail("a known type id") : map(json);`;
  }
  const cases = members.map(([id, member]) => `case ${JSON.stringify(id)}: return ${use(functionFor(member))}(json);`);
  return `switch (id) { ${cases.join("\n")} } fail("a known type id");`;
}

/** Looks at one property for each member: a required one that no other member has. */
function deduction(members, use) {
  const owners = (name) => members.filter(([, { fields }]) => fields.some(([other]) => other === name)).length;
  const tests = members.map(([, member]) => {
    const [name] = member.fields.find(([key, schema]) => schema.kind !== "optional" && owners(key) === 1);
    return `if (json[${JSON.stringify(name)}] !== undefined) return ${use(functionFor(member))}(json);`;
  });
  return `${REQUIRE_OBJECT} ${tests.join("\n")} fail("a known subtype");`;
}

const byProperty = (property) => `${REQUIRE_OBJECT} id = json[${JSON.stringify(property)}];`;

/** Statements that leave the type id in `id`, and the subtype's object in `json`. */
const FIND_ID = {
  PROPERTY: byProperty,
  EXISTING_PROPERTY: byProperty,
  EXTERNAL_PROPERTY: () => "",
  WRAPPER_OBJECT: () => `${REQUIRE_OBJECT} for (id in json) break; json = json[id];`,
  WRAPPER_ARRAY: () => `if (!Array.isArray(json) || json.length !== 2) fail("a pair"); id = json[0]; json = json[1];`,
};

const BODIES = {
  class: (schema, use) => `${REQUIRE_OBJECT} let x; ${construction(schema, use)}`,
  array: ({ inner }, use) =>
    `if (!Array.isArray(json)) fail("an array");
     for (let i = 0; i < json.length; i++) { const x = json[i]; ${["string", "number", "boolean"].includes(inner.kind) ? "" : "json[i] ="} ${expression(inner, use)}; }
     return json;`,
  map: ({ inner }, use) =>
    `${REQUIRE_OBJECT} const result = new Map();
     for (const key in json) { const x = json[key]; result.set(key, ${expression(inner, use)}); }
     return result;`,
  union: ({ property, members, placement = "PROPERTY" }, use) =>
    placement === "DEDUCTION" ? deduction(members, use) : `${FIND_ID[placement](property)} ${dispatch(members, use)}`,
};

const functionFor = memoized((schema) =>
  compile((use) => BODIES[schema.kind]?.(schema, use) ?? `const x = json; return ${expression(schema, use)};`),
);

export function pureReader(schema) {
  const map = functionFor(schema);
  return (text) => map(JSON.parse(text));
}
