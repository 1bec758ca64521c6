// Makes a JavaScript function of read operations on slots.
import { CHUNK_BITS, CHUNK_LIMIT, TAG_ABSENT, TAG_FIRST, TAG_NULL } from "../../assembly/layout.js";
import { keyOf } from "../core/keys.js";
import { stringOf, type Read } from "../core/slots.js";
import { NO_VALUE } from "../model/node.js";
import type { Class } from "../model/type.js";
import { putOwn } from "../plan/members.js";
import { commaSeparated, js, local, Scope, type Code } from "./code.js";
import {
  LOAD_BIGINT,
  LOAD_BOOLEAN,
  LOAD_CONSTANT,
  LOAD_DATE,
  LOAD_DOUBLE,
  LOAD_INT,
  LOAD_NESTED,
  LOAD_STRING,
} from "./forms.js";
import { interpretRead } from "./interpret-read.js";
import type {
  AfterRead,
  ArrayProgram,
  Assign,
  ChoiceProgram,
  ConvertProgram,
  Create,
  Fallback,
  Field,
  Load,
  MapProgram,
  ObjectProgram,
  ReadProgram,
  Source,
  Step,
} from "./read-operations.js";

/** A large model has many functions that stay cold, so a wider class gets its strings from a helper that is hot for all. */
const MAX_NARROW_PROPERTIES = 12;
/** Coordinates and ranges: arrays of so few doubles are made in one step. */
const POINT_SIZES = [2, 3];

/** The value in a slot whose high word, already in `high`, is below TAG_FIRST. `word` is twice the slot. */
function untagged(scope: Scope, load: Load, slot: Code, word: Code): Code {
  switch (load.form) {
    case LOAD_STRING:
      return js`chunks[high >> ${CHUNK_BITS}].substring(high & ${CHUNK_LIMIT - 1}, i32[${word}])`;
    case LOAD_DOUBLE:
      return js`f64[${slot}]`;
    case LOAD_INT:
      return js`i32[${word}]`;
    case LOAD_BOOLEAN:
      return js`i32[${word}] === 1`;
    case LOAD_CONSTANT:
      return js`${scope.use(load.constants, "constants")}[i32[${word}]]`;
    case LOAD_BIGINT:
      return js`scan.i64[${slot}]`;
    case LOAD_DATE:
      return js`new Date(f64[${slot}])`;
  }
  const made = js`${scope.use(load.cell, "cell")}.read(scan, ${slot})`;
  if (load.form === LOAD_NESTED) return made;
  return js`((made = ${made}) !== ${scope.use(NO_VALUE, "noValue")} ? made : ${scope.use(load.ifNull, "ifNull")}(scan, ${slot}))`;
}

/** The same for a high word that is a tag. */
function tagged(scope: Scope, load: Load, slot: Code): Code {
  const general = js`${scope.use(load.general, "general")}(scan, ${slot})`;
  return load.keepsNull ? js`high === ${TAG_NULL} ? null : ${general}` : general;
}

function loaded(scope: Scope, load: Load, slot: Code): Code {
  const word = js`(${slot}) * 2`;
  return js`(high = i32[${word} + 1]) < ${TAG_FIRST} ? ${untagged(scope, load, slot, word)} : ${tagged(scope, load, slot)}`;
}

/** For a property: the test that its slot has no tag, its value then, and its value with a tag. */
function propertyCases(scope: Scope, { load, slot }: Source, isWide: boolean): [test: Code, value: Code, other: Code] {
  const at = js`record + ${slot}`;
  const isCalled = isWide && load.form === LOAD_STRING;
  return [
    js`(high = i32[words + ${slot * 2 + 1}]) < ${TAG_FIRST}`,
    isCalled ? js`${scope.use(stringOf, "string")}(scan, ${at})` : untagged(scope, load, at, js`words + ${slot * 2}`),
    tagged(scope, load, at),
  ];
}

/** The expression that makes an instance of the arguments `names`. */
export function construction(scope: Scope, create: Create, names: readonly Code[]): Code {
  if (create.class) return js`new ${scope.use(create.class, "Class")}(${commaSeparated(names)})`;
  if (!create.literal) return js`${scope.use(create.make, "make")}([${commaSeparated(names)}])`;
  // With its properties in the literal, a plain object is allocated with room for them.
  const { keys, tag } = create.literal;
  const fields = keys.map((key) => js`${key}: undefined`);
  return js`{ ${commaSeparated(tag ? [js`${tag[0]}: ${tag[1] as string}`, ...fields] : fields)} }`;
}

export function assignment(scope: Scope, { key, set }: Assign, value: Code): Code {
  return set ? js`${scope.use(set, "set")}(instance, ${value});` : js`instance[${key}] = ${value};`;
}

function fallback(scope: Scope, { run, unlessSet }: Fallback): Code {
  const call = js`${scope.use(run, "fallback")}(scan, slot, record, instance);`;
  if (unlessSet === undefined) return call;
  // A getter that throws is left to the fallback, which has the error for it.
  return js`try { made = instance[${unlessSet}]; } catch { made = undefined; }\nif (made === undefined) ${call}`;
}

const EMPTY_COLLECTIONS = { array: js`[]`, set: js`new Set()`, map: js`new Map()` };

function initialOf(scope: Scope, { value, collection }: Field): Code {
  if (collection) return EMPTY_COLLECTIONS[collection];
  return value === null ? js`null` : typeof value === "string" ? js`${value}` : scope.use(value, "initial");
}

/** The leading steps that do no more than replace the value of a field, by its key. No code can tell when they run. */
function foldedSteps(fields: readonly Field[], steps: readonly Step[]): Map<string, Assign> {
  const keys = new Set(fields.map(({ key }) => key));
  const folded = new Map<string, Assign>();
  for (const step of steps) {
    if (step.kind !== "assign" || step.set || step.ifAbsent || !keys.delete(step.key)) break;
    folded.set(step.key, step);
  }
  return folded;
}

/**
 * Makes the instance without its constructor, so that each field is stored once, no default is made and dropped, and
 * no base class's code meets the shapes of all its subclasses.
 */
function fieldByField(scope: Scope, create: Create, folded: ReadonlyMap<string, Assign>, isWide: boolean): Code {
  const fields = create.fields as readonly Field[];
  const initials = new Map(fields.map((field) => [field.key, initialOf(scope, field)]));
  const values = new Map(initials);
  const declarations = [...folded.values()].map((step, index) => {
    const [test, value, other] = propertyCases(scope, step, isWide);
    values.set(step.key, local("field", index));
    const initial = initials.get(step.key) as Code;
    const given = js`${test} ? ${value} : high === ${TAG_ABSENT} ? ${initial} : ${other}`;
    const kept = step.load.skipsNull
      ? js`(made = ${given}) !== ${scope.use(NO_VALUE, "noValue")} ? made : ${initial}`
      : given;
    return js`const ${local("field", index)} = ${kept};`;
  });
  // The engine sizes an instance by the assignments that it has parsed in the constructor, even if they never run.
  const room = js`if (false) { ${fields.map(({ key }) => js`this[${key}] = 0;`)} }`;
  const blank = new Scope().compile<Class>("new", (create.class as Class).name, js``, room) ?? function () {};
  Object.assign(blank, { prototype: create.class?.prototype });
  return js`${declarations}
    const instance = new ${scope.use(blank, "Blank")}();
    ${[...values].map(([key, value]) => js`instance[${key}] = ${value};`)}`;
}

function construct(scope: Scope, create: Create, isWide: boolean): Code {
  const names = create.args.map((_, index) => local("argument", index));
  const declarations = create.args.map((argument, index) => {
    if (argument.kind === "call")
      return js`const ${names[index]} = ${scope.use(argument.run, "argument")}(scan, slot, record);`;
    const [test, value, other] = propertyCases(scope, argument, isWide);
    const absent = argument.ifAbsent
      ? js`${scope.use(argument.ifAbsent, "ifAbsent")}(scan, slot, record)`
      : js`undefined`;
    return js`const ${names[index]} = ${test} ? ${value} : high === ${TAG_ABSENT} ? ${absent} : ${other};`;
  });
  const omissions = create.args.flatMap(({ ifOmitted }, index) =>
    ifOmitted ? js`if (${names[index]} === undefined) { ${fallback(scope, ifOmitted)} }` : [],
  );
  return js`${declarations}
    let instance;
    try { instance = ${construction(scope, create, names)}; }
    catch (cause) { throw ${scope.use(create.failure, "failure")}(cause, scan, slot); }
    ${omissions}`;
}

/** The test for whether a step has anything to do in this record. Undefined if it always may have. */
function workTest(step: Step): Code | undefined {
  if (step.kind === "assign")
    return step.ifAbsent ? undefined : js`i32[words + ${step.slot * 2 + 1}] !== ${TAG_ABSENT}`;
  if (step.needsState) return js`scan.state !== undefined`;
  if (step.entries) return js`i32[words + ${step.entries.slot * 2 + 1}] !== 0`;
  const tests = step.parts?.map(workTest);
  return tests?.every((test) => test !== undefined)
    ? tests.reduce((any, test) => js`${any} || ${test}`, js`false`)
    : undefined;
}

function objectBody(scope: Scope, program: ObjectProgram): Code {
  const { create } = program;
  const isWide = create.args.length + program.steps.length > MAX_NARROW_PROPERTIES;
  const folded = create.fields && foldedSteps(create.fields, program.steps);
  const steps = program.steps.slice(folded?.size);
  let interpreted: Read | undefined;
  const readPacked: Read = (scan, slot) => (interpreted ??= interpretRead(program))(scan, slot);
  // `step` is set only while the instance's own code may run, so that no other error is put down to that.
  const statements = steps.map((step, index) => {
    if (step.kind === "call") {
      const call = js`${scope.use(step.run, "run")}(scan, slot, record, instance);`;
      const hasWork = workTest(step);
      return hasWork ? js`if (${hasWork}) ${call}` : call;
    }
    const [test, value, other] = propertyCases(scope, step, isWide);
    const unlessSkipped = step.load.skipsNull ? js`if (value !== ${scope.use(NO_VALUE, "noValue")})` : js``;
    const store = (given: Code): Code =>
      js`{ const value = ${given}; step = ${index}; ${unlessSkipped} ${assignment(scope, step, js`value`)} step = -1; }`;
    const absent = step.ifAbsent ? js`\nelse { ${fallback(scope, step.ifAbsent)} }` : js``;
    return js`if (${test}) ${store(value)}\nelse if (high !== ${TAG_ABSENT}) ${store(other)}${absent}`;
  });
  const filling = js`let step = -1;
    try {
      ${statements}
    } catch (cause) { throw step < 0 ? cause : ${scope.use(steps, "steps")}[step].failure(cause, scan, slot, record); }`;
  return js`if ((high = i32[slot * 2 + 1]) !== 0)
      return high >= ${TAG_FIRST} ? ${scope.use(NO_VALUE, "noValue")} : ${scope.use(readPacked, "readPacked")}(scan, slot);
    const record = i32[slot * 2], words = record * 2;
    ${folded ? fieldByField(scope, create, folded, isWide) : construct(scope, create, isWide)}
    ${steps.length > 0 ? filling : []}
    return instance;`;
}

function returning(scope: Scope, value: Code, after: AfterRead | undefined): Code {
  return js`${after ? js`if (scan.state !== undefined) ${scope.use(after, "after")}(scan, slot, ${value});` : []}
    return ${value};`;
}

function point(size: number): Code {
  const indexes = Array.from({ length: size }, (_, index) => index);
  const checks = indexes.map((index) => js`&& i32[first * 2 + ${index * 2 + 1}] < ${TAG_FIRST}`);
  const values = indexes.map((index) => js`f64[first + ${index}]`);
  return js`if (count === ${size} ${checks}) return new Array(${commaSeparated(values)});`;
}

function arrayBody(scope: Scope, { container, element, after }: ArrayProgram): Code {
  if (container === "set" || element.skipsNull) {
    return js`const elements = ${container === "set" ? js`new Set()` : js`[]`};
      for (let at = i32[slot * 2], end = at + high; at < end; at++) {
        const value = ${loaded(scope, element, js`at`)};
        if (value !== ${scope.use(NO_VALUE, "noValue")}) elements.${container === "set" ? js`add` : js`push`}(value);
      }
      ${returning(scope, js`elements`, after)}`;
  }
  // No array literals: the engine may decide to allocate those in the old generation, which is several times slower.
  // The two stores stay apart, because a double that shared an expression with the other case would be boxed.
  return js`const count = high, first = i32[slot * 2];
    ${element.form === LOAD_DOUBLE ? POINT_SIZES.map(point) : []}
    const array = new Array(count);
    for (let index = 0; index < count; index++) {
      const at = first + index;
      if ((high = i32[at * 2 + 1]) < ${TAG_FIRST}) array[index] = ${untagged(scope, element, js`at`, js`at * 2`)};
      else array[index] = ${tagged(scope, element, js`at`)};
    }
    ${returning(scope, js`array`, after)}`;
}

function mapBody(scope: Scope, { container, readKey = keyOf, value, after }: MapProgram): Code {
  const noValue = scope.use(NO_VALUE, "noValue");
  const put =
    container === "map" ? js`entries.set(key, value);` : js`${scope.use(putOwn, "put")}(entries, key, value);`;
  return js`const entries = ${container === "map" ? js`new Map()` : js`{}`};
    for (let at = i32[slot * 2], end = at + 2 * high; at < end; at += 2) {
      const value = ${loaded(scope, value, js`at + 1`)};
      if (value === ${noValue}) continue;
      const key = ${scope.use(readKey, "readKey")}(scan, at);
      if (key !== ${noValue}) ${put}
    }
    ${returning(scope, js`entries`, after)}`;
}

function choiceBody(scope: Scope, { cases }: ChoiceProgram): Code {
  const branches = cases.flatMap((load, index) =>
    load ? js`case ${index}: return ${loaded(scope, load, js`box`)};` : [],
  );
  return js`const box = i32[slot * 2];\nswitch (high) {\n${branches}\n}`;
}

function convertBody(scope: Scope, { input, convert, failure, after }: ConvertProgram): Code {
  return js`const json = ${loaded(scope, input, js`slot`)};
    if (json === ${scope.use(NO_VALUE, "noValue")}) return json;
    try { made = ${scope.use(convert, "convert")}(json); }
    catch (cause) { throw ${scope.use(failure, "failure")}(cause, scan, slot); }
    ${returning(scope, js`made`, after)}`;
}

/** Undefined where the host forbids generating code. */
export function emitRead(program: ReadProgram): Read | undefined {
  if (program.kind === "call") return program.read;
  const scope = new Scope();
  const compile = (label: string, body: Code): Read | undefined =>
    scope.compile("read", label, js`scan, slot`, js`const { i32, f64, chunks } = scan;\nlet high, made;\n${body}`);
  const unlessNull = (body: Code): Code =>
    js`if ((high = i32[slot * 2 + 1]) >= ${TAG_FIRST}) return ${scope.use(NO_VALUE, "noValue")};\n${body}`;
  switch (program.kind) {
    case "object":
      return compile(program.plan.label, objectBody(scope, program));
    case "array":
      return compile("Array", unlessNull(arrayBody(scope, program)));
    case "map":
      return compile("Map", unlessNull(mapBody(scope, program)));
    case "choice":
      return compile(program.plan.label, unlessNull(choiceBody(scope, program)));
    case "convert":
      return compile("Conversion", convertBody(scope, program));
  }
}
