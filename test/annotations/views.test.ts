import {
  defineClass,
  InvalidDefinitionError,
  JsonView,
  MismatchedInputError,
  t,
  UnrecognizedPropertyError,
} from "polymapper";
import { expect, test } from "vitest";
import { errorOf, inBothTiers, instance, model } from "../support.js";

class Summary {}
class Detail extends Summary {}
class Payroll {}
class Admin {}
defineClass(Admin, { interface: true, supertypes: () => [Detail, Payroll] });

const viewed = (type: any, ...views: any[]): any => ({ type, annotations: [JsonView(...views)] });
const Office = model("Office", {
  annotations: [JsonView(Detail)],
  properties: { city: t.string, code: viewed(t.string, () => Admin) },
});
const Employee = model("Employee", {
  properties: {
    id: t.primitive(t.int),
    name: viewed(t.string, Summary),
    office: viewed(t.optional(Office), Detail),
    salary: { ...viewed(t.int, Payroll), alias: ["pay"] },
  },
});
const ALL = '{"id":7,"name":"Ola","office":{"city":"Bergen","code":"47"},"salary":5}';

inBothTiers("views", (newMapper) => {
  const mapper = newMapper();

  test.each([
    [Summary, {}, '{"id":7,"name":"Ola"}'],
    [Detail, {}, '{"id":7,"name":"Ola","office":{"city":"Bergen"}}'],
    [Payroll, {}, '{"id":7,"salary":5}'],
    [Admin, {}, ALL],
    [undefined, { defaultViewInclusion: false }, ALL],
    [Summary, { defaultViewInclusion: false }, '{"name":"Ola"}'],
  ])("every call obeys %o with %j", async (view, options, json) => {
    const own = newMapper(options);
    const whole = own.readValue(ALL, Employee);
    const [reader, writer] = [own.readerFor(Employee, { view }), own.writerFor(Employee, { view })];
    const written = [
      own.writeValueAsString(whole, Employee, { view }),
      own.writeValueAsString(whole, undefined, { view }),
      new TextDecoder().decode(own.writeValueAsBytes(whole, Employee, { view })),
      writer.writeValueAsString(whole),
      own.writerFor(Employee).writeValueAsString(whole, { view }),
    ];
    expect(new Set(written)).toEqual(new Set([json]));

    const read = [
      own.readValue(ALL, Employee, { view }),
      (own.tryReadValue(ALL, Employee, { view }) as any).value,
      own.convertValue(JSON.parse(ALL), Employee, { view }),
      own.readerFor(Employee).readValue(ALL, { view }),
      (reader["~standard"].validate(JSON.parse(ALL)) as any).value,
      ...reader.readAll([new TextEncoder().encode(ALL)]),
      (await reader.readValues([ALL]).next()).value,
    ];
    for (const value of read) expect(structuredClone(value)).toEqual({ id: 0, ...JSON.parse(json) });
  });

  test("a hidden value is not checked, but an unknown name is still an error", () => {
    const options = { view: Summary };
    const strict = newMapper({ failOnIgnoredProperties: true });
    expect({ ...(strict.readValue('{"name":"a","pay":[{}]}', Employee, options) as object) }).toEqual({
      id: 0,
      name: "a",
    });
    expect(errorOf(() => mapper.readValue('{"bonus":1}', Employee, options))).toBeInstanceOf(UnrecognizedPropertyError);
  });

  test("a hidden property without a default is what its type has for nothing", () => {
    const hidden = { a: t.nullable(t.int), b: t.primitive(t.int), c: t.int, d: t.optional(t.nullable(t.int)) };
    const properties = Object.fromEntries(Object.entries(hidden).map(([key, type]) => [key, viewed(type, Admin)]));
    const factory = (a: unknown, b: unknown, c: unknown, d: unknown): object => ({ a, b, c, d });
    for (const creator of [undefined, { properties: Object.keys(hidden), factory }]) {
      const read = mapper.readValue('{"a":1,"b":1,"c":1,"d":1}', model("Row", { properties, creator }), {
        view: Summary,
      });
      expect(read).toEqual({ a: null, b: 0 });
    }
  });

  test("failOnUnexpectedViewProperties", () => {
    const strict = newMapper({ failOnUnexpectedViewProperties: true });
    const error = errorOf(() => strict.readValue('{"name":"a","salary":1}', Employee, { view: Summary }));
    expect([error.constructor, error.path]).toEqual([MismatchedInputError, ["salary"]]);
    expect(error.message).toContain('not in the view "Summary"');
  });

  test("a hidden property reaches no creator, any-setter, unwrapped value or update", () => {
    class Leave {
      other = new Map();
      office?: unknown;
      constructor(public reason = "none") {}
    }
    defineClass(Leave, {
      creator: ["reason"],
      anySetter: { member: "other", type: t.unknown },
      properties: { reason: viewed(t.string, Admin), office: { ...viewed(Office, Admin), unwrapped: true } },
    });
    const json = '{"reason":"flu","city":"Oslo","x":1}';
    const expected = { reason: "none", office: undefined, other: new Map([["x", 1]]) };
    expect({ ...mapper.readValue(json, Leave, { view: Detail }) }).toEqual(expected);
    expect({ ...mapper.updateValue(new Leave(), json, Leave, { view: Detail }) }).toEqual(expected);
  });

  test("a view reaches subclasses and instances within untyped values", () => {
    const Boss = model("Boss", { properties: { bonus: viewed(t.int, Payroll) } }, Employee);
    const boss = instance(Boss, { id: 1, name: "a", salary: 2, bonus: 3 });
    expect(mapper.writeValueAsString(boss, Employee, { view: Summary })).toBe('{"id":1,"name":"a"}');
    expect(mapper.writeValueAsString({ boss }, t.unknown, { view: Summary })).toBe('{"boss":{"id":1,"name":"a"}}');
  });

  test("an element of an array shape keeps its place", () => {
    const Row = model("Row", { format: { shape: "ARRAY" }, properties: { a: viewed(t.int, Admin), b: t.int } });
    expect(mapper.writeValueAsString(instance(Row, { a: 1, b: 2 }), Row, { view: Summary })).toBe("[null,2]");
    expect({ ...(mapper.readValue("[1,2]", Row, { view: Summary }) as object) }).toEqual({ b: 2 });
  });

  test("a reader in a view sees later registrations", () => {
    const own = newMapper();
    const writer = own.writerFor(Employee, { view: Summary });
    own.registerModule({ mixIns: [[Employee, { properties: { name: { annotations: [JsonView(Admin)] } } }]] });
    expect(writer.writeValueAsString(mapper.readValue(ALL, Employee))).toBe('{"id":7}');
  });

  test.each([[{ veiw: Summary }], [{ view: "Summary" }], [Summary], ["Summary"], [null]])(
    "refuses the options %o",
    (options: any) => {
      const calls = [
        () => mapper.readValue("1", t.int, options),
        () => mapper.updateValue(1, "1", t.int, options),
        () => mapper.convertValue(1, t.int, options),
        () => mapper.writeValueAsString(1, t.int, options),
        () => mapper.readerFor(t.int, options),
        () => mapper.readerFor(t.int).readValue("1", options),
        () => mapper.writerFor(t.int).writeValueAsBytes(1, options),
      ];
      for (const call of calls) expect(call).toThrow(InvalidDefinitionError);
    },
  );

  test.each([false, true])("a view does not change which subtype is deduced, where hidden names fail: %s", (fails) => {
    const Worker = model("Worker", { properties: { name: t.string, wage: viewed(t.optional(t.int), Payroll) } });
    const Guest = model("Guest", { properties: { name: t.string, host: viewed(t.optional(t.string), Payroll) } });
    const Person = t.union({ use: "DEDUCTION", subtypes: { worker: Worker, guest: Guest } });
    const reader = newMapper({ failOnUnexpectedViewProperties: fails }).readerFor(Person, { view: Summary });
    const { value, error } = reader.tryReadValue('{"name":"Ann","wage":5}') as any;
    if (fails) expect(error.message).toContain('"wage" is not in the view');
    else expect(value).toStrictEqual(instance(Worker, { name: "Ann" }));
  });

  test("a method may be given to map", async () => {
    const { Readable } = await import("node:stream");
    const [reader, writer] = [mapper.readerFor(t.int), mapper.writerFor(t.int)];
    expect(["1", "2"].map(reader.readValue, reader).map(writer.writeValueAsString, writer)).toEqual(["1", "2"]);
    expect(
      await Readable.from(["1"])
        .map(reader.readValue.bind(reader) as any)
        .toArray(),
    ).toEqual([1]);
  });
});
