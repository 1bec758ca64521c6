// An object's read operations on a parsed value: see parsed.ts. The object's own names are checked before any of the
// user's code runs, so that nothing runs twice if it has to go through JSON after all.
import { NO_VALUE } from "../model/node.js";
import { copyJson, giveUp, opensObject, useOf, type Convert, type Members, type ParsedCompiler } from "./parsed.js";
import {
  GAP,
  ungrouped,
  type Argument,
  type Assign,
  type Fallback,
  type ObjectProgram,
  type Source,
} from "./read-operations.js";

/** An object's operations, where all of them name their property. */
export interface ParsedObject {
  readonly program: ObjectProgram;
  readonly args: readonly Extract<Argument, { kind: "load" }>[];
  readonly steps: readonly Assign[];
  /** The arguments and then the steps, and the index among those of each name. */
  readonly sources: readonly Source[];
  readonly indexes: ReadonlyMap<string, number>;
  /** The indexes of the sources whose absence only slots can deal with. */
  readonly needed: readonly number[];
  /** Whether a property that no source names would be passed over, or taken by the any-setter. */
  readonly allowsOther: (name: string, member: unknown, depth: number) => boolean;
  /** Set if the order of the input may matter, which only slots have. Tells whether it does. */
  readonly dependsOnOrder: ((value: Members) => boolean) | undefined;
  /** Runs the any-setter, for a value that has such other properties. */
  readonly putOthers: ((instance: object, value: Members, depth: number, hidden?: string) => void) | undefined;
  readonly build: ((instance: never) => void) | undefined;
}

/** Undefined if an operation needs slots. */
export function parsedObjectOf(compiler: ParsedCompiler, program: ObjectProgram): ParsedObject | undefined {
  const { inputs, foldCase, ignoresUnknown, any, externals, elements } = program.plan.reading.record;
  const all = ungrouped(program.steps);
  const args = program.create.args.filter((argument) => argument.kind === "load");
  const steps = all.filter((step) => step.kind === "assign");
  const calls = all.slice(steps.length).filter((step) => step.kind === "call");
  const entries = calls.find((call) => call.entries)?.entries;
  const stepCount = steps.length + calls.filter((call) => call.entries ?? call.build ?? call.needsState).length;
  const isComplete =
    program.create.args.every((each) => each.kind === "load" || each === GAP) && stepCount === all.length;
  if (!isComplete || (any && !entries) || externals.length > 0 || elements) return undefined;
  const sources = [...args, ...steps];
  // Every object would seem to have a name such as `toString`.
  if (sources.some(({ name }) => name in Object.prototype)) return undefined;

  const isSkipped = new Map(inputs.map((input) => [input.name, "ignore" in input && input.ignore === "skip"]));
  const convertEntry = entries && useOf(compiler, entries.load);
  const isOther = (name: string, value: Members): boolean => !isSkipped.has(name) && value[name] !== undefined;
  const dependent = program.steps.flatMap((step) => (step.kind === "call" && step.parts) || []);
  return {
    program,
    args,
    steps,
    sources,
    indexes: new Map(sources.map(({ name }, index) => [name, index])),
    needed: sources.flatMap(({ ifAbsent }, index) =>
      ifAbsent && (ifAbsent as Fallback).unlessSet === undefined ? index : [],
    ),
    allowsOther(name, member, depth) {
      const known = isSkipped.get(name);
      if (known === false || (!known && (foldCase || !(entries || ignoresUnknown)))) return false;
      return (!known && entries !== undefined) || copyJson(member, depth) !== NO_VALUE;
    },
    dependsOnOrder: dependent[0]
      ? (value) => dependent.filter((step) => step.kind === "call" || value[step.name] !== undefined).length > 1
      : undefined,
    putOthers:
      convertEntry &&
      ((instance, value, depth, hidden) => {
        for (const name in value) {
          const made = name !== hidden && isOther(name, value) ? convertEntry(value[name], depth) : NO_VALUE;
          if (made !== NO_VALUE) entries.put(instance, name, made);
        }
      }),
    build: calls.find((call) => call.build)?.build,
  };
}

/** Only slots can run a fallback, so the instance has to have what it would look for. */
function requireSet(fallback: Fallback | undefined, instance: object): void {
  if (fallback && (fallback.unlessSet === undefined || (instance as Members)[fallback.unlessSet] === undefined))
    giveUp();
}

export function interpretParsedObject(compiler: ParsedCompiler, object: ParsedObject): Convert {
  const { program, args, steps, sources, indexes, needed, allowsOther, dependsOnOrder, putOthers, build } = object;
  const converts = sources.map(({ load }) => useOf(compiler, load));
  const positions = args.map((argument) => program.create.args.indexOf(argument));
  return (value, depth, hidden) => {
    if (!opensObject(value, depth--) || dependsOnOrder?.(value)) return NO_VALUE;
    const members = Array<unknown>(sources.length);
    let hasOthers = false;
    for (const name in value) {
      const member = value[name];
      if (member === undefined || name === hidden) continue;
      const index = indexes.get(name);
      if (index !== undefined) members[index] = member;
      else if (!(hasOthers = allowsOther(name, member, depth))) return NO_VALUE;
    }
    for (const index of needed) if (members[index] === undefined) return NO_VALUE;

    const values = Array<unknown>(program.create.args.length);
    for (let index = 0; index < args.length; index++)
      if (members[index] !== undefined) values[positions[index]] = converts[index](members[index], depth);
    const instance = program.create.make(values);
    for (let index = 0; index < args.length; index++)
      if (values[positions[index]] === undefined) requireSet(args[index].ifOmitted, instance);
    for (let index = args.length; index < sources.length; index++) {
      const { key, set, ifAbsent } = steps[index - args.length];
      const made = members[index] === undefined ? NO_VALUE : converts[index](members[index], depth);
      if (made === NO_VALUE) requireSet(ifAbsent, instance);
      else if (set) set(instance, made);
      else (instance as Members)[key] = made;
    }
    if (hasOthers) putOthers?.(instance, value, depth, hidden);
    build?.(instance as never);
    return instance;
  };
}
