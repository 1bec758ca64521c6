// Copies the picked members of what has been read into plain objects.
import { commaSeparated, js, Scope } from "../compile/code.js";
import { InvalidDefinitionError } from "../errors/errors.js";
import { listOf, quote, suggestion } from "../errors/wording.js";
import type { Class } from "../model/type.js";
import { sourceOf } from "../plan/constructors.js";
import type { Planning } from "../plan/context.js";
import { putOwn } from "../plan/members.js";
import type { ObjectPlan, Plan } from "../plan/plan.js";
import { reachablePlans } from "../plan/reach.js";
import { propertiesOf } from "../plan/record.js";
import { expectationOf } from "../plan/expectation.js";
import type { AnySelection } from "./selection.js";

type Members = Record<string, unknown>;

/** Which members to copy. It goes through containers by what they are, since a default may be any of them. */
export interface Projection {
  readonly members: readonly (readonly [key: string, inner: Projection | undefined])[];
  /** How many plain objects around the picked ones are a `t.record`. */
  readonly records: number;
}

/** The plans of the containers, conversions and hierarchies around the objects of a type, and those of the objects. */
function plansWithin(roots: readonly Plan[]): Plan[] {
  return roots.flatMap((root) => [...reachablePlans(root, ({ kind }) => kind !== "object")]);
}

/** A key such as `@type` stands in quotes, and a bundler may have escaped one that is not ASCII. */
function mayMention(source: string | undefined, key: string): boolean {
  if (source === undefined || /[^ -~]/.test(key)) return true;
  return /^[\w$]+$/.test(key) ? source.split(/[^\w$]+/).includes(key) : source.includes(key);
}

/** A member need not be a property: it may be a getter, a constant, or a field that only code sets. */
function hasMember({ registry }: Planning, plan: ObjectPlan, key: string): boolean {
  const tags = [...(plan.outerTags ?? []), ...(plan.tag ? [plan.tag] : [])];
  if (propertiesOf(plan).some((property) => property.key === key) || tags.some(([name]) => name === key)) return true;
  const declares = (target: Class): boolean =>
    registry.metadataOf(target)?.properties.has(key) || mayMention(sourceOf(target), key);
  return plan.class !== undefined && (key in plan.class.prototype || registry.lineage(plan.class).some(declares));
}

function requireMember(planning: Planning, objects: readonly ObjectPlan[], key: string): void {
  if (objects.some((plan) => hasMember(planning, plan, key))) return;
  const properties = objects.flatMap(propertiesOf);
  const keys = [...new Set(properties.map((property) => property.key))];
  const renamed = properties.find(({ name }) => name === key);
  const advice = renamed
    ? ` That is the JSON name of ${quote(renamed.key)}.`
    : suggestion(key, keys) || ` Its members are ${listOf(keys)}.`;
  throw new InvalidDefinitionError(`pick names ${quote(key)}, which is no member of ${objects[0].label}.${advice}`);
}

/** @throws {InvalidDefinitionError} if the selection does not fit the plans. */
export function projectionOf(planning: Planning, roots: readonly Plan[], selection: AnySelection): Projection {
  const plans = plansWithin(roots);
  const objects = plans.filter((plan) => plan.kind === "object");
  // What a resolver or a conversion gives shows only when it runs.
  const isOpen =
    roots.length === 0 ||
    plans.some((plan) => plan.kind === "resolver" || (plan.kind === "convert" && !plan.filters && !plan.isCollection));
  if (objects.length === 0 && !isOpen)
    throw new InvalidDefinitionError(
      `pick needs objects to take ${listOf(Object.keys(selection))} from, but the type is ${expectationOf(roots[0])}.`,
    );
  const members = Object.entries(selection).map(([key, inner]) => {
    if (!isOpen) requireMember(planning, objects, key);
    const edges = objects.flatMap(propertiesOf).flatMap((property) => (property.key === key ? property.edge.plan : []));
    return [key, inner === true ? undefined : projectionOf(planning, edges, inner)] as const;
  });
  const recordsIn = (root: Plan): number =>
    plansWithin([root]).filter((plan) => plan.kind === "map" && plan.container === "record").length;
  return { members, records: Math.max(0, ...roots.map(recordsIn)) };
}

type Project = (value: unknown) => unknown;

function copier({ members }: Projection, codegen: boolean): (source: Members) => object {
  const keys = members.map(([key]) => key);
  const inners = members.map(([, inner]) => inner && projector(inner, codegen));
  if (codegen) {
    const scope = new Scope();
    const fields = keys.map((key, index) => {
      const value = inners[index] ? js`${scope.use(inners[index], "project")}(source[${key}])` : js`source[${key}]`;
      // Only a computed `__proto__` is an own property.
      return key === "__proto__" ? js`[${key}]: ${value}` : js`${key}: ${value}`;
    });
    const copy = scope.compile<(source: Members) => object>(
      "build",
      "Pick",
      js`source`,
      js`return { ${commaSeparated(fields)} };`,
    );
    if (copy) return copy;
  }
  return (source) => {
    const object = {};
    keys.forEach((key, index) => putOwn(object, key, inners[index] ? inners[index](source[key]) : source[key]));
    return object;
  };
}

export function projector(projection: Projection, codegen: boolean): Project {
  const copy = copier(projection, codegen);
  const project = (value: unknown, records: number): unknown => {
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map((element) => project(element, records));
    if (value instanceof Map) return new Map([...value].map(([key, each]) => [key, project(each, records)]));
    if (value instanceof Set) return new Set([...value].map((element) => project(element, records)));
    if (records === 0) return copy(value as Members);
    return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, project(each, records - 1)]));
  };
  return (value) => project(value, projection.records);
}
