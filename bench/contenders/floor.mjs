// The least that any mapper must do: construct the objects. Their values wait on a tape, in the order of their use, so
// nothing is scanned, matched or checked.
import { memoized } from "../workloads/schema.mjs";

const isLatin1 = (text) => !/[\u0100-\uffff]/.test(text);

function record(schema, value, tape) {
  const { codes, numbers, ready, texts } = tape;
  switch (schema.kind) {
    case "string": {
      if (!texts) return ready.push(value);
      const which = isLatin1(value) ? 0 : 1;
      return codes.push(which, texts[which].length, (texts[which] += value).length);
    }
    case "number":
      return numbers.push(value);
    case "boolean":
      return codes.push(Number(value));
    case "unknown":
      return ready.push(value);
    case "nullable":
    case "optional": {
      const isPresent = value !== (schema.kind === "nullable" ? null : undefined);
      codes.push(Number(isPresent));
      return isPresent && record(schema.inner, value, tape);
    }
    case "array":
      codes.push(value.length);
      return value.forEach((item) => record(schema.inner, item, tape));
    case "map":
      codes.push(Object.keys(value).length);
      return Object.entries(value).forEach(([key, item]) => {
        record({ kind: "string" }, key, tape);
        record(schema.inner, item, tape);
      });
    case "class":
      return schema.fields.forEach(([name, field]) => record(field, value[name], tape));
    case "union": {
      const index = schema.members.findIndex(([id]) => id === value[schema.property]);
      codes.push(index);
      return record(schema.members[index][1], value, tape);
    }
  }
}

/** One function for each class, array and union, as source text. They share the cursors. */
function writeProgram(root, cutsStrings) {
  const classes = [];
  const functions = [];
  const CODE = "codes[cursors[0]++]";
  const READY = "ready[cursors[2]++]";
  const STRING = cutsStrings ? `texts[${CODE}].substring(${CODE}, ${CODE})` : READY;
  const define = (body) => `build${functions.push(`function build${functions.length}() { ${body} }`) - 1}()`;

  const expression = memoized((schema, visit) => {
    const assignment = ([name, field]) =>
      `${field.kind === "optional" ? `if (${CODE})` : ""} result[${JSON.stringify(name)}] = ${visit(field)};`;
    const branch = ([, member], index) => `case ${index}: return ${visit(member)};`;
    return {
      string: () => STRING,
      number: () => "numbers[cursors[1]++]",
      boolean: () => `${CODE} === 1`,
      unknown: () => READY,
      optional: () => visit(schema.inner),
      nullable: () => `${CODE} ? ${visit(schema.inner)} : null`,
      array: () =>
        define(`const result = new Array(${CODE});
          for (let i = 0; i < result.length; i++) result[i] = ${visit(schema.inner)};
          return result;`),
      map: () =>
        define(`const result = new Map();
          for (let left = ${CODE}; left > 0; left--) result.set(${STRING}, ${visit(schema.inner)});
          return result;`),
      class: () =>
        define(`const result = new Class${classes.push(schema.Class) - 1}();
          ${schema.fields.map(assignment).join("\n")}
          return result;`),
      union: () => define(`switch (${CODE}) { ${schema.members.map(branch).join("\n")} }`),
    }[schema.kind]();
  });

  const next = expression(root);
  const source = `const [${classes.map((_, index) => `Class${index}`)}] = classes;
    const { codes, numbers, ready, texts, cursors } = tape;
    ${functions.join("\n")}
    return () => ${next};`;
  return { source, classes };
}

/**
 * A function that constructs all the documents. With `cutsStrings` each string is a new one, cut from a text that is
 * decoded already; otherwise the strings exist and are only assigned. Untyped values always exist.
 */
export function floorBuilder(schema, documents, cutsStrings) {
  const tape = { codes: [], numbers: [], ready: [], texts: cutsStrings && ["", ""] };
  for (const document of documents) record(schema, document, tape);
  const cursors = new Int32Array(3);
  const { source, classes } = writeProgram(schema, cutsStrings);
  const next = new Function("classes", "tape", source)(classes, {
    codes: Int32Array.from(tape.codes),
    numbers: Float64Array.from(tape.numbers),
    ready: tape.ready,
    // Decoding gives the narrow text one byte for each character, whatever its pieces had.
    texts: cutsStrings && [Buffer.from(tape.texts[0], "latin1").toString("latin1"), tape.texts[1]],
    cursors,
  });
  return () => {
    cursors.fill(0);
    return documents.map(() => next());
  };
}
