// Read operations with parsed values for their source, in place of slots. They take only what needs no coercion. Any
// other part of the value is written as JSON and read, so every coercion and every error has one home.
import type { Features } from "../model/features.js";
import { NO_VALUE } from "../model/node.js";
import { putOwn } from "../plan/members.js";
import type { Edge, HierarchyPlan, Plan, ScalarPlan } from "../plan/plan.js";
import { hasNumberOptions } from "../types/json.js";
import { PRIMITIVES } from "../types/primitives.js";
import { notesOf } from "../types/spellings.js";
import type { ArrayProgram, Load, MapProgram, ReadProgram } from "./read-operations.js";

export type Members = Record<string, unknown>;

/**
 * Gives NO_VALUE for a value that has to go through JSON, and throws if the whole value has to. `depth` is how many more
 * containers may open. `hidden` is a type property that the object must not see.
 */
export type Convert = (value: unknown, depth: number, hidden?: string) => unknown;

/** A plan's `Convert`. It is compiled at its first call. */
export interface ParsedCell {
  convert: Convert;
}

export interface ParsedCompiler {
  readonly features: Features;
  cellOf(plan: Plan): ParsedCell;
}

/** Writes a part of the value as JSON, and reads that. */
export type Detour = (edge: Edge, value: unknown, depth: number) => unknown;

/** The innermost conversion. It may open only so many containers: where many share their content, they have no end. */
export const running = { containersLeft: 0, detour: undefined as Detour | undefined };

export function giveUp(): never {
  throw NO_VALUE;
}

export const REFUSING: Convert = () => NO_VALUE;

/** Only JSON carries the spellings that are kept beside a container. */
function mayOpen(container: object, depth: number): boolean {
  if (depth === 0 || --running.containersLeft < 0) giveUp();
  return notesOf(container) === undefined;
}

/** Any object but a plain one may be written in a way of its own. */
export function opensObject(value: unknown, depth: number): value is Members {
  if (typeof value !== "object" || value === null) return false;
  return Object.getPrototypeOf(value) === Object.prototype && mayOpen(value, depth);
}

function opensArray(value: unknown, depth: number): value is unknown[] {
  return Array.isArray(value) && mayOpen(value, depth);
}

/**
 * A copy of JSON that would come back unchanged, and else NO_VALUE. For `t.json`, a large integer might come back as a
 * `bigint`, and under some options any number might change.
 */
export function copyJson(value: unknown, depth: number, keepsNumbers = true): unknown {
  if (typeof value === "string" || typeof value === "boolean" || value === null) return value;
  if (typeof value === "number") return keepsNumbers && Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value : NO_VALUE;
  if (opensArray(value, depth)) {
    const array = Array<unknown>(value.length);
    for (let index = 0; index < array.length; index++)
      if ((array[index] = copyJson(value[index], depth - 1, keepsNumbers)) === NO_VALUE) return NO_VALUE;
    return array;
  }
  if (!opensObject(value, depth)) return NO_VALUE;
  const copy = {};
  for (const key in value) {
    const member = copyJson(value[key], depth - 1, keepsNumbers);
    if (member === NO_VALUE) return member;
    putOwn(copy, key, member);
  }
  return copy;
}

/** For a value that the cell of a load has not taken. It gives NO_VALUE for a `null` that is to be skipped. */
export function convertOther(load: Load, value: unknown, depth: number): unknown {
  if (value === null && load.keepsNull) return value;
  return (running.detour as Detour)(load.edge, value, depth);
}

/** Like the load itself, it takes any value. */
export function useOf(compiler: ParsedCompiler, load: Load): Convert {
  const cell = compiler.cellOf(load.edge.plan);
  return (value, depth) => {
    const made = value === null ? NO_VALUE : cell.convert(value, depth);
    return made === NO_VALUE ? convertOther(load, value, depth) : made;
  };
}

function convertScalar({ name, isExact }: ScalarPlan, features: Features): Convert {
  const keepsNumbers = !isExact || !hasNumberOptions(features);
  if (name === "unknown") return (value, depth) => copyJson(value, depth, keepsNumbers);
  // The JSON of -0 has a fraction, and that of NaN has quotes.
  const isPlain = (value: unknown): value is number => Number.isFinite(value) && !Object.is(value, -0);
  if (name === "decimal") return (value) => (isPlain(value) ? String(value) : NO_VALUE);
  if (name === "bigint") return (value) => (isPlain(value) && Number.isSafeInteger(value) ? BigInt(value) : NO_VALUE);
  const { fits } = PRIMITIVES[name];
  return (value) => (fits(value) && (typeof value !== "number" || isPlain(value)) ? value : NO_VALUE);
}

function convertArray(compiler: ParsedCompiler, { container, element }: ArrayProgram): Convert {
  const convert = useOf(compiler, element);
  return (value, depth) => {
    if (!opensArray(value, depth)) return NO_VALUE;
    const array = Array<unknown>(value.length);
    for (let index = 0; index < array.length; index++) array[index] = convert(value[index], depth - 1);
    const kept = element.skipsNull ? array.filter((each) => each !== NO_VALUE) : array;
    return container === "set" ? new Set(kept) : kept;
  };
}

function convertMap(compiler: ParsedCompiler, { container, value: load }: MapProgram): Convert {
  const convert = useOf(compiler, load);
  return (value, depth) => {
    if (!opensObject(value, depth)) return NO_VALUE;
    const entries = container === "map" ? new Map<string, unknown>() : undefined;
    const result = entries ?? {};
    for (const key in value) {
      const member = value[key];
      const made = member === undefined ? NO_VALUE : convert(member, depth - 1);
      if (made === NO_VALUE) continue;
      if (entries) entries.set(key, made);
      else putOwn(result, key, made);
    }
    return result;
  };
}

/** Where the exact text of one property decides, or which properties are present. */
function convertHierarchy(compiler: ParsedCompiler, plan: HierarchyPlan): Convert {
  const { placement, property, choices, variants } = plan;
  if (compiler.features.acceptCaseInsensitiveProperties) return REFUSING;
  const cells = variants.map(({ edge }) => compiler.cellOf(edge.plan));
  const hidden = variants.map(({ hidesId }) => (hidesId && placement === "property" ? property : undefined));
  const choose = (value: Members): unknown => {
    if (placement === "property") return choices.get(value[property] as string);
    if (placement !== "presentProperty") return undefined;
    for (const [name, choice] of choices) if (Object.hasOwn(value, name) && value[name] !== undefined) return choice;
    return undefined;
  };
  return (value, depth) => {
    // An instance may be written with another id. A subtype's own cell takes only a plain object.
    const choice = typeof value === "object" && !Array.isArray(value) ? choose(value as Members) : undefined;
    return typeof choice === "number" ? cells[choice].convert(value, depth, hidden[choice]) : NO_VALUE;
  };
}

/** For any program but an object's. These gain little from generated code. */
export function interpretParsed(compiler: ParsedCompiler, program: ReadProgram): Convert {
  if (program.kind === "array") return convertArray(compiler, program);
  if (program.kind === "map") return program.readKey ? REFUSING : convertMap(compiler, program);
  if (program.kind === "convert") {
    const { convert } = program;
    const input = compiler.cellOf(program.input.edge.plan);
    return (value, depth) => {
      const json = input.convert(value, depth);
      return json === NO_VALUE ? json : convert(json as never);
    };
  }
  const { plan } = program;
  if (plan.kind === "hierarchy" && program.kind === "choice") return convertHierarchy(compiler, plan);
  if (plan.kind === "shapes" && program.kind === "choice") {
    const cells = new Map(Object.entries(plan.cases).map(([shape, edge]) => [shape, compiler.cellOf(edge.plan)]));
    return (value, depth) => {
      const cell = cells.get(Array.isArray(value) ? "array" : typeof value);
      return cell ? cell.convert(value, depth) : NO_VALUE;
    };
  }
  if (plan.kind === "scalar") return convertScalar(plan, compiler.features);
  if (plan.kind !== "enum") return REFUSING;
  return (value) => plan.constants[plan.names.get(value as string) ?? -1]?.value ?? NO_VALUE;
}
