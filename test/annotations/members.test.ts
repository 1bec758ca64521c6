// Managed references, raw values and injection, and what all annotations have in common.
import { createRequire } from "node:module";
import {
  defineClass,
  InvalidDefinitionError,
  JacksonInject,
  JsonBackReference,
  JsonIdentityInfo,
  JsonManagedReference,
  JsonMappingError,
  JsonMerge,
  JsonRawValue,
  JsonView,
  t,
} from "polymapper";
import { expect, test } from "vitest";
import { errorOf, inBothTiers, instance, model } from "../support.js";

inBothTiers("managed references", (newMapper) => {
  const mapper = newMapper();
  const Line = model("Line", { properties: { sku: t.string, order: { annotations: [JsonBackReference()] } } });
  const owning = (type: any, options: object = {}, ...more: any[]): any =>
    model("Order", { properties: { lines: { type, annotations: [JsonManagedReference(), ...more] } }, ...options });

  test.each<[any, string, (lines: any) => any]>([
    [Line, '{"sku":"a"}', (line) => line],
    [t.array(t.nullable(Line)), '[null,{"sku":"a"}]', (lines) => lines[1]],
    [t.set(Line), '[{"sku":"a"}]', (lines) => [...lines][0]],
    [t.map(t.string, Line), '{"k":{"sku":"a"}}', (lines) => lines.get("k")],
    [t.record(t.array(Line)), '{"k":[{"sku":"a"}]}', (lines) => lines.k[0]],
  ])("children get their parent, which is not written (%#)", (type, lines, childOf) => {
    const [Order, json] = [owning(type), `{"lines":${lines}}`];
    const orders: any[] = [
      mapper.readValue(json, Order),
      mapper.convertValue(JSON.parse(json), Order),
      mapper.updateValue(new Order(), json, Order),
    ];
    for (const order of orders) {
      expect(childOf(order.lines).order).toBe(order);
      expect(mapper.writeValueAsString(order)).toBe(json);
    }
  });

  test("through a creator, and into a merged list", () => {
    class Made {
      constructor(readonly lines: any[]) {}
    }
    defineClass(Made, {
      creator: ["lines"],
      properties: { lines: { type: t.array(Line), annotations: [JsonManagedReference()] } },
    });
    const made = mapper.readValue('{"lines":[{"sku":"a"}]}', Made);
    expect(made.lines[0].order).toBe(made);
    const Order = owning(t.array(Line), {}, JsonMerge());
    const order: any = mapper.updateValue(instance(Order, { lines: [] }), '{"lines":[{"sku":"a"}]}', Order);
    expect(order.lines[0].order).toBe(order);
  });

  test("a typed back reference is read, and its parent replaces it", () => {
    const Tree: any = model("Tree", {
      properties: {
        parent: { type: t.lazy(() => Tree), annotations: [JsonBackReference("up")] },
        child: { type: t.optional(t.lazy(() => Tree)), annotations: [JsonManagedReference("up")] },
      },
    });
    const tree: any = mapper.readValue('{"parent":{},"child":{"parent":{}}}', Tree);
    expect([tree.parent instanceof Tree, tree.child.parent === tree]).toEqual([true, true]);
    expect(mapper.writeValueAsString(tree)).toBe('{"child":{}}');
  });

  test("a reference without its counterpart is refused", () => {
    expect(() => mapper.readerFor(owning(model("Orphan", {})))).toThrow(
      "Orphan has no property with the JsonBackReference",
    );
    const Other = model("Other", { properties: { up: { type: Line, annotations: [JsonBackReference()] } } });
    expect(() => mapper.readerFor(owning(Other))).toThrow("cannot be the back reference of Order.lines");
  });

  test("a cycle without an annotation is an error with its path", () => {
    const Loop: any = model("Loop", { properties: { next: t.array(t.lazy(() => Loop)) } });
    const loop = instance(Loop, { next: [] });
    loop.next.push(loop);
    const error = errorOf(() => mapper.writeValueAsString(loop));
    expect([error.constructor, error.path]).toEqual([JsonMappingError, ["next", 0]]);
  });
});

inBothTiers("raw values", (newMapper) => {
  const Entry = model("Entry", { properties: { raw: { type: t.unknown, annotations: [JsonRawValue()] } } });
  const write = (raw: unknown, options = {}): string => newMapper(options).writeValueAsString(instance(Entry, { raw }));

  test.each([
    ['{"a": [1.50, "é😀"]}', '{"a": [1.50, "é😀"]}'],
    ['"\ud800"', '"\\ud800"'],
    [null, "null"],
    [7, "7"],
    [["{}", "1"], "[{}, 1]"],
  ])("writes %j", (raw, json) => expect(write(raw)).toBe(`{"raw":${json}}`));

  test.each(["", "text", '1,"admin":true', "{", [["1,2"]]].flat())("refuses %j, which is not one value", (raw) => {
    const error = errorOf(() => write(raw));
    expect([error.constructor, error.path]).toEqual([JsonMappingError, ["raw"]]);
  });

  test("is indented with the rest, also in a long document", () => {
    const long = "x ".repeat(2000);
    expect(write(`[ "${long}" ,\n{ } ]`, { indentOutput: true })).toBe(`{\n  "raw" : [ "${long}", { } ]\n}`);
  });

  test("follows a serializer, and leaves reading alone", () => {
    const raw = { type: t.string, serialize: { using: (text: string) => `[${text}]` }, annotations: [JsonRawValue()] };
    const Diff = model("Diff", { properties: { raw } });
    expect(newMapper().writeValueAsString(newMapper().readValue('{"raw":"1"}', Diff))).toBe('{"raw":[1]}');
  });
});

inBothTiers("injection", (newMapper) => {
  const login = (options = {}): any =>
    model("Login", {
      properties: { tenant: { type: t.nullable(t.string), annotations: [JacksonInject("tenant", options)] } },
    });

  test.each([
    [{}, "{}", "north"],
    [{}, '{"tenant":"other"}', "other"],
    [{}, '{"tenant":null}', null],
    [{ useInput: false }, '{"tenant":"other"}', "north"],
  ])("with %j, %s gives %j", (options, json, tenant) => {
    const [mapper, Login] = [newMapper({ inject: { tenant: "north" } }), login(options)];
    const Made = model(
      "Made",
      { creator: { properties: ["tenant"], factory: (given: unknown) => instance(Made, { tenant: given }) } },
      Login,
    );
    for (const type of [Login, Made]) {
      expect(mapper.readValue(json, type)).toEqual({ tenant });
      expect(mapper.convertValue(JSON.parse(json), type)).toEqual({ tenant });
    }
  });

  test("mappers that share a model keep their own values", () => {
    const Job = model("Job", { properties: { clock: { annotations: [JacksonInject("clock")] } } });
    const clocks = [{}, {}];
    const [first, second] = clocks.map((clock) => newMapper({ inject: { clock } }));
    const clockOf = (mapper: any, options?: object): unknown => mapper.readValue("{}", Job, options).clock;
    const read = [clockOf(first), clockOf(second), clockOf(second, { view: Job }), clockOf(first.registerModule({}))];
    expect(read.map((clock) => clocks.indexOf(clock as object))).toEqual([0, 1, 1, 0]);
    expect(errorOf(() => clockOf(newMapper())).message).toContain('needs the injected value "clock"');
  });

  test("a missing value is an error with its path, unless it is optional", () => {
    expect(errorOf(() => newMapper().readValue("[{}]", t.array(login()))).path).toEqual([0]);
    expect(newMapper().readValue("{}", login({ optional: true }))).toEqual({});
  });
});

test.each<[() => unknown, string]>([
  [() => model("A", { annotations: [JsonMerge()] }), "JsonMerge belongs on a property"],
  [() => model("A", { annotations: [JsonView as any] }), "takes results such as"],
  [() => JsonView(undefined as any), "must be a class"],
  [() => JsonIdentityInfo({} as any), "needs a generator"],
  [() => JsonIdentityInfo({ generator: "Sequence" } as any), "must be one of"],
  [() => JacksonInject(undefined as any), "needs a string"],
  [() => JacksonInject("a", { useinput: true } as any), "no option"],
])("a wrong declaration is refused at once (%#)", (declare, words) => {
  expect(declare).toThrow(InvalidDefinitionError);
  expect(declare).toThrow(words);
});

inBothTiers("annotations", (newMapper) => {
  test("of another copy of the library work", () => {
    const other: typeof import("polymapper") = createRequire(import.meta.url)("polymapper");
    expect(other.JsonMerge).not.toBe(JsonMerge);
    const Part: any = model("Part", {
      annotations: [other.JsonIdentityInfo({ generator: "IntSequenceGenerator" })],
      properties: {
        parts: {
          type: t.optional(t.array(t.lazy(() => Part))),
          annotations: [other.JsonMerge(), other.JsonManagedReference()],
        },
        whole: { annotations: [other.JsonBackReference()] },
        raw: { type: t.string, annotations: [other.JsonRawValue(), other.JacksonInject("raw")] },
      },
    });
    const mapper = newMapper({ inject: { raw: "[]" } });
    const part: any = mapper.readValue('{"@id":5,"parts":[6,{"@id":6}]}', Part);
    expect(part.parts[0].whole).toBe(part);
    expect(mapper.writeValueAsString(part)).toBe('{"@id":1,"parts":[{"@id":2,"raw":[]},2],"raw":[]}');
    expect(errorOf(() => mapper.readValue('{"parts":[9]}', Part)).path).toEqual(["parts", 0]);
  });
});
