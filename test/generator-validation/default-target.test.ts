import { ObjectMapper, type Class } from "polymapper";
import { validate, type ValidationOptions } from "polymapper/validation";
import { beforeAll, describe, expect, test } from "vitest";
import { cases } from "./cases.js";
import { fixture, Project } from "./project.js";

const mapper = new ObjectMapper({ failOnUnknownProperties: false });

function broken(type: Class, input: object, options?: ValidationOptions): string[] {
  return validate(mapper.convertValue(input, type), options).map(({ path, constraint }) => `${path} ${constraint}`);
}

describe("a generated model", () => {
  const project = new Project();
  let model: Record<string, Class>;

  beforeAll(async () => {
    const job = { sources: [fixture("shop"), fixture("messages")], validators: [fixture("validators/polymapper")] };
    expect(project.generate(job)).toEqual({ status: 0, stderr: "" });
    model = await project.load();
  });

  test.each(cases)("%s %j", (root, input, violations) => {
    expect(broken(model[root], input)).toEqual(violations);
  });

  test.each([
    ["Texts", { name: "a" }, "size must be between 2 and 4"],
    ["Texts", { mark: "xy" }, "at most 1, not xy"],
    ["Numbers", { price: 0 }, "must be greater than 0.5"],
    ["Item", { sku: "x" }, "must be A- and 2 digits"],
  ])("%s %j: %s", (root, input, message) => {
    expect(validate(mapper.convertValue(input, model[root]))).toMatchObject([{ message }]);
  });
});

test("groups, class constraints and constraints that the config links", async () => {
  const project = new Project({
    "java/Account.java": `
      import jakarta.validation.constraints.*;
      import jakarta.validation.groups.Default;
      import org.hibernate.validator.constraints.URL;
      interface Create {}
      interface Import extends Create {}
      enum Level { LOW, HIGH }
      @interface Rich { long least(); Level[] levels(); Class<?> unit() default String.class; char mark() default '*'; }
      @Rich(levels = Level.HIGH, least = 9007199254740993L)
      class Account {
        @Null(groups = Create.class) public String id;
        @NotNull(groups = {Default.class, Create.class}) @URL(protocol = "https") public String site;
        @Max(9007199254740992L) public long cents;
      }`,
    "src/rules.ts": `
      import { defineConstraint, type ConstraintOptions } from "polymapper/validation";
      export const Rich = (least: bigint, levels: string[], unit: string, mark: string) =>
        defineConstraint({ name: [least, levels.length, levels[0], unit, mark].join(), message: "", isValid: () => false });
      export const Link = (protocol: string, options?: ConstraintOptions) =>
        defineConstraint({ name: "URL", message: "", isValid: (url: string) => url.startsWith(protocol) }, options);`,
  });
  const customConstraints = {
    Rich: { file: "src/rules.ts", export: "Rich" },
    "org.hibernate.validator.constraints.URL": { file: "src/rules.ts", export: "Link", arguments: ["protocol"] },
  };
  expect(project.generate({ customConstraints, long: "bigint" })).toEqual({ status: 0, stderr: "" });
  const { Account } = await project.load<Class>();

  const input = { id: "1", site: "ftp://a", cents: "9007199254740993" };
  expect(broken(Account, input)).toEqual([" 9007199254740993,1,HIGH,String,*", "site URL", "cents Max"]);
  expect(broken(Account, { id: "1" }, { groups: ["Import"] })).toEqual(["id Null", "site NotNull"]);
});

test("edited message files are kept, and translate", async () => {
  const project = new Project({
    "java/Name.java":
      'import javax.validation.constraints.*; record Name(@NotNull String a, @Min(value = 2, message = "{low}") int b) {}',
  });
  project.generate();
  const localization = project.read("model/Localization.ts")?.replace("([])", '([["{low}", "ab {value}"]])');
  const common = project.read("model/CommonValidationMessages.ts")?.replace("must not be null", "fehlt");
  project.write("model/Localization.ts", localization ?? "");
  project.write("model/CommonValidationMessages.ts", common ?? "");
  expect(project.generate().status).toBe(0);

  const { Name } = await project.load<Class>();
  expect(validate(mapper.readValue("{}", Name)).map(({ message }) => message)).toEqual(["fehlt", "ab 2"]);
});

test.each(["polymapper", "class-validator"])("%s: a model without constraints gets no message files", (target) => {
  const project = new Project({ "java/Name.java": "record Name(String text) {}" });
  project.generate({ target });
  expect(project.read("model/index.ts")).toContain("Name");
  expect([project.read("model/Localization.ts"), project.read("model/CommonValidationMessages.ts")]).toEqual([
    undefined,
    undefined,
  ]);
});
