// Works out which parts of an object's input decide the members that are picked.
import type { Class } from "../model/type.js";
import type { Planning } from "../plan/context.js";
import type { ObjectPlan, ReadProperty } from "../plan/plan.js";
import { propertiesOf } from "../plan/record.js";
import { constructorOf } from "../plan/constructors.js";
import {
  accessorOf,
  onlyStores,
  touchedByFunction,
  touchedByMember,
  touchedByProperty,
  type Touched,
} from "../plan/touched.js";

/** A property, the creator, the any-setter or `build`, with the members that it reads or changes. */
interface Actor {
  readonly touched: Touched;
  /** Whether it may look at a value, where else it only stores one. */
  readonly hasCode: boolean;
  readonly properties: readonly ReadProperty[];
}

export interface Needs {
  readonly properties: ReadonlySet<ReadProperty>;
  readonly anySetter: boolean;
  readonly build: boolean;
  /** The keys of the members that some code looks at, so that their values have to be whole. */
  readonly inspected: ReadonlySet<string>;
}

function memberActor(target: Class | undefined, key: string, properties: readonly ReadProperty[]): Actor {
  const touched = target ? touchedByMember(target, key) : new Set([key]);
  return { touched, hasCode: target !== undefined && key in target.prototype, properties };
}

function propertyActor({ class: target }: ObjectPlan, property: ReadProperty): Actor {
  if (!target || accessorOf(property) === undefined) return memberActor(target, property.key, [property]);
  return { touched: touchedByProperty(target, property), hasCode: true, properties: [property] };
}

/** Whether each argument ends up in the member of its own key, and nowhere else. */
function storesByKey({ class: target, reading: { creator } }: ObjectPlan): boolean {
  if (!target || creator.factory || !onlyStores(target)) return false;
  const marks = creator.properties.map(() => ({}));
  try {
    const instance = Reflect.construct(target, marks) as Record<string, unknown>;
    const holders = Object.values(instance).filter((value) => marks.includes(value as object));
    return (
      holders.length === marks.length &&
      !constructorOf(target)?.body.includes("#") &&
      creator.properties.every((property, index) => !property || instance[property.key] === marks[index])
    );
  } catch {
    return false;
  }
}

/** Undefined if the object has to be read whole. */
export function needsOf({ registry }: Planning, plan: ObjectPlan, keys: readonly string[]): Needs | undefined {
  const { class: target, reading, build, lowerings } = plan;
  if (lowerings?.length) return undefined;
  const args = reading.creator.properties.filter((property) => !!property);
  const isCreatorPlain = args.length === 0 || storesByKey(plan);
  const anyMember = target && reading.anySetter && registry.inherited(target, "anySetter")?.member;
  const anySetter = anyMember === undefined ? undefined : memberActor(target, anyMember, []);
  const building = target && build && { touched: touchedByFunction(target, build), hasCode: true, properties: [] };
  const actors: Actor[] = [
    ...(isCreatorPlain ? propertiesOf(plan) : reading.properties).map((property) => propertyActor(plan, property)),
    ...[anySetter, building].filter((actor) => !!actor),
  ];
  // A creator with code runs in any case, so it gets all its arguments. It has finished before any other code starts.
  const creating = { touched: new Set(args.map(({ key }) => key)), hasCode: true, properties: args };
  const needed = new Set<Actor>([
    ...keys.map((key) => memberActor(target, key, [])),
    ...(isCreatorPlain ? [] : [creating]),
  ]);
  for (const { touched } of needed) {
    if (!touched) return undefined;
    for (const actor of actors)
      if (!actor.touched || [...actor.touched].some((key) => touched.has(key))) needed.add(actor);
  }
  return {
    properties: new Set([...needed].flatMap(({ properties }) => properties)),
    anySetter: anySetter !== undefined && needed.has(anySetter),
    build: !!building && needed.has(building),
    inspected: new Set([...needed].flatMap(({ hasCode, touched }) => (hasCode ? [...(touched ?? [])] : []))),
  };
}
