// V8 hashes a `bigint` by its lowest 64 bits alone. A `Set` or a `Map` of integers that share those takes quadratic time
// to fill, so such a collection is gathered in another form and checked first.
import type { ReadProgram } from "../compile/read-operations.js";
import { StreamConstraintsError } from "../errors/errors.js";
import { isExactPlan, strictEdge, type Plan } from "../plan/plan.js";
import { keepNotes, notesOf } from "../types/spellings.js";
import type { Materializing } from "./context.js";
import { locateSlot } from "./source.js";

/** With this many, a megabyte of the worst input takes about a tenth of a second. */
const MAX_CROWD = 1000;

function checkCrowds(keys: readonly unknown[]): void {
  if (keys.length <= MAX_CROWD) return;
  const crowds = new Map<string, Set<string>>();
  for (const key of keys) {
    if (typeof key !== "bigint" || BigInt.asIntN(64, key) === key) continue;
    const low = BigInt.asUintN(64, key < 0 ? -key : key).toString(16);
    const crowd = (crowds.get(low) ?? new Set<string>()).add(key.toString(16));
    if (crowd.size > MAX_CROWD) throw new RangeError("crowded");
    crowds.set(low, crowd);
  }
}

const isInteger = (plan: Plan): boolean => plan.kind === "scalar" && plan.name === "bigint";

/** Undefined for any plan but that of a set, or of a map, whose keys may be integers of any size. */
export function lowerCrowded(materializing: Materializing, plan: Plan): ReadProgram | undefined {
  const checking = (gathered: Plan, convert: (value: never) => unknown): ReadProgram => ({
    kind: "convert",
    input: materializing.loadOf({ ...strictEdge(gathered), nulls: "skip" }),
    convert,
    failure: (_, scan, slot) =>
      new StreamConstraintsError(`More than ${MAX_CROWD} different integers have the same lowest 64 bits.`, {
        ...locateSlot(scan, slot),
        advice: "A Set or a Map of those is very slow. Read them as a t.array, or with t.string for the keys.",
      }),
  });
  if (plan.kind === "array" && plan.container === "set") {
    if (!isInteger(plan.element.plan) && !isExactPlan(plan.element.plan)) return undefined;
    return checking({ ...plan, container: "array" }, (all: unknown[]) => {
      checkCrowds(all);
      const [set, spellings] = [new Set(all), notesOf(all)];
      if (spellings) keepNotes(set, spellings);
      return set;
    });
  }
  if (plan.kind !== "map" || !isInteger(plan.key)) return undefined;
  const key: Plan = { kind: "convert", convert: (integer: bigint) => [integer], inner: strictEdge(plan.key) };
  return checking({ ...plan, key }, (boxed: Map<[bigint], unknown>) => {
    checkCrowds([...boxed.keys()].flat());
    return new Map([...boxed].map(([[integer], value]) => [integer, value]));
  });
}
