// Takes the tracer through all code of the sources that may make, change or use a mapper.
import type { Position } from "../../diagnostics.js";
import { typeOfDeclaration } from "../../java/inheritance.js";
import type { Method, TypeDeclaration, TypeRef } from "../../java/syntax.js";
import { syntaxWithin } from "../../java/walk.js";
import { marked, mayUseMapper, roleOf } from "./roles.js";
import type { Tracer } from "./tracer.js";
import type { Lambda, Thing } from "./values.js";

function holdsRole(type: TypeRef): boolean {
  return roleOf(type) !== undefined || (type.kind === "named" && type.args.some(holdsRole));
}

function isRelevant({ body, type, parameters }: Method): boolean {
  return body !== undefined && (mayUseMapper(body) || [type, ...parameters.map((each) => each.type)].some(holdsRole));
}

/** A callback may make another like itself, without end. Real set-ups make each a few times. */
const MAX_REMADE = 20;

/** What only a framework calls: the lambdas and anonymous classes that were handed over, and the set-up of each module. */
function followCallbacks(tracer: Tracer): void {
  const first = new Set<Thing | Lambda>([...tracer.things, ...tracer.lambdas]);
  const remade = new Map<Position, number>();
  const mayFollow = (callee: Thing | Lambda, source: Position): boolean =>
    first.has(callee) || (remade.set(source, (remade.get(source) ?? 0) + 1).get(source) as number) <= MAX_REMADE;
  let next = 0;
  // The loop also meets the things that its own steps make.
  for (const thing of tracer.things) {
    const { declaration } = thing.type;
    if (declaration && mayFollow(thing, declaration.position)) followObject(thing, declaration, tracer);
    for (; next < tracer.lambdas.length && thing === tracer.things.at(-1); next++) {
      const lambda = tracer.lambdas[next];
      const isWanted = !tracer.visited.has(lambda) && mayUseMapper(lambda.body);
      if (isWanted && mayFollow(lambda, lambda.body[0].position)) tracer.callBack(lambda);
    }
  }
}

function followObject(thing: Thing, { methods }: TypeDeclaration, tracer: Tracer): void {
  if (thing.role && thing.made === "new") {
    for (const { name } of methods.filter((method) => marked(method, /^PostConstruct$/))) tracer.start(thing, name);
    if (thing.role === "module") tracer.handTo(thing, "setupModule", thing.sites[0]);
  } else if (thing.outer) {
    for (const method of methods.filter(isRelevant)) if (!tracer.visited.has(method)) tracer.callBack(thing, method);
  }
}

export function traceAll(declarations: readonly TypeDeclaration[], tracer: Tracer): void {
  for (const declaration of declarations) {
    for (const field of declaration.fields) {
      if (holdsRole(field.type) || /Mapper|Gson/.test(field.initializer?.text ?? "")) tracer.field(field);
    }
    if ([declaration.staticInitializers, declaration.initializers].some(mayUseMapper)) tracer.prepare(declaration);
  }
  // The methods of a mapper or a module need their object, so they are reached only through it.
  const methods = declarations
    .flatMap((each) => [
      ...(each.modifiers.has("abstract") && roleOf(typeOfDeclaration(each)) ? [] : each.constructors),
      ...each.methods.filter(({ modifiers }) => modifiers.has("static") || !roleOf(typeOfDeclaration(each))),
    ])
    .filter(isRelevant);
  const called = new Set(
    methods.flatMap(({ body = [] }) =>
      syntaxWithin(body).flatMap((node) => {
        if (node.kind === "new" && node.type.kind === "named") return node.type.name.split(".").slice(-1);
        return node.kind === "call" || node.kind === "methodReference" ? [node.name] : [];
      }),
    ),
  );
  // A helper is followed from its callers, which know its arguments. Only what they leave out is an entry of its own.
  const rank = ({ name, parameters }: Method): number => (called.has(name) ? 2 : 0) + Math.min(parameters.length, 1);
  for (const method of methods.toSorted((a, b) => rank(a) - rank(b))) {
    if (!tracer.visited.has(method)) tracer.enter(method);
  }
  followCallbacks(tracer);
}
