// Makes JavaScript functions of read operations on parsed values: see parsed.ts.
import type { PrimitiveName } from "../types/primitives.js";
import { js, local, Scope, type Code } from "./code.js";
import { assignment, construction } from "./emit-read.js";
import {
  budget,
  giveUp,
  type ParsedCell,
  type ParsedChoice,
  type ParsedCompiler,
  type ParsedObject,
} from "./parsed.js";
import type { Fallback, Load } from "./read-operations.js";

const IS_NO_PARSED_OBJECT = js`typeof value !== "object" || value === null || Object.getPrototypeOf(value) !== Object.prototype`;

/** The test that `member` is a value of this type as it is, for the commonest types. */
function plainTest({ plan }: Load): Code | undefined {
  const isDouble = js`(typeof member === "number" && member - member === 0)`;
  const tests: Partial<Record<PrimitiveName, Code>> = {
    string: js`typeof member === "string"`,
    boolean: js`typeof member === "boolean"`,
    number: isDouble,
    javaDouble: isDouble,
    int: js`(typeof member === "number" && Object.is(member | 0, member))`,
    long: js`(Number.isSafeInteger(member) && !Object.is(member, -0))`,
  };
  return plan.kind === "scalar" ? tests[plan.name] : undefined;
}

function cellOf(scope: Scope, label: string, check: Code, build: Code): ParsedCell | undefined {
  const checker = scope.compile<ParsedCell["check"]>("check", label, js`value, depth, hidden`, check);
  const builder = scope.compile<ParsedCell["build"]>("build", label, js`value`, build);
  return checker && builder && { check: checker, build: builder };
}

export function emitParsedObject(
  compiler: ParsedCompiler,
  { program, args, steps, skipsOthers }: ParsedObject,
): ParsedCell | undefined {
  const scope = new Scope();
  const fail = js`${scope.use(giveUp, "giveUp")}()`;
  const cell = ({ plan }: Load): Code => scope.use(compiler.cellOf(plan), "cell");
  const checked = (name: string, load: Load, mayBeAbsent: boolean): Code => {
    const test = plainTest(load) ?? js`(member !== null && ${cell(load)}.check(member, depth - 1, undefined))`;
    return js`if ((member = value[${name}]) === undefined) { if (${!mayBeAbsent}) return false; }
      else if (${test} || (${load.keepsNull} && member === null)) others--;
      else return false;`;
  };
  // A getter may give another value this time, so scalars are tested again.
  const built = (load: Load): Code => {
    const test = plainTest(load);
    const made = test ? js`${test} ? member : ${fail}` : js`${cell(load)}.build(member)`;
    return load.keepsNull ? js`member === null ? null : ${made}` : made;
  };
  const requireSet = (fallback: Fallback | undefined): Code =>
    !fallback
      ? js``
      : fallback.unlessSet === undefined
        ? js`${fail};`
        : js`if (instance[${fallback.unlessSet}] === undefined) ${fail};`;

  const check = js`if (depth === 0 || --${scope.use(budget, "budget")}.left < 0 || ${IS_NO_PARSED_OBJECT}) return false;
    let member, others = hidden === undefined ? 0 : -1;
    for (const name in value) others++;
    ${args.map(({ name, load, ifAbsent }) => checked(name, load, !ifAbsent))}
    ${steps.map(({ name, load, ifAbsent }) => checked(name, load, !ifAbsent || ifAbsent.unlessSet !== undefined))}
    return others === 0 || ${scope.use(skipsOthers, "skipsOthers")}(value, depth - 1, hidden);`;
  const names = args.map((_, index) => local("argument", index));
  const build = js`let member;
    ${args.map(({ name, load }, index) => js`const ${names[index]} = (member = value[${name}]) === undefined ? undefined : ${built(load)};`)}
    const instance = ${construction(scope, program.create, names)};
    ${args.map(({ ifOmitted }, index) => js`if (${names[index]} === undefined) { ${requireSet(ifOmitted)} }`)}
    ${steps.map((step) => js`if ((member = value[${step.name}]) === undefined) { ${requireSet(step.ifAbsent)} } else ${assignment(scope, step, built(step.load))}`)}
    return instance;`;
  return cellOf(scope, program.plan.label, check, build);
}

export function emitParsedChoice(label: string, { property, cases }: ParsedChoice): ParsedCell | undefined {
  const scope = new Scope();
  const choose = (call: (cell: Code, hidden: Code) => Code): Code =>
    js`switch (value[${property}]) {
      ${[...cases].map(([id, { cell, hidden }]) => js`case ${id}: return ${call(scope.use(cell, "cell"), hidden === undefined ? js`undefined` : js`${hidden}`)};`)}
    }`;
  const check = js`if (${IS_NO_PARSED_OBJECT}) return false;\n${choose((cell, hidden) => js`${cell}.check(value, depth, ${hidden})`)}\nreturn false;`;
  const build = js`${choose((cell) => js`${cell}.build(value)`)}\n${scope.use(giveUp, "giveUp")}();`;
  return cellOf(scope, label, check, build);
}
