// The collections in which set-ups hand over modules, features, subtypes and mix-ins.
import { simpleName } from "../../java/annotations.js";
import type { Value } from "./values.js";

type List = Extract<Value, { kind: "list" }>;

const CHANGED: Value = { kind: "unknown", text: "a collection that is filled at run time" };

/** What a constructor or a static method of this class gives, if that is a collection. */
export function collectionMade(
  className: string,
  made: string,
  args: readonly Value[],
  depth: number,
): List | undefined {
  const name = `${simpleName(className)}.${made}`;
  const copied = args.flatMap((arg) => (arg.kind === "list" ? arg.items : arg.kind === "constant" ? [] : [CHANGED]));
  if (/^(Array|Linked)List\.new$|^(Linked)?HashSet\.new$|^Arrays\.stream$/.test(name))
    return { kind: "list", items: copied, depth };
  if (/^(Linked)?HashMap\.new$/.test(name)) return { kind: "list", items: copied, depth, isMap: true };
  if (
    /^(Immutable)?(List|Set|Stream)\.of$|^Arrays\.asList$|^Collections\.(singleton(List)?|empty(List|Set))$/.test(name)
  ) {
    return { kind: "list", items: args.flatMap((arg) => (arg.kind === "list" ? arg.items : [arg])), depth };
  }
  if (!/^(Immutable)?Map\.of$|^Collections\.singletonMap$/.test(name)) return undefined;
  const items = args.flatMap((_, at): List[] =>
    at % 2 === 0 ? [{ kind: "list", items: args.slice(at, at + 2), depth }] : [],
  );
  return { kind: "list", items, depth, isMap: true };
}

/** The result of a call on the collection, where `depth` conditions stand around the call. */
export function collectionCall(list: List, name: string, args: readonly Value[], depth: number): Value {
  if (/^(toArray|stream|toList)$/.test(name)) return list;
  if (/^(add|put)$/.test(name) && depth <= list.depth) {
    list.items.push(name === "put" ? { kind: "list", items: [...args], depth } : (args.at(-1) ?? CHANGED));
  } else if (/^(add|put|remove|clear|set|retain)/.test(name)) list.items.push(CHANGED);
  return CHANGED;
}
