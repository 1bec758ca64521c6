// `@JsonValue`, `@JsonAnySetter` and `@JsonAnyGetter`.
import { effectsOf, fieldName, fieldStoring, returnedField } from "../java/effects.js";
import type { Field, Method } from "../java/syntax.js";
import { syntaxWithin } from "../java/walk.js";
import { leafOf, scalar, type ClassBody, type Member, type MemberUse, type ValueType } from "../model/model.js";
import { markedMembers, membersOf, type Annotated, type ClassMembers } from "./accessors.js";

import { isMarked } from "./annotations.js";
import type { Delegate } from "./construction.js";
import type { Context } from "./context.js";
import { customClasses } from "./conversions.js";
import { anySetterIndex } from "./creators.js";
import { formatObstacle, isPatterned } from "./formats.js";
import type { Introspection } from "./introspection.js";
import type { MemberBuilder } from "./members.js";
import { valueSettings } from "./settings.js";

function givenField(member: Field | Method): string | undefined {
  return member.kind === "field" ? member.name : returnedField(member);
}

/** Until its code is translated, a value that Java computes is taken to be what the delegating creator got, since the two should be inverses. */
export function valueOf(
  owner: Introspection,
  delegates: readonly Delegate[],
  builder: MemberBuilder,
): MemberUse | undefined {
  const source = markedMembers(owner.members, "JsonValue").at(0)?.member;
  if (!source || (source.kind !== "field" && !source.body && owner.abstract)) return undefined;
  const name = givenField(source);
  const unstored = delegates.find(({ method }) => fieldStoring(effectsOf(method), 0) === undefined);
  if (name !== undefined && !unstored) {
    const { key, type } = builder.holder(name);
    return { member: key, type };
  }
  const parameter = (unstored ?? delegates.at(0))?.parameter;
  const held = unstored && delegates.length > 1 ? builder.table.holderOf("value") : undefined;
  return parameter && { member: parameter.key, type: held?.type ?? parameter.type };
}

/** What the other annotations of the `@JsonValue` say. The class is kept whole if they change the kind of its JSON. */
export function besideValue(
  { members }: Introspection,
  { type }: MemberUse,
  context: Context,
): ClassBody["valueSettings"] {
  const [{ member, annotations }] = markedMembers(members, "JsonValue");
  const leaf = leafOf(type);
  const isOther =
    isMarked(annotations, "JsonRawValue") ||
    customClasses(annotations, "value").length + customClasses(annotations, "content").length > 0 ||
    formatObstacle(annotations, leaf) !== undefined ||
    (isPatterned(annotations) && leaf.kind === "scalar" && leaf.name === "date");
  if (!isOther) return valueSettings(annotations, context);
  const problem = `The annotations beside the @JsonValue of ${members.declaration.name} change its JSON.`;
  context.keepWhole(members.declaration, member.position, problem);
  return undefined;
}

/** The field that an any-setter method calls `put` on. */
export function filledField(setter: Method): string | undefined {
  const calls = syntaxWithin(setter.body ?? []).filter((each) => each.kind === "call");
  return fieldName(calls.find(({ name }) => name === "put")?.target);
}

/** Those that Jackson reads through: a builder's, if that is written by hand. */
export function readingMembers({ builder, members }: Introspection): ClassMembers {
  return builder?.declaration ? membersOf(builder.declaration) : members;
}

export function catchAllOf(
  owner: Introspection,
  builder: MemberBuilder,
): { anySetter?: MemberUse; anyGetter?: MemberUse } {
  // A record's component lends its annotations to its accessor and its field, but the parameter is what takes values.
  const takesValues = ({ member }: Annotated<Field | Method>): boolean =>
    member.kind === "field" ? member.owner.kind !== "record" : member.parameters.length === 2;
  const setter = markedMembers(readingMembers(owner), "JsonAnySetter").find(takesValues);
  const getter = markedMembers(owner.members, "JsonAnyGetter").at(0);
  const creator = owner.creators.forObjects;
  const index = anySetterIndex(creator);
  const filled = setter && (setter.member.kind === "field" ? setter.member.name : filledField(setter.member));
  const given = getter && givenField(getter.member);
  const isRead = setter !== undefined || index >= 0;
  if (!isRead && !getter) return {};

  const use = (name: string | undefined): MemberUse => {
    const field = builder.fieldNamed(name);
    const declared = field && builder.types.convert(field.type);
    const untyped = { kind: "map", key: { ...scalar("string"), nullable: false }, element: scalar("object") } as const;
    const type: ValueType = {
      ...(declared && "key" in declared ? declared : untyped),
      nullable: false,
      annotations: [],
    };
    const holder: Member = builder.holder(field?.member.name ?? "otherProperties", type, { kind: "map", entries: [] });
    return { member: holder.key, type: "key" in holder.type ? holder.type.element : type.element };
  };
  const stored =
    (owner.builder?.declaration && given) ??
    filled ??
    (creator && index >= 0 ? fieldStoring(effectsOf(creator), index) : undefined);
  return { anySetter: isRead ? use(stored ?? given) : undefined, anyGetter: getter && use(given ?? stored) };
}
