import { instanceToPlain, plainToInstance, type ClassConstructor } from "class-transformer";
import { validateSync, type ValidationError } from "class-validator";
import { beforeAll, describe, expect, test } from "vitest";
import { cases } from "./cases.js";
import { fixture, Project } from "./project.js";

type Generated = ClassConstructor<Record<string, unknown>>;
type Chooser = (json: object) => Generated | undefined;

const target = "class-validator";

function leaves(errors: ValidationError[], prefix = ""): { path: string; messages: string[] }[] {
  return errors.flatMap(({ property, constraints, children = [] }) => {
    const path = /^\d+$/.test(property) ? `${prefix}[${property}]` : `${prefix}${prefix && "."}${property}`;
    return [...(constraints ? [{ path, messages: Object.values(constraints) }] : []), ...leaves(children, path)];
  });
}

/** The classes of the instances in a value, depth first. */
function classesIn(value: unknown): string[] {
  if (typeof value !== "object" || value === null) return [];
  return [...(Array.isArray(value) ? [] : [value.constructor.name]), ...Object.values(value).flatMap(classesIn)];
}

describe("a generated model", () => {
  const project = new Project();
  let model: Record<string, Generated & Chooser>;
  const faults = (root: string, input: object): ReturnType<typeof leaves> =>
    leaves(validateSync(plainToInstance(model[root], input)));

  beforeAll(async () => {
    const sources = [fixture("shop"), fixture("messages")];
    const result = project.generate({ target, sources, validators: [fixture("validators/class-validator")] });
    expect(result).toEqual({ status: 0, stderr: "" });
    model = await project.load();
  });

  test.each(cases)("%s %j", (root, input, violations) => {
    // class-validator has no place for a fault in a scalar element or in a map, but the property that holds it.
    const paths = violations.map((violation) => violation.replace(/(?:<K>|\[\D|\[\d\] | ).*/, ""));
    expect(faults(root, input).map(({ path }) => path)).toEqual(paths);
  });

  test.each([
    ["Texts", { name: "a" }, "length must be at least 2"],
    ["Texts", { mark: "xy" }, "at most 1, not xy"],
    ["Texts", { word: "1" }, 'must match "[a-z]+"'],
    ["Numbers", { price: 0 }, "must be greater than 0.5"],
    ["Numbers", { born: 5 }, expect.stringContaining("It applies to a Date")],
    ["Item", { sku: "x" }, "must be A- and 2 digits"],
    ["Containers", { tags: [" "] }, "[0]: must not be blank"],
    ["Thread", { drafts: { a: { type: "TEXT" } } }, "[a].text: must not be blank"],
  ])("%s %j has its message", (root, input, message) => {
    expect(faults(root, input)).toMatchObject([{ messages: [message] }]);
  });

  const text = { type: "TEXT", text: "hello" };
  const sms = { direction: "INBOUND", channel: "SMS", content: { type: "BUNDLE", items: [text] } };
  const mail = { direction: "OUTBOUND", channel: "MAIL", to: "a@b", inReplyTo: sms };

  test("messages are told apart by direction and channel, and their content by its type", () => {
    const json = { messages: [mail, { direction: "OUTBOUND", channel: "SMS", content: text }], drafts: { a: text } };
    const before = structuredClone(json);
    const thread = plainToInstance(model.Thread, json);
    expect(classesIn(thread).join(" ")).toBe(
      "Thread OutboundMail InboundSms Bundle Words OutboundSms Words Object Words",
    );
    expect(validateSync(thread)).toEqual([]);
    expect(instanceToPlain(thread)).toEqual(before);
    expect(json).toEqual(before);
  });

  test("a function chooses the class at the root", () => {
    const inputs = [mail, sms, { direction: "INBOUND", channel: "FAX" }, {}];
    expect(inputs.map((json) => model.classOfMessage(json)?.name)).toEqual([
      "OutboundMail",
      "InboundSms",
      undefined,
      undefined,
    ]);
  });

  test("an unknown id leaves a plain object, which does not validate", () => {
    const json = { messages: [{ direction: "SIDEWAYS" }] };
    expect(classesIn(plainToInstance(model.Thread, json))).toEqual(["Thread", "Object"]);
    expect(faults("Thread", json)).toHaveLength(1);
  });

  test("properties have their JSON names, Java's defaults and the type id", () => {
    expect(JSON.stringify(new model.Deal())).toBe('{"kind":"deal","title":null,"valid_days":7}');
    expect(faults("Offer", { valid_days: 0 })).toMatchObject([{ path: "valid_days" }]);
  });

  test("the decorators that Infobip's extension writes are the same", () => {
    const errors = validateSync(plainToInstance(model.Numbers, { stars: 0 })).concat(validateSync(new model.Words()));
    expect(errors.map(({ constraints }) => constraints)).toEqual([
      { min: "must be greater than or equal to 1" },
      { isNotEmpty: "must not be blank" },
    ]);
  });
});

test("hierarchies that a discriminator cannot express, cycles, and awkward names", async () => {
  const project = new Project({
    "java/Zoo.java": `
      import com.fasterxml.jackson.annotation.*;
      import com.infobip.jackson.*;
      import java.math.BigDecimal;
      import java.util.*;
      @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, defaultImpl = Stray.class)
      @JsonSubTypes(@JsonSubTypes.Type(value = Cat.class, names = {"cat", "kitten"}))
      abstract class Pet { public Owner owner; public Cat friend; }
      class Cat extends Pet {}
      class Stray extends Pet {}
      class Owner { public List<Pet> pets; }
      enum VehicleType implements TypeProvider<Vehicle> {
        PLATE_NUMBER(Car.class), BELL(Bike.class);
        private final Class<? extends Vehicle> type;
        VehicleType(Class<? extends Vehicle> type) { this.type = type; }
        public Class<? extends Vehicle> getType() { return type; }
      }
      interface Vehicle extends PresentPropertyJsonHierarchy<VehicleType> {}
      record Car(String plateNumber) implements Vehicle {}
      record Bike(boolean bell) implements Vehicle {}
      enum Size { @JsonProperty("s") SMALL }
      record Type(@JsonValue String code) {}
      class Zoo {
        public Owner owner;
        public Map<String, List<Vehicle>> garages = new HashMap<>();
        @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) public Map<String, Pet> byClass;
        @JsonProperty("a-*/") public Size size = Size.SMALL;
        public Type type;
        public BigDecimal fee = BigDecimal.ONE;
        public Set<String> zones = new HashSet<>();
        @JsonIgnore public String secret;
      }`,
  });
  expect(project.generate({ target })).toEqual({ status: 0, stderr: "" });
  const { Zoo } = await project.load<Generated>();

  expect({ ...new Zoo() }).toEqual({
    owner: null,
    garages: {},
    byClass: null,
    "a-*/": "s",
    type: null,
    fee: 1,
    zones: [],
  });
  const zoo = plainToInstance(Zoo, {
    owner: { pets: [{ "@type": "kitten", friend: {} }, { "@type": "dog", owner: {} }, null] },
    garages: { north: [{ bell: true }, { plateNumber: "ZG" }] },
    byClass: { a: { "@class": "Cat" } },
  });
  expect(classesIn(zoo).join(" ")).toBe("Zoo Owner Cat Cat Stray Owner Object Bike Car Object Cat");
});
