import { afterAll, beforeAll, expect, test } from "vitest";
import { createServer } from "../../examples/fastify/server.js";

const server = createServer();
let address: string;
beforeAll(async () => {
  address = await server.listen({ host: "127.0.0.1", port: 0 });
});
afterAll(() => server.close());

async function post(body: BodyInit, contentType = "application/json"): Promise<[status: number, body: unknown]> {
  const response = await fetch(`${address}/commands`, {
    method: "POST",
    headers: { "content-type": contentType },
    body,
  });
  return [response.status, await response.json()];
}

test("each member of the union is executed", async () => {
  expect(await post('{"type":"deposit","account":"å","cents":500}')).toEqual([200, { balance: 500 }]);
  expect(await post('{"from":"å","to":[{"account":"b","cents":120}],"type":"transfer"}')).toEqual([
    200,
    { balance: 380 },
  ]);
  expect(await post('{"type":"balance","account":"b"}')).toEqual([200, { balance: 120 }]);
});

// prettier-ignore
test.each<[string, BodyInit, object]>([
  ["an unknown type", '{"type":"withdraw"}', { error: "InvalidTypeIdError", path: [], column: 9, message: expect.stringContaining('"deposit", "transfer", "balance"') }],
  ["malformed JSON", '{"type":"transfer","from":"a",\n"to":[{"account":"b",}]}', { error: "JsonParseError", path: ["to", 0], line: 2 }],
  ["a wrong value", '{"type":"transfer","from":"c","to":[{"account":"c2","cents":1},{"account":"b","cents":1.5}]}', { error: "InvalidFormatError", path: ["to", 1, "cents"] }],
  ["an integer that JSON.parse would round", '{"type":"deposit","account":"c","cents":9007199254740993}', { error: "InputCoercionError", path: ["cents"] }],
  ["Latin-1 bytes", Buffer.from('{"type":"balance","account":"å"}', "latin1"), { error: "JsonParseError", path: ["account"] }],
  ["an empty body", "", { path: [], message: expect.stringContaining("empty") }],
])("%s is a 400 with its path, and changes nothing", async (_, body, answer) => {
  expect(await post(body)).toMatchObject([400, answer]);
  expect(await post('{"type":"balance","account":"c"}')).toEqual([200, { balance: 0 }]);
});

test("Fastify's own errors keep their status", async () => {
  expect((await post("hello", "text/plain"))[0]).toBe(415);
});
