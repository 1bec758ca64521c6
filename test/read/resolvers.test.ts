import { defineClass, t } from "polymapper";
import { expect, test } from "vitest";
import { errorOf, inBothTiers, model } from "../support.js";

const seen: any[] = [];
class Tree {}
const Leaf = model("Leaf", { properties: { text: t.string } }, Tree);
const Branch = model("Branch", { properties: { name: t.string, children: t.array(t.nullable(Tree)) } }, Tree);
defineClass(Tree, { resolveWith: (json) => (seen.push(json), "text" in json ? Leaf : Branch) });

const tree = (depth: number, text: unknown = "é€"): any =>
  depth === 0 ? { text } : { name: `level ${depth}`, children: [{ text: `${depth}` }, tree(depth - 1, text), null] };

inBothTiers("nested resolvers", (mapper) => {
  test.each([
    ["text", (json: string) => json],
    ["bytes", (json: string) => new TextEncoder().encode(json)],
  ])("look at one parsed tree, from %s", (_, encode) => {
    seen.length = 0;
    const value = mapper().readValue(encode(JSON.stringify(tree(150))), Tree);
    expect(structuredClone(value)).toStrictEqual(tree(150));
    expect(seen).toHaveLength(301);
    expect(seen[2]).toBe(seen[0].children[1]);
  });

  test("place an error in the whole document", () => {
    const error = errorOf(() => mapper().readValue(JSON.stringify(tree(2, []), null, 1), Tree));
    expect(error).toMatchObject({ path: ["children", 1, "children", 1, "text"], line: 14 });
  });

  test("work where user code reads in between, and the cache holds one type", () => {
    const reading = mapper({ typeCache: { capacity: 1 } });
    const Text = t.custom(t.string, { read: (json) => reading.readValue(json, t.array(t.string))[0], write: String });
    const Node = model("Node", { resolveWith: () => Link });
    const Link = model("Link", { properties: { a: Text, next: t.optional(Node), b: t.string } }, Node);
    const json = JSON.stringify({ a: '["one"]', next: { a: '["two€"]', b: "inner" }, b: "outer" });
    expect(reading.readValue(json, Node)).toMatchObject({ a: "one", next: { a: "two€", b: "inner" }, b: "outer" });
  });

  test("work where a value needs more slots than its workspace has left", () => {
    const Wide = model("Wide", {
      properties: Object.fromEntries(Array.from({ length: 200 }, (_, index) => [`p${index}`, t.optional(t.int)])),
    });
    const Page = model("Page", { resolveWith: () => List });
    const List = model("List", { properties: { items: t.array(Wide) } }, Page);
    expect((mapper().readValue(JSON.stringify({ items: Array(20_000).fill({}) }), Page) as any).items).toHaveLength(
      20_000,
    );
  });
});
