// Gives each subtype its type id as a member of literal type, so that a `switch` narrows. Neither reading nor writing
// looks at that member.
import { typePropertyOf } from "../../plan/family.js";
import { familiesOf, idsOf, lineageOf } from "../model/family.js";
import type { ClassModel, Constant, Member, TypeIdMember, TypeInfo, TypeModel } from "../model/model.js";
import { revise } from "./drafts.js";

/** How the JSON of a class says which class it is. */
interface Tag {
  readonly info: TypeInfo;
  readonly name: string;
  /** The first is written. */
  readonly ids: readonly string[];
}

function tagUnder(root: ClassModel, model: ClassModel, lineage: readonly ClassModel[]): Tag | undefined {
  const info = root.settings.typeInfo as TypeInfo;
  const { use = "NAME", include = "PROPERTY" } = info;
  if (use === "NONE" || use === "DEDUCTION" || (include !== "PROPERTY" && include !== "EXISTING_PROPERTY"))
    return undefined;
  const listers = [...lineageOf(root), ...lineage.filter((each) => lineageOf(each).includes(root)).reverse()];
  const listed = listers.flatMap(({ settings }) => settings.subtypes ?? []);
  const ids = idsOf(model, info, root, listed);
  return { info, name: typePropertyOf({ use, property: info.property }), ids };
}

/** Undefined if the id is no property, or if two hierarchies give the class different ids under one name. */
function tagOf(model: ClassModel): Tag | undefined {
  const lineage = lineageOf(model);
  const roots = lineage.filter(({ settings }) => settings.typeInfo);
  const [tag, ...others] = roots.map((root) => tagUnder(root, model, lineage));
  const contradicts = (other: Tag | undefined): boolean =>
    other !== undefined && other.name === tag?.name && other.ids[0] !== tag.ids[0];
  return model.isWrapper || (!model.abstract && others.some(contradicts)) ? undefined : tag;
}

/** Whether the class uses the name itself, for a member or in JSON. */
function hasName({ members, methods }: ClassModel, name: string): boolean {
  const isInherited = name in Object.prototype || name === "toJSON";
  return (
    isInherited || methods?.has(name) || members.some(({ key, settings }) => key === name || settings?.name === name)
  );
}

function valueOf(constant: Constant): unknown {
  return constant.kind === "literal" ? constant.value : constant.kind === "enum" ? constant.name : constant;
}

/** A field of Java's own that holds the id. Its type is narrowed if only that id, or else `null`, can get into it. */
function narrowed(member: Member, model: ClassModel, { info, name, ids }: Tag): Member {
  const { key, type, storage, settings } = member;
  if (!settings || (settings.name ?? key) !== name || storage.kind !== "field" || settings.setter) return member;
  const literals =
    type.kind === "enum"
      ? type.model.constants.filter(({ json }) => ids.includes(`${json}`)).map((constant) => constant.name)
      : ids.filter(() => type.kind === "scalar" && type.name === "string");
  const parameter = model.creator?.parameters.find((each) => each.key === key);
  const start = valueOf(parameter?.fallback ?? model.creator?.constants.get(key) ?? storage.initial);
  const startsAsId = literals.includes(start as string);
  const getsId = info.visible === true && (start === null || start === undefined);
  if (literals.length === 0 || !(startsAsId || getsId)) return member;
  return { ...member, type: { ...type, literals }, isPresent: member.isPresent || startsAsId };
}

/** Whether translated code may assign to any field. */
function runsCode(model: ClassModel): boolean {
  return lineageOf(model).some(
    ({ creator, delegates, build }) => Boolean(creator?.code ?? creator?.factory ?? build) || delegates.length > 0,
  );
}

export function addTypeIds(types: Iterable<TypeModel>): void {
  const classes = [...types].filter((model) => model.kind === "class");
  const tags = new Map(classes.map((model) => [model, tagOf(model)]));
  const families = familiesOf(classes);
  const memberOf = (model: ClassModel): TypeIdMember | undefined => {
    const [tag, family] = [tags.get(model), families(model)];
    if (!tag || family.some((each) => tags.get(each)?.name !== tag.name || hasName(each, tag.name))) return undefined;
    // A program may add subtypes to what is not sealed, and their ids are not known.
    const isOpen = (each: ClassModel): boolean => each.abstract && !each.declaration.modifiers.has("sealed");
    const concrete = family.filter((each) => !each.abstract);
    return {
      key: tag.name,
      own: model.abstract ? undefined : tag.ids[0],
      all: lineageOf(model).every((each) => isOpen(each) || !tags.get(each))
        ? undefined
        : [...new Set(concrete.map((each) => (tags.get(each) as Tag).ids[0]))],
    };
  };

  for (const [model, tag] of tags) {
    const typeId = memberOf(model);
    if (typeId) revise(model, { typeId });
    // A default gets whatever id there is.
    else if (tag && families(model).length === 1 && tag.info.defaultImpl !== model && !runsCode(model))
      revise(model, { members: model.members.map((member) => narrowed(member, model, tag)) });
  }
}
