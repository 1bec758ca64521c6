// Counts the properties that the remedy of each finding would type or correct.
import type { Diagnostic } from "./diagnostics.js";
import type { ValueType } from "./model/model.js";

/** The problems of the fallbacks in a type. */
function problemsIn(type: ValueType): string[] {
  if (type.kind === "scalar") return type.problem === undefined ? [] : [type.problem];
  if (type.kind === "class") return type.args.flatMap(problemsIn);
  return "element" in type ? problemsIn(type.element) : [];
}

function tally(keys: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}

/** `properties` has the type of each property of the model. */
export function withCounts(found: readonly Diagnostic[], properties: readonly ValueType[]): Diagnostic[] {
  const isShared = ({ cause }: Diagnostic): boolean => cause.cost === "wrong" && cause.isCuredAtOnce === true;
  const untyped = tally(properties.flatMap((type) => [...new Set(problemsIn(type))]));
  const wrong = tally(found.filter(isShared).map(({ remedy }) => remedy));
  return found.map((each) => ({
    ...each,
    properties: isShared(each) ? wrong.get(each.remedy) : untyped.get(each.problem),
  }));
}
