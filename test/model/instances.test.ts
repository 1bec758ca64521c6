// `create` and `copy` on classes that are written by hand. Generated ones are in generator/application.test.ts.
import { copy, create, defineClass, ObjectMapper, t } from "polymapper";
import { expect, test } from "vitest";
import { errorOf } from "../support.js";

class Line {
  readonly total: number;
  note = "none";
  seen: string[] = [];
  #code = "";

  constructor(
    readonly cents: number,
    readonly label: string | null,
    readonly count = 1,
  ) {
    if (count < 1) throw new RangeError("count must be positive");
    this.total = cents * count;
  }

  get code() {
    return this.#code;
  }
  set code(value: string) {
    this.#code = value.toUpperCase();
  }
  get isFree() {
    return this.total === 0;
  }
}
defineClass(Line, {
  creator: ["cents", "label", "count"],
  properties: {
    cents: t.int,
    label: t.nullable(t.string),
    count: t.int,
    note: t.string,
    code: t.string,
    isFree: t.boolean,
    total: { type: t.int, access: "READ_ONLY" },
  },
});

test("create goes through the creator and the setters, and leaves the rest to their defaults", () => {
  const line = create(Line, { cents: 5, code: "x", note: undefined });
  expect(line).toStrictEqual(new Line(5, null));
  expect(line.code).toBe("X");
  expect(() => create(Line, { cents: 5, count: 0 })).toThrow(RangeError);
});

test("copy keeps what was set later, works out anew what the creator derives, and leaves the original", () => {
  const line = create(Line, { cents: 5, label: "a", note: "fragile", code: "x" });
  line.seen.push("here");
  const more = copy(line, { count: 3, label: undefined });
  expect(more).toStrictEqual(Object.assign(new Line(5, "a", 3), { note: "fragile", seen: ["here"] }));
  expect([more.total, more.code, line.total]).toEqual([15, "X", 5]);
  expect(() => copy(line, { count: 0 })).toThrow(RangeError);
});

test("a factory, a build step, a lone parameter and a delegate are all creators", () => {
  class Span {
    from = 0;
    to = 0;
  }
  const factory = (from: number) => Object.assign(new Span(), { from: Math.max(from, 0) });
  const build = (span: Span) => void (span.to = Math.max(span.from, span.to));
  defineClass(Span, { creator: { properties: ["from"], factory }, build, properties: { from: t.int, to: t.int } });
  expect(create(Span, { from: -4, to: 2 })).toEqual({ from: 0, to: 2 });
  expect(copy(create(Span, { from: 1, to: 2 }), { from: 7 })).toEqual({ from: 7, to: 7 });

  class Tag {
    constructor(readonly text: string) {
      Object.freeze(this);
    }
  }
  class Id extends Tag {
    constructor(text: string) {
      super(text.trim());
    }
  }
  defineClass(Tag, { properties: { text: t.string } });
  defineClass(Id, { value: { member: "text", type: t.string } });
  expect(copy(create(Tag, { text: "a" }), { text: "b" })).toStrictEqual(new Tag("b"));
  expect(copy(create(Id, { text: " a" }))).toStrictEqual(new Id("a"));
});

test("a copy keeps the digits of an untyped number until that is changed", () => {
  class Reading {
    value: unknown;
    unit = "";
  }
  defineClass(Reading, { properties: { value: t.json, unit: t.string } });
  const mapper = new ObjectMapper();
  const reading = mapper.readValue('{"value":100.00,"unit":"m"}', Reading);
  expect(mapper.writeValueAsString(copy(reading, { unit: "s" }))).toBe('{"value":100.00,"unit":"s"}');
  expect(mapper.writeValueAsString(copy(reading, { value: 2 }))).toBe('{"value":2,"unit":"m"}');
});

test("a plain object is copied as it is", () => {
  expect(copy({ a: 1, b: 2 }, { b: 3 })).toStrictEqual({ a: 1, b: 3 });
});

const Abstract = defineClass(class {}, { abstract: true });
const Hidden = defineClass(
  class {
    length: number;
    constructor(secret: string) {
      this.length = secret.length;
    }
  },
  { creator: ["secret"], properties: { secret: { type: t.string, access: "WRITE_ONLY" } } },
);

test.each([
  [() => create(Line, {}), "MismatchedInputError", 'needs its member "cents"'],
  [() => create(Line, { cents: 1, notes: "" } as {}), "MismatchedInputError", 'Did you mean "note"?'],
  [() => create(Line, JSON.parse('{"cents":1,"__proto__":{}}')), "MismatchedInputError", 'no member "__proto__"'],
  [() => create(Line, { cents: 1, isFree: true }), "MismatchedInputError", '"isFree" of Line cannot be set'],
  [() => create(Line, [] as {}), "MismatchedInputError", "needs a plain object"],
  [() => copy(null as never), "MismatchedInputError", "needs an instance"],
  [() => create(Abstract), "InvalidDefinitionError", "is abstract"],
  [() => copy(new Date()), "InvalidDefinitionError", "Date is not declared"],
  [() => copy(new Hidden("abc")), "InvalidDefinitionError", 'takes "secret", which the instance does not show'],
])("%s is refused", (action, name, words) => {
  expect(errorOf(action)).toMatchObject({ name, message: expect.stringContaining(words) });
});
