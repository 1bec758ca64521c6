// The tarball of `npm pack`, installed in another project.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { compile, ROOT, run } from "../compiler.js";
import { Consumer, INSTALL_TIMEOUT, ROUND_TRIP, ROUND_TRIP_RESULT } from "./consumer.js";

const { exports } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const entries = Object.keys(exports)
  .filter((path) => exports[path].require)
  .map((path) => path.replace(".", "polymapper"));

const consumer = new Consumer();
let tarball: string;

beforeAll(() => {
  // The build is fresh, and other tests are reading it.
  run(ROOT, "npm", ["pack", "--ignore-scripts", "--pack-destination", consumer.folder]);
  tarball = join(consumer.folder, readdirSync(consumer.folder).find((name) => name.endsWith(".tgz")) as string);
  consumer.install(`polymapper@file:${tarball}`, `second@file:${tarball}`);
}, INSTALL_TIMEOUT);

test.each([
  ["import.mjs", 'import { ObjectMapper, t } from "polymapper";'],
  ["require.cjs", 'const { ObjectMapper, t } = require("polymapper");'],
])("%s reads and writes", (file, head) => {
  expect(consumer.evaluate(file, head + ROUND_TRIP)).toEqual(ROUND_TRIP_RESULT);
});

test.each(entries)("%s has the same exports by import and by require", (entry) => {
  const [imported, required] = consumer.evaluate(
    "exports.cjs",
    `import("${entry}").then((module) => console.log(JSON.stringify([module, require("${entry}")].map((all) => Object.keys(all).sort()))));`,
  ) as string[][];
  expect(imported).not.toEqual([]);
  expect(required).toEqual(imported);
});

test("TypeScript finds the types from both kinds of module, and they fit each other", () => {
  const imports = entries.map((entry, index) => `export * as entry${index} from "${entry}";`).join("\n");
  consumer.write("src/model.cts", `${imports}\nimport { t } from "polymapper"; export const Ids = t.array(t.long);`);
  consumer.write(
    "src/main.mts",
    `${imports}\nimport { ObjectMapper } from "polymapper"; import { Ids } from "./model.cjs";
    export const ids: string[] = new ObjectMapper().readValue("[1]", Ids);`,
  );
  expect(compile(consumer.folder, { skipLibCheck: false, lib: ["es2022"], noEmit: true })).toEqual([
    expect.stringContaining("'number[]' is not assignable to type 'string[]'"),
  ]);
});

test("a library can declare the types that it exports", () => {
  consumer.write(
    "library/src/model.mts",
    `import { defineEnum, JsonIgnore, JsonInclude, JsonNaming, ObjectMapper, t } from "polymapper";
    import * as java from "polymapper/java";
    enum Colour { RED }
    export class Box<T> { item!: T }
    export const State = defineEnum({ OPEN: "OPEN" });
    export const Cash = t.object({ id: java.long, note: t.optional(t.string), colour: t.lazy(() => t.enum(Colour)) });
    export const Payment = t.union({ subtypes: { cash: Cash, box: t.generic(Box, java.optional(t.int)) } });
    export const reader = new ObjectMapper().readerFor(Payment);
    export const result = reader.tryReadValue("");
    export const decorators = { a: JsonIgnore(), b: JsonNaming("SNAKE_CASE"), c: JsonInclude("NON_NULL") };`,
  );
  expect(compile(join(consumer.folder, "library"), { declaration: true })).toEqual([]);
});

test("the pool finds its worker", () => {
  const script = `const { ObjectMapper, t } = require("polymapper"); const { MapperPool } = require("polymapper/pool");
    new MapperPool(new ObjectMapper(), { threads: 1 }).readValue("[7]", t.array(t.int)).then(console.log);`;
  expect(consumer.evaluate("pool.cjs", script)).toEqual([7]);
});

test("the command generates a model that reads", () => {
  consumer.write("java/Order.java", "public record Order(int id) {}");
  run(consumer.folder, join(consumer.folder, "node_modules/.bin/polymapper"), [
    "generate",
    "java",
    "--out",
    "shop/src",
  ]);
  consumer.write("shop/package.json", '{ "type": "module" }');
  expect(compile(join(consumer.folder, "shop"))).toEqual([]);
  const script = `import { ObjectMapper } from "polymapper"; import { Order } from "./shop/out/index.js";
    const order = new ObjectMapper().readValue('{"id":7}', Order);
    console.log(JSON.stringify([order instanceof Order, order]));`;
  expect(consumer.evaluate("order.mjs", script)).toEqual([true, { id: 7 }]);
});

test.each([
  ["another installed copy", 'await import("second")'],
  ["the require build", 'createRequire(import.meta.url)("polymapper")'],
])("class metadata, types and error classes are shared with %s", (_, load) => {
  const script = `
    import { createRequire } from "node:module";
    import * as one from "polymapper";
    const two = ${load};
    class Payment {}
    class Card extends Payment {}
    one.defineClass(Payment, { typeInfo: {}, subtypes: { card: Card }, properties: { cents: one.t.long } });
    two.JsonProperty(one.t.array(two.t.string))(Card.prototype, "tags");
    const json = '{"@type":"card","cents":5,"tags":["a"]}';
    console.log(JSON.stringify([[one, two], [two, one]].map(([reading, other]) => {
      const card = new reading.ObjectMapper().readValue(json, Payment);
      const { error } = new reading.ObjectMapper().tryReadValue("{}", Payment);
      return {
        isCopy: reading.ObjectMapper !== other.ObjectMapper,
        isCard: card instanceof Card,
        isWrittenBack: new other.ObjectMapper().writeValueAsString(card) === json,
        errorIs: ["InvalidTypeIdError", "JsonProcessingError", "JsonParseError"].filter((name) => error instanceof other[name]),
      };
    })));`;
  const shared = {
    isCopy: true,
    isCard: true,
    isWrittenBack: true,
    errorIs: ["InvalidTypeIdError", "JsonProcessingError"],
  };
  expect(consumer.evaluate("copies.mjs", script)).toEqual([shared, shared]);
});

test("useCoreModule serves a host that forbids compiling", () => {
  const script = `
    const assert = require("node:assert");
    const core = new WebAssembly.Module(require("node:fs").readFileSync(require.resolve("polymapper/core.wasm")));
    const empty = new WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0));
    WebAssembly.Module = new Proxy(WebAssembly.Module, { construct() { throw new WebAssembly.CompileError("forbidden"); } });
    const { ObjectMapper, t, useCoreModule } = require("polymapper");
    assert.throws(() => new ObjectMapper().readValue("1", t.int), { name: "InvalidDefinitionError", message: /useCoreModule/ });
    assert.throws(() => useCoreModule(empty), { name: "InvalidDefinitionError" });
    useCoreModule(core);`;
  expect(consumer.evaluate("core.cjs", script + ROUND_TRIP)).toEqual(ROUND_TRIP_RESULT);
});

test("an install brings no other package, runs no script, and has the licences", () => {
  const installed = (path: string) => readFileSync(join(consumer.folder, "node_modules/polymapper", path), "utf8");
  const packages = readdirSync(join(consumer.folder, "node_modules")).filter((name) => !name.startsWith("."));
  expect(packages).toEqual(["polymapper", "second"]);
  const { scripts } = JSON.parse(installed("package.json"));
  expect(["preinstall", "install", "postinstall", "prepare"].filter((name) => name in scripts)).toEqual([]);
  expect(installed("LICENSE")).toContain("the polymapper authors");
  const noticed = installed("dist/THIRD-PARTY-NOTICES.txt").match(/(?<==\n)\S+/g);
  expect(noticed).toEqual(expect.arrayContaining(["@assemblyscript/loader", "piscina", "web-tree-sitter"]));
});

test("an install is under 3.5 MB", () => {
  const folder = join(consumer.folder, "node_modules/polymapper");
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => statSync(join(folder, name)));
  expect(files.reduce((sum, file) => sum + (file.isFile() ? file.size : 0), 0)).toBeLessThan(3_500_000);
});

test("the core's module has a type that useCoreModule takes", () => {
  const source =
    'import { useCoreModule } from "polymapper"; import core from "polymapper/core.wasm"; useCoreModule(core);';
  consumer.write("worker/src/main.mts", source);
  expect(compile(join(consumer.folder, "worker"), { noEmit: true })).toEqual([]);
});

test("publint finds nothing", () => {
  expect(run(ROOT, join(ROOT, "node_modules/.bin/publint"), [tarball, "--strict"])).toContain("All good");
});

test("are-the-types-wrong finds nothing", () => {
  // What an import of a .wasm file gives is up to the host, and Node gives nothing that would fit its types.
  const args = [tarball, "--no-definitely-typed", "--exclude-entrypoints", "core.wasm"];
  expect(run(ROOT, join(ROOT, "node_modules/.bin/attw"), args)).toContain("No problems found");
});
