// Makes JavaScript functions of read operations on parsed values: see parsed.ts.
import type { PrimitiveName } from "../types/primitives.js";
import { commaSeparated, js, local, Scope, type Code } from "./code.js";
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

/** A wider class is mostly absent, and its objects have many shapes, so it is quicker to go by the names that one has. */
const MAX_LOOKED_UP = 10;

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
  const builder = scope.compile<ParsedCell["build"]>("build", label, js`value, hidden`, build);
  return checker && builder && { check: checker, build: builder };
}

export function emitParsedObject(
  compiler: ParsedCompiler,
  { program, args, steps, allowsOther, allowsOthers, finish }: ParsedObject,
): ParsedCell | undefined {
  const scope = new Scope();
  const fail = js`${scope.use(giveUp, "giveUp")}()`;
  const cell = ({ plan }: Load): Code => scope.use(compiler.cellOf(plan), "cell");
  const fits = (load: Load): Code => {
    const test = plainTest(load) ?? js`(member !== null && ${cell(load)}.check(member, depth - 1, undefined))`;
    return js`(${test} || (${load.keepsNull} && member === null))`;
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

  const rows = [
    ...args.map(({ name, load, ifAbsent }) => ({ name, load, isRequired: !!ifAbsent })),
    ...steps.map(({ name, load, ifAbsent }) => ({
      name,
      load,
      isRequired: !!ifAbsent && ifAbsent.unlessSet === undefined,
    })),
  ];
  const isWide = rows.length > MAX_LOOKED_UP;
  const checkEachName = js`let missing = ${rows.filter(({ isRequired }) => isRequired).length};
    for (const name in value) {
      if ((member = value[name]) === undefined) continue;
      switch (name) {
        ${rows.map(({ name, load, isRequired }) => js`case ${name}: if (!${fits(load)}) return false; missing -= ${Number(isRequired)}; break;`)}
        default: if (name !== hidden && !${scope.use(allowsOther, "allowsOther")}(name, member, depth - 1)) return false;
      }
    }
    return missing === 0;`;
  const checkEachProperty = js`let others = hidden === undefined ? 0 : -1;
    for (const name in value) others++;
    ${rows.map(({ name, load, isRequired }) => js`if ((member = value[${name}]) === undefined) { if (${isRequired}) return false; } else if (${fits(load)}) others--; else return false;`)}
    return others === 0 || ${scope.use(allowsOthers, "allowsOthers")}(value, depth - 1, hidden);`;
  const check = js`if (depth === 0 || --${scope.use(budget, "budget")}.left < 0 || ${IS_NO_PARSED_OBJECT}) return false;
    let member;
    ${isWide ? checkEachName : checkEachProperty}`;

  const given = rows.map(({ name }, index) => (isWide ? local("field", index) : js`value[${name}]`));
  const gather = js`let ${commaSeparated(given)};
    for (const name in value) switch (name) {
      ${rows.map(({ name }, index) => js`case ${name}: ${given[index]} = value[name]; break;`)}
    }`;
  const names = args.map((_, index) => local("argument", index));
  const build = js`let member;
    ${isWide ? gather : []}
    ${args.map(({ load }, index) => js`const ${names[index]} = (member = ${given[index]}) === undefined ? undefined : ${built(load)};`)}
    const instance = ${construction(scope, program.create, names)};
    ${args.map(({ ifOmitted }, index) => js`if (${names[index]} === undefined) { ${requireSet(ifOmitted)} }`)}
    ${steps.map((step, index) => js`if ((member = ${given[args.length + index]}) === undefined) { ${requireSet(step.ifAbsent)} } else ${assignment(scope, step, built(step.load))}`)}
    ${finish ? js`${scope.use(finish, "finish")}(instance, value, hidden);` : []}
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
  const build = js`${choose((cell, hidden) => js`${cell}.build(value, ${hidden})`)}\n${scope.use(giveUp, "giveUp")}();`;
  return cellOf(scope, label, check, build);
}
