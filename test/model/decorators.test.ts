// What the recorded cases leave out. test/jackson/ported.test.ts holds the decorators to those.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as polymapper from "polymapper";
import { JsonProperty, JsonValue, t } from "polymapper";
import { describe, expect, test } from "vitest";
import { errorOf, inBothTiers } from "../support.js";

// prettier-ignore
const rows: [name: string, json: string, fields: object, written: string][] = [
  ["Point", '{"x":1,"y":2,"z":3}', { x: 1, y: 0 }, '{"x":1}'],
  ["Frame", '{"size":{"width":1,"height":2}}', { size: { width: 0, height: 2 } }, '{"size":{"height":2}}'],
  ["Ticket", '{"state":"parked"}', { state: "other" }, '{"state":"other"}'],
  ["Colour", '{"rgb":"ff"}', { rgb: 255 }, '{"rgb":"ff"}'],
  ["Range", "[1,2]", { low: 1, high: 2 }, "[1,2]"],
  ["Weight", "5", { grams: 5 }, "5"],
  ["Weight", '"2 kg"', { grams: 2000 }, "2000"],
  ["Members", '{"top":7,"accessor":5,"field":6}', { seen: [7, 5], field: 6 }, '{"field":6,"accessor":1,"limit":2}'],
  ["Cube", '{"depth":3,"w":1}', { width: 1, height: 0, depth: 3 }, '{"width":1,"height":0,"depth":3}'],
  ["Undecorated", '{"width":1}', { width: 1, height: 0 }, '{"width":1,"height":0}'],
  ["Mixed", '{"from-options":2}', { fromDecorator: 0, fromOptions: 2 }, '{"from-decorator":0,"from-options":2}'],
  ["Tree", '{"children":[{}]}', { children: [{ children: [] }] }, '{"children":[{"children":[]}]}'],
];

// The query makes a second module of the file, with the name that selects legacy decorators.
for (const [convention, path] of [
  ["standard", "./decorated.ts"],
  ["legacy", "./decorated.ts?as.legacy.ts"],
]) {
  const models = await import(path);

  describe(`${convention} decorators`, () => {
    test("are what the models were compiled with", () => expect(models.convention).toBe(convention));

    inBothTiers("models", (mapper) => {
      test.each(rows)("%s reads %s", (name, json, fields, written) => {
        const value = mapper({ readUnknownEnumValuesUsingDefaultValue: true }).readValue(json, models[name]);
        expect(value).toBeInstanceOf(models[name]);
        expect(value).toEqual(fields);
        expect(mapper().writeValueAsString(value)).toBe(written);
      });

      test.each(['{"depth":1}', '{"w":1}'])("%s is for the subclass alone", (json) => {
        for (const type of [models.Size, models.Undecorated])
          expect(errorOf(() => mapper().readValue(json, type)).name).toBe("UnrecognizedPropertyError");
      });
    });

    test.each(Object.entries<() => unknown>(models.MISTAKES))("a mistake is told with %s", (words, declare) => {
      expect(errorOf(declare)).toMatchObject({
        name: "InvalidDefinitionError",
        message: expect.stringContaining(words),
      });
    });
  });
}

// oxlint-disable no-unused-private-class-members -- The mapper is what calls them.
class Vault {
  @JsonProperty(t.string) #pin = "";
  @JsonProperty(t.int) accessor tries = 0;
  @JsonProperty(t.int) #getCode() {
    return this.#pin.length;
  }
  @JsonProperty(t.int) #setCode(code: number) {
    this.#pin += code;
  }
}

inBothTiers("standard decorators", (mapper) => {
  test("reach private members and auto-accessors", () => {
    const vault = mapper().readValue('{"pin":"12","tries":3,"code":345}', Vault);
    expect(mapper().writeValueAsString(vault)).toBe('{"pin":"12345","tries":3,"code":5}');
  });
});

test("a private member cannot be the value", () => {
  const error = errorOf(() => {
    class Pin {
      @JsonValue(t.string) #digits = "";
      get length() {
        return this.#digits.length;
      }
    }
    return Pin;
  });
  expect(error.message).toContain("not #private");
});

test("a parameter cannot be decorated", () => {
  const decorate = JsonProperty(t.int) as (...args: unknown[]) => void;
  expect(errorOf(() => decorate(class {}, undefined, 0)).message).toContain("@JsonCreator");
});

test("every decorator stands on a model that is tested in both conventions", () => {
  const ported = join(import.meta.dirname, "../jackson/ported/decorated");
  const own = ["decorated.ts", "../annotations/decorated.ts"].map((name) => join(import.meta.dirname, name));
  const files = [...own, ...readdirSync(ported).map((name) => join(ported, name))];
  const sources = files.map((file) => readFileSync(file, "utf8")).join();
  const decorators = Object.keys(polymapper).filter((name) => /^(?=[A-Z]).*Json(?!.*Error$)/.test(name));
  expect(decorators).toContain("JsonProperty");
  expect(decorators.filter((name) => !sources.includes(`@${name}(`))).toEqual([]);
});
