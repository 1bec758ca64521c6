// Where a violation is: as Bean Validation writes it, and as a path into the JSON that the value was read from.
// Most values are valid, so a location is only a link to its parent until its text is asked for.
import type { PathStep } from "../errors/errors.js";
import type { Class } from "../model/type.js";
import { display } from "./messages.js";

/** What a step leads to: an element of a list or of a set, the value or the key of an entry, or a property of a class. */
export type StepKind = "index" | "member" | "value" | "key" | Class;

export class Location {
  #text: string | undefined;

  /** `key` is an index, a map's key or a property's key. */
  constructor(
    readonly parent: Location | undefined,
    readonly kind: StepKind,
    readonly key: unknown,
  ) {}

  /** Such as `steps[1].minutes`. It shares its characters with its parent's, so a long chain stays linear. */
  get text(): string {
    const open = this.stepsBelow((location) => location.#text !== undefined);
    let text = open.length === 0 ? (this.#text ?? "") : ((open[0].parent as Location).#text ?? "");
    for (const step of open) step.#text = text += text === "" ? step.step.replace(/^\./, "") : step.step;
    return text;
  }

  /** As in Java, the elements of a set have no index. */
  get step(): string {
    const { kind, key } = this;
    if (typeof kind === "function") return `.${String(key)}`;
    return kind === "member" ? "[]" : `${kind === "key" ? "<K>" : ""}[${display(key)}]`;
  }

  /** From the root, or from the nearest ancestor that `isStart` takes, down to this one. */
  stepsBelow(isStart: (location: Location) => boolean): Location[] {
    const steps: Location[] = [];
    // oxlint-disable-next-line typescript/no-this-alias
    for (let at: Location = this; at.parent && !isStart(at); at = at.parent) steps.push(at);
    return steps.reverse();
  }
}

export const ROOT: Location = /* @__PURE__ */ new Location(undefined, "member", undefined);

/** How a mapper reads the properties of a class. */
export type PropertiesOf = (target: Class) => readonly {
  readonly key: string;
  readonly name: string;
  readonly unwrapped?: { readonly prefix: string; readonly suffix: string };
}[];

/** A property that the mapper does not read, such as a getter's, goes by its key. */
export function jsonPathOf(location: Location, propertiesOf?: PropertiesOf): PathStep[] {
  const path: PathStep[] = [];
  // An unwrapped value takes no step of its own, and lends these to the names of its properties.
  let [prefix, suffix] = ["", ""];
  for (const { kind, key } of location.stepsBelow(() => false)) {
    const property = typeof kind === "function" ? propertiesOf?.(kind).find((each) => each.key === key) : undefined;
    if (property?.unwrapped) {
      [prefix, suffix] = [prefix + property.unwrapped.prefix, property.unwrapped.suffix + suffix];
      continue;
    }
    if (typeof kind === "function") path.push(prefix + (property?.name ?? String(key)) + suffix);
    else path.push(kind === "index" || kind === "member" ? (key as number) : display(key));
    [prefix, suffix] = ["", ""];
  }
  return path;
}
