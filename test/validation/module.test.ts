import { defineClass, JsonMappingError, JsonProperty, MismatchedInputError, ObjectMapper, t } from "polymapper";
import { AssertTrue, ConstraintViolationError, Min, NotBlank, validationModule } from "polymapper/validation";
import { describe, expect, test } from "vitest";

class Line {
  sku = "";
  count = 0;
}
defineClass(Line, {
  properties: {
    sku: { type: t.string, name: "article", constraints: [NotBlank()] },
    count: { type: t.int, constraints: [Min(1), Min(10, { groups: ["Wholesale"] })] },
  },
});

class Stay {
  @Min(1) @JsonProperty(t.int) from = 0;
  @JsonProperty(t.int) @Min(1) to = 0;

  @AssertTrue() isOrdered(): boolean {
    return this.from <= this.to;
  }
}

describe.each([true, false])("codegen: %s", (codegen) => {
  const plain = new ObjectMapper({ codegen });
  const mapper = new ObjectMapper({ codegen });
  mapper.registerModule(validationModule());

  test("a valid value is returned, and a mapper without the module checks nothing", () => {
    expect(mapper.readValue('{"article":"a","count":1}', Line)).toEqual({ sku: "a", count: 1 });
    expect(plain.readValue("{}", Line)).toEqual({ sku: "", count: 0 });
  });

  test("all violations are thrown as one error", () => {
    const read = (): unknown => mapper.readValue("{}", Line);
    expect(read).toThrow(JsonMappingError);
    expect(read).toThrow(ConstraintViolationError);
    expect(read).toThrow(
      expect.objectContaining({
        name: "ConstraintViolationError",
        message:
          "The value breaks 2 constraints:\n  sku: must not be blank\n  count: must be greater than or equal to 1",
        violations: [
          { path: "sku", constraint: "NotBlank", message: "must not be blank" },
          { path: "count", constraint: "Min", message: "must be greater than or equal to 1" },
        ],
      }),
    );
  });

  test("the models in a root container are checked", () => {
    const result = mapper.tryReadValue('{"a\\n":[{"count":1}]}', t.map(t.string, t.array(Line)));
    expect(result).toMatchObject({ ok: false, error: { violations: [{ path: "[a\n][0].sku" }] } });
    expect(result).toMatchObject({
      error: { message: "The value breaks 1 constraint:\n  [a\\n][0].sku: must not be blank" },
    });
  });

  test("the message lists ten violations", () => {
    expect(() => mapper.readValue("[{},{},{},{},{},{}]", t.array(Line))).toThrow(/\[4\]\.count: .*\n {2}and 2 more$/);
  });

  test("input that does not fit fails before it is validated", () => {
    expect(() => mapper.readValue('{"count":[]}', Line)).toThrow(MismatchedInputError);
  });

  test("the module takes the options of validate", () => {
    const wholesale = new ObjectMapper({ codegen });
    wholesale.registerModule(validationModule({ groups: ["Wholesale"], messages: { Min: "ab {value}" } }));
    expect(() => wholesale.readValue('{"count":2}', Line)).toThrow("1 constraint:\n  count: ab 10");
  });

  test("a constraint alone makes no JSON property", () => {
    expect(mapper.writeValueAsString(mapper.readValue('{"from":1,"to":2}', Stay))).toBe('{"from":1,"to":2}');
    expect(() => mapper.readValue('{"from":2,"to":1}', Stay)).toThrow("ordered: must be true");
  });
});

test("the constraints of a mix-in add to those of its class, for that mapper", () => {
  const [strict, other] = [1, 2].map(() => new ObjectMapper().registerModule(validationModule()));
  const read = (mapper: ObjectMapper, json: string): any => mapper.tryReadValue(json, Line);
  expect(read(strict, '{"article":"a","count":2}').ok).toBe(true);
  strict.registerModule({ mixIns: [[Line, { properties: { count: { constraints: [Min(5)] } } }]] });
  expect(read(strict, '{"article":"","count":2}').error.violations.map(({ path }: any) => path)).toEqual([
    "sku",
    "count",
  ]);
  expect(read(other, '{"article":"a","count":2}').ok).toBe(true);
});
