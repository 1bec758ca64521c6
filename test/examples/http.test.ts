// Sends the same requests to each recipe of docs/http.md, on loopback.
import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { InvalidDefinitionError } from "polymapper";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { modulesOf } from "../manual.js";

const load = modulesOf("docs/http.md");

const SERVERS: Record<string, (app: any) => Promise<Server>> = {
  express: async (app) => createServer(app),
  fastify: async (app) => (await app.ready()).server,
  hono: async (app) => createServer(getRequestListener(app.fetch)),
  nest: async (app) => (await app.init()).getHttpServer(),
};

const account = (rest: string) => `{"kind":"personal",${rest}}`;
const GOOD = account('"id":9007199254740993,"password":"correct horse","e_mail":"zoë@example.com"');

describe.each(Object.keys(SERVERS))("%s", (name) => {
  let server: Server;
  beforeAll(async () => {
    server = await SERVERS[name]((await load(name)).app);
    await once(server.listen(0, "127.0.0.1"), "listening");
  });
  afterAll(() => {
    server.close();
    server.closeAllConnections();
  });

  function post(body: BodyInit, type = "application/json; charset=utf-8") {
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/accounts`;
    return fetch(url, { method: "POST", headers: { "content-type": type }, body });
  }

  test("the response has the type id, the JSON names and every digit, but no password", async () => {
    const response = await post(GOOD);
    expect([response.status, response.headers.get("content-type")]).toEqual([
      201,
      expect.stringMatching(/^application\/json/),
    ]);
    expect(await response.text()).toBe(account('"id":9007199254740993,"e_mail":"zoë@example.com"'));
  });

  // prettier-ignore
  test.each<[string, BodyInit, unknown[][]]>([
    ["wrong types", account('"id":"1","password":[],"e_mail":5'), [["id"], ["password"], ["e_mail"]]],
    ["broken constraints", account('"id":1,"password":"short","e_mail":"nobody"'), [["password"], ["e_mail"]]],
    ["an unknown type id", '{"kind":"admin"}', [[]]],
    ["malformed JSON", account('"id":1,'), [[]]],
    ["Latin-1", Buffer.from(GOOD, "latin1"), [["e_mail"]]],
    ["null", "null", [[]]],
    ["an empty body", "", [[]]],
  ])("%s: a 400 with the issues", async (_, body, paths) => {
    const response = await post(body);
    const issues = paths.map((path) => ({ path, message: expect.not.stringMatching(/\bt\.\w|failOn|defaultImpl/) }));
    const found = (await response.json()).issues.toSorted((a: any, b: any) => a.column - b.column);
    expect([response.status, found]).toMatchObject([400, issues]);
  });

  test.each([
    ["application/problem+json", 201],
    ["application/vnd.acme.v2+json; charset=utf-8", 201],
    ["application/json-seq", 415],
    ["text/plain", 415],
  ])("%s is a %d", async (type, status) => expect((await post(GOOD, type)).status).toBe(status));

  test("a body past the limit is a 413", async () => expect((await post(GOOD.padEnd(2 ** 20 + 1))).status).toBe(413));
});

test("JSON.stringify does what the page warns of", async () => {
  const { reader } = await load("accounts");
  const { id: _, ...sent } = reader.readValue(GOOD);
  expect(JSON.stringify(sent)).toBe('{"password":"correct horse","email":"zoë@example.com"}');
});

test("a wrong model is not blamed on the client", async () => {
  const { problemOf } = await load("accounts");
  expect(() => problemOf(new InvalidDefinitionError("A wrong model."))).toThrow("A wrong model.");
});
