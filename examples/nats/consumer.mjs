// node consumer.mjs <server's address> <name>
// One of the competing consumers. It acknowledges a message only once its outcome is stored, so a crash loses nothing.
import { setTimeout as sleep } from "node:timers/promises";
import { jetstream } from "@nats-io/jetstream";
import { connect, headers } from "@nats-io/transport-node";
import { ObjectMapper, presets } from "polymapper";
import { MessageDeserializer } from "polymapper/messaging";
import { typeMappings } from "./model.mjs";
import { DEAD_LETTERS, LEDGER, PAYMENTS, WORKERS } from "./topology.mjs";

const PREFETCHED_MESSAGES = 16;
/** Stands for a real handler's work, such as a call to a database. */
const WORK_MS = 2;

const [address, name] = process.argv.slice(2);
// Like Spring's own consumers, this one goes on when the producer adds a field.
const mapper = new ObjectMapper(presets.springBoot);
const deserializer = new MessageDeserializer(mapper, { typeMappings });
const connection = await connect({ servers: address, name });
const client = jetstream(connection);

/**
 * A crash between storing and acknowledging makes another process handle the message again. The id is the same both
 * times, so the server drops the second outcome.
 */
function store(subject, message, bytes, options) {
  return client.publish(subject, bytes, { ...options, msgID: `${PAYMENTS}-${message.seq}` });
}

async function book(message, payment) {
  await sleep(WORK_MS);
  const entry = { id: payment.id, change: payment.change, consumer: name, deliveries: message.info.deliveryCount };
  await store(LEDGER, message, mapper.writeValueAsBytes(entry));
}

/** The dead letter keeps the bytes and the headers, so that it can be sent again once the fault is mended. */
async function reject(message, original, error) {
  const details = headers();
  for (const [key, values] of original ?? []) {
    // The server obeys its own headers: a copy of Nats-Expected-Stream would make it refuse the dead letter.
    if (!key.startsWith("Nats-")) for (const value of values) details.append(key, value);
  }
  details.set("Original-Sequence", String(message.seq));
  details.set("Error-Name", error.name);
  details.set("Error-Message", error.message.replace(/\s*[\r\n]\s*/g, " "));
  await store(DEAD_LETTERS, message, message.data, { headers: details });
}

function handle(message) {
  let original, payment;
  try {
    // The client itself throws here for a header whose name is malformed.
    original = message.headers;
    payment = deserializer.deserialize(message.data, original);
  } catch (error) {
    return reject(message, original, error);
  }
  return payment ? book(message, payment) : reject(message, original, new TypeError("The payment is null."));
}

const consumer = await client.consumers.get(PAYMENTS, WORKERS);
const messages = await consumer.consume({ max_messages: PREFETCHED_MESSAGES });
process.once("SIGTERM", () => messages.stop());
// A parent that started this process learns that it is ready, and takes it along when it ends.
process.once("disconnect", () => process.exit());
process.channel?.unref();
process.send?.("ready");

for await (const message of messages) {
  await handle(message);
  message.ack();
}
await connection.drain();
