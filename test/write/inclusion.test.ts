import { InvalidDefinitionError, ObjectMapper, t, type MapperOptions } from "polymapper";
import { expect, test } from "vitest";

const Job = t.object({ name: t.nullable(t.string), params: t.map(t.string, t.nullable(t.int)) });
const job = { name: null, params: new Map([["limit", null]]) };

const rows: [MapperOptions["serializationInclusion"], string][] = [
  ["NON_NULL", '{"params":{}}'],
  [{ value: "NON_NULL", content: "ALWAYS" }, '{"params":{"limit":null}}'],
  [{ value: "NON_NULL" }, '{"params":{"limit":null}}'],
  [{ value: "USE_DEFAULTS", content: "NON_NULL" }, '{"name":null,"params":{}}'],
];

for (const codegen of [true, false]) {
  test.each(rows)(`serializationInclusion %j, codegen ${codegen}`, (serializationInclusion, expected) => {
    expect(new ObjectMapper({ serializationInclusion, codegen }).writeValueAsString(job, Job)).toBe(expected);
  });
}

test("a misspelt part of serializationInclusion is refused", () => {
  const options = { serializationInclusion: { contents: "ALWAYS" } } as MapperOptions;
  expect(() => new ObjectMapper(options)).toThrow(InvalidDefinitionError);
});
