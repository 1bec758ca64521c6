// Gives each property of an object its slot in the record, which its unwrapped values share.
import type { Input, ObjectPlan, Plan, PropertyPlan, ReadProperty, RecordLayout, UnwrappedHierarchy } from "./plan.js";
import { affixedHierarchy } from "./unwrapping.js";

const ANY_JSON: Plan = { kind: "scalar", name: "unknown", quoted: false };

export interface Draft {
  inputs: (Input & { key: string })[];
  aliases: Input[];
  externals: RecordLayout["externals"][number][];
  any: RecordLayout["any"];
  slotCount: number;
  /** The names of the owner's own properties, which its unwrapped values do not get. */
  readonly ownNames: ReadonlySet<string>;
  /** An unwrapped value takes or passes over any name. */
  hasOpenMember: boolean;
}

/** Whether a property of an unwrapped value can do without input, because its owner has its name. */
function canBeHidden(plan: ObjectPlan, slot: number): boolean {
  const owner = propertiesOf(plan).find((found) => {
    const size = found.unwrapped?.plan.reading.record.slotCount ?? 1;
    return found.slot <= slot && slot < found.slot + size;
  });
  if (owner?.unwrapped) return canBeHidden(owner.unwrapped.plan, slot - owner.slot);
  return !!owner && !owner.required && (owner.edge.nullable || owner.edge.optional || owner.edge.primitive);
}

/** Gives all that an unwrapped hierarchy may read one slot, which only has to show that some of it is there. */
export function placeHierarchy(
  draft: Draft,
  { key, isWriteOnly }: PropertyPlan,
  { objects, idNames }: UnwrappedHierarchy,
): number {
  const slot = draft.slotCount++;
  const inputs = objects.flatMap(({ reading }) => reading.record.inputs);
  for (const name of new Set([...idNames, ...inputs.flatMap((input) => ("slot" in input ? input.name : []))])) {
    if (draft.ownNames.has(name)) continue;
    const meanings = inputs.filter((input) => input.name === name);
    draft.inputs.push({ name, key: `${key}.${name}`, slot, plan: ANY_JSON, isDeferred: true, isWriteOnly, meanings });
  }
  draft.aliases.push(...inputs.filter((input) => "ignore" in input));
  return slot;
}

/** Gives a property its slots, and returns the first. */
export function place(
  draft: Draft,
  { key, name, edge, unwrapped, external, isWriteOnly }: PropertyPlan,
  aliases: readonly string[],
): number {
  const slot = draft.slotCount;
  if (!unwrapped) {
    const input = {
      name,
      slot,
      plan: edge.plan,
      isDeferred: external !== undefined,
      skipsNull: edge.nulls === "skip",
      isWriteOnly,
    };
    draft.inputs.push({ ...input, key });
    draft.aliases.push(...aliases.map((alias) => ({ ...input, name: alias })));
    if (external) draft.externals.push({ name, plan: external, valueSlot: slot, idSlot: -1 });
    draft.slotCount++;
    return slot;
  }
  const inner = unwrapped.plan.reading.record;
  for (const input of inner.inputs) {
    const renamed = {
      ...input,
      name: unwrapped.prefix + input.name + unwrapped.suffix,
      ...(isWriteOnly && { isWriteOnly }),
    };
    if (!("slot" in renamed)) draft.aliases.push(renamed);
    else if (!draft.ownNames.has(renamed.name) || !canBeHidden(unwrapped.plan, renamed.slot))
      draft.inputs.push({ ...renamed, slot: slot + renamed.slot, key: `${key}.${input.name}` });
  }
  for (const link of inner.externals) {
    draft.externals.push({ ...link, valueSlot: slot + link.valueSlot, idSlot: slot + link.idSlot });
  }
  draft.hasOpenMember ||= inner.ignoresUnknown;
  draft.any ??= inner.any && { ...inner.any, slot: slot + inner.any.slot };
  draft.slotCount += inner.slotCount;
  return slot;
}

type Unwrapped = NonNullable<PropertyPlan["unwrapped"]>;

/** An error names an unwrapped value's property as the input spells it, with the affixes of each of its owners. */
export function withAffixes(unwrapped: Unwrapped, affixes: Unwrapped): Unwrapped {
  const rename = (property: ReadProperty): ReadProperty => {
    if (property.unwrappedHierarchy && (affixes.prefix || affixes.suffix))
      throw affixedHierarchy(`${unwrapped.plan.label}.${property.key}`);
    return {
      ...property,
      name: affixes.prefix + property.name + affixes.suffix,
      unwrapped: property.unwrapped && withAffixes(property.unwrapped, affixes),
    };
  };
  const { reading } = unwrapped.plan;
  const creator = { ...reading.creator, properties: reading.creator.properties.map((found) => found && rename(found)) };
  const plan = { ...unwrapped.plan, reading: { ...reading, creator, properties: reading.properties.map(rename) } };
  return { ...unwrapped, plan };
}

/** An external id shares the slot of a property with its name, and else gets one of its own. */
export function placeExternalIds(draft: Draft): void {
  for (const link of draft.externals.filter(({ idSlot }) => idSlot < 0)) {
    const name = link.plan.property;
    const declared = draft.inputs.find((input) => input.name === name);
    link.idSlot = declared && "slot" in declared ? declared.slot : draft.slotCount++;
    if (declared) Object.assign(declared, { isTypeId: true });
    else draft.inputs.push({ name, key: name, slot: link.idSlot, plan: ANY_JSON, isDeferred: false, isTypeId: true });
  }
}

export function propertiesOf({ reading }: ObjectPlan): ReadProperty[] {
  return [...reading.properties, ...reading.creator.properties].filter((found) => !!found);
}
