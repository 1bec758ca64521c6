import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";

/** The megabytes, of heap and WebAssembly memory, that stay in use after `work` has run in a process of its own. */
function megabytesKeptBy(work: string): number {
  const script = `import { ObjectMapper, t } from "polymapper";
    const mapper = new ObjectMapper(), kept = [];
    const Shape = t.union({ property: "k", subtypes: { a: t.object({ name: t.string }) } });
    const used = async () => {
      for (let i = 0; i < 3; i++) { gc(); await new Promise((resolve) => setTimeout(resolve, 5)); }
      return process.memoryUsage().heapUsed + process.memoryUsage().external;
    };
    mapper.readValue(JSON.stringify(["x".repeat(500000)]), t.array(t.string));
    const before = await used();
    await (async () => { ${work} })();
    console.log((await used() - before) / 1e6, kept.length, mapper.readValue("1", t.int));`;
  return Number.parseFloat(
    execFileSync(process.execPath, ["--expose-gc", "--input-type=module", "-e", script], { encoding: "utf8" }),
  );
}

test("a megabyte of empty objects of a wide class takes less than 150 MB", () => {
  const script = `import { ObjectMapper, t } from "polymapper";
    const Row = t.object(Object.fromEntries(Array.from({ length: 200 }, (_, p) => ["p" + p, t.optional(t.int)])));
    const before = process.resourceUsage().maxRSS;
    const { length } = new ObjectMapper({ codegen: false }).readValue("[" + Array(333333).fill("{}") + "]", t.array(Row));
    console.log(JSON.stringify([length, (process.resourceUsage().maxRSS - before) / 1024]));`;
  const output = execFileSync(process.execPath, ["--input-type=module", "-e", script], { encoding: "utf8" });
  const [length, megabytes] = JSON.parse(output);
  expect(length).toBe(333_333);
  expect(megabytes).toBeLessThan(150);
});

test("2,000 classes that all reach each other, each read as a root, take less than 250 MB", () => {
  const script = `import { defineClass, ObjectMapper, t } from "polymapper";
    const mapper = new ObjectMapper(), classes = Array.from({ length: 2000 }, () => class {});
    const fields = Object.fromEntries(Array.from({ length: 14 }, (_, p) => ["property" + p, t.optional(t.string)]));
    classes.forEach((C, i) => defineClass(C, { properties: { next: t.optional(t.lazy(() => classes[(i + 1) % 2000])), ...fields } }));
    for (let round = 0; round < 3; round++) for (const C of classes) mapper.readValue('{"property1":"a","next":{}}', C);
    console.log(JSON.stringify({ ...mapper.typeCache.stats(), megabytes: process.memoryUsage().rss / 1e6 }));`;
  const output = execFileSync(process.execPath, ["--input-type=module", "-e", script], { encoding: "utf8" });
  const { megabytes, ...stats } = JSON.parse(output);
  expect(stats).toMatchObject({ size: 2000, evictions: 0 });
  expect(megabytes).toBeLessThan(250);
});

test.each([
  [
    "unknown type ids",
    `for (let i = 0; i < 30000; i++) mapper.tryReadValue('{"k":"' + String(i).padEnd(300, "x") + '"}', Shape);`,
  ],
  [
    "discarded mappers",
    `for (let i = 0; i < 10000; i++) new ObjectMapper({ codegen: false }).readValue('{"k":"a","name":""}', Shape);`,
  ],
  ["a huge document", `mapper.readValue(Buffer.alloc(40e6, " ").fill("1", 0, 1), t.int);`],
  [
    "strings kept out of large documents",
    `for (let i = 0; i < 100; i++) kept.push(mapper.readValue(JSON.stringify(Array(5000).fill("y".repeat(50))), t.array(t.string))[7]);`,
  ],
])("no memory is left behind by %s", (_, work) => {
  expect(megabytesKeptBy(work)).toBeLessThan(3);
});
