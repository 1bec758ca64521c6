// Which method a call means.
import { classChainOf, familyOf, lineageOf, rawName } from "../java/inheritance.js";
import type { Method, TypeDeclaration } from "../java/syntax.js";
import type { JavaType } from "../model/java-type.js";
import { assigned } from "./conversions.js";
import { elementType } from "./expressions.js";
import { isInstance, isTyped, valueIn, type Binding, type Frame } from "./frame.js";
import { resolve } from "./names.js";
import { attempt, Refusal, refuse } from "./refusal.js";
import { array } from "./terms.js";
import { fits, isNumeric, isPrimitive, refined, typeOf, widens, widthOf } from "./types.js";

export function takes({ parameters, varargs }: Method, count: number): boolean {
  return varargs ? count >= parameters.length - 1 : count === parameters.length;
}

/** `first` and the methods of a class that `isMeant` picks, without those that an earlier one overrides. */
export function inherited(
  first: readonly Method[],
  declaration: TypeDeclaration,
  isMeant: (method: Method) => boolean,
): Method[] {
  const classes = classChainOf(declaration);
  const interfaces = lineageOf(declaration).filter((each) => !classes.includes(each));
  const ordered = [...classes, ...interfaces.toSorted((a, b) => lineageOf(b).length - lineageOf(a).length)];
  const bySignature = new Map<string, Method>();
  for (const method of [...first, ...ordered.flatMap(({ methods }) => methods.filter(isMeant))]) {
    const signature = method.parameters.map(({ type }) => rawName(type)).join();
    if (!bySignature.has(signature)) bySignature.set(signature, method);
  }
  return [...bySignature.values()];
}

/** Whether a subclass or an enum constant has a method of its own by this name. */
export function isOverridden(declaration: TypeDeclaration, name: string, count: number): boolean {
  const below = [...familyOf(declaration).slice(1), ...declaration.constants];
  return below.some(({ methods }) => methods.some((method) => method.name === name && takes(method, count)));
}

/** Java's phases: the same types, then wider ones, then boxing. `undefined` if the argument cannot be passed. */
function distance(arg: Binding, to: JavaType): number | undefined {
  if (isInstance(arg))
    return to.declaration && lineageOf(arg.declaration).includes(to.declaration)
      ? 0
      : to.kind === "any"
        ? 1
        : undefined;
  if (!isTyped(arg)) return 0;
  const from = arg.type;
  if (from.kind === "null") return isPrimitive(to) ? undefined : 1;
  const boxing = isPrimitive(from) === isPrimitive(to) ? 0 : 2;
  const isSameName = from.kind !== "opaque" && from.kind !== "scalar" ? true : from.name === to.name;
  if (from.kind === to.kind && from.declaration === to.declaration && isSameName) return boxing;
  if (isNumeric(from) && isPrimitive(to))
    return widens(from.kind, to.kind) ? boxing + 1 + widthOf(to.kind) / 10 : undefined;
  const isRelated = to.kind === "any" || from.kind === "opaque" || fits(from, refined(to, from));
  return isRelated && !isPrimitive(to) ? boxing + (to.kind === "any" ? 1.5 : 1) : undefined;
}

/** The arguments as the method's parameters get them: with the last ones in an array, if it takes any number. */
function packed(method: Method, args: readonly Binding[], types: readonly JavaType[]): readonly Binding[] {
  const fixed = types.length - 1;
  const last = args.at(-1);
  const isArray = args.length === types.length && last && (!isTyped(last) || /^(array|null)$/.test(last.type.kind));
  if (!method.varargs || isArray) return args;
  const rest = attempt(() => {
    const items = args.slice(fixed).map(valueIn);
    const declared = types[fixed].args[0];
    const element = declared.kind === "open" ? elementType(items) : declared;
    return { term: array(items.map((item) => assigned(item, element).term)), type: typeOf("array", element) };
  });
  return [...args.slice(0, fixed), rest];
}

/** Where Java's finer rules would have to decide, the call is refused. */
export function chosen(
  methods: readonly Method[],
  given: readonly Binding[],
  frame: Frame,
): { method: Method; args: readonly Binding[] } {
  const options = methods.map((method) => {
    const types = method.parameters.map(({ type }) =>
      resolve(type, { ...frame, owner: method.owner, methods: [method] }),
    );
    const args = packed(method, given, types);
    const distances = args.map((arg, index) =>
      args !== given && arg instanceof Refusal && index === args.length - 1 ? undefined : distance(arg, types[index]),
    );
    const worst = distances.includes(undefined) ? Infinity : Math.max(0, ...(distances as number[]));
    return { method, args, rank: worst + (args === given ? 0 : 4) };
  });
  const [best, second] = options.toSorted((a, b) => (a.rank === b.rank ? 0 : a.rank - b.rank));
  // Of an override and the generic method that it overrides, the override comes first.
  const isOverride =
    second && best.rank === 0 && best.method.owner !== second.method.owner && best.method.kind === "method";
  if (second && best.rank === second.rank && !isOverride) refuse(`the overloads of ${best.method.name}`);
  return { method: best.method, args: best.args };
}
