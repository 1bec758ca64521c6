import { JsonProcessingError, ObjectMapper, type MapperOptions, type TypeLike } from "polymapper";
import { beforeAll, describe, expect, test } from "vitest";
import { javaFile, Workspace, type Exports } from "./workspace.js";

/** `expected` is what is written after reading `input`, or the name of the error. */
type Case = readonly [type: string, input: string, expected: string, options?: MapperOptions];

export interface Rule {
  readonly title: string;
  /** The rules of one table share a package. */
  readonly java: string;
  readonly cases: readonly Case[];
}

export function roundTrip(type: TypeLike, input: string, options: MapperOptions = {}): string {
  const mapper = new ObjectMapper(options);
  try {
    return mapper.writeValueAsString(mapper.readValue(input, type), type);
  } catch (error) {
    if (error instanceof JsonProcessingError) return error.name;
    throw error;
  }
}

/** Generates and compiles all rules at once. `job` adds to the settings, and `files` to the sources. */
export function checkRules(rules: readonly Rule[], job: object = {}, files: Record<string, string> = {}): void {
  let model: Exports;
  beforeAll(async () => {
    const sources = rules.map(({ java }, index) => [`java/Rule${index}.java`, javaFile(java)]);
    const workspace = new Workspace({ ...Object.fromEntries(sources), ...files });
    workspace.generate({ sources: ["java"], out: "src/model", long: "bigint", ...job });
    workspace.compile();
    model = await workspace.load("model/index.js");
  });
  for (const { title, cases } of rules) {
    describe(title, () => {
      for (const [type, input, expected, options] of cases) {
        test(`${type} from ${input} ${options ? JSON.stringify(options) : ""}`, () => {
          expect(model).toHaveProperty(type);
          expect(roundTrip(model[type], input, options)).toBe(expected);
        });
      }
    });
  }
}
