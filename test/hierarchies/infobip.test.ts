import { t } from "polymapper";
import { expect, test } from "vitest";
import { errorOf, inBothTiers, instance, model } from "../support.js";

enum Channel {
  SMS = "SMS",
  EMAIL = "EMAIL",
}

const Message: any = model("Message", {
  simpleHierarchy: { property: "direction", types: () => ({ IN: Inbound, OUT: Outbound }) },
});
const byChannel = (types: () => any) => ({
  simpleHierarchy: { property: "channel", enum: Channel, inUpperCase: false, types },
});
const Inbound: any = model(
  "Inbound",
  byChannel(() => ({ SMS: SmsIn, EMAIL: MailIn })),
  Message,
);
const Outbound: any = model(
  "Outbound",
  byChannel(() => ({ SMS: SmsOut, EMAIL: SmsOut })),
  Message,
);
const SmsIn = model("SmsIn", { properties: { text: t.string } }, Inbound);
const MailIn = model("MailIn", {}, Inbound);
const SmsOut = model("SmsOut", {}, Outbound);

const Incident: any = model("Incident", { sealedHierarchies: () => [Damage, Fine] });
const Damage: any = model("Damage", { simpleHierarchy: { types: () => ({ DENT: Dent }) } }, Incident);
const Fine: any = model("Fine", { simpleHierarchy: { types: () => ({ SPEEDING: Speeding }) } }, Incident);
const Dent = model("Dent", {}, Damage);
const Speeding = model("Speeding", { properties: { kmh: t.int } }, Fine);

inBothTiers("Infobip's hierarchies", (mapper) => {
  test("each level has a property, which is written even if no class declares it", () => {
    const message = mapper().readValue('{"channel":"sms","text":"hi","direction":"IN"}', Message);
    expect(message).toStrictEqual(instance(SmsIn, { text: "hi" }));
    const json = '{"text":"hi","direction":"IN","channel":"SMS"}';
    for (const type of [Message, Inbound, SmsIn]) {
      expect(mapper().writeValueAsString(message, type)).toBe(json);
      expect(mapper().readValue(json, type)).toStrictEqual(message);
    }
    expect(errorOf(() => mapper().writeValueAsString(message, Outbound)).name).toBe("JsonMappingError");
    expect(errorOf(() => mapper().writeValueAsString(new MailIn(), SmsIn)).name).toBe("JsonMappingError");
  });

  test.each([
    ['{"direction":"in"}', ["IN", "OUT"]],
    ['{"direction":"OUT","channel":"FAX"}', ["SMS", "EMAIL"]],
    ['{"direction":"OUT"}', ["SMS", "EMAIL"]],
  ])("%s gets a typed error", (json, knownTypeIds) => {
    expect(errorOf(() => mapper().readValue(json, Message))).toMatchObject({
      name: "InvalidTypeIdError",
      knownTypeIds,
    });
  });

  test("sealed hierarchies share one property", () => {
    const json = '[{"type":"DENT"},{"kmh":71,"type":"SPEEDING"}]';
    const incidents = mapper().readValue(json, t.array(Incident));
    expect(incidents).toStrictEqual([new Dent(), instance(Speeding, { kmh: 71 })]);
    expect(mapper().writeValueAsString(incidents)).toBe(json);
    expect(errorOf(() => mapper().readValue('{"type":"DENT"}', Fine)).name).toBe("InvalidTypeIdError");
  });

  test("a subtype that no constant names is not written", () => {
    const error = errorOf(() => mapper().writeValueAsString({ all: [new (model("Scratch", {}, Damage))()] }));
    expect(error).toMatchObject({ name: "JsonMappingError", path: ["all", 0] });
  });

  test("the types must be the enum's constants", () => {
    const Partial = model(
      "Partial",
      byChannel(() => ({ SMS: SmsIn })),
    );
    expect(errorOf(() => mapper().readerFor(Partial)).message).toContain('differ in "EMAIL"');
  });

  test.each([
    ["LOWER_CAMEL", "plateNumber"],
    ["UPPER_CAMEL", "PlateNumber"],
    ["LOWER_UNDERSCORE", "plate_number"],
    ["UPPER_UNDERSCORE", "PLATE_NUMBER"],
    ["LOWER_HYPHEN", "plate-number"],
  ] as const)("a present property in %s is %s, and the first constant wins", (caseFormat, name) => {
    const Lookup: any = model("Lookup", {
      presentPropertyHierarchy: { caseFormat, types: () => ({ PLATE_NUMBER: ByPlate, VIN: ByVin }) },
      ignoreProperties: { ignoreUnknown: true },
    });
    const [ByPlate, ByVin] = [
      model("ByPlate", { properties: { [name]: t.string } }, Lookup),
      model("ByVin", {}, Lookup),
    ];
    const lookup = mapper().readValue(`{"vin":1,"VIN":1,"Vin":1,"${name}":"a"}`, Lookup);
    expect([lookup.constructor, mapper().writeValueAsString(lookup, Lookup)]).toStrictEqual([
      ByPlate,
      `{"${name}":"a"}`,
    ]);
    expect(mapper().readValue('{"vin":null,"VIN":null,"Vin":null}', Lookup)).toBeInstanceOf(ByVin);
    expect(errorOf(() => mapper().readValue("{}", Lookup)).message).toContain(name);
  });

  test("a resolver picks the subtype, and errors below it keep their place", () => {
    const Shape: any = model("Shape", {
      resolveWith: (json) => {
        if (json.boom) throw new Error("boom");
        return json.parts ? Group : json.radius ? Circle : undefined;
      },
    });
    const Circle = model("Circle", { properties: { radius: t.bigint } }, Shape);
    const Group: any = model("Group", { properties: { parts: t.array(Shape) } }, Shape);
    const json = '{"parts":[{"radius":9007199254740993}]}';
    const group = mapper().readValue(json, Shape);
    expect(group).toStrictEqual(instance(Group, { parts: [instance(Circle, { radius: 9007199254740993n })] }));
    expect(mapper().writeValueAsString(group, Shape)).toBe(json);
    const fail = (part: string) => errorOf(() => mapper().readValue(`{"parts":[\n {"parts":[${part}]}]}`, Shape));
    expect(fail('{"radius":true}')).toMatchObject({ path: ["parts", 0, "parts", 0, "radius"], line: 2, column: 22 });
    for (const form of [String, Buffer.from]) {
      const input = form('{"parts":[{"radius":1,"名":"😀"},{"radius":"é😀"}]}');
      const error = errorOf(() => mapper({ failOnUnknownProperties: false }).readValue(input, Shape));
      expect(error).toMatchObject({ path: ["parts", 1, "radius"], column: 43 });
      expect(error.originalMessage).toContain('"é😀"');
    }
    expect(fail('{"boom":1}')).toMatchObject({ name: "InvalidTypeIdError", cause: new Error("boom") });
    expect(fail("{}").message).toContain("found no subtype");
  });
});
