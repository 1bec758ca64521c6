import { afterAll, beforeAll, expect, test } from "vitest";
import { startPlayground } from "../../examples/playground/server.mjs";
import { inChromium } from "./support.js";

let playground: Awaited<ReturnType<typeof startPlayground>>;
beforeAll(async () => void (playground = await startPlayground(0)));
afterAll(() => void playground.server.close());

const order = (rest: string) => `{"id":1,"state":"OPEN","items":[],\n"payments":[]${rest}}`;

test("the server listens on loopback, and serves nothing but the page", async () => {
  expect(playground.server.address().address).toBe("127.0.0.1");
  const statuses = ["", "main.js", "server.mjs", "..%2Fserver.mjs"].map(
    async (path) => (await fetch(playground.url + path)).status,
  );
  expect(await Promise.all(statuses)).toEqual([200, 200, 404, 404]);
});

inChromium("the playground", (newPage) => {
  async function open() {
    const page = await newPage();
    await page.goto(playground.url);
    return page;
  }

  test("shows each instance with its class, and every digit", async () => {
    const page = await open();
    const classes = await page.locator("#result .class").allTextContents();
    expect(classes).toEqual(["Order", "Item", "Item", "Card", "Voucher", "Transfer"]);
    expect(await page.textContent(".bigint")).toBe("9007199254740993n");
  });

  test("marks each error in place", async () => {
    const page = await open();
    const shown = () => Promise.all([page.textContent("mark"), page.textContent(".fault .class")]);
    for (const [sample, ...expected] of [
      ["Unknown subtype", '"vouchre"', "InvalidTypeIdError"],
      ["Misspelt name", '"cuont"', "UnrecognizedPropertyError"],
      ["Trailing comma", "]", "JsonParseError"],
    ]) {
      await page.getByRole("button", { name: sample }).click();
      expect(await shown()).toEqual(expected);
    }
    for (const [text, ...expected] of [
      [order(',"note":"😀é","id":true'), "true", "MismatchedInputError"],
      ['{"id":', " ", "JsonEOFError"],
    ]) {
      await page.fill("#input", text);
      expect(await shown()).toEqual(expected);
    }
    expect(await page.isDisabled("#race")).toBe(true);
  });

  test("keeps input as text, in the tree and in errors", async () => {
    const page = await open();
    for (const text of [order(',"note":"<i>x</i>"'), order(',"<i>x</i>":1')]) {
      await page.fill("#input", text);
      expect(await page.textContent("#result")).toContain("<i>x</i>");
      expect(await page.locator("i").count()).toBe(0);
    }
  });

  test("draws a bar for each contender, but only when their results agree", async () => {
    const page = await open();
    await page.click("#race");
    await page.waitForSelector(".lane");
    const lane = (name: string, ratio: string) => expect.stringMatching(`^${name}${ratio}×[\\d.]+ µs$`);
    expect(await page.locator(".lane").allTextContents()).toEqual([
      lane("JSON.parse", "1.00"),
      lane("polymapper", "[\\d.]+"),
      lane("with codegen", "[\\d.]+"),
    ]);

    await page.fill("#input", order(',"note":5'));
    await page.click("#race");
    expect(await page.textContent(".refusal")).toContain("different values");
  });
});
