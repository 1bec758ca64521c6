// The rival to beat, and a second opinion for the tests: JSON.parse, then one compiled function for each class.
// It checks types and presence. To be as fast as it can, it ignores unknown properties and coerces nothing, and it
// converts the parsed arrays in place.
import { memoized } from "../schema.mjs";

function fail(expected) {
  throw new Error(`expected ${expected}`);
}

let functionCount = 0;

function compile(writeBody) {
  const values = [];
  const use = (value) => `v${values.includes(value) ? values.indexOf(value) : values.push(value) - 1}`;
  const body = writeBody(use);
  const constants = values.map((_, index) => `const v${index} = values[${index}];`).join("");
  // A name of its own keeps the engine from sharing type feedback between functions with the same text.
  return new Function("values", "fail", `${constants} return function map${functionCount++}(json) { ${body} };`)(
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
    default:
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

const BODIES = {
  class: ({ Class, fields }, use) =>
    `${REQUIRE_OBJECT} const result = new ${use(Class)}(); let x; ${fields.map((field) => assignment(field, use)).join("\n")} return result;`,
  array: ({ inner }, use) =>
    `if (!Array.isArray(json)) fail("an array");
     for (let i = 0; i < json.length; i++) { const x = json[i]; ${["string", "number", "boolean"].includes(inner.kind) ? "" : "json[i] ="} ${expression(inner, use)}; }
     return json;`,
  map: ({ inner }, use) =>
    `${REQUIRE_OBJECT} const result = new Map();
     for (const key in json) { const x = json[key]; result.set(key, ${expression(inner, use)}); }
     return result;`,
  union: ({ property, members }, use) =>
    `${REQUIRE_OBJECT} switch (json[${JSON.stringify(property)}]) {
       ${members.map(([id, member]) => `case ${JSON.stringify(id)}: return ${use(functionFor(member))}(json);`).join("\n")}
     } fail("a known type id");`,
};

const functionFor = memoized((schema) =>
  compile((use) => BODIES[schema.kind]?.(schema, use) ?? `const x = json; return ${expression(schema, use)};`),
);

export function pureReader(schema) {
  const map = functionFor(schema);
  return (text) => map(JSON.parse(text));
}
