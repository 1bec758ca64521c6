// The declaration of one member of a class, in a form that TypeScript accepts beside those of its supertypes.
import { familyOf } from "../../java/inheritance.js";
import type { TypeDeclaration } from "../../java/syntax.js";
import { erased, instantiate, isAssignable } from "../../model/compatibility.js";
import { isBox, isInterface, memberAt, type ClassModel, type Member, type ValueType } from "../../model/model.js";
import { access, key } from "../typescript/code.js";
import { constantText, staticType } from "../typescript/values.js";
import { BodyText } from "./body-text.js";
import {
  isDeclaredHere,
  isSame,
  isUndefined,
  PLACEHOLDER,
  presentKeys,
  primaryCreator,
  startValue,
  targetKey,
} from "./constructors.js";
import type { FileScope } from "./file-scope.js";

export type ModelOf = (declaration: TypeDeclaration) => ClassModel | undefined;

/** The class itself, and those of its subtypes that are in the output. */
function familyModels(model: ClassModel, modelOf: ModelOf): ClassModel[] {
  return familyOf(model.declaration).flatMap((each) => modelOf(each) ?? []);
}

/** The declaration that the class has for a member: its own, or the one that it inherits. */
function declarationOf(member: Member, model: ClassModel): { own: Member; owner: ClassModel } {
  if (isDeclaredHere(member, model)) return { own: member, owner: model };
  const above = model.superclass?.model as ClassModel;
  return declarationOf(memberAt(above, member.key) as Member, above);
}

/** The type of that declaration, with the type arguments that the class gives. */
function inheritedType(member: Member, model: ClassModel): ValueType {
  if (!model.superclass || isDeclaredHere(member, model)) return heldType(member);
  const { model: above, args } = model.superclass;
  return instantiate(inheritedType(memberAt(above, member.key) as Member, above), args);
}

/** A constant has its own value as its type, which lets a `switch` narrow, unless a subtype has another value. */
function isFixed(member: Member, model: ClassModel, modelOf: ModelOf): boolean {
  if (member.storage.kind !== "constant") return false;
  const { value } = member.storage;
  const hasValue = (owner: ClassModel): boolean => {
    const storage = memberAt(owner, member.key)?.storage;
    return storage?.kind === "constant" && isSame(storage.value, value);
  };
  const isSimple = value.kind === "enum" || (value.kind === "literal" && /^(string|boolean)$/.test(typeof value.value));
  const family = familyModels(model, modelOf);
  if (!isSimple || !family.every(hasValue)) return false;
  // A class that implements an interface may inherit the member from one whose other subclasses change it.
  const declarers = new Set(family.map((each) => declarationOf(memberAt(each, member.key) as Member, each).owner));
  return !isInterface(model) || [...declarers].every((each) => familyModels(each, modelOf).every(hasValue));
}

/** `name?: T` for a type that has `undefined`. */
function typed(name: string, type: ValueType, isOptional: boolean, scope: FileScope): string {
  if (!isOptional) return `${name}: ${staticType(type, scope)}`;
  return `${name}?: ${staticType(isBox(type) ? { ...type, nullable: false } : type, scope)}`;
}

function isSetByConstructor(member: Member, model: ClassModel): boolean {
  const { parameters, code } = primaryCreator(model);
  return code
    ? code.overwrites.has(member.key)
    : parameters.some((parameter) => targetKey(parameter, model) === member.key);
}

/** Whether a field has the same name in a superclass, so that declaring it without a value would reset that. */
function overridesField(member: Member, model: ClassModel): boolean {
  const above = memberAt(model.superclass?.model, member.key);
  return above !== undefined && above.storage.kind !== "abstract";
}

/** Whether the class has the member as `name?:`, by its own declaration or an inherited one. */
function isDeclaredOptional(given: Member, user: ClassModel): boolean {
  const { own: member, owner: model } = declarationOf(given, user);
  const { type, storage } = member;
  const above = memberAt(model.superclass?.model, member.key);
  // A type parameter does not show that its argument may be undefined, and a subclass cannot make a member optional.
  if (above && !isDeclaredOptional(above, model.superclass?.model as ClassModel)) return false;
  if (isAbstract(member, model)) return storage.kind === "computed" || (isBox(type) && type.nullable);
  if (storage.kind !== "field" && storage.kind !== "computed") return false;
  if (isSetByConstructor(member, model) || overridesField(member, model)) return false;
  const start = startValue(member, model);
  return !start || (isUndefined(start) && heldType(member).nullable);
}

function isAbstract({ storage }: Member, model: ClassModel): boolean {
  return isInterface(model) || storage.kind === "abstract";
}

/**
 * An interface's member admits what each subtype has under its name. In Java, a subtype may inherit that from a class
 * that knows nothing of the interface, where it may be optional, or be read as another type than its getter gives.
 */
function interfaceMemberText(member: Member, model: ClassModel, modelOf: ModelOf, scope: FileScope): string {
  const subtypes = familyModels(model, modelOf).flatMap((owner) => {
    const own = memberAt(owner, member.key);
    return own ? [{ own, owner }] : [];
  });
  const isOptional = subtypes.some(({ own, owner }) => isDeclaredOptional(own, owner));
  const types = subtypes.map(({ own, owner }) => {
    return erased(canNarrow(own) ? heldType(own) : inheritedType(own, owner));
  });
  const others = types.filter((type) => !isAssignable(type, erased(member.type)));
  const otherTexts = new Set(others.map((type) => staticType(type, scope)));
  return [typed(key(member.key), member.type, isOptional, scope), ...otherTexts].join(" | ");
}

function fieldText(member: Member, model: ClassModel, scope: FileScope): string {
  const { storage } = member;
  const type = heldType(member);
  const name = key(member.key);
  const isArgument = isSetByConstructor(member, model);
  const start = startValue(member, model);
  // A final field stays open where a subclass or an alias assigns it, or where nothing else would give it a value.
  const isAssigned =
    model.declaration.subtypes.length > 0 ||
    Boolean(model.build ?? member.settings?.setter) ||
    [model.creator, ...model.delegates].some((creator) => creator?.factory) ||
    model.members.some((other) => other.storage.kind === "alias" && other.storage.key === member.key);
  const modifier = storage.kind === "field" && storage.final && isArgument && !isAssigned ? "readonly " : "";
  // A declared field would be stored twice: as `undefined`, and by the constructor.
  if (isArgument) return `${member.inherited ? "" : "declare "}${modifier}${typed(name, type, false, scope)};`;
  if (isDeclaredOptional(member, model)) return `${typed(name, type, true, scope)};`;
  if (!start || isUndefined(start)) {
    if (!overridesField(member, model)) return `${typed(`${name}!`, type, false, scope)};`;
    return `${typed(name, type, false, scope)} = ${isBox(type) && type.nullable ? "undefined" : PLACEHOLDER};`;
  }
  return `${type.kind === "scalar" && type.primitive ? name : typed(name, type, false, scope)} = ${constantText(start, scope)}${member.isPresent && start.kind === "literal" && start.value === null ? "!" : ""};`;
}

function heldType({ type, isPresent }: Member): ValueType {
  return isPresent ? { ...type, nullable: false } : type;
}

export function memberLines(member: Member, model: ClassModel, modelOf: ModelOf, scope: FileScope): string[] {
  const { type, storage } = member;
  const name = key(member.key);
  const override = member.inherited ? "override " : "";
  const fixed = storage.kind === "constant" && isFixed(member, model, modelOf) ? storage.value : undefined;
  if (isAbstract(member, model)) {
    const head = `abstract ${override}readonly`;
    if (fixed) return [`${head} ${name}: ${fixed.kind === "enum" ? "typeof " : ""}${constantText(fixed, scope)};`];
    if (model.declaration.kind === "interface")
      return [`${head} ${interfaceMemberText(member, model, modelOf, scope)};`];
    return [`${head} ${typed(name, type, isDeclaredOptional(member, model), scope)};`];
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

/** Whether a class that inherits the member can give it a narrower type. */
function canNarrow({ storage }: Member): boolean {
  return storage.kind === "field" || storage.kind === "abstract";
}

/** A member of the superclass that this class knows to be of a narrower type. */
export function narrowingLines(member: Member, model: ClassModel, scope: FileScope, scratch: FileScope): string[] {
  const above = memberAt(model.superclass?.model, member.key);
  if (!above || !canNarrow(member)) return [];
  const isNarrower =
    staticType(member.type, scratch) !== staticType(instantiate(above.type, model.superclass?.args ?? []), scratch);
  if (!isNarrower) return [];
  const text = typed(key(member.key), heldType(member), isDeclaredOptional(member, model), scope);
  return [`${member.storage.kind === "abstract" ? "abstract override readonly" : "declare"} ${text};`];
}
