// Read operations with parsed values for their source, in place of slots. There are two passes. `check` runs no user
// code, and accepts only a value whose JSON would take the operations' fast way throughout; `build` then makes the
// result. Whatever is not accepted is written as JSON and read, so every coercion and every error has one home.
import type { Features } from "../model/features.js";
import { NO_VALUE } from "../model/node.js";
import type { HierarchyPlan, Plan, ScalarPlan } from "../plan/plan.js";
import { putOwn } from "../plan/members.js";
import { hasNumberOptions } from "../types/json.js";
import { PRIMITIVES } from "../types/primitives.js";
import { notesOf } from "../types/spellings.js";
import type { Argument, Assign, Fallback, Load, ObjectProgram, ReadProgram } from "./read-operations.js";

type Members = Record<string, unknown>;

export interface ParsedCell {
  /** `depth` is how many more containers may open. `hidden` is a type property that the object has, and must not see. */
  check(value: unknown, depth: number, hidden?: string): boolean;
  /** Throws if the value turns out to need the way through JSON after all. */
  build(value: unknown, hidden?: string): unknown;
}

/** An object's operations, where all of them name their property. */
export interface ParsedObject {
  readonly program: ObjectProgram;
  readonly args: readonly Extract<Argument, { kind: "load" }>[];
  readonly steps: readonly Assign[];
  /** Whether a property that the operations do not name would be passed over, or taken by the any-setter. */
  readonly allowsOther: (name: string, member: unknown, depth: number) => boolean;
  /** The same for all such properties of `value`. */
  readonly allowsOthers: (value: Members, depth: number, hidden: string | undefined) => boolean;
  /** Runs the any-setter and `build`, if there is one of them. */
  readonly finish: ((instance: object, value: Members, hidden: string | undefined) => void) | undefined;
}

export interface ParsedChoice {
  readonly property: string;
  readonly cases: ReadonlyMap<string, { readonly cell: ParsedCell; readonly hidden: string | undefined }>;
}

export interface ParsedCompiler {
  readonly features: Features;
  cellOf(plan: Plan): ParsedCell;
}

/** How many more containers a check may open. Where many share their content, a small value has no end of them. */
export const budget = { left: 0 };

const isExhausted = (depth: number): boolean => depth === 0 || --budget.left < 0;

export function giveUp(): never {
  throw NO_VALUE;
}

export const REFUSING: ParsedCell = { check: () => false, build: giveUp };

/** Any other object may be written in a way of its own. */
export function isParsedObject(value: unknown): value is Members {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

/**
 * Whether a value is JSON that comes back unchanged. For `t.json`, a large integer might come back as a `bigint`, and
 * under some options any number might change.
 */
function isJson(value: unknown, depth: number, keepsNumbers = true): boolean {
  if (typeof value === "number") return keepsNumbers && Math.abs(value) <= Number.MAX_SAFE_INTEGER;
  if (typeof value !== "object" || value === null)
    return value === null || typeof value === "string" || typeof value === "boolean";
  // Only JSON carries the spellings that are kept beside a value.
  if (isExhausted(depth) || notesOf(value) !== undefined) return false;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) if (!isJson(value[index], depth - 1, keepsNumbers)) return false;
    return true;
  }
  if (!isParsedObject(value)) return false;
  for (const key in value) if (!isJson(value[key], depth - 1, keepsNumbers)) return false;
  return true;
}

function copyJson(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) {
    const array = Array<unknown>(value.length);
    for (let index = 0; index < array.length; index++) array[index] = copyJson(value[index]);
    return array;
  }
  const copy = {};
  for (const key in value) putOwn(copy, key, copyJson((value as Members)[key]));
  return copy;
}

function leaf(convert: (value: unknown) => unknown): ParsedCell {
  return { check: (value) => convert(value) !== undefined, build: (value) => convert(value) ?? giveUp() };
}

function scalarCell({ name, isExact }: ScalarPlan, features: Features): ParsedCell {
  const keepsNumbers = !isExact || !hasNumberOptions(features);
  if (name === "unknown") return { check: (value, depth) => isJson(value, depth, keepsNumbers), build: copyJson };
  // The JSON of -0 has a fraction, and that of NaN has quotes.
  const isPlain = (value: unknown): value is number => Number.isFinite(value) && !Object.is(value, -0);
  if (name === "decimal") return leaf((value) => (isPlain(value) ? String(value) : undefined));
  if (name === "bigint")
    return leaf((value) => (isPlain(value) && Number.isSafeInteger(value) ? BigInt(value) : undefined));
  const { fits } = PRIMITIVES[name];
  return leaf((value) => (fits(value) && (typeof value !== "number" || isPlain(value)) ? value : undefined));
}

/** The cell for a use of a plan, which adds its rule for `null`. */
export function useOf(compiler: ParsedCompiler, { plan, keepsNull }: Load): ParsedCell {
  const cell = compiler.cellOf(plan);
  return {
    check: (value, depth) => (value === null ? keepsNull : cell.check(value, depth)),
    build: (value) => (value === null && keepsNull ? null : cell.build(value)),
  };
}

/** Whether the instance has what a fallback would look for. */
export function isSet({ unlessSet }: Fallback, instance: object): boolean {
  return unlessSet !== undefined && (instance as Members)[unlessSet] !== undefined;
}

/** Undefined if an operation needs slots. */
export function parsedObjectOf(compiler: ParsedCompiler, program: ObjectProgram): ParsedObject | undefined {
  const { inputs, foldCase, ignoresUnknown, any, externals, elements } = program.plan.reading.record;
  const args = program.create.args.filter((argument) => argument.kind === "load");
  const steps = program.steps.filter((step) => step.kind === "assign");
  const calls = program.steps.slice(steps.length).filter((step) => step.kind === "call");
  const entries = calls.find((call) => call.entries)?.entries;
  const build = calls.find((call) => call.build)?.build;
  const names = new Set([...args, ...steps].map(({ name }) => name));
  const stepCount = steps.length + calls.filter((call) => call.entries ?? call.build ?? call.needsState).length;
  const isComplete = args.length === program.create.args.length && stepCount === program.steps.length;
  if (!isComplete || (any && !entries) || externals.length > 0 || elements) return undefined;
  // Every object would seem to have a name such as `toString`.
  if ([...names].some((name) => name in Object.prototype)) return undefined;

  const isSkipped = new Map(inputs.map((input) => [input.name, "ignore" in input && input.ignore === "skip"]));
  const entry = entries && useOf(compiler, entries.load);
  const allowsOther: ParsedObject["allowsOther"] = (name, member, depth) => {
    const known = isSkipped.get(name);
    if (known !== undefined) return known && isJson(member, depth);
    return !foldCase && (entry ? entry.check(member, depth) : ignoresUnknown && isJson(member, depth));
  };
  const allowsOthers: ParsedObject["allowsOthers"] = (value, depth, hidden) => {
    for (const name in value)
      if (name !== hidden && !names.has(name) && value[name] !== undefined && !allowsOther(name, value[name], depth))
        return false;
    return true;
  };
  const finish: ParsedObject["finish"] = (instance, value, hidden) => {
    if (entry)
      for (const name in value)
        if (name !== hidden && !isSkipped.has(name) && value[name] !== undefined)
          entries.put(instance, name, entry.build(value[name]));
    build?.(instance as never);
  };
  return { program, args, steps, allowsOther, allowsOthers, finish: entries || build ? finish : undefined };
}

export function interpretParsedObject(
  compiler: ParsedCompiler,
  { program, args, steps, allowsOthers, finish }: ParsedObject,
): ParsedCell {
  const rows = [
    ...args.map(({ name, load, ifAbsent }) => ({ name, cell: useOf(compiler, load), mayBeAbsent: !ifAbsent })),
    ...steps.map(({ name, load, ifAbsent }) => ({
      name,
      cell: useOf(compiler, load),
      mayBeAbsent: !ifAbsent || ifAbsent.unlessSet !== undefined,
    })),
  ];
  return {
    check(value, depth, hidden) {
      if (isExhausted(depth) || !isParsedObject(value)) return false;
      for (const { name, cell, mayBeAbsent } of rows) {
        const member = value[name];
        if (member === undefined ? !mayBeAbsent : !cell.check(member, depth - 1)) return false;
      }
      return allowsOthers(value, depth - 1, hidden);
    },
    build(value, hidden) {
      const valueAt = (index: number): unknown => {
        const member = (value as Members)[rows[index].name];
        return member === undefined ? NO_VALUE : rows[index].cell.build(member);
      };
      const values = args.map((_, index) => valueAt(index)).map((given) => (given === NO_VALUE ? undefined : given));
      const instance = program.create.make(values);
      args.forEach(
        ({ ifOmitted }, index) => values[index] === undefined && ifOmitted && !isSet(ifOmitted, instance) && giveUp(),
      );
      steps.forEach(({ key, set, ifAbsent }, index) => {
        const member = valueAt(args.length + index);
        if (member === NO_VALUE) return ifAbsent && !isSet(ifAbsent, instance) && giveUp();
        if (set) set(instance, member);
        else (instance as Members)[key] = member;
      });
      finish?.(instance, value as Members, hidden);
      return instance;
    },
  };
}

/** Undefined unless the exact text of one property decides. */
export function parsedChoiceOf(compiler: ParsedCompiler, plan: HierarchyPlan): ParsedChoice | undefined {
  const { placement, property, foldCase, choices, variants } = plan;
  if (placement !== "property" || foldCase || compiler.features.acceptCaseInsensitiveProperties) return undefined;
  const cases = [...choices].flatMap(([id, choice]) => {
    if (typeof choice !== "number") return [];
    const { edge, hidesId } = variants[choice];
    const isShadowed =
      hidesId &&
      edge.plan.kind === "object" &&
      edge.plan.reading.record.inputs.some((input) => input.name === property && "slot" in input);
    return isShadowed
      ? []
      : [[id, { cell: compiler.cellOf(edge.plan), hidden: hidesId ? property : undefined }] as const];
  });
  return { property, cases: new Map(cases) };
}

export function interpretParsedChoice({ property, cases }: ParsedChoice): ParsedCell {
  return {
    check(value, depth) {
      const chosen = isParsedObject(value) ? cases.get(value[property] as string) : undefined;
      return chosen !== undefined && chosen.cell.check(value, depth, chosen.hidden);
    },
    build(value) {
      const { cell, hidden } = cases.get((value as Members)[property] as string) ?? giveUp();
      return cell.build(value, hidden);
    },
  };
}

/** The programs that gain nothing from generated code. */
export function interpretParsed(compiler: ParsedCompiler, program: ReadProgram): ParsedCell {
  switch (program.kind) {
    case "array": {
      const element = useOf(compiler, program.element);
      return {
        check(value, depth) {
          if (isExhausted(depth) || !Array.isArray(value)) return false;
          for (let index = 0; index < value.length; index++) if (!element.check(value[index], depth - 1)) return false;
          return true;
        },
        build(value) {
          const given = value as unknown[];
          const array = Array<unknown>(given.length);
          for (let index = 0; index < array.length; index++) array[index] = element.build(given[index]);
          return program.container === "set" ? new Set(array) : array;
        },
      };
    }
    case "map": {
      if (program.readKey) return REFUSING;
      const entry = useOf(compiler, program.value);
      return {
        check(value, depth) {
          if (isExhausted(depth) || !isParsedObject(value)) return false;
          for (const key in value) if (!entry.check(value[key], depth - 1)) return false;
          return true;
        },
        build(value) {
          const entries = program.container === "map" ? new Map<string, unknown>() : undefined;
          const result = entries ?? {};
          for (const key in value as Members) {
            const made = entry.build((value as Members)[key]);
            if (entries) entries.set(key, made);
            else putOwn(result, key, made);
          }
          return result;
        },
      };
    }
    case "convert": {
      const input = useOf(compiler, program.input);
      return {
        check: input.check,
        build(value) {
          const made = program.convert(input.build(value) as never);
          return made === NO_VALUE ? giveUp() : made;
        },
      };
    }
    case "choice": {
      if (program.plan.kind !== "shapes") return REFUSING;
      const cells = new Map(
        Object.entries(program.plan.cases).map(([shape, { plan }]) => [shape, compiler.cellOf(plan)]),
      );
      const cellFor = (value: unknown): ParsedCell =>
        cells.get(Array.isArray(value) ? "array" : typeof value) ?? REFUSING;
      return {
        check: (value, depth) => cellFor(value).check(value, depth),
        build: (value) => cellFor(value).build(value),
      };
    }
  }
  const { plan } = program;
  if (plan.kind === "scalar") return scalarCell(plan, compiler.features);
  if (plan.kind !== "enum") return REFUSING;
  return leaf((value) => plan.constants[plan.names.get(value as string) ?? -1]?.value);
}
