// Makes a JavaScript function of write operations.
import { COMMA, OPEN_BRACKET } from "../core/ascii.js";
import { enclose, SLACK, type Write } from "../core/output.js";
import { writeInteger, writeJavaDouble, writeNumber, writeString } from "../core/print.js";
import { js, Scope, type Code } from "./code.js";
import { STORE_BOOLEAN, STORE_INT, STORE_JAVA_DOUBLE, STORE_LONG, STORE_NUMBER, STORE_STRING } from "./forms.js";
import { writeHeldNumber } from "./interpret-write.js";
import { tooDeep, within } from "./write-failure.js";
import type { ArrayProgram, ObjectProgram, Part, Store, WriteProgram } from "./write-operations.js";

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

/** Writes `label` and `value`. */
function stored(
  scope: Scope,
  { form, cell, keepsNull, general, keepsSpelling }: Store,
  label: Uint8Array,
  noteKey: Code,
): Code {
  const fixed = (test: Code, text: string): Code => js`if (${test}) { ${constant(label, encodeAscii(text))} } else`;
  const called = (test: Code, write: Code): Code =>
    js`if (${test}) { ${constant(label)} at = ${write}(out, at, value); } else`;
  const printed = (test: Code, print: object): Code => called(test, scope.use(print, "print"));
  const isNumber = js`typeof value === "number"`;
  const direct = (): Code => {
    switch (form) {
      case STORE_STRING:
        return printed(js`typeof value === "string"`, writeString);
      case STORE_BOOLEAN:
        return js`${fixed(js`value === true`, "true")} ${fixed(js`value === false`, "false")}`;
      case STORE_INT:
        return printed(js`${isNumber} && (value | 0) === value`, writeInteger);
      case STORE_LONG:
        return printed(js`Number.isSafeInteger(value)`, writeInteger);
      case STORE_NUMBER:
        return printed(isNumber, writeNumber);
      case STORE_JAVA_DOUBLE:
        return printed(isNumber, writeJavaDouble);
      default:
        return called(js`value !== undefined && value !== null`, js`${scope.use(cell, "cell")}.write`);
    }
  };
  const held = (): Code =>
    js`if (${isNumber}) { ${constant(label)} at = ${scope.use(writeHeldNumber, "held")}(out, at, value, container, ${noteKey}); } else`;
  return js`${keepsSpelling ? held() : []} ${direct()} ${keepsNull ? fixed(js`value === null`, "null") : []}
    { ${constant(label)} at = ${scope.use(general, "general")}(out, at, value); }`;
}

function statementsFor(scope: Scope, part: Part): Code {
  if (part.kind === "constant") return constant(part.bytes);
  const got = js`${scope.use(part.get, "get")}(container)`;
  if (part.kind === "call") return js`at = ${scope.use(part.write, "part")}(out, at, ${got});`;
  const isKept = js`${part.omitsUndefined ? js`value !== undefined` : true} && ${part.omitsNull ? js`value !== null` : true}
    && ${part.isOmitted ? js`!${scope.use(part.isOmitted, "isOmitted")}(value)` : true}`;
  return js`value = ${part.key === undefined ? got : js`container[${part.key}]`};\nif (${isKept}) { ${stored(scope, part.store, part.label, js`${part.noteKey}`)} }`;
}

function enclosed(scope: Scope, body: Code, pathStep: Code, opener: number): Code {
  return js`if (out.depth-- === 0) throw ${scope.use(tooDeep, "tooDeep")}();
    let at = start, index = 0, value, view;
    try {
      ${body}
    } catch (thrown) { throw ${scope.use(within, "within")}(thrown, container, ${pathStep}); }
    out.depth++;
    return ${scope.use(enclose, "enclose")}(out, start, at, ${opener});`;
}

function objectBody(scope: Scope, program: ObjectProgram): Code {
  const { parts, opener, otherwise } = program;
  const body = parts.map((part, index) => js`index = ${index};\n${statementsFor(scope, part)}`);
  return js`if (container?.constructor !== ${scope.use(program.class, "Class")}) return ${scope.use(otherwise, "otherwise")}(out, start, container);
    ${enclosed(scope, js`${body}`, js`${scope.use(parts, "parts")}[index].name`, opener)}`;
}

function arrayBody(scope: Scope, { element, otherwise }: ArrayProgram): Code {
  const loop = js`for (; index < container.length; index++) {
      value = container[index];
      ${stored(scope, element, Uint8Array.of(COMMA), js`index`)}
    }`;
  return js`if (!Array.isArray(container)) return ${scope.use(otherwise, "otherwise")}(out, start, container);
    ${enclosed(scope, loop, js`index`, OPEN_BRACKET)}`;
}

/** Undefined where the host forbids generating code. */
export function emitWrite(program: WriteProgram): Write | undefined {
  if (program.kind === "call") return program.write;
  const scope = new Scope();
  const [label, body] =
    program.kind === "object" ? [program.label, objectBody(scope, program)] : ["Array", arrayBody(scope, program)];
  return scope.compile("write", label, js`out, start, container`, body);
}
