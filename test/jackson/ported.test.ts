// Jackson's recorded cases, against models ported by hand. ported/defined has the suites that the generator cannot
// take, in `defineClass`. ported/decorated has those and others with decorators, and is compiled in each way that
// users compile decorators.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { buildSync } from "esbuild";
import type { Class, ObjectMapper, TypeLike } from "polymapper";
import { beforeAll, describe, expect, test } from "vitest";
import { compile, ROOT } from "../compiler.js";
import { Workspace } from "../generator/workspace.js";
import { inBothTiers, type MapperFactory } from "../support.js";
import { DIFFERENCES, GENERATED_DIFFERENCES } from "./differences.js";
import { expectRecorded } from "./expectations.js";
import { optionsOf, rootType, SUITES, type Case, type Recorded } from "./recorded.js";

type Model = Record<string, TypeLike & Class & Record<string, Class>>;

interface Registrations {
  readonly registerSubtypes?: readonly { class: string; name?: string }[];
  readonly dynamicHierarchies?: readonly {
    base: string;
    property?: string;
    mappings?: object;
    typeProvider?: string;
  }[];
}

const PORTED = join(import.meta.dirname, "ported");

/** The last duplicate key wins, so each setter is called once. */
const SETTER_DIFFERENCES: Readonly<Record<string, Recorded>> = {
  "injection-order: setter given twice before the creator is complete": {
    value: { $class: "Valve", trace: ["constructor:V-1,25", "setRegion:south"], region: "south" },
    written: '{"tag":"V-1","bore":25,"owner":null,"region":"south"}',
  },
  "injection-order: creator property given again after construction": {
    value: { $class: "Meter", trace: ["constructor:E-8"], serial: "E-8" },
  },
};

function configure(newMapper: MapperFactory, item: Case, model: Model): ObjectMapper {
  const { registerSubtypes = [], dynamicHierarchies = [], ...options } = optionsOf(item) as Registrations;
  const mapper = newMapper(options);
  for (const { class: className, name } of registerSubtypes) {
    const subtype = model[className];
    mapper.registerSubtypes(Object.getPrototypeOf(subtype), name ? { [name]: subtype } : [subtype]);
  }
  for (const { base, property, mappings = {}, typeProvider } of dynamicHierarchies) {
    const mapped = Object.entries(mappings).map(([value, className]) => [value, model[className]]);
    const types = typeProvider ? model[typeProvider] : Object.fromEntries(mapped);
    mapper.registerDynamicHierarchy(model[base], { property, types });
  }
  return mapper;
}

function suitesIn(style: string): string[] {
  return readdirSync(join(PORTED, style)).map((file) => basename(file, ".ts"));
}

const withTsc = (options: object) => (folder: string) => expect(compile(folder, options)).toEqual([]);

const withEsbuild = (compilerOptions: object) => (folder: string) =>
  buildSync({
    absWorkingDir: folder,
    entryPoints: ["src/**/*.ts"],
    outdir: "out",
    target: "es2022",
    keepNames: true,
    tsconfigRaw: { compilerOptions },
  });

test("each suite that cannot be generated is ported in both styles", () => {
  const names = SUITES.filter(({ generatable }) => !generatable).map(({ name }) => name);
  expect(suitesIn("defined")).toEqual(names);
  expect(suitesIn("decorated")).toEqual(expect.arrayContaining(names));
});

test("docs/jackson.md lists each case that differs, and no other", () => {
  const page = readFileSync(join(ROOT, "docs/jackson.md"), "utf8").split("### The recorded cases that differ")[1];
  const listed = [...page.matchAll(/^\| `([\w-]+)` +\| (.*?) +\|/gm)].map(([, suite, name]) => `${suite}: ${name}`);
  expect(listed.toSorted()).toEqual(
    Object.keys({ ...DIFFERENCES, ...GENERATED_DIFFERENCES, ...SETTER_DIFFERENCES }).toSorted(),
  );
});

describe.each([
  ["defineClass", "defined", withEsbuild({})],
  ["standard decorators by tsc", "decorated", withTsc({})],
  ["legacy decorators by tsc", "decorated", withTsc({ experimentalDecorators: true, emitDecoratorMetadata: true })],
  ["standard decorators by esbuild", "decorated", withEsbuild({})],
  [
    "legacy decorators by esbuild",
    "decorated",
    withEsbuild({ experimentalDecorators: true, useDefineForClassFields: false }),
  ],
])("%s", (_, style, build) => {
  const workspace = new Workspace();
  beforeAll(() => {
    cpSync(PORTED, join(workspace.folder, "src"), { recursive: true });
    build(workspace.folder);
  });

  for (const suite of SUITES.filter(({ name }) => suitesIn(style).includes(name))) {
    inBothTiers(suite.name, (newMapper) => {
      let model: Model;
      beforeAll(async () => {
        model = await workspace.load<Model>(`${style}/${suite.name}.js`);
      });

      test.for(suite.cases.map((item) => [item.name, item] as const))("%s", ([, item]) => {
        const name = `${suite.name}: ${item.name}`;
        const recorded = { ...item.expect, ...DIFFERENCES[name], ...SETTER_DIFFERENCES[name] };
        expectRecorded(configure(newMapper, item, model), item.input, rootType(item.root, model), recorded);
      });
    });
  }
});
