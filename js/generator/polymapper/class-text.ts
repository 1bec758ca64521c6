// The declaration of a class. An interface becomes an abstract class, so that it is a value too.
import type { Routine } from "../bodies/code.js";
import { familyOf } from "../java/inheritance.js";
import type { TypeDeclaration } from "../java/syntax.js";
import { isBox, memberAt, type ClassModel, type ClassType, type Member, type ValueType } from "../model.js";
import { access, key, print } from "../typescript/code.js";
import { docComment } from "../typescript/doc.js";
import { constantText, staticType, typeArguments, typeParameterList } from "../typescript/values.js";
import { BodyText } from "./body-text.js";
import {
  constructorText,
  isDeclaredHere,
  isSame,
  isUndefined,
  presentKeys,
  primaryCreator,
  startValue,
  targetKey,
} from "./constructors.js";
import type { FileScope } from "./file-scope.js";

export type ModelOf = (declaration: TypeDeclaration) => ClassModel | undefined;

/** A constant has its own value as its type, which lets a `switch` narrow, unless a subtype has another value. */
function isFixed(member: Member, model: ClassModel, modelOf: ModelOf): boolean {
  if (member.storage.kind !== "constant") return false;
  const { value } = member.storage;
  const hasValue = (owner: ClassModel): boolean => {
    const storage = memberAt(owner, member.key)?.storage;
    return storage?.kind === "constant" && isSame(storage.value, value);
  };
  const isSimple = value.kind === "enum" || (value.kind === "literal" && /^(string|boolean)$/.test(typeof value.value));
  return (
    isSimple &&
    familyOf(model.declaration)
      .flatMap((each) => modelOf(each) ?? [])
      .every(hasValue)
  );
}

/** `name?: T` for a type that has `undefined`. */
function typed(name: string, type: ValueType, isOptional: boolean, scope: FileScope): string {
  if (!isOptional) return `${name}: ${staticType(type, scope)}`;
  return `${name}?: ${staticType(isBox(type) ? { ...type, nullable: false } : type, scope)}`;
}

function fieldText(member: Member, model: ClassModel, scope: FileScope): string {
  const { storage } = member;
  const type = heldType(member);
  const name = key(member.key);
  const { parameters, code } = primaryCreator(model);
  const isArgument = code
    ? code.overwrites.has(member.key)
    : parameters.some((parameter) => targetKey(parameter, model) === member.key);
  const start = startValue(member, model);
  // A final field stays open where a subclass or an alias assigns it, or where nothing else would give it a value.
  const isAssigned =
    model.declaration.subtypes.length > 0 ||
    Boolean(model.build ?? member.settings?.setter) ||
    [model.creator, ...model.delegates].some((creator) => creator?.factory) ||
    model.members.some((other) => other.storage.kind === "alias" && other.storage.key === member.key);
  const modifier = storage.kind === "field" && storage.final && isArgument && !isAssigned ? "readonly " : "";
  if (isArgument) return `${modifier}${typed(name, type, false, scope)};`;
  if (!start || isUndefined(start))
    return `${type.nullable || !start ? typed(name, type, true, scope) : typed(`${name}!`, type, false, scope)};`;
  return `${type.kind === "scalar" && type.primitive ? name : typed(name, type, false, scope)} = ${constantText(start, scope)}${member.isPresent && start.kind === "literal" && start.value === null ? "!" : ""};`;
}

function heldType({ type, isPresent }: Member): ValueType {
  return isPresent ? { ...type, nullable: false } : type;
}

/** The translated getters and setters, but for those that the class inherits as they are. */
function methodTexts(model: ClassModel, scope: FileScope, scratch: FileScope): string[] {
  const textOf = (name: string, routine: Routine, where: FileScope): string => {
    const isGetter = routine.parameters.length === 0;
    // An override may give null where this one does not.
    const result =
      isGetter && model.declaration.subtypes.length > 0 ? { ...routine.result, nullable: true } : routine.result;
    return new BodyText(routine.steps, where, { present: presentKeys(model) }).method(key(name), {
      ...routine,
      result,
    });
  };
  return [...(model.methods ?? [])].flatMap(([name, routine]) => {
    let above = model.superclass?.model;
    while (above && !above.methods?.has(name)) above = above.superclass?.model;
    const inherited = above?.methods?.get(name);
    if (inherited && textOf(name, inherited, scratch) === textOf(name, routine, scratch)) return [];
    return [print(`${inherited ? "override " : ""}${textOf(name, routine, scope)}`, 1)];
  });
}

function memberLines(member: Member, model: ClassModel, modelOf: ModelOf, scope: FileScope): string[] {
  const { type, storage } = member;
  const name = key(member.key);
  const override = member.inherited ? "override " : "";
  const fixed = storage.kind === "constant" && isFixed(member, model, modelOf) ? storage.value : undefined;
  if ((model.declaration.kind === "interface" && !model.isWrapper) || storage.kind === "abstract") {
    const isOptional = storage.kind === "computed" || (isBox(type) && type.nullable);
    const narrow = fixed && `${name}: ${fixed.kind === "enum" ? "typeof " : ""}${constantText(fixed, scope)}`;
    return [`abstract ${override}readonly ${narrow ?? typed(name, type, isOptional, scope)};`];
  }
  if (storage.kind === "constant") {
    return [
      `${override}readonly ${fixed ? name : typed(name, type, false, scope)} = ${constantText(storage.value, scope)};`,
    ];
  }
  if (storage.kind === "getter") {
    const printer = new BodyText(storage.routine.steps, scope, { present: presentKeys(model) });
    return printer.method(`${override}get ${name}`, storage.routine, staticType(heldType(member), scope)).split("\n");
  }
  if (storage.kind !== "alias") return [override + fieldText(member, model, scope)];
  const [target, text] = [access("this", storage.key), staticType(type, scope)];
  return [
    `${override}get ${name}(): ${text} {`,
    `  return ${target};`,
    "}",
    `${override}set ${name}(value: ${text}) {`,
    `  ${target} = value;`,
    "}",
  ];
}

/** A field of the superclass that this class knows to be of a narrower type. */
function narrowingLines(member: Member, model: ClassModel, scope: FileScope, scratch: FileScope): string[] {
  const above = memberAt(model.superclass?.model, member.key);
  if (!above || member.storage.kind !== "field" || model.superclass?.model.typeParameters.length) return [];
  const isNarrower = staticType(member.type, scratch) !== staticType(above.type, scratch);
  return isNarrower ? [`declare ${key(member.key)}: ${staticType(heldType(member), scope)};`] : [];
}

export function classText(model: ClassModel, modelOf: ModelOf, scope: FileScope, scratch: FileScope): string {
  const supertype = ({ model: named, args }: ClassType, use: "type" | "value"): string =>
    scope.name(named, use) + typeArguments(args.map((arg) => staticType(arg, scope)));
  const heritage = [
    ...(model.superclass ? [` extends ${supertype(model.superclass, "value")}`] : []),
    ...(model.interfaces.length > 0
      ? [` implements ${model.interfaces.map((each) => supertype(each, "type")).join(", ")}`]
      : []),
  ].join("");
  const members = model.members.flatMap((member) => {
    const lines = isDeclaredHere(member, model)
      ? memberLines(member, model, modelOf, scope)
      : narrowingLines(member, model, scope, scratch);
    const text = docComment(member.doc, 1) + lines.map((line) => `  ${line}`).join("\n");
    return lines.length === 0 ? [] : [{ text, isGetter: member.storage.kind === "getter" }];
  });
  const [fields, getters] = [false, true].map((kind) =>
    members.filter(({ isGetter }) => isGetter === kind).map(({ text }) => text),
  );
  const body = [fields.join("\n"), constructorText(model, scope), ...getters, ...methodTexts(model, scope, scratch)]
    .filter(Boolean)
    .join("\n\n");
  // The components have their own comments.
  const { doc, kind } = model.declaration;
  const summary = kind === "record" ? doc?.replace(/^[ \t]*\*?[ \t]*@param\s+[^<][^]*?(?=^[\s*]*@|\*\/)/gm, "") : doc;
  const rest = `${heritage} {${body && `\n${body}\n`}}`;
  const head = `export ${model.abstract ? "abstract " : ""}class ${model.name}${typeParameterList(model, rest)}`;
  return docComment(summary) + head + rest;
}
