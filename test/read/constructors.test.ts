// A constructor gets only the arguments that are meant for it.
import { defineClass, InvalidDefinitionError, JsonMappingError, t } from "polymapper";
import { expect, test } from "vitest";
import { errorOf, inBothTiers } from "../support.js";

class Alert {
  constructor(
    readonly source: string,
    readonly id: string,
  ) {}
}
defineClass(Alert, { creator: ["source", "id"], properties: { source: t.string, id: t.string } });

/** The source text is what counts, so it must not pass through the compiler. */
const compile = (source: string): any => new Function("Alert", `return ${source}`)(Alert);
const subclass = (members: string): any => compile(`class Sub extends Alert { ${members} }`);

inBothTiers("a constructor", (mapper) => {
  const JSON_TEXT = '{"source":"s","id":"i"}';

  test.each([
    "",
    "label = 'constructor(x) {'; /* constructor(y) */",
    "constructor() { super(...arguments); }",
    "constructor(...all) { super(...all); }",
    "constructor(...rest) { super('door', ...rest); }",
    "constructor(a, b) { super(a, b); }",
    "constructor(b, a) { super(a, b); }",
    "constructor(a = `it's`, b = String(1, 2)) { super(a.trim(), b ?? 'x'); }",
    "constructor(source, id) { const own = source; super(own, id); }",
    "constructor(id) { super('door', id); }",
    "constructor(a, extra = 1) { super('door', a); if (extra !== 1) throw new Error(); }",
    "constructor() { super('door', 'none'); }",
  ])("of a subclass is read correctly: %s", (members) => {
    for (const Sub of [subclass(members), class extends subclass(members) {}]) {
      expect(mapper().readValue(JSON_TEXT, Sub)).toMatchObject({ source: "s", id: "i" });
    }
  });

  test("of a subclass gets the argument that it hands on", () => {
    const Sub = subclass("constructor(e) { super('door', e); this.label = `#${e}`; }");
    expect(mapper().readValue(JSON_TEXT, Sub)).toMatchObject({ label: "#i" });
  });

  test("may be a function", () => {
    function Old(this: any, source: string, id: string) {
      Object.assign(this, { source, id });
    }
    defineClass(Old, { creator: ["source", "id"], properties: { source: t.string, id: t.string } });
    const Sub = new Function("Old", "return function Sub(e) { Old.call(this, 'door', e); this.label = e; }")(Old);
    Object.setPrototypeOf(Sub.prototype, Old.prototype);
    expect(mapper().readValue(JSON_TEXT, Sub)).toMatchObject({ source: "s", id: "i", label: "i" });
  });

  test.each([
    "constructor(id, floor) { super('door', id); this.floor = floor; }",
    "constructor(raw) { super(raw.source, raw.id); }",
    "constructor({ source, id }) { super(source, id); }",
    "constructor(n) { super('door', 'A-' + n); }",
  ])("of a subclass is refused with the remedy: %s", (members) => {
    const error = errorOf(() => mapper().readValue(JSON_TEXT, subclass(members)));
    expect(error).toBeInstanceOf(InvalidDefinitionError);
    expect(error.message).toContain("a creator of its own");
  });

  test.each([
    ["constructor(e) { this.name = e; this.label = e; }", { name: "n", label: "n" }],
    ["constructor(e) { this.name = `${e}`; }", { name: "n" }],
    ["constructor(e) { this.init(e); } init(name) { this.name = name; }", { name: "n" }],
    ["name = ''; constructor(partial) { Object.assign(this, partial); }", { name: "n" }],
    ["constructor(options) { this.name = options?.name ?? ''; }", { name: "n" }],
    ["constructor(clock) { this.clock = clock; }", { name: "n", clock: undefined }],
  ])("with one parameter takes the one property, unless it is for something else: %s", (members, fields) => {
    const One = defineClass(compile(`class One { ${members} }`), { properties: { name: t.string } });
    expect({ ...(mapper().readValue('{"name":"n"}', One) as object) }).toStrictEqual(fields);
  });

  test("that takes an object apart gets no property in its place", () => {
    const One = compile("class One { constructor({ name }) { this.name = name; } }");
    defineClass(One, { properties: { name: t.string } });
    expect(errorOf(() => mapper().readValue('{"name":"n"}', One))).toBeInstanceOf(JsonMappingError);
  });
});

inBothTiers("a t.object", (mapper) => {
  const Patch: any = t.object({ message: t.optional(t.string) });

  test.each([Promise.resolve({}), /x/, new WeakMap(), new URL("a:b"), Object(1), new ArrayBuffer(1)])(
    "refuses what has no properties to write: %o",
    (value) => expect(errorOf(() => mapper().writeValueAsString(value, Patch)).message).toMatch(/^Expected an object/),
  );

  test("takes any other object that has them", () => {
    expect(mapper().writeValueAsString(new Error("x"), Patch)).toBe('{"message":"x"}');
    expect(mapper().writeValueAsString(new Alert("s", "i"), Patch)).toBe("{}");
  });
});
