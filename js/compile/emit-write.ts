// Makes a JavaScript function of write operations.
import { COMMA, OPEN_BRACKET } from "../core/ascii.js";
import { enclose, SLACK, WORD_SIZE, wordsOf, type Write } from "../core/output.js";
import { writeInteger, writeJavaDouble, writeNumber, writeString } from "../core/print.js";
import { js, Scope, type Code } from "./code.js";
import { STORE_BOOLEAN, STORE_INT, STORE_JAVA_DOUBLE, STORE_LONG, STORE_NUMBER, STORE_STRING } from "./forms.js";
import { writeHeldNumber } from "./interpret-write.js";
import { tooDeep, within } from "./write-failure.js";
import type { ArrayProgram, ObjectProgram, Part, Store, WriteProgram } from "./write-operations.js";

/** Stores fixed bytes. There must be room for them. */
function put(bytes: Uint8Array): Code {
  const stores = wordsOf(bytes).map((word, index) => js`view.setFloat64(at + ${index * WORD_SIZE}, ${word}, true);`);
  return js`${stores}\nat += ${bytes.length};`;
}

/** Stores fixed bytes, and leaves room for a literal after them. */
function constant(bytes: Uint8Array): Code {
  const end = bytes.length + WORD_SIZE > SLACK ? js`at + ${bytes.length}` : js`at`;
  return js`if (${end} > out.limit) out.grow(${end});\nview = out.view;\n${put(bytes)}`;
}

function literal(value: boolean | null): Code {
  const bytes = Uint8Array.from(String(value), (char) => char.charCodeAt(0));
  return js`if (value === ${value}) { ${put(bytes)} } else`;
}

/** Writes `label` and `value`. */
function stored(
  scope: Scope,
  { form, cell, keepsNull, general, keepsSpelling }: Store,
  label: Uint8Array,
  noteKey: Code,
): Code {
  const called = (test: Code, write: Code): Code => js`if (${test}) at = ${write}(out, at, value); else`;
  const printed = (test: Code, print: object): Code => called(test, scope.use(print, "print"));
  const isNumber = js`typeof value === "number"`;
  const direct = (): Code => {
    switch (form) {
      case STORE_STRING:
        return printed(js`typeof value === "string"`, writeString);
      case STORE_BOOLEAN:
        return js`${literal(true)} ${literal(false)}`;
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
    js`if (${isNumber}) at = ${scope.use(writeHeldNumber, "held")}(out, at, value, container, ${noteKey}); else`;
  return js`${constant(label)}
    ${keepsSpelling ? held() : []} ${direct()} ${keepsNull ? literal(null) : []}
    at = ${scope.use(general, "general")}(out, at, value);`;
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
