// An update is made whole or not at all, and never reaches a default that instances share.
import { defineClass, InvalidDefinitionError, JsonMerge, t, ValueInstantiationError } from "polymapper";
import { ConstraintViolationError, Min, validationModule } from "polymapper/validation";
import { expect, test } from "vitest";
import { errorOf, inBothTiers, model } from "../support.js";

const merged = (type: any, more = {}): any => ({ type, annotations: [JsonMerge()], ...more });

class Stock {
  count = 5;
  note?: string;
  tags = ["a"];
  prices = new Map([["x", 1]]);
  history: string[] = [];
  rest = new Map();
  #owner = "Ada";
  get owner() {
    return this.#owner;
  }
  set owner(owner) {
    if (owner === "") throw new Error("no owner");
    this.history.push(this.#owner);
    this.#owner = owner;
  }
}
defineClass(Stock, {
  anySetter: { member: "rest", type: t.int },
  properties: {
    count: { type: t.int, constraints: [Min(0)] },
    note: t.optional(t.string),
    tags: merged(t.array(t.string)),
    prices: merged(t.map(t.string, t.int)),
    owner: t.string,
  },
  build(stock) {
    if (stock.count === 13) throw new Error("unlucky");
  },
});

inBothTiers("whole updates", (newMapper) => {
  const mapper = newMapper();

  test.each([
    ['"owner":"Bo","count":-1', ConstraintViolationError],
    ['"owner":"Bo","count":13', ValueInstantiationError],
    ['"count":1,"owner":""', Error],
  ])("a refusal of %s takes back every change", (fault, type) => {
    const stock = new Stock();
    const { tags } = stock;
    const json = `{"note":"n","tags":["b"],"prices":{"x":2,"y":3},"other":1,${fault}}`;
    const validating = newMapper().registerModule(validationModule());
    expect(errorOf(() => validating.updateValue(stock, json, Stock))).toBeInstanceOf(type);
    expect(stock).toStrictEqual(new Stock());
    expect([stock.owner, stock.tags === tags]).toEqual(["Ada", true]);
  });

  test("a build may tidy an update, but not change the value each time", () => {
    const built = (build: any) => model("Built", { build, properties: { name: t.string } });
    const Trimmed = built((value: any) => (value.name = value.name.trim()));
    const trimmed = mapper.readValue('{"name":"a"}', Trimmed);
    expect(mapper.updateValue(trimmed, '{"name":" b "}', Trimmed)).toEqual({ name: "b" });
    const Titled = built((value: any) => (value.name = `Dr ${value.name}`));
    const titled = mapper.readValue('{"name":"a"}', Titled);
    expect(errorOf(() => mapper.updateValue(titled, "{}", Titled))).toBeInstanceOf(InvalidDefinitionError);
    expect(titled).toEqual({ name: "Dr a" });
  });

  test("a shared default is copied, at any depth, in reads and in updates", () => {
    class Limits {
      daily = 1;
      zones = ["eu"];
    }
    defineClass(Limits, { properties: { daily: t.int, zones: merged(t.array(t.string)) } });
    const shared = () => ({ roles: Object.freeze(["reader"]), limits: new Limits(), list: [1] });
    const SHARED = shared();
    class User {
      roles = SHARED.roles;
      limits = SHARED.limits;
      extra = { list: SHARED.list };
    }
    const properties = { roles: merged(t.array(t.string)), limits: merged(Limits), extra: merged(t.json) };
    defineClass(User, { properties });
    const json = '{"roles":["admin"],"limits":{"daily":2,"zones":["us"]},"extra":{"list":[2]}}';
    const expected = { roles: ["reader", "admin"], limits: { daily: 2, zones: ["eu", "us"] }, extra: { list: [1, 2] } };
    expect(mapper.updateValue(new User(), json, User)).toEqual(expected);
    expect(mapper.readValue(json, User)).toEqual(expected);
    expect(SHARED).toEqual(shared());
  });

  test("an any-setter's shared map is copied", () => {
    const REST = new Map([["a", 1]]);
    class Open {
      rest = REST;
    }
    defineClass(Open, { anySetter: { member: "rest", type: t.int } });
    const json = '{"b":2,"c":3}';
    for (const { rest } of [mapper.readValue(json, Open), mapper.updateValue(new Open(), json, Open)])
      expect([...rest.keys()]).toEqual(["a", "b", "c"]);
    expect(REST.size).toBe(1);
  });

  test("a shared default that has no setter is refused", () => {
    const ROLES: string[] = [];
    class User {
      get roles() {
        return ROLES;
      }
    }
    defineClass(User, { properties: { roles: t.array(t.string) } });
    expect(errorOf(() => mapper.readValue('{"roles":["admin"]}', User))).toBeInstanceOf(InvalidDefinitionError);
    expect(ROLES).toEqual([]);
  });

  test("a merge into a getter's copy reaches the setter", () => {
    class Box {
      #items = [1];
      get items() {
        return [...this.#items];
      }
      set items(items) {
        this.#items = items;
      }
    }
    defineClass(Box, { properties: { items: merged(t.array(t.int)) } });
    expect(mapper.readValue('{"items":[2]}', Box).items).toEqual([1, 2]);
  });

  test("a read that merges leaves no property without its value", () => {
    const Point = model("Point", { properties: { x: t.int, y: t.int } });
    class Marker {
      at = new Point();
    }
    defineClass(Marker, { properties: { at: merged(Point) } });
    expect(errorOf(() => mapper.readValue('{"at":{"x":1}}', Marker)).path).toEqual(["at", "y"]);
    const Note = model("Note", { properties: { text: merged(t.string, { nulls: "SKIP" }) } });
    expect(errorOf(() => mapper.readValue('{"text":null}', Note)).path).toEqual(["text"]);
  });

  test("the plain object of a union needs none of its ids", () => {
    const Cash = t.union({ property: "unit", subtypes: { eur: t.object({ n: t.int }), usd: t.object({ n: t.int }) } });
    const Method = t.union({ property: "kind", subtypes: { card: t.object({ n: t.int }), cash: Cash } });
    for (const ids of [{ kind: "card" }, { kind: "cash", unit: "usd" }]) {
      const target: any = { ...ids, n: 1 };
      expect(mapper.updateValue(target, '{"n":2}', Method)).toBe(target);
      expect(target).toEqual({ ...ids, n: 2 });
    }
  });

  test("a merge goes as deep as the limit", () => {
    const Link: any = model("Link", { properties: { n: t.int, next: merged(t.optional(t.lazy(() => Link))) } });
    const chain = (n: number) => `${`{"n":${n},"next":`.repeat(999)}{"n":${n}}${"}".repeat(999)}`;
    const target = mapper.readValue(chain(1), Link);
    expect(mapper.writeValueAsString(mapper.updateValue(target, chain(2), Link))).toBe(chain(2));
  });
});
