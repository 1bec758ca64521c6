// Where the tracer is, and the objects that it has seen being made.
import type { Position } from "../../diagnostics.js";
import { rawName } from "../../java/inheritance.js";
import type { Method, NamedType, TypeRef } from "../../java/syntax.js";
import { isOfInterest, roleOf } from "./roles.js";
import { chainOf, hasRole, holdsParameter, type Site, type Thing, type Value } from "./values.js";

const MAX_CALL_DEPTH = 16;
/** Beyond so many statements for one entry, calls are no longer followed. Real set-ups need a few hundred. */
const MAX_STEPS = 20_000;

export class Trail {
  /** In the order in which they were made. */
  readonly things: Thing[] = [];
  /** The code that is running, the entry first. */
  sites: Site[] = [];
  position: Position = { file: "", line: 1, column: 1 };
  /** How many undecided conditions stand around it. */
  depth = 0;
  steps = 0;

  libraryType(name: string): NamedType {
    return { kind: "named", name, args: [], annotations: [], position: this.position };
  }

  /** Runs `follow` as a new entry, outside all conditions. */
  afresh<T>(site: Site, follow: () => T): T {
    const saved = [this.sites, this.depth, this.steps, this.position] as const;
    [this.sites, this.depth, this.steps, this.position] = [[site], 0, 0, (site.member ?? site.owner).position];
    const result = follow();
    [this.sites, this.depth, this.steps, this.position] = saved;
    return result;
  }

  at<T>(site: Site, follow: () => T): T {
    const position = this.position;
    this.sites.push(site);
    const result = follow();
    this.sites.pop();
    this.position = position;
    return result;
  }

  maybe<T>(follow: () => T): T {
    this.depth++;
    const result = follow();
    this.depth--;
    return result;
  }

  thing(type: NamedType, made: string, args: readonly Value[], more: Partial<Thing> = {}): Thing {
    const thing: Thing = {
      kind: "thing",
      type,
      made,
      args,
      calls: [],
      sites: [...this.sites],
      depth: this.depth,
      ...more,
    };
    this.things.push(thing);
    return thing;
  }

  /** A declared type tells what a value of unknown origin is. */
  typed(value: Value, type: TypeRef): Value {
    if (rawName(type) === "var" || hasRole(value)) return value;
    const role = roleOf(type);
    if (role && value.kind === "thing") value.role = role;
    else if (role && type.kind === "named" && (value.kind === "unknown" || value.kind === "name"))
      return this.thing(type, "given", [], { role });
    const isOpaque = value.kind === "unknown" || (/(Map|Node)$/.test(rawName(type)) && !isOfInterest(type));
    return isOpaque ? { kind: "unknown", text: rawName(type), ...(value.kind === "unknown" && value), type } : value;
  }

  each(items: Value, visit: (item: Value) => unknown): void {
    if (items.kind === "list") return items.items.slice().forEach((item) => visit(item));
    // An element of a given list is given too, as each of Spring's message converters is.
    const isGiven = items.kind === "thing" && chainOf(items).steps[0].made === "given";
    if (isGiven) visit(this.thing(items.type, "element", [], { target: items }));
    else
      this.maybe(() =>
        visit({ kind: "unknown", text: "an element of a collection", isParameter: holdsParameter(items) }),
      );
  }

  canEnter(method: Method | undefined): boolean {
    const isRunning = method !== undefined && this.sites.slice(1).some(({ member }) => member === method);
    return !isRunning && this.sites.length <= MAX_CALL_DEPTH && this.steps <= MAX_STEPS;
  }
}
