import { defineClass, ObjectMapper, t } from "polymapper";
import { describe, expect, test } from "vitest";
import { errorOf, inBothTiers, instance, model } from "../support.js";

class Account {
  #secret = "kept";
  plan = "free";
  id!: number;
  note?: string;
  secret() {
    return this.#secret;
  }
}
defineClass(Account, { properties: { id: t.long, plan: t.string, note: t.optional(t.string) } });
class Admin extends Account {}
defineClass(Admin, { properties: { level: t.int, id: { name: "admin_id" } } });

class Money {
  constructor(
    readonly amount: string,
    readonly currency = "EUR",
  ) {
    if (amount.startsWith("-")) throw new RangeError("negative");
  }
}
defineClass(Money, { creator: ["amount", "currency"], properties: { amount: t.decimal, currency: t.string } });

class Envelope<T> {
  data!: T;
}
defineClass(Envelope, { properties: { data: t.param(0) } });

inBothTiers("classes", (mapper) => {
  test("the constructor runs, so defaults and private fields work", () => {
    const account = mapper().readValue('{"id":1}', Account);
    expect(account).toStrictEqual(instance(Account, { id: 1 }));
    expect(account.secret()).toBe("kept");
    expect(errorOf(() => mapper().readValue('{"plan":"x"}', Account))).toMatchObject({
      name: "MismatchedInputError",
      path: ["id"],
    });
  });

  test("a subclass inherits properties, and may change their settings", () => {
    expect(mapper().readValue('{"level":2,"admin_id":1}', Admin)).toStrictEqual(instance(Admin, { id: 1, level: 2 }));
  });

  test("a creator takes its arguments in order, and leaves absent ones to their defaults", () => {
    class Fee extends Money {}
    expect(mapper().readValue('{"currency":"USD","amount":1.50}', Money)).toStrictEqual(new Money("1.50", "USD"));
    expect(mapper().readValue('{"amount":1}', Fee)).toStrictEqual(new Fee("1"));
    expect(errorOf(() => mapper().readValue("{}", Money))).toMatchObject({
      name: "MismatchedInputError",
      path: ["amount"],
    });
  });

  test("an absent argument that the instance has no default for is missing", () => {
    class Pair {
      constructor(
        readonly a = 1,
        readonly b?: number,
      ) {}
    }
    defineClass(Pair, { creator: ["a", "b"], properties: { a: t.int, b: t.int } });
    expect(errorOf(() => mapper().readValue('{"a":2}', Pair))).toMatchObject({
      name: "MismatchedInputError",
      path: ["b"],
    });
  });

  test.each<[string, object, string]>([
    ['{"amount":1}', { failOnMissingCreatorProperties: true }, "currency"],
    ['{"amount":1}', { failOnNullCreatorProperties: true }, "currency"],
  ])("%s fails under %j", (json, options, name) => {
    expect(errorOf(() => mapper(options).readValue(json, Money))).toMatchObject({
      name: "MismatchedInputError",
      path: [name],
    });
  });

  test("a constructor with one parameter takes the one property", () => {
    class Axle {
      constructor(readonly number: number) {}
    }
    expect(mapper().readValue('{"number":2}', defineClass(Axle, { properties: { number: t.int } }))).toStrictEqual(
      new Axle(2),
    );
  });

  test("factories and delegates", () => {
    class Party {
      name = "";
      static of(name: string) {
        return Object.assign(new this(), { name: name.toUpperCase() });
      }
    }
    defineClass(Party, {
      creator: { properties: ["name"], factory: Party.of },
      delegate: [
        { type: t.string, factory: Party.of },
        { type: t.array(t.string), factory: (words: string[]) => Party.of(words.join(" ")) },
      ],
      properties: { name: t.string },
    });
    expect(mapper().readValue('["a",{"name":"b"},["c","d"]]', t.array(Party))).toStrictEqual(
      ["a", "b", "c d"].map((name) => Party.of(name)),
    );
    expect(errorOf(() => mapper().readValue("7", Party)).message).toContain(
      "Expected an object or a string or an array for Party",
    );
  });

  test("what user code throws becomes the cause", () => {
    const error = errorOf(() => mapper().readValue('[{"amount":1},\n {"amount":-1}]', t.array(Money)));
    expect(error).toMatchObject({
      name: "ValueInstantiationError",
      path: [1],
      line: 2,
      column: 2,
      cause: new RangeError("negative"),
    });
  });

  test("a frozen instance gives an error with the property's place", () => {
    class Frozen {
      a = 0;
      constructor() {
        Object.freeze(this);
      }
    }
    const error = errorOf(() => mapper().readValue('{"a":1}', defineClass(Frozen, { properties: { a: t.int } })));
    expect(error).toMatchObject({ name: "JsonMappingError", path: ["a"], column: 6, cause: expect.any(TypeError) });
  });

  test("type arguments reach through subclasses, containers and recursion", () => {
    const Batch = model("Batch", { supertypes: () => [t.generic(Envelope, t.array(t.param(0)))] }, Envelope);
    const Link: any = model("Link", {
      properties: { value: t.param(0), next: t.optional(t.lazy(() => t.generic(Link, t.nullable(t.param(0))))) },
    });
    const read = (json: string, type: any) => mapper().readValue(json, type);
    expect(read('{"data":{"amount":1}}', t.generic(Envelope, Money)).data).toStrictEqual(new Money("1"));
    expect(read('{"data":["1"]}', t.generic(Batch, t.int))).toStrictEqual(instance(Batch, { data: [1] }));
    expect(read('{"data":["1"]}', Envelope).data).toStrictEqual(["1"]);
    expect(
      read('{"value":"1","next":{"value":null,"next":{"value":"3"}}}', t.generic(Link, t.int)).next.next.value,
    ).toBe(3);
  });

  test("model files may import each other", async () => {
    const { Author, Book } = await import("./cycle/author.js");
    const author = mapper().readValue('{"books":[{"author":{"books":[]}}]}', Author);
    expect([author.books[0] instanceof Book, author.books[0].author instanceof Author]).toStrictEqual([true, true]);
  });

  test("user code may read and write again in the middle of a read, even a larger document", () => {
    const shared = mapper();
    let size = 10;
    const Embedded = t.custom(t.string, {
      read: (json) => {
        const many = shared.readValue(
          JSON.stringify(Array.from({ length: (size *= 30) }, () => "x")),
          t.array(t.string),
        );
        return [
          shared.writeValueAsString(shared.tryReadValue("{", Account).ok),
          many.length,
          shared.readValue(json, Money).amount,
        ];
      },
      write: () => "",
    });
    const Outer = t.array(t.object({ before: t.string, inner: Embedded, after: t.number }));
    const item = (n: number) => ({ before: `é${n}`, inner: `{"amount":${n}}`, after: n + 0.5 });
    expect(shared.readValue(JSON.stringify([1, 2, 3].map(item)), Outer)).toStrictEqual(
      [1, 2, 3].map((n) => ({ ...item(n), inner: ["false", 10 * 30 ** n, String(n)] })),
    );
    size = 1;
    const error = errorOf(() => shared.readValue(JSON.stringify([{ ...item(1), after: "x" }]), Outer));
    expect(error).toMatchObject({ path: [0, "after"], column: 50 });
  });

  test("convertValue and the Standard Schema leave their argument alone", () => {
    const plain = Object.freeze({ data: Object.freeze([Object.freeze({ amount: "1.5", currency: undefined })]) });
    const type = t.generic(Envelope, t.array(Money));
    const expected = instance(Envelope, { data: [new Money("1.5")] });
    const options = { unwrapRootValue: false, indentOutput: true, serializationInclusion: "NON_EMPTY" } as const;
    expect(mapper(options).convertValue(plain, type)).toStrictEqual(expected);
    expect(mapper().convertValue(expected, t.unknown)).toStrictEqual({ data: [{ amount: 1.5, currency: "EUR" }] });
    expect(mapper().convertValue([1n, new Date(0), new Set([1])], t.unknown)).toStrictEqual([
      1,
      "1970-01-01T00:00:00.000Z",
      [1],
    ]);

    const { validate, version, vendor } = mapper().readerFor(type)["~standard"];
    expect([version, vendor, validate(plain)]).toStrictEqual([1, "polymapper", { value: expected }]);
    expect(validate({ data: [{}] })).toStrictEqual({
      issues: [{ message: expect.stringContaining("Missing"), path: ["data", 0, "amount"] }],
    });
    expect(validate(undefined)).toHaveProperty("issues");
    expect(errorOf(() => mapper().convertValue({ data: 1 }, type))).toMatchObject({ path: ["data"], line: undefined });
  });
});

describe("a wrong model says how to mend it", () => {
  const read = (type: any) => () => new ObjectMapper().readValue("{}", type);
  const Loop: any = model("Loop", { properties: { inner: { type: t.lazy(() => Loop), unwrapped: true } } });
  const Growing: any = model("Growing", {
    properties: { next: t.lazy(() => t.generic(Growing, t.array(t.param(0)))) },
  });
  const Itself: any = t.lazy(() => Itself);
  // prettier-ignore
  test.each<[string, () => unknown]>([
    ["defineClass(Stray", read(t.object({ a: class Stray {} }))],
    ["Use t.date", read(Date)],
    ["t.lazy(() => TheClass)", () => t.array(undefined as any)],
    ["t.lazy(() => TheClass)", () => model("A", { properties: { a: undefined as any } })],
    ["t.lazy(() => TheClass)", () => model("A", { properties: { a: (() => Money) as any } })],
    ["t.object({ … })", read({ a: t.int })],
    ['both named "b" in JSON', read(model("A", { properties: { a: { type: t.int, name: "b" }, b: t.int } }))],
    ['both named "a_b" in JSON', read(model("A", { naming: "SNAKE_CASE", properties: { aB: t.int, a_b: t.int } }))],
    ['takes "c"', read(model("A", { creator: ["c"], properties: { a: t.int } }))],
    ["has no type", read(model("A", { properties: { a: { name: "b" } } }))],
    ['Did you mean "properties"?', () => model("A", { propertys: {} } as any)],
    ['one of "NAME"', () => model("A", { typeInfo: { use: "name" as any } })],
    ['Did you mean "failOnUnknownProperties"?', () => new ObjectMapper({ FAIL_ON_UNKNOWN_PROPERTIES: false } as any)],
    ["positive integer", () => new ObjectMapper({ typeCache: { capacity: 0 } })],
    ["give it a typeName", read(model("A", { typeInfo: {}, subtypes: () => [Money] }))],
    ["both have the type id", read(model("A", { typeInfo: {}, subtypes: () => [{ x: Money }, { x: Account }] }))],
    ["key of a t.map must be a scalar", read(t.map(Money, t.int))],
    ["unwrapped into itself", read(Loop)],
    ["ever larger type arguments", read(t.generic(Growing, t.int))],
    ["nothing but itself", read(Itself)],
    ["is abstract", read(model("A", { abstract: true }))],
    ["give Money a rootName", () => new ObjectMapper({ unwrapRootValue: true }).readerFor(Money)],
  ])("%s (row %#)", (words, action) => {
    const error = errorOf(action);
    expect([error.name, error.message]).toStrictEqual(["InvalidDefinitionError", expect.stringContaining(words)]);
  });

  test("and the mapper works once it is mended", () => {
    class Late {}
    const mapper = new ObjectMapper();
    const type = t.object({ late: Late });
    errorOf(() => mapper.readValue('{"late":{}}', type));
    defineClass(Late);
    expect(mapper.readValue('{"late":{}}', type)).toStrictEqual({ late: new Late() });
  });
});
