// Object identity: an instance is written in full once, with an id, and as that id wherever it stands again.
import { InvalidDefinitionError, InvalidFormatError } from "../../errors/errors.js";
import { quote } from "../../errors/wording.js";
import { checkOptions } from "../../model/check.js";
import type { Node } from "../../model/node.js";
import type { Annotation } from "../../model/options.js";
import { addLowering, type Annotations, type Hooks } from "../../plan/annotations.js";
import { UNTYPED, type Planning } from "../../plan/context.js";
import { expectationOf } from "../../plan/expectation.js";
import {
  strictEdge,
  type ConvertPlan,
  type Edge,
  type ObjectPlan,
  type Plan,
  type PropertyPlan,
  type ShapesPlan,
  type WriteProperty,
} from "../../plan/plan.js";
import { objectPlanOf, propertyNamed } from "../../plan/unwrapping.js";
import { annotation, lateClass, type ClassReference } from "../annotation.js";
import type { Decoration } from "../decorate.js";
import { definitionLowering, referenceLowering, deferringLowering, type ReadIdentity } from "./read.js";
import { definitionWriter, repetitionWriter, type IdMaker } from "./write.js";

export interface IdentityOptions {
  /** Jackson's `ObjectIdGenerators`. With `"PropertyGenerator"`, one of the class's own properties is the id. */
  readonly generator: "IntSequenceGenerator" | "PropertyGenerator" | "UUIDGenerator" | "StringIdGenerator" | "None";
  /** The JSON name of the id. Default: `@id`. */
  readonly property?: string;
  /** Ids are unique among the classes that have the same generator and scope. Default: one scope for all. */
  readonly scope?: ClassReference | string;
}

const REFERENCE = "JsonIdentityReference";
const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;

function readUuid(text: string): string {
  if (UUID.test(text)) return text.toLowerCase();
  throw new InvalidFormatError(`Expected a UUID for an object id, but found the string ${quote(text)}.`);
}

/** `crypto.randomUUID` is missing from pages that are not served securely. */
function randomUuid(): string {
  const digits = crypto.getRandomValues(new Uint8Array(36)).values();
  return "xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx".replace(/[xy]/g, (mark) => {
    const digit = digits.next().value as number;
    return (mark === "x" ? digit & 15 : 8 | (digit & 3)).toString(16);
  });
}

const STRING: Node = { kind: "scalar", name: "string" };
const GENERATORS: Record<string, { readonly type: Node; readonly make: IdMaker } | undefined> = {
  IntSequenceGenerator: { type: { kind: "scalar", name: "int" }, make: (_, nextNumber) => nextNumber() },
  UUIDGenerator: { type: { kind: "convert", inner: STRING, read: readUuid, write: String }, make: randomUuid },
  StringIdGenerator: { type: STRING, make: randomUuid },
};

function isAlwaysId(annotations: Annotations): boolean {
  return annotations.get(REFERENCE)?.options === true;
}

/** The property that is the id, or else the type of a generated one. */
function idAmong<P extends PropertyPlan>(
  planning: Planning,
  plan: ObjectPlan,
  properties: readonly (P | undefined)[],
  { generator, property: name = "@id" }: IdentityOptions,
): { name: string; own: P | undefined; edge: Edge } {
  const own = propertyNamed(properties, name);
  const generated = GENERATORS[generator];
  if (planning.direction === "read" ? plan.reading.record.elements : plan.writing.isArray)
    throw new InvalidDefinitionError(`${plan.label} has an object id, so it cannot have the shape of an array.`);
  if (own && !generated) return { name, own, edge: own.edge };
  if (generated && !own) return { name, own, edge: planning.edge(generated.type, UNTYPED) };
  throw new InvalidDefinitionError(
    own
      ? `${plan.label} has a property ${quote(name)}, so its ${generator} needs another name. Or use "PropertyGenerator".`
      : `${plan.label} has no property ${quote(name)} to ${planning.direction} as its object id.`,
  );
}

function planReadId(planning: Planning, plan: ObjectPlan, options: IdentityOptions, scope: unknown): void {
  const { reading } = plan;
  const { record } = reading;
  const { name, own, edge } = idAmong(planning, plan, [...reading.creator.properties, ...reading.properties], options);
  const slot = own?.slot ?? record.slotCount;
  if (!own) {
    const others = record.inputs.filter((input) => input.name !== name);
    const inputs = [{ name, slot, plan: edge.plan, isDeferred: false }, ...others];
    plan.reading = { ...reading, record: { ...record, inputs, slotCount: slot + 1 } };
  }
  let kind: string | undefined;
  // As in Java, the int 1 and the long 1 are two ids.
  const kindOf = (): string => (kind ??= `${options.generator} ${expectationOf(edge.plan)}`);
  const identity: ReadIdentity = { name, edge, alwaysAsId: false, slot, scope, kindOf };
  plan.identity = identity;
  addLowering(plan, definitionLowering(plan));
}

function planWrittenId(
  planning: Planning,
  plan: ObjectPlan,
  options: IdentityOptions,
  scope: unknown,
  alwaysAsId: boolean,
): void {
  const { writing } = plan;
  const { name, own, edge } = idAmong(planning, plan, writing.properties, options);
  plan.identity = { name, edge, alwaysAsId };
  const make: IdMaker = own ? own.get : (GENERATORS[options.generator]?.make as IdMaker);
  const { lowering, takeId } = definitionWriter(plan, plan.identity, scope, make, own !== undefined);
  const first: WriteProperty = own ?? {
    key: "",
    name,
    edge: { ...edge, optional: true },
    get: takeId,
    isDirect: false,
    include: "ALWAYS",
  };
  plan.writing = { ...writing, properties: [first, ...writing.properties.filter((property) => property !== own)] };
  addLowering(plan, lowering);
}

function identityWithin(planning: Planning, plan: Plan): ReadIdentity | undefined {
  if (plan.kind !== "hierarchy") return objectPlanOf(planning, plan)?.identity as ReadIdentity | undefined;
  planning.finish(plan);
  for (const { edge } of plan.variants) {
    const identity = identityWithin(planning, edge.plan);
    if (identity) return identity;
  }
  return undefined;
}

/** An object or an array is read as without identity, and a scalar is a reference. */
const planReferable: NonNullable<Hooks["type"]> = (planning, plan, { class: declared }) => {
  const whole = strictEdge(plan);
  const cases: ShapesPlan["cases"] = { object: whole, ...(plan.kind !== "object" && { array: whole }) };
  const referable: ShapesPlan = { kind: "shapes", label: `an object for ${declared.name}, or its id`, cases };
  addLowering(referable, deferringLowering);
  planning.later(referable, () => {
    const identity = identityWithin(planning, plan);
    if (!identity) return void Object.assign(cases, { string: whole, number: whole, boolean: whole });
    const listed = plan.kind === "hierarchy" ? plan.variants.flatMap((variant) => variant.class ?? []) : [];
    const reference: ConvertPlan = { kind: "convert", convert: (id) => id, inner: strictEdge(identity.edge.plan) };
    addLowering(reference, referenceLowering(identity, [declared, ...listed]));
    cases.string = cases.number = strictEdge(reference);
  });
  return referable;
};

/**
 * Instances keep their identity, so they may be shared and may form cycles. On a property, it holds for its value.
 * @example `@JsonIdentityInfo({ generator: "PropertyGenerator", property: "login" })`
 */
export function JsonIdentityInfo(options: IdentityOptions): Annotation & Decoration {
  const generators = [...Object.keys(GENERATORS), "PropertyGenerator", "None"];
  checkOptions(options, { generator: generators, property: "string", scope: "any" }, "JsonIdentityInfo");
  if (options.generator === undefined) throw new InvalidDefinitionError("JsonIdentityInfo needs a generator.");
  const { scope } = options;
  const scopeOf = scope === undefined || typeof scope === "string" ? () => scope : lateClass(scope, "A scope");

  const object: Hooks["object"] = (planning, plan, annotations) =>
    planning.direction === "read"
      ? planReadId(planning, plan, options, scopeOf())
      : planWrittenId(planning, plan, options, scopeOf(), isAlwaysId(annotations));
  const type: Hooks["type"] = (planning, plan, node, annotations) => {
    // A class that is one value has no id, and the owner of an external type id has to see the hierarchy.
    if (plan.kind === "convert" || (plan.kind === "hierarchy" && plan.placement === "external")) return plan;
    if (planning.direction === "read") return planReferable(planning, plan, node, annotations);
    if (plan.kind === "hierarchy") addLowering(plan, repetitionWriter(plan, isAlwaysId(annotations)));
    return plan;
  };
  return annotation({
    name: "JsonIdentityInfo",
    reachesType: true,
    ...(options.generator !== "None" && { object, type }),
  });
}

/** With `alwaysAsId`, an instance that has a `JsonIdentityInfo` is written as its id even the first time. */
export function JsonIdentityReference(options: { readonly alwaysAsId?: boolean } = {}): Annotation & Decoration {
  checkOptions(options, { alwaysAsId: "boolean" }, REFERENCE);
  return annotation({ name: REFERENCE, reachesType: true, options: options.alwaysAsId });
}
