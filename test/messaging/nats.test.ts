import { execFile } from "node:child_process";
import { once } from "node:events";
import { promisify } from "node:util";
import { describe, expect, onTestFinished, test } from "vitest";
import { Cluster } from "../../examples/nats/cluster.mjs";
import { DEAD_LETTERS, LEDGER } from "../../examples/nats/topology.mjs";
import { requireProgram } from "../requirements.js";

const server = requireProgram("nats-server", "On Debian: apt-get install nats-server.");

const KINDS = [
  (id) => ({ typeId: "charge", body: `{"id":${id},"cents":${id},"card":"é"}`, change: id }),
  (id) => ({ typeId: "com.acme.billing.Refund", body: `{"id":${id},"cents":${id},"new":1}`, change: -id }),
];
const FAULTS = [
  { typeId: "charge", body: '{"id":1,\r\n"cents":', error: "JsonEOFError" },
  { typeId: "charge", body: Buffer.from('{"card":"é"}', "latin1"), error: "JsonParseError" },
  { typeId: "charge", body: '{"id":1,"cents":[],"card":""}', error: "MismatchedInputError" },
  { typeId: "java.lang.Runtime", body: "{}", error: "InvalidTypeIdError" },
  { typeId: "charge", body: "null", error: "TypeError" },
  { typeId: "charge", body: "", error: "MismatchedInputError" },
  { typeId: undefined, body: "{}", error: "InvalidTypeIdError" },
];

describe.skipIf(!server)("the NATS example", () => {
  test("accounts for every message once when one of two consumers is killed midway", async () => {
    const sent: any[] = Array.from({ length: 400 }, (_, index) => {
      const id = index + 1;
      return { id, ...(id % 8 === 0 ? FAULTS[id % FAULTS.length] : KINDS[id % KINDS.length](id)) };
    });
    const cluster = new Cluster();
    onTestFinished(() => cluster.stop());
    await cluster.start();
    const [victim] = await Promise.all([cluster.startConsumer("victim"), cluster.startConsumer("survivor")]);
    await cluster.publish(sent);
    await cluster.waitUntilLeft(sent.length * 0.75);
    process.kill(victim.pid, "SIGKILL");
    await once(victim, "exit");
    await cluster.waitUntilLeft(0);

    const byId = (a, b) => a.id - b.id;
    const ledger = (await cluster.messagesOf(LEDGER)).map((message) => message.json()).sort(byId);
    expect(ledger.map(({ id, change }) => ({ id, change }))).toEqual(
      sent.filter(({ error }) => !error).map(({ id, change }) => ({ id, change })),
    );
    const deadLetters = (await cluster.messagesOf(DEAD_LETTERS)).map(({ header, data }) => ({
      id: Number(header.get("Original-Sequence")),
      typeId: header.values("__TypeId__")[0],
      body: Buffer.from(data),
      error: header.get("Error-Name"),
    }));
    expect(deadLetters.sort(byId)).toEqual(
      sent.filter(({ error }) => error).map((message) => ({ ...message, body: Buffer.from(message.body) })),
    );
    // The victim did a share of the work, and died holding messages, which the survivor then got.
    expect(ledger.some(({ consumer }) => consumer === "victim")).toBe(true);
    expect(ledger.some(({ consumer, deliveries }) => consumer === "survivor" && deliveries > 1)).toBe(true);
  });

  test("runs from its command, and ends by itself", async () => {
    const { stdout } = await promisify(execFile)(process.execPath, ["examples/nats/main.mjs"]);
    expect(stdout).toContain("400 sent: 396 booked, 4 dead letters.");
    expect(stdout).toContain('Did you mean "com.acme.billing.Refund"?');
  });
});
