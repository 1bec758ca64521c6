// The manual's handlers for Confluent's client and for JetStream, with stand-ins for the clients.
import { expect, test, vi } from "vitest";
import { modulesOf } from "../manual.js";

const load = modulesOf("docs/brokers.md");

test.each([
  ['{"id":', "order", /end/],
  ['{"id":1}', "invoice", /Unknown type id/],
  ['{"id":1}', "", /no __TypeId__ header/],
])("%s as %j is set aside, and no handler throws", async (json, id, error) => {
  const [value, key, headers] = [Buffer.from(json), Buffer.from("k"), { __TypeId__: Buffer.from(id) }];
  const { withPromises, withCallbacks } = await load("confluent");
  const [send, produce, term] = [vi.fn(), vi.fn(), vi.fn()];
  const reason = { error: expect.stringMatching(error) };

  const message = { topic: "orders", key, value, headers };
  await withPromises({ run: ({ eachMessage }: any) => eachMessage({ topic: "orders", message }) }, { send });
  const messages = [{ key, value, headers: { ...headers, ...reason } }];
  expect(send.mock.calls).toEqual([[{ topic: "orders-dlt", messages }]]);

  const on = (_: string, listener: any) => listener({ ...message, headers: [headers] });
  withCallbacks({ on, consume() {} }, { produce });
  expect(produce.mock.calls).toEqual([["orders-dlt", null, value, key, null, null, [headers, reason]]]);

  (await load("jetstream")).onMessage({ data: value, headers, term });
  expect(term).toHaveBeenCalledOnce();
});
