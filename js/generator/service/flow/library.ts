// What a call of a library's method gives. None is run: it is noted on its object, and its result stands for itself.
import { rawName } from "../../java/inheritance.js";
import type { NamedType, TypeRef } from "../../java/syntax.js";
import { collectionCall, collectionMade } from "./collections.js";
import { MAPPER_CALL, MODULE_CALL, roleOf } from "./roles.js";
import type { Trail } from "./trail.js";
import { constant, hasRole, holdsParameter, unknown, type Thing, type Value } from "./values.js";

/** Calls a lambda, or a method of an object of the sources. */
type Apply = (callee: Value, name: string, args: readonly Value[]) => Value | undefined;

const COPIES = /^(copy|copyWith|rebuild|newBuilder)$/;
/** The calls on a mapper or a builder that give something else than itself. */
const GIVES_OTHER =
  /^(get|is|can|read|write|construct|convert|tree|valueTo|update|create(?!Xml)|configOverride|coercionConfig|\w+erializationConfig|tokenStream|toJson|fromJson)/;
const FEATURE = /(^|\.)(Serialization|Deserialization|Mapper)Feature$/;

export class Library {
  readonly #trail: Trail;
  readonly #apply: Apply;
  /** The mappers that frameworks hand out, by their packages. */
  readonly #ofFrameworks = new Map<string, Thing>();
  readonly #contents = new Map<Thing, Value | undefined>();

  constructor(trail: Trail, apply: Apply) {
    this.#trail = trail;
    this.#apply = apply;
  }

  staticCall(type: NamedType, name: string, args: readonly Value[]): Value {
    if (name === "requireNonNull" || name === "checkNotNull") return args[0] ?? unknown(name);
    this.#noteHandOver(`${type.name}.${name}`, args);
    if (/^(get(Object|Json)?Mapper|mapper)$/.test(name) && /json|jackson/i.test(type.name))
      return this.ofFramework(type, name);
    return (
      collectionMade(type.name, name, args, this.#trail.depth) ??
      this.#trail.thing(type, name, args, { role: roleOf(type) })
    );
  }

  libraryCall(receiver: Value, name: string, args: readonly Value[]): Value {
    if (receiver.kind === "lambda") return this.#apply(receiver, name, args) ?? unknown(name);
    if (/^(forEach|ifPresent)$/.test(name) && args[0]) {
      const isMap = receiver.kind === "list" && receiver.isMap;
      this.#trail.each(receiver, (item) =>
        this.#apply(args[0], "accept", isMap && item.kind === "list" ? item.items : [item]),
      );
      return constant(null);
    }
    if (receiver.kind === "list") return collectionCall(receiver, name, args, this.#trail.depth);
    const held = name === "get" && args.length === 0 && receiver.kind === "thing" ? this.#held(receiver) : undefined;
    if (held) return held;
    if (receiver.kind === "unknown" && receiver.type && name === "getObjectMapper")
      return this.ofFramework(receiver.type, name, receiver);
    const thing = this.#asMapper(receiver, name, args);
    const derived = (more: Partial<Thing> = {}): Thing =>
      this.#trail.thing(this.#trail.libraryType(name), name, args, { target: thing, ...more });
    if (thing.kind !== "thing") {
      this.#noteHandOver(name, args);
      return derived();
    }
    if (!thing.role) this.#noteHandOver(name, args);
    // Spring's builder can also set up a mapper that exists.
    if (thing.role === "springBuilder" && name === "configure" && hasRole(args[0])) {
      this.#note(args[0], "#configuredBy", [thing]);
      return constant(null);
    }
    const isBuilt = thing.role === "springBuilder" && /^(build|getObject)$/.test(name);
    if (thing.role && (isBuilt || COPIES.test(name)))
      return derived({ role: isBuilt ? "mapper" : thing.role, inherited: thing.calls.length });
    const result = thing.role && !GIVES_OTHER.test(name) ? thing : derived();
    this.#note(thing, name, args, result);
    return result;
  }

  /** Code outside the sources that gets a mapper may use it for any model, and by its name may change it. */
  #noteHandOver(callee: string, args: readonly Value[]): void {
    for (const arg of args.filter(hasRole)) this.#note(arg, "#handedTo", [constant(callee)]);
  }

  #note(thing: Thing, name: string, args: readonly Value[], result?: Value): void {
    const [entry] = this.#trail.sites;
    // A method that nothing calls, and that passes its argument to an older mapper, offers a setting and makes none.
    if (
      thing.sites[0] !== entry &&
      thing.made !== "given" &&
      thing.role &&
      !GIVES_OTHER.test(name) &&
      args.some(holdsParameter)
    )
      return;
    const caller = this.#trail.sites[this.#trail.sites.length - 1].owner.qualifiedName;
    thing.calls.push({
      name,
      args,
      result,
      caller,
      position: this.#trail.position,
      isConditional: this.#trail.depth > thing.depth,
    });
  }

  /** A framework has one mapper, through whichever of its classes the code reaches it. */
  ofFramework(source: TypeRef, made: string, target?: Value): Thing {
    const key = rawName(source).split(".").slice(0, 2).join(".");
    const thing =
      this.#ofFrameworks.get(key) ??
      this.#trail.thing(this.#trail.libraryType(rawName(source)), made, [], { role: "mapper", target, depth: 0 });
    this.#ofFrameworks.set(key, thing);
    return thing;
  }

  /** What a `ThreadLocal` or a memoizing supplier holds. */
  #held(holder: Thing): Value | undefined {
    if (this.#contents.has(holder)) return this.#contents.get(holder);
    // This ends a supplier that asks itself.
    this.#contents.set(holder, undefined);
    const [supplier] = holder.args;
    const result = this.#trail.afresh(holder.sites[0], () =>
      this.#apply(supplier?.kind === "lambda" ? supplier : holder, "initialValue", []),
    );
    this.#contents.set(holder, result);
    return result;
  }

  /** An object of an unknown type shows that it is a mapper or a module by the calls that it takes. */
  #asMapper(receiver: Value, name: string, [first]: readonly Value[]): Value {
    const isFeature = first?.kind === "name" && FEATURE.test(first.owner) && /^(enable|disable|configure)$/.test(name);
    const isGetter = receiver.kind === "thing" && /^get(Object|Json)Mapper$/.test(receiver.made);
    const isForModule =
      first?.kind === "class" &&
      MODULE_CALL.test(name) &&
      (receiver.kind === "unknown" || (receiver.kind === "thing" && !receiver.type.name.includes("Simple")));
    if (isForModule && !hasRole(receiver))
      return this.#trail.thing(this.#trail.libraryType("SimpleModule"), "given", [], { role: "module" });
    if (hasRole(receiver) || !(isFeature || isGetter || MAPPER_CALL.test(name))) return receiver;
    return this.#trail.typed(receiver, this.#trail.libraryType("ObjectMapper"));
  }
}
