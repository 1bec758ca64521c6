import type { TypeDeclaration } from "../java/syntax.js";
import { isNullConstant, type ClassBody, type Creator, type Member, type PropertyModel } from "../model/model.js";
import { markedMembers } from "./accessors.js";
import type { Sources } from "./bodies/sources.js";
import { Construction } from "./construction.js";
import type { Context } from "./context.js";
import { infobipOf } from "./infobip.js";
import { introspect } from "./introspection.js";
import { MemberBuilder } from "./members.js";
import { checkReadable } from "./readable.js";
import { classSettings } from "./settings.js";
import { besideValue, catchAllOf, valueOf } from "./special-members.js";
import { supertypesOf } from "./supertypes.js";
import { TypeConverter } from "./types.js";

/** The sources stay within `jackson/`: the model does not have them. */
type SourcedBody = ClassBody & { readonly sources: Sources };

/** A member that allows no `null` need not be in the input if the constructor gives it a value. */
function optionalIfPreset(member: Member, creator: Creator | undefined): Member {
  // A primitive's zero is no value of its own: only a builder that insists on the primitive makes it required.
  if (member.type.kind === "scalar" && member.type.primitive) return member;
  const preset = creator?.constants.get(member.key);
  if (!member.settings?.required || !preset || isNullConstant(preset)) return member;
  return { ...member, settings: { ...member.settings, required: undefined } };
}

export function classBodyOf(declaration: TypeDeclaration, context: Context): SourcedBody {
  const types = new TypeConverter(declaration, context);
  const { superclass, interfaces } = supertypesOf(declaration, types, context);
  const owner = introspect(declaration, context);
  const builder = new MemberBuilder(owner, superclass, interfaces, types, context);
  const construction = new Construction(owner, builder, context);

  // A class with a `@JsonValue` writes no properties, and an interface has no field to keep one in.
  const hasValue = markedMembers(owner.members, "JsonValue").length > 0;
  const isInterface = declaration.kind === "interface";
  const used = owner.properties.filter(({ read, write }) =>
    hasValue ? read && owner.creators.forObjects : write || !isInterface,
  );
  const byName = new Map<string, Member>(used.map((sides) => [sides.main.name, builder.property(sides)]));
  if (isInterface) builder.componentAccessors();
  const delegates = isInterface ? [] : construction.delegates();
  const special: Pick<ClassBody, "value" | "anySetter" | "anyGetter"> = isInterface
    ? {}
    : { value: valueOf(owner, delegates, builder), ...catchAllOf(owner, builder) };
  const members = builder.table.complete(owner.abstract);

  const ignoredEntry = (name: string): [string, PropertyModel] => {
    const key =
      members.find((each) => each.javaProperty === name && !each.settings)?.key ?? builder.table.freeKey(name);
    // Jackson applies a naming strategy to an ignored name only in a record.
    return [key, declaration.kind === "record" && key === name ? { ignore: true } : { name, ignore: true }];
  };

  const creator = isInterface ? undefined : construction.forObjects(byName, members);
  const body: SourcedBody = {
    typeParameters: declaration.typeParameters.map((parameter) => ({
      name: parameter.name,
      bound: types.bound(parameter),
    })),
    superclass,
    interfaces,
    members: members.map((member) => optionalIfPreset(member, creator)),
    writeOrder: owner.writeOrder.flatMap((name) => byName.get(name)?.key ?? []),
    // Jackson hands an ignored name to the any-setter, as it does an unknown one.
    ignored: new Map(special.anySetter ? [] : owner.ignored.map(ignoredEntry)),
    creator,
    delegates: delegates.map((delegate) => construction.fromDelegate(delegate, members)),
    ...special,
    valueSettings: special.value && besideValue(owner, special.value, context),
    settings: classSettings(declaration, owner.builder?.declaration, context),
    ...infobipOf(declaration, context),
    sources: {
      owner,
      properties: used.map((sides) => [sides, (byName.get(sides.main.name) as Member).key]),
      delegates: delegates.map(({ method }) => method),
    },
    abstract: owner.abstract,
  };
  if (!body.settings.readAs) checkReadable(body, owner, context);
  return body;
}
