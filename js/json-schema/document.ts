// Lays a schema out as a document: which definitions stand on their own, and under which names.
import { DRAFTS, Printer, type JsonSchema, type Target } from "./print.js";
import type { Definition, Schema } from "./schema.js";

const UNNAMED = "Type";

/** The definitions that are referred to, the root first. One without a name stays in place unless that could repeat without end. */
function standalone(root: Definition, target: Target): Definition[] {
  const uses = new Map([[root, 1]]);
  const referrers = new Set<Definition>();
  for (const definition of uses.keys()) {
    const count = (used: Definition): string => {
      referrers.add(definition);
      uses.set(used, (uses.get(used) ?? 0) + 1);
      return "#";
    };
    new Printer(target, count).print(definition.resolve());
  }
  const isShared = (definition: Definition): boolean => uses.get(definition) !== 1 && referrers.has(definition);
  return [...uses.keys()].filter((found) => found === root || found.name !== undefined || isShared(found));
}

/** Needs no escaping in a `$ref`, and is valid as the name of an OpenAPI component. */
function baseName({ name = UNNAMED }: Definition): string {
  return name.replace(/[^\w.]/g, "_");
}

/** Equal texts get one name. Another text under a name that is taken gets a number. */
function namesFor(
  definitions: readonly Definition[],
  textOf: (definition: Definition) => string,
): Map<Definition, string> {
  const taken = new Set(definitions.map(baseName));
  const lastNumbers = new Map<string, number>();
  const byText = new Map<string, string>();
  const nextName = (base: string): string => {
    let number = (lastNumbers.get(base) ?? 0) + 1;
    while (number > 1 && taken.has(`${base}_${number}`)) number++;
    lastNumbers.set(base, number);
    return number === 1 ? base : `${base}_${number}`;
  };
  return new Map(
    definitions.map((definition) => {
      const text = `${baseName(definition)} ${textOf(definition)}`;
      if (!byText.has(text)) byText.set(text, nextName(baseName(definition)));
      return [definition, byText.get(text) as string];
    }),
  );
}

/** `seen` ends a union that is a member of itself. */
function hasOnlyObjects(schema: Schema, seen = new Set<Definition>()): boolean {
  return schema.every((form) => {
    if (form.kind !== "reference") return form.kind === "object";
    return seen.has(form.definition) || hasOnlyObjects(form.definition.resolve(), seen.add(form.definition));
  });
}

export function printDocument(schema: Schema, target: Target): JsonSchema {
  const [only] = schema;
  const root: Definition =
    schema.length === 1 && only.kind === "reference"
      ? only.definition
      : { name: "Root", identity: "", resolve: () => schema };
  const draft = DRAFTS[target];
  const definitions = standalone(root, target);
  let names = namesFor(definitions, () => "");
  const printer = new Printer(target, (definition) => {
    const name = names.get(definition);
    return name && (name === names.get(root) ? "#" : `#/${draft.definitions}/${name}`);
  });

  // Definitions of one name start as equal. Telling two apart may tell apart those that refer to them.
  for (let count = 0; count < new Set(names.values()).size;) {
    count = new Set(names.values()).size;
    if (count < definitions.length)
      names = namesFor(definitions, (found) => JSON.stringify(printer.print(found.resolve())));
  }

  const byName = new Map(definitions.map((definition) => [names.get(definition) as string, definition]));
  const [[, body], ...rest] = [...byName].map(([name, { resolve }]) => [name, printer.print(resolve())] as const);
  const top = "$ref" in body && target === "draft-07" ? { allOf: [body] } : body;
  // Tools that take only objects look for this, also beside an anyOf.
  const kind = "anyOf" in body && hasOnlyObjects(schema) && { type: "object" };
  return {
    $schema: draft.uri,
    ...kind,
    ...top,
    ...(rest.length > 0 && { [draft.definitions]: Object.fromEntries(rest) }),
  };
}
