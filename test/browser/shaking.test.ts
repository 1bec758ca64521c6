// What a stock bundler leaves out.
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build as esbuild } from "esbuild";
import { build as vite } from "vite";
import { describe, expect, test } from "vitest";
import { application } from "../toolchains/application.js";

interface Bundle {
  readonly code: string;
  /** Those that have left any code in it. */
  readonly files: readonly string[];
}

const BUNDLERS: Record<string, (entry: string, root: string) => Promise<Bundle>> = {
  async esbuild(entry) {
    const options = { bundle: true, minify: true, format: "esm", write: false, metafile: true } as const;
    const { outputFiles, metafile } = await esbuild({ entryPoints: [entry], ...options });
    const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs);
    return {
      code: outputFiles[0].text,
      files: inputs.flatMap(([file, input]) => (input.bytesInOutput > 0 ? file : [])),
    };
  },
  async Vite(input, root) {
    const { output }: any = await vite({
      root,
      logLevel: "error",
      build: { write: false, rolldownOptions: { input } },
    });
    const modules = Object.entries<any>(output[0].modules);
    return {
      code: output[0].code,
      files: modules.flatMap(([file, module]) => (module.renderedLength > 0 ? file : [])),
    };
  },
};

const READER = `import { defineClass, ObjectMapper, t } from "polymapper";
  const Order = defineClass(class {}, { properties: { id: t.int } });
  console.log(new ObjectMapper().readValue("{}", Order));`;
/** In gzipped bytes; esbuild's one file has the streams too. Raise one only together with the figure in the README. */
const BUDGETS = { reader: 125_000, enum: 6_000 };
const ADD_ONS = ["java", "validation", "messaging", "json-schema"];

describe.each(Object.entries(BUNDLERS))("%s", (_, bundler) => {
  async function bundle(source: string) {
    const root = application({ "main.js": source });
    const { code, files } = await bundler(join(root, "main.js"), root);
    return { code, modules: files.flatMap((file) => /dist\/modules\/(.*)\.js$/.exec(file)?.[1] ?? []) };
  }

  test("a reader gets no annotation and no add-on, also if it imports them without use", async () => {
    const unused = ADD_ONS.map((name, index) => `import * as unused${index} from "polymapper/${name}";`).join("");
    const { modules } = await bundle(unused + READER);
    expect(modules).toContain("core/load");
    const optional = modules.filter((name) => [...ADD_ONS, "annotations"].includes(name.split("/")[0]));
    // An option of the mapper turns default typing on, and a bundler cannot see options.
    expect(optional.filter((name) => !name.startsWith("annotations/default-typing/"))).toEqual([]);
  });

  test("a reader stays within its budget", async () => {
    expect(gzipSync((await bundle(READER)).code, { level: 9 }).length).toBeLessThan(BUDGETS.reader);
  });

  test("an enum alone stays within its budget", async () => {
    const { code } = await bundle('import { defineEnum } from "polymapper"; console.log(defineEnum({ A: "A" }));');
    expect(gzipSync(code, { level: 9 }).length).toBeLessThan(BUDGETS.enum);
  });

  test("types alone get no core", async () => {
    const { modules } = await bundle('import { t } from "polymapper"; console.log(t.int);');
    expect(modules).toContain("types/t");
    expect(modules.filter((name) => /^(core|read|write|mapper)\//.test(name))).toEqual([]);
  });

  test("a class alone gets the writer for JSON.stringify, and no reader", async () => {
    const { modules } = await bundle('import { defineClass } from "polymapper"; console.log(defineClass);');
    expect(modules).toContain("write/stringify");
    expect(modules.filter((name) => /^(read|codec|stream)\//.test(name))).toEqual([]);
  });

  test.each([
    ["java", "uuid", "a UUID such as", /a duration such as|a valid date|DateTimeFormat|a UTF-16 unit/],
    ["validation", "Min", "must be greater", /xn--|CASE_INSENSITIVE|DateTimeFormat/],
    ["messaging", "MessageSerializer", "__TypeId__", /Schema Registry/],
  ])("of %s, %s brings only what it needs", async (entry, name, own, others) => {
    const { code } = await bundle(`import * as all from "polymapper/${entry}"; console.log(all.${name});`);
    expect(code).toContain(own);
    expect(others.exec(code)?.[0]).toBeUndefined();
  });
});
