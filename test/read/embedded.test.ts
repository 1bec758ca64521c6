import { embedded, t } from "polymapper";
import { expect, test } from "vitest";
import { errorOf, inBothTiers } from "../support.js";

const Order = t.object({ orderLines: t.array(t.object({ quantity: t.int })) });
const wrap = (inner: string) => JSON.stringify({ Message: inner });

inBothTiers("JSON inside a string", (mapper) => {
  const inner = mapper({ propertyNamingStrategy: "SNAKE_CASE", maxErrors: 5 });
  const Envelope = t.object({ Message: embedded(Order, inner) });
  const read = (json: string) => inner.readValue(json, Order);
  const Custom = t.object({ Message: t.custom(t.string, { read, write: String }) });

  test("is read and written by its own mapper", () => {
    const json = wrap('{"order_lines":[{"quantity":2}]}');
    const value = mapper().readValue(json, Envelope);
    expect(value).toEqual({ Message: { orderLines: [{ quantity: 2 }] } });
    expect(mapper().convertValue(JSON.parse(json), Envelope)).toEqual(value);
    expect(mapper().writeValueAsString(value, Envelope)).toBe(json);
  });

  test.each([Envelope, Custom])("has the whole path in an error and in each issue %#", (type) => {
    const error = errorOf(() => mapper().readValue(wrap('{"order_lines":[{"quantity":"two"},{"quantity":[]}]}'), type));
    const paths = [0, 1].map((index) => ["Message", "order_lines", index, "quantity"]);
    expect(error).toMatchObject({ name: "InvalidFormatError", path: paths[0], line: 1, column: 12 });
    expect(error.message).toContain("$.Message.order_lines[0].quantity");
    expect(error.issues.map(({ path }: any) => path)).toEqual(paths);
  });

  test("has the whole path through two strings", () => {
    const Queue = t.object({ body: embedded(Envelope, mapper()) });
    const error = errorOf(() => mapper().readValue(JSON.stringify({ body: wrap('{"order_lines":[{') }), Queue));
    expect(error.path.slice(0, 3)).toEqual(["body", "Message", "order_lines"]);
    expect(error.cause.cause.name).toBe("JsonEOFError");
  });

  test("has the whole path when it cannot be written", () => {
    const error = errorOf(() =>
      mapper().writeValueAsString({ Message: { orderLines: [{ quantity: 0.5 }] } }, Envelope),
    );
    expect(error.path).toEqual(["Message", "order_lines", 0, "quantity"]);
  });
});

test("embedded needs its mapper", () => {
  expect(errorOf(() => embedded(Order, undefined as never)).name).toBe("InvalidDefinitionError");
});
