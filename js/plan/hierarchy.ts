// Turns a family into a plan: its variants, and the tables that choose among them.
import { InvalidDefinitionError } from "../errors/errors.js";
import type { Class } from "../model/type.js";
import { quote } from "../errors/wording.js";
import type { Planning } from "./context.js";
import { mayHoldBareId } from "./enums.js";
import type { Family, Member } from "./family.js";
import { comparedName } from "./naming.js";
import {
  strictEdge,
  type Choice,
  type Edge,
  type HierarchyPlan,
  type ObjectPlan,
  type ReadProperty,
  type Variant,
} from "./plan.js";
import { propertiesOf } from "./record.js";
import { objectPlanOf, propertyNamed } from "./unwrapping.js";

/** The property that has the id's name, perhaps in an unwrapped value. */
function idProperty(plan: ObjectPlan, name: string): ReadProperty | undefined {
  const properties = propertiesOf(plan);
  return (
    propertyNamed(properties, name) ??
    properties.map(({ unwrapped }) => unwrapped && idProperty(unwrapped.plan, name)).find((found) => found)
  );
}

/**
 * Jackson leaves a property with the id's name `null` unless the id is visible. Where the property's type forbids
 * that, or belongs to a union's plain object, it gets the id, unless it is a literal that the id would contradict.
 */
function needsId({ edge }: ReadProperty, isTagged: boolean, ids: readonly string[]): boolean {
  if (!isTagged && (edge.nullable || edge.optional || edge.primitive)) return false;
  const { plan } = edge;
  return (
    plan.kind !== "enum" ||
    !plan.literal ||
    (ids.length > 0 && ids.every((id) => plan.constants.some(({ json }) => `${json}` === id)))
  );
}

function planVariant(planning: Planning, family: Family, member: Member, plan: Planning["edge"]): Variant {
  const { node, ids, context } = member;
  const { property } = family;
  const knowingId = (): Edge =>
    context.typeProperties?.includes(property)
      ? edge
      : plan(node, { ...context, typeProperties: [...(context.typeProperties ?? []), property] });
  let edge = plan(node, context);
  // The levels below have to pass over this level's type property.
  if (family.placement === "property" && edge.plan.kind !== "object") edge = knowingId();
  const variant = { ids, node, class: node.kind === "class" ? node.class : undefined };
  if (edge.plan.kind !== "object" || planning.direction === "write")
    return { ...variant, edge, hidesId: false, receivesId: false };

  planning.finish(edge.plan);
  const own = idProperty(edge.plan, property);
  const isTagged = edge.plan.tag !== undefined;
  const namesValue = propertiesOf(edge.plan).some(({ external }) => external?.property === property);
  const seesId = namesValue || (family.visible && !isTagged) || (own !== undefined && needsId(own, isTagged, ids));
  // The property has to know that it holds the id.
  if (seesId && own && mayHoldBareId(own.edge.plan)) planning.finish((edge = knowingId()).plan);
  return { ...variant, edge, hidesId: !seesId, receivesId: seesId };
}

function deduce(planning: Planning, plan: HierarchyPlan, count: number): void {
  const fingerprints = new Map<string, number[]>();
  const signatures = new Map<string, ObjectPlan>();
  plan.foldCase = false;
  plan.variants.slice(0, count).forEach(({ edge }, index) => {
    const member = objectPlanOf(planning, edge.plan);
    if (!member || member.reading.record.elements) {
      throw new InvalidDefinitionError(
        `${plan.label} is deduced from properties, so each subtype must be a class with properties or a t.object.`,
      );
    }
    const { inputs, foldCase } = member.reading.record;
    plan.foldCase ||= foldCase;
    // A view changes nothing in which subtype an object is.
    const names = inputs
      .filter((input) => "slot" in input || input.meanings)
      .map(({ name }) => comparedName(name, foldCase));
    for (const name of names) fingerprints.set(name, [...(fingerprints.get(name) ?? []), index]);
    if (names.length === 0) plan.ifEmpty = index;
    const signature = JSON.stringify(names.sort());
    const twin = signatures.get(signature);
    if (twin) {
      throw new InvalidDefinitionError(
        `The subtypes ${twin.label} and ${member.label} of ${plan.label} have the same properties, so deduction cannot tell them apart. Use a type id.`,
      );
    }
    signatures.set(signature, member);
  });
  plan.fingerprints = fingerprints;
}

function fill(planning: Planning, plan: HierarchyPlan, family: Family): void {
  const roster = family.roster();
  const members = [...new Set([...roster.members, roster.ifMissing, roster.ifUnknown])].filter((member) => !!member);
  plan.variants = members.map((member) => planVariant(planning, family, member, planning.edge.bind(planning)));

  const choices = new Map<string, Choice>((roster.foreignIds ?? []).map((id) => [id, "fail"]));
  const foldCase = plan.foldCase && planning.direction === "read";
  const owners = new Map<string, number>();
  roster.members.forEach((member, index) => {
    for (const id of [...member.ids, ...(member.synonyms ?? [])]) {
      const other = owners.get(comparedName(id, foldCase)) ?? index;
      if (other !== index) {
        const [first, second] = [other, index].map((at) => plan.variants[at].class?.name ?? "an object");
        throw new InvalidDefinitionError(
          `The subtypes ${first} and ${second} of ${plan.label} both have the type id ${quote(id)}${foldCase ? ", whose case is ignored" : ""}. Rename one.`,
        );
      }
      owners.set(comparedName(id, foldCase), index);
      choices.set(id, index);
    }
  });
  plan.choices = choices;

  const choiceOf = (member: Member | null | undefined): Choice =>
    member ? members.indexOf(member) : member === null ? "null" : "fail";
  plan.ifEmpty = plan.ifMissing = choiceOf(roster.ifMissing);
  plan.ifUnknown = choiceOf(roster.ifUnknown);
  // An array or an object is at best an unknown id, so it does not get what is only for a missing one.
  plan.refusesMalformedId = plan.ifUnknown === "fail" && plan.ifMissing !== "fail";
  if (plan.placement === "deduction" && planning.direction === "read") deduce(planning, plan, roster.members.length);
  plan.variantFor = (target: Class): Variant | undefined => {
    const member = roster.memberFor?.(target);
    if (!member) return undefined;
    return (
      plan.variants[members.indexOf(member)] ??
      planVariant(planning, family, member, planning.finishedEdge.bind(planning))
    );
  };
}

const UNFILLED = {
  kind: "hierarchy",
  variants: [],
  choices: new Map(),
  fingerprints: new Map(),
  ifMissing: "fail",
  ifUnknown: "fail",
  ifEmpty: "fail",
  variantFor: () => undefined,
} satisfies Partial<HierarchyPlan>;

export function planHierarchy(planning: Planning, family: Family): HierarchyPlan {
  const { label, union, placement, property, foldCase, acceptsArray, idPosition } = family;
  const plan: HierarchyPlan = { ...UNFILLED, label, union, placement, property, foldCase, acceptsArray, idPosition };
  planning.later(plan, () => fill(planning, plan, family));
  return plan;
}

/** For variants that are no family's. */
export function emptyHierarchy(label: string, placement: HierarchyPlan["placement"], property: string): HierarchyPlan {
  return { ...UNFILLED, label, placement, property, foldCase: false, acceptsArray: false, idPosition: "first" };
}

/** `{"name": value}` is a wrapper object with a single id. */
export function wrapInRootName(edge: Edge, name: string): Edge {
  return strictEdge({
    ...emptyHierarchy(`the root name ${quote(name)}`, "wrapperObject", name),
    isRootWrapper: true,
    variants: [{ edge, class: undefined, ids: [name], hidesId: false, receivesId: false }],
    choices: new Map([[name, 0]]),
  });
}
