// The properties of a class under their JSON names, since no mapper stands between the JSON and the instance.
import { translateName } from "../../../plan/naming.js";
import type { ClassModel, Constant, Member } from "../../model/model.js";
import type { Use } from "../constraints/uses.js";
import { inheritedSetting } from "../../model/family.js";
import { OTHER_TARGET, type Output } from "./output.js";

export interface Property {
  readonly name: string;
  readonly member: Member;
  /** What it holds when the JSON lacks it. */
  readonly initial: Constant | undefined;
}

function initialOf({ key, storage }: Member, { creator }: ClassModel): Constant | undefined {
  if (storage.kind === "constant") return storage.value;
  if (storage.kind !== "field") return undefined;
  const argument = creator?.parameters.find((parameter) => parameter.key === key);
  return argument?.fallback ?? creator?.constants.get(key) ?? storage.initial;
}

export function propertiesOf(model: ClassModel): Property[] {
  const naming = inheritedSetting(model, "naming");
  const ignoring = inheritedSetting(model, "ignoreProperties") ?? [];
  const ignored =
    "length" in ignoring ? ignoring : ignoring.allowGetters || ignoring.allowSetters ? [] : (ignoring.value ?? []);
  const included = inheritedSetting(model, "includeProperties");
  const properties = model.members.flatMap((member): Property[] => {
    const { settings, key } = member;
    if (!settings || settings.ignore) return [];
    const name = settings.name ?? translateName(settings.implicitName ?? key, naming);
    return ignored.includes(name) || included?.includes(name) === false
      ? []
      : [{ name, member, initial: initialOf(member, model) }];
  });
  return [...new Map(properties.map((property) => [property.name, property])).values()];
}

/** All constraints of a member: class-validator drops the inherited ones of a property that is decorated again. */
export function usesOf(member: Member, model: ClassModel, output: Output): Use[] {
  const parent = model.superclass?.model;
  const inherited = parent?.members.find(({ key }) => key === member.key);
  return [...(parent && inherited ? usesOf(inherited, parent, output) : []), ...output.reader.ofMember(member)];
}

/** Reports the parts of Jackson's model that only a mapper can honour. */
export function reportUnsupported(model: ClassModel, properties: readonly Property[], output: Output): void {
  const { diagnostics, job } = output;
  const { position } = model.declaration;
  const lacks = (feature: string): string => `The class-validator target has nothing for ${feature}.`;
  if (model.anySetter || model.anyGetter)
    diagnostics.warn(position, lacks("@JsonAnySetter and @JsonAnyGetter"), OTHER_TARGET);
  if (model.delegates.length > 0 && !model.value)
    diagnostics.warn(position, lacks("a delegating creator"), OTHER_TARGET);
  for (const { name } of model.settings.annotations ?? []) diagnostics.warn(position, lacks(`@${name}`), OTHER_TARGET);
  if (model.settings.format?.shape === "ARRAY") diagnostics.warn(position, lacks("@JsonFormat"), OTHER_TARGET);
  for (const member of model.members) {
    const { settings, type } = member;
    const warn = (feature: string): void => diagnostics.warn(member.position, lacks(feature), OTHER_TARGET);
    if (!properties.some((property) => property.member === member)) {
      if (output.reader.ofMember(member).length > 0) warn("constraints on a member that is no JSON property");
      continue;
    }
    if (settings?.unwrapped) warn("@JsonUnwrapped");
    if (settings?.alias?.length) warn("@JsonAlias");
    for (const { name } of settings?.annotations ?? []) warn(`@${name}`);
    if (settings?.format) warn("@JsonFormat");
    if (job.long === "bigint" && type.kind === "scalar" && type.name === "long")
      warn("--long bigint: a long is a number");
  }
}

/** It has instances of its own. A `@JsonValue` class has none here, since its JSON is no object. */
export function isConcrete(model: ClassModel): boolean {
  return !model.abstract && !model.value;
}
