// A model in terms that favour no library, from which each contender builds its own. A schema is one of:
//   { kind: "string" | "number" | "boolean" | "unknown" }
//   { kind: "nullable" | "optional" | "array" | "map", inner }
//   { kind: "class", Class, fields: [[name, schema], …], hasCreator?, isDeclared? }
//   { kind: "union", property, members: [[id, class schema], …], placement? }
// With `hasCreator` the constructor takes the fields, and with `isDeclared` polymapper knows the class already.
// `placement` is one of Jackson's `As` constants, or "DEDUCTION". The rivals need these too, for Java's types:
//   { kind: "integer" | "decimal" }   { kind: "enum", values }   { kind: "pattern", pattern }

/** A class with declared fields, as TypeScript compiles one. */
export function classSchema(name, fields) {
  const declarations = fields.map(([key]) => (key === "constructor" ? "" : `${JSON.stringify(key)};`)).join(" ");
  return { kind: "class", Class: new Function(`return class ${name} { ${declarations} }`)(), fields };
}

const kindOf = (value) => (Array.isArray(value) ? "array" : typeof value);

/** The model that a person would write for these documents; with `property`, a union by that type property. */
export function inferSchema(documents, property, declareClass = classSchema) {
  const known = new Map();
  const ids = new Map();
  const shared = (key, create) => {
    if (!known.has(key)) ids.set(known.set(key, create()).get(key), ids.size);
    return known.get(key);
  };
  const around = (kind, inner) => shared(`${kind} ${ids.get(inner)}`, () => ({ kind, inner }));
  const leaf = (kind) => shared(kind, () => ({ kind }));
  const own = (object, name) => (Object.hasOwn(object, name) ? object[name] : undefined);

  function ofObjects(objects, label = "") {
    const names = [...new Set(objects.flatMap(Object.keys))].filter((name) => !label || name !== property);
    if (!label && names.length > 0 && names.every((name) => /^\d+$/.test(name))) {
      return around("map", ofValues(objects.flatMap(Object.values)));
    }
    const fields = names.map((name) => [name, ofValues(objects.map((object) => own(object, name)))]);
    const key = JSON.stringify([label, fields.map(([name, schema]) => [name, ids.get(schema)])]);
    return shared(key, () => declareClass(`Model${ids.size}`, fields));
  }

  function ofValues(values) {
    const present = values.filter((value) => value !== null && value !== undefined);
    const [kind = "string", another] = new Set(present.map(kindOf));
    let schema;
    if (another) schema = leaf("unknown");
    else if (kind === "array") schema = around("array", ofValues(present.flat()));
    else schema = kind === "object" ? ofObjects(present) : leaf(kind);
    if (values.includes(null)) schema = around("nullable", schema);
    return values.includes(undefined) ? around("optional", schema) : schema;
  }

  if (!property) return ofValues(documents);
  const typeIds = [...new Set(documents.map((document) => document[property]))];
  const member = (id) =>
    ofObjects(
      documents.filter((document) => document[property] === id),
      id,
    );
  return { kind: "union", property, members: typeIds.map((id) => [id, member(id)]) };
}

/** `build(schema, visit)` runs once for each schema, so that a class that is used twice is built once. */
export function memoized(build) {
  const built = new Map();
  const visit = (schema) => (built.has(schema) ? built : built.set(schema, build(schema, visit))).get(schema);
  return visit;
}
