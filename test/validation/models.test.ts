import { createRequire } from "node:module";
import { defineClass, InvalidDefinitionError, JsonMappingError, t } from "polymapper";
import * as java from "polymapper/java";
import * as v from "polymapper/validation";
import { expect, test } from "vitest";

function broken(value: unknown, options?: v.ValidationOptions): string[] {
  return v.validate(value, options).map(({ path, constraint }) => `${path} ${constraint}`);
}

/** An instance whose one property, `x`, has these constraints. */
function holder(x: unknown, ...constraints: v.Constraint[]): object {
  class Holder {
    x = x;
  }
  return new (defineClass(Holder, { properties: { x: { type: t.unknown, name: "json_x", constraints } } }))();
}

const bad = holder(null, v.NotNull());

test.each<[string, unknown, string[]]>([
  ["no cascade without Valid", holder(bad, v.NotNull()), []],
  ["an instance", holder(bad, v.Valid()), ["x.x NotNull"]],
  ["null", holder(null, v.Valid(), v.Elements(v.NotNull()), v.Keys(v.NotNull())), []],
  ["an array", holder([null, bad, 5, bad], v.Valid()), ["x[1].x NotNull", "x[3].x NotNull"]],
  ["a set", holder(new Set([bad]), v.Valid()), ["x[].x NotNull"]],
  ["a map", holder(new Map([[7n, bad]]), v.Valid()), ["x[7].x NotNull"]],
  ["a record", holder({ constructor: bad }, v.Valid()), ["x[constructor].x NotNull"]],
  ["Valid goes one container deep", holder([[bad]], v.Valid()), []],
  ["Elements go deeper", holder([[bad]], v.Elements(v.Elements(v.Valid()))), ["x[0][0].x NotNull"]],
  ["Valid twice", holder([bad], v.Valid(), v.Elements(v.Valid())), ["x[0].x NotNull"]],
  [
    "elements",
    holder(["a", "", null], v.Size({ max: 2 }), v.Elements(v.NotEmpty())),
    ["x Size", "x[1] NotEmpty", "x[2] NotEmpty"],
  ],
  [
    "keys and values",
    holder(new Map([["ab", 0]]), v.Keys(v.Size({ max: 1 })), v.Elements(v.Min(1))),
    ["x<K>[ab] Size", "x[ab] Min"],
  ],
  ["a repeated constraint", holder("c", v.Pattern("a"), v.Pattern("b")), ["x Pattern", "x Pattern"]],
  ["a root array", [1, [bad]], ["[1][0].x NotNull"]],
  ["a root map", new Map([["k", { bad }]]), ["[k][bad].x NotNull"]],
  ["a root without constraints", "text", []],
  ["an object without a prototype", Object.assign(Object.create(null), { bad }), ["[bad].x NotNull"]],
])("paths: %s", (_, value, expected) => {
  expect(broken(value)).toEqual(expected);
});

test("constraints add up over superclasses and interfaces, each once", () => {
  class Named {}
  defineClass(Named, { properties: { name: { type: t.string, constraints: [v.NotBlank()] } } });
  class Base {
    name = "";
  }
  defineClass(Base, { supertypes: () => [Named], properties: { name: { constraints: [v.Size({ min: 1 })] } } });
  class Derived extends Base {}
  defineClass(Derived, { supertypes: () => [Named], properties: { name: { constraints: [v.Pattern("a")] } } });
  class Undeclared extends Derived {}

  expect(broken(new Base()).toSorted()).toEqual(["name NotBlank", "name Size"]);
  expect(broken(new Undeclared()).toSorted()).toEqual(["name NotBlank", "name Pattern", "name Size"]);
});

class Link {
  size = 0;
  next: Link | null = null;
}
defineClass(Link, {
  properties: {
    size: { type: t.int, constraints: [v.Positive()] },
    next: { type: t.nullable(Link), constraints: [v.Valid()] },
  },
});

test("a cycle ends where it meets itself", () => {
  const [first, second] = [new Link(), new Link()];
  [first.next, second.next] = [second, first];
  const list: unknown[] = [first];
  list.push(list);
  expect(broken(list)).toEqual(["[0].size Positive", "[0].next.size Positive"]);
});

test("a long chain does not overflow the stack", () => {
  let head = new Link();
  for (let i = 0; i < 50_000; i++) head = Object.assign(new Link(), { size: 1, next: head });
  expect(v.validate(head).map(({ path }) => path)).toEqual([`${"next.".repeat(50_000)}size`]);
});

test.each<[string[] | undefined, string[]]>([
  [undefined, ["x.x NotNull", "x.x NotEmpty"]],
  [["Create"], ["x.x NotBlank", "x.x NotEmpty"]],
  [
    ["Default", "Create"],
    ["x.x NotNull", "x.x NotBlank", "x.x NotEmpty"],
  ],
  [["Update"], []],
])("the groups %j", (groups, expected) => {
  const inner = holder(
    null,
    v.NotNull(),
    v.NotBlank({ groups: ["Create"] }),
    v.NotEmpty({ groups: ["Default", "Create"] }),
  );
  expect(broken(holder(inner, v.Valid()), { groups })).toEqual(expected);
});

test.each<[string | null | undefined, string[]]>([
  [undefined, ["seat NotNull"]],
  [null, ["seat NotBlank"]],
  [" ", ["seat NotBlank"]],
  ["7A", []],
])("an Optional that is %j", (seat, expected) => {
  class Booking {
    seat = seat;
  }
  const constraints = [v.NotNull(), v.OptionalValue(v.NotBlank())];
  defineClass(Booking, { properties: { seat: { type: java.optional(t.string), constraints } } });
  expect(broken(new Booking())).toEqual(expected);
});

test("a custom constraint on a class sees the instance", () => {
  class Stay {
    from = 5;
    to = 3;
  }
  const ordered = v.defineConstraint({
    name: "Ordered",
    message: "must last {least} days",
    attributes: { least: 1 },
    isValid: (stay: Stay) => stay.to > stay.from,
  });
  defineClass(Stay, { constraints: [ordered] });
  expect(v.validate(new Stay())).toEqual([{ path: "", constraint: "Ordered", message: "must last 1 days" }]);
  expect(broken(holder([new Stay()], v.Valid()))).toEqual(["x[0] Ordered"]);
});

test("a custom constraint sees null only if it asks to", () => {
  const never = { name: "Never", message: "no", isValid: () => false };
  expect(broken(holder(null, v.defineConstraint(never)))).toEqual([]);
  expect(broken(holder(null, v.defineConstraint({ ...never, validatesNull: true })))).toEqual(["x Never"]);
});

test("what a validator throws is the cause of an error with the path", () => {
  const cause = new RangeError("too far");
  const isValid = (): boolean => {
    throw cause;
  };
  const run = (): unknown => v.validate(holder(1, v.defineConstraint({ name: "Far", message: "", isValid })));
  expect(run).toThrow(JsonMappingError);
  expect(run).toThrow(expect.objectContaining({ cause, message: 'The constraint Far at "x" threw: too far' }));
});

test("an async validator is refused", () => {
  const constraint = v.defineConstraint({ name: "Late", message: "", isValid: (async () => false) as never });
  expect(() => v.validate(holder(1, constraint))).toThrow("must give a boolean, but gave an instance of Promise");
});

test("a constraint without its call is refused", () => {
  expect(() => v.validate(holder(1, v.NotNull as never))).toThrow(InvalidDefinitionError);
  expect(() => v.validate(holder(1, v.NotNull as never))).toThrow("The property Holder.x needs constraints such as");
});

test("another copy of the library understands the constraints", () => {
  const other = createRequire(import.meta.url)("polymapper/validation") as typeof v;
  expect(other.validate).not.toBe(v.validate);
  expect(other.validate(holder([bad], v.Elements(other.Valid())))).toEqual([
    { path: "x[0].x", constraint: "NotNull", message: "must not be null" },
  ]);
});
