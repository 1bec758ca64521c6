// Makes a JavaScript function of an object's read operations on a parsed value: see parsed-objects.ts.
import { NO_VALUE } from "../model/node.js";
import type { PrimitiveName } from "../types/primitives.js";
import { commaSeparated, js, local, Scope, type Code } from "./code.js";
import { assignment, construction } from "./emit-read.js";
import type { ParsedObject } from "./parsed-objects.js";
import { convertOther, giveUp, opensObject, type Convert, type ParsedCompiler } from "./parsed.js";
import type { Fallback, Load } from "./read-operations.js";

/** A `switch` compares one name after the other, so more than this many are looked up in a map. */
const MAX_COMPARED_NAMES = 24;

/** The test that `member` is a value of this type as it is, for the commonest types. */
function plainTest({ edge: { plan } }: Load, member: Code): Code | undefined {
  const isDouble = js`typeof ${member} === "number" && ${member} - ${member} === 0`;
  const tests: Partial<Record<PrimitiveName, Code>> = {
    string: js`typeof ${member} === "string"`,
    boolean: js`typeof ${member} === "boolean"`,
    number: isDouble,
    javaDouble: isDouble,
    int: js`typeof ${member} === "number" && Object.is(${member} | 0, ${member})`,
    long: js`Number.isSafeInteger(${member}) && !Object.is(${member}, -0)`,
  };
  return plan.kind === "scalar" ? tests[plan.name] : undefined;
}

/** Undefined where the host forbids generating code. */
export function emitParsedObject(compiler: ParsedCompiler, object: ParsedObject): Convert | undefined {
  const { program, args, steps, sources, indexes, needed, allowsOther, dependsOnOrder, putOthers, build } = object;
  const scope = new Scope();
  const noValue = scope.use(NO_VALUE, "noValue");
  const fields = sources.map((_, index) => local("field", index));
  const converted = (index: number): Code => {
    const [{ load }, member] = [sources[index], fields[index]];
    const other = js`${scope.use(convertOther, "other")}(${scope.use(load, "load")}, ${member}, depth)`;
    const test = plainTest(load, member);
    if (test) return js`${test} ? ${member} : ${other}`;
    const made = js`${scope.use(compiler.cellOf(load.edge.plan), "cell")}.convert(${member}, depth)`;
    return js`${member} !== null && (made = ${made}) !== ${noValue} ? made : ${other}`;
  };
  const requireSet = (fallback: Fallback | undefined): Code => {
    const isUnset = fallback?.unlessSet === undefined ? !!fallback : js`instance[${fallback.unlessSet}] === undefined`;
    return isUnset ? js`if (${isUnset}) ${scope.use(giveUp, "giveUp")}();` : js``;
  };

  const isWide = sources.length > MAX_COMPARED_NAMES;
  const gathering = js`for (const name in value) {
      if ((made = value[name]) === undefined || name === hidden) continue;
      switch (${isWide ? js`${scope.use(indexes, "indexes")}.get(name) ?? -1` : js`name`}) {
        ${sources.map(({ name }, index) => js`case ${isWide ? index : name}: ${fields[index]} = made; continue;`)}
      }
      if (!(hasOthers = ${scope.use(allowsOther, "allowsOther")}(name, made, depth))) return ${noValue};
    }
    ${needed.map((index) => js`if (${fields[index]} === undefined) return ${noValue};`)}`;
  const names = args.map((_, index) => local("argument", index));
  const given = program.create.args.map((each) => (each.kind === "load" ? names[args.indexOf(each)] : js`undefined`));
  const assignments = steps.map((step, offset) => {
    const index = args.length + offset;
    const store = assignment(scope, step, js`made`);
    return js`if (${fields[index]} === undefined) { ${requireSet(step.ifAbsent)} }
      else { made = ${converted(index)}; ${step.load.skipsNull ? js`if (made !== ${noValue})` : []} ${store} }`;
  });
  const body = js`if (!${scope.use(opensObject, "opens")}(value, depth--)) return ${noValue};
    ${dependsOnOrder ? js`if (${scope.use(dependsOnOrder, "dependsOnOrder")}(value)) return ${noValue};` : []}
    let ${commaSeparated([js`made`, js`hasOthers = false`, ...fields])};
    ${gathering}
    ${names.map((name, index) => js`const ${name} = ${fields[index]} === undefined ? undefined : ${converted(index)};`)}
    const instance = ${construction(scope, program.create, given)};
    ${args.map(({ ifOmitted }, index) => js`if (${names[index]} === undefined) { ${requireSet(ifOmitted)} }`)}
    ${assignments}
    ${putOthers ? js`if (hasOthers) ${scope.use(putOthers, "putOthers")}(instance, value, depth, hidden);` : []}
    ${build ? js`${scope.use(build, "build")}(instance);` : []}
    return instance;`;
  return scope.compile("convert", program.plan.label, js`value, depth, hidden`, body);
}
