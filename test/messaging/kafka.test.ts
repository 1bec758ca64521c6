// The manual's KafkaJS consumer, in a consumer group, against librdkafka's mock cluster on loopback.
import { execFileSync, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { setTimeout as delay } from "node:timers/promises";
import { Kafka, logLevel, PartitionAssigners, Partitioners, type PartitionAssigner } from "kafkajs";
import { ObjectMapper, t } from "polymapper";
import { MessageSerializer } from "polymapper/messaging";
import { expect, onTestFinished, test, vi } from "vitest";
import { modulesOf } from "../manual.js";
import { requireProgram } from "../requirements.js";

const kcat = requireProgram("kcat", "On Debian: apt-get install kcat.");
const load = modulesOf("docs/brokers.md");
const PATIENCE = { timeout: 60_000, interval: 100 };

/** The cluster lives as long as kcat's input is open. kcat wants a broker's address, which the mock replaces. */
async function startCluster(): Promise<string> {
  const child = spawn(kcat as string, ["-P", "-b", "127.0.0.1:1", "-t", "idle", "-X", "test.mock.num.brokers=1"]);
  onTestFinished(() => void child.kill("SIGKILL"));
  for await (const line of createInterface(child.stderr)) {
    const address = /replaced with (127\.0\.0\.1:\d+)/.exec(line)?.[1];
    if (address) return address;
  }
  throw new Error("kcat ended without starting its mock cluster.");
}

/**
 * Unlike Kafka, the mock refuses a member that asks for its partitions after the group's leader has handed them out, and
 * KafkaJS then stops that member for good. So the leader lets the others ask first.
 */
const patientAssigner: PartitionAssigner = (config) => {
  const assigner = PartitionAssigners.roundRobin(config);
  return { ...assigner, assign: (group) => delay(1000).then(() => assigner.assign(group)) };
};

const serializer = new MessageSerializer(new ObjectMapper(), { typeMappings: { order: t.object({ id: t.int }) } });
const typed = { __TypeId__: "order" };

const GOOD = [
  (id: number) => serializer.serialize({ id }, "order"),
  (id: number) => ({ value: `{"id":${id},"addedLater":true}`, headers: { ...typed, empty: "" } }),
  (id: number) => ({ value: Buffer.from(`\0\0\0\0\x07{"id":${id}}`), headers: { __TypeId__: ["old", "order"] } }),
];
const BAD = [
  { value: '{"id":', headers: typed, error: /end/ },
  { value: '{"id":[]}', headers: typed, error: /\$\.id/ },
  { value: '{"id":1}', headers: { __TypeId__: "invoice" }, error: /Unknown type id "invoice"/ },
  { value: '{"id":1}', headers: {}, error: /no __TypeId__ header/ },
];
const WITH_NULL_HEADER = { value: '{"id":2}', error: /no __TypeId__ header/ };

test.skipIf(!kcat)("two consumers handle each good message, and send each bad one to the dead letters", async () => {
  const broker = await startCluster();
  const kafka = new Kafka({ brokers: [broker], logLevel: logLevel.NOTHING });
  const producer = kafka.producer({ createPartitioner: Partitioners.DefaultPartitioner });
  const [first, second, inspector] = ["shop", "shop", "inspectors"].map((groupId) =>
    kafka.consumer({
      groupId,
      partitionAssigners: [patientAssigner],
      maxWaitTimeInMs: 100,
      heartbeatInterval: 300,
      sessionTimeout: 10_000,
    }),
  );
  const clients = [producer, first, second, inspector];
  onTestFinished(async () => void (await Promise.all(clients.map((client) => client.disconnect()))));
  await Promise.all(clients.map((client) => client.connect()));

  const handled: ({ id: number } | null)[][] = [[], []];
  const partitions = [0, 0];
  const deadLetters: any[] = [];
  const { consume } = await load("consumer");
  await inspector.subscribe({ topics: ["orders-dlt"], fromBeginning: true });
  await Promise.all([
    inspector.run({ eachMessage: async ({ message }) => void deadLetters.push(message) }),
    ...[first, second].map((consumer, index) => {
      consumer.on(consumer.events.GROUP_JOIN, ({ payload }) => {
        partitions[index] = payload.memberAssignment.orders?.length ?? 0;
      });
      return consume(consumer, producer, async (order: any) => void handled[index].push(order));
    }),
  ]);
  // The mock's topics have four partitions.
  await vi.waitFor(() => expect(partitions).toEqual([2, 2]), PATIENCE);

  const ids = Array.from({ length: 300 }, (_, id) => id);
  const messages = [
    ...ids.map((id) => ({ key: `good-${id}`, ...GOOD[id % GOOD.length](id) })),
    { key: "tombstone", value: null },
  ];
  BAD.forEach(({ value, headers }, index) => messages.splice(50 * index, 0, { key: String(index), value, headers }));
  await producer.send({ topic: "orders", messages });
  // KafkaJS cannot send this one.
  const args = ["-P", "-b", broker, "-t", "orders", "-k", String(BAD.length), "-H", "__TypeId__"];
  execFileSync(kcat as string, args, { input: WITH_NULL_HEADER.value });
  const refused = [...BAD, WITH_NULL_HEADER];
  await vi.waitFor(() => expect([handled.flat().length, deadLetters.length]).toEqual([301, refused.length]), PATIENCE);

  expect(handled.map((share) => share.length > 0)).toEqual([true, true]);
  expect(new Set(handled.flat().map((order) => order?.id ?? null))).toEqual(new Set([...ids, null]));
  expect(
    deadLetters.sort((a, b) => a.key - b.key).map(({ value, headers }) => [`${value}`, `${headers.error}`]),
  ).toEqual(refused.map(({ value, error }) => [value, expect.stringMatching(error)]));
});
