// The recorded cases, in the format that suites/README.md describes, and the types that their roots name.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { t, type MapperOptions, type TypeLike } from "polymapper";
import * as java from "polymapper/java";

export interface Recorded {
  readonly value?: unknown;
  readonly written?: string;
  readonly writeError?: string;
  readonly violations?: readonly { readonly path: string; readonly constraint: string }[];
  readonly error?: string;
  readonly path?: readonly (string | number)[];
  readonly knownTypeIds?: readonly string[];
}

export interface Case {
  readonly name: string;
  readonly root: string;
  readonly options?: Readonly<Record<string, unknown>>;
  readonly input: string;
  readonly expect: Recorded;
}

export interface Suite {
  readonly name: string;
  readonly folder: string;
  readonly generatable: boolean;
  readonly jackson?: 3;
  readonly cases: readonly Case[];
}

const FOLDER = join(import.meta.dirname, "suites");

export const SUITES: readonly Suite[] = readdirSync(FOLDER, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => ({
    name,
    folder: join(FOLDER, name),
    ...JSON.parse(readFileSync(join(FOLDER, name, "cases.json"), "utf8")),
  }));

/** `FAIL_ON_EMPTY_BEANS` is `failOnEmptyBeans`. */
export function optionsOf({ options = {} }: Case): MapperOptions {
  const camelCase = (name: string): string =>
    /[a-z]/.test(name) ? name : name.toLowerCase().replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
  return Object.fromEntries(Object.entries(options).map(([name, value]) => [camelCase(name), value]));
}

const JAVA_TYPES: Readonly<Record<string, TypeLike>> = {
  int: t.primitive(t.int),
  Integer: t.int,
  Long: java.long,
  Double: java.double,
  Boolean: t.boolean,
  String: t.string,
  BigDecimal: java.bigDecimal,
  Object: t.json,
  JsonNode: java.jsonTree,
  Instant: java.instant,
  LocalDate: java.localDate,
  Duration: java.duration,
};

/** The type for a root such as `Map<String,Item[]>`. */
export function rootType(root: string, model: Readonly<Record<string, TypeLike>>): TypeLike {
  const tokens = root.match(/\w+|\[]|[<>,]/g) as string[];
  const parse = (): TypeLike => {
    const name = tokens.shift() as string;
    const args: TypeLike[] = [];
    if (tokens[0] === "<") while (tokens.shift() !== ">") args.push(parse());
    let type = model[name] ?? JAVA_TYPES[name];
    if (name === "List") type = t.array(t.nullable(args[0]));
    else if (name === "Map") type = t.map(args[0], t.nullable(args[1]));
    else if (args.length > 0) type = t.generic(type as never, ...args);
    for (let isPrimitive = name === "int"; tokens[0] === "[]"; tokens.shift(), isPrimitive = false) {
      type = t.array(isPrimitive ? type : t.nullable(type));
    }
    return type;
  };
  const type = parse();
  return root === "int" ? type : t.nullable(type);
}
