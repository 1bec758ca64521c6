import * as v from "polymapper/validation";
import { expect, test } from "vitest";

const messages = {
  NotNull: "darf nicht null sein",
  "DecimalMin.exclusive": "muss größer als {value} sein",
  "order.size": "{order.name} hat höchstens {max} Zeichen",
  "order.name": "Der Name",
  "jakarta.validation.constraints.Email.message": "keine Adresse",
  loop: "again {loop}",
};

// prettier-ignore
test.each<[v.Constraint, unknown, string, string?]>([
  [v.NotNull(), null, "must not be null", "darf nicht null sein"],
  [v.NotNull({ message: "needed" }), null, "needed"],
  [v.Min(5n), 1, "must be greater than or equal to 5"],
  [v.DecimalMin("0.50", { inclusive: false }), 0, "must be greater than 0.50", "muss größer als 0.50 sein"],
  [v.Size({ min: 3 }), "a", "size must be between 3 and 2147483647"],
  [v.Digits({ integer: 1, fraction: 0 }), 10, "numeric value out of bounds (<1 digits>.<0 digits> expected)"],
  [v.Pattern("\\{loop}\\$&"), "a", 'must match "\\{loop}\\$&"'],
  [v.Size({ max: 1, message: "{order.size}" }), "ab", "{order.size}", "Der Name hat höchstens 1 Zeichen"],
  [v.Max(1, { message: "${validatedValue} is over ${value}, \\{value\\}" }), 2, "2 is over $1, {value}"],
  [v.Null({ message: "not ${validatedValue}" }), "{loop} $&", "not {loop} $&"],
  [v.Null({ message: "{loop} {constructor}" }), 1, "{loop} {constructor}", "again {loop} {constructor}"],
  [v.NotNull({ message: "{jakarta.validation.constraints.NotNull.message}" }), null, "must not be null", "darf nicht null sein"],
  [v.Max(1, { message: "Age {javax.validation.constraints.Max.message}" }), 2, "Age must be less than or equal to 1"],
  [v.DecimalMax("1", { inclusive: false, message: "{jakarta.validation.constraints.DecimalMax.message}" }), 1, "must be less than 1"],
  [v.Length({ max: 1, message: "{org.hibernate.validator.constraints.Length.message}" }), "ab", "length must be between 0 and 1"],
  [v.Null({ message: "{jakarta.validation.constraints.toString.message}" }), 1, "{jakarta.validation.constraints.toString.message}"],
  [v.Email(), "a", "must be a well-formed email address", "keine Adresse"],
])("message %#: $2", (constraint, value, plain, localized = plain) => {
  expect(v.validateValue(value, [constraint])[0].message).toBe(plain);
  expect(v.validateValue(value, [constraint], { messages })[0].message).toBe(localized);
});

test("a function gives the template anew for each violation", () => {
  const templates = ["at most {value}", "höchstens {value}"];
  const constraints = [v.Elements(v.Max(1, { message: () => templates.shift() ?? "" }))];
  expect(v.validateValue([2, 1, 3], constraints).map(({ message }) => message)).toEqual(["at most 1", "höchstens 1"]);
});
