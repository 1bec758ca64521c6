// npm run example:nats
// Two processes share a JetStream stream, and one of them is killed halfway.
import { Cluster } from "./cluster.mjs";
import { DEAD_LETTERS, LEDGER } from "./topology.mjs";

const MESSAGE_COUNT = 400;
const FAULTS = new Map([
  [50, { typeId: "charge", body: '{"id":50,"cents":"many","card":"4242"}' }],
  [150, { typeId: "com.acme.billing.Refunds", body: '{"id":150,"cents":5}' }],
  [250, { typeId: "charge", body: '{"id":250,"cents":' }],
  [350, { body: '{"id":350,"cents":5}' }],
]);

function paymentFor(id) {
  return id % 5 === 0
    ? { typeId: "com.acme.billing.Refund", body: JSON.stringify({ id, cents: id }) }
    : { typeId: "charge", body: JSON.stringify({ id, cents: 100 + id, card: "4242" }) };
}

const cluster = new Cluster();
try {
  console.log(`nats-server listens on ${await cluster.start()}.`);
  const names = ["first", "second"];
  const [first] = await Promise.all(names.map((name) => cluster.startConsumer(name)));
  const ids = Array.from({ length: MESSAGE_COUNT }, (_, index) => index + 1);
  await cluster.publish(ids.map((id) => FAULTS.get(id) ?? paymentFor(id)));

  await cluster.waitUntilLeft(MESSAGE_COUNT / 2);
  first.kill("SIGKILL");
  console.log(`Killed the first consumer, process ${first.pid}.`);
  await cluster.waitUntilLeft(0);

  const ledger = (await cluster.messagesOf(LEDGER)).map((message) => message.json());
  const deadLetters = await cluster.messagesOf(DEAD_LETTERS);
  console.log(`${MESSAGE_COUNT} sent: ${ledger.length} booked, ${deadLetters.length} dead letters.`);
  for (const name of names) {
    const entries = ledger.filter(({ consumer }) => consumer === name);
    const again = entries.filter(({ deliveries }) => deliveries > 1);
    console.log(`  The ${name} consumer booked ${entries.length}, ${again.length} of them on a later delivery.`);
  }
  for (const { header } of deadLetters) {
    console.log(`  #${header.get("Original-Sequence")} ${header.get("Error-Name")}: ${header.get("Error-Message")}`);
  }
} finally {
  await cluster.stop();
}
