// Classes for JSON that has no properties of known types. A property holds such JSON as it is, but a root and a member
// of a hierarchy need a class.
import { text } from "../java/annotations.js";
import { typeOfDeclaration } from "../java/inheritance.js";
import type { TypeDeclaration } from "../java/syntax.js";
import { directSupertypesOf } from "../model/family.js";
import {
  literal,
  scalar,
  type ClassBody,
  type ClassModel,
  type ClassType,
  type Member,
  type ValueType,
} from "../model/model.js";
import { freeName } from "../model/names.js";
import { jackson, unbundled } from "./annotations.js";
import { containerAnnotations, containerSupertype } from "./container-classes.js";
import type { Context } from "./context.js";
import { Initials } from "./initial.js";
import { MemberTable } from "./member-table.js";
import { valueSettings } from "./settings.js";
import { supertypesOf } from "./supertypes.js";
import { fallback, TypeConverter } from "./types.js";

export function needsWrapper(declaration: TypeDeclaration, context: Context): boolean {
  return context.obstacleOf(declaration) !== undefined || containerSupertype(declaration) !== undefined;
}

function holder(key: string, type: ValueType, { position }: TypeDeclaration, doc: string): Member {
  const initial = type.kind === "map" && !type.nullable ? ({ kind: "map", entries: [] } as const) : literal(null);
  const storage = { kind: "field", javaName: key, initial, final: false } as const;
  return { key, type, storage, inherited: false, sites: [], position, doc: `/** ${doc} */` };
}

/** The class keeps every property that it does not declare. */
export function withOtherProperties(body: ClassBody, declaration: TypeDeclaration): ClassBody {
  if (body.value || (declaration.kind === "interface" && !body.isWrapper)) return body;
  for (let above: ClassBody | undefined = body; above; above = above.superclass?.model) {
    if (above.anySetter ?? above.anyGetter) return body;
  }
  const key = freeName("otherProperties", (name) => body.members.some((member) => member.key === name));
  const [name, element] = [{ ...scalar("string"), nullable: false }, fallback()];
  const type: ValueType = { kind: "map", key: name, element, nullable: false, annotations: [] };
  const member = holder(key, type, declaration, "The properties whose types the Java sources do not show.");
  const use = { member: key, type: element };
  return { ...body, members: [...body.members, member], anySetter: use, anyGetter: use };
}

export function hierarchiesAbove({
  superclass,
  interfaces,
}: Pick<ClassBody, "superclass" | "interfaces">): ClassModel[] {
  return directSupertypesOf({ superclass, interfaces }).flatMap(({ model }) => [
    ...((model.settings.typeInfo ?? model.settings.subtypes ?? model.infobip ?? model.resolver) ? [model] : []),
    ...hierarchiesAbove(model),
  ]);
}

/** The member is read and written as it comes, whatever accessors Java has for it. */
export function unrestricted(member: Member): Member {
  const { settings, storage } = member;
  if (!settings) return member;
  const access = storage.kind === "field" || storage.kind === "computed" ? undefined : "READ_ONLY";
  const lifted = { getterOnly: undefined, required: undefined, final: undefined, inferred: undefined };
  return {
    ...member,
    settings: { ...settings, ...lifted, access: settings.access === "WRITE_ONLY" ? "WRITE_ONLY" : access },
  };
}

function inheritedMembers(
  superclass: ClassType | undefined,
  interfaces: readonly ClassType[],
  context: Context,
): Member[] {
  const table = new MemberTable(superclass, interfaces, new Initials(context), context.diagnostics);
  const above = directSupertypesOf({ superclass, interfaces }).flatMap(({ model }) => model.members);
  return table.complete(false).map((member) => {
    const settings = above.find((each) => each.key === member.key && each.settings)?.settings;
    return unrestricted({ ...member, settings });
  });
}

export function wrapperBodyOf(declaration: TypeDeclaration, context: Context): ClassBody {
  // A wrapper is not generic, so a type parameter stands for its bound.
  const types = new TypeConverter({ ...declaration, typeParameters: [] }, context);
  const type = { ...types.convert(typeOfDeclaration(declaration)), nullable: false };
  const isSubtype = declaration.kind !== "enum" && !declaration.modifiers.has("abstract");
  const supertypes = isSubtype ? supertypesOf(declaration, types, context) : { interfaces: [] };
  const bases = hierarchiesAbove(supertypes);
  const typeName = text(jackson(unbundled(declaration.annotations), "JsonTypeName"));
  const empty: ClassBody = {
    typeParameters: [],
    interfaces: [],
    members: [],
    writeOrder: [],
    ignored: new Map(),
    delegates: [],
    settings: { annotated: true, typeName },
    abstract: false,
    isWrapper: true,
  };
  const members = bases.length > 0 ? inheritedMembers(supertypes.superclass, supertypes.interfaces, context) : [];
  const isObject =
    members.length > 0 || bases.some(({ settings }) => !settings.typeInfo?.include?.startsWith("WRAPPER"));
  if (isObject) {
    const writeOrder = members.filter(({ settings }) => settings).map(({ key }) => key);
    const creator = { parameters: [], constants: new Map() };
    return withOtherProperties({ ...empty, ...supertypes, members, writeOrder, creator }, declaration);
  }
  const value = holder("value", type, declaration, "The whole JSON value.");
  return {
    ...empty,
    ...(bases.length > 0 && supertypes),
    members: [value],
    delegates: [{ parameters: [{ key: value.key, type, fallback: literal(undefined) }], constants: new Map() }],
    value: { member: value.key, type },
    valueSettings: valueSettings(containerAnnotations(typeOfDeclaration(declaration)), context),
  };
}
