// Makes each object that has an id once, whether its definition or a reference to it is met first.
import { TAG_ABSENT, TAG_FAULT, TAG_FIRST } from "../../../assembly/layout.js";
import { runStep } from "../../compile/interpret-read.js";
import type { OnInstance, Step } from "../../compile/read-operations.js";
import { CLOSE_BRACE, SPACE } from "../../core/ascii.js";
import { recordOf, slotAt } from "../../core/records.js";
import type { Scan } from "../../core/scan.js";
import { highOf, type Read } from "../../core/slots.js";
import { JsonMappingError, MismatchedInputError, StreamConstraintsError } from "../../errors/errors.js";
import { shorten } from "../../errors/wording.js";
import { NO_VALUE } from "../../model/node.js";
import type { Class } from "../../model/type.js";
import type { Identity, Lowering, ObjectPlan } from "../../plan/plan.js";
import type { Materializing } from "../../read/context.js";
import { fillerOf, lowerObject } from "../../read/objects.js";
import { locateSlot, offsetOf, scalarAt, wholeOffsetOf } from "../../read/source.js";
import { forEachObject, graphOf, type Definition, type Graph } from "./graph.js";

export interface ReadIdentity extends Identity {
  /** The id's index in the record. */
  readonly slot: number;
  readonly scope: unknown;
  readonly kindOf: () => string;
}

/** Further down a chain of forward references, an object is filled only when its definition is reached. */
const MAX_FILLED_AHEAD = 32;
/** A chain through creators cannot be cut short, so it has to fit the stack. */
const MAX_CHAIN = 256;

const AWAITED: unique symbol = /* @__PURE__ */ Symbol.for("polymapper.awaitedObject");

/** Thrown for an object whose creator is waiting for its arguments. It has no message yet, since a step may catch it. */
interface NotYet {
  readonly [AWAITED]: Definition;
  readonly scan: Scan;
  readonly slot: number;
}

const awaitedBy = (thrown: unknown): Definition | undefined => (thrown as Partial<NotYet> | undefined)?.[AWAITED];
const idText = (scan: Scan, slot: number): string => JSON.stringify(shorten(scalarAt(scan, offsetOf(scan, slot))));

function cycleError({ [AWAITED]: { plan }, scan, slot }: NotYet): Error {
  return new JsonMappingError(`This ${plan.label} is needed for the arguments of its own creator.`, {
    ...locateSlot(scan, slot),
    advice: "Let a field or a setter take one reference of the cycle.",
  });
}

/** A step that needs an object which is still being created is run again after that. */
function deferring(step: Step): Step {
  const run: OnInstance = (scan, slot, record, instance) => {
    try {
      runStep(step, scan, slot, record, instance);
    } catch (thrown) {
      if (!awaitedBy(thrown)) throw thrown;
      graphOf(scan).deferred.push(() => runStep(step, scan, slot, record, instance));
    }
  };
  return { kind: "call", run };
}

export const deferringLowering: Lowering = { use: deferring };

interface Operations {
  /** Gives NO_VALUE for `null`. */
  readonly readId: Read;
  readonly create: Read;
  readonly fill: (scan: Scan, slot: number, instance: object) => void;
  /** For an object within the arguments of a creator. */
  readonly fillDeferring: (scan: Scan, slot: number, instance: object) => void;
}

const operations = /* @__PURE__ */ new WeakMap<Materializing, WeakMap<ObjectPlan, Operations>>();

/** An id that is read as an object is compared by its text. */
function idReader(materializing: Materializing, { edge }: Identity): Read {
  const { general } = materializing.loadOf({ ...edge, nulls: "skip" });
  return (scan, slot) => {
    const id = general(scan, slot);
    return typeof id === "object" && id !== null ? scalarAt(scan, offsetOf(scan, slot)) : id;
  };
}

function operationsOf(materializing: Materializing, plan: ObjectPlan): Operations {
  let known = operations.get(materializing);
  if (!known) operations.set(materializing, (known = new WeakMap()));
  let found = known.get(plan);
  if (found) return found;
  const program = lowerObject(materializing, plan);
  let careful: Operations["fill"] | undefined;
  found = {
    readId: idReader(materializing, plan.identity as Identity),
    create: materializing.compile({ ...program, steps: [] }),
    fill: fillerOf(materializing, plan, program.steps),
    fillDeferring: (...args) => (careful ??= fillerOf(materializing, plan, program.steps.map(deferring)))(...args),
  };
  known.set(plan, found);
  return found;
}

/** The first definition of the id that the object in `slot` has. An object without an id has one of its own. */
function define(materializing: Materializing, graph: Graph, plan: ObjectPlan, scan: Scan, slot: number): Definition {
  const identity = plan.identity as ReadIdentity;
  const idSlot = slotAt(scan, recordOf(scan, slot) + identity.slot);
  const tag = highOf(scan, idSlot);
  const id =
    tag === TAG_ABSENT || tag === TAG_FAULT ? NO_VALUE : operationsOf(materializing, plan).readId(scan, idSlot);
  const definitions = graph.definitionsIn(identity.scope, identity.kindOf());
  const known = definitions.get(id);
  if (known) return known;
  const at = wholeOffsetOf(scan, slot);
  const definition = {
    plan,
    scan,
    slot,
    at,
    instance: undefined,
    isBeingCreated: false,
    isFilled: false,
    failure: undefined,
  };
  if (id !== NO_VALUE) definitions.set(id, definition);
  return definition;
}

function requireOnly(definition: Definition, plan: ObjectPlan, scan: Scan, slot: number): Definition {
  if (definition.at === wholeOffsetOf(scan, slot)) return definition;
  const idSlot = slotAt(scan, recordOf(scan, slot) + (plan.identity as ReadIdentity).slot);
  throw new JsonMappingError(`Two objects have the id ${idText(scan, idSlot)}.`, {
    ...locateSlot(scan, idSlot),
    advice: definition.plan.class === plan.class ? "" : `Give ${plan.label} a scope if it has ids of its own.`,
  });
}

/** `scan` and `slot` are the place that needs the instance. */
function instanceOf(
  materializing: Materializing,
  graph: Graph,
  definition: Definition,
  scan: Scan,
  slot: number,
): object {
  if (definition.instance) return definition.instance;
  if (definition.failure) throw definition.failure;
  if (definition.isBeingCreated) {
    const notYet: NotYet = { [AWAITED]: definition, scan, slot };
    throw graph.followsFromPart || graph.isPart(scan) ? cycleError(notYet) : notYet;
  }
  definition.isBeingCreated = true;
  graph.creating++;
  try {
    definition.instance = operationsOf(materializing, definition.plan).create(
      definition.scan,
      definition.slot,
    ) as object;
  } catch (thrown) {
    const awaited = awaitedBy(thrown);
    if (awaited && awaited !== definition) throw thrown;
    throw (definition.failure = awaited ? cycleError(thrown as NotYet) : thrown);
  } finally {
    definition.isBeingCreated = false;
    graph.creating--;
  }
  if (graph.creating === 0 && graph.deferred.length > 0) for (const run of graph.deferred.splice(0)) run();
  return definition.instance;
}

function fillOnce(materializing: Materializing, graph: Graph, definition: Definition): void {
  if (definition.isFilled) return;
  definition.isFilled = true;
  const { fill, fillDeferring } = operationsOf(materializing, definition.plan);
  (graph.creating > 0 ? fillDeferring : fill)(definition.scan, definition.slot, definition.instance as object);
}

function isEmptyObject(scan: Scan, slot: number): boolean {
  let at = offsetOf(scan, slot) + 1;
  while (scan.bytes[at] <= SPACE) at++;
  return scan.bytes[at] === CLOSE_BRACE;
}

export function definitionLowering(plan: ObjectPlan): Lowering {
  return {
    read(_, materializing) {
      // As in Jackson, an object may lack its id, but not everything.
      const refusesEmpty = materializing.features.failOnUnresolvedObjectIds;
      const read: Read = (scan, slot) => {
        if (highOf(scan, slot) >= TAG_FIRST) return NO_VALUE;
        if (refusesEmpty && isEmptyObject(scan, slot)) {
          throw new JsonMappingError(
            `An empty object is no ${plan.label}: it has neither an object id nor a property.`,
            {
              ...locateSlot(scan, slot),
              advice: "Turn failOnUnresolvedObjectIds off to allow it.",
            },
          );
        }
        const graph = graphOf(scan);
        const definition = requireOnly(define(materializing, graph, plan, scan, slot), plan, scan, slot);
        const instance = instanceOf(materializing, graph, definition, scan, slot);
        fillOnce(materializing, graph, definition);
        return instance;
      };
      return { kind: "call", plan, read };
    },
    update(scan, slot, instance, materializing) {
      const definition = requireOnly(define(materializing, graphOf(scan), plan, scan, slot), plan, scan, slot);
      if ((definition.instance ??= instance) !== instance) {
        const message = `A reference comes before the ${plan.label} that is merged, so it has led to another instance.`;
        throw new JsonMappingError(message, locateSlot(scan, slot));
      }
      definition.isFilled = true;
    },
  };
}

function follow(materializing: Materializing, graph: Graph, definition: Definition, scan: Scan, slot: number): object {
  if (graph.following === MAX_CHAIN) {
    const message = `More than ${MAX_CHAIN} objects each need a later one before they can be created.`;
    throw new StreamConstraintsError(message, locateSlot(scan, slot));
  }
  const { followsFromPart } = graph;
  graph.followsFromPart ||= graph.isPart(scan);
  graph.following++;
  try {
    const instance = instanceOf(materializing, graph, definition, scan, slot);
    if (graph.following <= MAX_FILLED_AHEAD) fillOnce(materializing, graph, definition);
    return instance;
  } finally {
    graph.following--;
    graph.followsFromPart = followsFromPart;
  }
}

/** `classes` are what the reference may lead to. The first is the declared one. */
export function referenceLowering(identity: ReadIdentity, classes: readonly Class[]): Lowering {
  return {
    read(_, materializing, plan) {
      const readId = idReader(materializing, identity);
      const read: Read = (scan, slot) => {
        const id = readId(scan, slot);
        if (id === NO_VALUE) return id;
        const graph = graphOf(scan);
        const definitions = graph.definitionsIn(identity.scope, identity.kindOf());
        if (!definitions.has(id) && !graph.isIndexed) {
          graph.isIndexed = true;
          forEachObject(
            graph.scan,
            (found, at) => found.identity && define(materializing, graph, found, graph.scan, at),
          );
        }
        const definition = definitions.get(id);
        if (!definition) {
          if (!materializing.features.failOnUnresolvedObjectIds) return NO_VALUE;
          const message = `No ${classes[0].name} in the document has the id ${idText(scan, slot)}.`;
          throw new JsonMappingError(message, locateSlot(scan, slot));
        }
        const instance = definition.instance ?? follow(materializing, graph, definition, scan, slot);
        if (classes.some((target) => instance instanceof target)) return instance;
        const message = `The id ${idText(scan, slot)} is that of a ${definition.plan.label}, which is no ${classes[0].name}.`;
        throw new MismatchedInputError(message, locateSlot(scan, slot));
      };
      return { kind: "call", plan, read };
    },
  };
}
