// Where a violation is: as Bean Validation writes it, and as a path into the JSON that the value was read from.
import type { PathStep } from "../errors/errors.js";
import type { Class } from "../model/type.js";

/** A part of a container: how Bean Validation writes the step to it, and its index or key. */
export interface PartStep {
  readonly text: string;
  readonly json: PathStep;
}

interface PropertyStep {
  readonly owner: Class;
  readonly key: string;
}

export interface Location {
  /** Such as `steps[1].minutes`. */
  readonly text: string;
  readonly from?: readonly [parent: Location, step: PartStep | PropertyStep];
}

/** How a mapper reads the properties of a class. */
export type PropertiesOf = (target: Class) => readonly {
  readonly key: string;
  readonly name: string;
  readonly unwrapped?: { readonly prefix: string; readonly suffix: string };
}[];

export const ROOT: Location = { text: "" };

export function partOf(parent: Location, step: PartStep): Location {
  return { text: parent.text + step.text, from: [parent, step] };
}

export function propertyOf(parent: Location, owner: Class, key: string): Location {
  return { text: parent.text === "" ? key : `${parent.text}.${key}`, from: [parent, { owner, key }] };
}

/** The steps from an ancestor. A whole `text` shares its characters with its parent's only until it is hashed. */
export function textBelow(ancestor: Location, location: Location): string {
  let text = "";
  for (let at = location; at !== ancestor && at.from; at = at.from[0]) {
    const step = at.from[1];
    text = ("key" in step ? `.${step.key}` : step.text) + text;
  }
  return text;
}

/** A property that the mapper does not read, such as a getter's, goes by its key. */
export function jsonPathOf(location: Location, propertiesOf?: PropertiesOf): PathStep[] {
  const steps: (PartStep | PropertyStep)[] = [];
  for (let { from } = location; from; from = from[0].from) steps.push(from[1]);
  const path: PathStep[] = [];
  // An unwrapped value takes no step of its own, and lends these to the names of its properties.
  let [prefix, suffix] = ["", ""];
  for (const step of steps.toReversed()) {
    const property = "key" in step ? propertiesOf?.(step.owner).find(({ key }) => key === step.key) : undefined;
    if (property?.unwrapped) {
      [prefix, suffix] = [prefix + property.unwrapped.prefix, property.unwrapped.suffix + suffix];
    } else {
      path.push("key" in step ? prefix + (property?.name ?? step.key) + suffix : step.json);
      [prefix, suffix] = ["", ""];
    }
  }
  return path;
}
