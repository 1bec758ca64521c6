// What a build file names: its parent, its plugins and its dependencies.
export interface Artifact {
  readonly group: string;
  readonly name: string;
  readonly version?: string;
}

export interface Declared {
  readonly artifacts: readonly Artifact[];
  /** Maven's properties, or Gradle's variables. */
  readonly variables: ReadonlyMap<string, string>;
}

/** A few rounds serve variables that name others, and end those that name themselves. */
const ROUNDS = 4;
const MAX_LENGTH = 1000;

/** `text` with each `${name}` or `$name` that is known filled in. */
export function filledIn(text: string, variables: ReadonlyMap<string, string>): string {
  let result = text;
  for (let round = 0; round < ROUNDS && result.length < MAX_LENGTH; round++) {
    result = result.replace(
      /\$\{([^{}]+)\}|\$(\w+)/g,
      (whole, braced?: string, bare?: string) => variables.get(braced ?? bare ?? "") ?? whole,
    );
  }
  return result;
}
