// Which objects a validation still has to visit. It keeps its own stack, so that no chain of objects is too long for it.
// As in Bean Validation, an object is checked on every path to it, but not below itself.
import { ROOT, type Location } from "./location.js";

/** Containers at the root are `open`: they are searched to any depth. */
export interface Visit {
  readonly path: Location;
  readonly value: object;
  readonly depth: number;
  readonly open: boolean;
}

/**
 * Object ids let a short input have exponentially many paths to one object. After this many steps, an object that has
 * been checked already is not checked on further paths.
 */
const STEPS_ON_ALL_PATHS = 100_000;
/** A list of up to so many is searched sooner than a set is made of it. */
const MAX_SEARCHED = 16;

function hasRepeats(visits: readonly Visit[]): boolean {
  if (visits.length > MAX_SEARCHED) return new Set(visits.map(({ value }) => value)).size < visits.length;
  for (let index = 1; index < visits.length; index++)
    for (let other = 0; other < index; other++) if (visits[other].value === visits[index].value) return true;
  return false;
}

/** `Valid` may reach one object by one path twice. The paths are told apart below `start`, so a long chain stays linear. */
function distinct(visits: readonly Visit[], start: Location): Visit[] {
  const found = new Map<object, Map<string, Visit>>();
  for (const visit of visits) {
    const steps = visit.path.stepsBelow((location) => location === start).map(({ step }) => step);
    found.set(visit.value, (found.get(visit.value) ?? new Map()).set(steps.join(""), visit));
  }
  return [...found.values()].flatMap((paths) => [...paths.values()]);
}

export class Visits {
  steps = 0;
  readonly #pending: Visit[] = [];
  /** What the object in hand cascades to. */
  #found: Visit[] = [];
  #inHand = ROOT;
  /** The object in hand and its ancestors, and the same as a set once they have been too many to search. */
  readonly #trail: object[] = [];
  #deepTrail: Set<object> | undefined;
  /** It becomes a set once it is needed. */
  #checked: object[] | Set<object> = [];

  add(value: unknown, path: Location): void {
    this.steps++;
    if (typeof value === "object" && value !== null)
      this.#found.push({ path, value, depth: this.#trail.length, open: false });
  }

  /** `areOpen` is for what has been added since the last call. */
  next(areOpen: boolean): Visit | undefined {
    const pending = this.#pending;
    const found = hasRepeats(this.#found) ? distinct(this.#found, this.#inHand) : this.#found;
    for (let visit; (visit = found.pop());) pending.push(areOpen ? { ...visit, open: true } : visit);
    this.#found = found;
    for (let visit; (visit = pending.pop());) if (this.#enter(visit)) return visit;
    return undefined;
  }

  #enter({ value, depth, path }: Visit): boolean {
    const trail = this.#trail;
    while (trail.length > depth) {
      const left = trail.pop() as object;
      this.#deepTrail?.delete(left);
    }
    if (depth > MAX_SEARCHED) this.#deepTrail ??= new Set(trail);
    if (this.#deepTrail ? this.#deepTrail.has(value) : trail.includes(value)) return false;
    if (Array.isArray(this.#checked) && this.steps > STEPS_ON_ALL_PATHS) this.#checked = new Set(this.#checked);
    if (Array.isArray(this.#checked)) this.#checked.push(value);
    else if (this.#checked.size === this.#checked.add(value).size) return false;
    trail.push(value);
    this.#deepTrail?.add(value);
    this.#inHand = path;
    return true;
  }
}
