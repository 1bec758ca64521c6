// A TypeScript class has one constructor. It stands for the creator that reads objects, or else for the only delegate.
import {
  memberAt,
  type ClassModel,
  type Constant,
  type Creator,
  type CreatorParameter,
  type Member,
} from "../../model/model.js";
import { freeName, identifierFor } from "../../model/names.js";
import { access, call, print, wrap, type Code } from "../typescript/code.js";
import { constantText, staticType } from "../typescript/values.js";
import { BodyText } from "./body-text.js";
import type { FileScope } from "./file-scope.js";

const NO_CREATOR: Creator = { parameters: [], constants: new Map() };

export function primaryCreator({ creator, delegates }: ClassModel): Creator {
  return creator ?? (delegates.length === 1 ? delegates[0] : NO_CREATOR);
}

/** Whether the class's own body declares the member, rather than leaving it to the superclass. */
export function isDeclaredHere(member: Member, model: ClassModel): boolean {
  const above = memberAt(model.superclass?.model, member.key)?.storage;
  const { storage } = member;
  if (!above || above.kind !== storage.kind || storage.kind === "getter") return true;
  return storage.kind === "constant" && above.kind === "constant" && !isSame(storage.value, above.value);
}

export function isUndefined(constant: Constant): boolean {
  return constant.kind === "literal" && constant.value === undefined;
}

export function isSame(a: Constant, b: Constant): boolean {
  const flatten = (constant: Constant): string =>
    JSON.stringify(constant, (name, value: unknown) =>
      name === "model" ? (value as ClassModel).name : typeof value === "bigint" ? `${value}` : value,
    );
  return flatten(a) === flatten(b);
}

/** What a field holds after the constructor, unless that is an argument. */
export function startValue(member: Member, model: ClassModel): Constant | undefined {
  return member.storage.kind === "field"
    ? (primaryCreator(model).constants.get(member.key) ?? member.storage.initial)
    : undefined;
}

/** The field that an argument ends up in; none for a constant. */
export function targetKey({ key }: CreatorParameter, model: ClassModel): string | undefined {
  const storage = memberAt(model, key)?.storage;
  return storage?.kind === "alias" ? storage.key : storage?.kind === "field" ? key : undefined;
}

/** A parameter that allows no `null` and has no default must be given. */
export function isMandatory({ fallback, type }: CreatorParameter): boolean {
  return isUndefined(fallback) && !type.nullable;
}

/** Stands where the compiler wants an argument that only a later assignment has. */
export const PLACEHOLDER = "undefined as never";

export function parameterText(parameter: CreatorParameter, name: string, scope: FileScope): string {
  const { type, fallback } = parameter;
  return `${name}: ${staticType(type, scope)}${isMandatory(parameter) ? "" : ` = ${constantText(fallback, scope)}`}`;
}

/** The members whose type has no `null`, though what is assigned to them may have. */
export function presentKeys({ members }: ClassModel): Set<string> {
  return new Set(members.filter(({ isPresent }) => isPresent).map(({ key }) => key));
}

export function constructorText(model: ClassModel, scope: FileScope): string | undefined {
  const { parameters, code } = primaryCreator(model);
  const present = presentKeys(model);
  const printer = code && new BodyText(code.routine.steps, scope, { present });
  const stored = ({ key, type }: Member, value: string): string => {
    const isOneWord = !value.includes(" ");
    // The parameter keeps Java's type, where the member has that of its type id.
    if (type.literals) {
      const held = staticType({ ...type, nullable: type.nullable && !present.has(key) }, scope);
      return `${isOneWord ? value : `(${value})`} as ${held}`;
    }
    return present.has(key) && isOneWord ? `${value}!` : value;
  };
  const parent = model.superclass?.model;
  const above = parent ? primaryCreator(parent).parameters : [];
  const locals = new Set<string>();
  const values = new Map<string, string>();
  const list = parameters.map((parameter, index): Code => {
    if (code && printer) return parameterText(parameter, printer.name(code.routine.parameters[index]), scope);
    const { fallback, replacesNull } = parameter;
    const target = targetKey(parameter, model);
    // A parameter must not hide a type that a default value names.
    const isTaken = (name: string): boolean => locals.has(name) || scope.imports.global(name) !== name;
    const local = freeName(identifierFor(target === undefined ? `_${parameter.key}` : parameter.key), isTaken);
    locals.add(local);
    const text = constantText(fallback, scope);
    if (target !== undefined)
      values.set(target, replacesNull && !isUndefined(fallback) ? `${local} ?? ${text}` : local);
    return parameterText(parameter, local, scope);
  });

  const passed = above.map((parameter): string => {
    const key = targetKey(parameter, parent as ClassModel);
    const member = key === undefined ? undefined : memberAt(model, key);
    const start = member && startValue(member, model);
    const given = key === undefined ? undefined : values.get(key);
    if (given !== undefined) return given;
    if (start && !isUndefined(start) && !isSame(start, parameter.fallback)) return constantText(start, scope);
    return isMandatory(parameter) ? PLACEHOLDER : "undefined";
  });
  while (passed.at(-1) === "undefined") passed.pop();

  const handedUp = new Set(above.map((parameter) => targetKey(parameter, parent as ClassModel)));
  const assignments = model.members.flatMap((member): string[] => {
    const [isOwn, start] = [isDeclaredHere(member, model), startValue(member, model)];
    if (!start || (!isOwn && handedUp.has(member.key))) return [];
    const before = isOwn ? start : startValue(memberAt(parent, member.key) as Member, parent as ClassModel);
    const isNew = before && !isSame(start, before) && !isUndefined(start);
    const value = values.get(member.key) ?? (isNew ? constantText(start, scope) : undefined);
    return value === undefined ? [] : [`${access("this", member.key)} = ${stored(member, value)};`];
  });

  const lines = [...assignments, ...(code && printer ? printer.lines(code.routine.steps) : [])];
  if (list.length + above.length + lines.length === 0) return undefined;
  const body = parent ? [wrap("", call("super", ...passed), ";"), ...lines] : lines;
  return [print(wrap("", call("constructor", ...list), " {"), 1), ...body.map((line) => print(line, 2)), "  }"].join(
    "\n",
  );
}
